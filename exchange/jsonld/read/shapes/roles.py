"""The role of a credit, which may be on the credit or on the person."""

from django.utils.translation import gettext as _

from exchange.jsonld.read.concepts import slug_of
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from records.parsing.folding import fold
from vocab.models import Scheme, Term

# Techniques that every work or text has, and the mark of an absence.
NO_ROLE = ("creating", "writing", "absence")


def role_nodes(activity: Node) -> list[Node]:
    nodes = []
    for node in activity.all("technique", "classified_as"):
        if slug_of(node) in NO_ROLE:
            node.take()
        else:
            nodes.append(node)
    return nodes


def read_roles(reader: Reader, on_credit: list[Node], on_person: list[Node]) -> list[Term]:
    """The credit's roles, else the person's; by id, else by label. Any other is left unread."""
    known = _by_id(reader, on_credit) or _by_id(reader, on_person)
    roles = known or _by_label(reader, on_credit) or _by_label(reader, on_person)
    labels = {node.id: node.label for node in on_credit if node.taken}
    for node in on_person:
        if node.id in labels:
            _check_label(reader, node.take(), labels[node.id])
        elif reader.terms.exact(node) in roles:
            node.take()
    return list(dict.fromkeys(roles))


def _by_id(reader: Reader, nodes: list[Node]) -> list[Term]:
    roles = []
    for node in nodes:
        term = reader.terms.exact(node, add=reader.exact)
        if term and (reader.exact or _is_role(reader, term)):
            node.take()
            roles.append(term)
    return roles


def _is_role(reader: Reader, term: Term) -> bool:
    return term.scheme != Scheme.AAT or reader.terms.roles.by_code(term.code) is not None


def _by_label(reader: Reader, nodes: list[Node]) -> list[Term]:
    for node in nodes:
        if roles := reader.terms.roles.read(node.label):
            if node.take().id:
                reader.terms.tell(node, roles[0])
            return roles[:1]
    return []


def _check_label(reader: Reader, node: Node, expected: str) -> None:
    """Someone's name has been seen typed where the label of a role belongs."""
    label = node.label
    differs = label and expected and label != expected and fold(label) != fold(expected)
    if differs and not reader.terms.roles.read(label):
        message = _("The role “%(role)s” is labelled “%(label)s” here. The label is left out.")
        reader.warn(node, message % {"role": expected, "label": label})
