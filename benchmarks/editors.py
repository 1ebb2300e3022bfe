"""Editors type into the cast grid of real servers, on loopback, while a large sheet is imported.

    python -m benchmarks.editors [--editors 8] [--seconds 60] [--rows 20000] [--servers 1]

Every edit that a server acknowledged must then be stored, and no server may have failed.
"""

import argparse
import itertools
import json
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from http.cookiejar import CookieJar
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from benchmarks.installation import Installation, installation
from benchmarks.sheet_import import invent_sheet
from records.identity import new_id

PASSWORD = "only for this run"
PAUSE = 0.25
SET_UP = """
from django.contrib.auth.models import User
from catalogue.producing import create_production
from records.permissions import Role, give_role
for number in range({editors}):
    user = User.objects.create_user(f"editor{{number}}", password="{password}")
    give_role(user, Role.CATALOGUER)
    print(create_production(title=f"Typed by editor {{number}}", user=user).pk)
"""
STORED = """
import json
typed = Credit.objects.filter(production__title__startswith="Typed by")
print(json.dumps([dict(typed.values_list("pk", "character")), Credit.objects.count() - len(typed)]))
"""


@dataclass
class EditorReport:
    acknowledged: dict[str, str] = field(default_factory=dict)
    waits: list[float] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    imported: int = 0


class Editor:
    """Logs in once, then sends each request to the next server, as a proxy would."""

    def __init__(self, number: int, production: str, addresses: list[str], outcome: EditorReport):
        self.number, self.production, self.outcome = number, production, outcome
        self.addresses = itertools.cycle(addresses)
        self.cookies = CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))
        self._send("/admin/login/", None, {})
        form = urlencode({"username": f"editor{number}", "password": PASSWORD})
        self._send("/admin/login/", form.encode(), {})

    def type_until(self, end: float) -> None:
        """Add a row, correct it, and check that a save over the older version is caught."""
        for line in itertools.count():
            if time.monotonic() > end:
                return
            row = {"do": "save", "id": new_id(), "name": f"Typist {self.number} Player {line}"}
            try:
                stamp = self._save(row | {"character": "first"})
                self._save(row | {"character": "corrected", "stamp": stamp})
            except HTTPError as error:
                self.outcome.faults.append(f"{error.code} {error.read()[:200]!r}")
                continue
            try:
                self._save(row | {"character": "from an old tab", "stamp": stamp})
                self.outcome.faults.append("a save over a newer version was accepted")
            except HTTPError as error:
                if error.code != 409:
                    self.outcome.faults.append(f"{error.code} {error.read()[:200]!r}")

    def _save(self, row: dict[str, Any]) -> str:
        time.sleep(PAUSE)
        start = time.monotonic()
        path = f"/admin/grid/production/{self.production}/"
        headers = {"Content-Type": "application/json", "Accept": "application/json"}
        reply = json.loads(self._send(path, json.dumps(row).encode(), headers))
        self.outcome.waits.append(time.monotonic() - start)
        self.outcome.acknowledged[row["id"]] = row["character"]
        return next(stored["stamp"] for stored in reply["rows"] if stored["id"] == row["id"])

    def _send(self, path: str, body: bytes | None, headers: dict[str, str]) -> bytes:
        token = next((cookie.value for cookie in self.cookies if cookie.name == "csrftoken"), "")
        request = Request(next(self.addresses) + path, body, headers | {"X-CSRFToken": token})
        with self.opener.open(request, timeout=120) as response:
            return response.read()


def work(
    catalogue: Installation, *, editors: int, seconds: int, rows: int, servers: int
) -> EditorReport:
    outcome = EditorReport()
    sheet = catalogue.home / "cast.csv"
    invent_sheet(sheet, rows)
    with ExitStack() as stack:
        running = [stack.enter_context(catalogue.serving()) for _ in range(servers)]
        addresses = [server.address for server in running]
        productions = catalogue.python(SET_UP.format(editors=editors, password=PASSWORD)).split()
        team = [Editor(*each, addresses, outcome) for each in enumerate(productions)]
        end = time.monotonic() + seconds
        with ThreadPoolExecutor(editors) as pool:
            typing = [pool.submit(editor.type_until, end) for editor in team]
            catalogue.run("import_sheet", sheet)
            for each in typing:
                each.result()
        outcome.faults += filter(None, (server.log() for server in running))
    stored, outcome.imported = json.loads(catalogue.python(STORED))
    for pk, character in outcome.acknowledged.items():
        if stored.get(pk) != character:
            outcome.faults.append(f"lost: {pk} is {stored.get(pk)!r}, not {character!r}")
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in {"editors": 8, "seconds": 60, "rows": 20_000, "servers": 1}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    with installation() as catalogue:
        outcome = work(catalogue, **vars(parser.parse_args()))
    print(f"{len(outcome.waits)} edits acknowledged while {outcome.imported} credits were imported")
    print(
        f"wait: median {statistics.median(outcome.waits):.3f} s, longest {max(outcome.waits):.1f} s"
    )
    print(f"{len(outcome.faults)} edits lost or server errors", *outcome.faults[:10], sep="\n")
    return bool(outcome.faults)


if __name__ == "__main__":
    sys.exit(main())
