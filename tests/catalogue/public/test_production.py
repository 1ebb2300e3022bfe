from catalogue.publishing import withdraw
from tests.catalogue.public.helpers import BASE, PublicPage
from tests.factories import CreditFactory, ProductionFactory, relator

BILLING = "*[self::h3 or self::p or self::dl/div]"


def test_credits_keep_their_printed_order_wording_and_groups(client, full_catalogue):
    assert PublicPage(client, full_catalogue.production).within("credits", BILLING) == [
        "Mise en scène Odile Varnet2",
        "La famille",
        "avec",
        "Henry the son M. Ferrol (en alternance)",
        "avec",
        "Judith Anna Lenz (mezzo-soprano)",
        f"{full_catalogue.terms.actor} Noé Brach",
        "Assistanat Noé Brach assisting Odile Varnet",
        "Avec le soutien de Fondation des Rives",
    ]


def test_a_wording_for_two_jobs_is_printed_once_and_names_share_a_line(client, db):
    production = ProductionFactory(status="published")
    both = {"production": production, "printed_role": "texte et mise en scène"}
    first = CreditFactory(**both, role=relator("aut"), agent__name="Ana", agent__status="published")
    CreditFactory(**both, role=relator("drt"), agent=first.agent)
    CreditFactory(**both, role=relator("drt"), agent__name="Bo", agent__status="published")

    assert PublicPage(client, production).within("credits", "dl") == [
        "texte et mise en scène Ana, Bo"
    ]


def test_the_calendar_tells_each_shows_changes(client, full_catalogue):
    assert PublicPage(client, full_catalogue.production).within("calendar", "ol/li") == [
        "Sat 29 June 2024 16:002 Léa Toussin replaces Marc Ferrol (Henry) "
        f"Noé Brach is absent ({full_catalogue.terms.actor}, ill) "
        f"Odile Varnet joins ({full_catalogue.terms.actor})",
        "Sun 30 June 2024 24:00 The Yard 1h30 Under the stars",
        "Sun 7 July 2024 cancelled Matinées",
    ]


def test_a_stand_in_who_is_a_draft_becomes_an_absence(client, full_catalogue):
    withdraw([full_catalogue.lea], user=None)

    assert (
        PublicPage(client, full_catalogue.show).within("changes", "li")[0]
        == "Marc Ferrol is absent (Henry)"
    )


def test_facts_give_the_meaning_and_the_printed_wording(client, full_catalogue):
    facts = PublicPage(client, full_catalogue.production).facts

    assert facts["Dates"] == ["29 June – 7 July 20242 du 29 juin au 7 juillet"]
    assert facts["Venue"] == ["La Halle2 À la Halle", "et dans les rues"]
    assert facts["Duration"] == ["5 h with 2 intervals2 5h"]
    assert facts["Prices"] == ["€302 Tarif plein", "€7.50 to €12", "free", "au chapeau2"]
    assert facts["Draws on"][0] == "The Idle Hours by Ida Marlowe adaptation"


def test_a_facts_mark_leads_to_the_page_that_it_cites(client, full_catalogue):
    page = PublicPage(client, full_catalogue.production)

    assert page.tree.xpath("//*[@id='credits']//sup/a/@href") == [
        f"/pages/{full_catalogue.page.pk}?credit={full_catalogue.director.pk}#found"
    ]
    assert page.within("sources", "li") == [
        "Programme de salle · 4-COL-12 · vouched for by Fondation des Rives",
        "Programme de salle, page ii · 4-COL-12 · secondary source",
    ]


def test_scans_and_documents_are_shown_with_a_recordings_details(client, full_catalogue):
    page = PublicPage(client, full_catalogue.production)

    assert page.tree.xpath("//main//img/@src") == [
        f"/documents/{full_catalogue.photograph.pk}/thumbnail.jpg",
        f"/pages/{full_catalogue.cover.pk}/thumbnail.jpg",
        f"/pages/{full_catalogue.page.pk}/thumbnail.jpg",
    ]
    assert page.within("documents", "li")[1] == (
        "video recording First night Noé Brach barge theatre show of Sat 29 June 2024, 16:00"
    )


def test_passages_come_by_language_with_their_translations(client, full_catalogue):
    page = PublicPage(client, full_catalogue.elsewhere)

    assert page.within("passages", "div[@lang='fr']") == ["Elle dirige sa troupe depuis 2009."]
    assert page.within("passages", "div[not(@lang)]") == ["She leads it."]


def test_a_bill_shows_its_pieces_with_their_casts(client, full_catalogue):
    assert PublicPage(client, full_catalogue.bill).within("pieces", "*[self::h3 or self::dl]") == [
        "Lever de rideau",
        "Paul Marc Ferrol",
    ]


def test_a_show_has_its_own_cast(client, full_catalogue):
    names = PublicPage(client, full_catalogue.show).within("credits", "dd/a")

    assert names[1] == "Léa Toussin"
    assert "M. Ferrol" not in names


def test_dates_are_in_the_readers_language(client, full_catalogue):
    assert (
        PublicPage(client, full_catalogue.show, "fr")
        .texts("//p[@class='subtitle']")[0]
        .startswith("sam. 29 juin 2024, 16 h")
    )


def test_search_engines_are_told_of_the_event(client, full_catalogue):
    schema = PublicPage(client, full_catalogue.production).schema

    assert (schema["@type"], schema["startDate"]) == ("TheaterEvent", "2024-06-29")
    assert [one["url"] for one in schema["director"]] == [
        f"{BASE}/agents/{full_catalogue.odile.pk}"
    ]
    assert PublicPage(client, full_catalogue.late_show).schema["startDate"] == "2024-07-01T00:00"
    assert "foundingDate" not in PublicPage(client, full_catalogue.fund).schema


def test_typed_markup_stays_text(client, db):
    words = "</script><script>alert(1)</script> & <b>"
    production = ProductionFactory(title=words, description=words, note=words, status="published")
    CreditFactory(production=production, character=words, printed_name=words, group=words)

    page = PublicPage(client, production)

    assert (page.schema["name"], page.texts("//h1")) == (words, [words])
    assert "<script>alert" not in page.source
