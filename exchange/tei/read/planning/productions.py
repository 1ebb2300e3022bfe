"""Propose a draft production for each performance that a file tells of."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import CreditList
from catalogue.intake.evidence import stored_at
from catalogue.intake.production_matching import ProductionMatcher
from catalogue.intake.productions import add_venue, plan_production
from catalogue.intake.statements import ProductionFacts, ProductionStatement
from catalogue.models import Basis, Production, Show, Text, TextUsed, Venue
from catalogue.staged_texts import productions_of
from exchange.tei.read.performances import Performance
from exchange.tei.read.planning.texts import Characters
from exchange.tei.read.play import PlayFile
from records.parsing.dates import describe_date
from records.parsing.folding import fold

YES, NO = "yes", "no"


class ProductionPlanner:
    def __init__(
        self, play: PlayFile, text: Text, characters: Characters, matcher: AgentMatcher
    ) -> None:
        self.play, self.text, self.characters = play, text, characters
        self.matcher, self.plan = matcher, matcher.plan

    def propose(self, *, accept: bool) -> None:
        """`accept` is the answer that stands unless the archivist gives another."""
        statements = [self._statement(*pair) for pair in enumerate(self.play.performances, 1)]
        of_text = productions_of(self.text) if statements else ()
        fitting = ProductionMatcher(self.plan, statements, retitled=of_text).match()
        for number, performance in enumerate(self.play.performances, 1):
            if stored := _stored(performance, fitting[number - 1]):
                self.plan.match(stored)
                message = _("The production “%(title)s” is in the catalogue, and is left as it is.")
                self.plan.remark(message % {"title": stored}, place=self.play.name)
            elif self._is_accepted(number, performance, accept and not performance.is_fiction):
                self._create(performance)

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
            add_venue(self.matcher, production, venues, venue)
        crew = [(who, None) for who in dict.fromkeys(performance.crew)]
        cast = [(who, self.characters.meant_by(part)) for who, part in performance.cast]
        credited = [*crew, *cast]
        links = (link for who, _character in credited for link in who.links)
        self.matcher.preload_source([who.name for who, _character in credited], links)
        credits = CreditList(self.matcher, production)
        for who, character in credited:
            for statement in credits.split(who):
                credits.create(statement, text_character=character)


def _stored(performance: Performance, fitting: Production | None) -> Production | None:
    """The production that a performance was exported from, or else the one that it fits."""
    if show := stored_at(performance.uri, Show):
        return show.production
    # A cast with no date or venue may be of any dated production of the play.
    is_vague = fitting and fitting.start and not (performance.start or performance.venues)
    return stored_at(performance.uri, Production) or (None if is_vague else fitting)


def _facts(performance: Performance) -> str:
    facts = [describe_date(performance.start) if performance.start else _("no date")]
    facts += [venue.name for venue in performance.venues]
    if count := len({one.who.name for one in performance.cast}):
        facts.append(ngettext("%(count)d actor", "%(count)d actors", count) % {"count": count})
    if count := len(performance.crew):
        others = ngettext("%(count)d other credit", "%(count)d other credits", count)
        facts.append(others % {"count": count})
    return "; ".join(facts)
