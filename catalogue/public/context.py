"""One reader's request for one page."""

from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

from catalogue.public.cache import Memory
from catalogue.visibility import Visibility


class Visit:
    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self.sight = Visibility.of(request)

    @cached_property
    def memory(self) -> Memory:
        return Memory(self.sight)

    def asked(self, name: str) -> str:
        return self.request.GET.get(name, "")

    def page(self, rows: Any, size: int, *, key: str = "page", count: int | None = None) -> Page:
        """The page of a list that the query string asks for under `key`, or the nearest one."""
        paginator = Paginator(rows, size)
        if count is not None:
            paginator.count = count
        if not paginator.count:
            # Django would still prepare the query for an empty page, which is most of its cost.
            paginator.object_list = []
        return paginator.get_page(self.asked(key))
