"""Proposals that the archivist adds by hand, from words that the reader passed over."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from catalogue.intake.agents import kind_of
from catalogue.models import Citation
from catalogue.staff.desk.proposal_forms import FORMS
from catalogue.staff.desk.proposals import Proposal, to_units
from programmes.models import Page
from programmes.transcribing import plain_text

# The field that the selected words fill, besides the one that keeps them as printed.
_FIRST_FIELD = {
    "credit": "name",
    "piece": "title",
    "show": "date",
    "duration": "duration",
    "price": "amount",
    "venue": "name",
}


@dataclass(frozen=True)
class Addition:
    """Words of a page. Where they occur several times, those nearest to `offset` are meant."""

    key: str
    type: str
    page_id: str
    words: str
    offset: int = 0


def stored_pieces(pages: Sequence[Page]) -> list[Addition]:
    """The pieces that these pages have given, so that one added by hand is known in any browser."""
    citations = Citation.objects.filter(
        source=pages[0].programme_id if pages else None, fact="", production__parent__isnull=False
    )
    rows = citations.values_list("production", "source_page", "production__printed_title")
    return [Addition(pk, "piece", page_id or "", title) for pk, page_id, title in rows if title]


def with_additions(
    proposals: list[Proposal], additions: Iterable[Addition], pages: Sequence[Page]
) -> list[Proposal]:
    """A piece that is added takes what is printed from its title down to the next piece."""
    added = _added_proposals(proposals, additions, pages)
    if not added:
        return proposals
    proposals = [one for one in proposals if not (one.is_guess and _overlaps_any(one, added))]
    keys, piece, placed = {proposal.key for proposal in added}, "", []
    for proposal in sorted([*proposals, *added], key=lambda p: (p.page.position, p.span[1])):
        if proposal.type == "piece":
            piece = proposal.key
        elif piece in keys or proposal.key in keys:
            proposal = replace(proposal, values=proposal.values | {"piece": piece})
        placed.append(proposal)
    return sorted(placed, key=lambda proposal: list(FORMS).index(proposal.type))


def _overlaps_any(one: Proposal, others: list[Proposal]) -> bool:
    start, end = one.span
    return any(p.page == one.page and p.span[0] < end and start < p.span[1] for p in others)


def _added_proposals(
    proposals: list[Proposal], additions: Iterable[Addition], pages: Sequence[Page]
) -> list[Proposal]:
    """Leave out additions whose words are no longer on the page, and pieces proposed already."""
    by_id = {page.pk: page for page in pages}
    titles = {(p.page.pk, p.values["printed"]) for p in proposals if p.type == "piece"}
    added = []
    for addition in additions:
        page = by_id.get(addition.page_id)
        if not (proposal := page and _proposal(addition, page)):
            continue
        if proposal.type == "piece":
            title = (addition.page_id, proposal.values["printed"])
            if title in titles:
                continue
            titles.add(title)
        added.append(proposal)
    return added


def _proposal(addition: Addition, page: Page) -> Proposal | None:
    text, words = plain_text(page.transcription), addition.words.strip()
    starts = [found.start() for found in re.finditer(re.escape(words), text)] if words else []
    if not starts or addition.type not in _FIRST_FIELD:
        return None
    start = min(starts, key=lambda start: abs(start - addition.offset))
    printed = " ".join(words.split())
    values = dict.fromkeys(FORMS[addition.type].base_fields, "")
    values[_FIRST_FIELD[addition.type]] = printed
    values["printed_name" if addition.type == "credit" else "printed"] = printed
    if addition.type == "credit":
        values["kind"] = kind_of(printed)
    span = to_units(text, start), to_units(text, start + len(words))
    return Proposal(addition.key, addition.type, page, span, values)
