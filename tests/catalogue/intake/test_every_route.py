"""One table of inputs, given to every route that can take them."""

import datetime
from typing import NamedTuple

import pytest

from catalogue.models import Agent, Character, Credit, Name, Show, TextUsed
from tests.catalogue.intake import routes
from tests.catalogue.intake.routes import Asked
from tests.factories import AgentFactory, CreditFactory, ShowFactory, TextFactory, relator


def every_route(candidates, cases):
    return pytest.mark.parametrize(
        ("route", "case"),
        [
            pytest.param(route, case, id=f"{route.__name__}: {name}")
            for name, case in cases.items()
            for route in candidates
            if route not in getattr(case, "not_for", ())
        ],
    )


class Case(NamedTuple):
    cast: list[tuple[str, str]]
    # Each credit's agent, whether that one was known before, and the name as printed.
    credited: list[tuple[str, bool, str]]
    known: tuple[dict, ...] = ()
    asked: tuple[Asked, ...] = ()
    not_for: tuple = ()


def close_to_another(name):
    return (Asked(f"“{name}” is close to another name. Is it the same?", has_default=True),)


NAMES = {
    "a new name": Case([("Ilse Varga", "Oda")], [("Ilse Varga", False, "Ilse Varga")]),
    "a known name without its accents": Case(
        [("Helene Roux", "Oda")],
        [("Hélène Roux", True, "Helene Roux")],
        known=({"name": "Hélène Roux"},),
    ),
    "another name of someone known": Case(
        [("Anna Brandt", "Oda")],
        [("Anna Lenz", True, "Anna Brandt")],
        known=({"name": "Anna Lenz", "other_name": "Anna Brandt"},),
    ),
    "capitals": Case([("ILSE VARGA", "Oda")], [("Ilse Varga", False, "ILSE VARGA")]),
    "accents that contradict a known name": Case(
        [("Trần Thị Thúy", "Oda")],
        [("Trần Thị Thúy", False, "Trần Thị Thúy")],
        known=({"name": "Trần Thị Thùy"},),
        asked=close_to_another("Trần Thị Thúy"),
    ),
    "accents that contradict each other": Case(
        [("Trần Thị Thùy", "Oda"), ("Trần Thị Thúy", "Bertram")],
        [("Trần Thị Thùy", False, "Trần Thị Thùy"), ("Trần Thị Thúy", False, "Trần Thị Thúy")],
        asked=close_to_another("Trần Thị Thúy"),
    ),
    "a slip in the surname": Case(
        [("Anna Lentz", "Oda")],
        [("Anna Lentz", False, "Anna Lentz")],
        known=({"name": "Anna Lenz"},),
        asked=close_to_another("Anna Lentz"),
    ),
    "a slip in the given name": Case(
        [("Ana Lenzberg", "Oda")],
        [("Ana Lenzberg", False, "Ana Lenzberg")],
        known=({"name": "Anna Lenzberg"},),
        asked=close_to_another("Ana Lenzberg"),
    ),
    "namesakes": Case(
        [("Jean Morel", "Bertram")],
        [],
        known=({"name": "Jean Morel", "birth": "1920"}, {"name": "Jean Morel", "birth": "1961"}),
        asked=(Asked("Several records are called “Jean Morel”. Which is meant?", False),),
    ),
    "an actor who was dead by then": Case(
        [("Jean Morel", "Bertram")],
        [("Jean Morel", False, "Jean Morel")],
        known=({"name": "Jean Morel", "birth": "1850", "death": "1920"},),
        asked=(
            Asked("The dates of the known “Jean Morel” do not fit 1990. Is it the same?", True),
        ),
        not_for=(routes.people_list,),
    ),
    "part of a name": Case(
        [("Miss Thorn", "Oda")],
        [("Miss Thorn", True, "Miss Thorn")],
        known=({"name": "Miss Thorn"},),
        asked=(Asked("“Miss Thorn” is only part of a name. Is it the same person?", True),),
    ),
    "a name that may be two": Case(
        [("Prado y Vega", "Oda")],
        [("Prado y Vega", False, "Prado y Vega")],
        asked=(Asked("Is “Prado y Vega” one name, or several?", True),),
    ),
    "a known name that looks like two": Case(
        [("Prado y Vega", "Oda")],
        [("Prado y Vega", True, "Prado y Vega")],
        known=({"name": "Prado y Vega"},),
    ),
    "a couple": Case(
        [("Mr. and Mrs. Thorn", "")],
        [("Mr. Thorn", False, "Mr. Thorn"), ("Mrs. Thorn", False, "Mrs. Thorn")],
    ),
    **{
        f"nobody: {text}": Case(
            [("Ilse Varga", "Oda"), (text, "Bertram")], [("Ilse Varga", False, "Ilse Varga")]
        )
        for text in ("Unknown", "non renseigné", "#REF!", "12/03/1990", "Mlle ***")
    },
}


def store_known(values):
    values = dict(values)
    other_name = values.pop("other_name", "")
    agent = AgentFactory(**values)
    if other_name:
        Name(agent=agent, name=other_name).save()
    return agent


@every_route(routes.CAST_ROUTES, NAMES)
def test_a_name_means_the_same_and_raises_the_same_questions(editor_client, route, case):
    known = [store_known(values) for values in case.known]

    assert tuple(dict.fromkeys(route(editor_client, case.cast))) == case.asked

    new = Agent.objects.exclude(pk__in=[agent.pk for agent in known])
    assert sorted(new.values_list("name", "kind")) == sorted(
        (name, "person") for name, is_known, _printed in case.credited if not is_known
    )
    if route is not routes.people_list:
        assert [
            (credit.agent.name, credit.agent in known, credit.printed_name or credit.agent.name)
            for credit in Credit.objects.filter(production__isnull=False)
        ] == case.credited


class Repeat(NamedTuple):
    stored: list[dict]
    cast: list[tuple[str, str]]
    # Each credit's role and character afterwards.
    credits: list[tuple[str | None, str]]


REPEATS = {
    "the same credit": Repeat([{"character": "Oda"}], [("Ilse Varga", "Oda")], [("act", "Oda")]),
    "a credit that lacked its character": Repeat([{}], [("Ilse Varga", "Oda")], [("act", "Oda")]),
    "a credit that lacked its role": Repeat(
        [{"role": None, "character": "Oda"}], [("Ilse Varga", "Oda")], [("act", "Oda")]
    ),
    "another character": Repeat(
        [{"character": "Oda"}], [("Ilse Varga", "Bertram")], [("act", "Oda"), ("act", "Bertram")]
    ),
    "another job": Repeat(
        [{"role": "drt"}], [("Ilse Varga", "Oda")], [("drt", ""), ("act", "Oda")]
    ),
}
# A list of people has no credits, and a TEI file never changes a stored production.
TO_A_STORED_CAST = [
    r for r in routes.CAST_ROUTES if r not in (routes.people_list, routes.tei_cast_list)
]


@every_route(TO_A_STORED_CAST, REPEATS)
def test_a_stored_credit_is_completed_and_never_doubled(editor_client, route, case):
    production, agent = routes.production(), AgentFactory(name="Ilse Varga")
    for values in case.stored:
        code = values.get("role", "act")
        CreditFactory(
            production=production, agent=agent, **values | {"role": code and relator(code)}
        )

    assert route(editor_client, case.cast) == []
    assert list(Credit.objects.values_list("role__code", "character")) == case.credits


@pytest.mark.parametrize("route", TO_A_STORED_CAST)
def test_a_character_is_linked_to_that_of_the_staged_text(editor_client, route):
    text = TextFactory()
    TextUsed(production=routes.production(), text=text).save()
    oda = Character.objects.create(text=text, name="Oda")

    route(editor_client, [("Ilse Varga", "Oda"), ("Tom Reed", "A Bargeman")])
    assert [credit.text_character for credit in Credit.objects.all()] == [oda, None]


@pytest.mark.parametrize("route", TO_A_STORED_CAST[:1] + TO_A_STORED_CAST[2:])
def test_among_namesakes_the_one_already_in_the_production_is_meant(editor_client, route):
    _other, meant = AgentFactory.create_batch(2, name="Jean Morel")
    CreditFactory(production=routes.production(), agent=meant, role=relator("drt"))

    assert route(editor_client, [("Jean Morel", "Bertram")]) == []
    assert [credit.agent for credit in Credit.objects.all()] == [meant, meant]


class Line(NamedTuple):
    text: str
    # Each credit's name, kind, role, wording, the person assisted and its note.
    credits: list[tuple]
    asked: tuple[Asked, ...] = ()
    not_for: tuple = ()


LINES = {
    "an assistant": Line(
        "Mise en scène : Ilse Varga, assistée de Tom Reed",
        [
            ("Ilse Varga", "person", "drt", "Mise en scène", None, ""),
            ("Tom Reed", "person", "job-assistant", "assistée de", "Ilse Varga", ""),
        ],
    ),
    "a company and its town": Line(
        "Production : Compagnie des Trois Lunes, Rennes",
        [("Compagnie des Trois Lunes", "group", "pro", "Production", None, "Rennes")],
    ),
    "words after a name": Line(
        "Costumes : Tom Reed pour la reprise",
        [("Tom Reed", "person", "cst", "Costumes", None, "pour la reprise")],
    ),
    "no colon": Line("Lighting Tom Reed", [("Tom Reed", "person", "lgd", "Lighting", None, "")]),
    "two jobs": Line(
        "Décor et costumes : Tom Reed",
        [("Tom Reed", "person", code, "Décor et costumes", None, "") for code in ("std", "cst")],
    ),
    "a couple": Line(
        "Costumes: Mr. and Mrs. Thorn",
        [(name, "person", "cst", "Costumes", None, "") for name in ("Mr. Thorn", "Mrs. Thorn")],
    ),
    "a shared title": Line(
        "Musique : MM. Aubry, Thorn",
        [(name, "person", "cmp", "Musique", None, "") for name in ("M. Aubry", "M. Thorn")],
    ),
    "a shared English title": Line(
        "Music: Messrs. Aubry, Thorn",
        [(name, "person", "cmp", "Music", None, "") for name in ("Mr. Aubry", "Mr. Thorn")],
    ),
    "a name that may be two": Line(
        "Music: Prado y Vega",
        [("Prado y Vega", "person", "cmp", "Music", None, "")],
        asked=(Asked("Is “Prado y Vega” one name, or several?", True),),
    ),
    "other scripts' commas": Line(
        "Costumes: 王小梅，李大海",
        [(name, "person", "cst", "Costumes", None, "") for name in ("王小梅", "李大海")],
        # A notice is prose, where only capitals show that a word is a name.
        not_for=(routes.tei_notice,),
    ),
    "nobody": Line(
        "Costumes: Tom Reed and others", [("Tom Reed", "person", "cst", "Costumes", None, "")]
    ),
}


@every_route(routes.LINE_ROUTES, LINES)
def test_a_line_gives_the_same_credits_and_questions(editor_client, route, case):
    assert tuple(route(editor_client, case.text)) == case.asked

    fields = ("agent__name", "agent__kind", "role__code", "printed_role", "assists__name", "note")
    assert list(Credit.objects.values_list(*fields)) == case.credits
    assert {agent.name for agent in Agent.objects.all()} == {credit[0] for credit in case.credits}


class Times(NamedTuple):
    stored: list[str]
    given: str
    afterwards: list[str]


SHOWS = {
    "a new show": Times([], "20:30", ["20:30"]),
    "the same show": Times(["20:30"], "20:30", ["20:30"]),
    "a stored show gains its time": Times([""], "20:30", ["20:30"]),
    "a day without its time": Times(["20:30"], "", ["20:30"]),
    "a second show that day": Times(["15:00"], "20:30", ["15:00", "20:30"]),
}


@every_route(routes.SHOW_ROUTES, SHOWS)
def test_a_stored_show_is_completed_and_never_doubled(editor_client, route, case):
    production = routes.production()
    for time in case.stored:
        clock = datetime.time.fromisoformat(time) if time else None
        ShowFactory(production=production, date=routes.DAY, time=clock)

    assert route(editor_client, case.given) == []
    shows = Show.objects.values_list("production", "date", "time")
    assert [(pk, date, f"{time:%H:%M}") for pk, date, time in shows] == [
        (production.pk, routes.DAY, time) for time in case.afterwards
    ]
