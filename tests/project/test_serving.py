import socket
import sqlite3
from contextlib import closing
from urllib.request import ProxyHandler, build_opener

fetch = build_opener(ProxyHandler({})).open


def test_a_first_start_prints_a_link_and_serves_its_files_with_debugging_off(install):
    fresh = install()
    with fresh.serving() as server:
        assert server.address.startswith("http://127.0.0.1:")
        assert "Create the account" in fetch(server.read_address("/welcome/")).read().decode()
        theme = fetch(f"{server.address}/static/didascalia/site/theme.css")
        assert "--accent" in theme.read().decode()
        assert server.log() == ""
    state = "from django.conf import settings; from vocab.models import Term\n"
    state += "print(settings.DEBUG, Term.objects.relators().get(code='drt'))"
    assert fresh.python(state) == "False director"


def test_a_port_in_use_is_refused_with_the_remedy(install):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _out, errors = install().attempt("serve", "--port", taken.getsockname()[1])
    assert (status, "Traceback" in errors) == (1, False)
    assert "choose another with --host or --port" in errors


def test_a_command_before_the_first_migration_says_what_to_run(install):
    status, _out, errors = install().attempt("publish", "--all")
    assert status == 1
    assert errors.endswith("Run “didascalia migrate” first.\n")


def test_an_upgrade_keeps_a_snapshot_and_a_newer_database_is_refused(install):
    old = install(sqlite=True)
    old.run("migrate", "records")
    assert not (old.home / "snapshots").exists()
    old.run("migrate")
    (snapshot,) = (old.home / "snapshots").iterdir()
    with closing(sqlite3.connect(snapshot)) as before:
        apps = {app for (app,) in before.execute("SELECT app FROM django_migrations")}
    assert ("records" in apps, "catalogue" in apps) == (True, False)

    with closing(sqlite3.connect(old.home / "catalogue.db")) as database, database:
        database.execute(
            "INSERT INTO django_migrations (app, name, applied) "
            "VALUES ('catalogue', '9999_future', '2099-01-01')"
        )
    status, _out, errors = old.attempt("serve", "--port", "0")
    assert status == 1
    assert "from a newer release (it has catalogue.9999_future)" in errors
