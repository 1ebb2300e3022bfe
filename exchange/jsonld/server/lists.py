"""The records that refer to a record, and the HAL links that lead to them.

They are written as Activity Streams collections, and so is the change feed.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.core.paginator import InvalidPage, Paginator
from django.db.models import F, QuerySet
from django.http import Http404

from catalogue.models import Agent, Credit, Festival, Place, Production, Show, ShowSet, Venue, Work
from catalogue.visibility import Visibility
from exchange.jsonld.write.facts.batches import fetch_references
from exchange.jsonld.write.profiles import PROFILES, Profile
from exchange.jsonld.write.shapes.nodes import Node
from exchange.jsonld.write.uris import absolute
from programmes.models import Programme
from records.relations import Kind
from records.uris import uri_of

PAGE_SIZE = 100
SEARCH_CONTEXT = "https://linked.art/ns/v1/search.json"
VERSION_LINKS = {
    "curies": [{"name": "la", "href": "https://linked.art/api/rels/1/{rel}", "templated": True}],
    "la:modelVersion": {"href": "https://linked.art/model/1.0/", "name": "v1.0"},
    "la:apiVersion": {"href": "https://linked.art/api/1.0/", "name": "v1.0"},
}
BY_DATE = (F("earliest").asc(nulls_last=True), "pk")

Rows = QuerySet[Any, Any]


@dataclass
class Collection:
    context: str
    uri: str
    # Anything that a Paginator can count and slice, and how a slice of it is written.
    rows: Any
    items: Callable[[Any], Iterable[Node]]

    def document(self, number: str | None) -> Node:
        """The collection itself, or one of its pages. Raises Http404."""
        pages = Paginator(self.rows, PAGE_SIZE)
        whole = {
            "id": self.uri,
            "type": "OrderedCollection",
            "totalItems": pages.count,
            "first": self._link(1),
            "last": self._link(pages.num_pages),
        }
        if number is None:
            return {"@context": self.context, **whole}
        try:
            page = pages.page(number)
        except InvalidPage as error:
            raise Http404 from error
        node = {"@context": self.context, **self._link(page.number), "partOf": whole}
        if page.has_previous():
            node["prev"] = self._link(page.number - 1)
        if page.has_next():
            node["next"] = self._link(page.number + 1)
        node["startIndex"] = (page.number - 1) * PAGE_SIZE
        return {**node, "orderedItems": list(self.items(page.object_list))}

    def _link(self, number: int) -> Node:
        return {"id": page_uri(self.uri, number), "type": "OrderedCollectionPage"}


def page_uri(collection: str, number: int) -> str:
    return f"{collection}?page={number}"


def _credited(model: Any, agent: Agent) -> Rows:
    credits = Credit.objects.filter(agent=agent).exclude(change=Credit.Change.ABSENT)
    return model.objects.filter(pk__in=credits.values(model._meta.model_name)).order_by(*BY_DATE)


def _held_at(model: Any, place: Place) -> Rows:
    venues = Venue.objects.filter(place=place).values(model._meta.model_name)
    return model.objects.filter(pk__in=venues).order_by(*BY_DATE)


# By kind of record and Linked Art's name for the link: the lists that are put end to end.
LISTS: dict[Kind, dict[str, Callable[[Any], list[Rows]]]] = {
    Agent: {
        "activityCarriedOutByAgent": lambda agent: [
            _credited(Festival, agent),
            _credited(Production, agent),
        ],
        "workCreatedByAgent": lambda agent: [_credited(Work, agent)],
    },
    Festival: {
        "activityPartOfActivity": lambda festival: [
            Production.objects.presented_in(festival).order_by(*BY_DATE)
        ]
    },
    Production: {
        "activityPartOfActivity": lambda run: [
            run.pieces.order_by("position", "pk"),
            run.shows.all(),
        ]
    },
    ShowSet: {"entityMemberOfSet": lambda show_set: [show_set.shows.all()]},
    Place: {
        "activityTookPlaceAtPlace": lambda place: [
            _held_at(Festival, place),
            _held_at(Production, place),
            Show.objects.filter(place=place),
        ],
        "placePartOfPlace": lambda place: [place.children.order_by("folded", "pk")],
    },
    Programme: {"objectPartOfObject": lambda programme: [programme.pages.all()]},
}


class Referrers:
    """One list, as a sequence of references that is read a slice at a time."""

    def __init__(self, row: Any, name: str, visibility: Visibility) -> None:
        self.visibility = visibility
        self.lists = [rows & visibility.all(rows.model) for rows in LISTS[type(row)][name](row)]

    def __bool__(self) -> bool:
        return any(rows.exists() for rows in self.lists)

    def __len__(self) -> int:
        return sum(rows.count() for rows in self.lists)

    def __getitem__(self, window: slice) -> Iterator[Node]:
        start, stop = window.start, window.stop
        for rows in self.lists:
            ids = list(rows.values_list("pk", flat=True)[max(start, 0) : max(stop, 0)])
            references = fetch_references({rows.model: set(ids)}, self.visibility).references
            yield from (references[id_] for id_ in ids if id_ in references)
            count = rows.count()
            start, stop = start - count, stop - count


def referring_list(row: Any, name: str, visibility: Visibility) -> Collection:
    if name not in LISTS.get(type(row), {}):
        raise Http404
    rows = Referrers(row, name, visibility)
    return Collection(SEARCH_CONTEXT, f"{uri_of(row)}/lists/{name}", rows, iter)


def hal_links(uri: str, row: Any, profile: Profile, visibility: Visibility) -> Node:
    """A list is linked only if something is in it."""
    lists = {
        f"la:{name}": {"href": page_uri(f"{uri}/lists/{name}", 1)}
        for name in LISTS.get(type(row), {})
        if Referrers(row, name, visibility)
    }
    others = [
        {"href": f"{uri}.json?profile={other.name}", "type": other.media_type, "name": other.name}
        for other in PROFILES.values()
        if other is not profile
    ]
    licence = settings.DIDASCALIA_DATA_LICENCE_URL
    return {
        "self": {"href": uri},
        **VERSION_LINKS,
        **lists,
        "alternate": [{"href": uri, "type": "text/html"}, *others],
        "collection": {"href": absolute("/changes")},
        **({"license": {"href": licence}} if licence else {}),
    }
