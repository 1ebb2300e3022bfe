"""Whatever is typed into any field comes out as text, in every kind of answer."""

import csv
import io
import json
import re

import pytest
from django.test import Client
from lxml import etree, html
from openpyxl import load_workbook

from exchange.jsonld.write.profiles import PROFILES
from exchange.sheets.write.files import XLSX_TYPE
from records.uris import admin_path, path_of
from tests.project.crawl.client import ask, crawl, is_public
from tests.project.crawl.special_characters import (
    FORMULA_SIGNS,
    MARKUP,
    all_text_fields,
    make_awkward,
)

pytestmark = pytest.mark.django_db

REFUSING_FIELDS = {"Place.time_zone", "User.email", "User.username"}
TOO_SHORT_FOR_MARKUP = {"Wording.language"}
ESCAPED_TWICE = "&lt;x-y"
FULLEST_RECORDS = (
    "production",
    "festival",
    "work",
    "novel",
    "odile",
    "hall",
    "programme",
    "review",
)
OTHER_COPIES = ("linking_", "staff_", "described_")


def texts_in_page(markup):
    page = html.fromstring(markup)
    assert not page.xpath("//x-y | //*[@x-z]"), "text became markup"
    texts = []
    for script in page.xpath("//script[normalize-space()]"):
        assert script.get("type") in ("application/json", "application/ld+json")
        texts += texts_in_data(json.loads(script.text))
        script.drop_tree()
    return [*texts, *page.xpath("//text() | //@*")]


def texts_in_data(data):
    """Scripts are sent pieces of pages among their data."""
    if isinstance(data, dict | list):
        items = data.values() if isinstance(data, dict) else data
        return [text for item in items for text in texts_in_data(item)]
    if isinstance(data, str) and re.match(r"\s*<\w", data) and not data.startswith(MARKUP):
        return texts_in_page(data)
    return [str(data)]


def texts_in_xml(body):
    document = etree.fromstring(body)
    assert not document.xpath("//*[local-name() = 'x-y'] | //*[@x-z]"), "text became markup"
    return document.xpath("//text() | //@*")


def texts_in_csv(body):
    rows = list(csv.reader(io.StringIO(body.decode("utf-8-sig"), newline="")))
    assert {len(row) for row in rows} == {len(rows[0])}, "a cell was split"
    cells = [cell for row in rows for cell in row]
    assert not any(cell.lstrip().startswith(tuple(FORMULA_SIGNS)) for cell in cells), "a formula"
    return cells


def texts_in_workbook(body):
    sheets = load_workbook(io.BytesIO(body))
    cells = [cell for sheet in sheets for row in sheet for cell in row if cell.value]
    assert {cell.data_type for cell in cells} == {"s"}, "a cell is not text"
    return [cell.value for cell in cells]


READERS = {
    "text/html": lambda body: texts_in_page(body.decode()),
    "application/json": lambda body: texts_in_data(json.loads(body)),
    "application/ld+json": lambda body: texts_in_data(json.loads(body)),
    "application/xml": texts_in_xml,
    "application/tei+xml": texts_in_xml,
    "text/csv": texts_in_csv,
    XLSX_TYPE: texts_in_workbook,
}


def texts_in(answer):
    assert answer.status < 500, answer.error
    for name, value in answer.headers.items():
        assert value.isascii(), f"{name} is not ASCII"
        assert value.isprintable(), f"{name} holds a control character"
    disposition = answer.headers.get("Content-Disposition", "inline")
    file_name = r"""; filename(="([^"\\]|\\.)*"|\*=utf-8''[\w%./~-]+)"""
    assert re.fullmatch(rf"(inline|attachment)({file_name})?", disposition), disposition
    texts = READERS[answer.type](answer.body) if answer.body and answer.type in READERS else []
    assert not any(ESCAPED_TWICE in text for text in texts), "text was escaped twice"
    return texts


def read_all(answers):
    """The marks of the texts that came out with their quotes as typed, by type of answer."""
    faults, marks = {}, {}
    for answer in answers:
        try:
            texts = texts_in(answer)
        except (AssertionError, ValueError, etree.XMLSyntaxError) as fault:
            faults[answer.address] = str(fault).partition("\n")[0]
        else:
            found = re.findall(r"""(q\d+q)"'\s?x-z='"\s?x-z=""", "\n".join(texts))
            marks.setdefault(answer.type, set()).update(found)
    assert faults == {}
    return marks


def fields_among(found, marks):
    return {field for field, own in marks.items() if found.intersection(own)}


@pytest.fixture
def administrator(sample):
    return sample.client("administrator")


@pytest.fixture(scope="module")
def rows(sample):
    return {name: row for name, row in sample.rows.items() if not name.startswith(OTHER_COPIES)}


@pytest.fixture(scope="module")
def marks(rows):
    return make_awkward(rows.values())


def test_staff_see_every_field_as_text(administrator, sample, rows, marks):
    assert all_text_fields() - marks.keys() == REFUSING_FIELDS
    records = [rows[name] for name in FULLEST_RECORDS]
    addresses = [
        *(
            line.address
            for line in sample.lines()
            if is_for_staff(line.address)
            and line.get != "-"
            and (not line.kind or line.route.endswith("list"))
        ),
        *map(admin_path, records),
        *(f"/admin/review/history/{row._meta.label_lower}/{row.pk}/" for row in records),
    ]
    answers = crawl(administrator, addresses, most_alike=lambda route: 1, wanted=is_for_staff)
    found = read_all(answers)
    assert marks.keys() - fields_among(found["text/html"], marks) == TOO_SHORT_FOR_MARKUP
    assert fields_among(found["application/json"], marks) >= {"Agent.name", "Page.transcription"}
    for sheet in ("text/csv", XLSX_TYPE):
        assert fields_among(found[sheet], marks) >= {"Agent.name", "Credit.note", "Place.name"}


def test_messages_after_each_action_quote_names_as_text(administrator, sample, marks):
    lines = [line for line in sample.lines() if line.stores and line.kind in ("", "production")]
    found = read_all(
        ask(administrator, line.address, sample.body(line), follow=True) for line in lines
    )
    assert fields_among(found["text/html"], marks) >= {"Agent.name", "Production.title"}


def test_the_public_get_every_field_as_text(sample, rows, marks):
    shown = [row for name, row in rows.items() if "draft_" not in name and "record_" not in name]
    paths = [path_of(row) for row in shown if getattr(row, "collection", "")]
    addresses = [
        *(line.address for line in sample.lines() if line.allows("anyone", "GET")),
        *paths,
        *(f"{path}?profile={name}" for path in paths for name in PROFILES if name != "lapa"),
        f"/search?q={marks['Agent.name'][0]}",
        "/search?q=%22'+x-z%3D'%22+x-z%3D%22%3Cx-y%3E",
    ]
    found = read_all(crawl(Client(), addresses, most_alike=lambda route: 1, wanted=is_public))
    everywhere = {"Production.title", "Agent.name", "Credit.character", "Place.name"}
    for kind in ("text/html", "application/ld+json", "application/tei+xml", "text/csv", XLSX_TYPE):
        assert fields_among(found[kind], marks) >= everywhere, kind


def is_for_staff(address):
    return not is_public(address)
