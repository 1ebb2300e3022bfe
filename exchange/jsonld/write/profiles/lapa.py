"""The `lapa` profile: each fact at the path where the performing-arts cookbook puts it."""

from django.utils.translation import gettext_lazy as _

from catalogue.models import Basis, Classification, Price
from exchange.jsonld.write.facts.batches import Facts
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.profiles.base import LINKED_ART_CONTEXT, SHARED_SHAPES, Profile
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.nodes import CRM, ConceptNodes, Node, distinct, extend, filled
from programmes.models import Programme

# The cookbook uses these two without defining them. Linked Art's context must come last.
CONTEXT = [
    {
        "portrayed": {"@id": "urn:didascalia:portrayed", "@type": "@id", "@container": "@set"},
        "takes_information_from": CRM + "P70i_is_documented_in",
    },
    LINKED_ART_CONTEXT,
]


class Lapa(Dialect):
    def __init__(self, facts: Facts, kinds: ConceptNodes) -> None:
        super().__init__(facts, kinds)
        self._cited: dict[str, list[Node]] = {}

    def citation(self, row: RowDict, rank: list[Node], **more: list[Node]) -> Node:
        programme = self.facts.summaries[row["source_id"]]
        [kind] = self.term(programme["type_id"]) or self.choice(Programme, "kind", programme)
        return filled(
            type="AttributeAssignment",
            identified_by=[{**kind, "classified_as": rank}],
            assigned_property="takes_information_from",
            assigned=self.source(row),
            **more,
        )

    def participation(self, credits: list[RowDict]) -> Node:
        return self.manufacture(credits, None) if credits else {}

    def manufacture(self, credits: list[RowDict], timespan: Node | None) -> Node:
        parts = [self._credit(credit, "Production") for credit in credits]
        return {"produced_by": [filled(type="Production", part=parts, timespan=timespan)]}

    def creation(self, technique: str, credits: list[RowDict], timespan: Node | None) -> Node:
        parts = [self._credit(credit, "Creation") for credit in credits]
        return filled(
            type="Creation",
            technique=self.kinds[technique],
            carried_out_by=[part["carried_out_by"][0] for part in parts],
            timespan=timespan,
            part=parts,
        )

    def conception(self, work: RowDict, creation: Node) -> Node:
        languages = self.terms_of(work, Classification.Facet.LANGUAGE, "Language")
        return filled(
            created_by=[extend(creation, language=distinct(languages))],
            influenced_by=[self._basis(basis) for basis in work["bases"]],
        )

    def part_of(self, wholes: list[Node]) -> Node:
        return {"part_of": wholes} if wholes else {}

    def practicalities(self, show_set: RowDict) -> Node:
        minutes, printed = show_set["duration_minutes"], show_set["printed_duration"]
        duration = filled(
            _label=printed,
            duration=minutes is not None and self.minutes(minutes),
            referred_to_by=printed and [self.statement("literal", printed)],
        )
        return filled(
            used_for=self.refer(show_set["production_id"]),
            dimension=[self._price(price) for price in show_set["prices"]],
            timespan=duration and {"type": "TimeSpan", **duration},
        )

    def carried(self, passage: Node) -> Node:
        # The rest has no id, so that a processor would hold it twice.
        keys = ("id", "type", "_label", "classified_as", "language", "content", "about")
        return {key: passage[key] for key in keys if key in passage}

    def digital_forms(self, property_: str, files: list[Node]) -> Node:
        return {property_: files}

    def genre(self, classification: RowDict) -> list[Node]:
        wording = self.statements(Classification, classification)
        terms = self.term(classification["term_id"])
        return [extend(dict(term), referred_to_by=wording) for term in terms]

    def venue(self, place_id: str) -> Node:
        type_ = self.term(self.facts.summaries[place_id]["type_id"])
        return extend(dict(self.references[place_id]), classified_as=type_)

    def things_used(self, production: RowDict) -> list[Node]:
        texts = self.refer(*(used["text_id"] for used in production["texts_used"]))
        return super().things_used(production) + distinct(texts)

    def _credit(self, credit: RowDict, type_: str) -> Node:
        """Role, wording and character are on the person, as in the cookbook, and on the credit."""
        person = self.references[credit["agent_id"]].copy()
        node: Node = {"type": type_}
        if role := self.role(credit):
            node["technique"] = person["classified_as"] = role
        node["carried_out_by"] = [person]
        node["referred_to_by"] = details = self.credit_details(credit)
        if credit["printed_role"]:
            person["referred_to_by"] = details[:1]
        if character := credit["character"]:
            node["portrayed"] = person["portrayed"] = [self.statement("character", character)]
        if credit["assists_id"] or credit["text_character_id"]:
            extend(
                node, influenced_by=self.refer(credit["assists_id"], credit["text_character_id"])
            )
        if source := credit["source_page_id"] or credit["source_id"]:
            if source not in self._cited:
                self._cited[source] = self.cite(credit)
            if cited := self._cited[source]:
                node["attributed_by"] = cited
        return node

    def _basis(self, basis: RowDict) -> Node:
        [target] = self.refer(basis["text_id"], basis["other_work_id"])
        if basis["kind"] != Basis.Kind.ADAPTATION:
            return target
        return {**target, "classified_as": self.choice(Basis, "kind", basis)}

    def _price(self, price: RowDict) -> Node:
        node = self.amount(price, "MonetaryAmount")
        for currency in self.term(price["currency_id"], "Currency"):
            node["currency"] = currency
        category = [self.statement("literal", price["category"])] if price["category"] else []
        return extend(
            node,
            referred_to_by=category + self.statements(Price, price),
            attributed_by=self.cite(price),
        )


LAPA = Profile(
    name="lapa",
    title=_("Linked Art for the performing arts"),
    description=_("Follows the performing-arts cookbook. Can be imported again."),
    media_type="application/ld+json",
    context=CONTEXT,
    nodes=Lapa,
    shapes=SHARED_SHAPES,
)
