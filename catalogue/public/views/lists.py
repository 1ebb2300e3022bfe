"""The home page, and the lists in which a user browses each kind of record."""

from collections import Counter
from collections.abc import Callable
from functools import wraps
from string import ascii_lowercase
from typing import Any

from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.text import capfirst
from django.views.decorators.http import require_safe

from catalogue.models import Agent, Document, Festival, Place, Production, Text, Work
from catalogue.public.addresses import add_cache_headers
from catalogue.public.context import PageContext
from catalogue.public.links import dates_of, life_of
from catalogue.public.production_lists import with_list_columns, with_venues_and_directors
from catalogue.visibility import PUBLIC, Visibility
from programmes.models import Programme
from records.models import Record

KINDS: dict[str, type[Record]] = {
    model.collection: model
    for model in (Festival, Production, Agent, Place, Work, Text, Programme, Document)
}
ROWS_PER_PAGE = 60
LATEST = 6
NEWEST_FIRST = (F("earliest").desc(nulls_last=True), "folded", "pk")


def public_view(view: Callable[..., HttpResponse]) -> Callable[..., Any]:
    """Give a view its PageContext, and let no cache keep a draft or a withdrawn record."""

    @require_safe
    @wraps(view)
    def answer(request: HttpRequest, **route: Any) -> HttpResponse:
        context = PageContext(request)
        return add_cache_headers(view(context, **route), context.visibility)

    return answer


@public_view
def home(context: PageContext) -> HttpResponse:
    visibility = context.visibility
    counts = {name: _count(context, model, visibility.all(model)) for name, model in KINDS.items()}
    festivals = list(visibility.all(Festival).order_by(*NEWEST_FIRST)[:LATEST])
    productions = with_list_columns(visibility.all(Production)).order_by("-pk")
    template_context = {
        "kinds": [
            (model._meta.verbose_name_plural, list_address(model), counts[name])
            for name, model in KINDS.items()
            if counts[name]
        ],
        "is_empty": not any(PUBLIC.all(model).exists() for model in KINDS.values()),
        "festivals": _with_sizes(context, festivals),
        "listed_productions": with_venues_and_directors(visibility, list(productions[:LATEST])),
    }
    return render(context.request, "public/home.html", template_context)


@public_view
def browse(context: PageContext, collection: str) -> HttpResponse:
    model, visibility = KINDS[collection], context.visibility
    asked = context.query_param("letter")
    letter = asked if asked in tuple(ascii_lowercase) else ""
    by_date = model in (Festival, Production) and not letter
    rows = visibility.all(model).order_by(*(NEWEST_FIRST if by_date else ("folded", "pk")))
    if letter:
        # The lower bound lets the database begin at the right place in its index.
        rows = rows.filter(folded__gte=letter, folded__startswith=letter)
    ids = rows.values_list("pk", flat=True)
    page = context.paginate(ids, ROWS_PER_PAGE, count=_count(context, model, rows, letter))
    # Only now are whole rows read: sorting or skipping them takes several times as long.
    rows = rows.filter(pk__in=list(page))
    if model is Production:
        rows = with_list_columns(rows)
    elif model is Place:
        rows = rows.select_related("parent")
    page.object_list = list(rows)
    template_context: dict[str, Any] = {
        "title": capfirst(model._meta.verbose_name_plural),
        "collection": collection,
        "page": page,
        "letter": letter,
        "letters": ascii_lowercase if letter or page.has_other_pages() else "",
    }
    if model is Production:
        template_context["listed_productions"] = with_venues_and_directors(visibility, list(page))
    elif model is Festival:
        template_context["festivals"] = _with_sizes(context, list(page))
    else:
        template_context["rows"] = [(row, _detail(visibility, row)) for row in page]
    return render(context.request, "public/list.html", template_context)


def list_address(model: type[Record]) -> str:
    return reverse("public:list", args=[model.collection])


def _count(context: PageContext, model: type[Record], rows: Any, letter: str = "") -> int:
    return context.cache.get_or_set("count", model.collection, letter, compute=rows.count)


def _with_sizes(context: PageContext, festivals: list[Festival]) -> list[tuple[Festival, int]]:
    ids = [festival.pk for festival in festivals]
    sizes = context.cache.get_or_set("sizes", ids, compute=lambda: _sizes(context.visibility, ids))
    return [(festival, sizes[festival.pk]) for festival in festivals]


def _sizes(visibility: Visibility, festivals: list[str]) -> Counter[str]:
    """Count what `presented_in` finds, for many festivals in one query."""
    first, *others = (
        visibility.all(Production).filter(**{f"{path}__in": festivals}).values_list(path, "pk")
        for own in ("festival", "presentations__festival")
        for path in (own, f"parent__{own}")
    )
    return Counter(festival for festival, _production in first.union(*others))


def _detail(visibility: Visibility, row: Any) -> Any:
    """What tells a record from its namesakes."""
    if isinstance(row, Agent):
        return life_of(row)
    return (visibility.shown(row.parent) or "") if isinstance(row, Place) else dates_of(row)
