"""Add an AAT concept to the catalogue by its number."""

from django.utils.translation import gettext as _

from records.errors import Refusal
from records.permissions import AnyUser
from records.writing import write
from vocab import online
from vocab.models import Scheme, Term
from vocab.uris import aat_number


def term_from_getty(number: str) -> Term:
    """The concept as Getty describes it, or its successor. Unsaved, unless it is here already."""
    hit = online.describe_aat(number)
    if hit is None:
        message = _("Getty has no concept numbered %(number)s. Check the number.")
        raise Refusal(message % {"number": number})
    code = aat_number(hit.uri)
    return Term.objects.aat().filter(code=code).first() or Term(
        scheme=Scheme.AAT,
        code=code,
        label_en=hit.label,
        label_fr=hit.label_fr,
        qualifier=hit.qualifier,
    )


def adopt_aat_term(*, number: str, shortlist: str = "", user: AnyUser) -> Term:
    """Return the term, after asking Getty and storing it on the shortlist if it is new here."""
    term = Term.objects.aat().filter(code=number).first() or term_from_getty(number)
    if term._state.adding:
        term.shortlists = shortlist
        write(save=[term], user=user, reason=_("Found online, in Getty’s AAT"))
    return term
