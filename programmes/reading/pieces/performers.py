"""Tell which works of a concert the performers on each line belong to."""

from collections.abc import Iterator, Sequence

from programmes.reading.lines import in_blocks
from programmes.reading.pieces.concert_lines import ConcertLine, Kind
from programmes.reading.pieces.works import Work
from records.parsing.lexicon import word_list

Owners = Iterator[tuple[int, tuple[int, ...]]]
"""From each offset on, the works that what is printed belongs to."""
_MOST_SHARED = 12
_FEWEST_GROUPS = 3


def owners_of_lines(lines: list[ConcertLine], works: list[Work]) -> Owners:
    starts = {work.lines[0].place: index for index, work in enumerate(works)}
    sets = [
        (block, [starts[one.place] for one in block if one.place in starts])
        for block in in_blocks(lines)
    ]
    with_works = [block for block, indexes in sets if indexes]
    is_a_recital = len(with_works) > 1 and not any(map(_is_a_concerto, works))
    for end in (0, -1):
        if is_a_recital and all(_has_performers_at(end, block) for block in with_works):
            return ((block[0].printed.span.start, tuple(own[:_MOST_SHARED])) for block, own in sets)
    return _beneath_works(lines, works, starts)


def _has_performers_at(end: int, block: Sequence[ConcertLine]) -> bool:
    """In a recital, each performer may open or close a block of works."""
    are_credits = [line.kind == Kind.CREDIT for line in block]
    return are_credits[end] and are_credits == sorted(are_credits, reverse=not end)


def _beneath_works(lines: list[ConcertLine], works: list[Work], starts: dict[int, int]) -> Owners:
    """Performers belong to the work above them, and to its composer's other works just before.

    Those that a blank line parts from the last work are the whole concert's, unless other works
    have theirs set apart too.
    """
    own = {line.place for work in works for line in work.lines}
    owners: tuple[int, ...] = ()
    are_set_apart = False
    groups = _by_work(lines, starts)
    players = _shared_players(groups, works)
    for index, group in groups:
        shares = owners and _has_same_performers(works[owners[0]], works[index])
        owners = (*owners[1 - _MOST_SHARED :], index) if shares else (index,)
        owners = players.get(index, owners)
        blanks = int(are_set_apart or not index) if index == len(works) - 1 else len(group)
        yield group[0].printed.span.start, owners
        yield from ((line.printed.span.start, ()) for line in _past_work(group, own, blanks)[:1])
        if credited := [line for line in group if line.kind == Kind.CREDIT]:
            owners, are_set_apart = (), are_set_apart or credited[0].opens_block


def _shared_players(
    groups: list[tuple[int, list[ConcertLine]]], works: list[Work]
) -> dict[int, tuple[int, ...]]:
    """In chamber music each work lists its players, or leaves them to the next that does."""
    shared: dict[int, tuple[int, ...]] = {}
    waiting: tuple[int, ...] = ()
    for index, group in groups:
        waiting = (*waiting[1 - _MOST_SHARED :], index)
        kinds = [line.kind for line in group]
        if kinds.count(Kind.CREDIT) > 1 and not _is_a_concerto(works[index]):
            shared[index] = waiting
        if set(kinds) != {Kind.WORDS}:
            waiting = ()
    return shared if len(shared) >= _FEWEST_GROUPS else {}


def _has_same_performers(earlier: Work, work: Work) -> bool:
    """Songs under one composer share their singer. A concerto's soloist plays nothing else."""
    return work.makers[0] is earlier.makers[0] and not _is_a_concerto(work)


def _is_a_concerto(work: Work) -> bool:
    return any(stem in work.title[0].plain for stem in word_list("concerto_stems"))


def _past_work(lines: list[ConcertLine], own: set[int], blanks: int) -> list[ConcertLine]:
    """The lines after an interval, or after more blank lines than these."""
    for place, line in enumerate(lines):
        blanks -= line.opens_block and line.place not in own
        if line.kind == Kind.BREAK or blanks < 0:
            return lines[place:]
    return []


def _by_work(
    lines: list[ConcertLine], starts: dict[int, int]
) -> list[tuple[int, list[ConcertLine]]]:
    """Each work's lines, and the others down to the next work."""
    groups: list[tuple[int, list[ConcertLine]]] = []
    for line in lines:
        if line.place in starts:
            groups.append((starts[line.place], []))
        if groups:
            groups[-1][1].append(line)
    return groups
