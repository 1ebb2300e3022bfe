"""Plain CIDOC CRM, for what the `frbroo` profile says of agents, places, time and sources."""

from collections.abc import Iterable, Iterator
from typing import Any

from catalogue.models import Agent, Identifier
from exchange.jsonld.tables import Concept
from exchange.jsonld.write.facts.labels import date_label
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.shapes.authorities import point_of
from exchange.jsonld.write.shapes.documents import subjects_of
from exchange.jsonld.write.shapes.nodes import Node, Nodes, filled, outer_bounds

# The CRM has no property for it.
INSTRUMENT = "urn:didascalia:instrument"
LIFE_EVENTS = {
    Agent.Kind.PERSON: (
        ("birth", "P98i_was_born", "E67_Birth"),
        ("death", "P100i_died_in", "E69_Death"),
    ),
    Agent.Kind.GROUP: (
        ("birth", "P95i_was_formed_by", "E66_Formation"),
        ("death", "P99i_was_dissolved_by", "E68_Dissolution"),
    ),
}


def crm(**properties: Any) -> Node:
    """The properties that have a value, each in its namespace: R for FRBRoo, P for the CRM."""
    return {
        f"{'frbroo' if name[0] == 'R' else 'crm'}:{name}": value
        for name, value in properties.items()
        if value
    }


def typed(type_: str, properties: Node) -> Node:
    """A node of this class, or nothing if there is nothing to say of it."""
    return properties and {"type": type_, **properties}


def when(limits: tuple[str, str], label: str) -> Node:
    said = filled(_label=label, begin_of_the_begin=limits[0], end_of_the_end=limits[1])
    return {"crm:P4_has_time-span": typed("crm:E52_Time-Span", said)} if said else {}


def on_date(edtf: str, printed: str = "") -> Node:
    return when(outer_bounds(edtf, edtf), date_label(edtf) or printed)


class Crm(Nodes):
    def to(self, *ids: str | None, fragment: str = "") -> list[Node]:
        """References without their Linked Art classes, which each record replaces."""
        references = self.refer(*dict.fromkeys(ids))
        return [{"id": each["id"] + fragment, "_label": each["_label"]} for each in references]

    def part(self, row: RowDict, type_: str, fragment: str = "") -> Node:
        return {**self.to(row["id"], fragment=fragment)[0], "type": type_}

    def record(self, row: RowDict, type_: str, name: str, kinds: Iterable[Node] = ()) -> Node:
        names = [name, *(other["name"] for other in row["names"])]
        links = [each["value"] for each in row["identifiers"] if _is_link(each)]
        numbers = [each["value"] for each in row["identifiers"] if not _is_link(each)]
        sources = [each["source_page_id"] or each["source_id"] for each in row["citations"]]
        return {
            **self.part(row, type_),
            **crm(
                P2_has_type=list(kinds),
                P1_is_identified_by=_symbols("E41_Appellation", names)
                + _symbols("E42_Identifier", [*numbers, row.get("shelfmark", "")]),
                P3_has_note=list(filter(None, [row.get("description"), row["note"]])),
                P70i_is_documented_in=self.to(*sources),
            ),
            **filled(same_as=links),
        }

    def carried_out(self, credits: list[RowDict]) -> Node:
        """Who took part and, by the CRM's class for a property, each in what role."""
        return crm(
            P14_carried_out_by=self.to(*(credit["agent_id"] for credit in credits)),
            P01i_is_domain_of=[self._in_role(credit) for credit in credits],
        )

    def making(self, row: RowDict) -> Node:
        """Who made a work, a text or a programme, and when."""
        return self.carried_out(row["credits"]) | on_date(row["date"], row["printed_date"])

    def _in_role(self, credit: RowDict) -> Node:
        character = credit["character"]
        return {
            "type": "crm:PC14_carried_out_by",
            **crm(P02_has_range=self.to(credit["agent_id"]), P3_has_note=credit["printed_role"]),
            **filled(
                in_the_role_of=self.role(credit),
                portrayed=_symbols("E33_Linguistic_Object", [character]),
            ),
            **({INSTRUMENT: credit["instrument"]} if credit["instrument"] else {}),
        }


def agent(nodes: Crm, row: RowDict) -> Iterator[Node]:
    type_ = "crm:E21_Person" if row["kind"] == Agent.Kind.PERSON else "crm:E74_Group"
    life = {
        property_: {"type": f"crm:{event}", **on_date(row[field])}
        for field, property_, event in LIFE_EVENTS[row["kind"]]
        if row[field]
    }
    yield nodes.record(row, type_, row["name"], nodes.term(row["group_type_id"])) | crm(**life)


def place(nodes: Crm, row: RowDict) -> Iterator[Node]:
    yield nodes.record(row, "crm:E53_Place", row["name"], nodes.term(row["type_id"])) | crm(
        P89_falls_within=nodes.to(row["parent_id"]), P168_place_is_defined_by=point_of(row)
    )


def programme(nodes: Crm, row: RowDict) -> Iterator[Node]:
    physical = "crm:E22_Human-Made_Object"
    yield nodes.record(row, physical, row["title"], nodes.term(row["type_id"])) | crm(
        P108i_was_produced_by=typed("crm:E12_Production", nodes.making(row)),
        P50_has_current_keeper=nodes.to(*(holding["holder_id"] for holding in row["holdings"])),
        P128_carries=nodes.to(*(passage["id"] for passage in row["passages"])),
    )
    for page in row["pages"]:
        yield nodes.part(page, physical) | crm(P46i_forms_part_of=nodes.to(row["id"]))
    for passage in row["passages"]:
        yield nodes.part(passage, "crm:E33_Linguistic_Object") | crm(
            P2_has_type=nodes.term(passage["kind_id"]),
            P72_has_language=nodes.term(passage["language_id"], "Language"),
            P190_has_symbolic_content=passage["text"],
            P129_is_about=nodes.to(*subjects_of(passage)),
            P73i_is_translation_of=nodes.to(passage["translates_id"]),
        )


def local_term(nodes: Crm, row: RowDict) -> Iterator[Node]:
    yield nodes.term(row["id"])[0] | crm(P127_has_broader_term=nodes.term(row["broader_id"]))


def built_in(nodes: Crm, concept: Concept) -> Node:
    broader = concept.broader and nodes.kinds[concept.broader]
    return nodes.kinds[concept.slug][0] | crm(P127_has_broader_term=broader)


def _is_link(identifier: RowDict) -> bool:
    return identifier["kind"] == Identifier.Kind.LINK


def _symbols(type_: str, texts: list[str]) -> list[Node]:
    return [{"type": f"crm:{type_}", **crm(P190_has_symbolic_content=t)} for t in texts if t]
