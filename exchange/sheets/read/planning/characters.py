"""Ask which side of a cast list is the actor, and whether a column of roles holds characters."""

from collections import defaultdict
from functools import cached_property

from django.utils.translation import gettext as _

from exchange.sheets.read.headings import claim_of
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.roles import Jobs
from programmes.reading.credits.cells import CellReader
from records.parsing.placeholders import is_blank_value

SAMPLE = 200
MOST_ROLES = 5000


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
