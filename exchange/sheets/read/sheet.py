"""A table whose columns each have a target, read as the user's options say."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from operator import itemgetter
from typing import Any, Self

from django.utils.translation import gettext as _

from exchange.models import SavedMapping
from exchange.sheets.read.column_guessing import ColumnGuesser
from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.files.tables import Table, read_table
from exchange.sheets.targets import IGNORE, LABELS, ROLE_PREFIX, is_repeatable
from records.errors import Refusal
from records.parsing.folding import fold
from vocab.roles import Roles

LANGUAGE_SAMPLE = 50
BY_COLUMN = ("targets", "commas", "date_orders")
ABSENT = -1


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


"""The index of a column that the sheet does not have: every row ends with one blank cell."""


class Layout(StrEnum):
    CREDITS = "credits"
    PRODUCTIONS = "productions"
    SHOWS = "shows"


class RowFault(Refusal):
    """A row cannot be stored."""

    def __init__(self, message: object, place: str) -> None:
        super().__init__(str(message))
        self.place = place


class Sheet:
    def __init__(self, table: Table, targets: list[str], options: Options) -> None:
        self.table = table
        self.targets = targets
        self.options = options
        self.rows = table.rows
        # The columns that were worked out, and are not in the file.
        self.added: list[int] = []
        self._first = {target: index for index, target in reversed(list(enumerate(targets)))}
        for row in self.rows:
            row.cells.append("")

    def add_column(self, target: str, heading: str, cells: Iterable[str]) -> None:
        index = len(self.targets)
        for row, cell in zip(self.rows, cells, strict=True):
            row.cells.insert(index, cell)
        self.table.headers = [*self.table.headers, heading]
        self.targets.append(target)
        self.added.append(index)
        self._first[target] = index

    @property
    def layout(self) -> Layout:
        if self.has("show_date"):
            return Layout.SHOWS
        return Layout.CREDITS if self.has("name", "agent_id", "credit_id") else Layout.PRODUCTIONS

    def has(self, *targets: str) -> bool:
        """Whether a column has any of these targets."""
        return any(target in self._first for target in targets)

    def index(self, target: str) -> int:
        return self._first.get(target, ABSENT)

    def indexes(self, target: str) -> list[int]:
        return [index for index, other in enumerate(self.targets) if other == target]

    def cell(self, row: SheetRow, target: str) -> str:
        return row.cells[self._first.get(target, ABSENT)]

    def own_cells(self, row: SheetRow) -> list[str]:
        """Those that the file itself gives."""
        return [cell for index, cell in enumerate(row.cells) if index not in self.added]

    def getter(self, *targets: str) -> Callable[[list[str]], tuple[str, ...]]:
        """A quick way to take two or more targets' cells from a row's."""
        return itemgetter(*map(self.index, targets))

    def distinct(self, *targets: str) -> list[str]:
        indexes = [index for target in targets for index in self.indexes(target)]
        return [value for index in indexes for value in self.table.distinct(index)]

    def heading(self, index: int) -> str:
        return " ".join(self.table.headers[index].split()) or str(index + 1)

    def column_place(self, index: int) -> str:
        return _("Column “%(column)s”") % {"column": self.heading(index)}

    def place(self, row: SheetRow, column: int | str = ABSENT) -> str:
        return place_in(self.table, row, self.index(column) if isinstance(column, str) else column)

    def fault(self, message: object, row: SheetRow, column: int | str = ABSENT) -> RowFault:
        return RowFault(message, self.place(row, column))

    def choice(self, choices: Mapping[str, str], index: int) -> str:
        """What one of the options says of a column."""
        for column, value in choices.items():
            if column != "*" and index in columns_named(self.table, column):
                return value
        return choices.get("*", "")


def place_in(table: Table, row: SheetRow, index: int = ABSENT) -> str:
    names = {"sheet": row.sheet, "row": row.number}
    if index == ABSENT:
        return (_("Sheet “%(sheet)s”, row %(row)d") if row.sheet else _("Row %(row)d")) % names
    names["column"] = " ".join(table.headers[index].split()) or index + 1
    if row.sheet:
        return _("Sheet “%(sheet)s”, row %(row)d, column “%(column)s”") % names
    return _("Row %(row)d, column “%(column)s”") % names


def load_table(data: bytes, options: Options, weigh: Callable[[str], int]) -> Table:
    table = read_table(
        data,
        weigh=weigh,
        sheet=options.sheet,
        header_row=options.header_row,
        encoding=options.encoding,
        separator=options.separator,
    )
    if options.repair:
        table.repair_double_encoding()
    return table


def open_sheet(data: bytes, options: Options, roles: Roles) -> Sheet:
    guesser = ColumnGuesser(roles.wordings, headers_given=frozenset(options.targets))
    return map_table(load_table(data, options, guesser.weigh), options, roles)


def map_table(table: Table, options: Options, roles: Roles) -> Sheet:
    """Lay the targets that the user gave over the guessed ones.

    From here on, `roles` reads wordings in the language of the table's headings and jobs.
    """
    cells = {cell for row in table.rows[:LANGUAGE_SAMPLE] for cell in row.cells}
    jobs = sorted(cell for cell in cells if cell in roles.wordings)
    roles.wordings = roles.wordings.for_text(" ".join([*table.headers, *jobs]))
    given: dict[int, str] = {}
    for column, target in options.targets.items():
        given |= dict.fromkeys(columns_named(table, column), _checked(target, roles))
    check_no_repeats(given.values())
    return Sheet(table, ColumnGuesser(roles.wordings).targets(table, given=given), options)


def columns_named(table: Table, column: str) -> list[int]:
    for same in (str, fold):
        found = [i for i, header in enumerate(table.headers) if same(header) == same(column)]
        if found and not column.isdecimal():
            return found
    if column.isdecimal() and 1 <= int(column[:9]) <= len(table.headers):
        return [int(column) - 1]
    if found:
        return found
    message = _("The sheet has no column “%(column)s”. Its columns are: %(columns)s.")
    names = (header or str(number) for number, header in enumerate(table.headers, start=1))
    raise Refusal(message % {"column": column, "columns": ", ".join(names)})


def check_no_repeats(targets: Iterable[str]) -> None:
    seen = set()
    for target in targets:
        if target in seen and not is_repeatable(target):
            message = _("Two columns are both read as “%(target)s”. Keep only one of them.")
            raise Refusal(message % {"target": LABELS[target]})
        seen.add(target)


def _checked(target: str, roles: Roles) -> str:
    target = target.strip() or IGNORE
    if target.startswith(ROLE_PREFIX):
        code = target.removeprefix(ROLE_PREFIX)
        if role := roles.named(code) or roles.by_code(code.lower()):
            return ROLE_PREFIX + role.code
        message = _("No role has the code “%(code)s”. Use a relator code, as in role:drt.")
        raise Refusal(message % {"code": code})
    if target.lower() not in LABELS:
        message = _("A column cannot be read as “%(target)s”. Use one of: %(targets)s.")
        raise Refusal(message % {"target": target, "targets": ", ".join([*LABELS, "role:CODE"])})
    return target.lower()
