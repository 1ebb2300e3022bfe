"""Plan proposals one by one, noting what becomes of each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Agent, Place
from catalogue.staff.desk.planning import runs
from catalogue.staff.desk.planning.credits import plan_credit
from catalogue.staff.desk.planning.names import Names
from catalogue.staff.desk.planning.productions import Destination, Layout, Productions
from catalogue.staff.desk.planning.targets import Target
from catalogue.staff.desk.proposal_forms import FORMS, cleaned
from catalogue.staff.desk.proposals import Proposal
from programmes.models import Page
from records.errors import Refusal
from records.identity import is_id
from records.plans import Plan
from records.relations import rows_in
from vocab.models import Term
from vocab.wordings import Wordings

# An evening has one venue, one date and one set of prices, wherever the bill prints them.
_OF_THE_WHOLE_BILL = ("venue", "show", "price")


@dataclass(frozen=True)
class Outcome:
    """The row that a proposal makes, completes or matches, or why it cannot."""

    proposal: Proposal
    row: Any = None
    refusal: Refusal | None = None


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
        self.productions = Productions(
            self.plan, to, pieces=[piece.values for piece in self.pieces.values()]
        )
        self.names = Names(self.plan, answers=answers)
        for model, kind in ((Agent, "credit"), (Place, "venue")):
            values = [proposal.values for proposal in proposals if proposal.type == kind]
            names = [v.get(field, "") for v in values for field in ("name", "assists")]
            self.names.preload(model, names=names, choices=[v.get("choice", "") for v in values])
        ids = filter(is_id, {proposal.values.get("role", "") for proposal in proposals})
        self.roles = {term.pk: term for term in rows_in(Term.objects.all(), "pk", ids)}

    def add(self, proposal: Proposal) -> Outcome:
        with self.plan.attempt(""):
            try:
                outcome = Outcome(proposal, self._plan(proposal))
            except Refusal as refusal:
                outcome = Outcome(proposal, refusal=refusal)
                raise
        return outcome

    def date_the_runs(self, page: Page) -> None:
        """Once all is added: productions take their dates from their shows, or their bill's."""
        bill = self.productions.targets.get("") if self.to.layout == Layout.BILL else None
        targets = self.productions.with_stored_pieces() if bill else self.productions.targets
        for target in targets.values():
            shows = (bill or target).shows
            new = next((show for show in shows if show._state.adding), None)
            if new or target.production._state.adding:
                runs.follow_shows(target, shows=shows, page=(new and new.source_page) or page)

    def piece_of(self, proposal: Proposal) -> Proposal | None:
        if self.to.layout == Layout.BILL and proposal.type in _OF_THE_WHOLE_BILL:
            return None
        key = proposal.key if proposal.type == "piece" else proposal.values["piece"]
        return self.pieces.get(key)

    def _plan(self, proposal: Proposal) -> Any:
        values, page = self._cleaned(proposal), proposal.page
        target = self._target(proposal)
        match proposal.type:
            case "piece":
                return target.production
            case "venue":
                return runs.plan_venue(target, values, page, names=self.names)
            case "show":
                return runs.plan_show(target, values, page)
            case "duration":
                return runs.plan_duration(target, values, page)
            case "price":
                return runs.plan_price(target, values, page, currencies=self._currencies)
        role = self.roles.get(values["role"])
        if values["role"] and not role:
            raise Refusal(_("That role has been deleted. Choose another."))
        year = target.production.earliest.year if target.production.earliest else self.year
        return plan_credit(
            target, values, page, role=role, names=self.names, wordings=self.wordings, year=year
        )

    def _target(self, proposal: Proposal) -> Target:
        if not (piece := self.piece_of(proposal)):
            return self.productions.main(proposal.page)
        return self.productions.targets.get(piece.key) or self.productions.piece(
            piece.key,
            self._cleaned(piece),
            piece.page,
            position=list(self.pieces).index(piece.key) + 1,
        )

    def _cleaned(self, proposal: Proposal) -> dict[str, Any]:
        return cleaned(FORMS[proposal.type](proposal.values, year=self.year))

    @cached_property
    def credited(self) -> set[str]:
        """The agents that are already stored as credited on these productions."""
        credits = (c for target in self.productions.targets.values() for c in target.credits)
        return {credit.agent_id for credit in credits if not credit._state.adding}

    @cached_property
    def _currencies(self) -> dict[str, Term]:
        return {term.tag: term for term in Term.objects.shortlisted("currency")}
