"""The AAT from Getty's explicit.zip, read line by line without being unpacked."""

import io
import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.utils.translation import gettext as _
from pyoxigraph import RdfFormat, parse

from vocab.entries import TermEntry, UnreadableVocabulary, split_qualifier
from vocab.loading.skos import DCT, RDF, RDFS, SKOS, XL
from vocab.uris import AAT

GVP = "http://vocab.getty.edu/ontology#"
LARGEST_PART = 6 * 2**30
LONGEST_LINE = 2**20
MOST_STATEMENTS = 8_000_000
BATCH = 5000

# The parts that a picker needs, and what it needs of each. The first two must be there.
PARTS = {
    "1Subjects": [RDF + "type"],
    "2Terms": [
        GVP + "prefLabelGVP",
        XL + "prefLabel",
        XL + "altLabel",
        XL + "literalForm",
        GVP + "term",
    ],
    "HierarchicalRels": [GVP + "broaderPreferred"],
    "ScopeNotes": [SKOS + "scopeNote", RDF + "value"],
    "ObsoleteSubjects": [SKOS + "prefLabel", RDFS + "label", DCT + "isReplacedBy"],
}
REQUIRED = ("1Subjects", "2Terms")


@dataclass
class _Dump:
    """What has been read so far. Nodes are named without the AAT's stem, to save memory."""

    concepts: dict[str, None] = field(default_factory=dict)
    links: dict[str, dict[str, list[str]]] = field(
        default_factory=lambda: defaultdict(lambda: defaultdict(list))
    )
    texts: dict[str, tuple[str, str]] = field(default_factory=dict)
    bare_terms: dict[str, str] = field(default_factory=dict)
    obsolete: dict[str, str] = field(default_factory=dict)
    statements: int = 0

    def add(self, subject: str, predicate: str, node: Any) -> None:
        language = (getattr(node, "language", None) or "")[:3].rstrip("-").lower()
        if predicate == RDF + "type":
            if node.value == GVP + "Concept":
                self.concepts[subject] = None
        elif predicate in (SKOS + "prefLabel", RDFS + "label"):
            self.obsolete[subject] = node.value
        elif predicate == XL + "literalForm":
            self.texts[subject] = (node.value, language)
        elif predicate == GVP + "term":
            if language in ("en", "fr"):
                self.bare_terms[subject] = node.value
        elif predicate == RDF + "value":
            if language in ("en", "fr"):
                self.texts[subject] = (node.value, language)
        else:
            self.links[predicate][subject].append(node.value.removeprefix(AAT))

    def linked(self, subject: str, predicate: str, language: str | None = None) -> list[str]:
        nodes = self.links[predicate].get(subject, [])
        if language is None:
            return nodes
        return [node for node in nodes if self.texts.get(node, ("", ""))[1] == language]

    def label(self, nodes: list[str]) -> tuple[str, str]:
        """The term and qualifier of the first of these nodes."""
        if not nodes or nodes[0] not in self.texts:
            return "", ""
        whole = self.texts[nodes[0]][0]
        if bare := self.bare_terms.get(nodes[0]):
            return bare, split_qualifier(whole.removeprefix(bare))[1]
        return split_qualifier(whole)

    def broader(self, number: str) -> str:
        """The nearest concept above, past guide terms, which are not for cataloguing with."""
        for _level in range(30):
            number = next(iter(self.linked(number, GVP + "broaderPreferred")), "")
            if not number or number in self.concepts:
                return number and AAT + number
        return ""


def read_dump(file: IO[bytes]) -> Iterator[TermEntry]:
    """Yield every concept, then every obsolete id with the one that replaces it."""
    dump = _Dump()
    try:
        with ZipFile(file) as archive:
            for part, name in _part_names(archive).items():
                _read_part(archive, name, PARTS[part], dump)
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError):
        message = _("The zip file is damaged or cut short. Download it again.")
        raise UnreadableVocabulary(message) from None
    for number in dump.concepts:
        entry = _concept(dump, number)
        if entry.label_en or entry.label_fr:
            yield entry
    for number, label in dump.obsolete.items():
        successor = next(iter(dump.linked(number, DCT + "isReplacedBy")), "")
        yield TermEntry(
            AAT + number, label, deprecated=True, replaced_by=successor and AAT + successor
        )


def _part_names(archive: ZipFile) -> dict[str, str]:
    names = {name.rpartition("/")[2]: name for name in archive.namelist()}
    found = {part: names[f"AATOut_{part}.nt"] for part in PARTS if f"AATOut_{part}.nt" in names}
    for part in REQUIRED:
        if part not in found:
            message = _("The zip file has no %(name)s. Give the AAT’s explicit.zip, not full.zip.")
            raise UnreadableVocabulary(message % {"name": f"AATOut_{part}.nt"})
    for name in found.values():
        if archive.getinfo(name).file_size > LARGEST_PART:
            raise _too_large(name)
    return found


def _too_large(name: str) -> UnreadableVocabulary:
    message = _("%(name)s is far larger than Getty’s. Download explicit.zip again.")
    return UnreadableVocabulary(message % {"name": name})


def _read_part(archive: ZipFile, name: str, predicates: list[str], dump: _Dump) -> None:
    wanted = {f"<{predicate}>".encode() for predicate in predicates}
    batch: dict[int, bytes] = {}
    with archive.open(name) as packed, io.BufferedReader(packed, 2**20) as lines:  # type: ignore[type-var]
        for number, line in enumerate(iter(partial(lines.readline, LONGEST_LINE), b""), start=1):
            words = line.split(None, 2)
            if len(words) == 3 and words[1] in wanted:
                batch[number] = line
                if len(batch) == BATCH:
                    _read_batch(name, batch, dump)
                    batch = {}
    _read_batch(name, batch, dump)


def _read_batch(name: str, batch: dict[int, bytes], dump: _Dump) -> None:
    dump.statements += len(batch)
    if dump.statements > MOST_STATEMENTS:
        raise _too_large(name)
    try:
        data = b"".join(batch.values()).removeprefix(b"\xef\xbb\xbf")
        for triple in parse(data, RdfFormat.N_TRIPLES, lenient=True):
            subject = getattr(triple.subject, "value", "").removeprefix(AAT)
            dump.add(subject, triple.predicate.value, triple.object)
    except SyntaxError as error:
        line = list(batch)[min(error.lineno or 1, len(batch)) - 1]
        message = _("Line %(line)d of %(name)s cannot be read. Download explicit.zip again.")
        raise UnreadableVocabulary(message % {"line": line, "name": name}) from None


def _concept(dump: _Dump, number: str) -> TermEntry:
    def nodes(predicate: str, *languages: str) -> list[str]:
        return [node for tag in languages for node in dump.linked(number, predicate, tag)]

    english = nodes(GVP + "prefLabelGVP", "en") or nodes(XL + "prefLabel", "en")
    label, qualifier = dump.label(english or dump.linked(number, GVP + "prefLabelGVP"))
    notes = nodes(SKOS + "scopeNote", "en", "fr")
    others = nodes(XL + "prefLabel", "en", "fr") + nodes(XL + "altLabel", "en", "fr")
    return TermEntry(
        key=AAT + number,
        label_en=label,
        label_fr=dump.label(nodes(XL + "prefLabel", "fr"))[0],
        qualifier=qualifier,
        scope_note=dump.texts[notes[0]][0] if notes else "",
        broader=dump.broader(number),
        variants=[dump.label([node])[0] for node in others],
    )
