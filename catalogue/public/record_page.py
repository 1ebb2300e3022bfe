"""What every record's page has around its own content."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from catalogue.public.context import PageContext
from catalogue.public.credit_layout import lay_out
from catalogue.public.facts import Description, Fact
from catalogue.public.footnotes import Sources
from catalogue.public.links import Link, link_to
from catalogue.public.schema_org import Node, thing
from programmes.models import Sourced
from records import registry
from records.models import Tracked


def gather_sources(
    context: PageContext, facts: Iterable[Fact], description: Description | None, *cited: Sourced
) -> Sources:
    of_facts = (one for fact in facts for value in fact.values for one in value.cited)
    return Sources(
        context.visibility, [*(description.citations if description else ()), *of_facts, *cited]
    )


def record_response(
    context: PageContext,
    row: Tracked,
    template: str,
    *,
    facts: list[Fact],
    description: Description | None = None,
    credits: Sequence[Any] = (),
    schema: Node | None = None,
    **template_context: Any,
) -> HttpResponse:
    """Everything that is passed must already be narrowed to what the user may see.

    The context may name the `kind`, `title`, `subtitle`, `trail`, `downloads` and `sources`.
    """
    if "sources" not in template_context:
        template_context["sources"] = gather_sources(context, facts, description, *credits)
    template_context.setdefault("title", link_to(row).text)
    properties = {
        "name": template_context["title"],
        "sameAs": description and description.same_as,
        "alternateName": description and [name.name for name in description.names],
        **(schema or {}),
    }
    frame = {
        "row": row,
        "kind": row._meta.verbose_name,
        "facts": facts,
        "groups": lay_out(context.visibility, credits),
        "schema": thing(row, **properties),
    }
    return render(context.request, f"public/{template}.html", frame | template_context)


def exports_of(row: Tracked) -> list[Link]:
    """Every format in which a festival or a production can be downloaded."""
    route = f"public:download_{row._meta.model_name}"
    return [
        Link(str(export.label), reverse(route, args=[row.pk, name]))
        for name, export in registry.production_exports.items()
    ]
