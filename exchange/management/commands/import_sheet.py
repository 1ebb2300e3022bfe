from argparse import ArgumentParser, ArgumentTypeError
from dataclasses import asdict
from typing import Any

from exchange.commands import ImportCommand
from exchange.sheets.read.files.limits import MAX_ROWS
from exchange.sheets.read.importer import SheetImporter
from exchange.sheets.read.sheet import Options


def _mapping(text: str) -> tuple[str, str]:
    column, sign, target = text.rpartition("=")
    if not (sign and column.strip()):
        raise ArgumentTypeError(f"write {text!r} as HEADER=TARGET")
    return column.strip(), target


def _for_columns(*choices: str) -> Any:
    def read(text: str) -> tuple[str, str]:
        column, _sign, choice = text.rpartition("=")
        if choice not in choices:
            raise ArgumentTypeError(f"write {' or '.join(choices)}, or HEADER={choices[0]}")
        return column.strip() or "*", choice

    return read


def _number(least: int, most: int) -> Any:
    def number(text: str) -> int:
        if not least <= int(text) <= most:
            raise ArgumentTypeError(f"give a number from {least} to {most}")
        return int(text)

    return number


def _separator(text: str) -> str:
    separator = "\t" if text in ("tab", "\\t") else text
    if separator and (len(separator) > 1 or separator in '" \r\n'):
        raise ArgumentTypeError("give one character, or the word tab")
    return separator


class Command(ImportCommand):
    help = "Import productions, credits and shows from a CSV, TSV, XLSX, XLS or ODS file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        add = parser.add_argument
        add("file", metavar="FILE")
        add("--festival", default="", metavar="NAME", help="festival of the rows that name none")
        add("--production", default="", metavar="ID", help="put every row in this production")
        add("--title", default="", help="the title of every row, if no column gives one")
        add("--sheet", default="", metavar="NAME", help="read only this sheet of a workbook")
        header = parser.add_mutually_exclusive_group().add_argument
        header(
            "--no-header",
            dest="header_row",
            action="store_const",
            const=0,
            help="columns are then numbered from 1",
        )
        header(
            "--header-row",
            type=_number(1, MAX_ROWS),
            metavar="N",
            help="the row of the header, if it is not found",
        )
        add(
            "--map",
            action="append",
            type=_mapping,
            metavar="HEADER=TARGET",
            help="what a column holds",
        )
        add(
            "--date-order",
            action="append",
            type=_for_columns("dmy", "mdy"),
            metavar="[HEADER=]dmy|mdy",
            help="whether 03/04/1925 gives the day or the month first",
        )
        add(
            "--commas",
            action="append",
            type=_for_columns("people", "surname"),
            metavar="[HEADER=]people|surname",
            help="whether a comma parts two people, or follows a surname",
        )
        add("--year", type=_number(1, 9998), metavar="N", help="the year of dates that give none")
        add("--currency", default="", metavar="CODE", help="the currency of prices that give none")
        add("--encoding", default="", metavar="NAME", help="of a text file, such as cp1250")
        add("--separator", default="", type=_separator, metavar="CHARACTER", help="of a text file")
        add("--repair-text", action="store_true", help="mend double-encoded text")

    def handle(self, *args: Any, **flags: Any) -> None:
        options = Options.of(flags)
        options.targets = dict(flags["map"] or ())
        options.commas = dict(flags["commas"] or ())
        options.date_orders = dict(flags["date_order"] or ())
        options.repair = flags["repair_text"]
        self.run_import(SheetImporter(), [flags["file"]], options=asdict(options), flags=flags)
