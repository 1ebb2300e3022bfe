"""No stored fact is left out: whichever field changes, the export changes with it."""

from datetime import time
from decimal import Decimal
from functools import cache

import pytest

from catalogue.models import Subject
from catalogue.visibility import STAFF
from exchange.jsonld.tables import concepts
from exchange.jsonld.write.facts.batches import fetch_batch
from exchange.jsonld.write.profiles import PROFILES
from exchange.jsonld.write.shapes.nodes import ConceptNodes
from records.relations import is_owner_field, record_key, tracked_models
from tests.exchange.jsonld.helpers import BOTH
from vocab.models import Term

NOT_RECORDS = {"redirect", "notthesame", "wording", "supplied", "savedmapping", "recognition"}
NOT_FACTS = {
    *("status", "staff_note"),
    # Their order is exported, but not the numbers that it is stored by.
    *("credit.position", "venue.position"),
    # Where the storage keeps a file.
    *("original.file", "text.file"),
    # These are its URI.
    *("term.scheme", "term.code"),
}


def stored_facts():
    for model in tracked_models():
        name = model._meta.model_name
        for field in model._meta.concrete_fields:
            excused = name in NOT_RECORDS or {field.name, f"{name}.{field.name}"} & NOT_FACTS
            if field.editable and not excused and not (field.is_relation and is_owner_field(field)):
                yield model, field


def rows_within(row):
    yield row
    for parts in row.values():
        if isinstance(parts, list):
            yield from (
                each for part in parts if isinstance(part, dict) for each in rows_within(part)
            )


def other_value(value, field, facts):
    if field.is_relation:
        facts.references["other"] = {"id": "other", "type": "Other", "_label": "other"}
        facts.summaries["other"] = facts.summaries.get(value)
        facts.terms["other"] = Term(code="other", label_en="other")
        return "other"
    if field.choices:
        return next(choice for choice, _label in field.choices if choice != value)
    if isinstance(value, bool | dict):
        return not value if isinstance(value, bool) else {}
    if isinstance(value, int | Decimal):
        return value + 1
    return time(9, 45) if isinstance(value, time) else "" if field.name == "file" else "1066"


def is_written(stored, field, profile, gathered):
    model, record_id = record_key(stored)
    facts = gathered(model, record_id)
    row = next(row for row in rows_within(facts.records[0]) if row["id"] == stored.pk)

    def shaped(**values):
        usual = dict(row)
        # A cited page implies its programme.
        row.update(values, **({"source_page_id": None} if field.name == "source" else {}))
        nodes = list(profile.shapes[model](profile.nodes(facts, ConceptNodes()), facts.records[0]))
        row.update(usual)
        return nodes

    return shaped() != shaped(**{field.attname: other_value(row[field.attname], field, facts)})


@pytest.mark.parametrize("profile", BOTH)
def test_every_field_is_exported(full_catalogue, profile):
    rows = list(vars(full_catalogue).values())
    targets = {
        "work": full_catalogue.work,
        "text": full_catalogue.novel,
        "festival": full_catalogue.season,
        "place": full_catalogue.hall,
    }
    rows += [
        Subject.objects.create(passage=full_catalogue.english, **{k: v}) for k, v in targets.items()
    ]
    gathered = cache(lambda model, record_id: fetch_batch(model, [record_id], STAFF))
    lost = []
    for model, field in stored_facts():
        filled = [
            r for r in rows if type(r) is model and getattr(r, field.attname) not in (None, "", {})
        ]
        if not any(is_written(row, field, PROFILES[profile], gathered) for row in filled):
            lost.append(f"{model.__name__}.{field.name}")

    assert lost == []


def test_no_bundled_term_has_the_address_of_a_built_in_concept(db):
    assert list(Term.objects.filter(scheme="local", code__in=concepts())) == []
