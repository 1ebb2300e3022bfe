"""Make one plain text of the many ways in which a page is typed, and find the way back."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator

from records.parsing.lexicon import months
from records.parsing.placeholders import HIDDEN_NAME, TITLE_BEFORE_HIDDEN_NAME

_LETTER_SPACED = r"(?<![\w'’])[A-ZÀ-Þ](?: [A-ZÀ-Þ]){2}(?: [A-ZÀ-Þ]{1,2}(?![\w'’]))+"
_ORNAMENTS = r"\x1b\[[\d;]{0,20}m|[\u2600-\u266c\u2670-\u27bf\ufe0f\U0001f000-\U0001faff]+"
"""A terminal's colour codes, printers' flowers and emoji, but not the flat and sharp of a key."""
_NOISE = re.compile(
    r"(?P<line>\r\n?|[\x0b\x85\u2028\u2029])"
    rf"|{TITLE_BEFORE_HIDDEN_NAME}(?P<withheld>{HIDDEN_NAME})"
    r"|(?P<semicolon>[；؛])|(?P<colon>：)|(?P<comma>[،，、])"
    r"|(?P<accented>[^\W\d_][\u0300-\u036f]+|[\ufb00-\ufb06])"
    rf"|(?P<ornament>{_ORNAMENTS})"
    r"|(?P<mark>[*\u00ad\u200b-\u200f\ufeff]+|</?(?:b|i|u|em|strong|sup)>)"
    r"|(?P<tab>\t)"
    r"|(?P<space>[^\S \n\f\t\r]|[\x00-\x08\x0e-\x1b])"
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
    "tab": "   ",
    "space": " ",
    "hyphen": "-",
    "semicolon": ";",
    "colon": ":",
    "comma": ",",
}


def _edits(original: str) -> Iterator[tuple[int, int, str]]:
    if _SCRIPT_LIST.fullmatch(original):
        yield from ((*mark.span(), ";") for mark in _SCRIPT_LIST_MARK.finditer(original))
        return
    for found in _NOISE.finditer(original):
        if found.lastgroup == "withheld":
            yield *found.span("withheld"), "X"
        elif found.lastgroup == "accented":
            yield *found.span(), unicodedata.normalize("NFKC", found[0])
        elif found.lastgroup == "month":
            if (month := found[0].replace(" ", "")).lower() in months():
                yield *found.span(), month
        elif found.lastgroup == "spaced":
            gaps = (place for place in range(*found.span()) if original[place] == " ")
            yield from ((gap, gap + 1, "") for gap in gaps)
        else:
            yield *found.span(), _REPLACEMENTS[found.lastgroup or "mark"]


class CleanedText:
    """A text with one kind of line end and space, composed accents and no emphasis marks.

    Letter-spaced capitals ("K E A N") and a month that OCR has split ("Oc tober 3") are closed up.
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

    def _character(self, place: int) -> tuple[int, int]:
        run = bisect_right(self._places, place) - 1
        origin = self._origins[run] + place - self._places[run]
        if origin < self._edit_starts[run] or run + 1 == len(self._origins):
            return origin, origin + 1
        return self._edit_starts[run], self._origins[run + 1]
