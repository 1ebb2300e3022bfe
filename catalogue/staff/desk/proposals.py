"""What the reader finds in some pages, each with its place and fields that can be corrected."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from catalogue.intake.agents import AgentMatcher
from catalogue.page_marks import word_boxes
from catalogue.reader_context import read_with_catalogue
from catalogue.staff.desk.proposal_keys import inherited_keys, make_key
from catalogue.staff.desk.proposal_values import Values, described
from programmes import reading
from programmes.models import Page
from programmes.transcribing import plain_text
from records.errors import Refusal
from records.plans import Plan, Question
from vocab.roles import Roles

Span = tuple[int, int]


@dataclass(frozen=True)
class Proposal:
    """`key` depends on what is said, not where, so a decision outlasts edits to the text.

    `span` counts UTF-16 units in the page's text, as a browser does.
    """

    key: str
    type: str
    page: Page
    span: Span
    values: Values
    doubt: str = ""
    # A credit made from a line that the reader did not understand.
    is_guess: bool = False
    # Whether its name is one or several, where that is in doubt.
    question: Question | None = None


def propose(
    pages: Sequence[Page], *, selection: Span | None, year: int | None, roles: Roles
) -> list[Proposal]:
    """Read whole pages, or a selection in the first. Pieces come before what belongs to them."""
    texts = [plain_text(page.transcription) for page in pages]
    first, last = (to_index(texts[0], unit) for unit in selection) if selection else (0, None)
    # Where each page begins in the text that is read.
    starts = list(accumulate((len(text) + 1 for text in texts), initial=-first))
    text = "\f".join(texts)[first:last]
    hints = _hints(pages, starts, len(text))
    try:
        found = read_with_catalogue(text, year=year, wordings=roles.wordings, **hints)
    except reading.TextTooLong as error:
        raise Refusal(str(error)) from error
    seen: Counter[str] = Counter()
    proposals: list[Proposal] = []
    pieces: list[Proposal] = []
    for item in described(found, text, roles):
        index = bisect_right(starts, item.start) - 1
        page, values = pages[index], item.values
        piece = None if item.type == "piece" or item.piece is None else pieces[item.piece]
        if item.type != "piece":
            values["piece"] = piece.key if piece else ""
        key = make_key(item.type, page.pk, piece.values["title"] if piece else "", item.said, seen)
        start, end = (to_units(texts[index], at - starts[index]) for at in (item.start, item.end))
        proposal = Proposal(key, item.type, page, (start, end), values, item.doubt, item.is_guess)
        proposals.append(proposal)
        if item.type == "piece":
            pieces.append(proposal)
    return proposals


def _hints(pages: Sequence[Page], starts: list[int], length: int) -> dict[str, list[Span]]:
    """What the pages' type and recognition tell the reader, as places in the text that it reads."""
    hints: dict[str, list[Span]] = defaultdict(list)
    for page, offset in zip(pages, starts, strict=False):
        for name, places in word_boxes(page).hints.items():
            moved = ((max(start + offset, 0), min(end + offset, length)) for start, end in places)
            hints[name] += [(start, end) for start, end in moved if start < end]
    return hints


def with_decided_keys(proposals: list[Proposal], decided: Collection[str]) -> list[Proposal]:
    """Where a slip in a proposal's own words has been mended, give it the key it was decided by."""
    keys = inherited_keys([proposal.key for proposal in proposals], decided)

    def renamed(one: Proposal) -> Proposal:
        piece = one.values.get("piece", "")
        values = one.values | {"piece": keys[piece]} if piece in keys else one.values
        return replace(one, key=keys.get(one.key, one.key), values=values)

    return list(map(renamed, proposals)) if keys else proposals


def split_names(proposals: list[Proposal], answers: Mapping[str, str]) -> list[Proposal]:
    """Give a proposal to each name of a credit, as intake cuts it. One that names nobody goes."""
    matcher = AgentMatcher(Plan(answers=answers))
    matcher.preload_source([one.values["name"] for one in proposals if one.type == "credit"])
    return [
        part
        for one in proposals
        for part in (_split(one, matcher) if one.type == "credit" else [one])
    ]


def _split(proposal: Proposal, matcher: AgentMatcher) -> list[Proposal]:
    name = proposal.values["name"]
    names = matcher.names_in(name, kind=proposal.values["kind"])
    question = matcher.question_about_parts(name)
    if question and question.key not in matcher.plan.answers:
        proposal = replace(proposal, question=question)
    if len(names) == 1:
        return [proposal]
    return [
        replace(
            proposal,
            key=f"{proposal.key}|{number}",
            values=proposal.values | {"name": one, "printed_name": one},
        )
        for number, one in enumerate(names)
    ]


def to_units(text: str, index: int) -> int:
    return len(text[:index].encode("utf-16-le")) // 2


def to_index(text: str, units: int) -> int:
    return len(text.encode("utf-16-le")[: 2 * units].decode("utf-16-le", "ignore"))
