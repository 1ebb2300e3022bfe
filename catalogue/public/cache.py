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


class QueryCache:
    """Cached results of queries. Staff and the public never share an entry.

    What is kept must not depend on the user's language.
    """

    def __init__(self, visibility: Visibility) -> None:
        latest = ChangeSet.objects.order_by("-pk").values_list("pk", flat=True)
        self._state = (visibility.public, list(latest[:WATCHED_CHANGE_SETS]))

    def get_or_set(self, *key: Any, compute: Callable[[], T]) -> T:
        digest = sha256(repr((self._state, key)).encode()).hexdigest()
        return cache.get_or_set(f"public:{digest}", compute, LIFETIME)  # type: ignore[return-value]
