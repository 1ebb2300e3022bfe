"""What higher packages offer to lower ones. Each fills these lists in its `registration.py`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.http import HttpRequest, HttpResponseBase
from django.utils.functional import Promise

from records.permissions import Right, can

if TYPE_CHECKING:
    from records.writing import Written


@dataclass(frozen=True)
class Link:
    """A way to a task, offered to those who hold its right. Lower `order` comes first."""

    label: str | Promise
    url: str | Promise
    right: Right = Right.READ
    description: str | Promise = ""
    order: int = 50


@dataclass(frozen=True)
class Export:
    label: str | Promise
    # Given the request and any query set of productions. Leaves out what the user may not see.
    respond: Callable[[HttpRequest, Any], HttpResponseBase]


@dataclass(frozen=True)
class Resumable:
    """How a job goes on after its process has died.

    Its function takes a list, stores each item's work before the next, and reports
    `progress(index, len(list))` as it begins each. It is called again with the rest of the list.
    """

    # The name of the argument that holds the list.
    items: str
    # Names an item to the user.
    describe: Callable[[Any], object]
    queue: str = "default"


# By the job's function.
resumable_jobs: dict[Callable[..., Any], Resumable] = {}

# The ways to download a list of productions, by the name of the format.
production_exports: dict[str, Export] = {}

# Called inside the transaction, after each change set.
after_write: list[Callable[["Written"], None]] = []

# Called inside the transaction of a restore, to rebuild the tables that a backup leaves out:
# those of models with `is_derived = True`.
after_restore: list[Callable[[], object]] = []

# The paths of public pages that no row stands behind, for the sitemap.
fixed_pages: list[str] = []

# The tasks of the home page.
home_tasks: list[Link] = []

# Given a record, the links for its admin page. They must cost no query.
record_links: list[Callable[[Any], Iterable[Link]]] = []

# Given a model, the links above its admin list.
list_links: list[Callable[[Any], Iterable[Link]]] = []

# Admin actions, by model.
list_actions: dict[Any, list[Callable[..., Any]]] = {}


def offered(links: Iterable[Link], request: HttpRequest) -> list[Link]:
    return sorted((link for link in links if can(request.user, link.right)), key=lambda x: x.order)
