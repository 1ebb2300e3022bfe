"""The bundled jobs, their wordings, and their arrival in a catalogue that is in use."""

from dataclasses import replace

import pytest
from django.utils import translation

from catalogue.intake.credit_text import stated_in
from catalogue.models import Credit
from programmes.reading import Reading, read_programme
from programmes.reading.proposals import as_data
from records.parsing.lexicon import languages
from tests.factories import CreditFactory, relator
from vocab import pickers
from vocab.bundle import load_bundle
from vocab.compounds import ASSISTANTS
from vocab.models import Supplied, Term, Wording
from vocab.performers import DIRECTOR_CODES, PERFORMER_CODES
from vocab.roles import IS_LEADING, Roles, role_counts_as
from vocab.wordings import Wordings, bundled_rows, role_code

pytestmark = pytest.mark.django_db


def jobs():
    return Term.objects.filter(code__startswith="job-")


def read(text):
    return [role.code for role in Roles().read(text)]


def test_each_job_is_under_a_current_relator_and_has_a_wording():
    assert jobs().count() > 150
    assert all(job.relator == job.broader.code and not job.broader.deprecated for job in jobs())
    roles = Roles()
    assert all(roles.read(label) == [j] for j in jobs() for label in (j.label_en, j.label_fr))
    worded = set(Wording.objects.values_list("role", flat=True))
    assert [job.code for job in jobs() if job.pk not in worded and not job.variants] == []


def test_every_code_in_the_data_is_a_role():
    own = (lists.get("roles_in_this_language", ()) for lists in languages().values())
    codes = {code for table in own for codes in table for code in codes.split()}
    codes.update(ASSISTANTS, *(row.codes for row in bundled_rows().values()))
    roles = Roles()
    assert [code for code in codes if not roles.by_code(code)] == []
    assert all(map(roles.wordings.codes, ASSISTANTS.values()))


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("Perruques et coiffures", ["job-wig-maker", "job-hairdresser"]),
        ("Asst. Director", ["job-assistant-director"]),
        ("Lighting Design Assistant", ["job-lighting-assistant"]),
        ("Assistante décor et costumes", ["job-assistant-designer", "job-costume-assistant"]),
        ("Assistant Director / Sound Operator", ["job-assistant-director", "job-sound-operator"]),
        ("Assistant à la mise en scène et régie générale", ["job-assistant-director", "stm"]),
        ("Set and Costume Assistants", ["job-assistant-designer", "job-costume-assistant"]),
        ("Lighting & Sound Operator", ["job-lighting-technician", "job-sound-operator"]),
        ("Director / Lighting Assistant", ["drt", "job-lighting-assistant"]),
        ("Assistant Director and Translator", ["job-assistant-director", "trl"]),
        ("Props assistant", ["job-assistant"]),
        ("Stagiaire à la scénographie", ["job-trainee"]),
        ("Senior Carpenter", ["job-carpenter"]),
        ("Bühne und Kostüme", ["std", "cst"]),
        ("Ayudante de vestuario", ["job-costume-assistant"]),
        ("Assistente alle luci", ["job-lighting-assistant"]),
        ("Assistant Commissioner", []),
        pytest.param("asst " * 30 + "x" + " co" * 30, [], id="words piled on both sides"),
    ],
)
def test_a_wording_gives_the_finer_job(wording, expected):
    assert read(wording) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Regie: Ute Falk\nBühne: Jan Orth", ["drt", "std"]),
        ("Tekst en regie: Els Maas\nMuziek: Wim Daal", ["aut", "drt", "cmp"]),
        ("Regie: Ute Falk", ["drt"]),
        ("Régie : Luc Morel", ["stm"]),
        ("Regie: Ute Falk\nMusik: Jan Orth\nRégie: Luc Morel", ["drt", "cmp", "stm"]),
        ("REGIE : Luc Morel\nLUMIERES : Anne Roy", ["stm", "lgd"]),
        ("Regia: Ada Neri\nScene e costumi: Ugo Sala", ["drt", "std", "cst"]),
    ],
)
def test_the_accent_and_the_language_tell_what_a_wording_means(text, expected):
    assert [role_code(credit.roles) for credit in read_programme(text).credits] == expected


def test_a_wording_typed_alone_is_read_in_the_language_of_the_user():
    for language, code in (("fr", "stm"), ("en", "drt")):
        with translation.override(language):
            assert Roles.as_typed().read("regie") == [relator(code)]


def test_one_language_leaves_the_others_alone():
    german = Wordings.bundled().in_language("de")
    assert (german.codes("Ton")[0], german.in_language("fr").codes("Ton")) == ("sds", ())


def test_the_json_of_a_reading_has_relators_and_the_job_apart():
    credits = as_data(read_programme("Perruques : Anne Roy\nDécor : Luc Morel"))["credits"]
    assert [(one["roles"], one["job"]) for one in credits] == [
        (("mka", "prd"), "job-wig-maker"),
        (("std",), ""),
    ]


def test_the_picker_finds_a_job_by_its_wording_and_then_its_relator():
    first, second, *_others = pickers.sources["role"].search("perruques", {})
    assert (first.label, first.sure, second.label) == ("wig maker", True, "makeup artist")


def test_a_job_has_a_page_at_its_uri(editor_client):
    page = editor_client.get("/concepts/job-wig-maker", headers={"accept": "text/html"}).text
    assert "perruquier" in page
    assert relator("mka").uri in page


def test_only_a_plausible_job_is_offered_for_a_misspelling():
    roles = Roles()
    assert roles.read("Stage Mannager") == []
    assert roles.suggest("Stage Mannager")[0] == relator("stm")
    assert roles.suggest("Producton plase") == roles.suggest("Defendent") == []


def test_a_job_counts_as_its_relator_but_an_assistant_does_not_direct():
    own = [Term(label_en=label, broader=relator("drt")) for label in ("ringmaster", "Assistant")]
    for role in own:
        role.save()
    bundled = jobs().filter(code__in=["job-assistant-director", "job-fight-director"])
    for role in (*own, *bundled):
        CreditFactory(role=role)

    assert [credit.role for credit in Credit.objects.filter(IS_LEADING)] == own[:1]
    assert [role for role in (*own, *bundled) if role_counts_as(role, DIRECTOR_CODES)] == own[:1]
    assert role_counts_as(jobs().get(code="job-acrobat"), PERFORMER_CODES)


def test_the_jobs_reach_an_older_catalogue_and_leave_what_is_its_own():
    Wording.objects.filter(role__in=jobs()).delete()
    jobs().delete()
    Supplied.objects.filter(key__startswith="job-").delete()
    Supplied.objects.filter(key__in=["wording:catering", "wording:millinery"]).delete()
    for phrase, codes in (("perruques", []), ("habilleuse", ["prd"]), ("dramaturgie", [])):
        Wording(phrase=phrase, role=relator(codes[0]) if codes else None).save()
        Supplied.objects.filter(key=f"wording:{phrase}").update(values={"codes": codes})
    Supplied.objects.filter(key="wording:dramaturg").delete()
    own = Term(label_en="dramaturg", label_fr="conseil", broader=relator("ctb"))
    own.save()
    Wording.objects.filter(phrase="dramaturgie").update(role=own)
    Wording(phrase="Catering").save()
    credit = CreditFactory(role=relator("prd"), printed_role="habilleuse")

    load_bundle()

    assert read("perruques, habilleuse, millinery") == [
        *("job-wig-maker", "job-dresser", "job-milliner")
    ]
    assert read("dramaturgie") == read("Dramaturg") == read("dramaturgs") == [own.code]
    assert read("catering") == []
    assert Credit.objects.get(pk=credit.pk).role == relator("prd")


def test_a_proposal_becomes_a_statement_with_its_job_and_its_instrument():
    [proposal] = read_programme("Accompanist: Anne Roy").credits
    reading = Reading(credits=(replace(proposal, instrument="harp"),))
    [stated] = stated_in(reading, Roles())
    assert (stated.statement.role.code, stated.statement.instrument) == ("job-accompanist", "harp")
