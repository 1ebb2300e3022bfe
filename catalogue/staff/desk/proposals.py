"""What the reader finds in some pages, or the archivist adds, in fields that can be corrected."""

import hashlib
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from catalogue.intake.agents import AgentMatcher, as_catalogued, kind_of
from catalogue.models import Citation
from catalogue.reader_context import read_with_catalogue
from catalogue.staff.desk.proposal_forms import FORMS
from programmes import reading
from programmes.models import Page
from programmes.transcribing import plain_text
from records.errors import Refusal
from records.parsing.dates import describe_date
from records.parsing.durations import describe_duration
from records.parsing.prices import describe_price
from records.plans import Plan, Question
from vocab.roles import Roles

Values = dict[str, str]
Span = tuple[int, int]
# The field that the selected words fill, besides the one that keeps them as printed.
_FIRST_FIELD = {"piece": "title", "show": "date", "duration": "duration", "price": "amount"}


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
    doubtful: bool
    # Whether its name is one or several, where that is in doubt.
    question: Question | None = None


def propose(
    pages: Sequence[Page], *, selection: Span | None, year: int | None, roles: Roles
) -> list[Proposal]:
    """Read whole pages, or a selection in the first. Pieces come before the other proposals."""
    texts = [plain_text(page.transcription) for page in pages]
    first, last = (_index(texts[0], unit) for unit in selection) if selection else (0, None)
    whole = "\f".join(texts)
    try:
        found = read_with_catalogue(whole[first:last], year=year, wordings=roles.wordings)
    except reading.TextTooLong as error:
        raise Refusal(str(error)) from error
    starts = list(accumulate((len(text) + 1 for text in texts), initial=0))
    seen: Counter[str] = Counter()
    proposals: list[Proposal] = []
    for kind, item, values in _described(found, roles):
        index = bisect_right(starts, first + item.start) - 1
        start, end = (first + offset - starts[index] for offset in (item.start, item.end))
        if kind != "piece":
            values["piece"] = "" if item.piece is None else proposals[item.piece].key
        said = repr((kind, pages[index].pk, sorted(values.items())))
        seen[said] += 1
        key = hashlib.sha256(f"{said}{seen[said]}".encode()).hexdigest()[:16]
        span = to_units(texts[index], start), to_units(texts[index], end)
        proposals.append(Proposal(key, kind, pages[index], span, values, item.doubtful))
    return proposals


def _described(
    found: reading.Reading, roles: Roles
) -> Iterator[tuple[str, reading.proposals.Proposal, Values]]:
    for piece in found.pieces:
        values = {"title": piece.title, "subtitle": piece.subtitle, "genre": piece.genre}
        yield "piece", piece, values | {"printed": piece.title}
    if venue := found.venue:
        yield "venue", venue, {"name": venue.name, "printed": venue.name}
    for show in found.shows:
        date = describe_date(show.date.isoformat())
        yield "show", show, {"date": date, "time": show.time, "printed": show.printed}
    if duration := found.duration:
        length = describe_duration(duration.minutes, duration.intervals)
        yield "duration", duration, {"duration": length, "printed": duration.printed}
    for price in found.prices:
        amount = describe_price(price.amount, price.maximum, price.currency or None)
        values = {"category": price.category, "amount": amount, "printed": price.printed}
        yield "price", price, values
    for credit in found.credits:
        yield "credit", credit, _credit_values(credit, roles)


def _credit_values(credit: reading.Credit, roles: Roles) -> Values:
    role = roles.best(credit.roles)
    as_read = ("kind", "character", "character_description", "group", "assists", "note")
    return {name: getattr(credit, name) for name in as_read} | {
        "name": as_catalogued(credit.name, credit.kind)[0],
        "printed_name": credit.name,
        "role": role.pk if role else "",
        "printed_role": credit.printed,
    }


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
            key=f"{proposal.key}{number}",
            values=proposal.values | {"name": one, "printed_name": one},
        )
        for number, one in enumerate(names)
    ]


def to_units(text: str, index: int) -> int:
    return len(text[:index].encode("utf-16-le")) // 2


def _index(text: str, units: int) -> int:
    return len(text.encode("utf-16-le")[: 2 * units].decode("utf-16-le", "ignore"))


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
    keys, piece, placed = {proposal.key for proposal in added}, "", []
    for proposal in sorted([*proposals, *added], key=lambda p: (p.page.position, p.span[0])):
        if proposal.type == "piece":
            piece = proposal.key
        elif piece in keys or proposal.key in keys:
            proposal = replace(proposal, values=proposal.values | {"piece": piece})
        placed.append(proposal)
    return sorted(placed, key=lambda proposal: list(FORMS).index(proposal.type))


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
    if not starts or addition.type not in FORMS:
        return None
    start = min(starts, key=lambda start: abs(start - addition.offset))
    printed = " ".join(words.split())
    values = dict.fromkeys(FORMS[addition.type].base_fields, "")
    values[_FIRST_FIELD.get(addition.type, "name")] = printed
    values["printed_name" if addition.type == "credit" else "printed"] = printed
    if addition.type == "credit":
        values["kind"] = kind_of(printed)
    span = to_units(text, start), to_units(text, start + len(words))
    return Proposal(addition.key, addition.type, page, span, values, doubtful=False)
