"""Tell which roles a row's role and wording stand for."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from records.errors import Refusal
from vocab.models import Term
from vocab.roles import Roles
from vocab.wordings import Codes


class UnknownRole(Refusal):
    field = "role_label"


@dataclass(frozen=True)
class TypedRole:
    """`text` is what the role cell holds where no `term` was picked.

    With `follows`, the wording decides, and `term` only stands in for a wording that is unknown.
    """

    term: Term | None = None
    text: str = ""
    wording: str = ""
    follows: bool = False


def settle_roles(typed: TypedRole) -> tuple[list[Term | None], str]:
    """The role of each credit to make, the row's own first, and the wording that they share."""
    if typed.follows and typed.wording.strip():
        return _roles_of_wording(typed), typed.wording
    if typed.term or typed.follows or not typed.text:
        return [typed.term], typed.wording
    roles = Roles()
    terms = roles.parts(typed.text)
    if not typed.wording.strip():
        return terms or [None], "" if roles.named(typed.text) else typed.text
    if not any(terms):
        message = _("No role is called “%(role)s”. Choose one from the list, or empty the cell.")
        raise UnknownRole(message % {"role": typed.text})
    return terms, typed.wording


def explain_wording(wording: str) -> dict[str, Any]:
    """The roles that a wording gives or, if it gives none, those that it may have meant."""
    roles = Roles()
    meant = [term for term in _parts(wording, roles)[1] if term]
    near = [] if meant or wording in roles.wordings else roles.suggest(wording)
    return {
        "roles": [{"id": term.pk, "label": term.label} for term in meant],
        "suggestions": [{"id": term.pk, "label": term.label} for term in near],
    }


def _parts(wording: str, roles: Roles) -> tuple[list[Codes], list[Term | None]]:
    """For each job in a wording, the codes that it may mean and the likeliest role."""
    parts = roles.wordings.parts(wording)
    if not parts:
        parts = [(term.code,) if term else () for term in roles.parts(wording)]
    return parts, [roles.by_code(codes[0]) if codes else None for codes in parts]


def _roles_of_wording(typed: TypedRole) -> list[Term | None]:
    parts, terms = _parts(typed.wording, Roles())
    if not any(terms):
        return [typed.term]
    for index, codes in enumerate(parts):
        if typed.term and typed.term.code in codes:
            return [typed.term, *terms[:index], *terms[index + 1 :]]
    return terms
