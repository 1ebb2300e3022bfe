import pytest
from django.template.loader import render_to_string
from django.test import Client

from didascalia.errors import server_error
from records.uris import admin_path
from tests import factories
from tests.catalogue.staff.admin.helpers import Form, texts

TASKS = "//*[@class='tasks']//strong"


def test_the_home_page_offers_each_role_its_tasks(client_as):
    assert texts(client_as("cataloguer").get("/admin/"), TASKS)[0] == "New production"
    assert "New production" not in texts(client_as("reader").get("/admin/"), TASKS)


def test_a_reader_is_not_asked_to_write(client_as):
    reader = client_as("reader")

    empty_list = reader.get("/admin/catalogue/production/")
    form = reader.get(admin_path(factories.ProductionFactory()))

    assert texts(reader.get("/admin/"), "//section/h2") == ["Browse the catalogue"]
    assert texts(empty_list, "//*[@class='empty']//a") == ["Go to the home page"]
    assert texts(form, "//*[@id='form-notices']/p") == [
        "Your role lets you read this record, but not change it."
    ]
    assert "Ctrl+S saves" not in form.text


def test_recent_work_is_one_s_own_newest_first_without_what_was_made_on_the_way(client_as):
    mine, theirs = client_as("cataloguer"), client_as("editor")
    Form(mine, "/admin/catalogue/production/add/").save(title="Salt", festival="Tidewater")
    Form(theirs, "/admin/catalogue/place/add/").save(name="Quay")
    Form(mine, factories.AgentFactory()).save(name="Inès Varga")

    recent = texts(mine.get("/admin/"), "//section[h2='My recent work']//a")

    assert recent == ["Inès Varga", "Salt"]


@pytest.mark.parametrize(
    ("query", "reading"),
    [
        ({"reader": "date", "text": "9 juillet 1988"}, "9 July 1988"),
        ({"reader": "duration", "text": "5h avec 2 entractes"}, "5 h with 2 intervals"),
        ({"reader": "price", "text": "200 F", "start": "juillet 1951"}, "200 old francs"),
    ],
)
def test_the_form_is_told_how_its_typing_is_understood(editor_client, query, reading):
    assert editor_client.get("/admin/read/", query).json() == {
        "reading": f"Understood as: {reading}"
    }


def test_a_date_that_cannot_be_read_is_explained_while_it_is_typed(editor_client):
    reply = editor_client.get("/admin/read/", {"reader": "date", "text": "03/04/1925"}).json()

    assert "3 April or 4 March" in reply["error"]


def test_errors_have_their_own_pages(client_as):
    reader = client_as("reader")
    responses = [
        reader.get("/admin/catalogue/production/add/"),
        reader.get("/admin/catalogue/production/nothing/change/"),
        Client(enforce_csrf_checks=True).post("/admin/login/"),
    ]

    assert [(response.status_code, *texts(response, "//h1")) for response in responses] == [
        (403, "Your role does not allow this"),
        (404, "There is nothing at this address"),
        (403, "This form has expired"),
    ]


@pytest.mark.parametrize("template", ["400.html", "410.html", "500.html"])
def test_error_pages_need_neither_a_request_nor_the_database(template):
    assert "Go to the home page" in render_to_string(template)


def test_a_fault_is_told_in_the_archive_s_name_without_the_database(rf, settings):
    settings.DIDASCALIA_ARCHIVE_NAME = "Harbour Archive"

    response = server_error(rf.get("/"))

    assert response.status_code == 500
    assert texts(response, "//*[@class='site-name'] | //h1") == [
        "Harbour Archive",
        "Something went wrong on the server",
    ]


def test_the_log_in_page_points_to_the_printed_link_until_there_is_an_account(client, db):
    assert "follow the link" in client.get("/admin/login/").text
    factories.staff("editor")
    assert texts(client.get("/admin/login/"), "//label") == ["Username:", "Password:"]
