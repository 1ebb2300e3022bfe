"""Give new credits, venues and prices their places in the order of the pages."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from catalogue.models import Credit
from catalogue.page_marks import find_credit
from catalogue.staff.desk.planning.planner import Outcome, Planner
from catalogue.staff.desk.proposals import Proposal, to_units
from programmes.models import Page
from programmes.transcribing import plain_text
from records.plans import Plan

# The position of the page, where the words end in its text, and the order among equals.
Rank = tuple[int, int, int]


def put_in_page_order(
    planner: Planner, proposals: Sequence[Proposal], outcomes: Sequence[Outcome]
) -> None:
    """`outcomes` tell which row, stored or planned, each of the proposals stands for."""
    order = {proposal.key: index for index, proposal in enumerate(proposals)}
    ranks: dict[str, Rank] = {}
    for outcome in filter(lambda outcome: outcome.row, outcomes):
        one = outcome.proposal
        ranks.setdefault(outcome.row.pk, (one.page.position, one.span[1], order[one.key]))
    positions = dict(planner.to.programme.pages.values_list("pk", "position"))
    read = {proposal.page.pk: proposal.page for proposal in proposals}
    for target in set(planner.productions.targets.values()):
        prices = [price for price in target.prices if price.set_id == target.show_set.pk]
        for parts in (target.credits.all, target.venues, prices):
            for index, part in enumerate(parts):
                page_id = part.source_page_id
                if part.pk not in ranks and page_id in positions:
                    offset = _offset(part, read[page_id]) if page_id in read else 0
                    if offset is not None:
                        ranks[part.pk] = positions[page_id], offset, index
            _insert_new(planner.plan, parts, ranks)


def _offset(part: Any, page: Page) -> int | None:
    """Where a stored part is printed, if no proposal stands for it, as outside a selection."""
    text = plain_text(page.transcription)
    place = find_credit(part, text) if isinstance(part, Credit) else None
    if not place and (printed := getattr(part, "printed", "")) and printed in text:
        place = text.index(printed), text.index(printed) + len(printed)
    return to_units(text, place[1]) if place else None


def _insert_new(plan: Plan, parts: Sequence[Any], ranks: Mapping[str, Rank]) -> None:
    """Each new part follows the stored one printed before it. Stored ones keep their order."""
    stored = [part for part in parts if not part._state.adding]
    new = sorted((part for part in parts if part._state.adding), key=lambda part: ranks[part.pk])
    printed = sorted((ranks[part.pk], n) for n, part in enumerate(stored) if part.pk in ranks)
    before = defaultdict(list)
    for part in new:
        if earlier := bisect_left(printed, (ranks[part.pk], 0)):
            before[printed[earlier - 1][1] + 1].append(part)
        else:
            before[printed[0][1] if printed else len(stored)].append(part)
    ordered = [part for n, one in enumerate(stored) for part in (*before[n], one)]
    position = -1
    for part in [*ordered, *before[len(stored)]] if new else ():
        position = position + 1 if part._state.adding else max(position + 1, part.position)
        plan.change(part, position=position)
