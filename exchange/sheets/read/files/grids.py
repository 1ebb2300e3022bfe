"""A sheet as it was read, before its header is known."""

from dataclasses import dataclass, field
from typing import NamedTuple


class SheetRow(NamedTuple):
    sheet: str
    number: int
    """As a spreadsheet program numbers it, from 1."""
    cells: list[str]


@dataclass
class RawSheet:
    name: str
    rows: list[SheetRow]
    """Blank rows are left out."""
    hidden: bool = False
    separator: str = ""
    guessed_encoding: str = ""
    hidden_rows: list[SheetRow] = field(default_factory=list)
    failed_formulas: list[tuple[SheetRow, int]] = field(default_factory=list)
    """Each by its row and the index of its column."""
