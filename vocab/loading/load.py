"""Tell what kind of vocabulary file this is from its content, read it, and load its terms."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import IO

from django.core.files.storage import default_storage
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from pyoxigraph import RdfFormat

from records.decoding import UnreadableText, decode
from records.errors import MEGABYTE, check_size
from records.permissions import AnyUser
from records.progress import Progress, silent
from vocab.entries import MOST_ENTRIES, TermEntry, UnreadableVocabulary
from vocab.loading import getty, skos, tables
from vocab.sync import FILE, LoadReport, sync_terms

LARGEST_ZIP = 1024 * MEGABYTE
LARGEST_TEXT = 100 * MEGABYTE
DEEPEST_NESTING = 100

_XML = re.compile(r"<(?:\?xml|!|[\w:]+\s+[\w:]+\s*=)")
_TURTLE = re.compile(r"(?i)@prefix\s|@base\s|prefix\s+[\w.-]*:|base\s+<|<[^\s<>]+>\s|_:")
_COMMENT = re.compile(r"(?m)^[ \t]*#.*$")
_JSON_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]')


def load_vocabulary(file: IO[bytes], *, progress: Progress = silent) -> LoadReport:
    """Read the file to its end, then store all of it in one transaction. Staff's edits stay."""
    progress(0, 1, _("Reading the file"))
    entries = read_vocabulary(file)
    progress(0, 1, _("Storing the terms"))
    return sync_terms(entries, origin=FILE, progress=progress)


def load_upload(*, stored_as: str, user: AnyUser, progress: Progress) -> str:
    """The background job. The upload is removed whether or not it could be read."""
    try:
        with default_storage.open(stored_as) as file:
            outcome = load_vocabulary(file, progress=progress)
    finally:
        default_storage.delete(stored_as)
    return " ".join([summary(outcome), *remarks(outcome)])


def summary(outcome: LoadReport) -> str:
    message = _("Terms added: %(added)d. Changed: %(changed)d. Unchanged: %(unchanged)d.")
    return message % vars(outcome)


def remarks(outcome: LoadReport) -> Iterator[str]:
    if count := outcome.edited:
        yield ngettext(
            "%(count)d term keeps what staff wrote in it.",
            "%(count)d terms keep what staff wrote in them.",
            count,
        ) % {"count": count}
    if count := outcome.deleted:
        yield ngettext(
            "%(count)d term that staff had deleted was left out.",
            "%(count)d terms that staff had deleted were left out.",
            count,
        ) % {"count": count}
    if count := outcome.loose_links:
        yield ngettext(
            "%(count)d link was left out, since it leads to an unknown term or round in a loop.",
            "%(count)d links were left out, since they lead to unknown terms or round in a loop.",
            count,
        ) % {"count": count}
    if count := len(outcome.too_long):
        yield ngettext(
            "%(count)d term was left out, since its id or a label is too long: %(ids)s.",
            "%(count)d terms were left out, since their ids or labels are too long: %(ids)s.",
            count,
        ) % {"count": count, "ids": ", ".join(outcome.too_long[:5])}


def read_vocabulary(file: IO[bytes]) -> list[TermEntry]:
    """Read the whole file, or raise `UnreadableVocabulary`. Nothing is written."""
    entries = list(islice(_entries(file), MOST_ENTRIES + 1))
    if len(entries) > MOST_ENTRIES:
        message = _("The file has more than %(limit)d terms. Load it in several parts.")
        raise UnreadableVocabulary(message % {"limit": MOST_ENTRIES})
    if not entries:
        raise UnreadableVocabulary(_("The file holds no term with a label. Is it the right one?"))
    return entries


def _entries(file: IO[bytes]) -> Iterator[TermEntry]:
    size = file.seek(0, 2)
    file.seek(0)
    is_zip = file.read(2) == b"PK"
    file.seek(0)
    check_size(size, LARGEST_ZIP if is_zip else LARGEST_TEXT, UnreadableVocabulary)
    if is_zip:
        return getty.read_dump(file)
    data = file.read()
    try:
        text = decode(data).text
    except UnreadableText as error:
        raise UnreadableVocabulary(str(error)) from None
    opening = _COMMENT.sub("", text[:100_000]).lstrip()
    if _XML.match(opening):
        return skos.read_xml(data.lstrip())
    if opening.startswith(("[", "{")):
        _check_nesting(text)
        return skos.read_graph(text.encode(), RdfFormat.JSON_LD)
    if _TURTLE.match(opening):
        return skos.read_graph(text.encode(), RdfFormat.TURTLE)
    return tables.read_table(text)


def _check_nesting(text: str) -> None:
    depth = 0
    for token in _JSON_TOKEN.finditer(text):
        depth += {"[": 1, "{": 1, "]": -1, "}": -1}.get(token[0], 0)
        if depth > DEEPEST_NESTING:
            message = _("The file is nested more than %(limit)d deep, which no vocabulary is.")
            raise UnreadableVocabulary(message % {"limit": DEEPEST_NESTING})
