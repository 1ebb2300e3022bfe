"""The home page, and the lists in which a reader browses each kind of record."""

from collections import Counter
from collections.abc import Callable
from functools import wraps
from string import ascii_lowercase
from typing import Any

from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers, patch_cache_control
from django.utils.text import capfirst
from django.views.decorators.http import require_safe

from catalogue.models import Agent, Document, Festival, Place, Production, Text, Work
from catalogue.public.context import Visit
from catalogue.public.links import dates_of, life_of
from catalogue.public.production_lists import entries, listable
from catalogue.visibility import PUBLIC, Visibility
from programmes.models import Programme
from records.models import Record

KINDS: dict[str, type[Record]] = {
    model.collection: model
    for model in (Festival, Production, Agent, Place, Work, Text, Programme, Document)
}
ROWS_A_PAGE = 60
LATEST = 6
NEWEST_FIRST = (F("earliest").desc(nulls_last=True), "folded", "pk")


def public_view(view: Callable[..., HttpResponse]) -> Callable[..., Any]:
    """Give a view its Visit, and let no cache keep a draft or a withdrawn record."""

    @require_safe
    @wraps(view)
    def answer(request: HttpRequest, **route: Any) -> HttpResponse:
        visit = Visit(request)
        response = view(visit, **route)
        if visit.sight.public:
            patch_cache_control(response, no_cache=True)
        else:
            add_never_cache_headers(response)
        return response

    return answer


@public_view
def home(visit: Visit) -> HttpResponse:
    sight = visit.sight
    counts = {name: _count(visit, model, sight.all(model)) for name, model in KINDS.items()}
    festivals = list(sight.all(Festival).order_by(*NEWEST_FIRST)[:LATEST])
    productions = listable(sight.all(Production)).order_by("-pk")
    context = {
        "kinds": [
            (model._meta.verbose_name_plural, list_address(model), counts[name])
            for name, model in KINDS.items()
            if counts[name]
        ],
        "is_empty": not any(PUBLIC.all(model).exists() for model in KINDS.values()),
        "festivals": _with_sizes(visit, festivals),
        "entries": entries(sight, list(productions[:LATEST])),
    }
    return render(visit.request, "public/home.html", context)


@public_view
def browse(visit: Visit, collection: str) -> HttpResponse:
    model, sight = KINDS[collection], visit.sight
    letter = visit.asked("letter") if visit.asked("letter") in tuple(ascii_lowercase) else ""
    by_date = model in (Festival, Production) and not letter
    rows = sight.all(model).order_by(*(NEWEST_FIRST if by_date else ("folded", "pk")))
    if letter:
        # The lower bound lets the database begin at the right place in its index.
        rows = rows.filter(folded__gte=letter, folded__startswith=letter)
    ids = rows.values_list("pk", flat=True)
    page = visit.page(ids, ROWS_A_PAGE, count=_count(visit, model, rows, letter))
    # Only now are whole rows read: sorting or skipping them takes several times as long.
    rows = rows.filter(pk__in=list(page))
    if model is Production:
        rows = listable(rows)
    elif model is Place:
        rows = rows.select_related("parent")
    page.object_list = list(rows)
    context: dict[str, Any] = {
        "title": capfirst(model._meta.verbose_name_plural),
        "collection": collection,
        "page": page,
        "letter": letter,
        "letters": ascii_lowercase if letter or page.has_other_pages() else "",
    }
    if model is Production:
        context["entries"] = entries(sight, list(page))
    elif model is Festival:
        context["festivals"] = _with_sizes(visit, list(page))
    else:
        context["rows"] = [(row, _detail(sight, row)) for row in page]
    return render(visit.request, "public/list.html", context)


def list_address(model: type[Record]) -> str:
    return reverse("public:list", args=[model.collection])


def _count(visit: Visit, model: type[Record], rows: Any, letter: str = "") -> int:
    return visit.memory.recall("count", model.collection, letter, work_out=rows.count)


def _with_sizes(visit: Visit, festivals: list[Festival]) -> list[tuple[Festival, int]]:
    ids = [festival.pk for festival in festivals]
    sizes = visit.memory.recall("sizes", ids, work_out=lambda: _sizes(visit.sight, ids))
    return [(festival, sizes[festival.pk]) for festival in festivals]


def _sizes(sight: Visibility, festivals: list[str]) -> Counter[str]:
    """Count what `presented_in` finds, for many festivals in one query."""
    first, *others = (
        sight.all(Production).filter(**{f"{path}__in": festivals}).values_list(path, "pk")
        for own in ("festival", "presentations__festival")
        for path in (own, f"parent__{own}")
    )
    return Counter(festival for festival, _production in first.union(*others))


def _detail(sight: Visibility, row: Any) -> Any:
    """What tells a record from its namesakes."""
    if isinstance(row, Agent):
        return life_of(row)
    return (sight.shown(row.parent) or "") if isinstance(row, Place) else dates_of(row)
