"""Which of the profiles' concepts a node stands for."""

from functools import cache, lru_cache

from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.tables import table
from exchange.jsonld.tables import built_in_concept, choice_concepts, concepts
from records.parsing.folding import fold
from records.relations import Kind
from vocab.uris import aat_number, local_slug


def slug_of(node: Node) -> str:
    return _slug(node.id, node.peek("_label"))


def slugs_of(node: Node) -> list[str]:
    """The concepts that classify a node."""
    return [slug for each in node.all("classified_as") if (slug := slug_of(each))]


def meant_aat(uri: str, label: str) -> str:
    """The AAT number in a URI, put right where the cookbook has the wrong one."""
    return _stand_in(uri, label).get("aat") or aat_number(uri)


def take_concepts(node: Node, *slugs: str) -> bool:
    """Whether one of these classifies the node."""
    return bool([each.take() for each in node.all("classified_as") if slug_of(each) in slugs])


def take_choice(node: Node, model: Kind, field: str) -> str | None:
    """The value of a field with fixed choices, from the first class that stands for one."""
    values = {slug: value for value, slug in choice_concepts()[model, field].items()}
    for each in node.left("classified_as"):
        if value := values.get(slug_of(each)):
            each.take()
            return value
    return None


def statements(node: Node, slug: str, *keys: str) -> list[Node]:
    """The statements and names of one kind that have not been read yet."""
    found = node.left(*(keys or ("referred_to_by", "identified_by")))
    return [each for each in found if "content" in each and slug in slugs_of(each)]


def said(node: Node, slug: str) -> str:
    """Read the first statement or name of one kind."""
    return next((content_of(each) for each in statements(node, slug)), "")


def content_of(statement: Node) -> str:
    statement.skip("classified_as")
    return statement.use("content").peek("content")


def assignments(node: Node, *, slug: str = "", property_: str = "") -> list[Node]:
    """The unread entries of `attributed_by` that are of one kind, or assign one property."""
    return [
        each
        for each in node.left("attributed_by")
        if (each.peek("assigned_property") == property_ if property_ else slug in slugs_of(each))
    ]


def take_assignment(assignment: Node) -> Node:
    assignment.skip("classified_as", "assigned_property")
    return assignment.take()


@lru_cache(maxsize=4096)
def _slug(uri: str, label: str) -> str:
    if built_in_concept(slug := local_slug(uri)):
        return slug
    return (
        _stand_in(uri, label).get("concept")
        or _by_aat().get(aat_number(uri))
        or _stand_ins().get(fold(label), {}).get("concept", "")
    )


def _stand_in(uri: str, label: str) -> dict[str, str]:
    row = _stand_ins().get(aat_number(uri) or uri.rpartition("/")[2].upper())
    return row if row and not (row["unless_label"] and row["unless_label"] in label.lower()) else {}


@cache
def _stand_ins() -> dict[str, dict[str, str]]:
    return {row["written"]: row for row in table("stand_ins")}


@cache
def _by_aat() -> dict[str, str]:
    return {concept.aat: slug for slug, concept in concepts().items() if concept.aat}
