"""What every public view needs: the request, its visibility, the cache and pagination."""

from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

from catalogue.public.cache import QueryCache
from catalogue.visibility import Visibility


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
