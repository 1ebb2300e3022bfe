"""Turn what a sheet says of a job into roles or characters, asking once about each doubt."""

from collections import defaultdict
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from exchange.sheets.read.headings import claim_of, plain_job
from exchange.sheets.read.planning.context import Context
from programmes.reading.credits.cells import CellReader
from records.fields import NAME_LENGTH
from records.parsing.folding import fold
from records.parsing.placeholders import is_blank_value
from vocab.models import Term, Wording
from vocab.performers import PERFORMER_CODES

KEEP = "keep"
MOST_QUESTIONS = 300
SAMPLE = 200
MOST_ROLES = 5000


class Job(NamedTuple):
    role: Term | None = None
    printed: str = ""


class Jobs:
    def __init__(self, context: Context) -> None:
        self.context = context
        self._known: dict[str, list[Term | None]] = {}
        self._cells: dict[str, list[Job]] = {"": [Job()]}
        self._asked = 0
        self._parts = cache(self._read_parts)

    def of_cell(self, cell: str) -> list[Job]:
        """A code, a URI or a label is only a role. Anything else is also a printed wording."""
        if cell not in self._cells:
            roles = self.context.roles
            is_code = len(fold(cell)) == 3 and cell not in roles.wordings
            named = roles.named(cell) or (roles.by_code(fold(cell)) if is_code else None)
            self._cells[cell] = [Job(named)] if named else self.of_wording(cell)
        return self._cells[cell]

    def of_wording(self, wording: str) -> list[Job]:
        """One job for each that a phrase names, each with the whole phrase as printed."""
        key = fold(wording)
        if key not in self._known:
            self._known[key] = list(dict.fromkeys(self._parts(wording) or [self._ask(wording)]))
        return [Job(role, wording) for role in self._known[key]]

    def of_reading(self, wording: str, role: Term | None) -> list[Job]:
        """The job of a credit that the grammar read. A role that it guessed is only offered."""
        if self.is_known(wording):
            return [Job(role, wording)] if role else self.of_wording(wording)
        key = f"{fold(wording)}:{role and role.code}"
        if key not in self._known:
            self._known[key] = [self._ask(wording, role)]
        return [Job(self._known[key][0], wording)]

    def player_of(self, instrument: str) -> Term | None:
        """A singer for "soprano", an instrumentalist for "oboe"."""
        roles = filter(None, self._parts(instrument))
        return next((role for role in roles if role.relator in PERFORMER_CODES), None)

    def is_known(self, wording: str) -> bool:
        return bool(self._parts(wording))

    def _read_parts(self, wording: str) -> list[Term | None]:
        return self.context.roles.parts(wording) or self.context.roles.parts(plain_job(wording))

    def _ask(self, wording: str, guess: Term | None = None) -> Term | None:
        self._asked += 1
        if self._asked > MOST_QUESTIONS:
            return None
        key, context = f"wording:{fold(wording)[:200]}", self.context
        given = context.roles.by_code(context.plan.answers.get(key, ""))
        suggestions = {
            role.code: role for role in [guess, *self.suggestions(wording), given] if role
        }
        shown = " ".join(wording.split())[:120]
        if not suggestions:
            message = _("The wording “%(wording)s” is not known. It is kept, without a role.")
            self.context.plan.warn(message % {"wording": shown})
            return None
        answer = self.context.plan.ask(
            key,
            topic=_("Unknown wordings"),
            text=_("The wording “%(wording)s” is not known. What does it mean?")
            % {"wording": shown},
            options=[
                (KEEP, _("Keep it as printed, without a role")),
                *(
                    (code, f"{role.label} ({role.relator or code})")
                    for code, role in suggestions.items()
                ),
            ],
            default=KEEP,
        )
        role = suggestions.get(answer or KEEP)
        if self._remembers() and role:
            self._remember(wording, role)
        return role

    def _remembers(self) -> bool:
        answer = self.context.plan.ask(
            "remember-wordings",
            topic=_("Wordings to remember"),
            text=_("Should the roles that you choose for these wordings be remembered?"),
            options=[
                ("no", _("No: they are for this import only")),
                ("yes", _("Yes: add them to the catalogue’s wordings")),
            ],
            default="no",
        )
        return answer == "yes"

    def _remember(self, wording: str, role: Term) -> None:
        """The wording is part of the import, so undoing that forgets it."""
        phrase = " ".join(wording.split()).rstrip(" :")
        if 0 < len(fold(phrase)) <= NAME_LENGTH and len(phrase) <= NAME_LENGTH:
            self.context.plan.create(Wording(phrase=phrase, role=role))

    def suggestions(self, wording: str) -> list[Term]:
        """The roles of wordings spelt almost alike, then those of its own words."""
        roles, words = self.context.roles, fold(wording).split()[:12]
        pieces = [*map(" ".join, pairwise(words)), *words]
        meant = (roles.best(roles.wordings.codes(piece)) for piece in pieces)
        found = [*roles.suggest(wording), *filter(None, meant)]
        return list(dict.fromkeys(found))[:4]


class CastOrder:
    """Asks once for each mark whether a column's pairs have the actor or the character first."""

    def __init__(self, context: Context, index: int, reader: CellReader) -> None:
        self.context, self.index, self.reader = context, index, reader
        self._answers: dict[str, str | None] = {}

    def actor_is_first(self, mark: str, first: str, second: str) -> bool:
        if mark not in self._answers:
            text = _(
                "%(place)s: in “%(first)s” then “%(second)s”, and the like, which comes first?"
            )
            place = self.context.sheet.column_place(self.index)
            self._answers[mark] = self.context.plan.ask(
                f"cast-order:{self.index + 1}:{mark}",
                topic=_("Characters"),
                text=text % {"place": place, "first": first[:80], "second": second[:80]},
                options=[("character", _("The character")), ("actor", _("The performer"))],
                default="actor" if self._leads[mark] > 0 else "character",
            )
        return self._answers[mark] == "actor"

    @cached_property
    def _leads(self) -> dict[str, float]:
        """For each mark, how much more the first side of the pairs looks like people."""
        leads: dict[str, float] = defaultdict(float)
        for cell in self.context.sheet.table.distinct(self.index)[:SAMPLE]:
            for mark, lead in self.reader.pairs(cell):
                leads[mark] += lead
        return leads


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
        and not (is_blank_value(value) or jobs.is_known(value) or jobs.suggestions(value))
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
