"""Fill in the titles of blocks, and set aside the rows that cannot be stored."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.sheet import Layout, RowFault, Sheet
from exchange.sheets.targets import lists_names
from records.fields import NAME_LENGTH, WORDING_LENGTH
from records.parsing import names
from records.parsing.folding import fold
from records.parsing.lexicon import meaning_of
from records.parsing.placeholders import is_blank_value

OF_A_BLOCK = ("production", "production_id", "festival", "start", "end", "year", "venue", "city")
OF_A_NAME = ("role", "printed_role", "character", "printed_name", "credit_id", "show")
OF_A_STUB = ("ignore", "identifier", "author", "festival", "venue", "city")
LONGEST = {
    **dict.fromkeys(("production", "subtitle", "festival", "city", "source"), NAME_LENGTH),
    **dict.fromkeys(("name", "character", "group", "assists", "identifier"), NAME_LENGTH),
    "instrument": NAME_LENGTH,
    **dict.fromkeys(("printed_name", "printed_role", "role"), WORDING_LENGTH),
    **dict.fromkeys(("character_description", "show", "genre", "duration"), WORDING_LENGTH),
    **dict.fromkeys(("start", "end", "show_date", "show_time"), WORDING_LENGTH),
    "page": 100,
}
FOOTER_ROWS = 5
TOTAL_OPENINGS = ("tot", "sub", "sou", "gra", "sum", "ges")
REMARK = re.compile(
    r"(?i)[#*©]|(?:sources?|notes?|n\.?b\.?) ?:|"
    r"(?:\S+ ){0,3}(?:export|updated|généré|generated|mis à jour)"
)
TOTAL = re.compile(
    r"(?:grand |sub ?|sous )?(?:total[es]?|totals|totaux|summe|gesamt)(?: general)?(?: \d.*)?"
)


def usable_rows(context: Context) -> list[SheetRow]:
    sheet = context.sheet
    rows = _without_totals_and_remarks(context)
    if sheet.has("production") and not sheet.options.production:
        _fill_blocks(context, rows)
    validator = _RowValidator(sheet)
    usable = []
    for row in rows:
        if _is_stub(context, row):
            message = _("This row has no title, date or credit, and is left out.")
            context.plan.warn(message, place=sheet.place(row))
            continue
        try:
            validator.check(row)
        except RowFault as fault:
            context.reject(fault, row, fault.place)
        else:
            usable.append(row)
    return usable


def _is_total_or_remark(context: Context, row: SheetRow, *, is_apart: bool) -> bool:
    """Whether a row is a total, a ruled line, or a remark that stands apart from the table."""
    first = next(filter(None, row.cells), "")
    if first[:3].lower() in TOTAL_OPENINGS and TOTAL.fullmatch(fold(first)):
        is_left_out = sum(any(map(str.isalpha, cell)) for cell in context.sheet.own_cells(row)) == 1
    elif first[:2] in ("--", "==", "__", ":-"):
        is_left_out = not any(map(str.isalnum, "".join(context.sheet.own_cells(row))))
    elif is_apart or first.startswith("# "):
        is_left_out = sum(map(bool, context.sheet.own_cells(row))) == 1 and bool(
            REMARK.match(first)
        )
    else:
        return False
    if is_left_out:
        message = _("“%(text)s” looks like a total or a remark, and is left out.")
        context.warn(message % {"text": first[:80]}, row)
    return is_left_out


def _without_totals_and_remarks(context: Context) -> list[SheetRow]:
    """The last few rows stand apart if a blank row comes before them."""
    rows = context.sheet.rows
    tail = range(max(1, len(rows) - FOOTER_ROWS), len(rows))
    gap = next((i for i in tail if rows[i].number > rows[i - 1].number + 1), len(rows))
    return [
        row
        for i, row in enumerate(rows)
        if not _is_total_or_remark(context, row, is_apart=i >= gap)
    ]


def _is_stub(context: Context, row: SheetRow) -> bool:
    """Whether a row was begun, with a number perhaps, and never came to describe a production."""
    sheet = context.sheet
    if sheet.cell(row, "production") or sheet.options.production:
        return False
    return not any(
        cell and target not in OF_A_STUB and not is_blank_value(cell)
        for cell, target in zip(row.cells, sheet.targets, strict=False)
    ) and not any(row.cells[len(sheet.targets) :])


def _fill_blocks(context: Context, rows: list[SheetRow]) -> None:
    """Give each row that has no title the cells of the block that it continues."""
    sheet = context.sheet
    continuing = list(_continuing(sheet, rows))
    if not continuing:
        return
    answer = context.plan.ask(
        "blocks",
        topic=_("Layout"),
        text=_("Rows without a title: %(count)d, the first at row %(row)d. What are they?")
        % {"count": len(continuing), "row": continuing[0][1].number},
        options=[
            ("continue", _("They continue the production above")),
            ("faulty", _("Their title is missing")),
        ],
        default="continue" if _is_in_blocks(sheet, rows, continuing) else "faulty",
    )
    if answer == "continue":
        shared = [
            *OF_A_BLOCK,
            "role:prn",
            *(["show_date"] if sheet.has("name", "show_time") else []),
        ]
        indexes = [index for target in shared for index in sheet.indexes(target)]
        dates = [index for index in indexes if sheet.targets[index] in ("start", "end")]
        if sheet.layout == Layout.SHOWS:
            indexes += sheet.indexes("show_time")
        own = [i for target in (*OF_A_BLOCK, "role:prn") for i in sheet.indexes(target)]
        for above, row in continuing:
            if not any(row.cells[index] for index in own):
                context.continuations.add((row.sheet, row.number))
            _inherit(row, above, indexes, dates, sheet)


def _inherit(
    row: SheetRow, above: SheetRow, indexes: list[int], dates: list[int], sheet: Sheet
) -> None:
    """A row that gives a date of its own takes no other date or time from above."""
    own = dates if any(row.cells[index] for index in dates) else []
    if sheet.cell(row, "show_date"):
        own = [*own, sheet.index("show_time")]
    for index in indexes:
        if index not in own:
            row.cells[index] = row.cells[index] or above.cells[index]


def _continuing(sheet: Sheet, rows: list[SheetRow]) -> Iterator[tuple[SheetRow, SheetRow]]:
    """Each row that names no production, with the row above it."""
    title, public_id = sheet.index("production"), sheet.index("production_id")
    above = None
    for row in rows:
        if above and above.sheet != row.sheet:
            above = None
        if row.cells[title] or row.cells[public_id]:
            above = row
        elif above:
            yield above, row
            above = row


def _is_in_blocks(
    sheet: Sheet, rows: list[SheetRow], continuing: list[tuple[SheetRow, SheetRow]]
) -> bool:
    """A sheet that mostly repeats its titles has forgotten one where it has none."""
    run = sheet.getter("production", "start", "venue")
    titled = [run(row.cells) for row in rows if sheet.cell(row, "production")]
    if len(continuing) <= len(titled) - len(set(titled)):
        return False
    if sheet.layout != Layout.PRODUCTIONS or len(continuing) >= max(2, len(titled) // 4):
        return True
    own = sheet.getter("start", "venue", "identifier")
    return not any(any(own(row.cells)) for _above, row in continuing)


def check_width(sheet: Sheet, row: SheetRow) -> None:
    if any(row.cells[len(sheet.targets) :]):
        message = _(
            "This row has more cells than the header. Put quotation marks around any cell "
            "that holds the separator, or give each column a heading."
        )
        raise sheet.fault(message, row)


class _RowValidator:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.limits = [
            (index, limit)
            for index, target in enumerate(sheet.targets)
            if (limit := names.MAX_LENGTH if lists_names(target) else LONGEST.get(target))
        ]
        self.owner = sheet.getter("production", "production_id", "credit_id")
        self.person = sheet.getter("name", "given_name", "agent_id", "change")
        self.of_a_name = sheet.getter(*OF_A_NAME)
        self.has_names = sheet.has("name")
        self.has_lists = any(map(lists_names, sheet.targets))

    def check(self, row: SheetRow) -> None:
        cells, sheet = row.cells, self.sheet
        check_width(sheet, row)
        if not (sheet.options.production or any(self.owner(cells))):
            message = _("The title of the production is missing. Fill it in.")
            raise sheet.fault(message, row, "production")
        for index, limit in self.limits:
            if len(cells[index]) > limit:
                message = _("This cell has more than %(limit)d characters. Shorten it.")
                raise sheet.fault(message % {"limit": limit}, row, index)
        self._check_credit(row)

    def _check_credit(self, row: SheetRow) -> None:
        sheet = self.sheet
        name, given_name, agent_id, change = self.person(row.cells)
        is_nameless = self.has_names and not (name or given_name or agent_id or self.has_lists)
        if is_nameless and any(self.of_a_name(row.cells)):
            message = _("The name is missing. Fill it in, or empty the rest of the credit.")
            raise sheet.fault(message, row, "name")
        if change and not meaning_of("cast_changes", change):
            message = _("“%(text)s” is not a cast change. Write replaces, joins or absent.")
            raise sheet.fault(message % {"text": change[:80]}, row, "change")
