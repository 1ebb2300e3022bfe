"""Review what some pages say against the record, and accept some of it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.models import Credit, Festival, Production
from catalogue.staff.desk.additions import Addition, stored_pieces, with_additions
from catalogue.staff.desk.planning.page_order import put_in_page_order
from catalogue.staff.desk.planning.planner import Outcome, Planner
from catalogue.staff.desk.planning.productions import Destination, Layout, fed_by
from catalogue.staff.desk.planning.programme_facts import OF_MANY_PRODUCTIONS
from catalogue.staff.desk.proposal_forms import FORMS
from catalogue.staff.desk.proposal_values import Values, corrected
from catalogue.staff.desk.proposals import (
    Proposal,
    Span,
    propose,
    split_names,
    with_decided_keys,
)
from catalogue.staff.desk.titles import Titles, bill_title, with_title_of_all_pieces
from programmes.models import Page, Programme
from records.errors import Refusal
from records.models import ChangeSet, Origin
from records.parsing.folding import fold
from records.permissions import AnyUser
from vocab.roles import Roles, remember_wording


@dataclass(frozen=True)
class ReviewChoices:
    """What the archivist has settled so far, and which part of the programme is read."""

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
    # By proposal. Both also hold the keys of what was taken back, with an empty value.
    corrections: Mapping[str, Values] = field(default_factory=dict)
    rejections: Mapping[str, bool] = field(default_factory=dict)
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
        read = self._laid_out(read)
        self.proposals = list(map(self._corrected, read))
        self._read_titles = [one.values["title"] for one in read if one.type == "title"]
        self._titles = Titles(programme, choices.title, self._kept(self.proposals), self._is_bill)
        if self.production and self.production.parent_id and self._is_bill:
            self.production = self.production.parent

    @property
    def title(self) -> str:
        """That of the production to be made, if there is none yet."""
        return self._titles.chosen

    def dry_run(self) -> tuple[Planner, list[Outcome]]:
        """What accepting everything would do. Guesses are planned last, so they sway no others."""
        planner = self._planner()
        last = sorted(self.proposals, key=lambda proposal: proposal.is_guess)
        outcomes = {proposal.key: planner.add(proposal) for proposal in last}
        return planner, [outcomes[proposal.key] for proposal in self.proposals]

    def accept(self, keys: Collection[str], *, user: AnyUser) -> ChangeSet | None:
        """Store these proposals as one change set, or none of them. Return None if all are stored.

        The programme is locked from planning to writing, so a second press finds the first's work.
        """
        chosen = [proposal for proposal in self.proposals if proposal.key in keys]
        if not chosen or len(chosen) < len(set(keys)):
            raise Refusal(_("The transcription has changed. Look over the proposals again."))
        with transaction.atomic():
            self.programme = Programme.objects.select_for_update().get(pk=self.programme.pk)
            self.production = self._as_stored_now(chosen[0].page)
            outcomes = self.dry_run()[1] if len(chosen) < len(self.proposals) else []
            planner = self._planner()
            for proposal in chosen:
                outcomes.append(outcome := planner.add(proposal))
                if outcome.refusal:
                    raise outcome.refusal
                if proposal.type == "credit" and proposal.values.get("remember"):
                    _remember(outcome.row, user=user)
            put_in_page_order(planner, self.proposals, outcomes)
            planner.date_the_runs(chosen[0].page)
            change_set = planner.plan.apply(
                user=user, reason=self._reason(chosen), origin=Origin.DESK
            )
        if main := planner.productions.targets.get(""):
            self.production = main.production
        self.production = self._as_stored_now(chosen[0].page)
        self.programme.refresh_from_db()
        return change_set

    @property
    def _is_bill(self) -> bool:
        return self.has_pieces and self.layout == Layout.BILL

    def _kept(self, proposals: Iterable[Proposal]) -> list[Proposal]:
        return [one for one in proposals if not self.choices.rejections.get(one.key)]

    def _laid_out(self, read: list[Proposal]) -> list[Proposal]:
        if self.layout == Layout.SINGLE:
            return [proposal for proposal in read if proposal.type != "piece"]
        pieces = (self._corrected(one) for one in read if one.type == "piece")
        return with_title_of_all_pieces(read, bill_title(self._kept(pieces)))

    def _read_proposals(self) -> list[Proposal]:
        """The reader's proposals and those added by hand, within the chosen page and selection."""
        choices, selection = self.choices, self.choices.selection
        stored = self.programme.pages.select_related("recognition")
        pages = list(stored.filter(pk=choices.page.pk) if choices.page else stored)
        read = propose(pages, selection=selection, year=self.year, roles=self.roles)
        if not self._may_describe_programme():
            read = [proposal for proposal in read if proposal.type not in ("title", "date")]
        read = split_names(read, choices.answers)
        if not selection:
            # What lies outside a selection has not gone from the page.
            read = with_decided_keys(read, {*choices.corrections, *choices.rejections})
        read = with_additions(read, [*choices.additions, *stored_pieces(pages)], pages)
        return [p for p in read if not selection or selection[0] <= p.span[0] < selection[1]]

    def _may_describe_programme(self) -> bool:
        """An inner page, or one bill of a volume, does not give the programme's title and date."""
        page, programme = self.choices.page, self.programme
        if self.choices.selection or programme.is_published:
            return False
        first = list(programme.pages.values_list("pk", flat=True)[:2]) if page else []
        is_volume = programme.kind == Programme.Kind.PLAYBILL and len(first) > 1
        return not page or (first[0] == page.pk and not is_volume)

    def _corrected(self, proposal: Proposal) -> Proposal:
        if not (correction := self.choices.corrections.get(proposal.key)):
            return proposal
        fields = {"swapped", *FORMS[proposal.type].base_fields}
        known = {name: value for name, value in correction.items() if name in fields}
        values = corrected(proposal.values, known, self.roles)
        return replace(proposal, values=values, is_guess=False)

    def _planner(self) -> Planner:
        """A plan changes rows in memory, so each is given copies."""
        layout = self.layout if self.has_pieces else Layout.SINGLE
        programme, production = copy(self.programme), copy(self.production)
        defaults = [] if self.choices.title else [self._titles.fallback, *self._read_titles]
        return Planner(
            self.proposals,
            to=Destination(programme, production, self.title, self.festival, layout, defaults),
            answers=self.choices.answers,
            wordings=self.roles.wordings,
            year=self.year,
        )

    def _only_production(self) -> Production | None:
        """The stops of its tour cite the programme too, and do not count."""
        if self.choices.title is not None or self.programme.kind in OF_MANY_PRODUCTIONS:
            return None
        citing = self._productions_citing(self.choices.page).filter(parent=None)
        earlier = citing.filter(work=OuterRef("work"), pk__lt=OuterRef("pk"))
        citing = citing.exclude(Exists(earlier), premiere=Production.Premiere.TOUR)[:2]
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
