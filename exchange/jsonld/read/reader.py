"""What the shapes share while they read: the directory, the terms and the drafts made so far."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Agent
from exchange.jsonld.read.directory import Directory
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.nodes import FRAME, Node
from exchange.jsonld.read.terms import Terms
from records.plans import Plan
from records.relations import Kind
from vocab.models import Term

Shape = Callable[["Reader", Draft, Node], None]


class Reader:
    def __init__(self, plan: Plan, shapes: Mapping[Kind, Shape]) -> None:
        self.plan = plan
        self.shapes = shapes
        self.directory = Directory(plan)
        self.terms = Terms(plan)
        # Whether the record being read was written by a Didascalia.
        self.exact = False
        self._parts: dict[tuple[Draft, Kind], dict[Any, Draft]] = defaultdict(dict)

    def read(self, draft: Draft, node: Node) -> None:
        self.shapes[draft.model](self, draft, node.take())

    def refer(self, node: Node, *wanted: Kind, within: str = "") -> Draft | None:
        """Take a node as a reference. Where it is all there is of a record, read what it holds."""
        draft = self.directory.resolve(node, wanted, within=within)
        if draft is None:
            return None
        node.take()
        if not (draft.defined or draft.model is Agent or node.data.keys() <= FRAME):
            self.read(draft, node)
        return draft

    def first(self, nodes: list[Node], *wanted: Kind) -> Draft | None:
        return next(filter(None, (self.refer(node, *wanted) for node in nodes)), None)

    def term(self, nodes: list[Node], shortlist: str) -> Term | None:
        """Take the first of the nodes that is a term."""
        terms = (self.terms.find(node, shortlist, add=self.exact) for node in nodes)
        return next(filter(None, terms), None)

    def add(self, owner: Draft, model: Kind, node: Node, /, **values: Any) -> Draft:
        """Give a record a part. An exact repeat counts once, unless a Didascalia wrote it."""
        draft = Draft(model, node)
        draft.fill(**values)
        draft.values.setdefault(_owner_key(owner), owner)
        parts = self._parts[owner, model]
        key = len(parts) if self.exact else frozenset(draft.values.items())
        if key not in parts:
            parts[key] = self.directory.add(draft)
        return parts[key]

    def parts(self, owner: Draft, model: Kind) -> list[Draft]:
        return list(self._parts.get((owner, model), {}).values())

    def give(self, draft: Draft, node: Node, **values: Any) -> None:
        """Set values that several places may state. The first stands, and any other is listed."""
        for name, value in values.items():
            if value is not None and draft.values.setdefault(name, value) != value:
                self.overruled(node, value.name if isinstance(value, Draft) else value)

    def overruled(self, node: Node, value: object) -> None:
        message = _("“%(value)s” is left out: the files give something else in its place.")
        self.warn(node, message % {"value": value})

    def warn(self, node: Node, message: object) -> None:
        self.plan.warn(message, place=node.place)


def _owner_key(owner: Draft) -> str:
    name = str(owner.model._meta.model_name)
    return "set" if name == "showset" else name
