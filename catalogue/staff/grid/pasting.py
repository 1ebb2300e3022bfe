"""Read pasted text as rows to propose. Nothing is stored."""

from django.utils.translation import gettext as _

from catalogue.intake.agents import AgentMatcher, as_catalogued
from catalogue.intake.credit_text import StatedCredit, read_pasted
from catalogue.models import Agent
from catalogue.staff.grid.serializers import Row
from records.errors import Refusal
from records.plans import Plan
from vocab.roles import Roles

LONGEST_PASTE = 100_000


def propose_rows(text: str) -> list[Row]:
    """A row for each credit in the text."""
    if len(text) > LONGEST_PASTE:
        message = _("This text is longer than %(limit)s characters. Paste it in parts.")
        raise Refusal(message % {"limit": LONGEST_PASTE})
    roles = Roles()
    found = read_pasted(text, roles)
    matcher = AgentMatcher(Plan())
    matcher.preload(Agent, (credit.statement.name for credit in found))
    return [_row(credit, matcher.stored(Agent, credit.statement.name)) for credit in found]


def _row(credit: StatedCredit, known: list[Agent]) -> Row:
    statement, role = credit.statement, credit.statement.role
    name = known[0].name if len(known) == 1 else as_catalogued(statement.name, statement.kind)[0]
    row = {
        "name": name,
        "printed_name": statement.name if name != statement.name else "",
        "kind": statement.kind,
        "role": role and role.pk,
        "role_label": role and role.label,
        "printed_role": statement.printed_role,
        "character": statement.character,
        "relink": bool(statement.character),
        "character_description": statement.character_description,
        "group": statement.group,
        "assists_name": statement.assists,
        "note": statement.note,
        "doubtful": credit.doubtful,
        "unknown": not known,
    }
    return {field: value for field, value in row.items() if value}
