"""What the grid starts from. It comes with the page, which spares a request."""

from typing import Any

from django.urls import reverse

from catalogue.casting import characters_of, owner_name
from catalogue.models import Agent, Production
from catalogue.staff.grid.serializers import rows_of
from catalogue.staff.panels import may_edit
from records.models import Record
from records.permissions import AnyUser
from records.uris import admin_path
from vocab.models import Term

ACTOR = "act"


def grid_data(owner: Record, user: AnyUser) -> dict[str, Any]:
    characters = []
    if isinstance(owner, Production):
        characters = list(characters_of(owner).values("id", "name", "description", "group"))
    actor = Term.objects.relators().filter(code=ACTOR).first() if characters else None
    return {
        "key": f"{user and user.pk}:{owner.pk}",
        "kind": owner_name(owner),
        "agent_url": admin_path(Agent(pk="ID")),
        "url": reverse("grid:rows", args=[owner_name(owner), owner.pk]),
        "editable": may_edit(user, owner),
        "rows": rows_of(owner),
        "characters": characters,
        "actor": {"role": actor.pk, "role_label": actor.label} if actor else {},
    }
