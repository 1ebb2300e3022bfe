"""What every record's page has around its own content."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from catalogue.public.context import PageContext
from catalogue.public.credit_layout import lay_out
from catalogue.public.facts import Description, Fact, Sources
from catalogue.public.links import Link, dates_of, link_to
from catalogue.public.schema_org import Node, thing
from programmes.models import Sourced
from records import registry
from records.models import Dated, Record, Tracked


def gather_sources(context: PageContext, facts: Iterable[Fact], *cited: Sourced) -> Sources:
    of_facts = (one for fact in facts for value in fact.values for one in value.cited)
    return Sources(context.visibility, [*of_facts, *cited])


def record_response(
    context: PageContext,
    row: Tracked,
    *,
    facts: list[Fact],
    template: str = "",
    description: Description | None = None,
    credits: Sequence[Any] = (),
    cited: Iterable[Sourced] = (),
    schema: Node | None = None,
    **extra: Any,
) -> HttpResponse:
    """Everything that is passed must already be narrowed to what the user may see.

    A record's other names, genres and sources are added here, and the template is named after the
    model. `extra` may give the `kind`, `title`, `subtitle`, `trail`, `downloads` and `sources`.
    """
    if isinstance(row, Record):
        description = description or Description(context.visibility, row)
        facts, cited = facts + description.facts(), [*description.citations, *cited]
    if "sources" not in extra:
        extra["sources"] = gather_sources(context, facts, *credits, *cited)
    extra.setdefault("title", link_to(row).text)
    properties = {
        "name": extra["title"],
        "sameAs": description and description.same_as,
        "alternateName": description and [name.name for name in description.names],
        **(schema or {}),
    }
    frame = {
        "row": row,
        "kind": row._meta.verbose_name,
        "subtitle": [dates_of(row)] if isinstance(row, Dated) else [],
        "facts": facts,
        "groups": lay_out(context.visibility, credits),
        "schema": thing(row, **properties),
    }
    return render(context.request, f"public/{template or row._meta.model_name}.html", frame | extra)


def exports_of(row: Tracked) -> list[Link]:
    """Every format in which a festival or a production can be downloaded."""
    route = f"public:download_{row._meta.model_name}"
    return [
        Link(str(export.label), reverse(route, args=[row.pk, name]))
        for name, export in registry.production_exports.items()
    ]
