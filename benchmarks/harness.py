"""What every benchmark needs: a catalogue of its own, and a way to time things."""

import os
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import ModuleType

import django


@contextmanager
def scratch_catalogue() -> Iterator[None]:
    """Set Django up on a new, migrated catalogue that is removed afterwards.

    It is on SQLite, or in a database of its own on the server that DATABASE_URL names.
    Import models only inside the block.
    """
    with tempfile.TemporaryDirectory(prefix="didascalia-benchmark-") as home:
        os.environ["DIDASCALIA_HOME"] = home
        os.environ["DJANGO_SETTINGS_MODULE"] = "didascalia.settings"
        django.setup()
        from django.conf import settings
        from django.db import connection

        settings.ALLOWED_HOSTS.append("testserver")
        original = connection.settings_dict["NAME"]
        scratch = f"{home}/scratch.db" if connection.vendor == "sqlite" else f"bench_{os.getpid()}"
        connection.settings_dict["TEST"]["NAME"] = scratch
        connection.creation.create_test_db(verbosity=0, autoclobber=True)
        try:
            yield
        finally:
            connection.creation.destroy_test_db(original, verbosity=0)


def seconds(action: Callable[[], object], *, runs: int = 1) -> float:
    """The median time on the clock."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def visitors() -> dict:
    """A test client for a visitor, an editor and a superuser."""
    from django.contrib.auth.models import Group, User
    from django.test import Client

    editor = User.objects.create_user("editor", is_staff=True)
    editor.groups.add(Group.objects.get(name="editor"))
    clients = {"visitor": Client()}
    for user in (editor, User.objects.create_superuser("root")):
        clients[user.username] = Client()
        clients[user.username].force_login(user, "django.contrib.auth.backends.ModelBackend")
    return clients


def beside_the_product(stock_admin):
    """A block within which another admin site, the baseline, answers under /stock/."""
    from django.test import override_settings
    from django.urls import path

    from didascalia.urls import urlpatterns

    module = ModuleType("urls")
    module.urlpatterns = [path("stock/", stock_admin.urls), *urlpatterns]
    return override_settings(ROOT_URLCONF=module)
