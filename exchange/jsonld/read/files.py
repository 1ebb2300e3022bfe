"""Read files as JSON and then into drafts, and list what in them was not understood."""

import json
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import PurePath
from typing import Any

from django.utils.translation import gettext as _

from catalogue import models
from exchange.importers import Upload
from exchange.jsonld.read.directory import Directory
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.kinds import kind_of
from exchange.jsonld.read.nodes import FRAME, File, Node, flatten
from exchange.jsonld.read.reader import Reader, Shape
from exchange.jsonld.read.shapes import authorities, documents, events, sets, works
from exchange.jsonld.read.shapes.fields import agent_kind
from programmes.models import Page, Passage, Programme
from records.decoding import decode
from records.errors import Refusal
from records.plans import Plan
from records.progress import Progress
from records.relations import Kind
from vocab.models import Term

# In the order of reading: a show needs its production's cast, and a passage every name.
SHAPES: dict[Kind, Shape] = {
    models.Agent: authorities.agent,
    models.Place: authorities.place,
    Programme: works.programme,
    Page: works.page,
    models.Text: works.text,
    models.Character: works.character,
    models.Work: works.work,
    models.Festival: events.festival,
    models.Production: events.production,
    models.ShowSet: sets.show_set,
    models.Show: events.show,
    models.Document: documents.document,
    Passage: works.passage,
}
MOST_BYTES = 200 * 1024 * 1024
DEEPEST = 64

Pairs = list[tuple[str, Any]]


def read_files(plan: Plan, uploads: Sequence[Upload], *, progress: Progress) -> Directory:
    reader = Reader(plan, SHAPES)
    files = _files(uploads)
    records: list[tuple[Kind | None, Node]] = []
    for file, upload in zip(files, uploads, strict=True):
        with plan.attempt(file.name):
            records += _records(plan, file, upload.data)
    drafts = _define(reader, records)
    done = 0
    for model in SHAPES:
        defined = [draft for draft in reader.directory.drafts[model] if draft.defined]
        for draft in [each for each in defined if each in drafts or model is Passage]:
            progress(done := min(done + 1, len(records)), len(records), _("Reading"))
            _read(reader, draft)
    for _model, node in records:
        _list_unread(plan, node)
    for file in files:
        for written, key in file.guesses.items():
            message = _("The key “%(written)s” is read as “%(key)s”.")
            plan.remark(message % {"written": written, "key": key}, place=file.name)
    return reader.directory


def _files(uploads: Sequence[Upload]) -> list[File]:
    """Each is named without the folders that all of them share."""
    paths = [PurePath(upload.name) for upload in uploads]
    levels = zip(*(path.parent.parts for path in paths), strict=False)
    shared = len(list(takewhile(lambda level: len(set(level)) == 1, levels)))
    return [File("/".join(path.parts[shared:]), str(path.parent)) for path in paths]


def _records(plan: Plan, file: File, data: bytes) -> list[tuple[Kind | None, Node]]:
    document, encoding = _load(data)
    if encoding:
        message = _("This file is not in UTF-8. It is read as %(encoding)s: check the accents.")
        plan.warn(message % {"encoding": encoding}, place=file.name)
    records = [(kind_of(node), node) for node in _top_nodes(document, file, "")]
    if _is_frbroo(document) or not any(model for model, _node in records):
        raise Refusal(
            _(
                "This is JSON, but it holds no Linked Art record that can be read here. "
                "Export it again in the lapa or the linked-art profile."
            )
        )
    return records


def _is_frbroo(document: object) -> bool:
    """Its ids would pass for records', while none of its keys would be understood."""
    context = document.get("@context") if isinstance(document, dict) else None
    return isinstance(context, dict) and "frbroo" in context


def _top_nodes(value: object, file: File, path: str) -> Iterator[Node]:
    for step, raw in flatten(value, path):
        node = Node(raw, file, step=step)
        if "@graph" in node:
            yield from _top_nodes(node.data["@graph"], file, f"{step}.@graph".lstrip("."))
            node.take().skip("@graph")
            if node.data.keys() <= FRAME | {"@graph"}:
                continue
        yield node


def _define(reader: Reader, records: list[tuple[Kind | None, Node]]) -> set[Draft]:
    """A node with nothing but an id, a type and a label is only a reference."""
    drafts, mentions = set(), []
    for model, node in records:
        if model is Term:
            authorities.concept(reader, node)
        elif model and node.data.keys() <= FRAME:
            mentions.append((model, node))
        elif model and (draft := reader.directory.define(model, node)):
            drafts.add(draft)
        elif model:
            node.settle()
    for model, node in mentions:
        if (draft := reader.refer(node, model)) and model is models.Agent:
            draft.fill(kind=agent_kind(node))
    return drafts


def _read(reader: Reader, draft: Draft) -> None:
    """Let go of a record's nodes at once, unless it holds passages that are still to be read."""
    passages = reader.directory.drafts[Passage]
    waiting = len(passages)
    reader.exact = draft.exact
    reader.read(draft, draft.node)
    if len(passages) == waiting and draft.node.parent is None:
        _list_unread(reader.plan, draft.node)


def _list_unread(plan: Plan, record: Node) -> None:
    for node in record.unread():
        message = _("“%(words)s” was not understood here, and is left out.")
        plan.warn(message % {"words": node.excerpt()}, place=node.place)
    record.settle()


def _load(data: bytes) -> tuple[Any, str]:
    """The JSON and, if it had to be guessed, its encoding. Raises Refusal.

    Numbers stay text, so that no digit is lost.
    """
    decoded = decode(data)
    try:
        document = json.loads(
            decoded.text,
            object_pairs_hook=_Objects(),
            parse_int=str,
            parse_float=str,
            parse_constant=str,
        )
    except json.JSONDecodeError as error:
        message = _(
            "This is not JSON: reading stopped at line %(line)d, column %(column)d. "
            "Look there for a missing or surplus comma, bracket or quotation mark."
        )
        raise Refusal(message % {"line": error.lineno, "column": error.colno}) from error
    except RecursionError as error:
        raise _too_deep() from error
    _check_depth(document)
    return document, decoded.encoding if decoded.guessed else ""


class _Objects:
    """Keeps every value of a repeated key, and only one copy of a repeated reference."""

    def __init__(self) -> None:
        self._references: dict[tuple[Any, ...], dict[str, Any]] = {}

    def __call__(self, pairs: Pairs) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            return _gathered(pairs)
        if len(found) == 3 and all(type(value) is str for value in found.values()):
            return self._references.setdefault(tuple(pairs), found)
        return found


def _gathered(pairs: Pairs) -> dict[str, Any]:
    found: dict[str, list[Any]] = {}
    for key, value in pairs:
        found.setdefault(key, []).extend(value if isinstance(value, list) else [value])
    return {key: values[0] if len(values) == 1 else values for key, values in found.items()}


def _check_depth(document: Any) -> None:
    level = [document] if isinstance(document, dict | list) else []
    for _depth in range(DEEPEST):
        level = [
            child
            for value in level
            for child in (value.values() if type(value) is dict else value)
            if type(child) in (dict, list)
        ]
    if level:
        raise _too_deep()


def _too_deep() -> Refusal:
    message = _("This is nested more than %(limit)d levels deep. Refer to records by their ids.")
    return Refusal(message % {"limit": DEEPEST})
