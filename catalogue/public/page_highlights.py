"""Light up a credit, or the words of a search, on a page's scan and in its transcription."""

from typing import NamedTuple

from catalogue.models import Credit
from catalogue.page_marks import find_credits, word_boxes
from catalogue.public.context import PageContext
from catalogue.public.search_results import marked, places_found
from catalogue.search.query import parse_query
from programmes.layout.word_boxes import Place
from programmes.layout.words import Box
from programmes.models import Page
from programmes.scans.pictures import has_own_scan
from records.identity import is_id
from records.relations import owner_field
from vocab.pickers import tidy_query

# A line of the billing has one footnote mark, however many names it holds.
SAME_LINE = ("printed_role", "character", "group")


class Highlights(NamedTuple):
    text: str
    """The transcription as HTML, with its marks."""
    rectangles: list[dict[str, str]]
    """SVG attributes, in percentages of the picture as it is shown."""
    size: tuple[int, int]
    """The picture's proportions, so that the browser can scroll to a mark before it has loaded."""


def highlights_on(context: PageContext, page: Page) -> Highlights | None:
    """What the address asks for with `credit` or `q`. Only for a readable page."""
    credit_id, words = context.query_param("credit"), tidy_query(context.query_param("q"))
    if not (is_id(credit_id) or words):
        return None
    boxes = word_boxes(page)
    if words:
        query = parse_query(words, public=context.visibility.public, apart=True)
        places = list(places_found(boxes.text, query))
    else:
        places = _places_of_line(context, page, credit_id, boxes.text)
    rotation = page.rotation if has_own_scan(page) else 0
    turned = (box.turned(rotation) for place in places for box in boxes.boxes(*place))
    width, height = page.width or 2, page.height or 3
    size = (height, width) if rotation % 180 else (width, height)
    text = marked(boxes.text, places)
    return Highlights(text, list(map(_rectangle, turned)), size) if places else None


def _rectangle(box: Box) -> dict[str, str]:
    sides = {"x": box.left, "y": box.top, "width": box.width, "height": box.height}
    return {name: f"{side:.2%}" for name, side in sides.items()}


def _places_of_line(context: PageContext, page: Page, credit_id: str, text: str) -> list[Place]:
    visibility = context.visibility
    cited = visibility.filter_and_join(Credit.objects.filter(source_page=page))
    if not (credit := cited.filter(pk=credit_id).first()):
        return []
    owner = owner_field(credit).name
    if not visibility.shown(getattr(credit, owner)):
        return []
    alike = {name: getattr(credit, name) for name in (owner, "role_id", *SAME_LINE)}
    return find_credits(cited.filter(**alike), text)
