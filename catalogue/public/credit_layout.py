"""Lay credits out as a programme prints them: in order, under their headings and wordings."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any

from catalogue.casting import credits_of
from catalogue.models import Agent, Credit
from catalogue.public.facts import source_key
from catalogue.public.links import Link, address_of, link_to
from catalogue.visibility import Visibility
from records.models import Record
from records.parsing.folding import fold


@dataclass
class CreditedName:
    """One name on a line."""

    credit: Credit
    name: Link
    assists: Agent | None
    # Names that follow one another with the same source are marked once, after the last.
    is_marked: bool = True

    @property
    def instrument(self) -> str:
        """Unless the wording above the name says it already."""
        credit = self.credit
        return "" if fold(credit.instrument) == fold(credit.printed_role) else credit.instrument


@dataclass
class CreditLine:
    label: Link
    description: str
    names: list[CreditedName]


@dataclass
class CreditBlock:
    """Neighbouring credits with one wording. In a cast, each line is a character."""

    wording: str
    is_cast: bool
    lines: list[CreditLine]


@dataclass
class CreditGroup:
    heading: str
    runs: list[CreditBlock]


def with_details(credits: Any) -> Any:
    return credits.select_related("agent", "role", "assists", "text_character__text")


def billed_credits(visibility: Visibility, owner: Record) -> list[Credit]:
    return list(with_details(visibility.filter(credits_of(owner))))


def makers_of(visibility: Visibility, owner: str, ids: Iterable[str]) -> dict[str, list[Agent]]:
    """The people credited on some texts or works, each once, by the id of the text or work."""
    makers: dict[str, list[Agent]] = defaultdict(list)
    for credit in visibility.filter_and_join(Credit.objects.filter(**{f"{owner}__in": ids})):
        people = makers[getattr(credit, f"{owner}_id")]
        if credit.agent not in people:
            people.append(credit.agent)
    return makers


def wording_of(credit: Credit) -> str:
    return credit.printed_role or str(credit.role or "")


def lay_out(visibility: Visibility, credits: Sequence[Credit]) -> list[CreditGroup]:
    """The credits must be ones that the user may see, fetched `with_details`."""
    groups = []
    for heading, group in groupby(credits, lambda credit: credit.group):
        blocks = [_block(visibility, words, list(run)) for words, run in groupby(group, wording_of)]
        groups.append(CreditGroup(heading, blocks))
    return groups


def _block(visibility: Visibility, wording: str, credits: list[Credit]) -> CreditBlock:
    parts = groupby(
        credits, lambda credit: (_part(visibility, credit), credit.character_description)
    )
    lines = [CreditLine(*part, _names(visibility, players)) for part, players in parts]
    is_cast = any(line.label.text or line.description for line in lines)
    if not is_cast:
        lines[0].label = Link(wording)
    return CreditBlock(wording, is_cast, lines)


def _part(visibility: Visibility, credit: Credit) -> Link:
    character = credit.text_character
    if character and visibility.shown(character.text):
        return Link(credit.character or character.name, address_of(character))
    return Link(credit.character)


def _names(visibility: Visibility, credits: Iterable[Credit]) -> list[CreditedName]:
    """A wording for two jobs gives a person two credits, but was printed once."""
    once = {
        (one.agent_id, one.instrument, one.note, one.assists_id, source_key(one)): one
        for one in credits
    }
    names = [CreditedName(one, _name(one), visibility.shown(one.assists)) for one in once.values()]
    for billed, following in pairwise(names):
        billed.is_marked = source_key(billed.credit) != source_key(following.credit)
    return names


def _name(credit: Credit) -> Link:
    return link_to(credit.agent)._replace(text=credit.printed_name or credit.agent.name)
