"""Our own exports, read back."""

import json
import re

import pytest
from django.db import models
from hypothesis import given, settings
from hypothesis import strategies as st

from catalogue.models import Agent, Credit, Document, Identifier, Production, Text
from exchange.jsonld.write.graphs import as_bytes, export_record
from exchange.jsonld.write.profiles import PROFILES
from programmes.models import Original, Page
from records.errors import Invalid
from records.fields import EdtfField
from records.relations import referrers
from records.snapshots import editable_fields
from records.validation import validate
from records.writing import write
from tests.exchange.jsonld.conftest import BASE
from tests.exchange.jsonld.helpers import BOTH, exported
from tests.exchange.jsonld.read.helpers import imported, planned, taken_back, told
from tests.full_catalogue import build_full_catalogue
from vocab.models import Term

ADDRESS = re.compile(rf"{BASE}/(?!concepts)[a-z]+/[0-9a-z]{{16}}")
WORDS = st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\x00"), max_size=12)
DATES = st.sampled_from(["1907", "1988-07", "1931~", "192X", "2024-07-01", "1890/1895", "2024-22"])


def facts(export, *, without_links_to=""):
    """Each record, with a label in place of every id, and no link back to an earlier export."""
    nodes = [n for n in json.loads(export)["@graph"] if not n["id"].endswith("/same-as")]
    labels = {node["id"]: node["_label"] for node in nodes}
    for node in nodes:
        names = node.get("identified_by", [])
        names[:] = [
            n
            for n in names
            if not (ADDRESS.match(n["content"]) and n["content"] in without_links_to)
        ]
    texts = (json.dumps(node, sort_keys=True) for node in nodes)
    return sorted(ADDRESS.sub(lambda found: ascii(labels[found[0]]), text) for text in texts)


def without_files():
    """The full catalogue's rows, less what JSON-LD does not carry."""
    full_catalogue = build_full_catalogue()
    rows = [row for row in vars(full_catalogue).values() if isinstance(row, models.Model)]
    for row in rows:
        if isinstance(row, Document | Text):
            row.file = ""
        if isinstance(row, Text):
            row.file_name = row.checksum = ""
        if isinstance(row, Page):
            row.original = None
    rows = [row for row in rows if not isinstance(row, Original)]
    write(save=rows, delete=[full_catalogue.original], user=None)
    return rows


def vary(rows, data):
    """Empty or reword some fields, and delete some rows that nothing needs."""
    for row in data.draw(st.lists(st.sampled_from(rows), max_size=40)):
        name, field = data.draw(st.sampled_from(list(editable_fields(type(row)).items())))
        old = getattr(row, name)
        if name in ("code", "scheme", "checksum", "file_name", "file") or isinstance(row, Term):
            continue
        if isinstance(field, EdtfField):
            value = data.draw(DATES | st.just(""))
        elif field.choices:
            value = data.draw(st.sampled_from([value for value, _label in field.choices]))
        elif isinstance(old, str) and not field.is_relation:
            value = data.draw(WORDS)
        else:
            value = field.get_default()
        setattr(row, name, value)
        try:
            validate(row)
        except Invalid:
            setattr(row, name, old)
    write(save=rows, user=None)
    for row in data.draw(st.lists(st.sampled_from(rows), max_size=6, unique=True)):
        if not any(referrers([row])):
            write(delete=[row], user=None)


def check_round_trip(profile, change):
    with taken_back():
        change(without_files())
        first = exported(profile=profile)
        assert planned(first).is_empty
    with taken_back():
        plan = imported(first)
        second = exported(profile=profile)
        assert told(plan.warnings) == []
        assert facts(second, without_links_to=first.decode()) == facts(first)
        assert planned(first).is_empty


@pytest.mark.parametrize("profile", BOTH)
def test_every_field_survives_export_and_import(db, profile):
    check_round_trip(profile, lambda rows: None)


@pytest.mark.parametrize("profile", BOTH)
@settings(max_examples=5)
@given(data=st.data())
def test_export_import_and_export_give_the_same_facts(db, profile, data):
    check_round_trip(profile, lambda rows: vary(rows, data))


@pytest.mark.parametrize("profile", BOTH)
@pytest.mark.parametrize("public", [False, True])
def test_a_festival_sent_back_to_its_own_catalogue_changes_nothing(full_catalogue, profile, public):
    plan = planned(exported(full_catalogue.festival, profile, public))

    assert plan.is_empty
    assert full_catalogue.replacement.pk in plan.matches


@pytest.mark.parametrize("profile", BOTH)
def test_a_single_record_sent_back_changes_nothing(full_catalogue, profile):
    for row in (
        full_catalogue.production,
        full_catalogue.show,
        full_catalogue.set,
        full_catalogue.page,
        full_catalogue.programme,
        full_catalogue.photograph,
    ):
        plan = planned(as_bytes(export_record(row, profile=PROFILES[profile], public=False)))

        assert (row, plan.counts() if not plan.is_empty else None) == (row, None)
        assert row.pk in plan.matches


def test_another_catalogues_records_are_drafts_that_link_back_and_lack_their_files(db):
    with taken_back():
        full_catalogue = build_full_catalogue()
        export = exported(full_catalogue.festival)

    plan = imported(export)

    production = Production.objects.get(title="Les Heures creuses")
    assert production.status == "draft"
    assert (
        production.identifiers.get().value == f"{BASE}/productions/{full_catalogue.production.pk}"
    )
    assert sorted(notice.message.split("“")[1].split("”")[0] for notice in plan.warnings) == [
        "Act one",
        "Programme de salle",
        "The Idle Hours",
    ]


def test_namesakes_in_an_export_stay_apart(db):
    with taken_back():
        full_catalogue = build_full_catalogue()
        full_catalogue.lea.name = full_catalogue.marc.name
        full_catalogue.lea.save()
        export = exported()

    imported(export)

    assert Agent.objects.filter(name="Marc Ferrol").count() == 2
    stand_in = Credit.objects.get(change="replaces")
    assert stand_in.agent != stand_in.replaces.agent
    assert planned(export).is_empty


def test_a_record_that_comes_home_through_another_catalogue_is_recognised(full_catalogue):
    node = export_record(full_catalogue.marc, public=False)
    node["equivalent"] = [{"id": node["id"]}]
    node["id"] = "https://other.example.net/agents/a000000000000001"
    node["identified_by"][0]["content"] = "M. Ferrol"

    imported(node)

    assert Identifier.objects.get(value=node["id"]).agent == full_catalogue.marc
