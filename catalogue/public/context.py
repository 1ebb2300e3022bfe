"""What every public view needs: the request, its visibility, the cache and pagination."""

from collections.abc import Callable
from functools import cached_property
from hashlib import sha256
from typing import Any, TypeVar

from django.core.cache import cache
from django.core.paginator import Page, Paginator
from django.http import HttpRequest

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


class PageContext:
    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self.visibility = Visibility.of(request)

    @cached_property
    def cache(self) -> QueryCache:
        return QueryCache(self.visibility)

    def query_param(self, name: str) -> str:
        return self.request.GET.get(name, "")

    def paginate(
        self, rows: Any, size: int, *, key: str = "page", count: int | None = None
    ) -> Page:
        """The page of a list that the query string asks for under `key`, or the nearest one."""
        paginator = Paginator(rows, size)
        if count is not None:
            paginator.count = count
        if not paginator.count:
            # Django would still prepare the query for an empty page, which is most of its cost.
            paginator.object_list = []
        return paginator.get_page(self.query_param(key))
