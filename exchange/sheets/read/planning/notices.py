"""Tell the user how a sheet was read, and what was left out of it."""

from collections import defaultdict

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.sheet import Layout, Sheet
from exchange.sheets.targets import IGNORE, LABELS, OF_A_CREDIT, ROLE_PREFIX
from exchange.sheets.write.files import csv_chunks
from records.decoding import repair_double_encoding
from records.errors import Refusal
from records.parsing.groups import looks_like_group
from records.parsing.names import comma_separates, split_names

SAMPLE = 2000
MOST_ALIKE = 20


def check_columns(sheet: Sheet) -> None:
    if not sheet.rows:
        raise Refusal(_("The sheet has a header but no rows. Fill some in."))
    if not (sheet.options.production or sheet.has("production", "production_id", "credit_id")):
        if sheet.table.header_row:
            message = _(
                "No column gives the title of the production. Say which does "
                "(--map HEADER=production), give one title for every row (--title), or import "
                "into a production of the catalogue (--production). The columns are: %(columns)s."
            )
        else:
            message = _(
                "The sheet has no header, and no column is known to give the title of the "
                "production. Say which does (--map NUMBER=production), add one, give one title "
                "for every row (--title), or import into a production of the catalogue "
                "(--production). The first row is: %(columns)s."
            )
        cells = sheet.table.headers if sheet.table.header_row else sheet.rows[0].cells
        raise Refusal(message % {"columns": " | ".join(cell[:60] for cell in cells if cell)})
    if set(sheet.targets) == {IGNORE}:
        raise Refusal(_("No column is recognised. Say what each holds (--map HEADER=TARGET)."))


def tell_how_it_was_read(context: Context) -> None:
    plan, sheet = context.plan, context.sheet
    layouts = {
        Layout.CREDITS: _("Each row is read as a credit. Rows: %(count)d."),
        Layout.PRODUCTIONS: _("Each row is read as a production. Rows: %(count)d."),
        Layout.SHOWS: _("Each row is read as a show. Rows: %(count)d."),
    }
    plan.remark(layouts[sheet.layout] % {"count": len(sheet.rows)})
    _tell_of_targets(context)
    tell_of_the_file(context)
    tell_of_columns_left_out(context, _useless_targets(sheet))
    _tell_of_lists_of_names(context)


def _tell_of_targets(context: Context) -> None:
    sheet = context.sheet
    headings = defaultdict(list)
    for index, target in enumerate(sheet.targets):
        if target not in (IGNORE, sheet.heading(index)) and index not in sheet.added:
            headings[target].append(sheet.heading(index))
    for target, own in headings.items():
        role = context.roles.by_code(target.removeprefix(ROLE_PREFIX))
        label = LABELS.get(target) or capfirst(str(role))
        context.plan.remark(f"{'; '.join(own)} → {label}")


def tell_of_the_file(context: Context) -> None:
    plan, table = context.plan, context.sheet.table
    if table.guessed_encoding:
        message = _(
            "The file does not say its encoding. It is read as %(encoding)s: check the accents."
        )
        plan.remark(message % {"encoding": table.guessed_encoding})
    if table.rows_above:
        rows = ", ".join(str(row.number) for row in table.rows_above)
        plan.remark(_("Left out, as a title above the table: row %(rows)s.") % {"rows": rows})
    if len(table.sheets_read) > 1:
        message = _("These sheets have the same header, and are read together: %(sheets)s.")
        plan.remark(message % {"sheets": ", ".join(table.sheets_read)})
    if table.sheets_left:
        message = _("Only “%(sheet)s” is read. These sheets are not: %(sheets)s.")
        names = {"sheet": ", ".join(table.sheets_read), "sheets": ", ".join(table.sheets_left)}
        (plan.remark if context.sheet.options.sheet else plan.warn)(message % names)
    for row in table.short_rows[:MOST_ALIKE]:
        message = _("This row has fewer cells than the header. Check that none has shifted.")
        plan.warn(message, place=context.sheet.place(row))
    _tell_of_markings(context)
    if damaged := table.double_encoded_example():
        message = _(
            "Some text was damaged by a wrong encoding: “%(damaged)s” should be “%(mended)s”. "
            "To mend it, choose to repair the text (--repair-text)."
        )
        plan.warn(
            message % {"damaged": damaged[:80], "mended": repair_double_encoding(damaged)[:80]}
        )


def _tell_of_markings(context: Context) -> None:
    sheet, table = context.sheet, context.sheet.table
    if table.hidden_rows:
        message = _(
            "Hidden rows are read like the others: %(count)d, from this one on. "
            "To leave them out, delete them."
        )
        context.warn(message % {"count": len(table.hidden_rows)}, table.hidden_rows[0])
    read = {index for index, target in enumerate(sheet.targets) if target != IGNORE}
    for row, index in [cell for cell in table.failed_formulas if cell[1] in read][:MOST_ALIKE]:
        message = _(
            "This cell’s formula has no result, so it is read as empty. "
            "Correct it in a spreadsheet program, and save the file again."
        )
        context.plan.warn(message, place=sheet.place(row, index))


def _useless_targets(sheet: Sheet) -> set[str]:
    """Those that mean nothing without a column that the sheet lacks."""
    useless = {IGNORE} if sheet.has("show_date") else {IGNORE, "show_time"}
    if not any(sheet.targets[index] in ("start", "show_date") for index in sheet.added):
        useless |= {"day", "show_day", "month"}
    if not sheet.has("name", "agent_id", "credit_id"):
        useless |= OF_A_CREDIT.keys() - {"character", "instrument"}
    return useless


def tell_of_columns_left_out(context: Context, useless: set[str]) -> None:
    sheet = context.sheet
    left = [
        sheet.heading(index)
        for index, target in enumerate(sheet.targets)
        if (target in useless or _is_spare(sheet, index))
        and any(row.cells[index] for row in sheet.rows)
    ]
    if left:
        context.plan.warn(_("Columns not imported: %(columns)s.") % {"columns": "; ".join(left)})


def _is_spare(sheet: Sheet, index: int) -> bool:
    """The one column of names takes only the first column of given names."""
    return sheet.targets[index] == "given_name" and index != sheet.index("given_name")


def _tell_of_lists_of_names(context: Context) -> None:
    """A name column holds one name a cell. Say so if it seems to hold more."""
    sheet, index = context.sheet, context.sheet.index("name")
    if not sheet.has("name") or sheet.has("agent_id") or sheet.choice(sheet.options.commas, index):
        return
    cells = sheet.table.distinct(index)[:SAMPLE]
    commas = comma_separates(cells)
    for cell in filter(lambda cell: cell.count(" ") > 2, cells):
        names = split_names(cell, comma_separates=commas)
        if len(names) > 1 and not looks_like_group(cell):
            message = _(
                "“%(text)s” is read as one name. If this column lists several in a cell, "
                "say that its commas part people (--commas people)."
            )
            context.plan.warn(message % {"text": cell[:120]}, place=sheet.column_place(index))
            return


def keep_rejected_rows(context: Context) -> None:
    """As they were read, under their header, with the fault of each in a last column."""
    if not context.rejected:
        return
    table = context.sheet.table
    rejected = sorted(context.rejected.values(), key=lambda pair: pair[0][:2])
    rows = [[*row.cells[:-1], fault] for row, fault in rejected]
    header = [[*table.headers, _("problem")]] if table.header_row else []
    text = "".join(csv_chunks([*header, *rows], mark=True))
    context.plan.rejects = (_("rows-to-correct.csv"), text.encode())
