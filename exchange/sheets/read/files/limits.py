"""How large a sheet may be, and the refusal of one that cannot be read."""

from django.utils.translation import gettext as _

from records.errors import MEGABYTE, Refusal

MAX_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 600 * MEGABYTE
MAX_ROWS = 300_000
MAX_COLUMNS = 1_000
MAX_CELLS = 15_000_000


class UnreadableSheet(Refusal):
    """The file is no spreadsheet, or is past a limit."""


def not_a_spreadsheet() -> UnreadableSheet:
    return UnreadableSheet(
        _(
            "This file is not a spreadsheet, or it is damaged or protected by a password. "
            "Save it as XLSX, XLS, ODS or CSV and try again."
        )
    )


def check_unpacked_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        message = _("This workbook unpacks to more than %(limit)d MB. Split it into smaller files.")
        raise UnreadableSheet(message % {"limit": MAX_UNPACKED_BYTES // MEGABYTE})


def check_extent(*, rows: int, columns: int) -> None:
    """A lone cell far from the others makes a sheet as costly to open as a full one."""
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        message = _(
            "This sheet reaches row %(rows)d and column %(columns)d. The limits are "
            "%(max_rows)d rows, %(max_columns)d columns and %(max_cells)d cells. Delete any stray "
            "cell far from the table, or split the sheet."
        )
        limits = {"max_rows": MAX_ROWS, "max_columns": MAX_COLUMNS, "max_cells": MAX_CELLS}
        raise UnreadableSheet(message % {"rows": rows, "columns": columns, **limits})
