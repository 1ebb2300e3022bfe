"""Concepts in SKOS, or in MADS as the Library of Congress's relators.json has them."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _
from lxml import etree
from pyoxigraph import Literal, RdfFormat, parse

from vocab.entries import TermEntry, UnreadableVocabulary
from vocab.uris import standard_uri

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
XL = "http://www.w3.org/2008/05/skos-xl#"
MADS = "http://www.loc.gov/mads/rdf/v1#"
DCT = "http://purl.org/dc/terms/"

PREDICATES = {
    "type": [RDF + "type"],
    "label": [
        SKOS + "prefLabel",
        XL + "prefLabel",
        MADS + "authoritativeLabel",
        MADS + "deprecatedLabel",
    ],
    "plain_label": [RDFS + "label"],
    "variant": [SKOS + "altLabel", SKOS + "hiddenLabel", XL + "altLabel", MADS + "hasVariant"],
    "note": [SKOS + "scopeNote", SKOS + "definition", MADS + "definitionNote"],
    "text": [XL + "literalForm", MADS + "variantLabel", RDF + "value"],
    "broader": [SKOS + "broader", MADS + "hasBroaderAuthority"],
    "same": [
        SKOS + "exactMatch",
        SKOS + "closeMatch",
        OWL + "sameAs",
        OWL + "equivalentProperty",
        MADS + "hasExactExternalAuthority",
    ],
    "under": [SKOS + "broadMatch", RDFS + "subPropertyOf"],
    "successor": [DCT + "isReplacedBy", MADS + "useInstead"],
    "deprecated": [OWL + "deprecated"],
}
_MEANING = {predicate: name for name, predicates in PREDICATES.items() for predicate in predicates}
_NOT_CONCEPTS = {
    SKOS + "ConceptScheme",
    SKOS + "Collection",
    MADS + "MADSScheme",
    MADS + "MADSCollection",
    OWL + "Ontology",
}

# Subject, then meaning, to (value, language). The language of a link is None.
Value = tuple[str, str | None]
Graph = dict[str, dict[str, list[Value]]]


def read_xml(data: bytes) -> Iterator[TermEntry]:
    """libxml2 goes first, since it knows every encoding and bounds what entities expand to."""
    try:
        root = etree.fromstring(data, etree.XMLParser(no_network=True, remove_comments=True))
    except etree.XMLSyntaxError as error:
        raise broken(error.lineno, error.msg) from None
    return read_graph(etree.tostring(root, encoding="utf-8"), RdfFormat.RDF_XML)


def read_graph(data: bytes, syntax: RdfFormat) -> Iterator[TermEntry]:
    """Yield each concept, labelled or only aligned. No context or import is ever fetched."""
    graph = _parse(data, syntax)
    aligned = _alignments(graph)
    for subject in graph | aligned:
        if _is_concept(subject, graph.setdefault(subject, {})) or subject in aligned:
            entry = _entry(subject, graph, aligned.get(subject, ""))
            if entry.label_en or entry.label_fr or subject in aligned:
                yield entry


def broken(line: int | None, reason: str) -> UnreadableVocabulary:
    if line:
        message = _("Line %(line)d cannot be read (%(reason)s). Download the file again.")
    else:
        message = _("The file cannot be read (%(reason)s). Download it again.")
    return UnreadableVocabulary(message % {"line": line, "reason": reason[:200]})


def _parse(data: bytes, syntax: RdfFormat) -> Graph:
    graph: Graph = defaultdict(lambda: defaultdict(list))
    try:
        for quad in parse(data, syntax, lenient=True):
            if meaning := _MEANING.get(quad.predicate.value):
                node = quad.object
                language = (node.language or "").lower() if isinstance(node, Literal) else None
                value = (getattr(node, "value", ""), language and language.split("-")[0])
                graph[getattr(quad.subject, "value", "")][meaning].append(value)
    except SyntaxError as error:
        raise broken(error.lineno, error.msg) from None
    return dict(graph)


def _links(facts: dict[str, list[Value]], meaning: str) -> list[str]:
    return [value for value, language in facts.get(meaning, ()) if language is None]


def _is_concept(subject: str, facts: dict[str, list[Value]]) -> bool:
    types = set(_links(facts, "type"))
    if ":" not in subject or types & _NOT_CONCEPTS:
        return False
    return "label" in facts or SKOS + "Concept" in types or "same" in facts


def _alignments(graph: Graph) -> dict[str, str]:
    """The AAT concept or relator that each foreign concept is matched with, either way round."""
    aligned: dict[str, str] = {}
    for meaning in ("same", "under"):
        for subject, facts in graph.items():
            own = standard_uri(subject)
            for target in _links(facts, meaning):
                if not own and ":" in subject and (standard := standard_uri(target)):
                    aligned.setdefault(subject, standard)
                elif own and meaning == "same" and not standard_uri(target):
                    aligned.setdefault(target, own)
    return aligned


def _texts(graph: Graph, subject: str, meaning: str) -> list[Value]:
    """Literals, whether given in place or on a node of their own."""
    texts: list[Value] = []
    for value, language in graph[subject].get(meaning, ()):
        texts += graph.get(value, {}).get("text", []) if language is None else [(value, language)]
    return [(text.strip(), language) for text, language in texts if text.strip()]


def _in(texts: list[Value], *languages: str) -> str:
    return next((text for wanted in languages for text, said in texts if said == wanted), "")


def _entry(subject: str, graph: Graph, aligned: str) -> TermEntry:
    facts = graph[subject]
    labels = _texts(graph, subject, "label") or _texts(graph, subject, "plain_label")
    french = _in(labels, "fr")
    broader, successor = (
        next((standard_uri(uri) or uri for uri in _links(facts, meaning)), "")
        for meaning in ("broader", "successor")
    )
    variants = _texts(graph, subject, "variant")
    return TermEntry(
        key=standard_uri(subject) or subject,
        label_en=_in(labels, "en", "") or ("" if french or not labels else labels[0][0]),
        label_fr=french,
        scope_note=_in(_texts(graph, subject, "note"), "en", "fr", ""),
        # Being listed does not make a relator current, so silence says nothing.
        deprecated=True if successor or _is_deprecated(subject, graph) else None,
        broader=aligned or broader,
        replaced_by=successor,
        variants=[text for text, language in variants if language in ("en", "fr", "")],
    )


def _is_deprecated(subject: str, graph: Graph) -> bool:
    facts = graph[subject]
    flagged = any(value in ("true", "1") for value, _language in facts.get("deprecated", ()))
    return flagged or MADS + "DeprecatedAuthority" in _links(facts, "type")
