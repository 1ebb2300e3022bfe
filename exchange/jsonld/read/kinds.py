"""What kind of row a node is, and what it is called."""

from collections.abc import Sequence
from functools import cache

from catalogue.models import (
    Agent,
    Character,
    Document,
    Festival,
    Place,
    Production,
    Show,
    Text,
    Work,
)
from exchange.jsonld.read.concepts import slugs_of
from exchange.jsonld.read.drafts import minted
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.tables import table
from exchange.jsonld.tables import choice_concepts
from programmes.models import Page, Passage, Programme
from records.parsing.folding import fold
from records.relations import Kind, tracked_models
from vocab.models import Term


def kind_of(node: Node, wanted: Sequence[Kind] = ()) -> Kind | None:
    """For a record that a file defines or, among the `wanted` kinds, one that it refers to."""
    if own := minted(node.id):
        return own[0] if not wanted or own[0] in wanted else None
    classes = _classes().get(fold(class_of(node)).replace(" ", ""))
    possible = _fitting(wanted, classes) if wanted else classes
    hints = [*_by_concepts(node), *_by_path(node)]
    if possible is None:
        return next(iter(hints), None)
    if Show in hints and ("member_of" in node or "influenced_by" not in node):
        hints.insert(0, Show)
    candidates = (*hints, *(() if wanted else _by_keys(node)), *possible)
    return next((each for each in candidates if each in possible), None)


def class_of(node: Node) -> str:
    """The samples give some references the type "Type", and their class as a label."""
    return node.label if _is_labelled_with_class(node) else node.type


def names_of(node: Node) -> tuple[str, ...]:
    """A node's title or name, then its label."""
    title = title_of(node)
    label = "" if _is_labelled_with_class(node) else node.label
    names = (title and (title.peek("content") or title.label), label)
    return tuple(dict.fromkeys(name for name in names if name and name.strip()))


def title_of(node: Node) -> Node | None:
    names = [
        each
        for each in node.all("identified_by")
        if each.type.lower() in ("name", "title", "") and "sort-name" not in slugs_of(each)
    ]
    preferred = (each for each in names if "preferred" in slugs_of(each))
    return next(preferred, names[0] if names else None)


def _fitting(wanted: Sequence[Kind], classes: list[Kind] | None) -> list[Kind]:
    """Whatever its class, what carries out a task is an agent, and where it is done a place."""
    if classes in (None, [Term]) or list(wanted) in ([Agent], [Place]):
        return list(wanted)
    return [each for each in wanted if classes and each in classes]


def _is_labelled_with_class(node: Node) -> bool:
    return node.type == "Type" and node.label.lower() in _classes() and minted(node.id) is None


def _by_concepts(node: Node) -> list[Kind]:
    kinds = (_concept_kinds().get(slug) for slug in slugs_of(node))
    return sorted(filter(None, kinds), key=lambda kind: kind is not Show)


def _by_path(node: Node) -> list[Kind]:
    steps = node.id.lower().split("/")[-3:-1]
    return [_paths()[step] for step in reversed(steps) if step in _paths()]


def _by_keys(node: Node) -> list[Kind]:
    words = fold(node.label).split()
    signs: list[tuple[Kind, bool]] = [
        (Show, "member_of" in node),
        (Production, "produced_by" in node or "influenced_by" in node),
        (Festival, "festival" in words and "part_of" not in node),
        (Production, True),
        (Passage, "content" in node and "identified_by" not in node),
        (Programme, "programme" in words or "program" in words),
        (Document, "about" in node or "digitally_carried_by" in node),
        (Text, True),
        (Programme, any("content" in each for each in node.all("carries"))),
        (Document, True),
    ]
    return [kind for kind, shown in signs if shown]


@cache
def _concept_kinds() -> dict[str, Kind]:
    kinds: dict[str, Kind] = {"show": Show, "cancelled-show": Show, "performance": Production}
    kinds |= {"work": Work, "page": Page, "character": Character}
    for model in (Festival, Programme, Document):
        kinds |= dict.fromkeys(choice_concepts()[model, "kind"].values(), model)
    return kinds


@cache
def _models() -> dict[str | None, Kind]:
    return {model._meta.model_name: model for model in tracked_models()}


@cache
def _classes() -> dict[str, list[Kind]]:
    return {
        row["type"].lower(): [_models()[name] for name in row["models"].split()]
        for row in table("classes")
    }


@cache
def _paths() -> dict[str, Kind]:
    return {row["step"]: _models()[row["model"]] for row in table("paths")}
