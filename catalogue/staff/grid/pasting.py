"""Read pasted text as rows to propose. Nothing is stored."""

from django.utils.translation import gettext as _

from catalogue.intake.credit_text import StatedCredit, read_pasted
from catalogue.models import Agent
from catalogue.staff.grid.serializers import Row
from records.errors import Refusal
from records.parsing.folding import fold
from records.relations import rows_in
from vocab.roles import Roles

LONGEST_PASTE = 100_000


def propose_rows(text: str) -> list[Row]:
    """A row for each credit in the text."""
    if len(text) > LONGEST_PASTE:
        message = _("This text is longer than %(limit)s characters. Paste it in parts.")
        raise Refusal(message % {"limit": LONGEST_PASTE})
    roles = Roles()
    found = read_pasted(text, roles)
    keys = {fold(credit.statement.name) for credit in found}
    known = dict(rows_in(Agent.objects.values_list("folded", "name"), "folded", keys))
    return [_row(credit, known.get(fold(credit.statement.name))) for credit in found]


def _row(credit: StatedCredit, known_as: str | None) -> Row:
    statement, role = credit.statement, credit.statement.role
    row = {
        "name": known_as or statement.name,
        "printed_name": statement.name if known_as and known_as != statement.name else "",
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
        "unknown": known_as is None,
    }
    return {name: value for name, value in row.items() if value}
