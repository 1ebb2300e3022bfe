"""Time the bundle, the load of a whole vocabulary, and term pickers over it.

python -m benchmarks.terms ../shared/reference/vocab/aat.csv [--scope-notes]
"""

import argparse
import random
import statistics
from functools import partial
from pathlib import Path

from benchmarks.harness import scratch_catalogue, seconds

SOURCES = ("role", "genre", "language", "term")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--scope-notes", action="store_true", help="make rows as wide as Getty's")
    options = parser.parse_args()
    with scratch_catalogue():
        load(options.file, scope_notes=options.scope_notes)
        search()


def load(path: Path, *, scope_notes: bool) -> None:
    from django.db import connection

    from vocab.bundle import load_bundle
    from vocab.loading.load import load_vocabulary
    from vocab.models import Term

    print(f"bundle, already loaded: {seconds(load_bundle):.2f} s")
    for name in ("file", "file again"):
        with path.open("rb") as file:
            print(f"{name}: {seconds(partial(load_vocabulary, file)):.1f} s")
    if scope_notes:
        Term.objects.without_history().update(scope_note="word " * 60)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")
    print(f"{Term.objects.count()} terms on {connection.vendor}")


def search() -> None:
    from vocab.models import Term
    from vocab.pickers import sources

    chance = random.Random(1)
    labels = chance.sample(sorted(Term.objects.values_list("label_en", flat=True)), 100)
    texts = [label[: chance.randint(1, 10)] for label in labels]
    for name in SOURCES:
        times = [1000 * seconds(partial(sources[name].search, text, {})) for text in texts]
        median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        print(f"{name}: median {median:.0f} ms, 95th percentile {slow:.0f} ms")


if __name__ == "__main__":
    main()
