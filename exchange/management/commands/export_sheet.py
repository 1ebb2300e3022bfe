from argparse import ArgumentParser
from pathlib import PurePath
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Production
from catalogue.name_lookup import find_festival
from exchange.sheets.write.cast_sheet import cast_sheet
from exchange.sheets.write.files import csv_chunks, write_xlsx
from records import commands
from records.errors import Refusal
from records.transactions import consistent_read
from records.uris import find


class Command(commands.Command):
    help = "Write the cast sheet, one row for each credit: CSV, or XLSX with -o NAME.xlsx."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--festival", metavar="ID", help="a festival's id, URI or name")
        parser.add_argument("--production", metavar="ID", help="a production's id or URI")
        parser.add_argument("--published", action="store_true", help="leave out drafts")
        parser.add_argument("-o", "--output", metavar="FILE")

    def handle(self, *args: Any, **flags: Any) -> None:
        suffix = PurePath(flags["output"] or "").suffix.lower()
        if suffix in (".xls", ".ods"):
            raise Refusal(_("A sheet is written as CSV or XLSX. End its name in .csv or .xlsx."))
        productions = Production.objects.all()
        if flags["festival"]:
            productions = productions.presented_in(find_festival(flags["festival"]))
        if flags["production"]:
            productions = productions.filter(pk=find(flags["production"], Production).pk)
        rows = cast_sheet(productions, public_only=flags["published"])
        with consistent_read(), commands.output(flags["output"]) as file:
            if suffix == ".xlsx":
                write_xlsx(rows, file)
            else:
                file.writelines(chunk.encode() for chunk in csv_chunks(rows, mark=bool(suffix)))
