"""Cut a date, a time or a show line into tokens, each with a kind."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from django.utils.translation import gettext as _

from records.parsing.errors import NotUnderstood, quote
from records.parsing.folding import fold
from records.parsing.lexicon import longest_phrase, meanings, months, number_at, weekdays

# Words for "from" and "to" that also stand before a single date: "du 9 juillet", "au printemps".
ALSO_MEAN_OF = frozenset({"du", "au", "del", "al", "vom", "van"})
ROMAN_UNITS = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"]

_DASHES = re.compile("[\u2010-\u2015\u2212→>]")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_SPACES = re.compile(r"[^\S\n]+")
_LETTER = r"[^\W\d_]"
_MERIDIEM = rf"[ap]\.?[ ]?m(?!{_LETTER})\.?"
_HOURS = rf"(?:heures?|horas?|hrs?|hs|h|uhr|uur|u|o['’ ]?[ ]?clock)(?!{_LETTER})\.?"
_TOKEN = re.compile(
    rf"""
    (?P<numeric>
        \d{{4}}(?P<a>[-/.])\d\d?(?P=a)\d\d?(?!\d)(?:T(?=\d))?
      | \d\d?\.\ ?\d\d?\.\ ?\d{{4}}(?!\d)
      | \d\d?(?P<b>[-/])\d\d?(?P=b)\d{{4}}(?!\d)
      | (?<![\d/.-])\d\d?(?P<c>[-/.])\d\d?(?P=c)\d\d(?!\d|(?P=c)\d)
      | \d\d?\.\d\d?\.(?=\ ?[-,]|\ \w)(?!\ ?{_MERIDIEM})
    )
  | (?P<time>
        \d\d?:\d\d:\d\d(?:\.\d{{1,9}})?(?:Z|[+-]\d\d:?\d\d|\ ?{_MERIDIEM})?
      | \d\d?(?:[:.]\d\d)?\ ?{_MERIDIEM}
      | \d\d?[:.]\d\d\ ?{_HOURS}
      | \d\d?\ (?:1[/⁄][24]|3[/⁄]4)(?![\d/])(?:\ ?{_HOURS}|(?!\ ?{_LETTER}))
      | \d\d?:\d\dZ?(?!\d)
      | \d\d?\ ?{_HOURS}(?:\ ?[13][/⁄][24](?!\d)|\ ?\d\d(?![\d:/]|\ ?{_HOURS}|\.\d)(?:\ ?mi?n\b)?)?
    )
  | (?P<pair>(?<![\d/.])\d\d?[./]\d\d?(?!\d|[./]\d))
  | (?P<word>(?:10|[789])bre|{_LETTER}+)
  | (?P<number>\d+)(?:\.?(?:st|nd|rd|th|er|[eè]?re|[eè]me|e|o|°|s?te[nr]?)(?!{_LETTER})|den?\b|d\b)?
  | (?P<mark>[^\ ])
    """,
    re.VERBOSE | re.IGNORECASE,
)
_MARKS = {"-": "dash", "/": "slash", "\n": "line", ";": "stop", ")": "close", "]": "close"}
_SEPARATORS = frozenset(",.|•·:([*#_'’\"«»")
_ROMAN = re.compile(r"(X{0,2})(IX|IV|V?I{0,3})(?:e|[eè]me)?", re.IGNORECASE)
_INSIDE_PHRASES = ("-", "/")
_LONGEST_NUMBER = 8
_TRAILING_NUMBER = re.compile(r"(.*[^\d:.]) (\d\d)")


class Token(NamedTuple):
    kind: str
    text: str
    value: int = 0

    @property
    def is_day(self) -> bool:
        return self.kind == "number" and self.value < 100

    @property
    def is_year(self) -> bool:
        return (self.kind == "number" and 1000 <= self.value <= 9999) or self.kind == "early year"


NOTHING = Token("", "")


def tidy(text: str) -> str:
    """Reduce the typographer's spaces, dashes, line ends and raised letters to plain ones."""
    text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text).replace("½", " 1/2"))
    return _SPACES.sub(" ", _DASHES.sub("-", "\n".join(text.splitlines()))).strip()


def tokenise(text: str) -> list[Token]:
    """Return the tokens of a text. A word that is not known has the kind "word"."""
    tokens = list(_with_meanings([_raw(match) for match in _TOKEN.finditer(tidy(text))]))
    if any(token.kind in ("short weekday", "republican year") for token in tokens):
        tokens = list(_with_short_words(tokens))
    return _with_tuesdays(list(_with_days_freed(tokens)))


def roman_value(text: str) -> int:
    """The value of "XIV" or "XIXe"; 0 for any other word."""
    match = _ROMAN.fullmatch(text)
    if not match or not match[2].isascii():
        return 0
    return 10 * len(match[1]) + ROMAN_UNITS.index(match[2].upper())


def token_at(tokens: list[Token], place: int) -> Token:
    return tokens[place] if 0 <= place < len(tokens) else NOTHING


def refuse_words(tokens: Iterable[Token]) -> NotUnderstood:
    """Return the error that names these words, with the month that one of them may be."""
    words = list(dict.fromkeys(token.text for token in tokens))
    listed = quote(", ".join(words))
    if close := get_close_matches(fold(words[0]), months(), n=1, cutoff=0.85):
        message = _("“%(words)s” was not understood. If it means “%(month)s”, correct it.")
        return NotUnderstood(message % {"words": listed, "month": close[0]})
    message = _("“%(words)s” was not understood. Correct it, or leave it out.")
    return NotUnderstood(message % {"words": listed})


def _raw(match: re.Match[str]) -> Token:
    if digits := match["number"]:
        if len(digits) > _LONGEST_NUMBER:
            return Token("word", match[0])
        return Token("number", match[0], int(digits))
    return Token(match.lastgroup or "word", match[0])


def _with_meanings(raw: list[Token]) -> Iterator[Token]:
    raw = [token for token in raw if token.text not in ("'", "’", ".")]
    words = [fold(token.text) for token in raw]
    place = 0
    while place < len(raw):
        meaning, length = _phrase_at(words, place)
        if meaning:
            kind, _colon, value = meaning.partition(":")
            text = " ".join(token.text for token in raw[place : place + length])
            yield Token(kind, text, int(value or 0))
        else:
            yield _alone(raw[place], words[place])
        place += length


def _phrase_at(words: list[str], place: int) -> tuple[str, int]:
    """Find a known phrase, which may have hyphens inside it ("peut-être")."""
    if words[place] in _INSIDE_PHRASES:
        return "", 1
    near = range(place, min(place + 6, len(words)))
    places = [at for at in near if words[at] not in _INSIDE_PHRASES]
    meaning, length = longest_phrase([words[at] for at in places], 0, meanings("calendar"))
    return meaning, places[length - 1] - place + 1


def _alone(token: Token, word: str) -> Token:
    if token.kind == "mark":
        kind = "separator" if token.text in _SEPARATORS else _MARKS.get(token.text, "word")
        return Token(kind, token.text)
    if token.kind == "word" and word in months():
        return Token("month", token.text, months()[word])
    if token.kind == "word" and word in weekdays():
        return Token("weekday", token.text, weekdays()[word])
    return token


def _with_short_words(tokens: list[Token]) -> Iterator[Token]:
    """The "Sa" of "Sa 5. Mai" and the "an" of "an II" mean something only before a number."""
    remaining = iter(enumerate(tokens))
    for place, token in remaining:
        following = token_at(tokens, place + 1)
        if token.kind == "short weekday":
            day = token_at(tokens, place + 2) if following.text == "," else following
            is_dated = day.is_day or day.kind in ("numeric", "pair")
            yield Token("filler" if is_dated else "word", token.text)
        elif token.kind != "republican year":
            yield token
        elif year := _small_number(following):
            yield Token(token.kind, f"{token.text} {following.text}", year)
            next(remaining)
        else:
            yield Token("filler" if following.is_year else "word", token.text)


def _small_number(token: Token) -> int:
    if token.kind == "number":
        return token.value if token.is_day else 0
    return roman_value(token.text) or number_at([fold(token.text)], 0)[0] or 0


def _with_days_freed(tokens: list[Token]) -> Iterator[Token]:
    """Give back to a month the days that looked like something else: "10/11/12 July"."""
    for place, token in enumerate(tokens):
        before_month = token_at(tokens, place + 1).kind == "month"
        after_month = token_at(tokens, place - 1).kind == "month"
        month_leads = after_month and not token_at(tokens, place - 2).is_day
        if parted := _hour_and_day(token, token_at(tokens, place + 1)):
            yield from parted
        elif _lists_days(token) and (before_month or (month_leads and "." not in token.text)):
            for slash, day in re.findall(r"(/?)(\d+)", token.text):
                yield from (Token("separator", slash or ","), Token("number", day, int(day)))
        else:
            yield token


def _hour_and_day(token: Token, following: Token) -> tuple[Token, ...]:
    """Part "20h 16 juillet", whose 16 is a day, but not "21 h 30"."""
    match = _TRAILING_NUMBER.fullmatch(token.text) if token.kind == "time" else None
    if not match or not 1 <= (day := int(match[2])) <= 31:
        return ()
    opens_list = " " not in match[1] and (following.is_day or (day % 5 and following.kind))
    if following.kind == "month" or opens_list:
        return Token("time", match[1]), Token("number", match[2], day)
    return ()


def _lists_days(token: Token) -> bool:
    return token.kind in ("numeric", "pair") and not re.search(r"\d{4}", token.text)


def _with_tuesdays(tokens: list[Token]) -> list[Token]:
    """Tell "mar" for mardi or martes from "Mar" for March."""
    if not any(token.kind == "month" and fold(token.text) != "mar" for token in tokens):
        return tokens
    has_weekdays = any(token.kind == "weekday" for token in tokens)

    def is_tuesday(place: int) -> bool:
        before, after = token_at(tokens, place - 1), token_at(tokens, place + 1)
        if after.kind in ("dash", "through") and token_at(tokens, place + 2).kind == "weekday":
            return not before.is_day
        if not after.is_day or before.kind == "weekday":
            return False
        return has_weekdays or (token_at(tokens, place + 2).kind == "month" and not before.is_day)

    return [
        Token("weekday", token.text, 1) if fold(token.text) == "mar" and is_tuesday(at) else token
        for at, token in enumerate(tokens)
    ]
