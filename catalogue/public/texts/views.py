"""The reading view. Like a record's own page, it is public once the text is published."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from catalogue.casting import cast_among
from catalogue.models import Production, Show, Text
from catalogue.public.addresses import at_address
from catalogue.public.texts.outline import TableOfContents, chart_of
from catalogue.public.texts.rendering import TextRenderer, direction_of
from catalogue.public.texts.speakers import Speakers
from catalogue.show_labels import describe_show
from catalogue.staged_texts import by_character, productions_of, texts_of
from catalogue.tei.files import document_of, licences_of
from catalogue.tei.parsing import XML_LANG
from catalogue.visibility import Visibility
from records.errors import Refusal
from records.identity import is_id
from records.uris import admin_path


@at_address("texts")
def read(request: HttpRequest, text: Text) -> HttpResponse:
    visibility = Visibility.of(request)
    characters = list(text.characters.all())
    productions = list(productions_of(text, visibility))
    production, show = _staging(request, productions)
    credits = list(production.credits.select_related("agent")) if production else []
    cast = by_character(cast_among(visibility.credits(credits), show), characters)
    authors = text.credits.select_related("agent", "role")
    context = {
        "title": text.title,
        "text": text,
        "edit_url": admin_path(text),
        "credits": visibility.credits(authors),
        "characters": [(character, cast.get(character.pk, ())) for character in characters],
        "productions": productions,
        "production": production,
        "show": describe_show(show) if show else "",
    }
    return render(request, "texts/read.html", context | _from_file(text, characters, cast))


@at_address("productions")
def read_production(request: HttpRequest, production: Production) -> HttpResponse:
    """Lead from a production to its text, or offer a choice."""
    texts = list(texts_of(production, Visibility.of(request)))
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
    wanted, show_id = request.GET.get("production"), request.GET.get("show")
    if show_id and not is_id(show_id):
        raise Http404
    show = get_object_or_404(Show, pk=show_id) if show_id else None
    wanted = show.production_id if show else wanted
    production = next((one for one in productions if one.pk == wanted), None)
    if wanted and production is None:
        raise Http404
    return production, show


def _from_file(text: Text, characters: list[Any], cast: dict[str, Any]) -> dict[str, Any]:
    """`cast` holds a production's credits by the id of their character, or nothing."""
    try:
        document = document_of(text)
    except Refusal as refusal:
        return {"problem": str(refusal)}
    if document is None:
        return {}
    element = document.text
    outline, speakers = TableOfContents(element), Speakers(document, characters)
    actors = {pk: [credit.agent.name for credit in credits] for pk, credits in cast.items()}
    play = {
        "html": TextRenderer(element, outline, speakers, actors).render(),
        "language": element.get(XML_LANG) or document.root.get(XML_LANG) or "",
        "direction": direction_of(element),
        "contents": outline.contents,
        "chart": chart_of(element, outline, speakers),
    }
    return {"play": play, "licences": licences_of(document)}
