"""The reading view. Like a record's own page, it is public once the text is published."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.views.decorators.http import require_safe

from catalogue.models import Production, Show, Text
from catalogue.public.texts.html.play import lay_out
from catalogue.show_labels import describe_show
from catalogue.staged_texts import by_character, cast_among, productions_of, texts_of
from catalogue.tei.files import document_of
from catalogue.tei.licences import licences_of
from records.errors import Refusal
from records.identity import is_id
from records.permissions import Right, can
from records.uris import Gone, Moved, admin_path, look_up

View = Callable[..., HttpResponseBase]


def at_address(collection: str) -> Callable[[View], View]:
    """Give a view the row that its `pk` names, if this user may see it, following merges."""

    def decorate(view: View) -> View:
        @require_safe
        @wraps(view)
        def resolved(request: HttpRequest, pk: str) -> HttpResponseBase:
            try:
                row = look_up(collection, pk, user=request.user)
            except Moved as moved:
                return redirect(request.get_full_path().replace(pk, moved.record.pk, 1))
            except Gone:
                return render(request, "410.html", status=410)
            response = view(request, row)
            if not is_stranger(request):
                add_never_cache_headers(response)
            return response

        return resolved

    return decorate


def is_stranger(request: HttpRequest) -> bool:
    return not can(request.user, Right.READ)


@at_address("texts")
def read(request: HttpRequest, text: Text) -> HttpResponse:
    public = is_stranger(request)
    characters = list(text.characters.all())
    productions = list(productions_of(text, public=public))
    production, show = _staging(request, productions)
    credits = list(production.credits.select_related("agent")) if production else []
    cast = by_character(cast_among(credits, show, public=public), characters)
    authors = text.credits.select_related("agent", "role")
    context = {
        "title": text.title,
        "text": text,
        "edit_url": admin_path(text),
        "credits": cast_among(authors, None, public=public),
        "characters": [(character, cast.get(character.pk, ())) for character in characters],
        "productions": productions,
        "production": production,
        "night": describe_show(show) if show else "",
    }
    return render(request, "texts/read.html", context | _from_file(text, characters, cast))


@at_address("productions")
def read_production(request: HttpRequest, production: Production) -> HttpResponse:
    """Lead from a production to its text, or offer a choice."""
    texts = list(texts_of(production, public=is_stranger(request)))
    readable = [text for text in texts if text.file] or texts
    query = {"production": production.pk}
    links = [(text, reverse("texts:read", args=[text.pk], query=query)) for text in readable]
    if len(links) == 1:
        return redirect(links[0][1])
    context = {"title": production.title, "links": links, "edit_url": admin_path(production)}
    return render(request, "texts/choose.html", context)


def _staging(
    request: HttpRequest, productions: list[Production]
) -> tuple[Production | None, Show | None]:
    wanted, night = request.GET.get("production"), request.GET.get("show")
    if night and not is_id(night):
        raise Http404
    show = get_object_or_404(Show, pk=night) if night else None
    wanted = show.production_id if show else wanted
    production = next((one for one in productions if one.pk == wanted), None)
    if wanted and production is None:
        raise Http404
    return production, show


def _from_file(text: Text, characters: list[Any], cast: dict[str, Any]) -> dict[str, Any]:
    try:
        document = document_of(text)
    except Refusal as refusal:
        return {"problem": str(refusal)}
    if document is None:
        return {}
    return {"play": lay_out(document, characters, cast), "licences": licences_of(document)}
