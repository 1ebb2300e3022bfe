"""Festivals, productions and shows."""

from catalogue.models import (
    Citation,
    Festival,
    Place,
    Presentation,
    Production,
    Show,
    ShowSet,
    Text,
    TextUsed,
    Venue,
    Work,
)
from exchange.jsonld.read.concepts import (
    assignments,
    content_of,
    said,
    statements,
    take_assignment,
    take_choice,
    take_concepts,
)
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.cast_changes import read_cast_changes
from exchange.jsonld.read.shapes.credits import activities_of, read_credits
from exchange.jsonld.read.shapes.descriptions import describe, read_genres, read_languages
from exchange.jsonld.read.shapes.documents import read_related_documents
from exchange.jsonld.read.shapes.fields import source_of, stated
from exchange.jsonld.read.shapes.sets import read_duration_and_prices, read_minutes, refer_to_set
from exchange.jsonld.read.shapes.times import read_moment, read_run
from programmes.models import Programme

# The later cookbook writes `part` where it means `part_of`.
WHOLES = ("part_of", "part")


def festival(reader: Reader, draft: Draft, node: Node) -> None:
    draft.fill(kind=take_choice(node, Festival, "kind"))
    _read_run(reader, draft, node)
    for each in node.left("used_specific_object"):
        if programme := reader.refer(each, Programme):
            is_general = programme.values.get("kind") in ("general", "season")
            if is_general and "programme" not in draft.values:
                draft.fill(programme=programme)
            else:
                reader.add(draft, Citation, each, source=programme)
    for each in node.left("part"):
        if part := reader.refer(each, Production):
            reader.give(part, each, festival=draft)


def production(reader: Reader, draft: Draft, node: Node) -> None:
    activities = _read_run(reader, draft, node)
    read_genres(reader, draft, node)
    _read_wholes(reader, draft, node)
    _read_things_used(reader, draft, node, activities)
    read_related_documents(reader, draft, node)
    if "dimension" in node or any("duration" in span for span in node.all("timespan")):
        read_duration_and_prices(reader, reader.add(draft, ShowSet, node), node)


def show(reader: Reader, draft: Draft, node: Node) -> None:
    take_concepts(node, "show", "performance")
    draft.fill(cancelled=take_concepts(node, "cancelled-show") or None, **stated(node, Show))
    if owner := reader.first(
        [each for each in node.all(*WHOLES) if each.id or each.label], Production
    ):
        draft.values["production"] = owner
    for each in node.all("member_of")[:1]:
        draft.fill(set=refer_to_set(reader, each))
    if show_set := draft.values.get("set"):
        draft.fill(production=show_set.values.get("production"))
        show_set.fill(production=draft.values.get("production"))
    for span in node.all("timespan")[:1]:
        draft.fill(printed_duration=said(span, "printed-duration"), **read_moment(reader, span))
        draft.fill(duration_minutes=read_minutes(span))
    if "production" in draft.values:
        _read_place(reader, draft, node)
        read_cast_changes(reader, draft, node)
    for sentence in statements(node, "description", "referred_to_by"):
        # Our own sentences only put the cast changes into words.
        if reader.exact or "note" not in draft.values:
            words = content_of(sentence)
            draft.fill(note="" if reader.exact else words)
    draft.fill(**source_of(reader, node))
    read_related_documents(reader, draft, node)


def _read_run(reader: Reader, draft: Draft, node: Node) -> list[Node]:
    read_credits(reader, draft, node)
    describe(reader, draft, node)
    activities = activities_of(node)
    for span in [span for each in activities for span in each.all("timespan")][:1]:
        draft.fill(**read_run(reader, span))
    read_languages(reader, draft, [n for each in activities for n in each.all("language")])
    _read_venues(reader, draft, node, [n for each in activities for n in each.all("took_place_at")])
    return activities


def _read_venues(reader: Reader, draft: Draft, node: Node, plain: list[Node]) -> None:
    venues = [
        (take_assignment(each), reader.first(each.all("assigned"), Place))
        for each in assignments(node, slug="venue")
    ]
    known = {place for _node, place in venues}
    for each in plain:
        if place := reader.refer(each, Place):
            if place.defined:
                reader.give(place, each, type=reader.term(each.all("classified_as"), "place_type"))
            if place not in known:
                known.add(place)
                venues.append((each, place))
    for position, (each, place) in enumerate(venues):
        values = stated(each, Venue) | source_of(reader, each)
        reader.add(draft, Venue, each, place=place, position=position, **values)


def _read_wholes(reader: Reader, draft: Draft, node: Node) -> None:
    known = set()
    for slug, model in (
        ("bill", Production),
        ("main-festival", Festival),
        ("other-festival", Festival),
    ):
        for each in assignments(node, slug=slug):
            if whole := reader.first(each.all("assigned"), model):
                known.add(whole)
                _add_whole(reader, draft, take_assignment(each), whole, slug == "other-festival")
    for each in node.left(*WHOLES):
        if performance := reader.directory.definition(each, [Show]):
            performance.fill(production=draft)
            each.take()
        elif (whole := reader.refer(each, Festival, Production)) and whole not in known:
            known.add(whole)
            _add_whole(reader, draft, each, whole, draft.values.get("festival", whole) is not whole)


def _add_whole(reader: Reader, draft: Draft, node: Node, whole: Draft, is_further: bool) -> None:
    if whole.model is Production:
        reader.give(draft, node, parent=whole)
    elif is_further:
        reader.add(draft, Presentation, node, festival=whole)
    else:
        draft.fill(festival=whole)


def _read_things_used(reader: Reader, draft: Draft, node: Node, activities: list[Node]) -> None:
    texts = set()
    for each in assignments(node, slug="text-used"):
        if text := reader.first(each.all("assigned"), Text):
            texts.add(text)
            reader.add(draft, TextUsed, take_assignment(each), text=text)
    keys = ("influenced_by", "used_specific_object")
    for each in [child for activity in activities for child in activity.left(*keys)]:
        if show_set := refer_to_set(reader, each):
            reader.give(show_set, each, production=draft)
        if each.taken:
            continue
        wanted = (Text, Programme) if "work" in draft.values else (Work, Text, Programme)
        thing = reader.refer(each, *wanted)
        if thing is None or thing in texts:
            continue
        if thing.model is Work:
            draft.fill(work=thing)
        elif thing.model is Text:
            reader.add(draft, TextUsed, each, text=thing)
        else:
            reader.add(draft, Citation, each, source=thing)


def _read_place(reader: Reader, draft: Draft, node: Node) -> None:
    """A show has one place of its own at most. A longer list can only repeat the run's."""
    nodes = node.all("took_place_at")
    if len(nodes) > 1:
        usual = {
            part.values.get("place") for part in reader.parts(draft.values["production"], Venue)
        }
        places = [(each, reader.directory.resolve(each, [Place])) for each in nodes]
        nodes = [each for each, place in places if place not in usual and not reader.exact]
        for each, place in places:
            if place in usual or reader.exact:
                each.settle()
    draft.fill(place=reader.first(nodes, Place))
    for each in nodes[:1]:
        each.skip("classified_as")
