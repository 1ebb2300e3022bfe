"""Lists of names: "Ana Roy, Luc Petit et la Compagnie du Sel"."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from records.parsing.conjunctions import (
    CONJUNCTION,
    Joins,
    count_capitals,
    is_ministry,
    shares_surname,
    what_it_joins,
)
from records.parsing.errors import check_length
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import any_of, folded_words, meaning_of
from records.parsing.placeholders import (
    ERROR_VALUE,
    HIDDEN_NAME,
    NUMERIC_DATE,
    TITLE,
    TITLE_BEFORE_HIDDEN_NAME,
    UNNAMED,
    is_placeholder,
    is_title,
    is_withheld_name,
)

MAX_LENGTH = 100_000
_LONGEST_NAME = 200
_CELLS_READ = 5000
_ENCLOSED = re.compile(r"\([^()\n]*\)|\[[^\[\]\n]*\]|«[^«»\n]*»|“[^“”\n]*”|\"[^\"\n]*\"")
# A raised dot between two letters is Catalan or Chinese spelling, and "s/o" is "son of".
_HARD_BREAK = re.compile(
    r"[;|•；，、､؛፣፤﹐﹔／｜\n\r\t\v\f\u2028]|(?<!\w)·|·(?!\w)|(?<=[a-zà-ÿ])·(?=[A-ZÀ-Þ])"
    r"|(?<!\b[^\W\d])/|/(?![^\W\d]\b)"
)
_COMMA = re.compile(r"[,،]")
_NOT_NAMES = re.compile(
    rf"(?<![\w.]){any_of('list_endings')}\b\.?|…|\.{{3,}}|{ERROR_VALUE}|{NUMERIC_DATE}"
)
_PLURAL_TITLE = re.compile(rf"(?<![\w.])((?i:{any_of('plural_titles')}))\.? +(?=\w)")
_OWN_TITLE = re.compile(rf"(?:{TITLE}|{any_of('ranks')})\.? +(?=\S)")
_WITHHELD = re.compile(rf"({TITLE_BEFORE_HIDDEN_NAME})({HIDDEN_NAME})")
_ARTICLE_OF_TITLE = re.compile(rf"(?<!\w){any_of('title_articles')}(?= {TITLE}(?!\w))")
_EDGES = frozenset(",;:*•–—-_\u200b\ufeff")
_FINAL_STOP = re.compile(r"([^\W\d_]{3,}|[)\]])\.$")
_CAPITALS = re.compile(r"\b(?![IVX]+\b)[^\W\d_]{2,}")
_Span = tuple[int, int]


class FoundName(NamedTuple):
    name: str
    start: int
    end: int
    title: str = ""
    """One that is printed apart from the name, as in "MM. Roy, Dax" or "Mr. and Mrs. Roy"."""


def split_names(text: str, *, comma_separates: bool = True, groups: bool = False) -> list[str]:
    """Return each name, with its title. Placeholders are left out."""
    found = find_names(text, comma_separates=comma_separates, groups=groups)
    return [f"{one.title} {one.name}".strip() for one in found if not is_placeholder(one.name)]


def find_names(text: str, *, comma_separates: bool = True, groups: bool = False) -> list[FoundName]:
    """Return each name, with single spaces, and where it stands.

    Placeholders are left out, but for "Mlle X" and "the company". With `groups`, the list is one of
    companies or institutions, so "and" between two single words does not part them.
    """
    check_length(text, MAX_LENGTH)
    if len(text) < _LONGEST_NAME and _is_dropped(text.strip()):
        return []
    text = _ARTICLE_OF_TITLE.sub(lambda article: " " * len(article[0]), text)
    masked = _masked(_WITHHELD.sub(lambda name: name[1] + "X" * len(name[2]), text))
    found: list[FoundName] = []
    for line in _cut(masked, (0, len(text)), _HARD_BREAK):
        is_titled = bool(_PLURAL_TITLE.search(masked, *line))
        items = _comma_items(masked, line) if comma_separates or is_titled else [line]
        spans = (
            _trimmed(text, span)
            for item in items
            if not _is_dropped(text[slice(*item)].strip())
            for span in _and_items(masked, item, groups=groups, is_titled=is_titled)
        )
        found += (name for name in _with_titles(text, list(spans)) if not _is_dropped(name.name))
    return found


def shares_titles(name: str) -> bool:
    """Say whether a name is several by its titles: "MM. Roy, Dax", "Mr. and Mrs. Roy"."""
    first = name.partition(" ")[0]
    is_titled = _is_title_or_rank(first) or _PLURAL_TITLE.match(name)
    return bool(is_titled) and len(split_names(name, comma_separates=False)) > 1


def possible_parts(name: str) -> list[str]:
    """The pieces of a name that may yet be several ("Prado y Vega"); else an empty list."""
    if len(name) > _LONGEST_NAME:
        return []
    masked = _masked(name)
    spans = list(_cut(masked, (0, len(name)), CONJUNCTION))
    parts = [name[start:end].strip() for start, end in spans]
    if len(parts) < 2 or any(is_placeholder(part) or part[0].islower() for part in parts):
        return []
    for (start, end), (next_start, next_end) in pairwise(spans):
        sides = masked[start:end], masked[end:next_start], masked[next_start:next_end]
        if what_it_joins(*sides) is Joins.ONE_NAME:
            return []
    if shares_surname(parts[-2], parts[-1]):
        parts[-2] += f" {parts[-1].partition(' ')[2]}"
    return parts


def recase(name: str) -> str:
    """Put in ordinary case the words of a person's name that are printed in capitals.

    A group's name, initials, numerals and a lone short word, which may be an alias, stay.
    """
    if len(name) < 4 or looks_like_group(name):
        return name
    return _CAPITALS.sub(_recased_word, name)


def _recased_word(found: re.Match[str]) -> str:
    word, name = found[0], found.string
    opens_mixed_name = found.start() == 0 and not name.isupper() and "," not in name
    has_no_vowel = word.isascii() and set(word).isdisjoint("AEIOUY")
    are_initials = has_no_vowel and (opens_mixed_name or word == name) and not is_title(word)
    if not word.isupper() or are_initials:
        return word
    return f"Mc{word[2:].title()}" if word.startswith("MC") and len(word) > 3 else word.title()


def comma_separates(cells: Iterable[str]) -> bool:
    """Say whether the commas of a column part people, rather than a surname from a given name."""
    votes = 0
    for cell in islice(filter(_COMMA.search, cells), _CELLS_READ):
        masked = _masked(cell[:MAX_LENGTH])
        for line in _cut(masked, (0, len(masked)), _HARD_BREAK):
            votes += _vote(masked[slice(*line)])
    return votes >= 0


def _vote(line: str) -> int:
    """Return 1 for a list of people, -1 for "Surname, Given", and 0 if it may be either."""
    parts = [part for part in _COMMA.split(line) if not (_is_suffix(part) or is_placeholder(part))]
    if len(parts) < 2 or _PLURAL_TITLE.search(line):
        return 0
    if looks_like_group(line):
        return 1
    if any(map(_opens_with_alias, parts[2:])):
        return -1
    sizes = [size for size in map(_size, parts) if size]
    if len(sizes) > 2 or CONJUNCTION.search(line.partition(",")[2]):
        return 1 if sum(size > 1 for size in sizes) * 2 >= len(sizes) else 0
    return 1 if min(sizes, default=0) > 1 else -1


def _size(part: str) -> int:
    """Count the words of a name, but for particles and suffixes."""
    minor = folded_words("particles", "surname_prefixes", "genitives", "name_suffixes")
    return sum(fold(word) not in minor for word in part.split() if any(map(str.isalpha, word)))


def _is_suffix(text: str) -> bool:
    return fold(text) in folded_words("name_suffixes")


def _opens_with_alias(text: str) -> bool:
    return fold(text).partition(" ")[0] in folded_words("aliases")


def _is_dropped(text: str) -> bool:
    """A title is kept for the name that it may share; "Mlle X" and "the company", for a note."""
    if not is_placeholder(text) or is_withheld_name(text) or is_title(text):
        return False
    return fold(text) not in folded_words(*UNNAMED)


def _masked(text: str) -> str:
    """Blank out brackets and quotations (twice, for nested ones) and each "etc.", in place."""
    for _depth in range(2):
        text = _ENCLOSED.sub(lambda match: "_" * len(match[0]), text)
    return _NOT_NAMES.sub(lambda match: ";" * len(match[0]), text)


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
        if items and _continues_name(masked, items[-1], masked[start:end].strip()):
            items[-1] = items[-1][0], end
        else:
            items.append((start, end))
    return items


def _continues_name(masked: str, last: _Span, item: str) -> bool:
    if last[1] - last[0] > _LONGEST_NAME or not item:
        return False
    head = CONJUNCTION.split(item, maxsplit=1)[0]
    if (_is_suffix(head) and not (is_title(head) and head != item)) or not item.strip("_"):
        return True
    if _opens_with_alias(head) and item[0].islower():
        return True
    is_acronym = any(len(word) > 1 and word.isupper() for word in re.findall(r"\w+", head))
    is_subject = count_capitals(head) == 1 and not is_acronym and not looks_like_group(head)
    return is_subject and head != item and is_ministry(masked[slice(*last)])


def _and_items(masked: str, item: _Span, *, groups: bool, is_titled: bool) -> list[_Span]:
    """Cut at each conjunction that parts two names. After "MM.", one that may do so does."""
    parting = (Joins.TWO_NAMES, Joins.UNSURE) if is_titled else (Joins.TWO_NAMES,)
    items: list[_Span] = []
    for start, end in _cut(masked, item, CONJUNCTION):
        if items and start - items[-1][0] < _LONGEST_NAME:
            left, link = masked[slice(*items[-1])], masked[items[-1][1] : start]
            right = masked[start : min(end, start + _LONGEST_NAME)]
            is_couple = _is_title_or_rank(left) and _OWN_TITLE.match(right.strip())
            if not is_couple and what_it_joins(left, link, right, groups=groups) not in parting:
                items[-1] = items[-1][0], end
                continue
        items.append((start, end))
    return items


def _is_title_or_rank(text: str) -> bool:
    return is_title(text) or fold(text) in folded_words("ranks")


def _with_titles(text: str, spans: list[_Span]) -> Iterator[FoundName]:
    """Share a plural title among the names after it, and one surname among the titles before it."""
    shared_title, waiting = "", list[str]()
    for (start, end), following in pairwise([*spans, (0, 0)]):
        printed = text[start:end]
        if is_title(printed) or (_is_title_or_rank(printed) and _OWN_TITLE.match(text, *following)):
            waiting.append(meaning_of("plural_titles", printed) or printed)
            continue
        if title := _OWN_TITLE.match(printed):
            after_title = start + title.end()
            yield from (_found(text, after_title, end, other) for other in waiting)
            shared_title = ""
        plural = _PLURAL_TITLE.match(printed)
        if plural and _takes_a_title(printed[plural.end() :]):
            shared_title, start = meaning_of("plural_titles", plural[1]), start + plural.end()
        waiting = []
        yield _found(text, start, end, shared_title if _takes_a_title(text[start:end]) else "")


def _takes_a_title(name: str) -> bool:
    words = [word for word in name.split() if word not in folded_words("particles")]
    return bool(words) and not words[0].islower() and not looks_like_group(name)


def _found(text: str, start: int, end: int, title: str) -> FoundName:
    return FoundName(" ".join(text[start:end].split()), start, end, title)


def _trimmed(text: str, span: _Span) -> _Span:
    """Leave out spaces, bullets and a sentence's full stop, but not the stop of "Jr."."""
    start, end = span
    while start < end and (text[start].isspace() or text[start] in _EDGES):
        start += 1
    while start < end and (text[end - 1].isspace() or text[end - 1] in _EDGES):
        if end - start < _LONGEST_NAME and is_withheld_name(text[start:end]):
            break
        end -= 1
    stop = _FINAL_STOP.search(text, max(start, end - 12), end)
    if stop and fold(stop[1]) not in folded_words("name_suffixes", "business_partners", "titles"):
        end -= 1
    return start, end
