"""What a source says, as text, before anything is looked up."""

from typing import NamedTuple

from vocab.models import Term
from vocab.performers import PERFORMER_CODES


class CreditStatement(NamedTuple):
    name: str
    kind: str = ""
    printed_name: str = ""
    role: Term | None = None
    printed_role: str = ""
    character: str = ""
    character_description: str = ""
    group: str = ""
    assists: str = ""
    show: str = ""
    change: str = ""
    replaces: str = ""
    source: str = ""
    page: str = ""
    note: str = ""
    agent_id: str = ""
    credit_id: str = ""

    @property
    def is_performer(self) -> bool:
        return bool(self.character or (self.role and self.role.code in PERFORMER_CODES))
