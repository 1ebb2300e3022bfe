"""Review what some pages say against the record, and accept some of it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.models import Credit, Festival, Production
from catalogue.staff.desk.planning.planner import Outcome, Planner
from catalogue.staff.desk.planning.productions import Destination, Layout, fed_by
from catalogue.staff.desk.proposals import (
    Addition,
    Proposal,
    Span,
    Values,
    propose,
    split_names,
    stored_pieces,
    with_additions,
)
from programmes.models import Page, Programme
from records.errors import Refusal
from records.fields import NAME_LENGTH
from records.models import ChangeSet, Origin
from records.parsing.folding import fold
from records.permissions import AnyUser
from vocab.roles import Roles, remember_wording

OF_MANY_PRODUCTIONS = (Programme.Kind.GENERAL, Programme.Kind.SEASON)


@dataclass(frozen=True)
class ReviewChoices:
    """What the archivist has settled so far. The browser keeps it; none of it is stored."""

    # None reads the whole programme.
    page: Page | None = None
    selection: Span | None = None
    year: int | None = None
    production: Production | None = None
    # A title asks for a new production, even an empty one. None leaves it to the desk.
    title: str | None = None
    festival: Festival | None = None
    layout: str = ""
    additions: Sequence[Addition] = ()
    corrections: Mapping[str, Values] = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)


class Review:
    """One reading of a programme. Only `accept` writes."""

    def __init__(self, programme: Programme, choices: ReviewChoices) -> None:
        self.programme, self.choices = programme, choices
        self.roles = Roles()
        self.production = choices.production or self._only_production()
        self.festival = choices.festival or programme.festivals.first()
        self.year = choices.year or self._known_year()
        separate = programme.kind in OF_MANY_PRODUCTIONS
        self.layout = choices.layout or (Layout.SEPARATE if separate else Layout.BILL)
        read = self._read_proposals()
        self.has_pieces = any(proposal.type == "piece" for proposal in read)
        self.proposals = [
            replace(proposal, values=proposal.values | choices.corrections.get(proposal.key, {}))
            for proposal in read
            if proposal.type != "piece" or self.layout != Layout.SINGLE
        ]
        if self.production and self.production.parent_id and self._is_bill:
            self.production = self.production.parent

    @property
    def title(self) -> str:
        """That of the production to be made, if there is none yet."""
        if self.choices.title:
            return self.choices.title
        if self._is_bill:
            titles = [p.values["title"] for p in self.proposals if p.type == "piece"]
            return " / ".join(titles)[:NAME_LENGTH]
        is_of_many = self.programme.kind in OF_MANY_PRODUCTIONS
        return "" if is_of_many or self.choices.title is not None else self.programme.title

    def dry_run(self) -> tuple[Planner, list[Outcome]]:
        """What accepting everything would do."""
        planner = self._planner()
        return planner, [planner.add(proposal) for proposal in self.proposals]

    def accept(self, keys: Collection[str], *, user: AnyUser) -> ChangeSet | None:
        """Store these proposals as one change set, or none of them. Return None if all are stored.

        The programme is locked from planning to writing, so a second press finds the first's work.
        """
        chosen = [proposal for proposal in self.proposals if proposal.key in keys]
        if not chosen or len(chosen) < len(set(keys)):
            raise Refusal(_("The transcription has changed. Look over the proposals again."))
        with transaction.atomic():
            Programme.objects.select_for_update().get(pk=self.programme.pk)
            self.production = self._as_stored_now(chosen[0].page)
            planner = self._planner()
            for proposal in chosen:
                outcome = planner.add(proposal)
                if outcome.refusal:
                    raise outcome.refusal
                if proposal.type == "credit" and proposal.values.get("remember"):
                    _remember(outcome.row, user=user)
            planner.date_the_runs(chosen[0].page)
            change_set = planner.plan.apply(
                user=user, reason=self._reason(chosen), origin=Origin.DESK
            )
        if main := planner.productions.targets.get(""):
            self.production = main.production
        self.production = self._as_stored_now(chosen[0].page)
        return change_set

    @property
    def _is_bill(self) -> bool:
        return self.has_pieces and self.layout == Layout.BILL

    def _read_proposals(self) -> list[Proposal]:
        """The reader's proposals and those added by hand, within the chosen page and selection."""
        page, selection = self.choices.page, self.choices.selection
        pages = [page] if page else list(self.programme.pages.all())
        read = propose(pages, selection=selection, year=self.year, roles=self.roles)
        read = split_names(read, self.choices.answers)
        read = with_additions(read, [*self.choices.additions, *stored_pieces(pages)], pages)
        return [p for p in read if not selection or selection[0] <= p.span[0] < selection[1]]

    def _planner(self) -> Planner:
        layout = self.layout if self.has_pieces else Layout.SINGLE
        return Planner(
            self.proposals,
            to=Destination(self.programme, self.production, self.title, self.festival, layout),
            answers=self.choices.answers,
            wordings=self.roles.wordings,
            year=self.year,
        )

    def _only_production(self) -> Production | None:
        if self.choices.title is not None or self.programme.kind in OF_MANY_PRODUCTIONS:
            return None
        citing = self._productions_citing(self.choices.page).filter(parent=None)[:2]
        return citing[0] if len(citing) == 1 else None

    def _as_stored_now(self, page: Page) -> Production | None:
        if self.production:
            return Production.objects.filter(pk=self.production.pk).first()
        return self._productions_citing(page).filter(folded=fold(self.title), parent=None).first()

    def _productions_citing(self, page: Page | None) -> Any:
        """A volume of playbills or a general programme may bill one title on several pages."""
        is_of_one = self.programme.kind == Programme.Kind.SHOW or not self.choices.page
        return fed_by(self.programme, page=None if is_of_one else page)

    def _known_year(self) -> int | None:
        festival = self.production.festival if self.production else self.festival
        dated: list[Any] = [self.production, self.programme, festival]
        for record in filter(None, dated):
            if record.earliest and record.latest and record.latest.year - record.earliest.year < 2:
                return record.earliest.year
        return None

    def _reason(self, chosen: list[Proposal]) -> str:
        return ngettext(
            "%(count)s proposal accepted from “%(programme)s”",
            "%(count)s proposals accepted from “%(programme)s”",
            len(chosen),
        ) % {"count": len(chosen), "programme": self.programme}


def _remember(credit: Credit, *, user: AnyUser) -> None:
    if not (credit.role and credit.printed_role.strip()):
        raise Refusal(_("To remember a wording, give both the role and the role as printed."))
    remember_wording(phrase=credit.printed_role, role=credit.role, user=user)
