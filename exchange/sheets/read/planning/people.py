"""Tell whom each name or id in a sheet means, and follow corrections to a name."""

from collections import Counter, defaultdict

from django.db.models import Count
from django.utils.translation import gettext as _
from rapidfuzz import fuzz

from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent, Credit
from exchange.sheets.read.files.cells import tidy
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.planning.context import Context
from records.errors import Invalid
from records.parsing.folding import fold
from records.parsing.lexicon import meaning_of
from records.parsing.names import looks_like_group
from records.relations import rows_in

ALIKE = 75


class People:
    def __init__(self, context: Context, rows: list[Row]) -> None:
        self.context = context
        self.by_id: dict[str, Agent] = context.by_id(Agent, "agent_id")
        self._named: dict[str, Agent] = {}
        self._foreign: dict[tuple[str, str], Agent] = {}
        self._foreign_ids: dict[str, list[str]] = defaultdict(list)
        self._rows = rows

    def agent(self, mention: CreditStatement, credited: dict[str, Agent]) -> Agent:
        """`credited` holds, by folded name, those whom the production already credits."""
        if mention.agent_id:
            agent = self.by_id.get(mention.agent_id)
            if agent is None and mention.name:
                return self._of_another_catalogue(mention)
            if agent and self.bears(agent, mention.name):
                return self.context.plan.match(agent)
        return self.named(mention.name, credited, kind=mention.kind)

    def named(self, name: str, credited: dict[str, Agent], *, kind: str = "") -> Agent:
        if credited and (agent := credited.get(fold(name))):
            return self.context.plan.match(agent)
        if name not in self._named:
            kind = kind or (Agent.Kind.GROUP if looks_like_group(name) else Agent.Kind.PERSON)
            self._named[name] = self.context.matcher.agent(name, kind=str(kind))
            self.context.plan.on_rollback(lambda: self._named.pop(name))
        return self._named[name]

    def bears(self, agent: Agent, name: str) -> bool:
        if not name or name == agent.name or fold(name) == agent.folded:
            return True
        return agent in self.context.matcher.stored(Agent, name)

    def _of_another_catalogue(self, mention: CreditStatement) -> Agent:
        """Ids that mean nothing here still keep two namesakes apart."""
        folded, plan = fold(mention.name), self.context.plan
        key, ids = (mention.agent_id, folded), self._foreign_ids[folded]
        if key not in self._foreign:
            if mention.agent_id not in ids:
                ids.append(mention.agent_id)
            if ids[0] == mention.agent_id:
                agent = self.named(mention.name, {}, kind=mention.kind)
            else:
                agent = plan.create(
                    Agent(name=mention.name, kind=mention.kind or Agent.Kind.PERSON)
                )
            self._foreign[key] = agent
            plan.on_rollback(lambda: self._foreign.pop(key))
        return self._foreign[key]

    def follow_edits(self) -> None:
        """Correct the name or the kind of an agent whose rows all give the same new one."""
        sheet = self.context.sheet
        cells = sheet.getter("agent_id", "name", "kind")
        rows: dict[Agent, list[Row]] = defaultdict(list)
        for row in self._rows if self.by_id else ():
            if agent := self.by_id.get(cells(row.cells)[0]):
                rows[agent].append(row)
        renamed = {}
        for agent, own in rows.items():
            names = Counter(name for row in own if (name := cells(row.cells)[1]))
            if len(names) == 1 and tidy(agent.name) not in names and self._is_own_id(agent, own):
                renamed[agent] = next(iter(names))
            else:
                self._warn_of_spellings(agent, own)
        credits = Credit.objects.values_list("agent").annotate(Count("pk")).order_by()
        totals = dict(rows_in(credits, "agent", [agent.pk for agent in renamed]))
        for agent, name in renamed.items():
            is_only_here = totals.get(agent.pk, 0) <= len(rows[agent])
            self._rename(agent, name, rows[agent][0], is_only_here=is_only_here)
        for agent, own in rows.items():
            self._follow_kind(agent, own)

    def _is_own_id(self, agent: Agent, rows: list[Row]) -> bool:
        """A sheet exported before a merge has the old id, and the old name with it."""
        return agent.pk in self.context.sheet.cell(rows[0], "agent_id").lower()

    def _rename(self, agent: Agent, name: str, row: Row, *, is_only_here: bool) -> None:
        if fold(name) != agent.folded and self.context.matcher.stored(Agent, name):
            return
        is_alike = fuzz.token_sort_ratio(fold(name), agent.folded) >= ALIKE
        is_bare = is_only_here and not (agent.birth or agent.death or agent.note)
        names = {"old": agent.name, "new": name}
        answer = self.context.plan.ask(
            f"rename:{agent.pk}",
            topic=_("Changed names"),
            text=_("“%(old)s” has become “%(new)s” in the sheet. What is meant?") % names,
            options=[
                ("rename", _("Correct the name everywhere")),
                ("other", _("Credit someone else instead")),
            ],
            default="rename" if is_alike or is_bare else "other",
        )
        if answer == "rename":
            try:
                self.context.plan.change(agent, name=name)
            except Invalid as error:
                self.context.reject(error, row, self.context.sheet.place(row, "name"))
            else:
                self._named[name] = agent

    def _warn_of_spellings(self, agent: Agent, rows: list[Row]) -> None:
        for row in rows:
            name = self.context.sheet.cell(row, "name")
            if name != agent.name and name != tidy(agent.name) and fold(name) == agent.folded:
                message = _("“%(name)s” keeps its spelling. To change it, correct all its rows.")
                self.context.warn(message % {"name": agent.name}, row, "name")

    def _follow_kind(self, agent: Agent, rows: list[Row]) -> None:
        sheet = self.context.sheet
        own = [row for row in rows if self.bears(agent, sheet.cell(row, "name"))]
        kinds = {meaning_of("agent_kinds", sheet.cell(row, "kind")) for row in own} - {""}
        if len(kinds) > 1:
            message = _("“%(name)s” keeps its kind. To change it, correct all its rows.")
            self.context.warn(message % {"name": agent.name}, own[0], "kind")
        elif kinds and agent.kind not in kinds:
            self.context.plan.change(agent, kind=kinds.pop())
