"""The staff's other screens, with the demo in them.

The record forms, the desk and the public pages are checked beside their own tests.
"""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.contrib.auth.models import User
from django.urls import reverse

from catalogue.models import Agent, Festival, Production
from didascalia.demo import add_demo
from didascalia.first_account import welcome_path
from exchange.models import Import
from programmes.models import Programme
from records.permissions import Role, give_role
from records.uris import admin_path
from records.writing import write
from tests.factories import AgentFactory

PHONE = {"width": 390, "height": 800}
SHEET = "Title,Name,Role,Date\nThe Tide,Basile Ormon,Directer,31/02/1954"


def faults_of(page):
    violations = Axe().run(page).response["violations"]
    faults = [
        (page.url, found["id"], found["nodes"][0]["html"])
        for found in violations
        if found["impact"] in ("serious", "critical")
    ]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        faults.append((page.url, "wider than the screen"))
    return faults


def faults_at(page, *addresses):
    faults = []
    for address in addresses:
        assert page.goto(address).ok, address
        faults += faults_of(page)
    return faults


@pytest.fixture
def phone(page, editor):
    give_role(editor, Role.ADMINISTRATOR)
    add_demo()
    page.set_viewport_size(PHONE)
    return page


def test_importing_and_exporting(phone):
    faults = faults_at(
        phone,
        reverse("imports:index"),
        reverse("imports:undo", args=[Import.objects.first().pk]),
        reverse("jsonld_staff:export"),
        reverse("desk:start"),
        reverse("desk:pages", args=[Programme.objects.get().pk]),
        reverse("imports:new", args=["sheet"]),
    )
    phone.get_by_label("Or paste here").fill(SHEET)
    for name in ("Continue", "Preview the import", "Confirm the import"):
        with phone.expect_navigation():
            phone.get_by_role("button", name=name).click()
        faults += faults_of(phone)
    assert faults == []


def test_upkeep_and_search(phone):
    write(delete=[AgentFactory()], user=None)
    production = Production.objects.order_by("pk").first()
    pair = Agent.objects.filter(name__endswith="Wołk").values_list("pk", flat=True)
    faults = faults_at(
        phone,
        reverse("admin:catalogue_production_changelist"),
        admin_path(Festival.objects.published().get()),
        reverse("review:history", args=["catalogue.production", production.pk]),
        reverse("review:bin"),
        reverse("review:checks"),
        reverse("review:wording", query={"phrase": "Ferried by"}),
        reverse("review:queue", args=["agent"]),
        reverse("review:compare", args=["agent", *pair]),
        reverse("search:results", query={"q": "heures"}),
        f"/productions/{production.pk}/text",
    )
    assert faults == []


def test_accounts_and_backups(page, editor):
    give_role(editor, Role.ADMINISTRATOR)
    page.set_viewport_size(PHONE)
    faults = faults_at(
        page,
        reverse("admin:auth_user_changelist"),
        reverse("admin:auth_user_add"),
        reverse("admin:auth_user_change", args=[editor.pk]),
        reverse("admin:password_change"),
        reverse("backups:index"),
    )
    User.objects.all().delete()
    assert faults + faults_at(page, reverse("admin:login"), welcome_path()) == []


def test_a_conflict_an_error_and_what_a_reader_sees(page, editor):
    agent = AgentFactory()
    page.set_viewport_size(PHONE)
    page.goto(admin_path(agent))
    agent.name = "Inès Varga"
    write(save=[agent], user=None)
    page.locator("[name=name]").fill("Ilse Varga")
    with page.expect_navigation():
        page.locator(".save-bar [name=_save]").click()
    assert page.locator("#conflict").is_visible()
    faults = faults_of(page)

    give_role(editor, Role.READER)
    empty_list = reverse("admin:catalogue_production_changelist")
    faults += faults_at(page, reverse("admin:index"), empty_list, admin_path(agent))
    assert page.goto(reverse("imports:index")).status == 403
    assert faults + faults_of(page) == []
