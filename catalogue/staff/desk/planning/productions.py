"""Tell which production each proposal is for: one alone, a bill and its pieces, or several."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet, TextChoices
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.productions import Descriptions, plan_production
from catalogue.models import Citation, Classification, Festival, Production
from catalogue.staff.desk.planning.targets import Target, fetch_parts, source
from programmes.models import Page, Programme
from records.errors import Refusal
from records.identity import is_id
from records.parsing.folding import fold


class Layout(TextChoices):
    BILL = "bill", _("pieces of one bill")
    SEPARATE = "separate", _("separate productions")
    SINGLE = "single", _("all one production")


@dataclass(frozen=True)
class Destination:
    """Where facts go: to a stored production, or else to a new one with this title."""

    programme: Programme
    production: Production | None
    title: str
    festival: Festival | None
    layout: str
    # Titles that the desk gave for want of a better one, which an accepted title may replace.
    default_titles: Collection[str] = ()


def fed_by(programme: Programme, *, page: Page | None = None) -> QuerySet[Production]:
    """The productions that cite a programme, or one page of it."""
    citations = Citation.objects.filter(source=programme, **{"source_page": page} if page else {})
    return Production.objects.filter(pk__in=citations.values("production")).order_by("pk")


class Productions:
    """Plans a production only once a proposal needs it."""

    def __init__(
        self,
        matcher: AgentMatcher,
        to: Destination,
        *,
        pieces: Iterable[dict[str, str]],
        year: int | None,
    ) -> None:
        self.matcher, self.plan, self.to, self.year = matcher, matcher.plan, to, year
        self.descriptions = Descriptions(self.plan)
        self.targets: dict[str, Target] = {}
        self._stored = {to.production.pk: to.production} if to.production else {}
        pieces = list(pieces)
        self._titles = Counter(fold(piece["title"]) for piece in pieces)
        if pieces:
            self._stored = {p.pk: p for p in self._possible_pieces(pieces)} | self._stored
        fetch_parts(self._stored.values())

    def main(self, page: Page) -> Target:
        if "" not in self.targets:
            if self.to.production:
                target = self.stored_target(self.to.production)
            elif self.to.title:
                target = self._new_target(self.to.title, self.to.festival)
            else:
                raise Refusal(gettext("Choose a production for this, or give a new one its title."))
            self._remember("", target, page)
        return self.targets[""]

    def piece(self, key: str, values: dict[str, Any], page: Page, position: int) -> Target:
        """Plan a piece that is not among `targets` yet."""
        bill = self.main(page).production if self.to.layout == Layout.BILL else None
        if production := self._stored_piece(values, bill, position):
            target = self.stored_target(production)
        else:
            target = self._new_target(values["title"], None if bill else self.to.festival)
        if bill and target.production.parent_id != bill.pk:
            self._put_on_bill(target.production, bill, position)
        self.describe(target, values, page)
        self._remember(key, target, page)
        return target

    def with_stored_pieces(self) -> dict[str, Target]:
        """By production: those in use, and the bill's pieces that no proposal has touched."""
        targets = {target.production.pk: target for target in self.targets.values()}
        for pk, production in self._stored.items():
            if production.parent_id in targets and pk not in targets:
                targets[pk] = self.stored_target(production)
        return targets

    def _possible_pieces(self, pieces: list[dict[str, str]]) -> QuerySet[Production]:
        wanted = Q(pk__in=list(filter(is_id, (piece.get("production", "") for piece in pieces))))
        if self.to.layout == Layout.BILL:
            wanted |= Q(parent=self.to.production) if self.to.production else Q()
        else:
            wanted |= Q(pk__in=fed_by(self.to.programme).values("pk"))
            titles = [fold(piece["title"]) for piece in pieces]
            wanted |= Q(festival=self.to.festival, folded__in=titles) if self.to.festival else Q()
        return Production.objects.filter(wanted).order_by("pk")

    def _stored_piece(
        self, values: dict[str, Any], bill: Production | None, position: int
    ) -> Production | None:
        if values["production"]:
            if values["production"] not in self._stored:
                raise Refusal(gettext("That production has been deleted. Choose another."))
            return self._stored[values["production"]]
        title, printed = fold(values["title"]), values["printed"]
        alike = [
            production
            for production in self._stored.values()
            if production.folded == title or (printed and production.printed_title == printed)
            if not bill or production.parent_id == bill.pk
        ]
        if bill and self._titles[title] > 1:
            # Two sonatas in one concert are told apart by their places.
            alike = [production for production in alike if production.position == position]
        if len(alike) > 1:
            message = gettext("Several productions are called “%(title)s”. Choose one for it.")
            raise Refusal(message % values)
        return alike[0] if alike else None

    def _new_target(self, title: str, festival: Festival | None) -> Target:
        if festival and festival._state.adding and festival.pk not in self.plan.creates:
            self.plan.create(festival)
        new = plan_production(self.plan, title=title, festival=festival)
        return Target(self.matcher, new.production, new.show_set, year=self.year)

    def stored_target(self, production: Production) -> Target:
        known = (target for target in self.targets.values() if target.production == production)
        return next(known, None) or Target(self.matcher, production, year=self.year)

    def _put_on_bill(self, piece: Production, bill: Production, position: int) -> None:
        if piece.parent_id:
            message = gettext("“%(title)s” is already part of another bill. Make a new production.")
            raise Refusal(message % {"title": piece})
        self.plan.change(piece, parent=bill, position=position)

    def describe(self, target: Target, values: dict[str, Any], page: Page) -> None:
        """Give a production what it lacks of a title's proposal. Movements are its description."""
        production, subtitle, genre = target.production, values["subtitle"], values.get("genre")
        is_new = production._state.adding
        self.plan.change(production, printed_title=production.printed_title or values["printed"])
        if not production.description and values.get("movements"):
            self.plan.change(production, description=values["movements"].replace("\r", ""))
        names = [] if is_new else list(production.names.all())
        self.descriptions.add_subtitles(production, names, [subtitle], **source(page))
        genres = [] if is_new else list(production.classifications.all())
        if genre and not any(row.facet == Classification.Facet.GENRE for row in genres):
            self.descriptions.add_genre(production, [], genre, **source(page))

    def _remember(self, key: str, target: Target, page: Page) -> None:
        target.cite(page)
        self.targets[key] = target
        self.plan.on_rollback(lambda: self.targets.pop(key))
