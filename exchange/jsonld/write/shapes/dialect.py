"""The points on which the cookbook and Linked Art 1.0 differ."""

from abc import ABC, abstractmethod

from catalogue.models import Citation, Credit
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.shapes.nodes import Node, Nodes, extend


class Dialect(Nodes, ABC):
    """Each method returns the properties to set on a record, unless it says otherwise."""

    @abstractmethod
    def citation(self, row: RowDict, rank: list[Node], **more: list[Node]) -> Node:
        """An entry of `attributed_by` for the source of a row."""

    @abstractmethod
    def participation(self, credits: list[RowDict]) -> Node:
        """The credits of a festival, a production or a show."""

    @abstractmethod
    def creation(self, technique: str, credits: list[RowDict], timespan: Node | None) -> Node:
        """The Creation of a work or a text."""

    @abstractmethod
    def conception(self, work: RowDict, creation: Node) -> Node:
        """A work's creation, and what it draws on."""

    @abstractmethod
    def manufacture(self, credits: list[RowDict], timespan: Node | None) -> Node:
        """The making of a programme."""

    @abstractmethod
    def part_of(self, wholes: list[Node]) -> Node:
        """For an event or an object. The nearest whole comes first."""

    @abstractmethod
    def practicalities(self, show_set: RowDict) -> Node:
        """A set's prices and duration."""

    @abstractmethod
    def carried(self, passage: Node) -> Node:
        """An entry of a programme's `carries`."""

    @abstractmethod
    def digital_forms(self, property_: str, files: list[Node]) -> Node:
        """Where a document can be seen or heard."""

    def genre(self, classification: RowDict) -> list[Node]:
        """Entries of a production's `classified_as`."""
        return self.term(classification["term_id"])

    def venue(self, place_id: str) -> Node:
        """An entry of a run's `took_place_at`."""
        return self.references[place_id]

    def things_used(self, production: RowDict) -> list[Node]:
        return self.refer(*(show_set["id"] for show_set in production["sets"]))

    def equivalent_type(self, type_: str) -> str:
        return type_

    def cite(self, row: RowDict) -> list[Node]:
        """The citation of a fact's own source, if it has one."""
        if row["source_id"] not in self.references:
            return []
        return [self.citation(row, self.kinds["primary-source"])]

    def cite_generally(self, citation: RowDict) -> Node:
        return self.citation(
            citation,
            self.choice(Citation, "rank", citation),
            carried_out_by=self.refer(citation["vouched_by_id"]),
            referred_to_by=self.statements(Citation, citation),
        )

    def credit_assignment(self, credit: RowDict) -> Node:
        """A credit as Linked Art 1.0 allows it on an event. An absence assigns no property."""
        node: Node = {"type": "AttributeAssignment"}
        role = self.role(credit)
        if credit["change"] and credit["change"] == Credit.Change.ABSENT:
            node["classified_as"] = self.kinds["absence"]
            extend(node, technique=role)
        else:
            if role:
                node["classified_as"] = role
            node["assigned_property"] = "carried_out_by"
        node["assigned"] = [self.references[credit["agent_id"]]]
        return self.with_particulars(node, credit)

    def with_particulars(self, node: Node, credit: RowDict) -> Node:
        """Add a credit's statements, links and source, in valid Linked Art."""
        details = self.credit_details(credit)
        if character := credit["character"]:
            at = bool(credit["printed_role"])
            details = [*details[:at], self.statement("character", character), *details[at:]]
        node["referred_to_by"] = details
        if credit["assists_id"] or credit["text_character_id"]:
            extend(
                node, influenced_by=self.refer(credit["assists_id"], credit["text_character_id"])
            )
        if source := self.source(credit):
            node["used_specific_object"] = source
        return node
