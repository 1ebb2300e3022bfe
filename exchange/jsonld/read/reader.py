"""What the shapes share while they read: the directory, the terms and the drafts made so far."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Agent, ShowSet
from exchange.jsonld.read.directory import Directory
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.nodes import FRAME, Node, meant_aat
from exchange.jsonld.tables import built_in_concept
from records.errors import Invalid
from records.fields import NAME_LENGTH
from records.parsing.folding import fold
from records.plans import Plan
from records.relations import Kind
from vocab.models import Scheme, Term
from vocab.roles import Roles
from vocab.uris import local_slug, relator_code

Shape = Callable[["Reader", Draft, Node], None]
Key = tuple[str, str]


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
        owner_key = "set" if owner.model is ShowSet else str(owner.model._meta.model_name)
        draft.values.setdefault(owner_key, owner)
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


class Terms:
    """Finds the catalogue's term for a concept in a file.

    Only another Didascalia's terms are added: ids that were typed by hand are often wrong.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.roles = Roles()
        self._told: set[tuple[str, str]] = set()

    def exact(self, node: Node, *, add: bool = False) -> Term | None:
        """The term with this very id."""
        key = _key(node.id, node.peek("_label"))
        if key is None:
            return None
        if key not in self._by_key:
            self._by_key[key] = Term.objects.filter(scheme=key[0], code=key[1]).first()
        if self._by_key[key] is None and add:
            self._by_key[key] = self._add(key, node.label)
        return self._by_key[key]

    def find(self, node: Node, shortlist: str, *, add: bool = False) -> Term | None:
        """Take a node as the term with its id or else, on a shortlist, with its label."""
        term = self.exact(node, add=add)
        if term is None:
            names = (node.label, node.id.rpartition("/")[2])
            found = (self._by_name.get((shortlist, fold(name))) for name in names)
            if (term := next(filter(None, found), None)) and node.id:
                self.tell(node, term)
        if term:
            node.take()
        return term

    def tell(self, node: Node, term: Term) -> None:
        """Say, once, that a term was found by something other than its id."""
        if (node.id, term.pk) not in self._told:
            self._told.add((node.id, term.pk))
            message = _("%(id)s is not a term here. “%(label)s” is read as “%(term)s”.")
            values = {"id": node.id, "label": node.excerpt(), "term": term}
            self.plan.remark(message % values, place=node.place)

    def _add(self, key: Key, label: str) -> Term | None:
        try:
            return self.plan.create(Term(scheme=key[0], code=key[1], label_en=label))
        except Invalid:
            return None

    @cached_property
    def _by_key(self) -> dict[Key, Term | None]:
        """The terms in everyday use. Any other costs a query, once."""
        common = Term.objects.exclude(scheme__in=[Scheme.AAT, Scheme.OTHER], shortlists="")
        return {(term.scheme, term.code): term for term in common.order_by("pk")}

    @cached_property
    def _by_name(self) -> dict[Key, Term]:
        found: dict[Key, Term] = {}
        for term in filter(None, self._by_key.values()):
            for shortlist in () if term.deprecated else term.shortlists.split():
                for name in filter(None, term.folded.split("\n")):
                    found.setdefault((shortlist, name), term)
        return found


@lru_cache(maxsize=4096)
def _key(uri: str, label: str) -> Key | None:
    if len(uri) > NAME_LENGTH:
        return None
    if number := meant_aat(uri, label):
        return Scheme.AAT.value, number
    if code := relator_code(uri):
        return Scheme.RELATOR.value, code
    if slug := local_slug(uri):
        is_term = slug.isprintable() and not built_in_concept(slug)
        return (Scheme.LOCAL.value, slug) if is_term else None
    return (Scheme.OTHER.value, uri) if ":" in uri else None
