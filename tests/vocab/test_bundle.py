import csv
from dataclasses import replace

import pytest

from records.parsing.folding import fold
from vocab import bundle
from vocab.bundle import bundled_entries, load_bundle
from vocab.models import Supplied, Term, Wording
from vocab.shortlists import SHORTLISTS
from vocab.wordings import BundledWording, Wordings, bundled_rows

pytestmark = pytest.mark.django_db
STANDARD = ("aat", "relator")


def table(reference, name, key):
    with (reference / "reference/vocab" / name).open(encoding="utf-8") as file:
        return {row[key]: row for row in csv.DictReader(file)}


def test_the_relators_are_those_of_the_library_of_congress(reference):
    expected = {
        code: (row["label_en"], row["deprecated"] == "true", row["use_instead"] or None)
        for code, row in table(reference, "relators.csv", "code").items()
    }
    rows = Term.objects.relators().values_list(
        "code", "label_en", "deprecated", "replaced_by__code"
    )
    assert {code: tuple(rest) for code, *rest in rows} == expected


def test_each_aat_id_has_gettys_label_and_its_iso_code(reference):
    aat, by_use = table(reference, "aat.csv", "id"), table(reference, "aat-by-use.csv", "id")
    labels = dict(Term.objects.aat().values_list("code", "label_en"))
    assert labels == {code: aat[code]["label_en"] for code in labels}
    for code, tag in Term.objects.aat().values_list("code", "tag"):
        assert by_use.get(code, {}).get("code", "") in (tag, "")


def test_every_term_has_both_labels_and_every_link_leads_somewhere():
    assert Term.objects.exclude(label_en="").exclude(label_fr="").count() == len(bundled_entries())
    linked = sum(bool(entry.broader) for entry in bundled_entries())
    assert Term.objects.filter(broader__isnull=False).count() == linked
    assert not Term.objects.filter(scheme="local").exclude(broader__scheme__in=STANDARD).exists()


def test_every_shortlist_is_known_and_filled():
    assert {name for entry in bundled_entries() for name in entry.shortlists} == set(SHORTLISTS)


def test_old_money_is_not_todays():
    tags = ["FRF", "old-franc", "shilling", "livre", "GBP"]
    assert Term.objects.shortlisted("currency").filter(tag__in=tags).count() == len(tags)


def test_the_catalogue_starts_with_the_bundled_wordings():
    stored, bundled = Wordings.from_catalogue(), Wordings.bundled()
    phrases = [row.phrase for row in bundled_rows().values()]
    assert list(map(stored.codes, phrases)) == list(map(bundled.codes, phrases))


def test_loading_again_changes_nothing():
    before = [list(model.objects.order_by("pk").values()) for model in (Term, Wording, Supplied)]
    load_bundle()
    assert [list(m.objects.order_by("pk").values()) for m in (Term, Wording, Supplied)] == before


def test_a_new_bundle_brings_its_changes_and_undoes_no_edit(monkeypatch):
    actor = Term.objects.get(code="act")
    actor.label_fr, actor.variants = "acteur·rice", "histrion"
    actor.save()
    Term.objects.get(code="kabuki").delete()
    newer = [
        replace(entry, label_fr="autre", scope_note="New.", variants=[*entry.variants, "neuf"])
        for entry in bundled_entries()
    ]
    monkeypatch.setattr(bundle, "bundled_entries", lambda: newer)

    load_bundle()

    actor.refresh_from_db()
    assert (actor.label_fr, actor.scope_note) == ("acteur·rice", "New.")
    assert actor.variants == "histrion\nneuf"
    assert Term.objects.get(code="dnc").label_fr == "autre"
    assert not Term.objects.filter(code="kabuki").exists()


def test_a_new_bundle_undoes_no_edit_to_a_wording(monkeypatch):
    edited = Wording.objects.get(folded="mise en scene")
    edited.role = Term.objects.get(code="sgd")
    edited.save()
    Wording.objects.get(folded="avec").delete()
    phrases = ["mise en scène", "avec", "costumes", "cerfs-volants"]
    rows = {fold(phrase): BundledWording(phrase, "fr", ["oth"]) for phrase in phrases}
    monkeypatch.setattr(bundle, "bundled_rows", lambda: rows)

    load_bundle()

    wordings = Wordings.from_catalogue()
    assert [wordings.codes(phrase)[:1] for phrase in phrases] == [("sgd",), (), ("oth",), ("oth",)]
