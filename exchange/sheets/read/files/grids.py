"""A sheet as it was read, before its header is known."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Row(NamedTuple):
    sheet: str
    number: int
    """As a spreadsheet program numbers it, from 1."""
    cells: list[str]


@dataclass
class Grid:
    name: str
    rows: list[Row]
    """Blank rows are left out."""
    hidden: bool = False
    separator: str = ""
    guessed_encoding: str = ""
    hidden_rows: list[Row] = field(default_factory=list)
    failed_formulas: list[tuple[Row, int]] = field(default_factory=list)
    """Each by its row and the index of its column."""
