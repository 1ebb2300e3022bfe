"""The page of a person or a group, and what their credits add up to."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from django.core.paginator import Page
from django.db.models import Count, Q
from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit, Production
from catalogue.public import related_documents, schema_org
from catalogue.public.charts import bars
from catalogue.public.context import PageContext
from catalogue.public.credit_layout import wording_of
from catalogue.public.facts import fact
from catalogue.public.links import life_of
from catalogue.public.production_lists import (
    UNDATED,
    ProductionList,
    ProductionOrder,
    list_productions,
)
from catalogue.public.record_page import record_response
from catalogue.show_labels import describe_show
from catalogue.staged_texts import staged_bases
from catalogue.visibility import Visibility, public_birth, public_printed_dates
from records.relations import listed
from vocab.models import Term

OWNERS = ("work", "text", "festival", "programme")
MOST_COLLABORATORS = 12
# Counting collaborators reads whole casts, so it stops at this many productions.
LATEST_PRODUCTIONS = 200
# Those who pay for a production, or are thanked for it, did not work on it together.
PATRON_ROLES = ("spn", "fnd", "pat", "dnr", "hnr", "dte")
PARTS_PER_PAGE = 20
OTHER_CREDITS_PER_PAGE = 20


class CharacterPlayed(NamedTuple):
    character: str
    productions: int
    first_year: int | None
    last_year: int | None


@dataclass
class CreditSummary:
    """Ids and counts, fit to be cached."""

    roles: dict[str, int]
    parts: list[tuple[Any, ...]]
    collaborators: dict[str, int]
    # Whether collaborators were counted over only the latest productions.
    is_partial: bool
    other_credits: list[str]


class AuthorCredit(NamedTuple):
    """A production of a work or a text, and a credit on that work or text."""

    production: str
    credit: str
    role: str | None


def author_credits_of(visibility: Visibility, agent: Agent) -> list[AuthorCredit]:
    """The productions of the works and texts on which an agent is credited."""
    own = agent.credits.filter(production=None).order_by()
    works = own.filter(work__isnull=False)
    texts = own.filter(text__isnull=False)
    works, texts = visibility.filter(works, "work"), visibility.filter(texts, "text")
    bases = staged_bases(visibility).filter(text__credits__agent=agent)
    staged = texts.filter(text__basis_of__in=bases)
    found = works.values_list("work__productions", "pk", "role").union(
        texts.values_list("text__uses__production", "pk", "role"),
        staged.values_list("text__basis_of__work__productions", "pk", "role"),
    )
    return [AuthorCredit(*row) for row in found if row[0]]


def productions_with(visibility: Visibility, agent: Agent, authored: list[AuthorCredit]) -> Any:
    staged = Production.objects.filter(pk__in=listed({one.production for one in authored}))
    ids = _appearances(agent).values("production").union(staged.values("pk"))
    return visibility.all(Production).filter(pk__in=ids)


def summarise_credits(
    visibility: Visibility, agent: Agent, order: ProductionOrder, authored: list[AuthorCredit]
) -> CreditSummary:
    """Reads the agent's credits once. `order` has those of its productions that may be seen."""
    years = {pk: year for year, ids in order.by_year.items() for pk in ids}
    roles: dict[str | None, set[str]] = defaultdict(set)
    parts = defaultdict(set)
    others: list[str] = []
    credits = agent.credits.exclude(change=Credit.Change.ABSENT).order_by()
    for pk, production, role, character in credits.values_list(
        "pk", "production", "role", "character"
    ):
        if production is None:
            others.append(pk)
        elif production in years:
            roles[role].add(production)
            parts[character].add(production)
    # An author is not counted as a collaborator of those who staged their text.
    worked_on = set().union(*roles.values())
    latest = [pk for pk in order.ids if pk in worked_on][-LATEST_PRODUCTIONS:]
    for credit in authored:
        if credit.production in years:
            roles[credit.role].add(credit.production)
    seen = visibility.filter(Credit.objects.filter(pk__in=listed(others)), *OWNERS).order_by("pk")
    characters = (_part(name, [years[pk] for pk in ids]) for name, ids in parts.items() if name)
    return CreditSummary(
        roles={role: len(roles[role]) for role in sorted(filter(None, roles))},
        parts=sorted(characters, key=lambda part: (-part[1], part[0])),
        collaborators=_collaborators(visibility, agent, latest),
        is_partial=len(latest) < len(worked_on),
        other_credits=list(seen.values_list("pk", flat=True)),
    )


def add_parts(production_list: ProductionList, agent: Agent, authored: list[AuthorCredit]) -> None:
    """Tell, for each production on the page, what the agent did in it."""
    by_id = {item.production.pk: item for item in production_list.page}
    credits = _appearances(agent).filter(production__in=by_id).select_related("role", "show")
    done = [(credit.production_id, credit) for credit in credits.order_by("position", "pk")]
    shown = sorted(one for one in authored if one.production in by_id)
    made = Credit.objects.select_related("role").in_bulk({one.credit for one in shown})
    done += [(one.production, made[one.credit]) for one in shown if one.credit in made]
    for production, credit in done:
        words = _part_in_words(credit)
        if words and words not in by_id[production].parts:
            by_id[production].parts.append(words)


def _part_in_words(credit: Credit) -> str:
    words = credit.character or credit.instrument or str(credit.role or "") or wording_of(credit)
    return f"{words} ({describe_show(credit.show)})".strip() if credit.show else words


def _part(character: str, years: list[int]) -> tuple[Any, ...]:
    """The fields of a CharacterPlayed: plain tuples come out of the cache much faster."""
    known = [year for year in years if year != UNDATED]
    return character, len(years), min(known, default=None), max(known, default=None)


def _appearances(agent: Agent) -> Any:
    credits = Credit.objects.filter(agent=agent, production__isnull=False)
    return credits.exclude(change=Credit.Change.ABSENT).order_by()


def _collaborators(visibility: Visibility, agent: Agent, productions: list[str]) -> dict[str, int]:
    patrons = Term.objects.relators().filter(code__in=PATRON_ROLES)
    credits = Credit.objects.filter(production__in=listed(productions)).exclude(agent=agent)
    credits = credits.exclude(role__in=patrons).exclude(change=Credit.Change.ABSENT)
    times = Count("production", distinct=True)
    shared = credits.values_list("agent").annotate(times=times).filter(times__gt=1)
    counts = dict(shared.order_by("-times", "agent_id"))
    # Looked up once they are counted, they are a few of all those in the casts.
    seen = set(visibility.all(Agent).filter(pk__in=listed(counts)).values_list("pk", flat=True))
    return dict([pair for pair in counts.items() if pair[0] in seen][:MOST_COLLABORATORS])


def agent_page(context: PageContext, agent: Agent) -> HttpResponse:
    visibility = context.visibility
    authored = context.cache.get_or_set(
        "authored", agent.pk, compute=lambda: author_credits_of(visibility, agent)
    )
    productions = productions_with(visibility, agent, authored)
    production_list = list_productions(context, agent, productions)
    add_parts(production_list, agent, authored)
    summarise = partial(summarise_credits, visibility, agent, production_list.order, authored)
    summary = context.cache.get_or_set("credits", agent.pk, compute=summarise)
    parts = context.paginate(summary.parts, PARTS_PER_PAGE, key="parts")
    parts.object_list = [CharacterPlayed(*part) for part in parts]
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
        counted_over=summary.is_partial and LATEST_PRODUCTIONS,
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
    credits = context.visibility.filter_and_join(Credit.objects.filter(pk__in=list(page)), *OWNERS)
    page.object_list = [
        (next(filter(None, (getattr(credit, name) for name in OWNERS))), wording_of(credit))
        for credit in credits.select_related("role").order_by("pk")
    ]
    return page
