"""Import the festival of `jsonld_export` into an empty catalogue, at two sizes.

    python -m benchmarks.jsonld_import [--productions 1500] [--profile lapa]

Times are CPU seconds. The ratio is that of the time for a credit, at full size and at a tenth.
"""

import argparse
import resource
import time

from benchmarks.harness import scratch_catalogue
from benchmarks.jsonld_export import CREDITS, store_festival


def exported(productions, profile):
    from django.db import transaction

    from exchange.jsonld.write.facts.selection import whole_festival
    from exchange.jsonld.write.graphs import export_graph
    from exchange.jsonld.write.profiles import PROFILES

    with transaction.atomic():
        selection = whole_festival(store_festival(productions))
        data = b"".join(export_graph(selection, profile=PROFILES[profile], public=False))
        transaction.set_rollback(True)
    return data


def measure(productions, profile):
    from django.db import transaction

    from catalogue.models import Credit
    from exchange.importers import Upload
    from exchange.jsonld.read.importer import JsonLdImporter
    from records.plans import Plan
    from records.progress import silent

    upload = Upload("festival.json", exported(productions, profile))
    with transaction.atomic():
        start, plan = time.process_time(), Plan()
        JsonLdImporter().fill(plan, [upload], options={}, progress=silent)
        planned = time.process_time()
        plan.apply(user=None, reason="Benchmark")
        end = time.process_time()
        assert Credit.objects.count() == productions * CREDITS
        transaction.set_rollback(True)
    print(
        f"{productions * CREDITS} credits, {len(upload.data) / 1e6:.0f} MB: "
        f"planned in {planned - start:.1f} s, stored in {end - planned:.1f} s"
    )
    return (end - start) / productions


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--productions", type=int, default=1500)
    parser.add_argument("--profile", choices=["lapa", "linked-art"], default="lapa")
    options = parser.parse_args()
    with scratch_catalogue():
        small = measure(options.productions // 10, options.profile)
        large = measure(options.productions, options.profile)
    print(f"Time for a credit, at ten times the size: {large / small:.2f} times")
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main()
