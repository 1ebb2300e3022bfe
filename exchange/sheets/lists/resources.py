"""The columns of each list, as django-import-export resources. A wrong cell raises ValueError."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from import_export.fields import Field
from import_export.resources import ModelResource
from import_export.widgets import Widget

from catalogue.models import Agent, Identifier, Place
from records.parsing.dates import parse_date, write_date
from records.parsing.folding import fold
from records.parsing.lexicon import meaning_of
from vocab.models import Term

SEPARATOR = " | "
# Columns that list a record's parts, and so are no field of its own.
PARTS = ("other_names", "references", "links")


class TextWidget(Widget):
    def render(self, value: Any, obj: Any = None, **kwargs: Any) -> str:
        return "" if value is None else str(value)


class DateWidget(Widget):
    def clean(self, value: str, row: Any = None, **kwargs: Any) -> str:
        return value and parse_date(value, day_first=kwargs.get("day_first"))

    def render(self, value: str, obj: Any = None, **kwargs: Any) -> str:
        return value and write_date(value)


class KeywordWidget(TextWidget):
    def __init__(self, column: str, *, examples: str) -> None:
        super().__init__()
        self.column, self.examples = column, examples

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Any:
        if not (found := meaning_of(self.column, value)):
            message = _("“%(text)s” is not understood here. Write one of: %(words)s.")
            raise ValueError(message % {"text": value[:80], "words": self.examples})
        return found


class YesNoWidget(KeywordWidget):
    def __init__(self) -> None:
        super().__init__("yes_no", examples="yes, no")

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> bool:
        return bool(value) and super().clean(value) == "yes"

    def render(self, value: Any, obj: Any = None, **kwargs: Any) -> str:
        return "yes" if value else "no"


class DegreesWidget(Widget):
    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Decimal | None:
        try:
            return round(Decimal(value.replace(",", ".").replace("−", "-")), 6) if value else None
        except InvalidOperation:
            message = _("“%(text)s” is not a number of degrees. Write it like 43.9493.")
            raise ValueError(message % {"text": value[:80]}) from None

    def render(self, value: Decimal | None, obj: Any = None, **kwargs: Any) -> str:
        return "" if value is None else f"{value.normalize():f}"


class TermWidget(Widget):
    """Written as a label if the field has a shortlist, else as a code. Read as either, or a URI."""

    def __init__(self, shortlist: str = "") -> None:
        super().__init__()
        self.shortlist = shortlist

    @cached_property
    def terms(self) -> dict[str, list[Term]]:
        terms = defaultdict(list)
        for term in Term.objects.order_by("pk"):
            for name in {term.code, term.uri, fold(term.label_en), fold(term.label_fr)} - {""}:
                terms[name].append(term)
        return terms

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Term | None:
        if not value:
            return None
        found = self.terms.get(value) or self.terms.get(fold(value), [])
        found = [term for term in found if self.shortlist in term.shortlists.split()] or found
        if len(found) != 1:
            message = _("“%(text)s” is not one term of the vocabulary. Give its code, or add it.")
            raise ValueError(message % {"text": value[:80]})
        return found[0]

    def render(self, value: Term | None, obj: Any = None, **kwargs: Any) -> str:
        if value is None:
            return ""
        return value.label_en or value.label_fr if self.shortlist else value.code


class PlaceWidget(TextWidget):
    """The place of that name, which is planned if there is none."""

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Any:
        return kwargs["find_place"](value) if value else None


class ListResource(ModelResource):
    """Rows are stored by a plan, never by the resource: see `exchange.sheets.lists.importer`."""

    related: tuple[str, ...] = ()

    @classmethod
    def widget_from_django_field(cls, f: Any, default: Any = None) -> Any:
        return TextWidget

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
    kind = _field("kind", KeywordWidget("agent_kinds", examples="person, group"))
    group_type = _field("group_type", TermWidget("group_type"))
    birth = _field("birth", DateWidget())
    death = _field("death", DateWidget())

    class Meta:
        model = Agent
        fields = (
            "name", "kind", "sort_name", "birth", "death", "printed_dates", "group_type", *PARTS,
            "note", "id",
        )  # fmt: skip


class PlaceResource(RecordResource):
    related = ("type", "parent")
    type = _field("type", TermWidget("place_type"))
    parent = _field("parent", PlaceWidget())
    latitude = _field("latitude", DegreesWidget())
    longitude = _field("longitude", DegreesWidget())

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
    scheme = _field("scheme", KeywordWidget("term_schemes", examples="aat, relator, local, other"))
    broader = _field("broader", TermWidget())
    deprecated = _field("deprecated", YesNoWidget())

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
