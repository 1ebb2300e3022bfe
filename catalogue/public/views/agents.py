from functools import partial
from typing import Any

from django.core.paginator import Page
from django.db.models import Q
from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit
from catalogue.public import agent_credits, related_documents, schema_org
from catalogue.public.charts import bars
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import wording_of
from catalogue.public.facts import fact
from catalogue.public.links import life_of
from catalogue.public.production_lists import list_productions
from catalogue.public.record_page import record_response
from catalogue.visibility import public_birth, public_printed_dates
from vocab.models import Term

PARTS_PER_PAGE = 20
OTHER_CREDITS_PER_PAGE = 20


def agent_page(context: PageContext, agent: Agent) -> HttpResponse:
    visibility = context.visibility
    authored = context.cache.get_or_set(
        "authored", agent.pk, compute=lambda: agent_credits.author_credits_of(visibility, agent)
    )
    productions = agent_credits.productions_with(visibility, agent, authored)
    production_list = list_productions(context, agent, productions)
    agent_credits.add_parts(production_list, agent, authored)
    summarise = partial(agent_credits.summarise_credits, visibility, agent, production_list.order)
    summary = context.cache.get_or_set("credits", agent.pk, compute=lambda: summarise(authored))
    parts = context.paginate(summary.parts, PARTS_PER_PAGE, key="parts")
    parts.object_list = [agent_credits.CharacterPlayed(*part) for part in parts]
    is_person = agent.kind == Agent.Kind.PERSON
    began, ended = ("birthDate", "deathDate") if is_person else ("foundingDate", "dissolutionDate")
    printed_dates = public_printed_dates(agent) if agent.birth or agent.death else ""
    return record_response(
        context,
        agent,
        facts=fact(_("dates as printed"), printed_dates),
        kind=agent.group_type or agent.get_kind_display(),
        subtitle=[life_of(agent)],
        production_list=production_list,
        parts=parts,
        roles=bars(_counted(Term.objects.all(), summary.roles)),
        collaborators=_counted(visibility.all(Agent), summary.collaborators),
        counted_over=summary.is_partial and agent_credits.LATEST_PRODUCTIONS,
        other_credits=_other_credits(context, summary.other_credits),
        passages=related_documents.passages_about(context, agent),
        documents=related_documents.documents(context, Q(maker=agent)),
        schema={
            began: schema_org.plain_date(public_birth(agent)),
            ended: schema_org.plain_date(agent.death),
        },
    )


def _counted(rows: Any, counts: dict[str, int]) -> list[tuple[Any, int]]:
    found = rows.in_bulk(counts)
    return [(found[pk], count) for pk, count in counts.items() if pk in found]


def _other_credits(context: PageContext, ids: list[str]) -> Page:
    """Each work, text, festival or programme, with the wording of the credit."""
    page = context.paginate(ids, OTHER_CREDITS_PER_PAGE, key="credits")
    if not ids:
        return page
    owners = agent_credits.OWNERS
    credits = context.visibility.filter_and_join(Credit.objects.filter(pk__in=list(page)), *owners)
    page.object_list = [
        (next(filter(None, (getattr(credit, name) for name in owners))), wording_of(credit))
        for credit in credits.select_related("role").order_by("pk")
    ]
    return page
