"""The lines of access.txt, and the routes that they must cover."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from string import Template
from urllib.parse import parse_qsl, urlsplit

from django.apps import apps
from django.urls import URLResolver, get_resolver, resolve

from records.models import Record
from tests.catalogue.staff.admin.helpers import Form
from tests.catalogue.tei.helpers import play
from tests.programmes.files import image, upload

ROLES = ("anyone", "reader", "cataloguer", "editor", "administrator")
RECORD_KINDS = [model for model in apps.get_models() if issubclass(model, Record)]
FILES = {
    "scan.png": image(),
    "cast.csv": b"production,name\nEbb,Tom Reed\n",
    "play.xml": play(),
    "agent.json": b'{"type": "Person", "_label": "Tom Reed"}',
}


@dataclass(frozen=True)
class AccessRule:
    route: str
    get: str
    post: str
    address: str
    sent: str = ""
    # The kind of record that has taken the place of a "*".
    kind: str = ""

    @property
    def stores(self):
        return self.post.endswith("!")

    @property
    def match(self):
        return resolve(urlsplit(self.address).path)

    def allows(self, role, method):
        least = self.get if method == "GET" else self.post.removesuffix("!")
        return least != "-" and ROLES.index(role) >= ROLES.index(least)

    def filled(self, names):
        address, sent = (Template(text).substitute(names) for text in (self.address, self.sent))
        return replace(self, address=address, sent=sent)

    def body(self, log_in):
        """What the POST sends. `log_in()` gives a client that may open the page's form."""
        if self.sent.startswith("{"):
            return JsonBody(json.loads(self.sent))
        opened = Form(log_in(), self.address).values if self.sent.startswith("FORM") else {}
        return opened | dict(parse_qsl(self.sent))


class JsonBody(dict):
    """A body that is sent as JSON, not as a form."""


def with_files(body):
    return {
        name: upload(value[1:], FILES[value[1:]]) if value[1:] in FILES else value
        for name, value in body.items()
    }


def lines():
    """The table, with a line for each kind of record in the place of one with a "*"."""
    text = (Path(__file__).parents[1] / "access.txt").read_text(encoding="utf-8")
    rows = [AccessRule(*row.split(maxsplit=4)) for row in text.splitlines() if row[:1] not in "#"]
    return [each for line in rows for each in _expanded(line)]


def _expanded(line):
    if "*" not in line.address:
        return [line]
    return [_for_kind(line, kind._meta.app_label, kind._meta.model_name) for kind in RECORD_KINDS]


def _for_kind(line, app, kind):
    own = ("record", "digest", "published_record", "published_digest")
    names = {name: f"${name}_{kind}" for name in own}
    return replace(
        line,
        kind=kind,
        route=line.route.replace("*", f"{app}_{kind}"),
        address=Template(line.address.replace("*", f"{app}/{kind}")).safe_substitute(names),
        sent=Template(line.sent).safe_substitute(names),
    )


def name_of(match):
    return ":".join([*match.namespaces, match.url_name or "(unnamed)"])


def patterns(resolver=None, stem=""):
    """Every URL pattern of the site, spelt as `ResolverMatch.route` is."""
    for entry in (resolver or get_resolver()).url_patterns:
        route = stem + str(entry.pattern).removeprefix("^") if stem else str(entry.pattern)
        yield from patterns(entry, route) if isinstance(entry, URLResolver) else [route]
