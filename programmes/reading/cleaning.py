"""Make one plain text of the many ways in which a page is typed, and find the way back."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from records.parsing.conjunctions import is_given_name
from records.parsing.lexicon import any_of, meaning_of, months, word_list
from records.parsing.placeholders import HIDDEN_NAME, TITLE_BEFORE_HIDDEN_NAME

TAB = "   "
"""What a tab becomes, so that it reads as a gap typed with spaces does."""
_LETTER_SPACED = r"(?<![\w'’])[A-ZÀ-Þ](?: [A-ZÀ-Þ]){2}(?: [A-ZÀ-Þ]{1,2}(?![\w'’]))+"
_ORNAMENTS = r"\x1b\[[\d;]{0,20}m|[\u2600-\u266c\u2670-\u27bf\ufe0f\U0001f000-\U0001faff]+"
"""A terminal's colour codes, printers' flowers and emoji, but not the flat and sharp of a key."""
_TITLE = "|".join(title for title in word_list("titles") if title.isalpha() and len(title) > 1)
_TITLE_AND_NAME = (
    r"\b(?=[A-Z]\w{1,8}[-.,\s]{0,4}[A-Z][A-Z. a-z])"
    rf"(?P<title>(?ai:{_TITLE})|{any_of('misread_titles')})"
    r"(?P<slip> ?\.{1,2} ?|[-, ] ?|(?<=[a-z]))(?=[A-Z])"
    r"(?P<pieces>(?:[A-Z]\. ?){0,2}[A-Z]+(?: [A-Z]+){1,12}(?![\w'’]))?"
)
"""A title as OCR leaves it: "Mr.KEAN", "Mr, KEAN", "M1. KE A N"."""
_FEWEST_TITLES = 3
_SHORTEST_WHOLE_NAME = 5
_SHORT_WORDS = {
    word.upper()
    for word in word_list("particles", "prepositions", "with", "as_character")
    if len(word) == 2
}
_NOISE = re.compile(
    r"(?P<line>\r\n?|[\x0b\x85\u2028\u2029])"
    rf"|{TITLE_BEFORE_HIDDEN_NAME}(?P<withheld>{HIDDEN_NAME})"
    rf"|(?P<titled>{_TITLE_AND_NAME})"
    r"|(?P<in_cell>(?<![^\t\n])(?P<given>[A-Z][a-z]{2,12})(?:\. |)(?=[A-Z][a-z]{2,20}(?![^\t\n])))"
    r"|(?P<capital>(?<![\w'’])l(?=[a-z]{2,8} [A-Z]))"
    r"|(?P<semicolon>[；؛])|(?P<colon>：)|(?P<comma>[،，、])"
    r"|(?P<accented>[^\W\d_][\u0300-\u036f]+|[\ufb00-\ufb06])"
    rf"|(?P<ornament>{_ORNAMENTS})"
    r"|(?P<mark>(?<=[^\W\d])[†‡]+|[*\u00ad\u200b-\u200f\ufeff]+|</?(?:b|i|u|em|strong|sup)>)"
    r"|(?P<tab>\t)"
    r"|(?P<space>[^\S \n\f\t\r]|[\x00-\x08\x0e-\x1b])"
    r"|(?P<long_s>ſ)|(?P<first>\b[Il]st(?= [A-Z]\w{2,20}(?:[\t,\n]| ?\.\.|$)))"
    r"|(?P<hyphen>[\u2010\u2011])"
    rf"|(?P<spaced>{_LETTER_SPACED})"
    r"|(?P<month>\b[A-Z][a-z]{1,6} [a-z]{2,7}(?= \d))"
)
_QUOTED = r"""(?:'[^'\n]*+'|"[^"\n]*+")"""
_SCRIPT_LIST = re.compile(rf"\[{_QUOTED}(?:, ?{_QUOTED})*+\]")
"""A list as a script writes it: ['Ana Roy', 'Luc Dax']."""
_SCRIPT_LIST_MARK = re.compile(r"""^\[.|['"], ?['"]|.\]$""")
_REPLACEMENTS = {
    "line": "\n",
    "mark": "",
    "ornament": " ",
    "tab": TAB,
    "space": " ",
    "long_s": "s",
    "first": "1st",
    "hyphen": "-",
    "semicolon": ";",
    "colon": ":",
    "comma": ",",
}


def _edits(original: str) -> Iterator[tuple[int, int, str]]:
    if _SCRIPT_LIST.fullmatch(original):
        yield from ((*mark.span(), ";") for mark in _SCRIPT_LIST_MARK.finditer(original))
        return
    is_a_playbill = original.count("Mr.") >= _FEWEST_TITLES
    for found in _NOISE.finditer(original):
        if found.lastgroup == "titled":
            yield from _mended_title(found, is_a_playbill=is_a_playbill)
            yield from _mended_surname(found, is_a_playbill=is_a_playbill)
        elif found.lastgroup == "spaced":
            yield from _closed_up(original, *found.span())
        elif found.lastgroup == "withheld":
            yield *found.span("withheld"), "X"
        elif (replacement := _replacement(found)) != found[0]:
            yield *found.span(), replacement


def _replacement(found: re.Match[str]) -> str:
    if found.lastgroup == "accented":
        return unicodedata.normalize("NFKC", found[0])
    if found.lastgroup == "month":
        return month if (month := found[0].replace(" ", "")).lower() in months() else found[0]
    if found.lastgroup == "in_cell":
        return f"{found['given']} " if _is_a_slip_in_a_name(found) else found[0]
    if found.lastgroup == "capital":
        return "I" if is_given_name(f"I{found.string[found.end() : found.end() + 9]}") else "l"
    return _REPLACEMENTS[found.lastgroup or "mark"]


def _is_a_slip_in_a_name(found: re.Match[str]) -> bool:
    """A cell of a row has lost the space after a given name, or gained a full stop there."""
    rest = found.string[found.end() : found.end() + 22]
    is_a_cell = (
        found.string[found.start() - 1 : found.start()] == "\t" or "\t" in rest.split("\n")[0]
    )
    is_short_for = found[0] != found["given"] and len(found["given"]) < _SHORTEST_WHOLE_NAME
    return is_a_cell and is_given_name(found["given"]) and not is_short_for


def _closed_up(original: str, start: int, end: int) -> Iterator[tuple[int, int, str]]:
    gaps = (place for place in range(start, end) if original[place] == " ")
    return ((gap, gap + 1, "") for gap in gaps if original[gap - 1] != ".")


def _mended_title(found: re.Match[str], *, is_a_playbill: bool) -> Iterator[tuple[int, int, str]]:
    """Anywhere, a space follows a title's full stop. Other slips are mended only on a playbill."""
    title, slip = found["title"], found["slip"]
    meant = meaning_of("misread_titles", title)
    is_before_capitals = found.string[found.end("slip") : found.end("slip") + 2].isupper()
    if is_a_playbill and is_before_capitals and slip != " " and not title.isupper():
        has_stop = "." in slip or ("," in slip and f"{title.lower()}." in word_list("titles"))
        mended = meant or title + "." * has_stop
        yield found.start(), found.end("slip"), f"{mended} "
    elif is_a_playbill and meant and ("." in slip or not meant.endswith(".")):
        yield found.start(), found.end("slip"), f"{meant} "
    elif slip == "." and not meant:
        yield *found.span("slip"), ". "


def _mended_surname(found: re.Match[str], *, is_a_playbill: bool) -> Iterator[tuple[int, int, str]]:
    """Spaced capitals that OCR has joined unevenly: "Mr. KE A N"."""
    first, *others = (found["pieces"] or "?").rpartition(".")[2].split()
    short = sum(len(piece) < 3 and piece not in _SHORT_WORDS for piece in others)
    if short and (is_a_playbill or short > 1) and not _are_words(first, others):
        yield from _closed_up(found.string, *found.span("pieces"))


def _are_words(first: str, others: list[str]) -> bool:
    """Initials with no stops, as in "W J ASH", or a name and then a phrase."""
    are_initials = len(others) < 3 and len(first) == len(others[0]) == 1 and len(others[-1]) != 2
    return are_initials or max(map(len, others)) > 3


class CleanedText:
    """A text with one kind of line end and space, composed accents and no emphasis marks.

    Letter-spaced capitals ("K E A N") and a month that OCR has split ("Oc tober 3") are closed up.
    So are OCR's slips around a title ("Mr.KEAN"), and its "l" for the "I" of a given name.
    The stars or dots of a withheld name become "X", so that they are not taken for marks.
    """

    def __init__(self, original: str) -> None:
        parts: list[str] = []
        self._places, self._origins, self._edit_starts = [0], [0], []
        for start, end, replacement in _edits(original):
            parts += (original[self._origins[-1] : start], replacement)
            self._places.append(self._places[-1] + len(parts[-2]) + len(replacement))
            self._origins.append(end)
            self._edit_starts.append(start)
        self._edit_starts.append(len(original))
        self.text = "".join(parts) + original[self._origins[-1] :]

    def locate(self, start: int, end: int) -> tuple[int, int]:
        """Turn a place in the cleaned text into the same place in the original."""
        return self._character(start)[0], self._character(max(end - 1, start))[1]

    def find(self, places: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
        """Turn places in the original into the same places in the cleaned text, in order."""
        return sorted((self._place(start), self._place(end)) for start, end in places)

    def _place(self, origin: int) -> int:
        run = max(bisect_right(self._origins, origin) - 1, 0)
        return self._places[run] + min(origin, self._edit_starts[run]) - self._origins[run]

    def _character(self, place: int) -> tuple[int, int]:
        run = bisect_right(self._places, place) - 1
        origin = self._origins[run] + place - self._places[run]
        if origin < self._edit_starts[run] or run + 1 == len(self._origins):
            return origin, origin + 1
        return self._edit_starts[run], self._origins[run + 1]
