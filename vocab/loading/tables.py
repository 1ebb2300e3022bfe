"""Terms in a plain CSV table, one a row. The bundle is written this way too."""

import csv
import io
import re
from collections.abc import Iterator

from django.utils.text import slugify
from django.utils.translation import gettext as _

from records.parsing.folding import fold
from vocab.entries import TermEntry, UnreadableVocabulary
from vocab.shortlists import SHORTLISTS
from vocab.uris import RELATORS, standard_uri

HEADINGS = {
    "key": ("id", "code", "uri", "identifier", "identifiant"),
    "label_en": ("label en", "label", "english label", "term"),
    "label_fr": ("label fr", "french label", "libelle", "terme"),
    "qualifier": ("qualifier",),
    "tag": ("tag",),
    "scope_note": ("scope note", "note"),
    "broader": ("broader", "parent ids", "parent id", "parent"),
    "replaced_by": ("replaced by", "use instead"),
    "deprecated": ("deprecated",),
    "variants": ("variants", "variants en", "variants fr", "variantes"),
    "shortlists": ("shortlists",),
}
ROWS_ABOVE_HEADER = 20
YES = {"true", "yes", "1", "x", "y", "oui", "vrai"}
NO = {"false", "no", "0", "n", "non", "faux"}

_COLUMN_OF = {heading: name for name, headings in HEADINGS.items() for heading in headings}
_SHORTLIST = re.compile(rf"\b({'|'.join(map(fold, SHORTLISTS))})s?\b")

Cells = dict[str, list[str]]


def read_table(text: str) -> Iterator[TermEntry]:
    """Yield an entry for each row under the header, whatever separates the cells."""
    separator, header_line, header = _find_header(text)
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=separator, strict=True)
    try:
        for row in rows:
            if rows.line_num <= header_line or row == header or not "".join(row).strip():
                continue
            if "".join(row[len(header) :]).strip():
                message = _("Line %(line)d has more cells than the header. Check its quotes.")
                raise UnreadableVocabulary(message % {"line": rows.line_num})
            yield _entry(_cells(header, row), rows.line_num)
    except csv.Error:
        message = _("Line %(line)d cannot be read. Look above it for a quote that is not closed.")
        raise UnreadableVocabulary(message % {"line": rows.line_num}) from None


def _column(heading: str) -> str:
    return _COLUMN_OF.get(heading if heading in _COLUMN_OF else fold(heading), "")


def _find_header(text: str) -> tuple[str, int, list[str]]:
    for number, line in enumerate(text[:20_000].splitlines()[:ROWS_ABOVE_HEADER], start=1):
        for separator in ",;\t|":
            header = next(csv.reader([line], delimiter=separator), [])
            columns = set(map(_column, header))
            if "key" in columns and columns & {"label_en", "label_fr"}:
                return separator, number, header
    raise UnreadableVocabulary(
        _(
            "This is not a vocabulary that can be loaded. Give Getty’s explicit.zip, the Library "
            "of Congress’s relators.json, a SKOS file, or a CSV table with the columns “id” and "
            "“label_en” or “label_fr”."
        )
    )


def _cells(header: list[str], row: list[str]) -> Cells:
    cells: Cells = {}
    for heading, cell in zip(header, row, strict=False):
        if cell := cell.strip():
            cells.setdefault(_column(heading), []).append(cell)
    return cells


def _entry(cells: Cells, line: int) -> TermEntry:
    def first(name: str) -> str:
        return cells.get(name, [""])[0]

    def listed(name: str) -> list[str]:
        parts = "|".join(cells.get(name, ())).split("|")
        return [part.strip() for part in parts if part.strip()]

    if not first("key") or not (first("label_en") or first("label_fr")):
        message = _("Line %(line)d needs both an id and a label. Fill it in or remove it.")
        raise UnreadableVocabulary(message % {"line": line})
    return TermEntry(
        key=_key(first("key"), line),
        label_en=first("label_en"),
        label_fr=first("label_fr"),
        qualifier=first("qualifier"),
        tag=first("tag"),
        scope_note=first("scope_note"),
        deprecated=_flag(first("deprecated"), line),
        broader=_key(next(iter(listed("broader")), ""), line),
        replaced_by=_key(next(iter(listed("replaced_by")), ""), line),
        variants=listed("variants"),
        shortlists=_shortlists(" ".join(listed("shortlists")), line),
    )


def _shortlists(cell: str, line: int) -> list[str]:
    """Whatever their case, and whatever stands between them or for their underscore."""
    words = fold(cell)
    names = _SHORTLIST.findall(words)
    if unknown := _SHORTLIST.sub("", words).split():
        message = _("Line %(line)d: under “shortlists”, change “%(value)s” to one of: %(names)s.")
        raise UnreadableVocabulary(
            message % {"line": line, "value": unknown[0][:80], "names": ", ".join(SHORTLISTS)}
        )
    return [name.replace(" ", "_") for name in names]


def _key(cell: str, line: int) -> str:
    """An AAT number, a relator's three letters, a URI, or else the slug of a local term."""
    if not cell:
        return ""
    if uri := standard_uri(cell) or standard_uri(re.sub(r"[.,]0+$|[\s,.'’]", "", cell)):
        return uri
    if re.fullmatch("[A-Za-z]{3}", cell):
        return RELATORS + cell.lower()
    if re.fullmatch(r"(?:https?://|urn:)\S+", cell):
        return cell
    if re.fullmatch(r"[\d\s.,E+]+", cell, re.IGNORECASE) or not slugify(cell):
        message = _(
            "Line %(line)d: “%(id)s” is not an id. Give an AAT number of nine digits, a relator "
            "code, a URI, or a short name for a local term."
        )
        raise UnreadableVocabulary(message % {"line": line, "id": cell[:80]})
    return slugify(cell)


def _flag(cell: str, line: int) -> bool | None:
    if not cell:
        return None
    if cell.lower() not in YES | NO:
        message = _("Line %(line)d: write “yes” or “no” under “deprecated”, not “%(value)s”.")
        raise UnreadableVocabulary(message % {"line": line, "value": cell[:80]})
    return cell.lower() in YES
