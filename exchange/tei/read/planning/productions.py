"""Propose a draft production for each performance that a file tells of."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import CreditList
from catalogue.intake.evidence import stored_at
from catalogue.intake.production_matching import ProductionMatcher
from catalogue.intake.productions import add_venue, plan_production
from catalogue.intake.statements import NameStatement, ProductionFacts, ProductionStatement
from catalogue.models import Basis, Production, Show, Text, TextUsed, Venue
from catalogue.staged_texts import productions_of
from exchange.tei.read.performances import Casting, Performance
from exchange.tei.read.planning.characters import Characters
from exchange.tei.read.planning.credits import add_credits, statement_of
from exchange.tei.read.planning.play import PlayFile
from records.parsing.dates import describe_date
from records.parsing.folding import fold
from vocab.roles import Roles

YES, NO = "yes", "no"


class ProductionPlanner:
    def __init__(
        self,
        play: PlayFile,
        text: Text,
        characters: Characters,
        matcher: AgentMatcher,
        roles: Roles,
    ) -> None:
        self.play, self.text, self.characters = play, text, characters
        self.matcher, self.plan, self.roles = matcher, matcher.plan, roles

    def propose(self, *, accept: bool) -> None:
        """`accept` is the answer that stands unless the archivist gives another."""
        performances = self.play.performances
        for number, (performance, stored) in enumerate(
            zip(performances, self._stored(), strict=True), 1
        ):
            if stored:
                self.plan.match(stored)
                message = _("The production “%(title)s” is in the catalogue, and is left as it is.")
                self.plan.remark(message % {"title": stored}, place=self.play.name)
            elif self._is_accepted(number, performance, accept and not performance.is_fiction):
                self._create(performance)

    def _stored(self) -> list[Production | None]:
        """For each performance: the production that it was exported from, or that it fits."""
        performances = self.play.performances
        statements = [self._statement(*pair) for pair in enumerate(performances, 1)]
        of_text = productions_of(self.text) if performances else ()
        fitting = ProductionMatcher(self.plan, statements, retitled=of_text).match()
        found = []
        for performance, production in zip(performances, fitting, strict=True):
            # A cast with no date or venue may be of any production of the play.
            is_vague = not (performance.start or performance.venues)
            if is_vague and production and production.start:
                production = None
            show = stored_at(performance.uri, Show)
            found.append(
                show.production if show else stored_at(performance.uri, Production) or production
            )
        return found

    def _statement(self, number: int, performance: Performance) -> ProductionStatement:
        title, start = performance.title or self.text.title, performance.start
        # A notice may name a theatre in any way, but it gave only one premiere on one day.
        venues = [] if len(start) == len("YYYY-MM-DD") else performance.venues
        facts = ProductionFacts(
            fold(title), start=start, venues=frozenset(fold(v.name) for v in venues)
        )
        return ProductionStatement(title, facts, self.play.key(str(number)), self.play.name, start)

    def _is_accepted(self, number: int, performance: Performance, default: bool) -> bool:
        if performance.is_fiction:
            message = _("Its actors are themselves characters, as in a play within the play.")
            self.plan.remark(message, place=self.play.name)
        question = _("Make a draft production of “%(title)s”? The file gives: %(facts)s.")
        answer = self.plan.ask(
            f"{self.play.key('production')}:{number}",
            topic=_("Productions"),
            text=question % {"title": self.text.title, "facts": _facts(performance)},
            options=[(YES, _("Yes, make the production")), (NO, _("No, only the text"))],
            default=YES if default else NO,
        )
        return answer == YES

    def _create(self, performance: Performance) -> None:
        production = plan_production(
            self.plan,
            title=performance.title or self.text.title,
            start=performance.start,
            end=performance.end,
            printed_dates=performance.printed_dates,
            description=performance.description,
        ).production
        self.plan.create(Basis(work=production.work, text=self.text))
        self.plan.create(TextUsed(production=production, text=self.text))
        venues: list[Venue] = []
        for venue in performance.venues:
            add_venue(
                self.matcher, production, venues, NameStatement(venue.name, links=venue.links)
            )
        people = [job.who for job in performance.crew] + [one.who for one in performance.cast]
        self.matcher.preload_source(
            [who.name for who in people], (a for who in people for a in who.links)
        )
        credits = CreditList(self.matcher, production)
        for job in dict.fromkeys(performance.crew):
            role = self.roles.named(job.role)
            add_credits(
                credits,
                statement_of(
                    job.who, role=role, printed_role=job.wording, note=job.note, assists=job.assists
                ),
            )
        for casting in performance.cast:
            self._add_player(credits, casting)

    def _add_player(self, credits: CreditList, casting: Casting) -> None:
        part = casting.part
        statement = statement_of(
            casting.who,
            role=self.roles.named(casting.role),
            character=part.name,
            character_description=casting.description,
            group=part.group,
            note=casting.note,
        )
        character = self.characters.meant_by(part) if part.name else None
        add_credits(credits, statement, text_character=character)


def _facts(performance: Performance) -> str:
    facts = [describe_date(performance.start) if performance.start else _("no date")]
    facts += [venue.name for venue in performance.venues]
    if count := len({one.who.name for one in performance.cast}):
        facts.append(ngettext("%(count)d actor", "%(count)d actors", count) % {"count": count})
    if count := len(performance.crew):
        others = ngettext("%(count)d other credit", "%(count)d other credits", count)
        facts.append(others % {"count": count})
    return "; ".join(facts)
