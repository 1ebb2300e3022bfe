"""Festivals, productions, sets and shows."""

from collections.abc import Iterator

from catalogue.models import (
    Classification,
    Credit,
    Festival,
    Presentation,
    Production,
    Show,
    ShowSet,
    TextUsed,
    Venue,
)
from exchange.jsonld.write.facts.casts import ShowCast, billed, changed_casts
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.shapes.descriptions import begin, finish, in_full, merge
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.documents import add_documents
from exchange.jsonld.write.shapes.nodes import PART_OF, Node, distinct, extend, run_span, show_span


def festival(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    node = begin(dialect, Festival, row, dialect.choice(Festival, "kind", row), row["name"])
    _add_run(dialect, node, row)
    finish(dialect, Festival, row, node)
    yield extend(node, attributed_by=_venues_in_full(dialect, row))


def production(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    yield _production(dialect, row)
    sets = {show_set["id"]: show_set for show_set in row["sets"]}
    for show_set in sets.values():
        yield _set(dialect, show_set)
    casts = changed_casts(row, dialect.facts)
    venues = distinct(dialect.refer(*(venue["place_id"] for venue in row["venues"])))
    for show in row["shows"]:
        node = _show(dialect, show, sets.get(show["set_id"]), venues)
        if show_cast := casts.get(show["id"]):
            _add_cast(dialect, node, show_cast)
        add_documents(dialect, node, show)
        yield extend(node, attributed_by=dialect.cite(show))


def _production(dialect: Dialect, row: RowDict) -> Node:
    genres = [
        each for each in row["classifications"] if each["facet"] == Classification.Facet.GENRE
    ]
    kinds = dialect.kinds["performance"] + [t for genre in genres for t in dialect.genre(genre)]
    node = begin(dialect, Production, row, kinds, row["title"])
    _add_genre_wordings(dialect, node, genres)
    others = [presentation["festival_id"] for presentation in row["presentations"]]
    wholes = dialect.refer(row["parent_id"], row["festival_id"])
    merge(node, dialect.part_of(distinct(wholes + dialect.refer(*others))))
    extend(
        node,
        influenced_by=dialect.refer(row["work_id"]),
        used_specific_object=dialect.things_used(row),
    )
    _add_run(dialect, node, row)
    add_documents(dialect, node, row)
    finish(dialect, Production, row, node)
    texts = [each for used in row["texts_used"] for each in dialect.assignments(TextUsed, used)]
    links = _venues_in_full(dialect, row) + _wholes_in_full(dialect, row) + texts
    return extend(node, attributed_by=links)


def _add_genre_wordings(dialect: Dialect, node: Node, genres: list[RowDict]) -> None:
    plain = _are_plain(genres, "term_id")
    for genre in genres:
        genre["plain"] = plain
        if genre["printed"]:
            wording = dialect.statement("literal", genre["printed"])
            term = dialect.term(genre["term_id"]) or dialect.kinds["genre"]
            extend(node, referred_to_by=[extend(wording, classified_as=term)])


def _are_plain(rows: list[RowDict], key: str) -> bool:
    """Whether a list of their targets can stand for some rows."""
    targets = {row[key] for row in rows if row[key] and not row["source_id"]}
    return len(targets) == len(rows)


def _add_run(dialect: Dialect, node: Node, event: RowDict) -> None:
    places = [venue["place_id"] for venue in event["venues"] if venue["place_id"]]
    extend(node, took_place_at=distinct(map(dialect.venue, places)))
    if timespan := run_span(dialect, event):
        node["timespan"] = timespan
    merge(node, dialect.participation(billed(event)))


def _venues_in_full(dialect: Dialect, event: RowDict) -> list[Node]:
    venues = event["venues"]
    if _are_plain(venues, "place_id") and not any(venue["printed"] for venue in venues):
        return []
    return [
        in_full(dialect, Venue, venue, "venue", took_place_at=dialect.refer(venue["place_id"]))
        for venue in venues
    ]


def _wholes_in_full(dialect: Dialect, row: RowDict) -> list[Node]:
    """Say which whole is which, unless there is just the production's own festival."""
    if not (dialect.refer(row["parent_id"]) or row["presentations"]):
        return []
    wholes = [
        dialect.assignment(dialect.kinds[slug], PART_OF, whole)
        for slug, key in (("bill", "parent_id"), ("main-festival", "festival_id"))
        if (whole := dialect.refer(row[key]))
    ]
    for presentation in row["presentations"]:
        wholes += dialect.assignments(Presentation, presentation)
    return wholes


def _set(dialect: Dialect, row: RowDict) -> Node:
    node = begin(dialect, ShowSet, row, dialect.kinds["set"], row["name"])
    merge(node, dialect.practicalities(row))
    return extend(node, attributed_by=dialect.cite(row))


def _show(dialect: Dialect, row: RowDict, show_set: RowDict | None, venues: list[Node]) -> Node:
    kinds = dialect.kinds["show"]
    if row["cancelled"]:
        kinds = kinds + dialect.kinds["cancelled-show"]
    node = begin(dialect, Show, row, kinds)
    node.update(dialect.part_of(dialect.refer(row["production_id"])))
    extend(
        node,
        member_of=dialect.refer(row["set_id"]),
        took_place_at=dialect.refer(row["place_id"]) if row["place_id"] else venues,
    )
    minutes = row["duration_minutes"]
    if minutes is None and show_set:
        minutes = show_set["duration_minutes"]
    zones = dialect.facts.zones
    zone = zones.get(row["place_id"]) or zones[row["production_id"]]
    if timespan := show_span(dialect, row, zone, minutes):
        node["timespan"] = timespan
    return node


def _add_cast(dialect: Dialect, node: Node, show_cast: ShowCast) -> None:
    changes = [credit for credit in show_cast.cast if credit["change"]] + show_cast.absent
    sentences = [dialect.statement("description", _sentence(dialect, each)) for each in changes]
    extend(node, referred_to_by=sentences)
    merge(node, dialect.participation(show_cast.cast))
    extend(node, attributed_by=[dialect.credit_assignment(each) for each in show_cast.absent])


def _sentence(dialect: Dialect, change: RowDict) -> str:
    name = dialect.references[change["agent_id"]]["_label"]
    if change["change"] == Credit.Change.ABSENT:
        return f"{name} is absent"
    if change["change"] == Credit.Change.JOINS:
        verb = "joins the cast"
    else:
        verb = f"replaces {dialect.references[change['replaces']['agent_id']]['_label']}"
    return f"{name} {verb} as {change['character']}" if change["character"] else f"{name} {verb}"
