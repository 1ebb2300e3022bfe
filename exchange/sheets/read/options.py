"""How a sheet is to be read, as the user has said. What is left unsaid is worked out."""

from dataclasses import dataclass, field, fields
from typing import Any, Self


@dataclass
class Options:
    festival: str = ""
    """The name or id of the festival of the rows that give none."""
    production: str = ""
    """The id of the production that every row belongs to."""
    title: str = ""
    """The title of every row, in a sheet that has no column of titles."""
    sheet: str = ""
    header_row: int | None = None
    """0 if there is none."""
    encoding: str = ""
    separator: str = ""
    repair: bool = False
    """Whether to mend double-encoded text."""
    year: int | None = None
    currency: str = ""
    targets: dict[str, str] = field(default_factory=dict)
    """Targets by column. Here and below, a column is its heading or its number from 1."""
    commas: dict[str, str] = field(default_factory=dict)
    """"people" or "surname" by column; "*" stands for every column."""
    date_orders: dict[str, str] = field(default_factory=dict)
    """"dmy" or "mdy" by column; "*" stands for every column."""

    @classmethod
    def of(cls, values: dict[str, Any]) -> Self:
        return cls(**{f.name: values[f.name] for f in fields(cls) if f.name in values})
