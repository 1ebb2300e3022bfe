"""Text that a careless page, header or file would take for something else."""

from itertools import count

from django.apps import apps
from django.contrib.auth.models import User

from exchange.models import Import, ImportFile, SavedMapping
from records.models import ChangeSet, Job, Tracked
from records.writing import write
from tests.project.crawl.fields import fill, label, text_fields

MARKUP = "<x-y>"
# It leaves an attribute by either quote, then each element in which markup is not read.
AWKWARD = (
    f'"\' x-z=\'" x-z=" {MARKUP}</script></textarea></title>{MARKUP}'
    "&amp;]]>{0}%s\\\x01\x0b\x1b\x7f\uffff\r\nX-Y: é"
)
FORMULA_SIGNS = "=+-@"
OWN_PACKAGES = ("catalogue", "exchange", "programmes", "records", "vocab")


def all_text_fields():
    models = [model for model in apps.get_models() if model._meta.app_label in OWN_PACKAGES]
    return {label(field) for model in [*models, User] for field in text_fields(model)}


def make_awkward(rows):
    """Fill every text field of these rows, and of all accounts, imports, jobs and change sets.

    Each text begins with a formula sign and a mark of its own, such as "=q12q". Return the marks
    of each field.
    """
    marks, numbers = {}, count()

    def spoil(row):
        made = {}

        def awkward(field):
            number = next(numbers)
            made[field] = f"q{number}q"
            return FORMULA_SIGNS[number % 4] + made[field] + AWKWARD

        for field in fill(row, awkward):
            marks.setdefault(label(field), []).append(made[field])
        return row

    write(save=[spoil(row) for row in rows if isinstance(row, Tracked)], user=None)
    for model in (User, Import, ImportFile, SavedMapping, Job, ChangeSet):
        for row in model.objects.all():
            spoil(row).save()
    return marks
