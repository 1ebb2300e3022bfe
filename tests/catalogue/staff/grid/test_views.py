import pytest
from django.db import connection
from django.template.loader import render_to_string
from django.test import Client
from django.test.utils import CaptureQueriesContext

from catalogue.models import Production
from tests.catalogue.staff.grid.conftest import Grid
from tests.factories import (
    CreditFactory,
    FestivalFactory,
    PageFactory,
    PlaceFactory,
    ProductionFactory,
    ShowFactory,
    relator,
)


def queries(action):
    with CaptureQueriesContext(connection) as captured:
        action()
    return len(captured)


def grow(production, count):
    cited = {"production": production, "source_page": PageFactory()}
    for _ in range(count):
        billed = CreditFactory(role=relator("act"), **cited)
        show = ShowFactory(place=PlaceFactory(), **cited)
        CreditFactory(show=show, change="replaces", replaces=billed, role=billed.role, **cited)


def test_both_panels_take_six_queries_whatever_their_size(rf, editor):
    production = ProductionFactory(festival=FestivalFactory())
    request = rf.get("/")
    request.user = editor
    editor.get_all_permissions()

    def draw(fresh):
        context = {"owner": fresh, "production": fresh, "request": request}
        return [render_to_string(f"{name}/panel.html", context) for name in ("grid", "shows")]

    for count in (1, 8):
        grow(production, count)
        fresh = Production.objects.get(pk=production.pk)
        assert queries(lambda fresh=fresh: draw(fresh)) == 6


def test_a_save_takes_the_same_queries_among_more_rows(grid):
    grid.add("First")
    grow(grid.owner, 1)
    few = queries(lambda: grid.save(name="Second"))
    grow(grid.owner, 8)
    assert queries(lambda: grid.save(name="Third")) == few


def test_a_reply_holds_only_the_rows_that_the_page_lacks(grid):
    known, unknown = grid.add("A", "B")
    reply = grid.send("refresh", known={known["id"]: known["stamp"]})
    assert (reply["order"], reply["rows"]) == ([known["id"], unknown["id"]], [unknown])


def test_a_reader_sees_the_rows_but_changes_none(grid, client_as):
    rows = grid.add("A")
    reader = Grid(client_as("reader"), grid.owner)
    assert reader.send("refresh")["rows"] == rows
    assert reader.send("delete", **rows[0])["status"] == reader.save(name="B")["status"] == 403
    assert grid.names == ["A"]


def test_a_cataloguer_is_told_that_the_record_is_published(client_as):
    grid = Grid(client_as("cataloguer"), ProductionFactory(status="published"))
    assert "is published. Ask an editor" in grid.save(name="A")["error"]
    assert grid.names == []


def test_a_stranger_learns_nothing(grid):
    grid.add("A")
    assert Grid(Client(), grid.owner).send("refresh") == {
        "status": 401,
        "error": "Your log-in has expired. Log in again.",
    }


@pytest.mark.parametrize("body", ["{", "[]", '{"do": "dance"}', '{"do": "save", "known": 1}'])
def test_a_malformed_request_is_refused(grid, body):
    response = grid.client.post(grid.url, body, "application/json")
    assert response.status_code == 422
    assert response.json()["error"] == "This was not understood. Reload the page."
    assert grid.names == []
