"""Decide for a whole table which column has the names, and which labels are characters."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from programmes.reading.credits import doubts
from programmes.reading.credits.billing import billing_for
from programmes.reading.credits.blocks import LabelledNames, orient
from programmes.reading.credits.characters import describes, is_a_crowd, looks_like_character
from programmes.reading.credits.clause_rules import is_no_credit
from programmes.reading.credits.entries import ClauseEntry, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import is_a_place
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.table_rows import Row
from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import any_of
from records.parsing.placeholders import is_placeholder
from vocab.performers import PERFORMER_CODES
from vocab.wordings import relators_in

_DITTO = re.compile(rf"(?:(?:^| )(?:[\"”〃]|(?i:{any_of('ditto')})\.?))+$")
_LONGEST_DITTO = 60
_SPACED_HYPHEN = re.compile(" - ")
_CHANGE, _CHANGE_AT_A_GAP = 1.2, 0.6
"""What it costs to pass from characters to jobs or back, against the costs of `_misfit`."""


@dataclass(frozen=True)
class OrderedRow:
    """A row whose order is known."""

    printed: PrintedLine
    pair: Pair
    """The label on the left, and the names on the right."""
    names_first: bool = False
    is_cast: bool = False


class RowReader:
    def __init__(self, heading: Span, jobs: JobReader, names: NameReader) -> None:
        self.heading, self.jobs, self.names = heading, jobs, names
        self.is_under_cast = bool(words("cast_headings", "cast_columns").opening(heading))
        billing = billing_for(heading, jobs)
        self.is_under_crew = bool(heading) and (billing.plays_music or not billing.performs)
        self.is_under_crew &= not self.is_under_cast

    def read_rows(self, rows: Sequence[Row]) -> dict[int, OrderedRow]:
        """Each row by the start of its line. Nothing, unless one side of most rows has names."""
        rows = [row for row in rows if not is_no_credit(row.line.span, self.names, self.jobs)]
        ordered = self._in_order([self._pair(row.cells) for row in rows])
        lines = [
            OrderedRow(
                row.line, replace(pair, left=label, right=listed), listed.start < label.start
            )
            for row, (label, listed, pair) in zip(rows, ordered, strict=True)
        ]
        lines = list(accumulate(lines, _without_ditto))
        if not self._are_credits(lines):
            return {}
        return {line.printed.span.start: line for line in self._with_kinds(lines)}

    def _in_order(self, pairs: Sequence[Pair]) -> list[LabelledNames]:
        """A job shows the order of its row, and of one amid jobs. The rest are weighed together."""
        known: dict[int, LabelledNames] = {}
        for place, pair in enumerate(pairs):
            if (names_first := self._is_job(pair.right)) != self._is_job(pair.left):
                known[place] = LabelledNames.of(pair, names_first=names_first)
                self.names.remember_person(known[place].names.text)
        orders = {place: row.names == row.pair.left for place, row in known.items()}
        for place, pair in enumerate(pairs):
            above, below = (
                orders.get(place - 1),
                orders.get(place + 1 if place + 1 < len(pairs) else place - 2),
            )
            if place not in orders and above is not None and above == below:
                known[place] = LabelledNames.of(pair, names_first=above)
        others = [pair for place, pair in enumerate(pairs) if place not in known]
        usual = sum(orders.values()) * 2 > len(orders) if len(others) <= len(known) else None
        weighed = iter(orient(others, self.names, usual))
        return [known.get(place) or next(weighed) for place in range(len(pairs))]

    def _is_people(self, cell: Span) -> bool:
        is_a_date = any(map(str.isdigit, cell.text)) and is_placeholder(cell.text)
        is_named = self.names.list_likeness(cell) >= POSSIBLE / 2 and not is_a_date
        return is_named and not self._is_job(cell)

    def _is_job(self, cell: Span) -> bool:
        label = cell.strip('"“”«» ').without_brackets()[0]
        is_a_name = self.names.likeness(label) >= LIKELY and not self.jobs.is_listed(label.text)
        return self.jobs.is_job(label) and not is_a_name

    def _pair(self, cells: Sequence[Span]) -> Pair:
        """The two chief cells. Any other is a voice, a description or a second actor."""
        instrument = NOTHING
        if len(cells) > 2:
            instrument = next(filter(self.jobs.instrument_in, cells[1:]), NOTHING)
            cells = [cell for cell in cells if cell != instrument]
        first, *middle, last = cells
        pair = Pair(first, last, instrument=instrument)
        if not middle:
            return pair
        is_a_name = self._is_people(middle[-1]) and not describes(middle[-1])
        if is_a_name and self._is_people(last) and not describes(last):
            return replace(pair, right=Span.joined([middle[-1], last], mark=";"))
        if is_a_name and not self._is_people(last):
            return replace(pair, right=middle[-1], note=last)
        if self.names.list_likeness(first) > max(self.names.list_likeness(last), POSSIBLE / 2):
            return replace(pair, right=middle[0], description=last)
        return replace(pair, description=Span.joined(middle, mark=","))

    def _are_credits(self, lines: Sequence[OrderedRow]) -> bool:
        named = sum(self._may_be_a_credit(line.pair) for line in lines)
        if self.heading or any(self._is_job(line.pair.left) for line in lines):
            is_anyone = self.is_under_cast or any(self._is_people(one.pair.right) for one in lines)
            return named * 2 >= len(lines) and is_anyone
        likely = any(self.names.list_likeness(line.pair.right) >= LIKELY for line in lines)
        return named * 2 > len(lines) and (likely or named > 2)

    def _may_be_a_credit(self, pair: Pair) -> bool:
        if pair.left.text[:4].isdigit() or pair.right.text.islower():
            return False
        is_a_surname = self.is_under_cast and len(pair.right.words) == 1
        return is_a_surname or self._is_people(pair.right) or self.jobs.is_known(pair.left)

    def _with_kinds(self, lines: Sequence[OrderedRow]) -> list[OrderedRow]:
        """Choose the runs of characters and of jobs that cost least in all.

        Where the jobs are in lower case, a label with a capital is a character.
        """
        is_spaced = sum(line.printed.opens_block for line in lines) * 2 > len(lines)
        costs = [_CHANGE * self.is_under_cast, 2 * _CHANGE * self.is_under_crew]
        changes: list[list[bool]] = []
        jobs_are_lower = self._are_jobs_in_lower_case(lines)
        for line in lines:
            change = _CHANGE_AT_A_GAP if line.printed.opens_block and not is_spaced else _CHANGE
            change = change if changes else 2 * _CHANGE
            changes.append([costs[not kind] + change < costs[kind] for kind in (False, True)])
            stands_out = jobs_are_lower and line.names_first and line.pair.left.text[:1].isupper()
            misfits = (3 * _CHANGE, 0) if stands_out else self._misfit(line.pair.left)
            costs = [min(costs[kind], costs[not kind] + change) + misfits[kind] for kind in (0, 1)]
        is_cast, found = costs[True] <= costs[False], []
        for line, has_changed in zip(reversed(lines), reversed(changes), strict=True):
            found.append(replace(line, is_cast=is_cast))
            is_cast ^= has_changed[is_cast]
        return found[::-1]

    def _are_jobs_in_lower_case(self, lines: Sequence[OrderedRow]) -> bool:
        """Those after a name, since a line may open with a capital whatever it says."""
        labels = (line.pair.left for line in lines if line.names_first)
        jobs = [label.text for label in labels if self.jobs.is_known(label)]
        return len(jobs) > 1 and all(job[:1].islower() for job in jobs)

    def _misfit(self, label: Span) -> tuple[float, float]:
        """How ill a label suits a job, and how ill a character."""
        if not self._is_job(label):
            is_named = self.names.is_given_name(label) or self.names.list_likeness(label) >= LIKELY
            if is_named or looks_like_character(label):
                return 2, 0
            return 0 if self.is_under_crew else 0.5, 0
        billing = billing_for(label, self.jobs)
        if self.jobs.instrument_in(label) or "cnd" in billing.roles:
            return 0, 2.2
        if billing.roles & PERFORMER_CODES or not self.jobs.is_known(label):
            return 0, 0.4
        is_a_trade = (
            len(label.words) == 1 and relators_in(billing.meanings[0]) != billing.meanings[0]
        )
        return 0, 1.1 if is_a_trade else 2.2

    def _is_hyphenated(self, cell: Span) -> bool:
        """“Ann Roy - Dax” is one name, unless its lone word is a job or a place."""
        halves = cell.split(_SPACED_HYPHEN)
        lone = [half for half in halves if len(half.words) == 1]
        if len(halves) != 2 or len(lone) != 1 or self._is_job(lone[0]) or is_a_place(lone[0]):
            return False
        joined = Span(_SPACED_HYPHEN.sub("-", cell.text))
        return lone[0].text[0].isupper() and self.names.likeness(joined) >= POSSIBLE / 2

    def _entry(self, line: OrderedRow) -> ClauseEntry:
        label = line.pair.left
        if self._is_hyphenated(line.pair.right):
            self.names.keep_whole(line.pair.right)
        if not line.is_cast or label.text in words("cast_headings"):
            doubt = "" if self._is_job(label) else doubts.UNKNOWN_JOB
            return Listing(label.strip('"“”«» '), line.pair.right, doubt=doubt, is_a_row=True)
        if (
            self.jobs.is_listed(label.text)
            and is_a_crowd(label)
            and billing_for(label, self.jobs).performs
        ):
            return Listing(label, line.pair.right, is_a_row=True)
        doubt = doubts.JOB_OR_CHARACTER if self._misfit(label)[True] > 1 else ""
        return replace(line.pair, is_settled=True, doubt=line.pair.doubt or doubt)


def _without_ditto(above: OrderedRow, row: OrderedRow) -> OrderedRow:
    """“2nd " "” under “1st Sailor”."""
    label = row.pair.left
    found = _DITTO.search(label.text) if len(label) <= _LONGEST_DITTO else None
    if not found:
        return row
    own = label.text[: found.start()].split()
    whole = " ".join([*own, *above.pair.left.text.split()[len(own) :]])
    return replace(row, pair=replace(row.pair, left=Span(whole, label.start)))
