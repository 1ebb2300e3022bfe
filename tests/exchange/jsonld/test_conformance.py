"""Exports against the Linked Art context and schemas, and the AAT."""

import csv
import json
import runpy

import pytest

from exchange.jsonld.tables import concepts
from exchange.jsonld.write.profiles import PROFILES
from tests.exchange.jsonld.helpers import exported


@pytest.fixture(scope="module")
def check(reference):
    return runpy.run_path(str(reference / "tools/check_jsonld.py"))["check"]


@pytest.mark.parametrize(
    ("profile", "public"), [*((name, False) for name in PROFILES), ("linked-art", True)]
)
def test_a_festival_with_every_field_has_no_fault(full_catalogue, check, profile, public):
    if public:
        for row in (
            full_catalogue.lea,
            full_catalogue.anna,
            full_catalogue.hall,
            full_catalogue.novel,
            full_catalogue.season,
        ):
            row.status = "draft"
            row.save()
    document = json.loads(exported(full_catalogue.festival, profile, public))

    count, faults = check(document, strict=profile == "linked-art", partial=False)

    assert dict(faults) == {}
    assert count > 30


def test_every_aat_concept_that_we_name_has_that_label_in_the_aat(reference):
    with (reference / "reference/vocab/aat.csv").open(encoding="utf-8") as file:
        aat = {row["id"]: row["label_en"] for row in csv.DictReader(file)}
    ours = {c.aat: c.label_en.partition(" (")[0] for c in concepts().values() if c.aat}

    differing = {code: label for code, label in ours.items() if aat.get(code) != label}

    assert differing == {"300456607": "Literal transcription"}, "only this one is newer"
