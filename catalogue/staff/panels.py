"""What the cast grid and the shows panel have in common."""

from django import forms
from django.urls import reverse

from records.identity import ID_PATTERN
from records.models import Record
from records.permissions import AnyUser, Right, can


def may_edit(user: AnyUser, owner: Record) -> bool:
    return can(user, Right.EDIT) and (not owner.is_published or can(user, Right.PUBLISH))


def lock(owner: Record) -> None:
    """Make other writers to this record's credits or shows wait until the transaction ends."""
    list(type(owner).objects.select_for_update().filter(pk=owner.pk).values_list("pk"))


def id_field(*, required: bool = False) -> forms.RegexField:
    return forms.RegexField(rf"^{ID_PATTERN}\Z", required=required)


def source_url(programme_id: str, page_id: str | None, production_id: str | None) -> str:
    """Where a click on a fact's source leads: the desk, open at that page."""
    wanted = {"page": page_id, "production": production_id}
    query = {name: value for name, value in wanted.items() if value}
    return reverse("desk:desk", args=[programme_id], query=query)
