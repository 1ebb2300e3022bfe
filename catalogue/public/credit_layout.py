"""Lay credits out as a programme prints them: in order, under their headings and wordings."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any

from catalogue.casting import credits_of
from catalogue.models import Agent, Credit
from catalogue.public.footnotes import source_key
from catalogue.public.links import Link, address_of, link_to
from catalogue.visibility import Visibility
from records.models import Record


@dataclass
class Billed:
    """One name on a line."""

    credit: Credit
    name: Link
    assists: Agent | None
    # Names that follow one another with the same source are marked once, after the last.
    is_marked: bool = True


@dataclass
class Line:
    label: Link
    description: str
    names: list[Billed]


@dataclass
class Run:
    """Neighbouring credits with one wording. In a cast, each line is a character."""

    wording: str
    is_cast: bool
    lines: list[Line]


@dataclass
class Group:
    heading: str
    runs: list[Run]


def with_details(credits: Any) -> Any:
    return credits.select_related("agent", "role", "assists", "text_character__text")


def billed_credits(sight: Visibility, owner: Record) -> list[Credit]:
    return list(with_details(sight.narrow(credits_of(owner))))


def makers_of(sight: Visibility, owner: str, ids: Iterable[str]) -> dict[str, list[Agent]]:
    """The people credited on some texts or works, each once, by the id of the text or work."""
    makers: dict[str, list[Agent]] = defaultdict(list)
    for credit in sight.linked(Credit.objects.filter(**{f"{owner}__in": ids})):
        people = makers[getattr(credit, f"{owner}_id")]
        if credit.agent not in people:
            people.append(credit.agent)
    return makers


def wording_of(credit: Credit) -> str:
    return credit.printed_role or str(credit.role or "")


def lay_out(sight: Visibility, credits: Sequence[Credit]) -> list[Group]:
    """The credits must be ones that the reader may see, fetched `with_details`."""
    return [
        Group(heading, [_run(sight, words, list(run)) for words, run in groupby(group, wording_of)])
        for heading, group in groupby(credits, lambda credit: credit.group)
    ]


def _run(sight: Visibility, wording: str, credits: list[Credit]) -> Run:
    parts = groupby(credits, lambda credit: (_part(sight, credit), credit.character_description))
    lines = [Line(*part, _names(sight, players)) for part, players in parts]
    is_cast = any(line.label.text or line.description for line in lines)
    if not is_cast:
        lines[0].label = Link(wording)
    return Run(wording, is_cast, lines)


def _part(sight: Visibility, credit: Credit) -> Link:
    character = credit.text_character
    if character and sight.shown(character.text):
        return Link(credit.character or character.name, address_of(character))
    return Link(credit.character)


def _names(sight: Visibility, credits: Iterable[Credit]) -> list[Billed]:
    """A wording for two jobs gives a person two credits, but was printed once."""
    once = {(one.agent_id, one.note, one.assists_id, source_key(one)): one for one in credits}
    names = [Billed(one, _name(one), sight.shown(one.assists)) for one in once.values()]
    for billed, following in pairwise(names):
        billed.is_marked = source_key(billed.credit) != source_key(following.credit)
    return names


def _name(credit: Credit) -> Link:
    return link_to(credit.agent)._replace(text=credit.printed_name or credit.agent.name)
