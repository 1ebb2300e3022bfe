"""Ask the site for something, see what that changed, and take the change back."""

import io
import json
import re
import zipfile
from collections import Counter, deque
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from html import unescape
from urllib.parse import parse_qs, urldefrag, urljoin, urlsplit

from django.conf import settings
from django.db import connection, transaction
from django.urls import Resolver404, resolve, reverse

from tests.project.crawl.access_table import JsonBody, with_files

PAGE = {"Accept": "text/html,*/*;q=0.8"}
DATA = {"Accept": "application/ld+json"}

_WRITE = re.compile(r'\s*(?:INSERT(?: OR \w+)? INTO|(?<!DO )UPDATE|DELETE FROM) "?(\w+)')
# Sessions and the count of wrong passwords are not the catalogue.
_HOUSEKEEPING = ("django_session", "axes_")
_LINK = re.compile(r'(?:href|src)="([^"]+)"')
_URI = re.compile(re.escape(settings.DIDASCALIA_BASE_URL) + r'(/[^\s"<>\\{]*)')


@dataclass
class CrawledResponse:
    address: str
    status: int
    headers: dict
    body: bytes
    # The tables whose rows differ afterwards.
    changed: set
    # The exception behind a server error.
    error: str = ""

    @property
    def type(self):
        return self.headers.get("Content-Type", "").partition(";")[0]

    @property
    def is_refusal(self):
        target = self.headers.get("Location", "")
        to_log_in = target.startswith(f"{reverse('admin:login')}?next=")
        # A stranger who logs out is sent there by way of the home page.
        to_log_in |= (self.address, target) == (reverse("admin:logout"), reverse("admin:index"))
        return to_log_in or self.status in (401, 403, 404, 405)

    @cached_property
    def text(self):
        """The headers and the body, with a workbook unpacked."""
        parts = [f"{name}: {value}".encode() for name, value in self.headers.items()]
        if self.body.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(io.BytesIO(self.body)) as archive:
                parts += map(archive.read, archive.namelist())
        return b"\n".join([*parts, self.body]).decode(errors="replace")

    def links(self):
        """The addresses on this site that the answer gives."""
        found = [*_URI.findall(self.text), self.headers.get("Location", "")]
        found += _LINK.findall(self.text) if self.type == "text/html" else []
        for link in filter(None, found):
            link = link if "json" in self.type else unescape(link)
            address = urljoin(self.address, link.removeprefix(settings.DIDASCALIA_BASE_URL))
            if re.match(r"/(?!/|static/)", address):
                yield urldefrag(address).url


def ask(client, address, body=None, *, headers=PAGE, follow=False):
    """GET, or POST a body. The database and the client's cookies are left as they were."""
    cookies, written = deepcopy(client.cookies), set()

    def note_writes(execute, sql, *arguments):
        written.update(name for name in _WRITE.findall(sql) if not name.startswith(_HOUSEKEEPING))
        return execute(sql, *arguments)

    client.raise_request_exception = False
    with transaction.atomic():
        with connection.execute_wrapper(note_writes):
            response = _send(client, address, body, headers=headers, follow=follow)
            content = response.getvalue()
        after = _contents(written if response.status_code < 500 else ())
        transaction.set_rollback(True)
    client.cookies = cookies
    changed = {table for table, rows in _contents(after).items() if rows != after[table]}
    error = repr(response.exc_info[1])[:200] if response.exc_info else ""
    client.exc_info = None
    return CrawledResponse(
        address, response.status_code, dict(response.headers), content, changed, error
    )


def crawl(client, addresses, *, most_alike, wanted):
    """Ask for these addresses and for those that the answers give, as a page and as data.

    `most_alike(route)` bounds the links that are followed to one route with the same parameters.
    """
    waiting, seen, alike = deque(dict.fromkeys(addresses)), set(addresses), Counter()
    while waiting:
        answers = [ask(client, address := waiting.popleft())]
        if answers[0].type == "text/html" and "Accept," in answers[0].headers.get("Vary", ""):
            answers.append(ask(client, address, headers=DATA))
        for answer in answers:
            yield answer
            for link in filter(wanted, answer.links()):
                kind = None if link in seen else _kind_of(link)
                if kind and alike[kind] < most_alike(kind[0]):
                    alike[kind] += 1
                    seen.add(link)
                    waiting.append(link)


def is_public(address):
    return not address.startswith("/admin/")


def _kind_of(address):
    parts = urlsplit(address)
    try:
        match = resolve(parts.path)
    except Resolver404:
        return None
    words = sorted(
        str(value) for value in match.kwargs.values() if not re.search(r"\d", str(value))
    )
    parameters = sorted(parse_qs(parts.query))
    return (match.view_name, *words, *parameters) if len(parameters) < 3 else None


def _send(client, address, body, **options):
    if body is None:
        return client.get(address, **options)
    if isinstance(body, JsonBody):
        return client.post(address, json.dumps(body), "application/json", **options)
    return client.post(address, with_files(body), **options)


def _contents(tables):
    contents = {}
    with connection.cursor() as cursor:
        for table in tables:
            cursor.execute(f'SELECT * FROM "{table}"')
            contents[table] = sorted(map(repr, cursor.fetchall()))
    return contents
