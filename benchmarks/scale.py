"""Time the busiest pages on a generated catalogue, at a tenth of its size and at full size.

python -m benchmarks.scale [--size 1] [--requests 200]

Each request goes through the whole Django stack, one at a time. With DATABASE_URL it runs on
PostgreSQL. Each size has a process and a catalogue of its own.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from functools import partial

from benchmarks.harness import beside_the_product, scratch_catalogue, seconds, visitors

MOST_GROWTH, LEAST_LEAD = 2, 10


def stock_admin():
    """An admin whose autocomplete is set up as Django's docs say."""
    from django.contrib import admin

    from catalogue.models import Agent

    site = admin.AdminSite(name="stock")
    site.register(Agent, search_fields=["name"], ordering=["name"])
    return site


def fetch(client, address: str) -> None:
    response = client.get(address, headers={"Accept": "text/html"})
    if response.status_code != 200:
        sys.exit(f"{address} answered {response.status_code}.")


def time_visits(plan: dict) -> dict:
    """The kinds of request take turns, so that a busy moment on the machine slows them alike."""
    from django.utils import timezone

    from records.models import ChangeSet

    clients = visitors()
    turns = sorted(
        (number / len(visits.addresses), name, address)
        for name, visits in plan.items()
        for number, address in enumerate(visits.addresses)
    )
    times = {name: [] for name in plan}
    with beside_the_product(stock_admin()):
        first = {
            name: seconds(partial(fetch, clients[visits.visitor], visits.addresses[-1]))
            for name, visits in plan.items()
        }
        for _turn, name, address in turns:
            if plan[name].after_a_change:
                ChangeSet.objects.create(at=timezone.now())
            times[name].append(seconds(partial(fetch, clients[plan[name].visitor], address)))
    return {
        name: {
            "target": plan[name].target,
            "first": 1000 * first[name],
            "median": 1000 * statistics.median(taken),
            "p95": 1000 * statistics.quantiles(taken, n=20, method="inclusive")[-1],
        }
        for name, taken in times.items()
    }


def measure_here(size: float, requests: int) -> None:
    with scratch_catalogue():
        from django.core.servers.basehttp import get_internal_wsgi_application
        from django.db import connection

        from benchmarks.generator import generate
        from benchmarks.page_requests import OURS, STOCK, plan_visits
        from catalogue.models import Agent, Credit, Production
        from vocab.models import Term

        start = time.perf_counter()
        landmarks = generate(size)
        counts = ", ".join(
            f"{model.objects.count():,} {model.__name__.lower()}s"
            for model in (Production, Agent, Credit, Term)
        )
        summary = f"{connection.vendor}: {counts}, made in {time.perf_counter() - start:.0f} s"
        plan = plan_visits(landmarks, requests)
        # Loading it sets the process up as a web server's is.
        get_internal_wsgi_application()
        times = time_visits(plan)
        if hasattr(os, "getloadavg"):
            summary += f"; load {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores"
        lead = {figure: times[STOCK][figure] / times[OURS][figure] for figure in ("median", "p95")}
        print(json.dumps({"summary": summary, "times": times, "lead": lead}))


def measure(size: float, requests: int) -> dict:
    command = [sys.executable, "-m", __spec__.name, "--here"]
    command += ["--size", str(size), "--requests", str(requests)]
    figures = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    print(figures["summary"], flush=True)
    return figures


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def report(tenth: dict, full: dict) -> None:
    print(f"\n{'milliseconds':34}{'first':>7}{'median':>7}{'p95':>7}  {'target':12}", end="")
    print(f"{'p95 at a tenth':>15}  growth, {MOST_GROWTH} at most")
    for name, times in full["times"].items():
        target, slow, before = times["target"], times["p95"], tenth["times"][name]["p95"]
        aim = f"{target:3} {verdict(slow <= target)}" if target else ""
        growth = f"{slow / before:4.1f} {verdict(slow <= MOST_GROWTH * before) if target else ''}"
        print(f"{name:34}{times['first']:7.0f}{times['median']:7.0f}{slow:7.0f}", end="")
        print(f"  {aim:12}{before:15.0f}  {growth}")
    lead = full["lead"]
    print(
        f"\nThe picker is {lead['p95']:.1f} times as fast as the stock autocomplete at the 95th "
        f"percentile ({lead['median']:.1f} at the median); target {LEAST_LEAD}: "
        f"{verdict(lead['p95'] >= LEAST_LEAD)}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=float, default=1, help="1 is a million credits")
    parser.add_argument("--requests", type=int, default=200, help="of each kind; half for a page")
    parser.add_argument("--here", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.here:
        measure_here(options.size, options.requests)
    else:
        report(*(measure(size, options.requests) for size in (options.size / 10, options.size)))


if __name__ == "__main__":
    main()
