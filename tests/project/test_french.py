import json
import re
from decimal import Decimal
from pathlib import Path

import lxml.html
import pytest
from babel.messages.pofile import read_po
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from django.template.base import Lexer, TokenType
from django.urls import reverse
from django.utils import translation

from records.parsing.dates import describe_date, parse_date
from records.parsing.durations import parse_duration
from records.parsing.prices import describe_price, parse_price
from records.parsing.shows import parse_shows
from records.uris import admin_path
from tests.factories import CreditFactory, ProductionFactory, relator

ROOT = Path(__file__).resolve().parents[2]
FRENCH = {"Accept-Language": "fr-FR,fr;q=0.9,en;q=0.5"}
PLACEHOLDER = re.compile(r"%(?:\(\w+\))?[sd]|<[^>]+>")
ENGLISH_PUNCTUATION = re.compile(r"['“”]|[^\xa0][;?!»](?:\s|$)|[^\xa0]:(?:\s|$)|«[^\xa0]")
SPOKEN = "//text()[not(ancestor::code|ancestor::kbd)]|//@alt|//@title|//@placeholder|//@aria-label"
SAME_IN_FRENCH = re.compile(r"Didascalia|[A-Z][A-Z\d-]+|\w+\.(zip|json)")
CLASS_BLOCK = re.compile(r"{% block \w*class %}.*?{% endblock")


def words(response):
    return " ".join(lxml.html.fromstring(response.text).text_content().split())


def heading(response):
    return lxml.html.fromstring(response.text).findtext(".//h1").strip()


@pytest.fixture(scope="module")
def translations():
    """Each English string, in the plural if it has one, with each of its French forms."""
    pairs = []
    for path in ROOT.glob("locale/fr/LC_MESSAGES/*.po"):
        with path.open("rb") as file:
            for message in read_po(file):
                if message.pluralizable:
                    pairs += [(message.id[1], form) for form in message.string]
                elif message.id:
                    pairs.append((message.id, message.string))
    assert ("Publish", "Publier") in pairs
    return pairs


def unmarked_words(template):
    """What a reader would see or hear of a template, its tags and their contents apart."""
    markup, skipping = [], False
    for token in Lexer(CLASS_BLOCK.sub("{% endblock", template)).tokenize():
        tag = token.contents.split()[0] if token.token_type is TokenType.BLOCK else ""
        if tag.removeprefix("end") in ("blocktranslate", "comment"):
            skipping = not tag.startswith("end")
        markup.append(
            token.contents if token.token_type is TokenType.TEXT and not skipping else " "
        )
    page = lxml.html.fromstring(f"<div>{''.join(markup)}</div>")
    found = re.findall(r"[^\W\d_][\w.-]*\w", " ".join(page.xpath(SPOKEN)))
    return [word for word in found if not SAME_IN_FRENCH.fullmatch(word)]


def test_the_switch_changes_the_language_and_stays_on_the_page(editor_client):
    home = reverse("admin:index")
    page = lxml.html.fromstring(editor_client.get(home).text)
    [button] = page.xpath("//button[@name='language']")
    form = button.getparent()
    assert button.text == "Français"

    data = {**form.fields, "language": button.get("value")}
    assert editor_client.post(form.action, data).url == home
    french = editor_client.get(home, headers={"Accept-Language": "en"})
    assert '<html lang="fr"' in french.text
    assert heading(french) == "Que souhaitez-vous faire\xa0?"

    editor_client.post(form.action, {"language": "en"})
    assert heading(editor_client.get(home, headers=FRENCH)) == "What would you like to do?"


def test_a_french_browser_is_answered_in_french(client, db):
    page = client.get("/nowhere/at/all/", headers=FRENCH)
    assert heading(page) == "Il n’y a rien à cette adresse"


def test_a_page_gives_dates_and_term_labels_in_french(editor_client):
    production = ProductionFactory(start="1988-08-01")
    credit = CreditFactory(production=production, role=relator("lgd"))
    person = words(editor_client.get(admin_path(credit.agent), headers=FRENCH))
    assert credit.role.label_fr.lower() in person.lower()
    assert credit.role.label_en.lower() not in person.lower()
    form = lxml.html.fromstring(editor_client.get(admin_path(production), headers=FRENCH).text)
    assert form.xpath("//input[@name='start']/@value") == ["1er août 1988"]


def test_an_import_is_previewed_in_french(editor_client):
    editor_client.cookies["django_language"] = "fr"
    file = SimpleUploadedFile("saison.csv", b"Titre;Nom;Date\nBrume;Anna Lenz;1988\n;Jo Roy;1989")
    columns = editor_client.post(
        reverse("imports:new", args=["sheet"]), {"file": file}, follow=True
    )
    assert heading(columns) == "Que contiennent les colonnes\xa0?"
    choices = {field.name: field.initial or "" for field in columns.context["form"]}
    preview = words(editor_client.post(columns.request["PATH_INFO"], choices, follow=True))
    assert "Ce que fera cet import" in preview
    assert "Chaque ligne est lue comme un crédit. Lignes : 2." in preview


def test_a_command_reports_and_refuses_in_french(run, tmp_path):
    sheet = tmp_path / "saison.csv"
    sheet.write_text("production,start\nBrume,1988\n")
    with translation.override("fr"):
        report = " ".join(" ".join(run("import_sheet", sheet, "--dry-run")).split())
        sheet.write_text("production,name\n")
        with pytest.raises(CommandError, match="Le tableau a un en-tête, mais aucune ligne"):
            run("import_sheet", sheet)
    assert "Spectacles – créations : 1, rapprochements : 0" in report
    assert "Simulation : rien n’a été écrit." in report


def test_scripts_are_given_the_french_catalogue(client, db):
    script = client.get(reverse("translations"), headers=FRENCH).text
    catalogue, _ = json.JSONDecoder().raw_decode(script.partition("const newcatalog = ")[2])
    assert catalogue["All saved"] == "Tout est enregistré"
    assert catalogue["%(count)s credit"] == ["%(count)s crédit", "%(count)s crédits"]
    assert "(n > 1)" in script


@pytest.mark.parametrize(
    ("edtf", "french"),
    [
        ("1931~", "vers 1931"),
        ("[..1931]", "avant 1931"),
        ("[1931..]", "après 1931"),
        ("1931/..", "depuis 1931"),
        ("../1931", "jusqu’à 1931"),
        ("192X", "les années 1920"),
        ("1988-22", "été 1988"),
        ("-0457", "458 av. J.-C."),
    ],
)
def test_a_date_in_french_reads_back(edtf, french):
    with translation.override("fr"):
        assert (describe_date(edtf), parse_date(french)) == (french, edtf)


@pytest.mark.parametrize("price", [(Decimal(10), Decimal(30), "EUR"), (Decimal(0), None, None)])
def test_a_range_of_prices_and_free_entry_in_french_read_back(price):
    with translation.override("fr"):
        assert parse_price(describe_price(*price))[1:3] == price[:2]


def test_the_french_examples_are_understood(translations):
    french = dict(translations)
    line = french["5–10 August except 8, 7.30pm"]
    assert [show.date.day for show in parse_shows(line, year=1988)] == [5, 6, 7, 9, 10]
    assert parse_duration(french["2h30 with an interval…"].rstrip("…")) == (150, 1)
    dates = french["9 July 1988, c. 1931…"].rstrip("…").split(", ")
    assert [parse_date(date) for date in dates] == ["1988-07-09", "1931~"]
    prices = french["€30, 80 F, free…"].rstrip("…").split(", ")
    assert [parse_price(price, year=1988).amount for price in prices] == [30, 80, 0]


def test_the_french_keeps_every_placeholder_and_tag(translations):
    assert [
        english
        for english, french in translations
        if set(PLACEHOLDER.findall(english)) != set(PLACEHOLDER.findall(french))
    ] == []


def test_the_french_has_french_punctuation(translations):
    prose = [re.sub(r"&\w+;", "", french) for _, french in translations]
    assert [text for text in prose if ENGLISH_PUNCTUATION.search(text)] == []


def test_unmarked_text_is_found_in_content_and_attributes():
    template = """<a title="Go on" class="btn">{% translate "Open" %} {{ name }} now</a>
        {% blocktranslate %}Page {{ number }}{% endblocktranslate %} <kbd>Ctrl</kbd>"""
    assert unmarked_words(template) == ["Go", "on", "now"]


def test_no_template_has_text_outside_a_translation_tag():
    found = {
        str(path.relative_to(ROOT)): unmarked_words(path.read_text(encoding="utf-8"))
        for path in ROOT.glob("templates/**/*.html")
    }
    assert "templates/base.html" in found
    assert {path: words for path, words in found.items() if words} == {}
