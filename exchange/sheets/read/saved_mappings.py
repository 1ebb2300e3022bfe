"""Keep how a sheet's columns are read, for the next sheet like it."""

from dataclasses import replace

from exchange.models import SavedMapping
from exchange.sheets.read.options import Options
from records.parsing.folding import fold

BY_COLUMN = ("targets", "commas", "date_orders")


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
