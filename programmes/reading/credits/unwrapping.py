"""Join the lines that only the width of the column has parted."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from itertools import pairwise

from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.entries import Hints, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.list_items import items
from programmes.reading.credits.playbill_casts import titled_actors
from programmes.reading.lines import LONGEST_LINE, PrintedLine, in_blocks
from programmes.reading.phrases import words
from programmes.reading.spans import Span
from records.parsing.conjunctions import is_given_name
from records.parsing.groups import looks_like_group
from vocab.performers import CAST_LIST_CODES

_NARROWEST, _WIDEST = 30, 140
_PARAGRAPH_WIDTH = 50
_LONE_WORD_FIRST = re.compile(r"[A-ZÀ-Þ][\w'’-]*+(?:[,.]| \(| [a-zà-ÿ]{4}|$)")
_FEWEST_BREAKS = 2
_MID_LINE_LABEL = re.compile(r"[.;,/•|] (?P<label>[^.;,:/•|]{3,60}):")
_ITEM_END = re.compile(r"\w\w[.;,] | [;/•|] ")
_FULL = 0.7
_NEARLY = 0.88


def unwrap(
    lines: Sequence[PrintedLine],
    jobs: JobReader,
    hints: Hints | None = None,
    *,
    apart: Set[int] = frozenset(),
) -> Iterator[PrintedLine]:
    """The lines that start at the places in `apart` are joined to no other."""
    widths = {} if hints else _column_widths(lines)
    wrapped = _wrapped_in_cell(lines, jobs, hints) if hints else _run_in(lines, jobs)
    wrapped |= set() if hints else _wrapped_in_list(lines, jobs)
    group: list[PrintedLine] = []
    for line in lines:
        fits = bool(group) and line.span.end - group[0].span.start < LONGEST_LINE
        fits = fits and line.span.start not in apart and group[-1].span.start not in apart
        is_wrapped, width = line.span.start in wrapped, widths.get(line.page)
        if group and not (fits and (is_wrapped or _continues_line(group[-1], line, width, jobs))):
            yield _joined(group)
            group = []
        group.append(line)
    if group:
        yield _joined(group)


def _wrapped_in_cell(lines: Sequence[PrintedLine], jobs: JobReader, hints: Hints) -> set[int]:
    """Where lines start that carry on the one above. A cell may keep a narrow column's breaks."""
    breaks = [
        (last.span, line.span)
        for last, line in pairwise(lines)
        if not (line.opens_block or last.is_heading or _opens_with_label(line.span))
    ]
    has_commas = any("," in line.span.text for line in lines)
    has_groups = hints.lists_institutions or any(looks_like_group(one.span.text) for one in lines)
    if not (has_commas or has_groups):
        return set()
    mid_name = [(last, line) for last, line in breaks if _breaks_mid_name(last, line, jobs)]
    is_narrow = has_commas and len(mid_name) * 5 >= len(lines) - 1
    return {line.start for _last, line in (breaks if is_narrow else mid_name)}


def _run_in(lines: Sequence[PrintedLine], jobs: JobReader) -> set[int]:
    """Where lines start that carry on a paragraph of credits, one with labels in mid-line."""
    starts: set[int] = set()
    for block in in_blocks(lines):
        spans = [line.span for line in block]
        labelled = [n for n, span in enumerate(spans) if _has_a_label_in_mid_line(span, jobs)]
        width = max((len(spans[n]) for n in labelled), default=0)
        if not labelled or not _NARROWEST <= width <= _WIDEST:
            continue
        for last, line in pairwise(block[max(labelled[0] - 1, 0) : labelled[-1] + 2]):
            is_open = not last.span.text.endswith(".") and len(last.span) >= _FULL * width
            if (
                is_open
                and not line.is_heading
                and not _opens_own_credit(last.span, line.span, jobs)
            ):
                starts.add(line.span.start)
    return starts


def _wrapped_in_list(lines: Sequence[PrintedLine], jobs: JobReader) -> set[int]:
    """Where the margin has cut one name of a list, a lone word beside it is part of another."""
    starts: set[int] = set()
    for block in in_blocks(lines):
        breaks = [
            (last, line)
            for last, line in pairwise(one.span for one in block)
            if len(last) >= _NARROWEST and "," in last.text and "," in line.text
        ]
        if any(_breaks_a_name(last, line) for last, line in breaks):
            starts.update(line.start for last, line in breaks if _cuts_off_a_word(last, line, jobs))
    return starts


def _cuts_off_a_word(last: Span, line: Span, jobs: JobReader) -> bool:
    ends = last.text.rpartition(",")[2].strip(), line.text.partition(",")[0]
    is_a_credit = ":" in line.text or _opens_a_credit(line, jobs)
    are_names = all(end[:1].isupper() and end[-1].isalpha() for end in ends)
    return are_names and any(map(str.isalpha, ends)) and not is_a_credit


def _has_a_label_in_mid_line(line: Span, jobs: JobReader) -> bool:
    """After a comma, it must not be the first: “Ismène, suivante :” is one label."""
    return any(
        line.text.find(":", 0, found.start()) > 0
        or (found[0][0] != "," and jobs.is_known(Span(found["label"]).trim()))
        for found in _MID_LINE_LABEL.finditer(line.text, 0, _WIDEST)
    )


def _opens_own_credit(last: Span, line: Span, jobs: JobReader) -> bool:
    """Unless the margin has fallen inside its label."""
    tail = Span(_ITEM_END.split(last.text)[-1]).trim()
    if tail and jobs.opening(tail) == tail:
        return False
    label, colon, _rest = line.text.partition(":")
    return bool(colon and not _ITEM_END.search(label)) or _opens_a_credit(line, jobs)


def _opens_with_label(line: Span) -> bool:
    label, colon, _rest = line.text.partition(":")
    return bool(colon) and "," not in label


def _breaks_mid_name(last: Span, line: Span, jobs: JobReader) -> bool:
    if last.text.endswith((",", ";", ":")) or words("joiners").opening(line):
        return False
    if _breaks_a_name(last, line, shortest=0):
        return True
    goes_on = line.text[:1].islower() and not _opens_a_credit(line, jobs)
    return goes_on or _ends_mid_phrase(last) or last.text[-1:] in "—–’'-"


def _column_widths(lines: Sequence[PrintedLine]) -> dict[int, int]:
    """The width of each page, if lines break at the margin as in a PDF or a scan."""
    widths: dict[int, int] = defaultdict(int)
    for line in lines:
        widths[line.page] = max(widths[line.page], len(line.span), _NARROWEST)
    broken = sum(
        _is_full(last.span, line.span, widths[last.page]) and _is_mid_phrase(last, line)
        for last, line in pairwise(lines)
    )
    is_wrapped = broken >= _FEWEST_BREAKS and max(widths.values()) <= _WIDEST
    return widths if is_wrapped else {}


def _is_mid_phrase(last: PrintedLine, line: PrintedLine) -> bool:
    goes_on = last.is_prose and line.span.text[:1].islower()
    return goes_on or _ends_mid_phrase(last.span) or _breaks_a_name(last.span, line.span)


def _continues_line(
    last: PrintedLine, line: PrintedLine, width: int | None, jobs: JobReader
) -> bool:
    if line.is_heading or last.is_heading:
        return False
    if line.opens_block and (last.is_prose or line.is_prose or not last.span.text.endswith(",")):
        return False
    if _leaves_a_bracket_open(last.span, line.span) or _ends_mid_phrase(last.span):
        return True
    if _ends_on_a_job(last, line, jobs) or _breaks_characters(last.span, line.span, jobs):
        return True
    if _finishes_a_wording(last.span, line.span, jobs):
        return True
    if ":" in line.span.text or ".." in line.span.text or _opens_a_credit(line.span, jobs):
        return False
    return _continues_list(last, line, width, jobs)


def _continues_list(
    last: PrintedLine, line: PrintedLine, width: int | None, jobs: JobReader
) -> bool:
    """Whether a line that opens no credit carries on a list of names, or a paragraph."""
    above, has_label = last.span, ":" in last.span.text
    if above.text.endswith(",") or (has_label and above.text.endswith((";", "/"))):
        return _goes_on_after_a_comma(above, line, jobs)
    if width and _is_full(above, line.span, width):
        return last.is_prose or line.is_prose or has_label or _is_a_list(above, jobs)
    is_cut_in_half = _leaves_half_a_name(above, line.span) and _is_a_list(above, jobs)
    return is_cut_in_half or _breaks_a_name(above, line.span)


def _goes_on_after_a_comma(above: Span, line: PrintedLine, jobs: JobReader) -> bool:
    goes_on = (
        line.is_prose or (":" in above.text and not line.opens_block) or _is_a_list(above, jobs)
    )
    return goes_on and not _ends_on_one_actor(above, jobs) and not _opens_a_part(line.span, jobs)


def _finishes_a_wording(last: Span, line: Span, jobs: JobReader) -> bool:
    """“Stage management”, then “by A B”."""
    if not words("prepositions").opening(line).text.islower() or last.text in words("not_headings"):
        return False
    return jobs.opening(last) == last and not words("cast_headings").opening(last)


def _is_a_list(line: Span, jobs: JobReader) -> bool:
    return bool(jobs.opening(line) or words("plural_titles").within(line)) or len(items(line)) > 1


def _ends_on_a_job(last: PrintedLine, line: PrintedLine, jobs: JobReader) -> bool:
    """In a paragraph of credits, the margin may fall between a job and its names."""
    if len(last.span) < _PARAGRAPH_WIDTH or last.is_prose or not line.span.text[:1].isupper():
        return False
    final = last.span.text.rpartition(" ")[2]
    if not final.islower() or not final.isalpha() or not jobs.is_listed(final):
        return False
    codes = jobs.meanings(final)[0][0]
    return not CAST_LIST_CODES.intersection(codes) and not jobs.opening(line.span)


def _breaks_characters(last: Span, line: Span, jobs: JobReader) -> bool:
    """One actor's characters take two lines, and the name comes after the second."""
    is_open = last.text.endswith((",", "/")) and ":" not in last.text and ":" in line.text
    return is_open and looks_like_character(last) and not _opens_a_credit(line, jobs)


def _leaves_half_a_name(last: Span, line: Span) -> bool:
    """One capitalised word closes a long line, and one opens the next before its first mark."""
    if len(last) < _NARROWEST or not _LONE_WORD_FIRST.match(line.text):
        return False
    *_others, before, final = ("", *last.text.split()[-2:])
    if len(last) < _PARAGRAPH_WIDTH and (before.istitle() or not is_given_name(final)):
        return False
    if before in words("particles") and before.islower() and before not in words("prepositions"):
        return False
    is_a_name_word = final.istitle() and final[-1].isalpha()
    if not is_a_name_word or words("prepositions", "articles").opening(line):
        return False
    return not before.istitle() or before[-1] == "," or _needs_a_surname(final)


def _needs_a_surname(word: str) -> bool:
    return is_given_name(word) or word in words("particles")


def _ends_on_one_actor(line: Span, jobs: JobReader) -> bool:
    """On a playbill, the comma after an actor's name is as good as a full stop."""
    return not words("plural_titles").within(line) and bool(titled_actors(line, jobs))


def _opens_a_part(line: Span, jobs: JobReader) -> bool:
    """“Sailors—Messrs. Roy”, but not the rest of a list: “Bell, Fay; Mesdames Reed”."""
    first = titled_actors(line, jobs)[:1]
    return any(isinstance(one, Pair) and ";" not in line.before(one.right).text for one in first)


def _leaves_a_bracket_open(last: Span, line: Span) -> bool:
    is_open = last.text.count("(") > last.text.count(")")
    return is_open and line.text.count(")") > line.text.count("(")


def _ends_mid_phrase(last: Span) -> bool:
    closing = words("prepositions", "joiners", "articles", "trailing_prepositions").closing(last)
    return (closing.text.islower() and closing != last) or last.text.endswith((" -", " –", "&"))


def _opens_a_credit(line: Span, jobs: JobReader) -> bool:
    """A line that begins "de la Ville" or "Théâtre du Sel" may well finish a name."""
    wording = jobs.opening_after_preamble(line)
    return bool(wording) and not words("bylines", "institution_words").opening(wording)


def _is_full(last: Span, line: Span, width: int) -> bool:
    next_word = line.text.partition(" ")[0]
    return not last.text.endswith((".", ":")) and len(last) + len(next_word) >= _NEARLY * width


def _breaks_a_name(last: Span, line: Span, shortest: int = _NARROWEST) -> bool:
    """A long list stops on a given name, and the next line does not begin with one."""
    _others, comma, final = last.text.rpartition(",")
    first = line.text.partition(",")[0].split()
    if len(last) < shortest or not comma or len(final.split()) != 1 or not first:
        return False
    return _needs_a_surname(final) and not (len(first) > 1 and is_given_name(first[0]))


def _joined(group: list[PrintedLine]) -> PrintedLine:
    span = Span.joined([line.span for line in group])
    return replace(group[0], span=span, is_prose=any(line.is_prose for line in group))
