import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from didascalia.first_account import welcome_path
from records.permissions import Right, can, role_of
from tests.factories import PASSWORD, staff

pytestmark = pytest.mark.django_db

NEW = {"username": "odile", "password1": "seven low tides", "password2": "seven low tides"}


def log_in(client, password, username="cataloguer"):
    response = client.post(reverse("admin:login"), {"username": username, "password": password})
    return response, "_auth_user_id" in client.session


def test_the_link_makes_one_administrator_and_then_no_more(client):
    link = welcome_path()
    assert client.post(link, NEW).url == reverse("admin:index")
    assert can(User.objects.get(), Right.ADMINISTER)
    assert "no longer works" in client.post(link, NEW | {"username": "other"}).text
    assert (User.objects.count(), welcome_path()) == (1, None)


def test_a_guessed_link_or_a_weak_password_makes_no_account(client):
    assert "no longer works" in client.post(welcome_path()[:-3], NEW).text
    page = client.post(welcome_path(), NEW | {"password1": "odile", "password2": "odile"}).text
    assert "too short" in page
    assert 'value="odile"' in page
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("role", "rights"),
    [
        ("reader", "READ"),
        ("cataloguer", "READ EDIT"),
        ("editor", "READ EDIT PUBLISH MERGE EDIT_VOCABULARY"),
        ("administrator", "READ EDIT PUBLISH MERGE EDIT_VOCABULARY ADMINISTER"),
    ],
)
def test_an_administrator_adds_an_account_with_a_role(client_as, role, rights):
    client_as("administrator").post(reverse("admin:auth_user_add"), NEW | {"role": role})
    user = User.objects.get(username="odile")
    assert [right.name for right in Right if can(user, right)] == rights.split()


def test_the_only_administrator_keeps_that_role(client_as):
    client = client_as("administrator")
    address = reverse("admin:auth_user_change", args=[client.user.pk])
    values = {"username": "administrator", "role": "reader", "is_active": "on"}
    assert "the only administrator" in client.post(address, values).text
    staff("administrator", "second")
    client.post(address, values)
    assert role_of(User.objects.get(pk=client.user.pk)) == "reader"


def test_guessing_locks_an_account_until_its_password_is_reset(client, client_as):
    user = staff("cataloguer")
    for _ in range(5):
        log_in(client, "a guess")
    response, entered = log_in(client, PASSWORD)
    assert (response.status_code, entered) == (429, False)
    address = reverse("admin:auth_user_password_change", args=[user.pk])
    client_as("administrator").post(address, NEW | {"usable_password": "true"})
    assert log_in(client, NEW["password1"])[1]


def test_a_password_is_reset_from_the_command_line(client, run, monkeypatch):
    staff("cataloguer")
    monkeypatch.setattr("getpass.getpass", lambda prompt: "seven low tides")
    run("changepassword", "cataloguer")
    assert log_in(client, "seven low tides")[1]


def test_pages_allow_no_inline_script(client):
    policy = client.get(reverse("admin:login"))["Content-Security-Policy"]
    assert "script-src 'self'" in policy.split("; ")
