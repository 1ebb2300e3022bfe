from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Classification, Credit, Production
from catalogue.public.context import PageContext
from catalogue.public.facts import Fact, fact, outside_link
from catalogue.public.links import Link, address_of
from catalogue.public.production_lists import list_productions
from catalogue.public.record_page import record_response
from vocab.models import Term


def concept_page(context: PageContext, term: Term) -> HttpResponse:
    classified = Classification.objects.filter(term=term).order_by().values("production")
    credits = context.visibility.filter(Credit.objects.filter(role=term))
    using = classified.union(credits.order_by().values("production"))
    return record_response(
        context,
        term,
        template="concept",
        facts=[
            *_labels(term),
            *fact(_("variants"), *term.variants.splitlines()),
            *fact(_("broader term"), _defined(term.broader)),
            *fact(_("narrower terms"), *term.narrower.order_by("folded")),
            *fact(_("replaced by"), _defined(term.replaced_by)),
        ],
        subtitle=[term.qualifier, _("deprecated") if term.deprecated else ""],
        production_list=list_productions(
            context, term, context.visibility.all(Production).filter(pk__in=using)
        ),
        schema={"description": term.scope_note, "termCode": term.code},
    )


def built_in_concept_page(
    context: PageContext, term: Term, *, broader: Link | None
) -> HttpResponse:
    """A concept of the linked data. `term` is not stored, and so has no form."""
    facts = _labels(term) + fact(_("broader term"), broader)
    return record_response(
        context, term, template="built_in_concept", facts=facts, schema={"termCode": term.code}
    )


def _labels(term: Term) -> list[Fact]:
    return fact(_("English label"), term.label_en) + fact(_("French label"), term.label_fr)


def _defined(term: Term | None) -> Any:
    """A standard term is linked to its own vocabulary."""
    if term is None or address_of(term):
        return term
    return Link(term.label, outside_link(term.uri).url)
