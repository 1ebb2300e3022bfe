"""Cut a cell at the words that say who does what: "Set: A, B; Lights – C, music by D"."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from exchange.sheets.read.headings import plain_job
from records.parsing.folding import fold
from vocab.wordings import Wordings, bundled_rows

LONGEST_LABEL = 150
BRACKETS = re.compile(r"\([^()]*\)")
ITEM_START = re.compile(r"([,;\n，；])")
MARK = re.compile(r":(?!//)|：| [-–—] |(?<=\w)- |(?P<by> (?:[Bb]y|par) )(?=\w)")
FULL_STOP = re.compile(r"(?<=[^\W\d] )(?P<word>[^\s.]{3,40})\. (?=[A-ZÀ-Ý])")
BEFORE_A_CAPITAL = re.compile(r" (?=[A-ZÀ-Ý])")
OPENING = re.compile(r"\s*(?i:avec|with|starring|mit) (?=[A-ZÀ-Ý])")
HELPER = re.compile(
    r"(?<![^\s,;])(assisted by|assistée?s? (?:de|par)|(?:in|en) collaboration (?:with|avec)|"
    r"with the assistance of|avec la collaboration de|featuring|"
    r"(?:avec )?la participation de|"
    r"(?:[Dd]['’]après|[Aa]dapted from|[Bb]ased on|[Aa]ttributed to|[Aa]ttribuée? à|"
    r"[Aa]tribuid[oa] a|after|nach)(?= [A-ZÀ-Ý])) (?![^()]{0,200}\))"
)


class Cut(NamedTuple):
    names: str
    """Those of the label before, where nothing parts them from this one."""
    label: str
    rest: str


@cache
def _job_words() -> frozenset[str]:
    words = (word for row in bundled_rows() for word in fold(row["phrase"]).split())
    return frozenset(word for word in words if len(word) > 3) | {"set", "son", "op", "asst"}


class Labels:
    def __init__(self, wordings: Wordings, *, known_only: bool, dashes: bool) -> None:
        """`known_only` suits institutions, whose own names hold colons and dashes.

        With `dashes`, any words before a dash are a label, as they are before a colon.
        """
        self.wordings, self.known_only, self.dashes = wordings, known_only, dashes

    def opens(self, line: str) -> bool:
        cut = self._cut(line, follows=False)
        return cut is not None and bool(cut.label) and self._names_a_job(cut.label)

    def split(self, block: str) -> Iterator[tuple[str, str]]:
        """Each label with the text under it. The first label is empty."""
        label, items = "", list[str]()
        for item in ITEM_START.split(FULL_STOP.sub(self._stop, block) if self.dashes else block):
            follows = False
            while cut := self._cut(item, follows=follows):
                jobs = "" if cut.names or follows else self._take_jobs(items)
                yield from _with_helpers(label, "".join([*items, cut.names]))
                label, items, item = " ".join(f"{jobs} {cut.label}".split()), [], cut.rest
                follows = True
            items.append(item)
        yield from _with_helpers(label, "".join(items))

    def _cut(self, item: str, *, follows: bool) -> Cut | None:
        masked = BRACKETS.sub(lambda found: "_" * len(found[0]), item[:LONGEST_LABEL])
        for mark in MARK.finditer(masked):
            names, head = _parted(item[: mark.start()], follows=follows)
            if not any(map(str.isalpha, head)) or HELPER.search(head + mark[0]):
                continue
            if self._is_label(head, mark):
                return Cut(names, head + (mark["by"] or ""), item[mark.end() :])
        return None if follows or self.known_only else self._unmarked(item)

    def _unmarked(self, item: str) -> Cut | None:
        """A programme prints "Lights Anna Lenz", with nothing between the job and the name."""
        if not self.dashes:
            opening = OPENING.match(item)
            return opening and Cut("", "", item[opening.end() :])
        ends = [gap.start() for gap in BEFORE_A_CAPITAL.finditer(item[:LONGEST_LABEL])]
        for end in () if item in self.wordings else reversed(ends[:5]):
            job, names = item[:end].strip(), item[end:].strip()
            if job and " " in names and job in self.wordings:
                return Cut("", job, names)
        return None

    def _stop(self, found: re.Match[str]) -> str:
        """A full stop ends a credit if a job follows it."""
        following = found.string[found.end() : found.end() + LONGEST_LABEL].partition(". ")[0]
        is_end = fold(found["word"]) not in _job_words() and self._unmarked(following)
        return f"{found['word']};" if is_end else found[0]

    def _is_label(self, head: str, mark: re.Match[str]) -> bool:
        if self.wordings.parts(plain_job(head)):
            return True
        if self.known_only:
            return False
        if mark["by"]:
            return head.lower().endswith(("ed", "é", "ée")) or self._names_a_job(head)
        return mark[0] in ":：" or self.dashes or self._names_a_job(head)

    def _names_a_job(self, label: str) -> bool:
        words = fold(plain_job(label)).split()
        return label in self.wordings or not _job_words().isdisjoint(words[:1] + words[-1:])

    def _take_jobs(self, items: list[str]) -> str:
        """In "Anna Lenz, Set, Props: Jean Morel", "Set" belongs to the label that follows."""
        jobs = ""
        while len(items) > 1 and items[-1] == "," and items[-2] in self.wordings:
            jobs = f"{items[-2]},{jobs}"
            del items[-2:]
        return jobs


def _parted(head: str, *, follows: bool) -> tuple[str, str]:
    """Part a label from names that end in a full stop or, straight after a label, in nothing."""
    names, _stop, label = head.rpartition(". ")
    words = names.split()
    if len(words) > 1 and len(words[-1]) > 2 and fold(words[-1]) not in _job_words():
        return names, label
    words = head.split() if follows else []
    first = next((i for i, word in enumerate(words) if fold(word) in _job_words()), 0)
    return (" ".join(words[:first]), " ".join(words[first:])) if first > 1 else ("", head)


def _with_helpers(label: str, text: str) -> Iterator[tuple[str, str]]:
    first, *rest = HELPER.split(text)
    yield label, first
    yield from zip(rest[::2], rest[1::2], strict=True)
