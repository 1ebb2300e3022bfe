"""The tables in data/, which say how other people write what we read.

keys.csv: the keys that are read, with other words for them.
stand_ins.csv: AAT ids and labels that stand for another id, or for one of our concepts.
classes.csv: the kinds of row that a Linked Art class can be.
paths.csv: the step of a URI that gives away its kind.
filler.csv: words of a label that do not help to tell one record from another.
"""

import csv
from functools import cache
from pathlib import Path

DATA = Path(__file__).parent / "data"


@cache
def table(name: str) -> list[dict[str, str]]:
    with (DATA / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
