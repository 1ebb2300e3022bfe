"""Propose a draft production for each performance that a file tells of."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.models import Basis, Credit, Production, Show, Text, TextUsed, Venue
from catalogue.producing import with_work_and_set
from catalogue.staged_texts import productions_of
from exchange.tei.read.names import Mention
from exchange.tei.read.performances import Casting, Performance
from exchange.tei.read.planning.characters import Characters
from exchange.tei.read.planning.play import PlayFile
from exchange.tei.read.planning.records import Directory, stored_at
from records.parsing.dates import describe_date
from records.parsing.folding import fold
from vocab.roles import Roles

YES, NO = "yes", "no"


class Proposer:
    def __init__(
        self, play: PlayFile, text: Text, characters: Characters, directory: Directory, roles: Roles
    ) -> None:
        self.play, self.text, self.characters = play, text, characters
        self.directory, self.plan, self.roles = directory, directory.plan, roles

    def propose(self, *, accept: bool) -> None:
        """`accept` is the answer that stands unless the archivist gives another."""
        for number, performance in enumerate(self.play.performances, 1):
            if stored := self._stored(performance):
                self.plan.match(stored)
                message = _("The production “%(title)s” is in the catalogue, and is left as it is.")
                self.plan.remark(message % {"title": stored}, place=self.play.name)
            elif self._is_accepted(number, performance, accept and not performance.is_fiction):
                self._create(performance)

    def _stored(self, performance: Performance) -> Production | None:
        show = stored_at(performance.uri, Show)
        if exported := show.production if show else stored_at(performance.uri, Production):
            return exported
        same_day = productions_of(self.text).filter(start=performance.start)
        if performance.start:
            same_day |= Production.objects.filter(folded=self.text.folded, start=performance.start)
        venues = {fold(venue.name) for venue in performance.venues}
        for production in same_day.prefetch_related("venues__place"):
            theirs = {fold(str(venue)) for venue in production.venues.all()}
            if len(performance.start) == len("YYYY-MM-DD") or venues == theirs or venues & theirs:
                return production
        return None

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
        production = Production(
            title=performance.title or self.text.title,
            start=performance.start,
            end=performance.end,
            printed_dates=performance.printed_dates,
            description=performance.description,
        )
        for row in with_work_and_set(production).rows:
            self.plan.create(row)
        self.plan.create(Basis(work=production.work, text=self.text))
        self.plan.create(TextUsed(production=production, text=self.text))
        for position, venue in enumerate(performance.venues):
            place = self.directory.place(venue)
            self.plan.create(Venue(production=production, position=position, place=place))
        self.directory.preload(job.who for job in performance.crew)
        self.directory.preload(casting.who for casting in performance.cast)
        credits = [
            self._credit(job.who, job.role, printed_role=job.wording, note=job.note)
            for job in dict.fromkeys(performance.crew)
        ]
        for position, credit in enumerate([*credits, *map(self._player, performance.cast)]):
            credit.production, credit.position = production, position
            self.plan.create(credit)

    def _player(self, casting: Casting) -> Credit:
        part = casting.part
        credit = self._credit(casting.who, casting.role, character=part.name, note=casting.note)
        credit.character_description, credit.group = casting.description, part.group
        credit.text_character = self.characters.meant_by(part) if part.name else None
        return credit

    def _credit(self, who: Mention, role: str, **values: str) -> Credit:
        agent = self.directory.agent(who)
        printed = who.printed or (who.name if who.name != agent.name else "")
        return Credit(agent=agent, printed_name=printed, role=self.roles.named(role), **values)


def _facts(performance: Performance) -> str:
    facts = [describe_date(performance.start) if performance.start else _("no date")]
    facts += [venue.name for venue in performance.venues]
    if count := len({one.who.name for one in performance.cast}):
        facts.append(ngettext("%(count)d actor", "%(count)d actors", count) % {"count": count})
    if count := len(performance.crew):
        others = ngettext("%(count)d other credit", "%(count)d other credits", count)
        facts.append(others % {"count": count})
    return "; ".join(facts)
