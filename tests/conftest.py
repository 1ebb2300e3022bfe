import os
from pathlib import Path

import pytest
from django.contrib.auth.models import Group
from django.core.cache import cache
from django.core.management import call_command
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck, settings

from didascalia.upgrading import set_up_catalogue
from scripts.build_hook import compile_translations
from tests.factories import staff

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


def pytest_configure(config):
    """Test the translations as they are now, not as they were at installation."""
    if not hasattr(config, "workerinput"):
        compile_translations(ROOT)


def pytest_collection_modifyitems(items):
    for item in items:
        for fixture, marker in (("reference", "reference"), ("chromium", "browser")):
            if fixture in item.fixturenames:
                item.add_marker(marker)


def missing(reason):
    """Skip a test that needs a program that is not installed. In CI, which installs them, fail."""
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


@pytest.fixture(scope="session")
def reference():
    """The folder of specifications, real samples and checkers."""
    folder = (ROOT / os.environ.get("DIDASCALIA_REFERENCE_DATA", "../shared")).resolve()
    if not (folder / "reference").is_dir():
        pytest.skip(f"No reference data in {folder}. See docs/developer/testing.md.")
    return folder


@pytest.fixture(autouse=True)
def _fresh_catalogue(request):
    """Start each test in English with no cache, and refill what a committing test has emptied."""
    translation.activate("en")
    cache.clear()
    marker = request.node.get_closest_marker("django_db")
    committing = {"transactional_db", "live_server"} & set(request.fixturenames)
    if committing or (marker and marker.kwargs.get("transaction")):
        request.getfixturevalue("transactional_db")
        set_up_catalogue()
    elif marker or "db" in request.fixturenames:
        request.getfixturevalue("db")
        if not Group.objects.exists():
            set_up_catalogue()


@pytest.fixture
def editor(db):
    return staff("editor")


@pytest.fixture
def client_as(db):
    """Make a client that is logged in with a role."""

    def log_in(role, username=None):
        client = Client()
        client.user = staff(role, username)
        client.force_login(client.user, "django.contrib.auth.backends.ModelBackend")
        return client

    return log_in


@pytest.fixture
def editor_client(client, editor):
    client.force_login(editor, "django.contrib.auth.backends.ModelBackend")
    return client


@pytest.fixture
def run(db, capfdbinary):
    """Call a command as the shell would; return its standard output and error as text."""

    def call(*arguments):
        capfdbinary.readouterr()
        call_command(*map(str, arguments))
        out, err = capfdbinary.readouterr()
        return out.decode(), err.decode()

    return call
