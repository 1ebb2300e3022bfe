"""Put a programme's pages in order: move, number, turn and delete them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.utils.translation import gettext as _

from programmes.models import Page, Programme
from records.errors import Conflict
from records.models import Origin
from records.permissions import AnyUser
from records.writing import writing


def move_page(page: Page, *, to: int, user: AnyUser) -> None:
    """Put a page at a place counted from 1. The others close up around it."""
    with _pages(page.programme_id, user=user, reason=_("Page moved")) as pages:
        pages.insert(max(to, 1) - 1, pages.pop(_index(pages, page)))


def turn_page(page: Page, *, rotation: int, user: AnyUser) -> None:
    """Show a page turned clockwise by a multiple of 90 degrees. Its original is not touched."""
    with _pages(page.programme_id, user=user, reason=_("Page rotated")) as pages:
        pages[_index(pages, page)].rotation = rotation // 90 % 4 * 90


def number_pages(programme: Programme, *, numbers: Mapping[str, str], user: AnyUser) -> None:
    """Give pages, by id, their numbers as printed."""
    with _pages(programme.pk, user=user, reason=_("Pages numbered")) as pages:
        for page in pages:
            page.number = numbers.get(page.pk, page.number)


def delete_page(page: Page, *, user: AnyUser) -> None:
    """Raises InUse while a fact or a passage cites the page."""
    with _pages(page.programme_id, user=user, reason=_("Page deleted")) as pages:
        del pages[_index(pages, page)]


@contextmanager
def _pages(programme_id: str, *, user: AnyUser, reason: str) -> Iterator[list[Page]]:
    """The stored pages, locked. The list as it is left is what is stored."""
    with writing(user=user, origin=Origin.DESK, reason=reason) as writer:
        before = list(Page.objects.select_for_update().filter(programme=programme_id))
        yield (after := before.copy())
        for position, page in enumerate(after, start=1):
            page.position = position
        writer.delete(*set(before) - set(after))
        writer.save(*after)


def _index(pages: list[Page], page: Page) -> int:
    if page not in pages:
        raise Conflict(page, None)
    return pages.index(page)
