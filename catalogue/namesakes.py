"""What tells namesakes apart: one credit of each."""

from collections.abc import Iterable

from django.db.models import OuterRef, Subquery
from django.db.models.functions import Coalesce

from catalogue.models import Agent, Credit
from records.models import Record
from records.relations import owner_fields
from vocab.models import label_among


def known_for(agents: Iterable[Agent]) -> dict[str, str]:
    """A line such as "director, The Storm (1988)" for each agent who has a credit, by id."""
    # Any credit will do: finding the latest would mean reading all of a prolific person's.
    any_credit = Credit.objects.filter(agent=OuterRef("pk")).order_by().values("pk")[:1]
    chosen = Agent.objects.filter(pk__in=[agent.pk for agent in agents])
    credits = Credit.objects.filter(pk__in=chosen.values(credit=Subquery(any_credit))).order_by()
    owners = [key for key in owner_fields(Credit) if issubclass(key.related_model, Record)]
    rows = credits.values_list(
        "agent_id",
        "role__label_en",
        "role__label_fr",
        "printed_role",
        Coalesce(*(f"{key.name}__{key.related_model.label_field}" for key in owners)),
        Coalesce(*(f"{key.name}__earliest" for key in owners)),
    )
    lines = {}
    for agent_id, role_en, role_fr, wording, title, day in rows:
        owner = f"{title} ({day.year})" if day else title
        lines[agent_id] = ", ".join(filter(None, (label_among(role_en, role_fr) or wording, owner)))
    return lines
