"""Times of day, as billed."""

import datetime
import re
from itertools import accumulate
from typing import NamedTuple

from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous, NotUnderstood, check_length, quote
from records.parsing.folding import fold
from records.parsing.lexicon import number_at
from records.parsing.tokens import Token, token_at, tokenise

MAX_LENGTH = 100
_PARTS = re.compile(r"(\d+)\D*?(?:([13])[/⁄]([24])|(\d\d)|$)")
_MERIDIEM = re.compile(r"([ap])\.? ?m\.?$", re.IGNORECASE)
# An hour that does not show which clock it is on: "7.30", "8 o'clock", a bare "8".
_EITHER_CLOCK = re.compile(
    r"[1-9](?:[:.]\d\d| [13]/[24])?|1[01]|\d\d? ?o\W* ?clock\.?", re.IGNORECASE
)
_HALVES = {"morning": "am", "afternoon": "pm", "evening": "pm"}
_LONE_TIMES = {"noon": "12h", "midnight": "24h"}
_AFTER_A_TIME = {*_HALVES, "past", "hours", "after midnight"}
_OF_A_TIME = {*_AFTER_A_TIME, *_LONE_TIMES, "hour and", "at"}
_BETWEEN_TIMES = {"and", "stop", "slash", "line"}
_DAWN = 6


class Clock(NamedTuple):
    """A time of day. `after_midnight` puts it in the night that follows the billed day."""

    time: datetime.time
    after_midnight: bool = False


def parse_time(text: str) -> Clock:
    """Read "16h", "21 h 30", "7.30pm" or "noon". "24 h" is 00:00, after midnight."""
    times = _printed_times(text)
    if len(times) != 1:
        raise _not_a_time(text)
    return read_clock(times[0])


def parse_times(text: str) -> list[Clock]:
    """Read the times of one day's shows: "15h et 21h", "2.30 & 7.30pm"."""
    return read_clocks(_printed_times(text))


def parse_evening_time(text: str) -> Clock:
    """Read the hour at which an old bill begins: "half past Six" and "7 Uhr" are after noon."""
    times = _printed_times(text)
    if len(times) != 1:
        raise _not_a_time(text)
    return read_clock(after_noon(times[0]))


def after_noon(time: str) -> str:
    """Add "pm" to an hour from 1 to 10 that does not say which half of the day it is in."""
    is_bare = re.match(r"(?:[1-9]|10)(?!\d)", time) and not _MERIDIEM.search(time)
    return f"{time} pm" if is_bare else time


def _printed_times(text: str) -> list[str]:
    check_length(text, MAX_LENGTH)
    tokens = [t._replace(kind="and") if t.text in (",", "en") else t for t in tokenise(text)]
    tokens = [token for token in tokens if token.kind not in ("at", "filler", "close", "separator")]
    tokens = join_times(
        [_as_time(token, token_at(tokens, at - 1)) for at, token in enumerate(tokens)]
    )
    kinds = "".join(
        "," if t.kind in _BETWEEN_TIMES else "t" if t.kind == "time" else "?" for t in tokens
    )
    if not re.fullmatch(r",*t(?:,+t)*,*", kinds):
        raise _not_a_time(text)
    return [token.text for token in tokens if token.kind == "time"]


def _as_time(token: Token, before: Token) -> Token:
    """Where only times are expected, "7.30" and a number that opens one are times."""
    if token.kind == "pair" and "." in token.text:
        return token._replace(kind="time")
    hour = _hour_of(token) if before.kind in ("", *_BETWEEN_TIMES) else None
    if hour is None:
        return token
    return Token("time", token.text if token.is_day else f"{hour} o'clock")


def describe_time(clock: Clock) -> str:
    """Write a time so that it reads back the same: midnight at the end of the day is 24:00."""
    hour = clock.time.hour + (24 if clock.after_midnight else 0)
    return f"{hour:02}:{clock.time.minute:02}"


def one_night(tokens: list[Token]) -> list[Token]:
    """Make "the night of 5 to 6 July at 1am" a show of the 5th, after midnight."""
    if not any(token.kind == "night" for token in tokens):
        return tokens
    tokens = [token for token in tokens if token.kind != "filler"]
    link = next((at for at, t in enumerate(tokens) if t.kind in ("through", "dash")), 0)
    if tokens[0].kind != "night" or not (link and token_at(tokens, link + 1).is_day):
        return tokens
    has_month = tokens[link - 1].kind == "month"
    rest = tokens[link + 2 + has_month :]
    if has_month and tokens[link - 1].value == 12 and token_at(rest, 0).is_year:
        rest[0] = rest[0]._replace(value=rest[0].value - (tokens[link - 2].value == 31))
    is_timed = token_at(rest, len(rest) - 1).kind == "time"
    return [*tokens[1:link], *rest, *[Token("after midnight", "")] * is_timed]


def join_times(tokens: list[Token]) -> list[Token]:
    """Make one token of each time that takes several words: "8 h et demie du soir"."""
    if not any(token.kind in _OF_A_TIME for token in tokens):
        return tokens
    joined: list[Token] = []
    tokens = _with_half_of_day_last(with_spelt_hours(tokens))
    for place, token in enumerate(tokens):
        last = token_at(joined, len(joined) - 1)
        is_last = place == len(tokens) - 1
        if token.kind in _LONE_TIMES:
            if last.text in ("12", "12:00", "12.00") and token.text.lower() in _LONE_TIMES:
                joined.pop()
            joined.append(Token("time", _LONE_TIMES[token.kind]))
        elif is_last and token.is_day and token_at(tokens, place - 1).kind in _LONE_TIMES:
            joined[-1] = Token("time", f"{last.text}{token.value:02}")
        elif text := _completed(last, token):
            joined[-1] = Token("time", text)
        else:
            joined.append(token)
    return joined


def _completed(time: Token, word: Token) -> str:
    """A time, with a word that follows it; empty if the word is no part of it."""
    if word.kind not in _AFTER_A_TIME or not (time.kind in ("time", "pair") or time.is_day):
        return ""
    hour, minute = _hour_and_minute(time.text)
    if word.kind == "past":
        return _figures(hour, word.value, like=time.text)
    if word.kind == "after midnight":
        is_small = hour < _DAWN or (hour == 12 and not time.text.lower().endswith("pm"))
        return f"{hour % 12 + 24}:{minute:02}" if is_small else time.text
    if word.kind == "evening" and hour == 12:
        return f"24:{minute:02}"
    return time.text if word.kind == "hours" else f"{time.text} {_HALVES[word.kind]}"


def _figures(hour: int, minutes: int, *, like: str = "") -> str:
    """An hour and some minutes more or less. "8 h" shows its clock, and "eight" does not."""
    hour, minute = divmod(hour * 60 + minutes, 60)
    if like.lower().endswith(("h", "heures", "heure")):
        return f"{hour}h{minute:02}"
    return f"{hour or 12}:{minute:02}" + "".join(f" {half}m" for half in _MERIDIEM.findall(like))


def _hour_of(token: Token) -> int | None:
    if token.kind == "number":
        return token.value if token.is_day else None
    hour = number_at([fold(token.text)], 0)[0] if token.kind in ("word", "month") else None
    return hour if hour and hour <= 12 and len(token.text) > 2 else None


def with_spelt_hours(tokens: list[Token]) -> list[Token]:
    """Put in figures "seven o'clock", "half past Six", "halb 8 Uhr" and "a las ocho"."""
    result: list[Token] = []
    for place, token in enumerate(tokens):
        before, after = token_at(tokens, place - 1), token_at(tokens, place + 1)
        is_spelt = after.kind in _AFTER_A_TIME or (before.kind == "at" and token.kind == "word")
        if before.kind == "hour and" and (time := _after_minutes(token, before.value)):
            result[-1] = Token("time", time)
        elif (
            token.kind == "hours" and before.kind != "time" and (after.is_day or "." in after.text)
        ):
            result.append(Token("at", token.text))
        elif is_spelt and token.kind != "number" and (hour := _hour_of(token)):
            result.append(Token("time", f"{hour} o'clock"))
        else:
            result.append(token)
    return result


def _after_minutes(token: Token, minutes: int) -> str:
    text = _LONE_TIMES.get(token.kind, token.text)
    if token.kind == "time" or token.kind in _LONE_TIMES:
        return _figures(_hour_and_minute(text)[0], minutes, like=text)
    hour = _hour_of(token)
    return _figures(hour, minutes) if hour else ""


def _with_half_of_day_last(tokens: list[Token]) -> list[Token]:
    """Turn "abends um 7 Uhr" round."""
    tokens = list(tokens)
    for place, token in enumerate(tokens):
        if token.kind in _HALVES and token_at(tokens, place - 1).kind not in ("time", "pair"):
            time = place + 1 + (token_at(tokens, place + 1).kind == "at")
            if token_at(tokens, time).kind == "time":
                tokens[place : time + 1] = [*tokens[place + 1 : time + 1], token]
    return tokens


def read_clocks(texts: list[str]) -> list[Clock]:
    """Read one day's times.

    In "2.30 and 7.30pm" the last one's "pm" serves the first too. In "22h et 0h30" the small hours
    are those of the night that follows.
    """
    last = read_clock(texts[-1])
    clocks = []
    for text in texts[:-1]:
        is_bare = _EITHER_CLOCK.fullmatch(text) or re.fullmatch(r"1[01][:.]\d\d", text)
        if is_bare and _MERIDIEM.search(texts[-1]):
            afternoon = read_clock(f"{text} pm")
            fits = afternoon < last or last.time.hour < _DAWN
            clocks.append(afternoon if fits else read_clock(f"{text} am"))
        else:
            clocks.append(read_clock(text))
    return list(accumulate([*clocks, last], _in_the_same_night))


def _in_the_same_night(earlier: Clock, clock: Clock) -> Clock:
    is_late = earlier.after_midnight or earlier.time.hour >= 12
    return clock._replace(after_midnight=True) if is_late and clock.time.hour < _DAWN else clock


def _hour_and_minute(text: str) -> tuple[int, int]:
    parts = _PARTS.match(text)
    if not parts:
        raise _not_a_time(text)
    return int(parts[1]), 60 * int(parts[2]) // int(parts[3]) if parts[2] else int(parts[4] or 0)


def read_clock(text: str) -> Clock:
    hour, minute = _hour_and_minute(text)
    # "25:30" is how `describe_time` writes half past one at night; "25h" is a slip.
    if hour > (24 + _DAWN if ":" in text else 24) or minute > 59:
        raise _not_a_time(text)
    if meridiem := _MERIDIEM.search(text):
        is_morning = meridiem[1].lower() == "a"
        if hour > 12 and is_morning:
            raise _not_a_time(text)
        hour = hour if hour > 12 else hour % 12 + (0 if is_morning else 12)
    elif _EITHER_CLOCK.fullmatch(text):
        raise Ambiguous(
            _("“%(text)s” may be morning or evening. Add am or pm, or write it as %(example)s.")
            % {"text": quote(text), "example": f"{hour % 12 + 12}:{minute:02}"}
        )
    return Clock(datetime.time(hour % 24, minute), hour >= 24)


def _not_a_time(text: str) -> NotUnderstood:
    return NotUnderstood(
        _("“%(text)s” is not a time. Write it like 20:30, 20 h 30 or 8.30pm.")
        % {"text": quote(text)}
    )
