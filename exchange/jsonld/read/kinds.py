"""What kind of row a node is, and what it is called."""

from collections.abc import Sequence
from functools import cache

from catalogue import models as m
from exchange.jsonld.read.drafts import minted
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.tables import choice_concepts, table
from programmes.models import Page, Passage, Programme
from records.parsing.folding import fold
from records.relations import Kind, tracked_models
from vocab.models import Term

_MODELS = {model._meta.model_name: model for model in tracked_models()}
_CLASSES = {
    row["type"].lower(): [_MODELS[name] for name in row["models"].split()]
    for row in table("classes")
}
_PATHS = {row["step"]: _MODELS[row["model"]] for row in table("paths")}


def kind_of(node: Node, wanted: Sequence[Kind] = ()) -> Kind | None:
    """For a record that a file defines or, among the `wanted` kinds, one that it refers to."""
    if own := minted(node.id):
        return own[0] if not wanted or own[0] in wanted else None
    classes = _CLASSES.get(fold(class_of(node)).replace(" ", ""))
    possible = _fitting(wanted, classes) if wanted else classes
    hints = [*_by_concepts(node), *_by_path(node)]
    if possible is None:
        return next(iter(hints), None)
    if m.Show in hints and ("member_of" in node or "influenced_by" not in node):
        hints.insert(0, m.Show)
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
        if each.type.lower() in ("name", "title", "") and "sort-name" not in each.slugs
    ]
    preferred = (each for each in names if "preferred" in each.slugs)
    return next(preferred, names[0] if names else None)


def _fitting(wanted: Sequence[Kind], classes: list[Kind] | None) -> list[Kind]:
    """Whatever its class, what carries out a task is an agent, and where it is done a place."""
    if classes in (None, [Term]) or list(wanted) in ([m.Agent], [m.Place]):
        return list(wanted)
    return [each for each in wanted if classes and each in classes]


def _is_labelled_with_class(node: Node) -> bool:
    return node.type == "Type" and node.label.lower() in _CLASSES and minted(node.id) is None


def _by_concepts(node: Node) -> list[Kind]:
    kinds = (_concept_kinds().get(slug) for slug in node.slugs)
    return sorted(filter(None, kinds), key=lambda kind: kind is not m.Show)


def _by_path(node: Node) -> list[Kind]:
    steps = node.id.lower().split("/")[-3:-1]
    return [_PATHS[step] for step in reversed(steps) if step in _PATHS]


def _by_keys(node: Node) -> list[Kind]:
    words = fold(node.label).split()
    signs: list[tuple[Kind, bool]] = [
        (m.Show, "member_of" in node),
        (m.Production, "produced_by" in node or "influenced_by" in node),
        (m.Festival, "festival" in words and "part_of" not in node),
        (m.Production, True),
        (Passage, "content" in node and "identified_by" not in node),
        (Programme, "programme" in words or "program" in words),
        (m.Document, "about" in node or "digitally_carried_by" in node),
        (m.Text, True),
        (Programme, any("content" in each for each in node.all("carries"))),
        (m.Document, True),
    ]
    return [kind for kind, shown in signs if shown]


@cache
def _concept_kinds() -> dict[str, Kind]:
    kinds: dict[str, Kind] = {"show": m.Show, "cancelled-show": m.Show, "performance": m.Production}
    kinds |= {"work": m.Work, "page": Page, "character": m.Character}
    for model in (m.Festival, Programme, m.Document):
        kinds |= dict.fromkeys(choice_concepts()[model, "kind"].values(), model)
    return kinds
