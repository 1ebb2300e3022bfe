"""Keep what is costly to count until the catalogue next changes."""

from collections.abc import Callable
from hashlib import sha256
from typing import Any, TypeVar

from django.core.cache import cache

from catalogue.visibility import Visibility
from records.models import ChangeSet

T = TypeVar("T")

LIFETIME = 10 * 60
# On PostgreSQL a long write can commit after later ones, so the newest id alone would miss it.
WATCHED_CHANGE_SETS = 500


class Memory:
    """One request's way to the cache. Staff and strangers never share an entry.

    What is kept must not depend on the reader's language.
    """

    def __init__(self, sight: Visibility) -> None:
        latest = ChangeSet.objects.order_by("-pk").values_list("pk", flat=True)
        self._state = (sight.public, list(latest[:WATCHED_CHANGE_SETS]))

    def recall(self, *key: Any, work_out: Callable[[], T]) -> T:
        digest = sha256(repr((self._state, key)).encode()).hexdigest()
        return cache.get_or_set(f"public:{digest}", work_out, LIFETIME)  # type: ignore[return-value]
