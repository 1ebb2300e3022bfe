"""Activity Streams collections, which the lists and the change feed are both written as."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from django.core.paginator import InvalidPage, Paginator
from django.http import Http404

from exchange.jsonld.write.shapes.nodes import Node

PAGE_SIZE = 100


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
