"""No route of access.txt answers a damaged address or form with a server error."""

from itertools import cycle, islice
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import pytest
from django.http import QueryDict

from tests.project.crawl.access_table import JsonBody
from tests.project.crawl.client import ask

pytestmark = pytest.mark.django_db

UNKNOWN_ID = "z" * 16
BAD_TEXTS = ["a\x00b", "9" * 5000, "9" * 30, "²", UNKNOWN_ID]
BAD_DATA = ["a\x00b", "9" * 5000, UNKNOWN_ID, "\ud800", 10**30, None, ["a\x00b"], {"a": []}]
# A form with more fields than this has them spoilt in groups.
FEW_FIELDS = 8
BOOKKEEPING = ("TOTAL_FORMS", "INITIAL_FORMS", "version", "id")


@pytest.fixture
def administrator(sample):
    return sample.client("administrator")


@pytest.fixture
def lines(sample):
    return sample.lines()


@pytest.fixture
def names_read(monkeypatch):
    """The names that are looked for in query strings and forms, so that a new one is tried too."""
    names = set()

    def noting(method):
        return lambda self, key, *more, **options: (
            names.add(key) or method(self, key, *more, **options)
        )

    for method in ("__getitem__", "__contains__", "getlist"):
        monkeypatch.setattr(QueryDict, method, noting(getattr(QueryDict, method)))
    return names


def errors(client, requests):
    """One failing request for each route and error."""
    found, statuses = {}, set()
    for line, address, body, spoilt in requests:
        answer = ask(client, address, body)
        statuses.add(answer.status)
        if answer.status >= 500:
            found.setdefault(f"{line.route} {answer.error[:90]}", ascii(spoilt)[:70])
    assert statuses >= {200, 302}, "the requests did not reach the views"
    return found


def with_bad_values(lines):
    """The lines that are repeated for each kind of record share the bad values between them."""
    shares = cycle(BAD_TEXTS)
    for line in lines:
        yield line, [next(shares)] if line.kind else BAD_TEXTS


def test_damaged_paths(sample, administrator, lines):
    def requests():
        for line, values in with_bad_values({line.match.route: line for line in lines}.values()):
            body = sample.body(line) if line.get == "-" else None
            for part in filter(None, map(str, line.match.kwargs.values())):
                for value in values:
                    address = line.address.replace(part, quote(value), 1)
                    yield line, address, body, (part, value)

    assert errors(administrator, requests()) == {}


def test_damaged_query_strings(administrator, lines, names_read):
    def requests():
        readable = {line.match.route: line for line in reversed(lines) if line.get != "-"}
        for line, values in with_bad_values(readable.values()):
            path, query = urlsplit(line.address).path, dict(parse_qsl(urlsplit(line.address).query))
            names_read.clear()
            offered = [urlsplit(link) for link in ask(administrator, line.address).links()]
            names = {name for to in offered if to.path == path for name, _ in parse_qsl(to.query)}
            for group in grouped(names | names_read | query.keys()):
                for value in values:
                    spoilt = dict.fromkeys(group, value)
                    yield line, f"{path}?{urlencode(query | spoilt)}", None, (value[:9], group)

    assert errors(administrator, requests()) == {}


def test_damaged_forms_and_data(sample, administrator, lines, names_read):
    """A POST is slow, so the fields take the bad values in turn: one each, or two in JSON."""
    texts, data = cycle(BAD_TEXTS), cycle(BAD_DATA)

    def requests():
        for line in (line for line in lines if line.sent and line.kind in ("", "production")):
            body = sample.body(line)
            names_read.clear()
            ask(administrator, line.address, body)
            is_data = isinstance(body, JsonBody)
            for group in grouped(body.keys() | (set() if is_data else names_read)):
                for value in islice(data, 2) if is_data else islice(texts, 1):
                    spoilt = type(body)(body | dict.fromkeys(group, value))
                    yield line, line.address, spoilt, (str(value)[:9], group)

    assert errors(administrator, requests()) == {}


def test_a_null_character_reaches_no_stored_options(sample, administrator):
    """PostgreSQL takes none in JSON."""
    names, null = sample.names, "a\x00b"
    confirming = {"confirm": "yes", "fingerprint": null}
    answers = [
        ask(administrator, f"/admin/imports/{names['pending_import']}/", confirming),
        ask(administrator, "/admin/imports/new/sheet/?festival=a%00b", {"file": "@cast.csv"}),
        ask(administrator, f"/admin/desk/{names['programme']}/scans/", JsonBody(language=null)),
    ]
    assert [(answer.status, answer.error) for answer in answers] == [
        (302, ""),
        (302, ""),
        (422, ""),
    ]
    assert [bool(answer.changed) for answer in answers] == [True, True, False]


def test_the_names_that_a_view_reads_are_found(administrator, names_read):
    ask(administrator, "/admin/review/bin/")
    assert names_read >= {"q", "page"}


def test_a_server_error_is_noticed(administrator, settings):
    settings.TEMPLATES = []
    assert "TemplateDoesNotExist" in ask(administrator, "/admin/review/bin/").error


def grouped(names):
    names = sorted(names - {"csrfmiddlewaretoken"})
    if len(names) <= FEW_FIELDS:
        return [[name] for name in names]
    groups = {}
    for name in names:
        last = name.rpartition("-")[2]
        groups.setdefault(last if last in BOOKKEEPING else last.startswith("_"), []).append(name)
    return groups.values()
