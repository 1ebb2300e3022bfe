"""Admin lists that stay quick however long the table is."""

from typing import Any

from django.contrib.admin.views.main import ChangeList
from django.core.paginator import Paginator
from django.http import HttpRequest
from django.utils.functional import cached_property

# How many rows past the page that is shown are counted.
LOOKAHEAD = 1000


class BoundedPaginator(Paginator):
    """Counts only a little way beyond the page asked for. `is_partial` says if more follow."""

    def __init__(self, rows: Any, per_page: int, *, near: Any = 1) -> None:
        super().__init__(rows, per_page)
        page = int(near) if str(near).isdecimal() and len(str(near)) < 8 else 1
        self.bound = (max(page, 1) - 1) * per_page + LOOKAHEAD

    @cached_property
    def _counted(self) -> int:
        rows: Any = self.object_list
        return rows.order_by().values("pk")[: self.bound + 1].count()

    @cached_property
    def count(self) -> int:
        return min(self._counted, self.bound)

    @property
    def is_partial(self) -> bool:
        return self._counted > self.bound


class TrackedChangeList(ChangeList):
    def get_results(self, request: HttpRequest) -> None:
        super().get_results(request)
        self.page = self.paginator.get_page(self.page_num)
        self.is_narrowed = bool(self.query or self.get_filters_params())
