import pytest

from catalogue.models import Agent, Character, Name, TextUsed
from records.identity import new_id
from records.models import ChangeSet
from tests.catalogue.staff.grid.conftest import Grid
from tests.factories import (
    AgentFactory,
    CreditFactory,
    FestivalFactory,
    PageFactory,
    ProgrammeFactory,
    TextFactory,
    WorkFactory,
    relator,
)


def test_a_row_is_stored_with_all_its_fields_and_its_author(grid, editor):
    page = PageFactory(number="iv")
    typed = {
        "name": "Ilse Varga",
        "printed_name": " Mlle VARGA",
        "role": relator("act").pk,
        "printed_role": "Avec  ",
        "character": "The Queen",
        "character_description": "a widow",
        "instrument": "contralto",
        "group": "The court",
        "assists_name": "Tom Reed",
        "note": "en alternance",
        "source_page": page.pk,
    }
    [row] = grid.save(**typed)["rows"]

    assert {name: row[name] for name in typed} == typed
    assert (row["source"], row["page_label"]) == (page.programme_id, "page iv")
    assert row["source_url"] == (
        f"/admin/desk/{page.programme_id}/?page={page.pk}&production={grid.owner.pk}"
        f"&credit={row['id']}"
    )
    last = ChangeSet.objects.latest("pk")
    assert (last.user, last.origin, last.changes.count()) == (editor, "grid", 3)


@pytest.mark.parametrize("make", [WorkFactory, TextFactory, FestivalFactory, ProgrammeFactory])
def test_other_kinds_of_record_have_credits_too(editor_client, make):
    owner = make()
    Grid(editor_client, owner).add("Ilse Varga")
    assert owner.credits.get().agent.name == "Ilse Varga"


def test_a_name_finds_its_only_bearer_by_any_spelling_or_other_name(grid):
    agent = AgentFactory(name="Łukasz Bœuf")
    Name.objects.create(agent=agent, name="Le Grand Luc")
    grid.add("lukasz  boeuf", "le grand luc")
    assert grid.stored("agent") == [agent.pk, agent.pk]


def test_a_new_name_typed_twice_makes_one_agent_of_the_likely_kind(grid):
    grid.add("Ilse Varga", "Compagnie des Trois Lunes", "ILSE VARGA")
    assert list(Agent.objects.order_by("pk").values_list("name", "kind")) == [
        ("Ilse Varga", "person"),
        ("Compagnie des Trois Lunes", "group"),
    ]


def test_a_placeholder_is_nobody_unless_the_typist_insists(grid):
    reply = grid.save(name="Unknown")
    assert (reply["field"], grid.names) == ("name", [])
    assert "“Unknown” names nobody" in reply["error"]
    grid.save(name="Unknown", is_new=True, agent=new_id(), kind="group")
    assert grid.stored("agent__name", "agent__kind") == [("Unknown", "group")]


def answered(grid, row, reply, option):
    """Send a row again with an answer to its question, as the page does."""
    question = reply["questions"][row["id"]]
    answers = {question["key"]: question["options"][option][0]}
    return grid.save(
        **row, stamp=grid.rows[0]["stamp"], answers=answers, further=question["further"]
    )


def test_an_answer_moves_every_credit_of_the_row_and_leaves_no_stray_person(grid):
    known = AgentFactory(name="Anna Lenz")
    row = {
        "id": new_id(),
        "name": "Anna Lentz",
        "printed_role": "Décor et costumes",
        "follows": True,
    }
    reply = answered(grid, row, grid.save(**row), option=0)

    assert reply["questions"] == {}
    assert grid.stored("agent", "role__code", "printed_name") == [
        (known.pk, "std", "Anna Lentz"),
        (known.pk, "cst", "Anna Lentz"),
    ]
    assert list(Agent.objects.all()) == [known]


@pytest.mark.parametrize(
    ("typed", "option", "names"),
    [("Prado y Vega", 1, ["Prado", "Vega"]), ("Ada Finch & Tom Reed", 0, ["Ada Finch & Tom Reed"])],
)
def test_an_answer_parts_or_joins_the_names_of_a_row(grid, typed, option, names):
    row = {"id": new_id(), "name": typed, "role": relator("cmp").pk}
    answered(grid, row, grid.save(**row), option)
    assert grid.names == names == [agent.name for agent in Agent.objects.order_by("name")]


def test_a_repeated_credit_is_said_to_be_there_unless_its_words_would_be_lost(grid):
    typed = {"name": "Ilse Varga", "role": relator("act").pk, "character": "Oda"}
    grid.save(**typed, note="Mondays")
    assert list(grid.save(**typed)["repeated"].values()) == ["Ilse Varga (Oda)"]
    grid.save(**typed, note="Tuesdays")
    assert grid.stored("note") == ["Mondays", "Tuesdays"]


@pytest.mark.parametrize("field", ["name", "assists_name"])
def test_namesakes_are_never_linked_by_luck(grid, field):
    AgentFactory.create_batch(2, name="Jean Morel")
    reply = grid.save(**{"name": "Ilse Varga", field: "Jean Morel"})

    assert (reply["status"], reply["field"]) == (422, field)
    assert "Several records are called “Jean Morel”" in reply["error"]
    assert (grid.names, Agent.objects.count()) == ([], 2)


def test_a_namesake_can_be_picked_or_made(grid):
    _older, younger = AgentFactory.create_batch(2, name="Jean Morel")
    third = new_id()
    grid.save(name="Jean Morel", agent=younger.pk)
    grid.save(name="Jean Morel", agent=third, is_new=True, kind="group")
    assert grid.stored("agent", "agent__kind") == [(younger.pk, "person"), (third, "group")]


def test_correcting_a_slip_leaves_no_stray_person_but_spares_any_other(grid):
    AgentFactory(name="Known Before")
    for row in grid.add("Ilse Vrga", "Known Before", "Used Twice", "Used Twice")[:3]:
        grid.save(**{**row, "name": "Ilse Varga", "agent": ""})
    names = Agent.objects.order_by("name").values_list("name", flat=True)
    assert list(names) == ["Ilse Varga", "Known Before", "Used Twice"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"printed_role": "Mise en scène", "follows": True}, [("drt", "Mise en scène")]),
        ({"printed_role": "Mise en scène"}, [(None, "Mise en scène")]),
        ({"printed_role": "Cerfs-volants", "follows": True}, [(None, "Cerfs-volants")]),
        (
            {"printed_role": "Décor et costumes", "follows": True},
            [("std", "Décor et costumes"), ("cst", "Décor et costumes")],
        ),
        ({"role_label": "director"}, [("drt", "")]),
        ({"role_label": "drt", "printed_role": "Un spectacle de"}, [("drt", "Un spectacle de")]),
        ({"role_label": "Avec le soutien de"}, [("spn", "Avec le soutien de")]),
        ({"role_label": "Directer"}, [(None, "Directer")]),
    ],
)
def test_role_and_wording_are_read_together(grid, typed, expected):
    grid.save(name="Ilse Varga", **typed)
    assert grid.stored("role__code", "printed_role") == expected


def test_a_wording_leaves_a_role_that_it_can_mean(grid):
    grid.save(name="Ilse Varga", role=relator("dnc").pk, printed_role="Avec", follows=True)
    assert grid.stored("role__code") == ["dnc"]


def test_a_compound_wording_adds_only_the_missing_credits_under_its_row(grid):
    first, _second = grid.add("Ilse Varga", "Tom Reed")
    for wording in ("Décor et costumes", "Décors, costumes"):
        grid.save(**{**grid.rows[0], "printed_role": wording, "follows": True})
    assert grid.stored("agent__name", "role__code") == [
        ("Ilse Varga", "std"),
        ("Ilse Varga", "cst"),
        ("Tom Reed", None),
    ]
    assert grid.rows[0]["id"] == first["id"]


def test_a_remembered_wording_gives_its_role_from_then_on(grid):
    def meaning(wording):
        found = grid.client.get("/admin/grid/wording/", {"q": wording}).json()
        return {name: [term["label"] for term in terms] for name, terms in found.items()}

    assert meaning("Directer")["suggestions"][0] == "director"
    assert meaning("Cerfs-volants")["roles"] == []
    grid.send("remember", wording="Cerfs-volants", role=relator("ppt").pk)
    assert meaning("cerfs volants") == {"roles": ["puppeteer"], "suggestions": []}


def test_a_character_is_linked_to_the_text_and_a_variant_stays_linked(grid):
    text = TextFactory()
    TextUsed.objects.create(production=grid.owner, text=text)
    queen = Character.objects.create(text=text, name="Reine Mère")
    grid.save(name="Ilse Varga")
    links = []
    for character in ("REINE MERE", "La Reine Mère, veuve", "Un garde"):
        grid.save(**{**grid.rows[0], "character": character, "relink": True})
        links += grid.stored("text_character")
    assert links == [queen.pk, queen.pk, None]

    offered = grid.client.get(f"{grid.url}characters/", {"q": "mere"}).json()["results"]
    assert offered == [{"id": queen.pk, "label": "Reine Mère", "detail": ""}]


@pytest.mark.parametrize(
    "typed",
    [
        {},
        {"printed_role": "Décor et costumes", "follows": True},
        {"role_label": "décor et costumes", "assists_name": "Tom Reed"},
        {"is_new": True, "agent": "a" * 16, "kind": "person"},
    ],
)
def test_sending_a_row_again_changes_nothing(grid, typed):
    row = {"id": new_id(), "name": "Ilse Varga", **typed}
    first = grid.save(**row)
    change_sets = ChangeSet.objects.count()
    again = grid.save(**row)
    assert (again["status"], again["rows"]) == (200, first["rows"])
    assert ChangeSet.objects.count() == change_sets


def test_a_save_over_a_newer_version_is_refused_with_that_version(grid):
    [opened] = grid.add("Ilse Varga")
    grid.save(**{**opened, "character": "Nurse"})
    typed = {**opened, "name": "Someone New", "agent": ""}
    reply = grid.save(**typed, known={opened["id"]: opened["stamp"]})

    assert (reply["status"], reply["conflict"]) == (409, "changed")
    assert [row["character"] for row in reply["rows"]] == ["Nurse"]
    assert list(Agent.objects.values_list("name", flat=True)) == ["Ilse Varga"]


def test_a_late_repeat_does_not_revive_a_deleted_row(grid):
    [row] = grid.add("Ilse Varga")
    grid.send("delete", **row)
    assert grid.save(id=row["id"], name="Ilse Varga")["conflict"] == "deleted"
    assert grid.save(**row)["conflict"] == "deleted"
    assert grid.names == []


def test_a_row_cannot_reach_the_credit_of_another_record(grid):
    other = CreditFactory(note="Theirs")
    assert grid.save(id=other.pk, name="Ilse Varga")["status"] == 422
    grid.send("delete", id=other.pk)
    other.refresh_from_db()
    assert (other.note, grid.names) == ("Theirs", [])


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"name": " "}, "name", "Name: This field is required."),
        ({"character": "x" * 501}, "character", "at most 500 characters"),
        ({"note": "a\x00b"}, "note", "Null characters"),
        ({"role": "a" * 16}, "role", "deleted or merged meanwhile"),
        ({"source_label": "Lost"}, "source_label", "Choose one from the list"),
        ({"role_label": "Xyzzy", "printed_role": "Avec"}, "role_label", "No role is called"),
    ],
)
def test_a_faulty_row_is_refused_whole_with_its_field(grid, typed, field, words):
    reply = grid.save(**{"name": "Ilse Varga", **typed})
    assert (reply["status"], reply["field"]) == (422, field)
    assert words in reply["error"]
    assert not Agent.objects.exists()
