"""The columns of each list, as django-import-export resources."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet
from import_export.fields import Field
from import_export.resources import ModelResource

from catalogue.models import Agent, Identifier, Place
from exchange.sheets.lists import widgets
from vocab.models import Term

SEPARATOR = " | "
# Columns that list a record's parts, and so are no field of its own.
PARTS = ("other_names", "references", "links")


class ListResource(ModelResource):
    """Rows are stored by a plan, never by the resource: see `exchange.sheets.lists.importer`."""

    related: tuple[str, ...] = ()

    @classmethod
    def widget_from_django_field(cls, f: Any, default: Any = None) -> Any:
        return widgets.TextWidget

    @classmethod
    def widget_kwargs_for_field(cls, field_name: str, django_field: Any) -> dict[str, Any]:
        return {}

    def prepared(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        return rows.select_related(*self.related).order_by("folded", "pk")

    def rows(self, rows: QuerySet[Any]) -> Iterator[list[str]]:
        yield self.get_export_headers()
        for row in self.prepared(rows).iterator(chunk_size=900):
            yield self.export_resource(row)


class RecordResource(ListResource):
    other_names = Field(column_name="other_names")
    references = Field(column_name="references")
    links = Field(column_name="links")

    def prepared(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        return super().prepared(rows).prefetch_related("names", "identifiers")

    def dehydrate_other_names(self, record: Any) -> str:
        return SEPARATOR.join(map(str, parts_in(record, "other_names")))

    def dehydrate_references(self, record: Any) -> str:
        return SEPARATOR.join(map(str, parts_in(record, "references")))

    def dehydrate_links(self, record: Any) -> str:
        return SEPARATOR.join(map(str, parts_in(record, "links")))


def parts_in(record: Any, column: str) -> list[Any]:
    if column == "other_names":
        return list(record.names.all())
    return [one for one in record.identifiers.all() if one.kind == identifier_kind(column)]


def identifier_kind(column: str) -> str:
    return Identifier.Kind.LINK if column == "links" else Identifier.Kind.REFERENCE


def _field(name: str, widget: Any) -> Field:
    return Field(attribute=name, column_name=name, widget=widget)


class AgentResource(RecordResource):
    related = ("group_type",)
    kind = _field("kind", widgets.KeywordWidget("agent_kinds", examples="person, group"))
    group_type = _field("group_type", widgets.TermWidget("group_type"))
    birth = _field("birth", widgets.DateWidget())
    death = _field("death", widgets.DateWidget())

    class Meta:
        model = Agent
        fields = (
            "name", "kind", "sort_name", "birth", "death", "printed_dates", "group_type", *PARTS,
            "note", "id",
        )  # fmt: skip


class PlaceResource(RecordResource):
    related = ("type", "parent")
    type = _field("type", widgets.TermWidget("place_type"))
    parent = _field("parent", widgets.PlaceWidget())
    latitude = _field("latitude", widgets.DegreesWidget())
    longitude = _field("longitude", widgets.DegreesWidget())

    class Meta:
        model = Place
        fields = (
            "name",
            "type",
            "parent",
            "time_zone",
            "latitude",
            "longitude",
            *PARTS,
            "note",
            "id",
        )


class TermResource(ListResource):
    related = ("broader",)
    scheme = _field(
        "scheme", widgets.KeywordWidget("term_schemes", examples="aat, relator, local, other")
    )
    broader = _field("broader", widgets.TermWidget())
    deprecated = _field("deprecated", widgets.YesNoWidget())

    class Meta:
        model = Term
        fields = (
            "scheme", "code", "label_en", "label_fr", "qualifier", "variants", "scope_note", "tag",
            "broader", "shortlists", "deprecated", "id",
        )  # fmt: skip


RESOURCES: dict[str, type[ListResource]] = {
    "agents": AgentResource,
    "places": PlaceResource,
    "terms": TermResource,
}
