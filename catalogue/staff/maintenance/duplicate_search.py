"""Find the records that may be duplicates, in time that grows with their number, not its square."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise, product
from typing import NamedTuple

from django.db.models import Q, TextChoices
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, Credit, Identifier, Name, NotTheSame, Text, Work
from catalogue.similar_names import SimilarNames
from records.models import Record
from records.parsing.edtf import bounds
from records.progress import Progress, silent
from vocab.roles import IS_LEADING

# Past this many records of one name, each is paired with its neighbour only.
SMALL_GROUP = 6
# An initial that fits more names than this says nothing.
MOST_EXPANSIONS = 10


class Reason(TextChoices):
    """The strongest first."""

    LINK = "link", _("Linked to the same thing elsewhere")
    NAME = "name", _("The same name")
    SPELLING = "spelling", _("Spelt or ordered almost alike")
    INITIALS = "initials", _("The same but for initials")


class DuplicatePair(NamedTuple):
    first: str
    second: str
    reason: str


def find_pairs(model: type[Record], *, progress: Progress = silent) -> list[DuplicatePair]:
    """Likely duplicates, the likeliest first, less those that someone has told apart."""
    owner = f"{model._meta.model_name}_id"
    owned = Q(**{f"{owner}__isnull": False})
    by_name = _grouped(model.objects.order_by("pk").values_list("folded", "pk").iterator())
    for folded, pk in Name.objects.filter(owned).order_by("pk").values_list("folded", owner):
        by_name[folded].append(pk)
    links = Identifier.objects.filter(owned, kind=Identifier.Kind.LINK).order_by("pk")
    marks = _distinguishing_facts(model)
    found = {
        Reason.LINK: _within(_grouped(links.values_list("value", owner)).values(), marks),
        Reason.NAME: _within(by_name.values(), marks),
        Reason.SPELLING: _between(_near_spellings(by_name, progress), by_name),
        Reason.INITIALS: _between(_abbreviations(by_name) if model is Agent else (), by_name),
    }
    seen = set(NotTheSame.objects.values_list("first_id", "second_id"))
    pairs = []
    for reason, candidates in found.items():
        for candidate in candidates:
            first, second = sorted(candidate)
            differ = first in marks and second in marks and marks[first].isdisjoint(marks[second])
            if first != second and (first, second) not in seen:
                seen.add((first, second))
                if reason == Reason.LINK or not differ:
                    pairs.append(DuplicatePair(first, second, reason.value))
    return pairs


def _grouped(rows: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for key, value in rows:
        groups[key].append(value)
    return groups


def _distinguishing_facts(model: type[Record]) -> dict[str, set[str]]:
    """What two records must share, if both have any: a maker, or roughly a year of birth."""
    marks: dict[str, set[str]] = defaultdict(set)
    if model is Agent:
        for pk, birth in Agent.objects.exclude(birth="").values_list("pk", "birth"):
            first, last = bounds(birth)
            if first and last and last.year - first.year <= 10:
                marks[pk].update(map(str, range(first.year - 1, last.year + 2)))
    elif model in (Work, Text):
        owner = str(model._meta.model_name)
        makers = [Credit.objects.filter(**{f"{owner}__isnull": False}).values_list(owner, "agent")]
        if model is Work:
            leads = Credit.objects.filter(IS_LEADING, production__isnull=False)
            makers.append(leads.values_list("production__work", "agent"))
        for rows in makers:
            for pk, agent in rows.order_by():
                marks[pk].add(agent)
    return dict(marks)


def _within(groups: Iterable[list[str]], marks: dict[str, set[str]]) -> Iterator[tuple[str, str]]:
    for ids in groups:
        if len(ids) <= SMALL_GROUP:
            yield from combinations(ids, 2)
        else:
            yield from pairwise(sorted(ids, key=lambda pk: sorted(marks.get(pk, ()))))


def _between(
    names: Iterable[tuple[str, str]], by_name: dict[str, list[str]]
) -> Iterator[tuple[str, str]]:
    for one, other in names:
        yield from product(by_name[one][:SMALL_GROUP], by_name[other][:SMALL_GROUP])


def _near_spellings(names: dict[str, list[str]], progress: Progress) -> Iterator[tuple[str, str]]:
    index = SimilarNames()
    for done, name in enumerate(names):
        yield from ((other, name) for other in index.near(name))
        index.add(name)
        progress(done, len(names))


def _abbreviations(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Pair "j l morel" and "morel j l" with "jean louis morel"."""
    short = _grouped((_in_order(name.split()), name) for name in names if _has_initial(name))
    fits = _grouped(
        (key, name) for name in names for key in set(_shortened(name.split())) if key in short
    )
    for key, full in fits.items():
        if len(full) <= MOST_EXPANSIONS:
            yield from product(short[key], full)


def _has_initial(name: str) -> bool:
    return any(len(word) == 1 for word in name.split())


def _in_order(words: list[str]) -> str:
    return " ".join(sorted(words))


def _shortened(words: list[str]) -> Iterator[str]:
    """The name with its first words, or its last, cut to their initials."""
    initials = [word[0] for word in words]
    for cut in range(1, min(len(words), SMALL_GROUP)):
        yield _in_order(initials[:cut] + words[cut:])
        yield _in_order(words[:-cut] + initials[-cut:])
