"""Figures for the charts. Lengths are whole numbers, so no language writes them with a comma."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

MOST_BARS = 8
FEWEST_YEARS_WIDE = 12
COLUMN_WIDTH = 10


@dataclass
class Bar:
    label: Any
    count: int
    percent: int


@dataclass
class YearColumn:
    year: int
    count: int
    x: int
    height: int

    @property
    def y(self) -> int:
        return 100 - self.height


@dataclass
class YearChart:
    columns: list[YearColumn]
    first: int
    last: int

    @property
    def width(self) -> int:
        return (self.last - self.first + 1) * COLUMN_WIDTH


def bars(counts: Iterable[tuple[Any, int]]) -> list[Bar]:
    """The longest few, longest first."""
    longest = sorted(counts, key=lambda pair: -pair[1])[:MOST_BARS]
    return [Bar(label, count, _percent(count, longest[0][1])) for label, count in longest]


def year_chart(counts: Mapping[int, int]) -> YearChart | None:
    """A column for each year, with the gaps left in. One year alone makes no chart."""
    if len(counts) < 2:
        return None
    margin = max(0, FEWEST_YEARS_WIDE - (max(counts) - min(counts) + 1)) // 2
    first, last, most = min(counts) - margin, max(counts) + margin, max(counts.values())
    columns = [
        YearColumn(year, count, (year - first) * COLUMN_WIDTH + 1, _percent(count, most))
        for year, count in sorted(counts.items())
    ]
    return YearChart(columns, first, last)


def _percent(count: int, most: int) -> int:
    return max(2, round(100 * count / most))
