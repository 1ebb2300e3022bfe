"""The records that the files define or name, and which of them a reference means."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice

from django.utils.translation import gettext as _

from catalogue.models import Agent, Place
from exchange.jsonld.read.drafts import MOST_COMPARED, Draft, NodesById, minted
from exchange.jsonld.read.kinds import kind_of, names_of
from exchange.jsonld.read.nodes import Node
from records.parsing.folding import accents_conflict, fold, spelling
from records.plans import Plan
from records.relations import Kind

SAME, APART = "same", "apart"
# Their labels are their names. Any other record is labelled freely.
NAMED_EXACTLY = (Agent, Place)


class Directory:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.drafts: dict[Kind, list[Draft]] = defaultdict(list)
        self._defined: dict[str, dict[Kind, NodesById[Draft]]] = {}
        self._named: dict[str, dict[Kind, NodesById[Draft]]] = {}
        self._by_name: dict[tuple[Kind, str], list[Draft]] = defaultdict(list)
        self._placeholders: dict[tuple[Kind, str, str], Draft] = {}
        self._disputed: set[tuple[str, str, str]] = set()

    def add(self, draft: Draft) -> Draft:
        self.drafts[draft.model].append(draft)
        return draft

    def define(self, model: Kind, node: Node) -> Draft | None:
        """A draft for a record of a file, or None if the record has been given already."""
        uri, names = node.id, names_of(node)
        earlier = self._defined.get(uri, {}).get(model)
        if earlier and self._repeats(node, earlier, names):
            return None
        draft = self._new(model, node, names, defined=True)
        self._file(draft, uri, self._defined)
        return draft

    def is_shared(self, uri: str) -> bool:
        groups = [*self._defined.get(uri, {}).values(), *self._named.get(uri, {}).values()]
        return sum(len(group.names) for group in groups) > 1

    def definition(self, node: Node, wanted: Sequence[Kind]) -> Draft | None:
        """The record that a file defines under a reference's id."""
        defined = self._defined.get(node.id, {})
        groups = [defined[model] for model in wanted if model in defined]
        if not groups:
            return None
        names = () if minted(node.id) else names_of(node)
        agreeing = [d for group in groups if names for d in group.agreeing(names, MOST_COMPARED)]
        nodes = [each for group in groups for each in islice(group.names, MOST_COMPARED)]
        draft = _nearest(agreeing or nodes, node)
        if names and draft.names and not agreeing and not self._accepts(node, names[0], draft):
            return None
        return draft

    def resolve(self, node: Node, wanted: Sequence[Kind], *, within: str = "") -> Draft | None:
        """The definition, else a draft of that name. `within` is a text that may hold the name."""
        if draft := self.definition(node, wanted):
            return draft
        uri, names, model = node.id, names_of(node), kind_of(node, wanted)
        if model is None or not (uri or names):
            return None
        if uri in self._defined and model not in self._defined[uri]:
            if not names:
                return None
            self._warn_of_kind(node, names[0])
        if names and not minted(uri):
            return self._by_its_name(model, node, names)
        if nodes := self._named.get(uri, {}).get(model):
            return self._among(nodes, node, within)
        draft = self._new(model, node, names)
        self._file(draft, uri, self._named)
        return draft

    def _by_its_name(self, model: Kind, node: Node, names: tuple[str, ...]) -> Draft:
        uri, key = node.id, spelling(names[0])
        if draft := self._placeholders.get((model, key, uri)):
            return draft
        nodes = self._named.get(uri, {}).get(model)
        alike = nodes.agreeing(names) if nodes and model not in NAMED_EXACTLY else []
        namesakes = self._namesakes(model, names[0])
        if alike:
            draft = _nearest(alike, node)
        elif namesakes and (model is not Agent or self._is_one(namesakes[0], uri)):
            draft = _nearest(namesakes, node)
        else:
            draft = self._new(model, node, names)
        if not draft.defined:
            self._file(draft, uri, self._named)
        self._placeholders[model, key, uri] = draft
        return draft

    def _is_one(self, agent: Draft, uri: str) -> bool:
        if not (uri and agent.uris) or uri == agent.uris[0]:
            return True
        answer = self.plan.ask(
            f"ids:{fold(agent.name)}",
            topic=_("One name under several ids"),
            text=_("“%(name)s” has several ids in these files. Is it one person or group?")
            % {"name": agent.name},
            options=[(SAME, _("Yes: make one record")), (APART, _("No: one record for each id"))],
            default=SAME,
        )
        return answer == SAME

    def _among(self, nodes: NodesById[Draft], node: Node, within: str) -> Draft | None:
        """For a reference with no name: the only bearer of its id, or the first to be named."""
        if len(nodes.names) == 1:
            return next(iter(nodes.names))
        text = f" {fold(within)} "
        found = {text.find(f" {fold(draft.name)} "): draft for draft in nodes.names if draft.name}
        found.pop(-1, None)
        if not found:
            return None
        draft = found[min(found)]
        message = _("%(id)s stands for several names. “%(name)s”, which the text names, is taken.")
        self.plan.remark(message % {"id": node.id, "name": draft.name}, place=node.place)
        return draft

    def _accepts(self, node: Node, name: str, draft: Draft) -> bool:
        values = {"name": name, "id": node.id, "other": draft.name, "file": draft.node.file.name}
        answer = self.plan.ask(
            f"reference:{node.id}:{fold(name)}",
            topic=_("References that disagree with their record"),
            text=_("“%(name)s” has the id of “%(other)s”. Which is meant?") % values,
            options=[
                (SAME, _("“%(other)s”, as the id says") % values),
                (APART, _("“%(name)s”, as the label says") % values),
            ],
            default=SAME,
        )
        if answer == SAME and self._is_new_dispute(node, name):
            message = _(
                "This refers to “%(name)s”, but %(file)s defines %(id)s as “%(other)s”, "
                "and that is the record linked. Check it."
            )
            self.plan.warn(message % values, place=node.place)
        return answer == SAME

    def _warn_of_kind(self, node: Node, name: str) -> None:
        if self._is_new_dispute(node, name):
            message = _(
                "%(id)s is defined as a kind of record that cannot stand here. "
                "“%(name)s” is told apart by its name."
            )
            self.plan.warn(message % {"id": node.id, "name": name}, place=node.place)

    def _is_new_dispute(self, node: Node, name: str) -> bool:
        key = (node.file.name, node.id, name)
        is_new = key not in self._disputed
        self._disputed.add(key)
        return is_new

    def _repeats(self, node: Node, earlier: NodesById[Draft], names: Sequence[str]) -> bool:
        first = next(iter(earlier.names))
        alike = (first, *earlier.called(names, MOST_COMPARED))
        if any(draft.node.data == node.data for draft in alike):
            return True
        if first.exact:
            message = _("%(id)s is also defined in %(file)s. Only that definition is read.")
        else:
            message = _("%(id)s is also defined, otherwise, in %(file)s. Two records are made.")
        self.plan.warn(message % {"id": node.id, "file": first.node.file.name}, place=node.place)
        return first.exact

    def _new(self, model: Kind, node: Node, names: tuple[str, ...], defined: bool = False) -> Draft:
        draft = Draft(model, node, names=names, defined=defined, exact=bool(minted(node.id)))
        for folded, name in {fold(name): name for name in draft.names}.items():
            if namesakes := self._namesakes(draft.model, name):
                draft.has_namesakes = namesakes[0].has_namesakes = True
            self._by_name[draft.model, folded].append(draft)
        return self.add(draft)

    def _namesakes(self, model: Kind, name: str) -> list[Draft]:
        drafts = self._by_name.get((model, fold(name)), [])[:MOST_COMPARED]
        return [draft for draft in drafts if not accents_conflict(draft.name, name)]

    def _file(self, draft: Draft, uri: str, index: dict[str, dict[Kind, NodesById[Draft]]]) -> None:
        if uri:
            nodes = index.setdefault(uri, {}).setdefault(draft.model, NodesById())
            if draft not in nodes.names:
                nodes.add(draft, draft.names)
                draft.uris += (uri,)


def _nearest(drafts: Sequence[Draft], node: Node) -> Draft:
    """The one in the same file, else in the same folder, else the first."""
    here = node.file
    return max(drafts, key=lambda d: (d.node.file is here, d.node.file.folder == here.folder))
