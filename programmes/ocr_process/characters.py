"""The characters that the model read on one line, and the words that they make."""

from itertools import pairwise
from typing import Any, NamedTuple

import cv2
import numpy as np


class Character(NamedTuple):
    text: str
    place: float
    """Its centre, as a fraction of the line's length."""
    confidence: float


def sides(corners: Any) -> tuple[float, float]:
    """A line's length and height."""
    along, down = corners[1] - corners[0], corners[3] - corners[0]
    return float(np.hypot(*along)), float(np.hypot(*down))


def letters(line: list[Character]) -> list[Character]:
    return [character for character in line if character.text.isalnum()]


def lowest_confidence(line: list[Character]) -> float:
    return min((letter.confidence for letter in letters(line)), default=1)


def mean_confidence(line: list[Character]) -> float:
    return sum(letter.confidence for letter in letters(line)) / max(len(letters(line)), 1)


def sure_letters(line: list[Character]) -> float:
    """How many it has, where a doubtful one counts for little."""
    return sum(letter.confidence**4 for letter in letters(line))


def respaced(line: list[Character], crop: Any) -> list[Character]:
    """Close up letter-spaced capitals, and restore a lost space, by the white between letters."""
    marks = [character for character in line if not character.text.isspace()]
    spaces = {after: one for one, after in pairwise(line) if one.text.isspace()}
    cases = [_case(one.text + other.text) for one, other in pairwise(marks)]
    gaps = _white_between(marks, crop)
    result = marks[:1]
    for index, mark in enumerate(marks[1:]):
        near = (n for n in range(max(index - 3, 0), min(index + 4, len(gaps))) if n != index)
        around = [gaps[n] for n in near if cases[n] == cases[index] != ""]
        if _is_after_space(mark, spaces.get(mark), cases[index], gaps[index], around):
            result.append(Character(" ", 0, 1))
        result.append(mark)
    return result


def _is_after_space(
    mark: Character, space: Character | None, case: str, gap: float, around: list[float]
) -> bool:
    """`space` is the one that the model read there. `around` are the nearby letters' gaps."""
    usual = float(np.median(around)) if len(around) > 1 else 0.03
    if not space:
        return mark.text not in ".,;)" and gap > 3 * usual + (0.2 if case else 0.3)
    is_sure = space.confidence > 0.95 and usual < 0.15
    return is_sure or case != "upper" or gap > 1.5 * usual + 0.04


def _case(pair: str) -> str:
    """Of two letters that may be of one word; else empty."""
    if not pair.isalpha() or not pair.lower().islower():
        return ""
    return "upper" if pair.isupper() else "lower" if pair[-1].islower() else ""


def is_mostly_read(line: list[Character], crop: Any) -> bool:
    """Of a script that it lacks, the model gives only the few letters that look Latin."""
    inked = np.flatnonzero(~_bare_columns(crop, margin=0.38))
    places = np.array([[one.place * crop.shape[1]] for one in line if not one.text.isspace()])
    if not (len(places) and len(inked)):
        return True
    return bool((np.abs(places - inked).min(axis=0) < 0.5 * len(crop)).mean() > 0.7)


def _bare_columns(crop: Any, *, margin: float) -> Any:
    """Which columns of pixels have no ink, leaving out a share of the height above and below."""
    is_light = cv2.threshold(cv2.cvtColor(crop, cv2.COLOR_BGR2GRAY), 0, 1, cv2.THRESH_OTSU)[1]
    is_paper, edge = is_light == (is_light.mean() > 0.5), int(margin * len(crop))
    return is_paper[edge : len(crop) - edge].all(axis=0)


def _white_between(marks: list[Character], crop: Any) -> list[float]:
    """The widest strip of bare paper between each two, in heights of the line."""
    is_bare = _bare_columns(crop, margin=0.25)
    places = [round(mark.place * len(is_bare)) for mark in marks]
    strips = (is_bare[start:end].tobytes().split(b"\0") for start, end in pairwise(places))
    return [max(map(len, widths)) / len(crop) for widths in strips]


def words_of(line: list[Character], corners: Any) -> list[dict[str, Any]]:
    """Words end at a space or a leader. A line with no letters is one word with no text."""
    length, height = sides(corners)
    em = height / length
    words: list[list[Character]] = [[]]
    for character in line:
        last = words[-1][-1] if words[-1] else character
        is_dot = [one.text in ".…·_" for one in (last, character)]
        # A leader is a word of its own, but the first of its dots may be a full stop.
        after_leader = is_dot == [True, False] and not letters(words[-1][-2:])
        before_leader = all(is_dot) and bool(letters(words[-1]))
        if character.text.isspace() or after_leader:
            words.append([])
        elif before_leader:
            words.append([words[-1].pop()])
        if not character.text.isspace():
            words[-1].append(character)

    def word(text: str, start: float, end: float, confidence: float) -> dict[str, Any]:
        ends = np.clip([[start], [end]], 0, 1)
        top, bottom = (a + ends * (b - a) for a, b in (corners[:2], corners[:1:-1]))
        points = np.concatenate([top, bottom])
        box = [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()]
        return {"text": text, "box": box, "confidence": confidence, "size": height}

    return [
        word(
            "".join(c.text for c in one),
            one[0].place - em / 4,
            one[-1].place + em / 4,
            lowest_confidence(one),
        )
        for one in words
        if one
    ] or [word("", 0, 1, 0)]
