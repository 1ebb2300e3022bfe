"""Tell the columns of one table from columns that only stand side by side."""

import re
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from statistics import median

from programmes.layout.rows import Column, Line, Match, matches
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words
from vocab.wordings import Wordings

LED = -10
"""The independence of columns that leaders join."""

_NUMBERING = re.compile(r"(?: (?:\d|I{1,3}))? ?:?$")
_LABEL_AND_NAME = re.compile(r"[^\W\d] ?: ?[^\W\d]")


def independence(left: Column, right: Column) -> int:
    """How much speaks for reading one after the other. Below 1, they are one table."""
    pairs = matches(left, right)
    rows = [(left.lines[pair.left], right.lines[pair.right]) for pair in pairs]
    are_tables = _is_a_table_of_credits(left) and _is_a_table_of_credits(right)
    if _are_led(rows) and not (are_tables or is_prose(left) or is_prose(right)):
        return LED
    if _are_labels(left, rows):
        return 0
    counts = [sum(len(line.text) > 3 for line in column.lines) for column in (left, right)]

    def both(is_so: Callable[[Column], bool]) -> bool:
        return is_so(left) and is_so(right)

    signs = (
        3 * (is_prose(left) or is_prose(right)),
        2 * (len(pairs) < 0.6 * min(counts)),
        all(count - len(pairs) > max(2, count / 5) for count in counts),
        _are_off_baseline(left, right, pairs),
        are_tables,
        max(_own_credits(left), _own_credits(right)),
        both(_are_captions),
        both(_is_alphabetical),
        both(_mixes_weights),
    )
    is_matched = len(pairs) >= 0.85 * min(counts) and not (_is_a_table(left) or _is_a_table(right))
    return sum(signs) - (is_matched and _differ_in_kind(left, right))


def are_lists(columns: list[Column]) -> bool:
    """Whether three or more columns are lists of one kind, as of a chorus, and so have no rows."""
    return (
        len(columns) > 2
        and all(_share(column, _may_be_a_person) > 0.7 for column in columns)
        and all(any(map(_is_a_person, column.lines)) for column in columns)
        and _share(Column([cell for one in columns for cell in one.cells]), _is_a_person) > 0.25
    )


def may_be_two_pages(left: Column, right: Column) -> bool:
    """Whether both name people, and one is a whole table of credits."""
    has_people = (any(_is_a_person(Line([cell])) for cell in side.cells) for side in (left, right))
    return all(has_people) and any(map(_is_a_table_of_credits, (left, right)))


def face_each_other(left: Column, right: Column) -> bool:
    """Line for line, or through leaders."""
    rows = [(left.lines[pair.left], right.lines[pair.right]) for pair in matches(left, right)]
    return len(rows) >= 0.9 * max(len(left.lines), len(right.lines)) or _are_led(rows)


def list_beside_table(columns: list[Column]) -> int:
    """Where to cut off an outer list of people that a table with its own people does not need."""
    has_people = [_share(column, _is_a_person) > 0.4 for column in columns]
    if len(columns) < 3 or sum(has_people) < 2:
        return 0

    def matched(cut: int) -> float:
        left, right = columns[cut - 1 : cut + 1]
        pairs = matches(left, right)
        if not pairs or _are_led([(left.lines[one.left], right.lines[one.right]) for one in pairs]):
            return bool(pairs)
        # A table's columns begin together, but for a heading; and end with its last label.
        late = max(pairs[0].left + pairs[0].right - 1, 0) + len(left.lines) - 1 - pairs[-1].left
        drift = median(abs(pair.drift) for pair in pairs)
        return len(pairs) / max(len(left.lines), len(right.lines)) - late / 10 - drift / 2

    outer = [cut for cut, side in ((1, 0), (len(columns) - 1, -1)) if has_people[side]]
    cut = min(outer, key=matched, default=0)
    return cut if cut and matched(cut) < 0.8 else 0


def is_job(text: str) -> bool:
    """A section's number does not count, as in "Violins II"."""
    return len(text) < 100 and bool(_wordings().parts(_NUMBERING.sub("", text)))


@cache
def _wordings() -> Wordings:
    return Wordings.bundled()


def _may_be_a_person(line: Line) -> bool:
    words = line.text.split()
    return 1 < len(words) < 5 and (words[0][0] + words[-1][0]).isupper() and not is_job(line.text)


def _is_a_person(line: Line) -> bool:
    words = line.text.split()
    is_named = fold(words[0]).partition(" ")[0] in folded_words("given_names")
    return is_named and len(words) > 1 and words[0][0].isupper() and words[-1][0].isupper()


def _are_led(rows: list[tuple[Line, Line]]) -> bool:
    return 2 * sum(a.cells[-1].is_led_to(b.cells[0]) for a, b in rows) > len(rows)


def _are_off_baseline(left: Column, right: Column, pairs: list[Match]) -> bool:
    """This tells nothing on a photograph, whose lines all slope a little."""
    is_flat = not any(cell.slope or cell.tilt for cell in [*left.cells, *right.cells])
    return is_flat and len(pairs) > 2 and median(abs(pair.drift) for pair in pairs) > 0.25


def _are_labels(left: Column, rows: list[tuple[Line, Line]]) -> bool:
    """Jobs that each face the beginning of something, even of a paragraph."""
    labels = sum(is_job(job.text) and not other.text[0].islower() for job, other in rows)
    return labels > max(1, 0.6 * len(left.lines)) and not _is_a_table(left)


def _differ_in_kind(left: Column, right: Column) -> bool:
    """As a table's columns do: people face what are not people, or jobs what are not jobs."""
    kinds = (_is_a_person, lambda line: is_job(line.text))
    return any(abs(_share(left, kind) - _share(right, kind)) > 0.45 for kind in kinds)


def _share(column: Column, is_of_kind: Callable[[Line], bool]) -> float:
    return sum(map(is_of_kind, column.lines)) / len(column.lines)


def is_running_text(line: Line) -> bool:
    words = line.text.split()
    return len(words) > 4 and 5 * sum(word[0].islower() for word in words) > 2 * len(words)


def is_prose(column: Column) -> bool:
    running = [line for line in column.lines if is_running_text(line)]
    continued = sum(line.text[0].islower() for line in running)
    return continued > 1 and 3 * len(running) > len(column.lines)


def _is_a_table(column: Column) -> bool:
    parted = sum(len(line.cells) > 1 for line in column.lines)
    return parted > 1 and 4 * parted > len(column.lines)


def _is_a_table_of_credits(column: Column) -> bool:
    """Unlike half of a calendar or of a list of prices."""

    def has_credit(line: Line) -> bool:
        titled = (fold(cell.words[0].text) in folded_words("titles") for cell in line.cells)
        return any(titled) or any(_is_a_person(Line([c])) or is_job(c.text) for c in line.cells)

    return _is_a_table(column) and _share(column, has_credit) > 0.25


def _own_credits(column: Column) -> int:
    """A column that gives jobs with their names needs no neighbour: 1 if it has some, 2 if many."""
    lines = [line for line in column.lines if len(line.cells) == 1]
    credits = sum(map(_is_a_whole_credit, lines)) + sum(
        _is_a_person(below) and (above.text[0].islower() or is_job(above.text))
        for above, below in pairwise(lines)
        if fold(above.text) not in folded_words("cast_headings") or len(lines) < 7
    )
    return sum(credits > max(1, share * len(column.lines)) for share in (0.08, 0.4))


def _is_a_whole_credit(line: Line) -> bool:
    words, given = line.text.split(), folded_words("given_names")
    starts = (n for n, word in enumerate(words[1:-1][:6], start=1) if fold(word) in given)
    has_colon = bool(_LABEL_AND_NAME.search(line.text))
    return has_colon or any(is_job(" ".join(words[:start])) for start in starts)


def _are_captions(column: Column) -> bool:
    """Such as a name above a character, under each of several portraits."""
    return len(column.blocks) > 1 and all(len(block) == 2 for block in column.blocks)


def _is_alphabetical(column: Column) -> bool:
    names = [name for line in column.lines if (name := fold(line.text).split())]
    in_order = (sum(a[word] <= b[word] for a, b in pairwise(names)) for word in (0, -1))
    return len(names) > 5 and max(in_order) >= 0.9 * (len(names) - 1)


def _mixes_weights(column: Column) -> bool:
    """A table's column keeps to one weight of type. Running credits change it at each name."""
    weights = [word.is_bold for line in column.lines for c in line.cells for word in c.words]
    changes = sum(one != other for one, other in pairwise(weights))
    return changes > max(2, len(column.lines) / 4)
