"""Each way into the catalogue, driven as its users drive it.

A route is given what a source says of "The Ferry", played on 3 May 1990. It stores that with the
default answers, unless a question has none, and returns the questions that were put.
"""

import json
from typing import NamedTuple
from xml.sax.saxutils import escape

from django.urls import reverse

from catalogue.models import Production
from exchange.importers import Upload
from exchange.importing import apply_plan, make_plan, new_import
from records.identity import new_id
from tests.catalogue.staff.desk.conftest import Desk
from tests.catalogue.staff.grid.conftest import Grid
from tests.catalogue.tei import helpers as tei
from tests.exchange.jsonld.read import helpers as jsonld
from tests.exchange.sheets.files import as_csv
from tests.factories import ProductionFactory, relator

TITLE, DAY = "The Ferry", "1990-05-03"


class Asked(NamedTuple):
    text: str
    has_default: bool


def production():
    stored = Production.objects.filter(title=TITLE, start=DAY).first()
    return stored or ProductionFactory(title=TITLE, start=DAY)


def _import(key, data, **options):
    uploads = [Upload("source", data)]
    batch = new_import(key, uploads, user=None, options=options, answers={})
    plan = make_plan(batch, uploads)
    assert plan.errors == []
    if not plan.unanswered:
        apply_plan(batch, plan, user=None, skip_invalid=False)
    # Whether to make a production at all is asked of TEI alone.
    asked = [one for one in plan.questions.values() if one.topic != "Productions"]
    return [Asked(one.text, one.answer is not None) for one in asked]


def _at_the_desk(client, text):
    desk = Desk(client, [text], title=TITLE, date="1990")
    proposals = desk.proposals(production=production().pk)
    asking = [one for one in proposals if "question" in one]
    if proposals and all(one["state"] != "blocked" for one in proposals):
        assert "error" not in desk.accept(proposals, production=production().pk)
    return [Asked(one["doubts"][-1], one["state"] != "blocked") for one in asking]


def _asked_in_the_grid(reply):
    problems = [reply, *reply.get("problems", {}).values()]
    blocking = [one["question"] for one in problems if "question" in one]
    asked = [*reply.get("questions", {}).values(), *blocking]
    return [Asked(one["text"], one["answer"] is not None) for one in asked]


def _pasted(client, text):
    grid = Grid(client, production())
    rows = client.post(reverse("grid:paste"), {"text": text}, "application/json").json()["rows"]
    rows = [row | {"id": new_id()} for row in rows]
    return _asked_in_the_grid(grid.send("save_all", rows=rows)) if rows else []


def _as_tei(notice):
    performance = (
        f'<performance><p>First given on <date when="{DAY}">3 May 1990</date>.</p>{notice}'
    )
    return _import("tei", tei.play(f"{performance}</performance>", title=TITLE, author=""))


def _as_jsonld(*parts, **more):
    span = {"type": "TimeSpan", "begin_of_the_begin": f"{DAY}T00:00:00Z"}
    span["end_of_the_end"] = f"{DAY}T23:59:59Z"
    node = jsonld.production(TITLE, *parts, timespan=span, **more)
    if stored := Production.objects.filter(title=TITLE, start=DAY).first():
        node["equivalent"] = [{"id": f"http://archive.example.org/productions/{stored.pk}"}]
    return node


def _typed(client, rows):
    grid = Grid(client, production())
    return [asked for row in rows for asked in _asked_in_the_grid(grid.save(**row))]


# Routes that take a cast: pairs of a name and a character, which may be empty.


def cast_sheet(client, cast):
    rows = [[TITLE, DAY, name, "act", character] for name, character in cast]
    return _import("sheet", as_csv([["production", "start", "name", "role", "character"], *rows]))


def people_list(client, cast):
    return _import("agents", as_csv([["name"], *([name] for name, _character in cast)]))


def tei_cast_list(client, cast):
    items = (f"<role>{escape(part)}</role><actor>{escape(name)}</actor>" for name, part in cast)
    return _as_tei(tei.cast(*items))


def foreign_jsonld(client, cast):
    people = [
        {"type": "Person", "_label": name, "portrayed": [{"_label": part}] if part else []}
        for name, part in cast
    ]
    return _import("jsonld", json.dumps(_as_jsonld(jsonld.part("act", *people))).encode())


def _cast_list(cast):
    return "\n".join(
        ["Cast", *(f"{part} ..... {name}" if part else f"With: {name}" for name, part in cast)]
    )


def desk(client, cast):
    return _at_the_desk(client, _cast_list(cast))


def paste(client, cast):
    return _pasted(client, _cast_list(cast))


def typed_rows(client, cast):
    role = relator("act").pk
    return _typed(client, [{"name": name, "role": role, "character": part} for name, part in cast])


CAST_ROUTES = [cast_sheet, people_list, tei_cast_list, foreign_jsonld, desk, paste, typed_rows]


# Routes that take a line of credits in free text.


def sheet_cell(client, line):
    return _import("sheet", as_csv([["production", "start", "credits"], [TITLE, DAY, line]]))


def tei_notice(client, line):
    return _as_tei(f"<p>{escape(line)}</p>")


def desk_line(client, line):
    return _at_the_desk(client, line)


def pasted_line(client, line):
    return _pasted(client, line)


LINE_ROUTES = [sheet_cell, tei_notice, desk_line, pasted_line]


# Routes that take a show on the production's day, at a time such as "20:30", or with none.


def sheet_row(client, time):
    rows = [["production", "show_date", "show_time"], [TITLE, DAY, time]]
    return _import("sheet", as_csv(rows), production=production().pk)


def jsonld_show(client, time):
    moment = f"{DAY}T{time}:00" if time else f"{DAY}T00:00:00"
    span = {"type": "TimeSpan", "begin_of_the_begin": moment}
    span["end_of_the_end"] = moment if time else f"{DAY}T23:59:59"
    show = jsonld.show(timespan=span) | {"part": [jsonld.ref("prod/1", "Activity", TITLE)]}
    return _import("jsonld", json.dumps({"@graph": [_as_jsonld(), show]}).encode())


def _show_line(time):
    return f"3 May 1990 at {time}" if time else "3 May 1990"


def desk_show(client, time):
    return _at_the_desk(client, f"Thursday {_show_line(time)}")


def shows_panel(client, time):
    sent = {"show-line-line": _show_line(time), "confirm": "1", "ticked": f"{DAY} {time}".strip()}
    assert client.post(reverse("shows:line", args=[production().pk]), sent).json()["stored"]
    return []


SHOW_ROUTES = [sheet_row, jsonld_show, desk_show, shows_panel]
