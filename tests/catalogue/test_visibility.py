"""One catalogue full of drafts shows the same facts in every output."""

import csv
import io
import json
import re
from functools import cached_property

import pytest
from django.urls import reverse
from lxml import etree

from catalogue import models as m
from catalogue.casting import characters_of
from catalogue.public.links import address_of
from exchange.jsonld.write.profiles import PROFILES
from programmes.models import Page, Passage, Programme
from records.writing import write
from tests.catalogue.public.helpers import PublicPage
from tests.factories import relator
from tests.full_catalogue import NamedRows

OUTPUTS = ("page", "sheet", "search", "tei", "lapa", "linked-art", "frbroo")
EVERYWHERE = " ".join(OUTPUTS)
GRAPHS = "lapa linked-art frbroo"
PUBLIC, STAFF = "public", "staff"
DRAFT = {"status": "draft"}
TEI = {"t": "http://www.tei-c.org/ns/1.0"}

# By production: each planted word, who sees it, and the outputs that have a place for it.
FACTS = {
    "tide": [
        ("Aubin", PUBLIC, EVERYWHERE),  # a performer
        ("Draftactor", STAFF, EVERYWHERE),
        ("Draftpart", STAFF, EVERYWHERE),  # the character that the draft plays
        ("Estelle", PUBLIC, EVERYWHERE),  # an assistant
        ("Draftchief", STAFF, "page sheet lapa linked-art"),  # whom she assists
        ("Corentin", PUBLIC, "page sheet search " + GRAPHS),  # a stand-in
        ("Draftcover", STAFF, "page sheet search " + GRAPHS),
        ("Draftguest", STAFF, "page sheet search " + GRAPHS),
        ("Granary", PUBLIC, EVERYWHERE),  # a venue
        ("Drafthall", STAFF, EVERYWHERE),
        ("Draftwording", STAFF, "page search lapa linked-art"),  # that venue as printed
        ("Drafttown", STAFF, "page search " + GRAPHS),  # where the Granary lies
        ("Draftyard", STAFF, "page search " + GRAPHS),  # one show's own venue
        ("Midsummer", PUBLIC, EVERYWHERE),  # its festival
        ("Draftseason", STAFF, "page search " + GRAPHS),
        ("Conception", PUBLIC, "page search " + GRAPHS),  # its work
        ("Playscript", PUBLIC, "page search " + GRAPHS),
        ("Honorine", PUBLIC, "page search " + GRAPHS),  # the author
        ("Draftauthor", STAFF, "page search " + GRAPHS),
        ("Draftscore", STAFF, "page search " + GRAPHS),  # a text used
        ("Draftpiece", STAFF, "page"),
        ("Openbook", PUBLIC, "page sheet search " + GRAPHS),  # an open programme
        ("Openpassage", PUBLIC, "page search " + GRAPHS),
        ("Describedbook", PUBLIC, "page sheet search " + GRAPHS),
        ("Describedpassage", STAFF, "page search " + GRAPHS),
        ("Describedtranscription", STAFF, "page search lapa linked-art"),
        ("Closedbook", STAFF, "page sheet search " + GRAPHS),
        ("Draftbook", STAFF, "page sheet search " + GRAPHS),
        ("Openreview", PUBLIC, "page search " + GRAPHS),  # a document
        ("Openwords", PUBLIC, "page search lapa linked-art"),  # its text
        ("Describedreview", PUBLIC, "page search " + GRAPHS),
        ("Describedwords", STAFF, "page search lapa linked-art"),
        ("Closedreview", STAFF, "page search " + GRAPHS),
        ("Draftreview", STAFF, "page search " + GRAPHS),
        ("SECRET", STAFF, "search"),  # every record's staff note
    ],
    "ebb": [
        ("Draftfestival", STAFF, EVERYWHERE),
        ("Draftedition", STAFF, "page search lapa linked-art"),  # that festival as printed
        ("Draftwork", STAFF, "page search " + GRAPHS),
        ("Draftafter", STAFF, "page search lapa linked-art"),  # that work as printed
        ("Reachedscript", STAFF, "page search " + GRAPHS),  # published, but staged by the draft
        ("Draftbill", STAFF, "page " + GRAPHS),
    ],
}
# By the day of the show: the changes that the public is told of, and who it is told was on stage.
SHOWS = {
    # Aubin is replaced by a draft.
    1: ({"Aubin is absent"}, ["Berthe"]),
    # A draft is replaced by Corentin.
    2: ({"Corentin joins"}, ["Aubin", "Berthe", "Corentin"]),
    # Aubin is replaced by Corentin, a draft joins, and a draft is absent.
    3: ({"Corentin replaces Aubin"}, ["Corentin", "Berthe"]),
    # Aubin's part is shared by Corentin and a draft, and Berthe's by two drafts.
    4: ({"Corentin replaces Aubin", "Berthe is absent"}, ["Corentin"]),
    # Berthe is absent, and a draft is replaced by a draft.
    5: ({"Berthe is absent"}, ["Aubin"]),
}


@pytest.fixture
def records(db):
    r = NamedRows()
    for plant in (plant_sources, plant_productions, plant_credits, plant_shows):
        plant(r)
    write(save=vars(r).values(), user=None)
    return r


def plant_sources(r):
    for word, values in {
        "Open": {"access": "open"},
        "Described": {"access": "description"},
        "Closed": {"access": "staff"},
        "Draft": {"access": "open", **DRAFT},
    }.items():
        r.add(word, Programme, title=f"{word}book", **values)
        own = {"programme": getattr(r, word), "position": 1}
        r.add(f"{word}_page", Page, **own, transcription=f"{word}transcription")
        r.add(f"{word}_passage", Passage, **own, text=f"{word}passage")
        review = {"kind": "review", "title": f"{word}review", "content": f"{word}words"}
        r.add(f"{word}_review", m.Document, **review, **values)


def plant_productions(r):
    r.add("town", m.Place, name="Drafttown", **DRAFT)
    r.add("granary", m.Place, name="Granary", parent=r.town)
    r.add("hall", m.Place, name="Drafthall", **DRAFT)
    r.add("festival", m.Festival, name="Midsummer")
    r.add("season", m.Festival, name="Draftseason", **DRAFT)
    r.add("script", m.Text, title="Playscript")
    r.add("score", m.Text, title="Draftscore", **DRAFT)
    r.add("work", m.Work, title="Conception")
    r.add("basis", m.Basis, work=r.work, text=r.script)
    r.add("tide", m.Production, title="Tide", work=r.work, festival=r.festival)
    r.add("piece", m.Production, title="Draftpiece", work=r.work, parent=r.tide, **DRAFT)
    r.add("venue", m.Venue, production=r.tide, place=r.granary)
    r.add("other_venue", m.Venue, production=r.tide, place=r.hall, printed="Draftwording")
    r.add("presentation", m.Presentation, production=r.tide, festival=r.season)
    r.add("used", m.TextUsed, production=r.tide, text=r.score)
    for word in ("Open", "Described", "Closed", "Draft"):
        getattr(r, f"{word}_review").production = r.tide

    r.add("draft_festival", m.Festival, name="Draftfestival", **DRAFT)
    r.add("draft_work", m.Work, title="Draftwork", **DRAFT)
    r.add("reached", m.Text, title="Reachedscript")
    r.add("draft_basis", m.Basis, work=r.draft_work, text=r.reached)
    r.add("bill", m.Production, title="Draftbill", work=r.draft_work, **DRAFT)
    links = {"work": r.draft_work, "festival": r.draft_festival, "parent": r.bill}
    printed = {"printed_work": "Draftafter", "printed_festival": "Draftedition"}
    r.add("ebb", m.Production, title="Ebb", **links, **printed)


def plant_credits(r):
    r.add("Aubin", m.Agent, name="Aubin", birth="1974-03-27", printed_dates="né le 27 mars 1974")
    for name in ("Berthe", "Corentin", "Estelle", "Honorine"):
        r.add(name, m.Agent, name=name)
    for name in ("Draftactor", "Draftchief", "Draftcover", "Draftguest", "Draftauthor"):
        r.add(name, m.Agent, name=name, **DRAFT)
    for author in (r.Honorine, r.Draftauthor):
        r.add(f"by_{author}", m.Credit, text=r.script, agent=author, role=relator("aut"))
    billed = [
        (r.Aubin, "act", {"character": "Pilot", "source": r.Open}),
        (r.Berthe, "act", {"source": r.Described, "source_page": r.Described_page}),
        (r.Draftactor, "act", {"character": "Draftpart"}),
        (r.Estelle, "drt", {"assists": r.Draftchief, "source": r.Closed}),
        (r.Honorine, "lgd", {"source": r.Draft, "source_page": r.Draft_page}),
    ]
    for position, (agent, code, values) in enumerate(billed):
        placed = {"production": r.tide, "position": position}
        r.add(f"billed_{agent}", m.Credit, **placed, agent=agent, role=relator(code), **values)


def plant_shows(r):
    r.add("set", m.ShowSet, production=r.tide)
    r.add("yard", m.Place, name="Draftyard", **DRAFT)
    for day in SHOWS:
        r.add(f"show_{day}", m.Show, production=r.tide, set=r.set, date=f"1988-07-0{day}")
    r.show_5.place = r.yard
    changes = [
        (r.show_1, r.Draftcover, "replaces", r.billed_Aubin),
        (r.show_2, r.Corentin, "replaces", r.billed_Draftactor),
        (r.show_3, r.Corentin, "replaces", r.billed_Aubin),
        (r.show_3, r.Draftguest, "joins", None),
        (r.show_3, r.Draftactor, "absent", r.billed_Draftactor),
        (r.show_4, r.Draftcover, "replaces", r.billed_Aubin),
        (r.show_4, r.Corentin, "replaces", r.billed_Aubin),
        (r.show_4, r.Draftcover, "replaces", r.billed_Berthe),
        (r.show_4, r.Draftguest, "replaces", r.billed_Berthe),
        (r.show_5, r.Berthe, "absent", r.billed_Berthe),
        (r.show_5, r.Draftcover, "replaces", r.billed_Draftactor),
    ]
    for position, (show, agent, change, billed) in enumerate(changes, 10):
        placed = {"production": r.tide, "show": show, "position": position, "role": relator("act")}
        told = {"change": change, "replaces": billed, "note": f"Note on {agent}"}
        r.add(f"change_{position}", m.Credit, **placed, agent=agent, **told)


class Outputs:
    """What one user gets of one production, from each output."""

    def __init__(self, client, production):
        self.client, self.production = client, production

    def get(self, address, **query):
        response = self.client.get(address, query)
        assert response.status_code == 200
        return response.getvalue().decode("utf-8-sig")

    def download(self, format):
        return self.get(reverse("public:download_production", args=[self.production.pk, format]))

    def text(self, output):
        if output == "page":
            return self.linked_pages()
        if output == "tei":
            return self.get(reverse("tei_public:production", args=[self.production.pk]))
        return self.download("csv" if output == "sheet" else output)

    def linked_pages(self):
        """The production's page, and every record's page that can be reached from it."""
        pages, waiting = {}, {address_of(self.production)}
        while waiting:
            address = waiting.pop()
            pages[address] = PublicPage(self.client, address).source
            waiting |= set(re.findall(r'href="(/[a-z]+/\w{16})"', pages[address])) - pages.keys()
        return "".join(pages.values())

    def words(self, output, planted):
        if output == "search":
            return {word for word in planted if self.is_found_by(word)}
        text = self.text(output)
        return {word for word in planted if word in text}

    def is_found_by(self, word):
        """Whether the word itself finds the production, or one of its sources or documents."""
        context = self.client.get(reverse("search:results"), {"q": word}).context
        wanted = (address_of(self.production), "/programmes/", "/pa", "/documents/")
        found = (result for result in context["results"] if result.url.startswith(wanted))
        return any(f"<mark>{word}</mark>" in repr(result) for result in found)

    @cached_property
    def sheet(self):
        return list(csv.DictReader(io.StringIO(self.download("csv"))))

    def node(self, profile, row):
        return json.loads(self.get(f"{address_of(row)}.json", profile=profile))

    def changes(self, output, show):
        if output == "page":
            told = PublicPage(self.client, show).within("changes", "li")
        elif output == "sheet":
            wordings = {"replaces": "replaces {replaces}", "joins": "joins", "absent": "is absent"}
            rows = (row for row in self.sheet if row["show"] == show.date)
            told = [f"{row['name']} {wordings[row['change']].format(**row)}" for row in rows]
        else:
            told = [each["content"] for each in self.node(output, show)["referred_to_by"]]
        return sorted(re.sub(r" (\(|the cast|as ).*", "", sentence) for sentence in told)

    def cast(self, output, show):
        if output == "page":
            return [each["name"] for each in PublicPage(self.client, show).schema["performer"]]
        if output == "tei":
            document = etree.XML(self.get(reverse("tei_public:show", args=[show.pk])).encode())
            return document.xpath("//t:actor/t:persName/text()", namespaces=TEI)
        node = self.node(output, show)
        if output == "lapa":
            people = [part["carried_out_by"][0] for part in node["produced_by"][0]["part"]]
        else:
            people = node.get("carried_out_by") or node["crm:P14_carried_out_by"]
        return [person["_label"] for person in people]


def test_every_profile_is_compared():
    assert set(GRAPHS.split()) == set(PROFILES)


@pytest.mark.parametrize("output", OUTPUTS)
def test_the_public_gets_the_public_facts_and_staff_get_them_all(
    records, client, client_as, output
):
    staff = client_as("reader")
    for key, facts in FACTS.items():
        production = getattr(records, key)
        planted = {word for word, _who, _outputs in facts}
        told = {word: who for word, who, outputs in facts if output in outputs.split()}

        # A word for staff is looked for even in the outputs that should have no place for it.
        sought = {word for word, who, _outputs in facts if who == STAFF or word in told}
        public = {word for word, who in told.items() if who == PUBLIC}
        assert Outputs(client, production).words(output, sought) == public
        assert Outputs(staff, production).words(output, planted) >= told.keys()


@pytest.mark.parametrize("output", ["page", "sheet", "lapa", "linked-art"])
def test_cast_changes_are_told_in_the_same_way(records, client, output):
    outputs = Outputs(client, records.tide)

    told = {day: outputs.changes(output, getattr(records, f"show_{day}")) for day in SHOWS}

    assert told == {day: sorted(changes) for day, (changes, _cast) in SHOWS.items()}


@pytest.mark.parametrize("output", ["page", "tei", *GRAPHS.split()])
def test_each_show_has_the_same_cast(records, client, output):
    outputs = Outputs(client, records.tide)

    casts = {day: outputs.cast(output, getattr(records, f"show_{day}")) for day in SHOWS}

    assert casts == {day: cast for day, (_changes, cast) in SHOWS.items()}


def test_a_change_that_is_told_differently_has_no_id_in_the_sheet(records, client):
    """With its id, importing the published sheet again would overwrite the stored change."""
    rows = Outputs(client, records.tide).sheet

    ids = {row["show"]: row["credit_id"] for row in rows}

    assert (ids["1988-07-01"], ids["1988-07-02"]) == ("", "")
    assert ids["1988-07-03"] == records.change_12.pk


@pytest.mark.parametrize("output", ["page", "search", *GRAPHS.split()])
def test_only_the_year_of_a_living_persons_birth_is_public(records, client, output):
    outputs = Outputs(client, records.tide)

    if output == "search":
        text = outputs.get(reverse("search:results"), q="Aubin")
    else:
        text = outputs.text(output)

    assert "1974" in text
    assert re.findall("1974-03|27 mar|March 1974", text, re.IGNORECASE) == []


@pytest.mark.parametrize(
    ("kind", "is_staged", "is_spoken"),
    [("staging", True, True), ("adaptation", True, False), ("inspiration", False, False)],
)
def test_the_outputs_agree_on_which_texts_are_staged(records, client, kind, is_staged, is_spoken):
    records.basis.kind = kind
    pilot = m.Character(text=records.script, name="Pilot")
    write(save=[records.basis, pilot], delete=[records.billed_Honorine], user=None)
    outputs = Outputs(client, records.tide)

    answers = {
        "the text's page": PublicPage(client, records.script).titles == ["Tide"],
        "the author's page": PublicPage(client, records.Honorine).titles == ["Tide"],
        "the character's page": "Aubin" in PublicPage(client, pilot).source,
        "search": outputs.is_found_by("Playscript"),
        "tei": "Aubin" in outputs.get(reverse("tei_public:text", args=[records.script.pk])),
        "the grid's characters": pilot in characters_of(records.tide),
    }
    plan = outputs.node("frbroo", records.tide)["crm:P33_used_specific_technique"]

    assert answers == dict.fromkeys(answers, is_staged)
    assert ("frbroo:R14_incorporates" in plan) == is_spoken


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Open", [410, 410, 410]),
        ("Described", [410, 410, 404]),
        ("Closed", [404, 404, 404]),
        ("Draft", [404, 404, 404]),
    ],
)
def test_only_what_was_public_is_said_to_be_deleted(db, client, word, expected):
    r = NamedRows()
    plant_sources(r)
    rows = [getattr(r, key) for key in (word, f"{word}_page", f"{word}_passage")]
    write(save=rows, user=None)
    addresses = list(map(address_of, rows))

    write(delete=rows[:1], user=None)

    assert [client.get(address).status_code for address in addresses] == expected
