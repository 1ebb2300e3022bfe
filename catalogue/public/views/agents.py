from typing import Any

from django.core.paginator import Page
from django.db.models import Q
from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit
from catalogue.public import agent_credits, related_documents, schema_org
from catalogue.public.charts import bars
from catalogue.public.context import Visit
from catalogue.public.credit_layout import wording_of
from catalogue.public.facts import Description, fact
from catalogue.public.links import life_of
from catalogue.public.production_lists import chronicle
from catalogue.public.record_page import record_response
from catalogue.visibility import public_birth, public_printed_dates
from vocab.models import Term

PARTS_A_PAGE = 20
OTHER_CREDITS_A_PAGE = 20


def agent_page(visit: Visit, agent: Agent) -> HttpResponse:
    sight = visit.sight
    description = Description(sight, agent)
    recall = visit.memory.recall
    stagings = recall(
        "stagings", agent.pk, work_out=lambda: agent_credits.stagings_of(sight, agent)
    )
    timeline = chronicle(visit, agent, agent_credits.productions_with(sight, agent, stagings))
    agent_credits.add_parts(timeline, agent, stagings)
    career = recall(
        *("career", agent.pk),
        work_out=lambda: agent_credits.career_of(sight, agent, timeline.outline, stagings),
    )
    parts = visit.page(career.parts, PARTS_A_PAGE, key="parts")
    parts.object_list = [agent_credits.Part(*part) for part in parts]
    is_person = agent.kind == Agent.Kind.PERSON
    began, ended = ("birthDate", "deathDate") if is_person else ("foundingDate", "dissolutionDate")
    printed_dates = public_printed_dates(agent) if agent.birth or agent.death else ""
    return record_response(
        visit,
        agent,
        "agent",
        facts=fact(_("dates as printed"), printed_dates) + description.facts(),
        description=description,
        kind=agent.group_type or agent.get_kind_display(),
        subtitle=[life_of(agent)],
        chronicle=timeline,
        parts=parts,
        roles=bars(_counted(Term.objects.all(), career.roles)),
        collaborators=_counted(sight.all(Agent), career.collaborators),
        counted_over=career.is_cut_short and agent_credits.LATEST_PRODUCTIONS,
        other_credits=_other_credits(visit, career.other_credits),
        passages=related_documents.passages_about(visit, agent),
        documents=related_documents.documents(visit, Q(maker=agent)),
        schema={
            began: schema_org.plain_date(public_birth(agent)),
            ended: schema_org.plain_date(agent.death),
        },
    )


def _counted(rows: Any, counts: dict[str, int]) -> list[tuple[Any, int]]:
    found = rows.in_bulk(counts)
    return [(found[pk], count) for pk, count in counts.items() if pk in found]


def _other_credits(visit: Visit, ids: list[str]) -> Page:
    """Each work, text, festival or programme, with the wording of the credit."""
    page = visit.page(ids, OTHER_CREDITS_A_PAGE, key="credits")
    if not ids:
        return page
    credits = visit.sight.linked(Credit.objects.filter(pk__in=list(page)), *agent_credits.OWNERS)
    page.object_list = [
        (
            next(filter(None, (getattr(credit, name) for name in agent_credits.OWNERS))),
            wording_of(credit),
        )
        for credit in credits.select_related("role").order_by("pk")
    ]
    return page
