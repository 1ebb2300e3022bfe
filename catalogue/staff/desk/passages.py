"""Make a passage of some words of a page."""

from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import Subject
from programmes.models import Page, Passage, Programme
from programmes.transcribing import plain_text
from records.models import ChangeSet, Origin, Record
from records.permissions import AnyUser
from records.writing import writing


def make_passage(
    page: Page, *, text: str, about: list[Record], user: AnyUser, **values: Any
) -> ChangeSet | None:
    """Return None, and store nothing, if the page has given this very passage already."""
    text = plain_text(text).strip()
    with writing(user=user, origin=Origin.DESK, reason=_("Passage made")) as writer:
        programme = Programme.objects.select_for_update().get(pk=page.programme_id)
        if programme.passages.filter(first_page=page, text=text).exists():
            return None
        last = programme.passages.last()
        passage = Passage(
            programme=programme,
            position=last.position + 1 if last else 0,
            text=text,
            first_page=page,
            last_page=page,
            **values,
        )
        links = ({str(record._meta.model_name): record} for record in about)
        writer.save(passage, *(Subject(passage=passage, **link) for link in links))
    return writer.change_set
