"""Plan the text that a production stages, from the names of its authors."""

from collections import defaultdict

from catalogue.intake.statements import CreditStatement
from catalogue.models import Basis, Credit, Production, Text
from catalogue.prefetch import parts_of
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.people import People
from records.parsing.folding import fold
from records.relations import rows_in


class Authors:
    """Productions with the same title and the same authors stage one text."""

    def __init__(
        self, context: Context, people: People, titles: set[str], stored: list[Production]
    ) -> None:
        self.plan, self.people = context.plan, people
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

    def add(self, production: Production, mentions: list[CreditStatement]) -> None:
        staged = [basis.text_id for basis in self.bases[production.work_id] if basis.text_id]
        credits = [credit for text_id in staged for credit in self.credits[text_id]]
        credited = {credit.agent.folded: credit.agent for credit in credits}
        credited |= {fold(c.printed_name): c.agent for c in credits if c.printed_name}
        agents = {mention: self.people.agent(mention, credited) for mention in mentions}
        wanted = frozenset(agent.pk for agent in agents.values())
        if wanted <= {credit.agent_id for credit in credits}:
            return
        texts = self.texts[production.folded]
        if wanted not in texts:
            text = texts[wanted] = self.plan.create(Text(title=production.title))
            self.plan.on_rollback(lambda: texts.pop(wanted))
            for position, (mention, agent) in enumerate(agents.items()):
                credit = Credit(
                    text=text,
                    position=position,
                    agent=agent,
                    printed_name=mention.name if mention.name != agent.name else "",
                    role=mention.role,
                    printed_role=mention.printed_role,
                    group=mention.group,
                    note=mention.note,
                )
                self.plan.create(credit)
        self.plan.create(Basis(work_id=production.work_id, text=self.plan.match(texts[wanted])))
