"""Lists of names: "Ana Roy, Luc Petit et la Compagnie du Sel"."""

import re
from collections.abc import Iterable, Iterator
from itertools import dropwhile, islice
from typing import NamedTuple

from records.parsing.errors import check_length
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import folded_words

__all__ = [
    "FoundName",
    "comma_separates",
    "find_names",
    "is_placeholder",
    "looks_like_group",
    "possible_parts",
    "recase",
    "split_names",
]

MAX_LENGTH = 100_000
_LONGEST_NAME = 200
_CELLS_READ = 5000
_ENCLOSED = re.compile(r"\([^()\n]*\)|\[[^\[\]\n]*\]|«[^«»\n]*»|“[^“”\n]*”|\"[^\"\n]*\"")
_HARD_BREAK = re.compile(r"[;|•·\n\r\t\v\f\u2028]|(?<!\b[^\W\d])/|/(?![^\W\d]\b)")
_WORD = re.compile(r"[^\W_]+|(?<= )[-–—](?= )")
_COMMA = re.compile(r"[,，、]")
_AND = re.compile(r"(?<!\S)(?:et|and|und|y|e|ed|ou|or|ET|AND|UND|&|\+|ainsi que)(?!\S)")
_AND_SO_ON = re.compile(r"(?<!\w)(?:&c|etc|et al|u\. ?a)\b\.?|…|\.{3,}")
_EDGES = frozenset(",;:*•–—-_\u200b\ufeff")
_FINAL_STOP = re.compile(r"([^\W\d_]{3,}|[)\]])\.$")
_CAPITALS = re.compile(r"\b(?![IVX]+\b)[^\W\d_]{2,}")
_Span = tuple[int, int]


class FoundName(NamedTuple):
    name: str
    start: int
    end: int


def split_names(text: str, *, comma_separates: bool = True) -> list[str]:
    return [found.name for found in find_names(text, comma_separates=comma_separates)]


def find_names(text: str, *, comma_separates: bool = True) -> list[FoundName]:
    """Return each name, with single spaces, and where it stands. Placeholders are left out."""
    check_length(text, MAX_LENGTH)
    masked = _masked(text)
    found = []
    for line in _cut(masked, (0, len(text)), _HARD_BREAK):
        items = _comma_items(masked, line) if comma_separates else [line]
        for item in items:
            if is_placeholder(text[slice(*item)]):
                continue
            for span in _and_items(masked, item):
                start, end = _trimmed(text, span)
                if not is_placeholder(text[start:end]):
                    found.append(FoundName(" ".join(text[start:end].split()), start, end))
    return found


def is_placeholder(text: str) -> bool:
    """Say whether a cell stands for nobody: "-", "0", "N/A", "director unknown", "and others"."""
    if len(text) > _LONGEST_NAME:
        return not text.strip()
    if not any(character.isalnum() for character in text):
        return True
    words = fold(text)
    if words == "c":
        return "&" in text
    if _meaning(words) == "placeholder":
        return text.strip() not in ("Na", "Nil", "Nan")
    first, _space, rest = words.partition(" ")
    opening, _space, last = words.rpartition(" ")
    pairs = (_meaning(first), _meaning(rest)), (_meaning(last), _meaning(opening))
    return ("placeholder", "job") in pairs or ("placeholder", "partner") in pairs


def possible_parts(name: str) -> list[str]:
    """The pieces of a name that may yet be several ("Prado y Vega"); else an empty list."""
    masked = _masked(name[:_LONGEST_NAME])
    parts = [name[start:end].strip() for start, end in _cut(masked, (0, len(name)), _AND)]
    are_names = not any(
        is_placeholder(part) or part[0].islower() or _meaning(fold(part)) in ("partner", "company")
        for part in parts
    )
    return parts if len(parts) > 1 and are_names and not _is_ministry(name) else []


def recase(name: str) -> str:
    """Put in ordinary case the words of a person's name that are printed in capitals.

    A group's name, initials, numerals and a lone short word, which may be an alias, stay.
    """
    if len(name) < 4 or looks_like_group(name):
        return name
    return _CAPITALS.sub(lambda word: word[0].title() if word[0].isupper() else word[0], name)


def comma_separates(cells: Iterable[str]) -> bool:
    """Say whether the commas of a column part people, rather than a surname from a given name."""
    votes = 0
    for cell in islice((cell for cell in cells if "," in cell), _CELLS_READ):
        masked = _masked(cell[:MAX_LENGTH])
        for line in _cut(masked, (0, len(masked)), _HARD_BREAK):
            votes += _vote(masked[slice(*line)])
    return votes >= 0


def _vote(line: str) -> int:
    """Return 1 for a list of people, -1 for "Surname, Given", and 0 if it may be either."""
    parts = [fold(part).split() for part in line.split(",")]
    parts = [words for words in parts if words and _meaning(" ".join(words)) != "suffix"]
    if len(parts) < 2:
        return 0
    if looks_like_group(line):
        return 1
    if any(_meaning(words[0]) == "alias" for words in parts[2:]):
        return -1
    sizes = [size for size in map(_size, line.split(",")) if size]
    if len(sizes) > 2 or _AND.search(line.partition(",")[2]):
        return 1 if sum(size > 1 for size in sizes) * 2 >= len(sizes) else 0
    return 1 if min(sizes, default=0) > 1 else -1


def _size(part: str) -> int:
    """Count the words of a name, but for particles and suffixes."""
    words = [word for word in part.split() if any(map(str.isalpha, word))]
    return sum(_meaning(fold(word)) not in ("particle", "complement", "suffix") for word in words)


def _is_ministry(name: str) -> bool:
    return any(_meaning(word) == "ministry" for word in fold(name[:_LONGEST_NAME]).split()[:3])


def _capitals(text: str) -> int:
    return sum(word[0].isupper() for word in re.findall(r"[^\W_]+", text))


def _meaning(words: str) -> str:
    lists = {
        "placeholders": "placeholder", "placeholder_subjects": "job", "name_suffixes": "suffix",
        "aliases": "alias", "genitives": "complement", "particles": "particle",
        "surname_prefixes": "particle", "ministries": "ministry", "business_partners": "partner",
        "possessives": "possessive",
    }  # fmt: skip
    return next((kind for name, kind in lists.items() if words in folded_words(name)), "")


def _masked(text: str) -> str:
    """Blank out brackets and quotations (twice, for nested ones) and each "etc.", in place."""
    for _depth in range(2):
        text = _ENCLOSED.sub(lambda match: "_" * len(match[0]), text)
    return _AND_SO_ON.sub(lambda match: ";" * len(match[0]), text)


def _cut(text: str, span: _Span, separator: re.Pattern[str]) -> Iterator[_Span]:
    start, end = span
    for match in separator.finditer(text, start, end):
        yield start, match.start()
        start = match.end()
    yield start, end


def _comma_items(masked: str, line: _Span) -> list[_Span]:
    """Cut at commas, but not before "Jr.", "dit Nicolò" or a bracket."""
    items: list[_Span] = []
    for start, end in _cut(masked, line, _COMMA):
        if items and _goes_on(masked, items[-1], masked[start:end].strip()):
            items[-1] = items[-1][0], end
        else:
            items.append((start, end))
    return items


def _goes_on(masked: str, last: _Span, item: str) -> bool:
    if last[1] - last[0] > _LONGEST_NAME or not item:
        return False
    head = _AND.split(item, maxsplit=1)[0]
    words = fold(head)
    if _meaning(words) == "suffix" or not item.strip("_"):
        return True
    if _meaning(words.partition(" ")[0]) == "alias" and item[0].islower():
        return True
    is_acronym = any(len(word) > 1 and word.isupper() for word in _WORD.findall(head))
    is_subject = _capitals(head) == 1 and not is_acronym and not looks_like_group(head)
    return is_subject and head != item and _is_ministry(masked[slice(*last)])


def _and_items(masked: str, item: _Span) -> list[_Span]:
    items: list[_Span] = []
    for start, end in _cut(masked, item, _AND):
        if items and start - items[-1][0] < _LONGEST_NAME:
            left, link = masked[slice(*items[-1])], masked[items[-1][1] : start]
            if _is_one_name(left, link, masked[start:end]):
                items[-1] = items[-1][0], end
                continue
        items.append((start, end))
    return items


def _is_one_name(left: str, link: str, right: str) -> bool:
    """Say whether "et" stands inside a name: "Ministère de la Culture et de la Communication"."""
    left, right = left.strip(" _"), right.strip(" _")
    if not left.strip() or is_placeholder(right):
        return False
    words = fold(right).split()
    opening = _meaning(words[0]) if right[0].islower() else ""
    if _meaning(" ".join(words)) in ("partner", "company", "suffix") or opening == "possessive":
        return True
    if link == "y" and len(words) == 1 and len(left.split()) > 1:
        return True
    if opening == "complement" and looks_like_group(left) and _adds_a_subject(left, right):
        return True
    if looks_like_group(right):
        is_lone_word = len(left.split()) == 1 and not looks_like_group(left)
        ends_with_kind = len(words) == 2 and (link == "and" or not looks_like_group(words[0]))
        return is_lone_word and ends_with_kind
    if not looks_like_group(left) or _capitals(right) > 1:
        return False
    if opening == "complement" or _is_ministry(left):
        return True
    ends_with_town = fold(left).split()[-2:-1] in (["de"], ["d"], ["of"], ["di"])
    return len(words) == 1 and not ends_with_town


def _adds_a_subject(left: str, right: str) -> bool:
    """Tell "et des Transports du Nord" from "et de la Région Nord" and "et de Paris Habitat"."""
    words = list(dropwhile(_is_linking, _WORD.findall(right[:_LONGEST_NAME])))
    if not words or words[0].isupper() or looks_like_group(f"{words[0]} de"):
        return False
    is_one_noun = len(words) == 1 or words[1].islower() or words[1] in "-–—"
    return words[0].islower() or (is_one_noun and _is_ministry(left))


def _is_linking(word: str) -> bool:
    return word.islower() and _meaning(word) in ("complement", "particle")


def _trimmed(text: str, span: _Span) -> _Span:
    """Leave out spaces, bullets and a sentence's full stop, but not the stop of "Jr."."""
    start, end = span
    while start < end and (text[start].isspace() or text[start] in _EDGES):
        start += 1
    while start < end and (text[end - 1].isspace() or text[end - 1] in _EDGES):
        end -= 1
    stop = _FINAL_STOP.search(text, max(start, end - 12), end)
    if stop and _meaning(fold(stop[1])) not in ("suffix", "partner"):
        end -= 1
    return start, end
