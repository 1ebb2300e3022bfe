"""A field of Production or Show reaches every output, unless it is listed here as left out.

See docs/developer/adding-a-field.md. The JSON-LD has its own test, and leaves nothing out.
"""

import re

import pytest
from django.db import transaction

from catalogue.models import Production, SearchEntry, Show
from exchange.sheets.targets import LABELS
from exchange.sheets.write.cast_sheet import cast_sheet
from records.errors import Invalid
from records.relations import is_owner_field
from records.snapshots import editable_fields
from records.uris import admin_path, path_of
from tests.full_catalogue import build_full_catalogue

pytestmark = pytest.mark.django_db

LEFT_OUT = {
    # The other three show through the order of a bill, the printed duration and the cited page.
    "public page": "staff_note position show_duration_minutes show_source",
    "search": """
        parent position premiere printed_dates title_language
        show_after_midnight show_cancelled show_date show_duration_minutes show_note
        show_printed_date show_printed_duration show_set show_source show_source_page show_time
    """,
    "sheet export": """
        description note parent position premiere printed_dates printed_festival printed_title
        printed_work staff_note title_language work
        show_after_midnight show_cancelled show_duration_minutes show_note show_place
        show_printed_date show_printed_duration show_set show_source show_source_page
    """,
    # No target has these names. The title's is "production", and some follow from other columns.
    "sheet import": """
        parent position premiere printed_dates printed_festival printed_title printed_work title
        title_language work
        show_after_midnight show_cancelled show_duration_minutes show_note show_place
        show_printed_date show_printed_duration show_set show_source show_source_page
    """,
}


def fields():
    """Each by its name, which for a show's begins with "show_". Not the owner or the status."""
    return {
        prefix + field.name: field
        for prefix, model in (("", Production), ("show_", Show))
        for field in editable_fields(model).values()
        if not (field.name == "status" or (field.is_relation and is_owner_field(field)))
    }


def change(field):
    """Empty the field in every row or, where that is refused, give it another value."""
    rows = field.model.objects.all()
    try:
        rows.update(**{field.attname: field.get_default()})
    except Invalid:
        other = field.related_model.objects.last() if field.is_relation else "1066"
        rows.update(**{field.attname: other})


def public_pages(client):
    productions = Production.objects.filter(title__in=["Les Heures creuses", "Lever de rideau"])
    rows = [*productions.order_by("pk"), *Show.objects.order_by("pk")]
    pages = (client.get(path_of(row), headers={"accept": "text/html"}).text for row in rows)
    return [re.sub(r'csrfmiddlewaretoken" value="\w+', "", page) for page in pages]


def indexed_words(client):
    """Sorted, since the lines of an entry come in no fixed order."""
    entries = SearchEntry.objects.values_list("key", "card")
    return {key: sorted(re.findall(r"\w+", str(card))) for key, card in entries}


OUTPUTS = {
    "public page": public_pages,
    "search": indexed_words,
    "sheet export": lambda client: list(cast_sheet(Production.objects.all())),
}


@pytest.mark.parametrize("output", OUTPUTS)
def test_an_output_changes_with_each_field(client, output):
    build_full_catalogue()
    usual, missing = OUTPUTS[output](client), set()
    for name, field in fields().items():
        with transaction.atomic():
            change(field)
            if OUTPUTS[output](client) == usual:
                missing.add(name)
            transaction.set_rollback(True)
    assert missing == set(LEFT_OUT[output].split())


def test_a_column_of_a_sheet_can_be_mapped_to_each_field():
    assert fields().keys() - LABELS.keys() == set(LEFT_OUT["sheet import"].split())


def test_the_form_of_a_production_has_each_field(editor_client):
    page = editor_client.get(admin_path(build_full_catalogue().production)).text
    own = [name for name, field in fields().items() if field.model is Production]
    assert [name for name in own if f' name="{name}"' not in page] == []
