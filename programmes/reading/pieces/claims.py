"""What the rules for pieces take from a text before the rules for credits see it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from programmes.reading.credits.names import ListedName
from programmes.reading.lines import PrintedLine
from programmes.reading.proposals import Credit, Piece
from programmes.reading.spans import NOTHING, Span


@dataclass
class Claims:
    pieces: list[Piece] = field(default_factory=list)
    credits: list[Credit] = field(default_factory=list)
    """One that has a `piece` has an index into `pieces`. The others go by their place."""
    lines: set[int] = field(default_factory=set)
    """The index of each line that has been read."""
    rests: dict[int, Span] = field(default_factory=dict)
    """What is left to read of some of those lines."""
    owners: dict[int, tuple[int, ...]] = field(default_factory=dict)
    """From each of these offsets on, what is printed belongs to these pieces."""


def without_claimed(lines: Sequence[PrintedLine], *claims: Claims) -> list[PrintedLine]:
    """Empty the claimed lines, where a title or a movement would pass for a name."""
    left = list(lines)
    for claim in claims:
        for place in claim.lines:
            rest = claim.rests.get(place, lines[place].span[:0])
            left[place] = replace(lines[place], span=rest, is_prose=not rest)
    return left


def piece_from(title: Sequence[Span], subtitle: Sequence[Span] = (), genre: str = "") -> Piece:
    """A title may run over several lines. Its place is that of the first."""
    first = title[0].trim()
    return Piece(
        title=joined(title),
        subtitle=joined(subtitle),
        genre=genre,
        start=first.start,
        end=first.end,
    )


def performer_credit(
    mention: ListedName, roles: tuple[str, ...], wording: Span = NOTHING
) -> Credit:
    return Credit(
        name=mention.full_name,
        kind=mention.kind,
        printed=str(wording),
        roles=roles,
        note=str(mention.aside),
        start=mention.name.start,
        end=mention.name.end,
    )


def joined(lines: Sequence[Span]) -> str:
    return str(Span(" ".join(line.text for line in lines)).trim())
