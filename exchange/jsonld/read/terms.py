"""The catalogue's term for a concept in a file."""

from functools import cached_property

from django.utils.translation import gettext as _

from exchange.jsonld.read.concepts import meant_aat
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.tables import built_in_concept
from records.errors import Invalid
from records.fields import NAME_LENGTH
from records.parsing.folding import fold
from records.plans import Plan
from vocab.models import Scheme, Term
from vocab.roles import Roles
from vocab.uris import local_slug, relator_code

Key = tuple[str, str]


class Terms:
    """Only another Didascalia's terms are added: ids that were typed by hand are often wrong."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.roles = Roles()
        self._keys: dict[tuple[str, str], Key | None] = {}
        self._told: set[tuple[str, str]] = set()

    def exact(self, node: Node, *, add: bool = False) -> Term | None:
        """The term with this very id."""
        written = (node.id, node.peek("_label"))
        if written not in self._keys:
            self._keys[written] = _key(*written)
        key = self._keys[written]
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


def _key(uri: str, label: str) -> Key | None:
    if len(uri) > NAME_LENGTH:
        return None
    if number := meant_aat(uri, label):
        return Scheme.AAT.value, number
    if code := relator_code(uri):
        return Scheme.RELATOR.value, code
    if slug := local_slug(uri):
        return (
            None if built_in_concept(slug) or not slug.isprintable() else (Scheme.LOCAL.value, slug)
        )
    return (Scheme.OTHER.value, uri) if ":" in uri else None
