"""Tell whom each id in a sheet means, and follow corrections to a name."""

from collections import Counter, defaultdict

from django.db.models import Count
from django.utils.translation import gettext as _
from rapidfuzz import fuzz

from catalogue.intake.credits import CreditList
from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent, Credit
from exchange.sheets.read.files.cells import SheetRow, tidy
from exchange.sheets.read.planning.context import Context
from records.errors import Invalid
from records.parsing.folding import fold
from records.parsing.lexicon import meaning_of
from records.relations import rows_in

ALIKE = 75


class People:
    def __init__(self, context: Context, rows: list[SheetRow]) -> None:
        self.context = context
        self.by_id: dict[str, Agent] = context.by_id(Agent, "agent_id")
        self._rows = rows

    def with_id(self, statement: CreditStatement, credits: CreditList) -> Agent:
        """The agent of a row's id, unless the row's name has become someone else's."""
        agent = self.by_id.get(statement.agent_id)
        if agent is None:
            return credits.agent(statement)
        if self.bears(agent, statement.name):
            return self.context.plan.match(agent)
        return credits.agent(statement._replace(agent_id=""))

    def bears(self, agent: Agent, name: str) -> bool:
        return name in ("", agent.name) or agent in self.context.matcher.called(Agent, name)

    def follow_edits(self) -> None:
        """Correct the name or the kind of an agent whose rows all give the same new one."""
        sheet = self.context.sheet
        cells = sheet.getter("agent_id", "name", "kind")
        rows: dict[Agent, list[SheetRow]] = defaultdict(list)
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

    def _is_own_id(self, agent: Agent, rows: list[SheetRow]) -> bool:
        """A sheet exported before a merge has the old id, and the old name with it."""
        return agent.pk in self.context.sheet.cell(rows[0], "agent_id").lower()

    def _rename(self, agent: Agent, name: str, row: SheetRow, *, is_only_here: bool) -> None:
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
                self.context.matcher.add_name(agent, name)

    def _warn_of_spellings(self, agent: Agent, rows: list[SheetRow]) -> None:
        for row in rows:
            name = self.context.sheet.cell(row, "name")
            if name != agent.name and name != tidy(agent.name) and fold(name) == agent.folded:
                message = _("“%(name)s” keeps its spelling. To change it, correct all its rows.")
                self.context.warn(message % {"name": agent.name}, row, "name")

    def _follow_kind(self, agent: Agent, rows: list[SheetRow]) -> None:
        sheet = self.context.sheet
        own = [row for row in rows if self.bears(agent, sheet.cell(row, "name"))]
        kinds = {meaning_of("agent_kinds", sheet.cell(row, "kind")) for row in own} - {""}
        if len(kinds) > 1:
            message = _("“%(name)s” keeps its kind. To change it, correct all its rows.")
            self.context.warn(message % {"name": agent.name}, own[0], "kind")
        elif kinds and agent.kind not in kinds:
            self.context.plan.change(agent, kind=kinds.pop())
