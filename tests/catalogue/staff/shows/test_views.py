import datetime
import re

import pytest
from django import forms
from django.test import Client

from catalogue.casting import cast_of_show
from catalogue.models import Agent, Show, ShowSet
from catalogue.staff.shows.forms import ShowForm
from records.identity import new_id
from records.snapshots import snapshot
from records.writing import write
from tests.factories import (
    CreditFactory,
    PageFactory,
    PlaceFactory,
    ProductionFactory,
    ShowFactory,
    relator,
)

LINE = "5–7 August 1988 except 6, 7.30pm"
TICKED = ["1988-08-05 19:30", "1988-08-07 19:30"]


@pytest.fixture
def production(db):
    return ProductionFactory()


@pytest.fixture
def show(production):
    return ShowFactory(production=production, time=datetime.time(22))


@pytest.fixture
def post(editor_client, production):
    def send(path, prefix="", extra=(), client=editor_client, **fields):
        data = {f"{prefix}-{name}": value for name, value in fields.items()} | dict(extra)
        url = f"/admin/shows/{production.pk}/{path}/"
        response = client.post(url, data, headers={"Accept": "application/json"})
        is_json = "json" in response["Content-Type"]
        return {"status": response.status_code, **(response.json() if is_json else {})}

    return send


def confirm(post, ticked=TICKED, line=LINE, record_version=1, **fields):
    extra = {"confirm": 1, "ticked": ticked, "record_version": record_version}
    return post("line", "show-line", extra, line=line, **fields)


def save_show(post, show, **fields):
    typed = {"version": 1, "date": "9 July 1988", "time": "22:00", **fields}
    return post(f"{show.pk}/save", "show", **typed)


def change(post, show, **fields):
    return post(f"{show.pk}/changes", "cast-change", **{"id": new_id(), **fields})


def test_a_line_is_listed_with_weekdays_before_anything_is_stored(post, production):
    html = post("line", "show-line", line=LINE)["regions"]["line"]
    assert "Fri</span> 5 August 1988 <b>19:30</b>" in html
    assert "Sun</span> 7 August 1988 <b>19:30</b>" in html
    assert not production.shows.exists()


def test_confirming_keeps_wording_and_source_and_fills_the_run_once(post, production):
    page = PageFactory()
    replies = [confirm(post, source_page=page.pk) for _repeat in range(2)]

    shows = production.shows.all()
    assert list(map(str, shows)) == TICKED
    assert {(one.printed_date, one.source, one.source_page) for one in shows} == {
        (LINE, page.programme, page)
    }
    caught_up = {"version": 2, "fields": {"start": "5 August 1988", "end": "7 August 1988"}}
    assert [reply["record"] for reply in replies] == [caught_up, caught_up]


def test_an_open_form_that_missed_another_change_is_left_to_conflict(post, production, editor):
    production.title = "Renamed elsewhere"
    write(save=[production], user=editor)
    assert "record" not in confirm(post)
    assert production.shows.count() == 2


def test_only_ticked_shows_are_added_to_the_chosen_set(post, production):
    previews = ShowSet.objects.create(production=production, name="Previews")
    assert "No show is ticked" in confirm(post, ticked=[])["error"]
    confirm(post, ticked=[TICKED[1], "2000-01-01"], set=previews.pk)
    assert list(map(str, previews.shows.all())) == [TICKED[1]]


def test_a_line_that_is_not_understood_can_be_kept_as_printed(post, production):
    reply = post("line", "show-line", line="Easter week")
    assert reply["status"] == 422
    assert 'value="Easter week"' in reply["regions"]["line"]
    confirm(post, line="Easter week", ticked=["Easter week"])
    assert list(production.shows.values_list("date", "printed_date")) == [("", "Easter week")]


def test_one_show_gets_its_own_time_venue_set_duration_and_note(post, production, show):
    late = ShowSet.objects.create(production=production, name="Late")
    typed = {"time": "24 h", "place_text": "The Barn", "duration": "2h15", "set": late.pk}
    reply = save_show(post, show, **typed, cancelled="on", note="Rain <b>")

    show.refresh_from_db()
    assert (str(show), show.place.name, show.set) == ("1988-07-09 24:00", "The Barn", late)
    assert (show.duration_minutes, show.printed_duration, show.cancelled) == (135, "2h15", True)
    assert "The Barn · 2h15 · Rain &lt;b&gt;" in reply["regions"]["list"]


def test_a_time_that_is_not_understood_is_shown_again_with_the_reason(post, show):
    html = save_show(post, show, time="teatime", note="Typed")["regions"]["show"]
    assert all(words in html for words in ('value="teatime"', "errorlist", "Typed"))
    show.refresh_from_db()
    assert show.version == 1


def test_an_edit_keeps_every_field_that_was_not_retyped(post, production):
    page = PageFactory()
    show = ShowFactory(
        production=production,
        date="1988-07-09?",
        printed_date=" le 9 (?) ",
        time=datetime.time(0, 30, 15),
        after_midnight=True,
        place=PlaceFactory(),
        duration_minutes=95,
        printed_duration="about an hour and a half",
        cancelled=True,
        note="Rain",
        source=page.programme,
        source_page=page,
    )
    before = snapshot(show)
    assert all(before.values()), "Give this show a value in each of its fields."
    shown = {field.name: forms.BoundField.value(field) for field in ShowForm(show)}

    assert post(f"{show.pk}/save", "show", **shown | {"note": "Hail"})["stored"]

    show.refresh_from_db()
    assert snapshot(show) == before | {"note": "Hail"}


def test_the_editor_draws_each_field_of_a_show_that_is_not_excluded(editor_client, show):
    reply = editor_client.get(f"/admin/shows/{show.production_id}/{show.pk}/").json()
    editable = {field.name for field in Show._meta.fields if field.editable}
    drawn = set(re.findall(r'name="show-(\w+)"', reply["regions"]["show"]))
    assert editable - drawn == set(ShowForm.Meta.exclude)


def test_a_show_with_no_date_is_shown_again_with_the_reason(post, show):
    html = save_show(post, show, date="", note="Typed")["regions"]["show"]
    assert all(words in html for words in ("or the date as it is printed", "Typed"))


def test_a_conflict_names_the_sets_and_the_ticks_that_differ(post, production, show):
    late = ShowSet.objects.create(production=production, name="Late")
    save_show(post, show, set=late.pk, cancelled="on")
    html = save_show(post, show, set=show.set_id)["regions"]["show"]
    assert "<td>Set of shows</td><td>Late</td><td>Main set</td>" in html
    assert "<td>Cancelled</td><td>yes</td><td>no</td>" in html


def test_a_show_saved_over_a_newer_one_shows_both(post, show):
    assert [save_show(post, show, note="Rain")["status"] for _repeat in range(2)] == [200, 200]
    reply = save_show(post, show, note="Strike")

    assert reply["status"] == 409
    assert "<td>Public note</td><td>Rain</td><td>Strike</td>" in reply["regions"]["show"]
    assert 'name="show-version" value="2"' in reply["regions"]["show"]
    show.refresh_from_db()
    assert show.note == "Rain"


def test_cast_changes_give_that_shows_cast_and_are_made_once(post, production, show):
    nurse = CreditFactory(production=production, role=relator("act"), character="Nurse")
    guard = CreditFactory(production=production)
    for typed in (
        {"change": "replaces", "replaces": nurse.pk, "agent": "new:person:Ilse Varga"},
        {"change": "absent", "replaces": guard.pk},
        {"change": "joins", "agent_text": "Tom Reed", "role": relator("sng").pk},
    ):
        sent = {"id": new_id(), **typed}
        html = [change(post, show, **sent) for _repeat in range(2)][-1]["regions"]["list"]

    cast = cast_of_show(production.credits.billed(), show.cast_changes.all())
    assert [(one.agent.name, one.role.code, one.character) for one in cast] == [
        ("Ilse Varga", "act", "Nurse"),
        ("Tom Reed", "sng", ""),
    ]
    assert f"Ilse Varga (Nurse) replaces {nurse.agent}" in html
    assert Agent.objects.count() == 4


def test_a_replacement_needs_this_bills_credit_and_another_person(post, production, show):
    billed = CreditFactory(production=production)
    html = change(post, show, change="replaces")["regions"]["changes"]
    assert "Choose the credit on the bill." in html
    assert "Give the name of the person or group." in html
    assert change(post, show, change="absent", replaces=CreditFactory().pk)["status"] == 422
    reply = change(post, show, change="replaces", replaces=billed.pk, agent=billed.agent_id)
    assert "is billed in that part already" in reply["error"]
    assert not show.cast_changes.exists()


def test_a_show_or_a_change_is_deleted_and_brought_back(post, production, show):
    guest = CreditFactory(production=production, show=show, change="joins")
    assert "Sat 9 July 1988, 22:00" in post(f"{show.pk}/delete")["regions"]["deleted"]
    assert (production.shows.count(), production.credits.count()) == (0, 0)
    assert "deleted meanwhile" in save_show(post, show)["error"]
    post(f"{show.pk}/restore")
    assert list(show.cast_changes.all()) == [guest]

    html = post(f"{show.pk}/changes/{guest.pk}/delete")["regions"]["changes"]
    assert f"<del>{guest.agent}</del>" in html
    post(f"{show.pk}/changes/{guest.pk}/restore")
    assert list(show.cast_changes.all()) == [guest]


def test_readers_and_strangers_change_nothing(post, production, show, client_as):
    reader = client_as("reader")
    assert post(f"{show.pk}/delete", client=reader)["status"] == 403
    assert post(f"{show.pk}/delete", client=Client())["status"] == 401
    html = reader.get(f"/admin/shows/{production.pk}/").json()["regions"]["list"]
    assert "9 July 1988" in html
    assert "<button" not in html
