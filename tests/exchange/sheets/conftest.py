import pytest

from exchange.importers import Upload
from exchange.sheets.read.importer import SheetImporter
from records.plans import Plan
from records.progress import silent
from tests.exchange.sheets.files import as_csv


@pytest.fixture
def plan_of(db):
    """Plan a sheet given as text, bytes or rows."""

    def make(sheet, *, answers=None, **options):
        data = sheet.encode() if isinstance(sheet, str) else sheet
        upload = Upload("sheet", data if isinstance(data, bytes) else as_csv(data))
        plan = Plan(answers=answers)
        SheetImporter().fill(plan, [upload], options=options, progress=silent)
        return plan

    return make


@pytest.fixture
def load(plan_of):
    """Import a sheet, and check that importing it again would change nothing."""

    def apply(sheet, *, answers=None, skip_invalid=False, **options):
        plan = plan_of(sheet, answers=answers, **options)
        plan.apply(user=None, reason="", skip_invalid=skip_invalid)
        again = plan_of(sheet, answers=answers, **options)
        assert (again.creates, again.changes, again.deletes) == ({}, {}, {})
        return plan

    return apply
