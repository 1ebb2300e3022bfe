"""Tell the characters from the actors, in a cast list or in a column of roles."""

import re
from functools import cache
from itertools import islice
from typing import NamedTuple

from babel import Locale
from django.utils.translation import gettext as _

from exchange.sheets.read.headings import claim_of
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.lists import Listed, ListReader
from exchange.sheets.read.planning.roles import Jobs
from records.parsing.folding import fold
from records.parsing.names import is_placeholder, looks_like_group

SAMPLE = 200
MOST_ROLES = 5000
PLAYS = re.compile(
    r" (?:as|als|dans le rôle d(?:e |u |['’])|en el papel de|nel ruolo di) ?(?<=[ '’])"
)
DASH = re.compile(r" [-–—=] ")
LEADER = re.compile(r"(?<=[^\W\d]) ?(?:\.{3,80}+|…{1,40}+\.{0,2}+) ?(?=[A-ZÀ-Ý])")
FULL_NAME = re.compile(r"(?!(?:The|A|Le|La|Les|Une?|Der|Die|El|Il) )[A-ZÀ-Ý]\S*(?: \S+){1,3}")


class Pair(NamedTuple):
    """An actor and a character, in the order of the cell."""

    mark: str
    first: str
    second: str


class CastList:
    """Reads a column of actors, whose cells may give their characters in any of several ways."""

    def __init__(self, context: Context, index: int, reader: ListReader, jobs: Jobs) -> None:
        self.context, self.index, self.reader, self.jobs = context, index, reader, jobs
        cells = islice(context.sheet.table.distinct(index), SAMPLE)
        entries = list(dict.fromkeys(entry for cell in cells for entry in self._listed(cell)))
        self.in_brackets = sum(map(self._has_part, entries)) * 2 > len(entries)
        self.in_labels = sum(map(self._has_label, entries)) * 2 > len(entries)
        self._pairs = [pair for entry in entries if (pair := self._pair(entry, labels=True))]
        self._orders: dict[str, str | None] = {}
        self._told_of_brackets = False

    def read(self, cell: str) -> list[Listed]:
        entries = self._listed(cell)
        labels = self.in_labels or self._each_has_a_label(entries)
        brackets = self.in_brackets or self._most_have_brackets(entries)
        return [self._cast(entry, labels=labels, brackets=brackets) for entry in entries]

    def _listed(self, cell: str) -> list[Listed]:
        """Dots lead from a character to an actor only where they do so for half the list."""
        joined, leaders = LEADER.subn(" = ", cell)
        is_led = leaders * 2 > cell.count("\n") + cell.count(",")
        return self.reader.read(joined if is_led else cell)

    def _has_label(self, entry: Listed) -> bool:
        label = entry.label
        return bool(label) and not (
            self.jobs.is_known(label)
            or label.lower().endswith((" by", " par", " with", " avec"))
            or self.reader.labels.opens(f"{label}:")
        )

    def _has_part(self, entry: Listed) -> bool:
        return bool(entry.bracket) and fold(entry.bracket) not in _countries()

    def _each_has_a_label(self, entries: list[Listed]) -> bool:
        labels = {entry.label for entry in entries}
        is_one_each = len(labels) > 1 and len(labels) * 3 >= len(entries) * 2
        return is_one_each and all(map(self._has_label, entries))

    def _most_have_brackets(self, entries: list[Listed]) -> bool:
        parts = {e.bracket for e in entries if self._has_part(e) and e.bracket[0].isupper()}
        parts = {part for part in parts if not self.jobs.is_known(part)}
        return len(parts) > 1 and len(parts) * 2 > len(entries)

    def _pair(self, entry: Listed, *, labels: bool) -> Pair | None:
        sides = DASH.split(entry.name)
        if len(sides) == 2 and (_is_full_name(sides[1]) or not looks_like_group(sides[0])):
            return Pair("dash", *sides)
        return Pair("colon", entry.label, entry.name) if labels and self._has_label(entry) else None

    def _cast(self, entry: Listed, *, labels: bool, brackets: bool) -> Listed:
        if len(sides := PLAYS.split(entry.name, maxsplit=1)) == 2 and all(sides):
            return entry._replace(name=sides[0], character=sides[1])
        if pair := self._pair(entry, labels=labels):
            name, character = pair[1:] if self._actor_is_first(pair) else (pair.second, pair.first)
            label = "" if pair.mark == "colon" else entry.label
            return entry._replace(name=name, character=character, label=label)
        if brackets and entry.bracket:
            self._tell_of_brackets()
            return entry._replace(character=entry.bracket, bracket="")
        return entry

    def _actor_is_first(self, pair: Pair) -> bool:
        if pair.mark not in self._orders:
            self._orders[pair.mark] = self._ask_order(pair)
        return self._orders[pair.mark] == "actor"

    def _ask_order(self, pair: Pair) -> str | None:
        """The side that more often looks like a full name is proposed as the actor's."""
        alike = [one for one in self._pairs if one.mark == pair.mark] or [pair]
        votes = sum(_is_full_name(one.first) - _is_full_name(one.second) for one in alike)
        text = _("%(place)s: in “%(first)s” then “%(second)s”, and the like, which comes first?")
        place = self.context.sheet.column_place(self.index)
        return self.context.plan.ask(
            f"cast-order:{self.index + 1}:{pair.mark}",
            topic=_("Characters"),
            text=text % {"place": place, "first": pair.first[:80], "second": pair.second[:80]},
            options=[("character", _("The character")), ("actor", _("The performer"))],
            default="actor" if votes * 4 > len(alike) else "character",
        )

    def _tell_of_brackets(self) -> None:
        if not self._told_of_brackets:
            self._told_of_brackets = True
            self.context.plan.remark(
                _("What follows a name in brackets is read as a character."),
                place=self.context.sheet.column_place(self.index),
            )


@cache
def _countries() -> frozenset[str]:
    """An international cast says where each comes from."""
    names = (name for language in ("en", "fr") for name in Locale(language).territories.values())
    return frozenset(map(fold, [*names, "UK", "USA"]))


def _is_full_name(text: str) -> bool:
    return bool(FULL_NAME.fullmatch(text))


def characters_among_roles(context: Context, jobs: Jobs) -> frozenset[str]:
    """A column headed "Role" often has jobs for the crew, and characters for the cast."""
    sheet, index = context.sheet, context.sheet.index("role")
    if not sheet.has("role") or sheet.has("character", "printed_role", "credit_id"):
        return frozenset()
    values = sheet.table.distinct(index)
    if claim_of(sheet.heading(index)) != ("role", 2) or len(values) > MOST_ROLES:
        return frozenset()
    unknown = [
        value
        for value in values
        if value[0].isupper()
        and not (is_placeholder(value) or jobs.is_known(value) or jobs.suggestions(value))
    ]
    if len(unknown) < 2:
        return frozenset()
    text = _("%(place)s: what are the values that name no known job, such as “%(example)s”?")
    answer = context.plan.ask(
        "unknown-roles",
        topic=_("Characters"),
        text=text % {"place": sheet.column_place(index), "example": unknown[0][:80]},
        options=[("characters", _("Characters")), ("jobs", _("Jobs, to keep as printed"))],
        default="characters" if len(unknown) > 2 and len(unknown) * 2 > len(values) else "jobs",
    )
    return frozenset(unknown if answer == "characters" else ())
