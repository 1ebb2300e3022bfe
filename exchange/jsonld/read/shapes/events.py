"""Festivals, productions, and shows with their cast changes."""

from django.utils.translation import gettext as _

from catalogue import models as m
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.credits import (
    CreditNode,
    activities_of,
    credit_nodes_of,
    read_credits,
)
from exchange.jsonld.read.shapes.descriptions import describe, read_genres, read_languages
from exchange.jsonld.read.shapes.documents import read_related_documents
from exchange.jsonld.read.shapes.fields import source_of, stated
from exchange.jsonld.read.shapes.sets import read_duration_and_prices, read_minutes, refer_to_set
from exchange.jsonld.read.shapes.times import read_moment, read_run
from programmes.models import Programme
from records.parsing.folding import fold

# The later cookbook writes `part` where it means `part_of`.
WHOLES = ("part_of", "part")


def festival(reader: Reader, draft: Draft, node: Node) -> None:
    draft.fill(kind=node.take_choice(m.Festival, "kind"))
    _read_run(reader, draft, node)
    for each in node.left("used_specific_object"):
        if programme := reader.refer(each, Programme):
            is_general = programme.values.get("kind") in ("general", "season")
            if is_general and "programme" not in draft.values:
                draft.fill(programme=programme)
            else:
                reader.add(draft, m.Citation, each, source=programme)
    for each in node.left("part"):
        if part := reader.refer(each, m.Production):
            reader.give(part, each, festival=draft)


def production(reader: Reader, draft: Draft, node: Node) -> None:
    activities = _read_run(reader, draft, node)
    read_genres(reader, draft, node)
    _read_wholes(reader, draft, node)
    _read_things_used(reader, draft, node, activities)
    read_related_documents(reader, draft, node)
    if "dimension" in node or any("duration" in span for span in node.all("timespan")):
        read_duration_and_prices(reader, reader.add(draft, m.ShowSet, node), node)


def show(reader: Reader, draft: Draft, node: Node) -> None:
    node.take_concepts("show", "performance")
    draft.fill(cancelled=node.take_concepts("cancelled-show") or None, **stated(node, m.Show))
    wholes = [each for each in node.all(*WHOLES) if each.id or each.label]
    if owner := reader.first(wholes, m.Production):
        draft.values["production"] = owner
    for each in node.all("member_of")[:1]:
        draft.fill(set=refer_to_set(reader, each))
    if show_set := draft.values.get("set"):
        draft.fill(production=show_set.values.get("production"))
        show_set.fill(production=draft.values.get("production"))
    for span in node.all("timespan")[:1]:
        draft.fill(printed_duration=span.take_statement("printed-duration"))
        draft.fill(**read_moment(reader, span), duration_minutes=read_minutes(span))
    if "production" in draft.values:
        _read_place(reader, draft, node)
        _read_cast_changes(reader, draft, node)
    for sentence in node.statements("description", "referred_to_by"):
        # Our own sentences only put the cast changes into words.
        if reader.exact or "note" not in draft.values:
            words = sentence.take_content()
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
        (each.take_assignment(), reader.first(each.all("assigned"), m.Place))
        for each in node.assignments(slug="venue")
    ]
    known = {place for _node, place in venues}
    for each in plain:
        if place := reader.refer(each, m.Place):
            if place.defined:
                reader.give(place, each, type=reader.term(each.all("classified_as"), "place_type"))
            if place not in known:
                known.add(place)
                venues.append((each, place))
    for position, (each, place) in enumerate(venues):
        values = stated(each, m.Venue) | source_of(reader, each)
        reader.add(draft, m.Venue, each, place=place, position=position, **values)


def _read_wholes(reader: Reader, draft: Draft, node: Node) -> None:
    known = set()
    for slug in ("bill", "main-festival", "other-festival"):
        model = m.Production if slug == "bill" else m.Festival
        for each in node.assignments(slug=slug):
            if whole := reader.first(each.all("assigned"), model):
                known.add(whole)
                _add_whole(reader, draft, each.take_assignment(), whole, slug == "other-festival")
    for each in node.left(*WHOLES):
        if performance := reader.directory.definition(each, [m.Show]):
            performance.fill(production=draft)
            each.take()
        elif (whole := reader.refer(each, m.Festival, m.Production)) and whole not in known:
            known.add(whole)
            _add_whole(reader, draft, each, whole, draft.values.get("festival", whole) is not whole)


def _add_whole(reader: Reader, draft: Draft, node: Node, whole: Draft, is_further: bool) -> None:
    if whole.model is m.Production:
        reader.give(draft, node, parent=whole)
    elif is_further:
        reader.add(draft, m.Presentation, node, festival=whole)
    else:
        draft.fill(festival=whole)


def _read_things_used(reader: Reader, draft: Draft, node: Node, activities: list[Node]) -> None:
    texts = set()
    for each in node.assignments(slug="text-used"):
        if text := reader.first(each.all("assigned"), m.Text):
            texts.add(text)
            reader.add(draft, m.TextUsed, each.take_assignment(), text=text)
    keys = ("influenced_by", "used_specific_object")
    for each in [child for activity in activities for child in activity.left(*keys)]:
        if show_set := refer_to_set(reader, each):
            reader.give(show_set, each, production=draft)
        if each.taken:
            continue
        wanted = (m.Text, Programme) if "work" in draft.values else (m.Work, m.Text, Programme)
        thing = reader.refer(each, *wanted)
        if thing is None or thing in texts:
            continue
        if thing.model is m.Work:
            draft.fill(work=thing)
        elif thing.model is m.Text:
            reader.add(draft, m.TextUsed, each, text=thing)
        else:
            reader.add(draft, m.Citation, each, source=thing)


def _read_place(reader: Reader, draft: Draft, node: Node) -> None:
    """A show has one place of its own at most. A longer list can only repeat the run's."""
    nodes = node.all("took_place_at")
    if len(nodes) > 1:
        venues = reader.parts(draft.values["production"], m.Venue)
        usual = {venue.values.get("place") for venue in venues}
        places = [(each, reader.directory.resolve(each, [m.Place])) for each in nodes]
        nodes = [each for each, place in places if place not in usual and not reader.exact]
        for each, place in places:
            if place in usual or reader.exact:
                each.settle()
    draft.fill(place=reader.first(nodes, m.Place))
    for each in nodes[:1]:
        each.skip("classified_as")


def _read_cast_changes(reader: Reader, show: Draft, node: Node) -> None:
    entries = list(credit_nodes_of(reader, node))
    if not entries:
        return
    production = show.values["production"]
    billed = reader.parts(production, m.Credit)
    if not production.defined:
        message = _("The cast of this show is left out: import it together with its production.")
        reader.warn(node, message)
    elif any("change" in entry.values for entry in entries):
        by_rank = {str(rank): credit for rank, credit in enumerate(billed, 1)}
        for entry in entries:
            if "change" in entry.values:
                _add_change(reader, show, entry, replaces=by_rank.get(entry.replaced))
    else:
        _infer_changes(reader, show, entries, billed)


def _infer_changes(
    reader: Reader, show: Draft, entries: list[CreditNode], billed: list[Draft]
) -> None:
    """A newcomer replaces whoever is billed for the character and is not listed, or else joins."""
    usual = {_casting(credit.values): credit for credit in billed}
    listed = {_casting(entry.values) for entry in entries}
    agents = {agent for agent, _character in usual}
    vacant = {key[1]: credit for key, credit in usual.items() if key[1] and key not in listed}
    for entry in entries:
        agent, character = _casting(entry.values)
        if (agent, character) not in usual and (character or agent not in agents):
            replaced = vacant.pop(character, None)
            change = m.Credit.Change.REPLACES if replaced else m.Credit.Change.JOINS
            _add_change(reader, show, entry, change=change.value, replaces=replaced)


def _casting(values: dict[str, Draft]) -> tuple[Draft, str]:
    return values["agent"], fold(str(values.get("character", "")))


def _add_change(reader: Reader, show: Draft, entry: CreditNode, **more: object) -> None:
    values = entry.values | more
    reader.add(show, m.Credit, entry.node, **values, production=show.values["production"])
