"""The `linked-art` profile: valid against the Linked Art 1.0 schemas, with no fact left out."""

from django.utils.translation import gettext_lazy as _

from catalogue.models import Price
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.profiles.base import LINKED_ART_CONTEXT, SHARED_SHAPES, Profile
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.nodes import CRM, Node, distinct, extend, filled

DOCUMENTED_IN = CRM + "P70i_is_documented_in"


class LinkedArt(Dialect):
    def citation(self, row: RowDict, rank: list[Node], **more: list[Node]) -> Node:
        return self.assignment(rank, DOCUMENTED_IN, self.source(row), **more)

    def participation(self, credits: list[RowDict]) -> Node:
        return filled(
            carried_out_by=self.refer(*{credit["agent_id"]: None for credit in credits}),
            attributed_by=[self.credit_assignment(credit) for credit in credits],
        )

    def creation(self, technique: str, credits: list[RowDict], timespan: Node | None) -> Node:
        parts = [self._part(credit, "Creation") for credit in credits]
        return filled(
            type="Creation", technique=self.kinds[technique], part=parts, timespan=timespan
        )

    def conception(self, work: RowDict, creation: Node) -> Node:
        bases = [basis["text_id"] or basis["other_work_id"] for basis in work["bases"]]
        return {"created_by": extend(creation, influenced_by=distinct(self.refer(*bases)))}

    def manufacture(self, credits: list[RowDict], timespan: Node | None) -> Node:
        parts = [self._part(credit, "Production") for credit in credits]
        return {"produced_by": filled(type="Production", part=parts, timespan=timespan)}

    def part_of(self, wholes: list[Node]) -> Node:
        return {"part_of": wholes[0]} if wholes else {}

    def practicalities(self, show_set: RowDict) -> Node:
        minutes, printed = show_set["duration_minutes"], show_set["printed_duration"]
        duration = filled(
            identified_by=printed and [self.name("literal", printed)],
            duration=minutes is not None and self.minutes(minutes),
        )
        typical_show = {"type": "Activity", "timespan": {"type": "TimeSpan", **duration}}
        prices = show_set["prices"]
        return filled(
            dimension=[self._price(price) for price in prices if price["amount"] is not None],
            referred_to_by=[self._wording(price) for price in prices if price["amount"] is None],
            members_exemplified_by=duration and [typical_show],
        )

    def carried(self, passage: Node) -> Node:
        return {key: passage[key] for key in ("id", "type", "_label")}

    def digital_forms(self, property_: str, files: list[Node]) -> Node:
        return {"attributed_by": [self.assignment([], property_, files)]}

    def equivalent_type(self, type_: str) -> str:
        # The schema of an abstract work accepts only this subclass of its own class.
        return "LinguisticObject" if type_ == "PropositionalObject" else type_

    def _part(self, credit: RowDict, type_: str) -> Node:
        node = filled(
            type=type_,
            classified_as=self.role(credit),
            carried_out_by=self.refer(credit["agent_id"]),
        )
        return self.with_particulars(node, credit)

    def _price(self, price: RowDict) -> Node:
        [currency] = self.term(price["currency_id"]) or self.kinds["unknown-currency"]
        node = self.amount(price, "Dimension")
        node["unit"] = {**currency, "type": "MeasurementUnit"}
        assigned = [
            {"type": "AttributeAssignment", "used_specific_object": [source]}
            for source in self.source(price)
        ]
        return extend(node, identified_by=self._price_names(price), assigned_by=assigned)

    def _wording(self, price: RowDict) -> Node:
        """A Dimension must have a value, so a price without one is a statement."""
        return extend(
            self.statement("price", price["printed"] or price["category"]),
            classified_as=self.term(price["currency_id"]),
            identified_by=self._price_names(price),
            referred_to_by=self.source_statement(price),
        )

    def _price_names(self, price: RowDict) -> list[Node]:
        category = [self.name("literal", price["category"])] if price["category"] else []
        return category + self.statements(Price, price, "Name")


LINKED_ART = Profile(
    name="linked-art",
    title=_("Linked Art 1.0"),
    description=_("Valid for any system that reads Linked Art. Can be imported again."),
    media_type=f'application/ld+json;profile="{LINKED_ART_CONTEXT}"',
    context=LINKED_ART_CONTEXT,
    nodes=LinkedArt,
    shapes=SHARED_SHAPES,
)
