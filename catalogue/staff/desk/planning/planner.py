"""Plan proposals one by one, noting what becomes of each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.matching import Undecided
from catalogue.models import Agent, Place
from catalogue.staff.desk.planning.productions import Destination, Layout, Productions
from catalogue.staff.desk.planning.programme_facts import plan_date, plan_title
from catalogue.staff.desk.planning.targets import Target
from catalogue.staff.desk.planning.tour import Tour
from catalogue.staff.desk.proposal_forms import FORMS
from catalogue.staff.desk.proposals import Proposal
from catalogue.staff.json_views import cleaned
from programmes.models import Page
from records.errors import Refusal
from records.identity import is_id
from records.plans import Plan, Question
from records.relations import rows_in
from vocab.models import Term
from vocab.wordings import Wordings

# An evening has one venue, one date and one set of prices, wherever the bill prints them.
_OF_THE_WHOLE_BILL = ("venue", "show", "price", "tour")
# For each type of proposal, the fields that name a record, and the link that each becomes.
_NAMED_RECORDS = {
    "credit": {"name": "agent", "assists": "assists"},
    "venue": {"name": "place"},
    "tour": {"name": "place"},
}


@dataclass(frozen=True)
class Outcome:
    """The row that a proposal makes, completes or matches, or why it cannot."""

    proposal: Proposal
    row: Any = None
    refusal: Refusal | None = None
    question: Question | None = None
    # Set where the plan alone does not tell: see `programme_facts`.
    state: str = ""


class Planner:
    def __init__(
        self,
        proposals: Sequence[Proposal],
        *,
        to: Destination,
        answers: Mapping[str, str],
        wordings: Wordings,
        year: int | None,
    ) -> None:
        self.plan = Plan()
        self.to, self.wordings, self.year = to, wordings, year
        self.pieces = {p.key: p for p in proposals if p.type == "piece"}
        self.matcher = AgentMatcher(self.plan, choices=answers)
        pieces = [piece.values for piece in self.pieces.values()]
        self.productions = Productions(self.matcher, to, pieces=pieces, year=year)
        self.tour = Tour(self.productions)
        for model, kinds in ((Agent, ["credit"]), (Place, ["venue", "tour"])):
            values = [proposal.values for proposal in proposals if proposal.type in kinds]
            names = ("name", "printed_name", "assists", "town")
            self.matcher.preload(model, (v.get(name, "") for v in values for name in names))
            self.matcher.preload_choices(model, (v.get("choice", "") for v in values))
        ids = filter(is_id, {proposal.values.get("role", "") for proposal in proposals})
        self.roles = {term.pk: term for term in rows_in(Term.objects.all(), "pk", ids)}

    def add(self, proposal: Proposal) -> Outcome:
        with self.plan.attempt(""):
            try:
                outcome = self._outcome(proposal)
            except Refusal as refusal:
                outcome = Outcome(proposal, refusal=refusal)
                raise
        return outcome

    def date_the_runs(self, page: Page) -> None:
        """Once all is added: productions take their dates from their shows, or their bill's."""
        bill = self.productions.targets.get("") if self.to.layout == Layout.BILL else None
        used = self.productions.with_stored_pieces() if bill else self.productions.targets
        for target in used.values():
            shows = (bill or target).shows.all
            new = next((show for show in shows if show._state.adding), None)
            if new or target.production._state.adding:
                target.follow_shows(shows=shows, page=(new and new.source_page) or page)

    def piece_of(self, proposal: Proposal) -> Proposal | None:
        if self.to.layout == Layout.BILL and proposal.type in _OF_THE_WHOLE_BILL:
            return None
        key = proposal.key if proposal.type == "piece" else proposal.values.get("piece", "")
        return self.pieces.get(key)

    def _outcome(self, proposal: Proposal) -> Outcome:
        values = self._cleaned(proposal)
        if proposal.type == "title":
            state = plan_title(self.productions, values, proposal.page)
            return Outcome(proposal, self.to.programme, state=state)
        if proposal.type == "date":
            state = plan_date(self.plan, self.to.programme, values)
            return Outcome(proposal, self.to.programme, state=state)
        row = self._plan(proposal, values)
        return Outcome(proposal, row, question=self._question(proposal, row))

    def _plan(self, proposal: Proposal, values: dict[str, Any]) -> Any:
        target, page = self._target(proposal), proposal.page
        match proposal.type:
            case "piece":
                return target.production
            case "venue":
                return target.plan_venue(values, page)
            case "tour":
                return self.tour.plan_stop(target, values, page)
            case "show":
                return target.plan_show(values, page)
            case "duration":
                return target.plan_duration(values, page)
            case "price":
                return target.plan_price(values, page, currencies=self._currencies)
        role = self.roles.get(values["role"])
        if values["role"] and not role:
            raise Refusal(_("That role has been deleted. Choose another."))
        return target.plan_credit(values, page, role=role, wordings=self.wordings)

    def _question(self, proposal: Proposal, row: Any) -> Question | None:
        """What is in doubt about a proposal's names. Raises Undecided if there is no default."""
        named = _NAMED_RECORDS.get(proposal.type, {}) if row.pk in self.plan.creates else {}
        questions = [
            self.matcher.question_about(getattr(row, link), proposal.values[field])
            for field, link in named.items()
            if getattr(row, link) and not (field == "name" and proposal.values.get("choice"))
        ]
        for question in filter(None, questions):
            if question.answer is None:
                raise Undecided(question)
        return next(filter(None, (proposal.question, *questions)), None)

    def _target(self, proposal: Proposal) -> Target:
        if not (piece := self.piece_of(proposal)):
            return self.productions.main(proposal.page)
        if target := self.productions.targets.get(piece.key):
            return target
        position = list(self.pieces).index(piece.key) + 1
        return self.productions.piece(piece.key, self._cleaned(piece), piece.page, position)

    def _cleaned(self, proposal: Proposal) -> dict[str, Any]:
        return cleaned(FORMS[proposal.type](proposal.values, year=self.year))

    @cached_property
    def _currencies(self) -> dict[str, Term]:
        return Term.objects.currencies()
