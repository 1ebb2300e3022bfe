"""Small nodes that every record is made of: references, statements, assignments and time spans."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import cache, lru_cache
from operator import itemgetter
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from catalogue.models import Credit
from exchange.jsonld.tables import (
    FieldPlacement,
    Form,
    as_content,
    choice_concepts,
    concepts,
    placed_fields,
)
from exchange.jsonld.write.facts.batches import Facts
from exchange.jsonld.write.facts.labels import billed_time, date_label
from exchange.jsonld.write.facts.rows import RowDict
from records.parsing.edtf import bounds
from records.relations import Kind

Node = dict[str, Any]

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
# The context defines `part_of` only within a class, so an assignment must spell it out.
PART_OF = CRM + "P9i_forms_part_of"
END_OF_DAY = time(23, 59, 59)


def filled(**properties: Any) -> Node:
    """A node without its empty properties."""
    return {key: value for key, value in properties.items() if value}


def extend(node: Node, **lists: Iterable[Node]) -> Node:
    """Add to a node's lists, leaving none empty."""
    for key, values in lists.items():
        if values:
            node[key] = [*node.get(key, ()), *values]
    return node


def distinct(nodes: Iterable[Node]) -> list[Node]:
    """The first node with each id."""
    first: dict[str, Node] = {}
    for node in nodes:
        first.setdefault(node["id"], node)
    return list(first.values())


@cache
def _appellations_of(model: Kind) -> list[tuple[str, FieldPlacement]]:
    forms = (("Name", Form.NAME), ("Identifier", Form.IDENTIFIER))
    return [(type_, placed) for type_, form in forms for placed in placed_fields(model, form)]


class ConceptNodes(dict[str, list[Node]]):
    """A `classified_as` list for each slug. Its keys are the concepts that were used."""

    def __missing__(self, slug: str) -> list[Node]:
        concept = concepts()[slug]
        self[slug] = [{"id": concept.uri, "type": "Type", "_label": concept.label_en}]
        return self[slug]


class Nodes:
    """Makes nodes from a batch of facts. Nodes are shared, so none is changed once it is made."""

    def __init__(self, facts: Facts, kinds: ConceptNodes) -> None:
        self.facts = facts
        self.kinds = kinds
        self.references = facts.references
        stated = (placed.attname for placed in placed_fields(Credit, Form.STATEMENT))
        self._stated_by_credit = itemgetter(*stated, "assists_id", "rank")
        self._credit_details: dict[tuple[Any, ...], list[Node]] = {}
        self._terms = {
            id_: [{"id": term.uri, "type": "Type", "_label": term.label_en or term.label_fr}]
            for id_, term in facts.terms.items()
        }
        self._roles = {
            id_: [*self._terms[id_], {"id": uri, "type": "Type", "_label": term.broader.label_en}]
            for id_, term in facts.terms.items()
            if (uri := term.relator_uri) and term.broader
        }

    def refer(self, *ids: str | None) -> list[Node]:
        """References to those of the ids that may be named."""
        return [self.references[id_] for id_ in ids if id_ in self.references]

    def term(self, id_: str | None, type_: str = "Type") -> list[Node]:
        """A list of the one term, or an empty one."""
        nodes = self._terms.get(id_) or []
        return nodes if type_ == "Type" else [{**node, "type": type_} for node in nodes]

    def role(self, credit: RowDict) -> list[Node]:
        """A credit's role and, if that is a job under a relator, the relator as well."""
        return self._roles.get(credit["role_id"]) or self.term(credit["role_id"])

    def terms_of(self, row: RowDict, facet: str, type_: str = "Type") -> list[Node]:
        """A record's genres, or its languages."""
        ids = (each["term_id"] for each in row["classifications"] if each["facet"] == facet)
        return [term for id_ in ids for term in self.term(id_, type_)]

    def choice(self, model: Kind, field: str, row: RowDict) -> list[Node]:
        return self.kinds[choice_concepts()[model, field][row[field]]]

    def statement(self, slug: str, content: str, type_: str = "LinguisticObject") -> Node:
        return {"type": type_, "classified_as": self.kinds[slug], "content": content}

    def name(self, slug: str, content: str) -> Node:
        return self.statement(slug, content, "Name")

    def address(self, reference: Node) -> list[Node]:
        """Names a record from a node that may have no id."""
        return [self.statement("record-address", reference["id"], "Identifier")]

    def minutes(self, value: int) -> Node:
        unit = {**self.kinds["minutes"][0], "type": "MeasurementUnit"}
        return {"type": "Dimension", "value": value, "unit": unit}

    def amount(self, price: RowDict, type_: str) -> Node:
        """A price known only by its wording has no value. A range's value is its lower limit."""
        node: Node = {"type": type_, "classified_as": self.kinds["price"]}
        if price["amount"] is not None:
            node["value"] = value = _number(price["amount"])
            if price["amount_max"] is not None:
                node.update(lower_value_limit=value, upper_value_limit=_number(price["amount_max"]))
        return node

    def source(self, row: RowDict) -> list[Node]:
        """The page that a fact cites or, failing that, the programme."""
        cited = self.references.get(row["source_page_id"] or row["source_id"])
        return [cited] if cited else []

    def source_statement(self, row: RowDict) -> list[Node]:
        """The source of a fact whose node can hold nothing but statements."""
        return [
            {**self.statement("source", cited["_label"]), "identified_by": self.address(cited)}
            for cited in self.source(row)
        ]

    def assignment(
        self, kind: list[Node], property_: str, assigned: list[Node], **more: Any
    ) -> Node:
        return filled(
            type="AttributeAssignment",
            classified_as=kind,
            assigned_property=property_,
            assigned=assigned,
            **more,
        )

    def statements(self, model: Kind, row: RowDict, type_: str = "LinguisticObject") -> list[Node]:
        kinds = self.kinds
        return [
            {"type": type_, "classified_as": kinds[slug], "content": as_content(row[name])}
            for name, default, slug, _property in placed_fields(model, Form.STATEMENT)
            if row[name] != default
        ]

    def appellations(self, model: Kind, row: RowDict) -> list[Node]:
        return [
            filled(type=type_, classified_as=slug and self.kinds[slug], content=row[name])
            for type_, (name, _default, slug, _property) in _appellations_of(model)
            if row[name]
        ]

    def assignments(self, model: Kind, row: RowDict) -> list[Node]:
        found = []
        for name, _default, slug, property_ in placed_fields(model, Form.ASSIGNMENT):
            type_ = "Language" if property_ == "language" else "Type"
            if assigned := self.refer(row[name]) or self.term(row[name], type_):
                found.append(self.assignment(self.kinds[slug], property_, assigned))
        return found

    def credit_details(self, credit: RowDict) -> list[Node]:
        """What a credit states beyond its agent, role, character and source."""
        # Thousands of credits have the same few wordings and positions.
        key = self._stated_by_credit(credit)
        if (details := self._credit_details.get(key)) is None:
            details = self._credit_details[key] = self.statements(Credit, credit)
            if assisted := self.references.get(credit["assists_id"]):
                details.append(self.statement("assists", assisted["_label"]))
            if credit["rank"]:
                details.append(self.statement("position", str(credit["rank"])))
        if credit["replaces_id"] and (replaced := credit["replaces"]):
            return [*details, self.statement("replaced-credit", str(replaced["rank"]))]
        return details


def _number(amount: Decimal) -> int | float:
    """A float keeps all of the fifteen digits that an amount may have."""
    return int(amount) if amount == amount.to_integral_value() else float(amount)


@lru_cache(maxsize=4096)
def instant(day: date | None, clock: time, zone: str) -> str:
    """An xsd:dateTime, which allows no seconds in an offset such as Paris had before 1911."""
    if day is None:
        return ""
    local = datetime.combine(day, clock.replace(microsecond=0))
    try:
        offset = ZoneInfo(zone).utcoffset(local) if zone else None
    except ZoneInfoNotFoundError:
        offset = None
    if offset is None:
        return f"{local.isoformat()}Z"
    minutes = round(offset.total_seconds() / 60)
    hours, rest = divmod(abs(minutes), 60)
    return f"{local.isoformat()}{'-' if minutes < 0 else '+'}{hours:02}:{rest:02}"


def outer_bounds(first: str, last: str, zone: str = "") -> tuple[str, str]:
    return instant(bounds(first)[0], time.min, zone), instant(bounds(last)[1], END_OF_DAY, zone)


def show_bounds(show: RowDict, zone: str) -> tuple[str, str]:
    """A show with a day and a time has a beginning and no known end; any other fills its days."""
    first, last = bounds(show["date"])
    if show["time"] is None or first is None or first != last or first == date.max:
        return outer_bounds(show["date"], show["date"], zone)
    return instant(first + timedelta(days=show["after_midnight"]), show["time"], zone), ""


def date_span(nodes: Nodes, edtf: str, printed: str = "") -> Node | None:
    names = (("edtf", edtf), ("literal", printed))
    return _span(nodes, outer_bounds(edtf, edtf), names, _label=date_label(edtf) or printed)


def run_span(nodes: Nodes, event: RowDict) -> Node | None:
    start, end = event["start"], event["end"]
    names = (("edtf-start", start), ("edtf-end", end), ("literal", event["printed_dates"]))
    return _span(nodes, outer_bounds(start, end, nodes.facts.zones[event["id"]]), names)


def show_span(nodes: Nodes, show: RowDict, zone: str, minutes: int | None) -> Node | None:
    names = (
        ("edtf", show["date"]),
        ("billed-time", billed_time(show)),
        ("literal", show["printed_date"]),
        ("printed-duration", show["printed_duration"]),
    )
    duration = None if minutes is None else nodes.minutes(minutes)
    return _span(nodes, show_bounds(show, zone), names, duration=duration)


def _span(
    nodes: Nodes, limits: tuple[str, str], names: tuple[tuple[str, str], ...], **more: object
) -> Node | None:
    named = [nodes.name(slug, content) for slug, content in names if content]
    if not named:
        return None
    return filled(
        type="TimeSpan",
        begin_of_the_begin=limits[0],
        end_of_the_end=limits[1],
        **more,
        identified_by=named,
    )
