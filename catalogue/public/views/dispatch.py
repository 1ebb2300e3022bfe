"""The page that a browser gets at a record's address."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse

from catalogue import models
from catalogue.public.context import PageContext
from catalogue.public.views import (
    agents,
    concepts,
    documents,
    festivals,
    places,
    productions,
    programmes,
    works,
)
from programmes.models import Page, Passage, Programme
from records.models import Tracked
from vocab.models import Term

PAGES: dict[type[Tracked], Callable[[PageContext, Any], HttpResponse]] = {
    models.Production: productions.production_page,
    models.Show: productions.show_page,
    models.ShowSet: productions.set_page,
    models.Agent: agents.agent_page,
    models.Work: works.work_page,
    models.Text: works.text_page,
    models.Character: works.character_page,
    models.Place: places.place_page,
    models.Festival: festivals.festival_page,
    models.Document: documents.document_page,
    Programme: programmes.programme_page,
    Page: programmes.page_page,
    Passage: programmes.passage_page,
    Term: concepts.concept_page,
}


def record_page(request: HttpRequest, row: Tracked) -> HttpResponse:
    """The caller has checked that this user may see the row, as `look_up` does."""
    return PAGES[type(row)](PageContext(request), row)
