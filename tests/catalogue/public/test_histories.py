import pytest

from catalogue.models import Basis, TextUsed
from catalogue.public import production_lists
from catalogue.public.views import agents
from catalogue.publishing import drafts_to_publish, publish, withdraw
from records.writing import write
from tests.catalogue.public.helpers import PublicPage
from tests.factories import AgentFactory, CreditFactory, ProductionFactory, TextFactory, relator


def play(year, *agents, character=""):
    production = ProductionFactory(title=f"Run of {year}", start=str(year), status="published")
    for agent in agents:
        CreditFactory(production=production, agent=agent, role=relator("act"), character=character)
    return production


def people(*names):
    return [AgentFactory(name=name, status="published") for name in names]


def test_a_career_has_a_timeline_parts_and_collaborators(client, db):
    ana, bo, cy, patron = people("Ana", "Bo", "Cy", "Patron")
    runs = [play(1990, ana, bo, character="Nina"), play(1971, ana, bo, cy, character="Nina")]
    for run in runs:
        CreditFactory(production=run, agent=patron, role=relator("spn"))

    page = PublicPage(client, ana)

    assert page.within("productions", "*[@class='year']") == [
        "1971 Run of 1971 Nina 1971",
        "1990 Run of 1990 Nina 1990",
    ]
    assert page.within("parts", "li") == ["Nina 1971–1990 2 productions"]
    assert page.within("collaborators", "li") == ["Bo 2 productions"]


def test_a_long_career_is_paged_charted_and_narrowed_by_year(client, db, monkeypatch):
    monkeypatch.setattr(production_lists, "PRODUCTIONS_PER_PAGE", 2)
    monkeypatch.setattr(agents, "LATEST_PRODUCTIONS", 3)
    ana, bo = people("Ana", "Bo")
    for year in (1980, 1981, 1981, 1984, 1990):
        play(year, ana, bo)

    page = PublicPage(client, ana, page=3)

    assert page.titles == ["Run of 1990"]
    assert page.texts("//figcaption//li") == ["1980 (1)", "1981 (2)", "1984 (1)", "1990 (1)"]
    assert page.within("collaborators", "*[self::li or self::p]") == [
        "Bo 3 productions",
        "Counted over the latest 3 productions.",
    ]
    assert PublicPage(client, ana, only=1981).titles == ["Run of 1981"] * 2
    assert PublicPage(client, ana, only="\0x", page="x").titles == ["Run of 1980", "Run of 1981"]


def test_a_piece_takes_its_date_from_its_bill_unless_that_is_a_draft(client, db):
    (ana,) = people("Ana")
    bill = play(1950)
    piece = ProductionFactory(title="Curtain-raiser", parent=bill, status="published")
    CreditFactory(production=piece, agent=ana)
    play(1960, ana)
    play(1970, ana)

    assert PublicPage(client, ana).within("productions", "*[@class='year']")[0] == (
        "1950 Curtain-raiser 1950 part of Run of 1950"
    )
    withdraw([bill], user=None)
    assert PublicPage(client, ana).within("productions", "h3") == ["1960", "1970", "Undated"]


@pytest.fixture
def author(db):
    """Her play was staged in 1950, used in 1960, an inspiration in 1970. She made 1980's work."""
    ana, bo = people("Ana", "Bo")
    ana.text = TextFactory(status="published")
    ana.runs = staged, using, inspired, made = [play(year, bo) for year in (1950, 1960, 1970, 1980)]
    CreditFactory(production=None, text=ana.text, agent=ana, role=relator("aut"))
    CreditFactory(production=None, work=made.work, agent=ana, role=relator("chr"))
    links = [
        Basis(work=staged.work, text=ana.text),
        TextUsed(production=using, text=ana.text),
        Basis(work=inspired.work, text=ana.text, kind=Basis.Kind.INSPIRATION),
    ]
    write(save=links, user=None)
    publish(drafts_to_publish([run.work for run in ana.runs]), user=None)
    return ana


def test_an_authors_career_is_the_productions_of_her_texts_and_works(client, author):
    page = PublicPage(client, author)

    assert page.within("productions", "*[@class='year']") == [
        "1950 Run of 1950 author 1950",
        "1960 Run of 1960 author 1960",
        "1980 Run of 1980 choreographer 1980",
    ]
    assert page.within("roles", "tr") == ["author 2", "choreographer 1"]
    assert page.within("collaborators", "li") == []


def test_a_draft_text_or_work_leads_no_stranger_to_its_productions(client, client_as, author):
    for work in (author.runs[0].work, author.runs[3].work):
        work.refresh_from_db()
        withdraw([work], user=None)
    assert PublicPage(client, author).titles == ["Run of 1960"]

    withdraw([author.text], user=None)
    assert PublicPage(client, author).titles == []
    assert len(PublicPage(client_as("reader"), author).titles) == 3


def test_a_new_credit_appears_at_once(client, db):
    (ana,) = people("Ana")
    assert PublicPage(client, ana).titles == []

    play(2001, ana)

    assert PublicPage(client, ana).titles == ["Run of 2001"]


def test_a_person_has_biographies_and_credits_beyond_productions(client, full_catalogue):
    page = PublicPage(client, full_catalogue.odile)

    assert page.within("passages", "h3") == ["Parcours", "Passage"]
    assert page.within("other-credits", "li") == [
        f"Les Heures creuses {full_catalogue.terms.director} work 2024"
    ]


def test_a_work_has_its_tours_restagings_and_documents(client, full_catalogue):
    old = PublicPage(client, full_catalogue.old_work)

    assert old.titles == ["Ailleurs", "Soirée", "Lever de rideau"]
    assert old.within("works", "li") == ["Les Heures creuses re-staging 2024"]
    assert PublicPage(client, full_catalogue.work).within("documents", "h3") == [
        "Act one",
        "Critique",
    ]


def test_a_city_has_the_seasons_of_its_halls(client, full_catalogue):
    page = PublicPage(client, full_catalogue.city)

    assert page.within("seasons", "li") == ["Festival des Rives 2024 1 production here"]
    assert PublicPage(client, full_catalogue.city, only=full_catalogue.festival.pk).titles == [
        "Les Heures creuses"
    ]
    assert PublicPage(client, full_catalogue.yard).titles == ["Les Heures creuses"]


def test_a_programme_and_a_concept_lead_to_their_productions(client, full_catalogue):
    for row in (
        full_catalogue.programme,
        full_catalogue.page,
        full_catalogue.local,
        full_catalogue.novel,
    ):
        assert PublicPage(client, row).titles == ["Les Heures creuses"]
