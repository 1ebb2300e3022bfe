"""How much one programme may hold. docs/archivist/pages.md states the same figures."""

from django.utils.translation import gettext as _

from records.errors import MEGABYTE, Refusal

MAX_FILE_BYTES = 500 * MEGABYTE
MAX_MANIFEST_BYTES = 20 * MEGABYTE
MAX_LAYOUT_BYTES = 100 * MEGABYTE
MAX_PAGES = 2000
MAX_PIXELS = 200_000_000
LONGEST_TRANSCRIPTION = 200_000


class UnreadableScan(Refusal):
    """A file gives no pages. The message does not name it: the caller does."""


def check_page_count(count: int) -> None:
    if count > MAX_PAGES:
        message = _("A programme holds at most %(limit)s pages. Split this one into volumes.")
        raise UnreadableScan(message % {"limit": MAX_PAGES})


def too_many_pixels() -> UnreadableScan:
    message = _("This image has more than %(limit)s million pixels. Save a smaller copy.")
    return UnreadableScan(message % {"limit": MAX_PIXELS // 1_000_000})
