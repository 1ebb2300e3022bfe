"""Plan the text that a production stages, from the names of its authors."""

from collections import defaultdict

from catalogue.intake.credits import CreditList
from catalogue.intake.statements import CreditStatement
from catalogue.models import Basis, Credit, Production, Text
from catalogue.prefetch import parts_of
from exchange.sheets.read.planning.context import Context
from records.relations import rows_in


class Authors:
    """Productions with the same title and the same authors stage one text."""

    def __init__(self, context: Context, titles: set[str], stored: list[Production]) -> None:
        self.plan, self.matcher = context.plan, context.matcher
        self.bases = parts_of(Basis, "work", {production.work_id for production in stored})
        staged = {basis.text_id for bases in self.bases.values() for basis in bases}
        namesakes = list(rows_in(Text.objects.order_by("pk"), "folded", titles))
        ids = {text.pk for text in namesakes} | set(filter(None, staged))
        self.credits = parts_of(Credit, "text", ids, "agent")
        self.texts: dict[str, dict[frozenset[str], Text]] = defaultdict(dict)
        for text in namesakes:
            self.texts[text.folded].setdefault(self._authors(text.pk), text)

    def _authors(self, text_id: str) -> frozenset[str]:
        return frozenset(credit.agent_id for credit in self.credits[text_id])

    def add(self, production: Production, statements: list[CreditStatement]) -> list[Text]:
        """Return the text, unless the production stages one by these authors already."""
        staged = [basis.text_id for basis in self.bases[production.work_id] if basis.text_id]
        known = CreditList(self.matcher, production, (c for pk in staged for c in self.credits[pk]))
        agents = {}
        for statement in (one for stated in statements for one in known.split(stated)):
            credited = known.naming(statement)
            agents[statement] = credited[0].agent if credited else known.agent(statement)
        wanted = frozenset(self.plan.match(agent).pk for agent in agents.values())
        if wanted <= {credit.agent_id for credit in known.stored}:
            return []
        texts = self.texts[production.folded]
        if wanted not in texts:
            texts[wanted] = self.plan.create(Text(title=production.title))
            self.plan.on_rollback(lambda: texts.pop(wanted))
            credits = CreditList(self.matcher, texts[wanted])
            for statement, agent in agents.items():
                credits.create(statement, agent=agent)
        self.plan.create(Basis(work_id=production.work_id, text=self.plan.match(texts[wanted])))
        return [texts[wanted]]
