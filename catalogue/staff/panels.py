"""What the cast grid, the shows panel and the desk have in common."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.urls import reverse

from records.fields import NAME_LENGTH, WORDING_LENGTH
from records.identity import ID_PATTERN
from records.models import Record
from records.parsing.errors import NotUnderstood
from records.permissions import AnyUser, Right, can


def may_edit(user: AnyUser, owner: Record) -> bool:
    return can(user, Right.EDIT) and (not owner.is_published or can(user, Right.PUBLISH))


def lock(owner: Record) -> None:
    """Make other writers to this record's credits or shows wait until the transaction ends."""
    list(type(owner).objects.select_for_update().filter(pk=owner.pk).values_list("pk"))


def id_field(*, required: bool = False) -> forms.RegexField:
    return forms.RegexField(rf"^{ID_PATTERN}\Z", required=required)


def text_field(label: Any, length: int = NAME_LENGTH, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=length, **{"required": False, **options})


def printed_field(label: Any, *, required: bool = False) -> forms.CharField:
    """For words as they are printed, which keep their spaces."""
    return forms.CharField(label=label, max_length=WORDING_LENGTH, strip=False, required=required)


def parsed(text: str, parse: Callable[..., Any], **context: Any) -> Any:
    """For a form's `clean_` method: what a parser makes of a text, or None if that is empty."""
    try:
        return parse(text, **context) if text.strip() else None
    except NotUnderstood as error:
        raise forms.ValidationError(str(error)) from error


def desk_url(
    programme_id: str, page_id: str | None = None, production_id: str | None = None
) -> str:
    """The desk, open at that page. A click on a fact's source leads there."""
    wanted = {"page": page_id, "production": production_id}
    query = {name: value for name, value in wanted.items() if value}
    return reverse("desk:desk", args=[programme_id], query=query)
