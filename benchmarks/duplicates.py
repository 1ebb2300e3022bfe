"""Search for duplicates among 20,000 and 200,000 names. All pairs would take 100 times as long.

python -m benchmarks.duplicates
"""

import random

from benchmarks.harness import scratch_catalogue, seconds
from benchmarks.sheet_import import SYLLABLES


def main() -> None:
    chance = random.Random(1947)

    def word() -> str:
        return "".join(chance.choices(SYLLABLES, k=chance.randint(2, 4))).capitalize()

    given_names = [word() for _ in range(2000)]
    # A few given names are very common, as in life.
    weights = [1 / rank for rank in range(1, len(given_names) + 1)]
    with scratch_catalogue():
        from catalogue.models import Agent
        from catalogue.staff.maintenance.duplicate_search import find_pairs
        from records.writing import write

        times = []
        for size in (20_000, 200_000):
            firsts = chance.choices(given_names, weights, k=size - Agent.objects.count())
            write(save=[Agent(name=f"{first} {word()}") for first in firsts], user=None)
            times.append(seconds(lambda: find_pairs(Agent)))
            print(f"{size} names: {times[-1]:.1f} s")
        print(f"ten times the names take {times[1] / times[0]:.1f} times as long")


if __name__ == "__main__":
    main()
