"""What the pages of every kind of record have in common."""

from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import path
from django.utils import formats, timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from catalogue.models import Identifier
from catalogue.name_lookup import ids_named_like
from catalogue.publishing import linked_drafts
from catalogue.staff.admin.base_forms import column_field
from catalogue.staff.admin.publishing import publish_page, withdraw_page
from records.admin_base import TrackedAdmin
from records.identity import is_id
from records.parsing.dates import describe_date, describe_range
from records.parsing.folding import fold
from records.permissions import Right, requires
from records.uris import admin_path

RELATED_PER_PAGE = 50


def fieldset(title: Any, *lines: Any, folded: bool = False, **options: Any) -> Any:
    """One of an admin's `fieldsets`. A line is a field or a part, or a tuple of them side by side.

    The options are the `anchor` that links lead to, and a `description`.
    """
    return title, {"fields": lines, "classes": ["collapse"] if folded else [], **options}


NOTES = fieldset(
    _("Notes and references"),
    ("note", "staff_note"),
    "identifiers",
    folded=True,
    description=_("Public note, staff note, reference numbers, links to Wikidata or VIAF"),
)


def page_of(rows: QuerySet[Any], request: HttpRequest, key: str) -> Page:
    return Paginator(rows, RELATED_PER_PAGE).get_page(request.GET.get(key))


def when(row: Any) -> str:
    """A row's date or run in words or, failing that, as it is printed."""
    if hasattr(row, "date"):
        return describe_date(row.date) or row.printed_date
    if row.start and row.end:
        return describe_range(row.start, row.end)
    return (
        describe_date(row.start) if row.start else describe_range("", row.end) or row.printed_dates
    )


class RecordAdmin(TrackedAdmin):
    # What this kind is, in a few words, for the home page.
    explanation: Any = ""

    change_form_template = "admin/catalogue/record.html"
    actions = ["publish_selected", "withdraw_selected", "delete_selected"]
    # Newest first. By the time of change, the rows of one import would tie and need sorting.
    ordering = ["-pk"]

    def get_urls(self) -> list[Any]:
        stem = f"{self.opts.app_label}_{self.opts.model_name}"
        own = [
            path(f"<slug:pk>/{verb}/", self._for_one(page), name=f"{stem}_{verb}")
            for verb, page in (("publish", publish_page), ("withdraw", withdraw_page))
        ]
        return [*own, *super().get_urls()]

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        drafts = linked_drafts(row) if row.is_published else []
        return {"linked_drafts": drafts, **self.kind_context(request, row)}

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        """What the page of this kind shows besides its form, such as `facts` under the title."""
        return {}

    def formfield_for_dbfield(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        return column_field(db_field, **kwargs)

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        """Take from the address only the form's text boxes and links that could be right."""
        columns = {column.name: column for column in self.opts.concrete_fields}
        return {
            name: value
            for name, value in request.GET.dict().items()
            if name in columns and value.isprintable()
            if is_id(value) or not columns[name].is_relation
        }

    def get_search_results(self, request: Any, queryset: Any, search_term: str) -> Any:
        """Find a record by the beginnings of words in any name, a reference number or its id."""
        text = search_term.strip()
        if not (fold(text) and text.isprintable()):
            return (queryset.none() if text else queryset), False
        numbers = Identifier.objects.filter(value=text).values_list(str(self.opts.model_name))
        others = [pk for (pk,) in numbers if pk]
        if condition := self.other_matches(text):
            others += self.model.objects.filter(condition).values_list("pk", flat=True)
        return queryset.filter(pk__in=ids_named_like(self.model, text, also=others)), False

    def other_matches(self, text: str) -> Q:
        return Q(pk=text) if is_id(text) else Q()

    @admin.action(description=_("Publish"), permissions=["publish"])
    def publish_selected(self, request: HttpRequest, rows: QuerySet[Any]) -> HttpResponse:
        return publish_page(self, request, list(rows), back=request.get_full_path())

    @admin.action(description=_("Withdraw from publication"), permissions=["publish"])
    def withdraw_selected(self, request: HttpRequest, rows: QuerySet[Any]) -> HttpResponse:
        return withdraw_page(self, request, list(rows), back=request.get_full_path())

    @admin.display(description=_("title"), ordering="folded")
    def titled(self, record: Any) -> str:
        return record.label

    @admin.display(description=_("name"), ordering="folded")
    def named(self, record: Any) -> str:
        return record.label

    @admin.display(description=_("date"), ordering="earliest")
    def dates(self, record: Any) -> str:
        return when(record)

    @admin.display(description=_("status"))
    def state(self, record: Any) -> str:
        badge = '<span class="status {}">{}</span>'
        return format_html(badge, record.status, record.get_status_display())

    @admin.display(description=_("changed on"), ordering="modified_at")
    def changed(self, record: Any) -> str:
        return formats.date_format(timezone.localtime(record.modified_at), "SHORT_DATE_FORMAT")

    def _for_one(self, page: Callable[..., HttpResponse]) -> Callable[..., Any]:
        @requires(Right.PUBLISH)
        def view(request: HttpRequest, pk: str) -> HttpResponse:
            record = self.get_object(request, pk)
            if record is None:
                raise Http404
            return page(self, request, [record], back=admin_path(record))

        return view
