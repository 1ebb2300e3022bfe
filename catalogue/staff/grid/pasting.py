"""Read pasted text as rows to propose. Nothing is stored."""

from django.utils.translation import gettext as _

from catalogue.models import Agent
from catalogue.reader_context import read_with_catalogue
from catalogue.staff.grid.serializers import Row
from programmes.reading import proposals
from records.errors import Refusal
from records.parsing.folding import fold
from records.parsing.names import is_placeholder
from records.relations import rows_in
from vocab.roles import Roles

LONGEST_PASTE = 100_000
LONGEST_BARE_NAME = 80


def propose_rows(text: str) -> list[Row]:
    """A row for each credit that the reader finds or, if it finds none, for each short line."""
    if len(text) > LONGEST_PASTE:
        message = _("This text is longer than %(limit)s characters. Paste it in parts.")
        raise Refusal(message % {"limit": LONGEST_PASTE})
    roles = Roles()
    found = read_with_catalogue(text, wordings=roles.wordings).credits or _bare_names(text)
    keys = {fold(credit.name) for credit in found}
    known = dict(rows_in(Agent.objects.values_list("folded", "name"), "folded", keys))
    return [_row(credit, known.get(fold(credit.name)), roles) for credit in found]


def _bare_names(text: str) -> list[proposals.Credit]:
    lines = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
    if any(len(line) > LONGEST_BARE_NAME for line in lines):
        return []
    return [
        proposals.Credit(start=0, end=0, name=line, kind="", doubtful=True)
        for line in lines
        if not is_placeholder(line)
    ]


def _row(credit: proposals.Credit, known_as: str | None, roles: Roles) -> Row:
    role = roles.by_code(credit.roles[0]) if credit.roles else None
    row = {
        "name": known_as or credit.name,
        "printed_name": credit.name if known_as and known_as != credit.name else "",
        "kind": credit.kind,
        "role": role and role.pk,
        "role_label": role and role.label,
        "printed_role": credit.printed,
        "character": credit.character,
        "relink": bool(credit.character),
        "character_description": credit.character_description,
        "group": credit.group,
        "assists_name": credit.assists,
        "note": credit.note,
        "doubtful": credit.doubtful,
        "unknown": known_as is None,
    }
    return {name: value for name, value in row.items() if value}
