"""How a sheet is to be read, as the user has said, and how that is kept for the next like it."""

from dataclasses import dataclass, field, fields, replace
from typing import Any, Self

from exchange.models import SavedMapping
from records.parsing.folding import fold

BY_COLUMN = ("targets", "commas", "date_orders")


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


def save_mapping(*, name: str, headers: list[str], options: Options) -> None:
    """Replaces a mapping of the same name. The options must give their columns by number."""
    kept = {key: getattr(options, key) for key in BY_COLUMN}
    SavedMapping.objects.update_or_create(name=name, defaults={"headers": headers, "options": kept})


def mapping_for(headers: list[str]) -> SavedMapping | None:
    """The latest mapping that was saved for these headings, in any order."""
    wanted = _headings(headers)
    saved = SavedMapping.objects.order_by("-saved_at") if wanted else []
    return next((mapping for mapping in saved if _headings(mapping.headers) == wanted), None)


def with_mapping(options: Options, mapping: SavedMapping, headers: list[str]) -> Options:
    """A column is recognised by its heading or, if it has none, by its place."""
    numbers = dict(zip(_keys(headers), map(str, range(1, len(headers) + 1)), strict=True))
    moves = {str(n): numbers.get(key) for n, key in enumerate(_keys(mapping.headers), start=1)}
    options = replace(options)
    for name in BY_COLUMN:
        saved = mapping.options.get(name, {}).items()
        setattr(options, name, {moves[old]: value for old, value in saved if moves.get(old)})
    return options


def _headings(headers: list[str]) -> set[str]:
    return set(map(fold, headers)) - {""}


def _keys(headers: list[str]) -> list[tuple[str, int]]:
    folded = list(map(fold, headers))
    return [(name, folded[:index].count(name)) for index, name in enumerate(folded)]
