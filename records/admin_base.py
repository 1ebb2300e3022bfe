"""The admin for tracked rows: it writes through the write path and goes by the roles' rights."""

from functools import partial
from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import flatten_fieldsets, unquote
from django.contrib.admin.views.main import ChangeList
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet, prefetch_related_objects
from django.forms import modelform_factory
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.functional import cached_property
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from records import registry
from records.editing import views
from records.editing.forms import TrackedForm, form_field
from records.editing.parts import prefetches
from records.identity import is_id
from records.parsing.folding import fold
from records.permissions import Right, can
from records.relations import reference_fields
from records.uris import admin_path, final_id

# How many rows past the page that is shown are counted.
LOOKAHEAD = 1000
MOST_SEARCH_WORDS = 12


class BoundedPaginator(Paginator):
    """Counts only a little way beyond the page asked for. `is_partial` says if more follow."""

    def __init__(self, rows: Any, per_page: int, *, near: Any = 1) -> None:
        super().__init__(rows, per_page)
        page = int(near) if str(near).isdecimal() and len(str(near)) < 8 else 1
        self.bound = (max(page, 1) - 1) * per_page + LOOKAHEAD

    @cached_property
    def _counted(self) -> int:
        rows: Any = self.object_list
        return rows.order_by().values("pk")[: self.bound + 1].count()

    @cached_property
    def count(self) -> int:
        return min(self._counted, self.bound)

    @property
    def is_partial(self) -> bool:
        return self._counted > self.bound


class TrackedChangeList(ChangeList):
    def get_results(self, request: HttpRequest) -> None:
        super().get_results(request)
        self.page = self.paginator.get_page(self.page_num)
        self.is_narrowed = bool(self.query or self.get_filters_params())


class TrackedAdmin(admin.ModelAdmin):
    """Use `form.parts` instead of `inlines`, and name the parts in `fieldsets` like fields."""

    edit_right = Right.EDIT
    add_title: Any = ""
    # What an empty list says.
    empty_text: Any = ""

    form = TrackedForm
    change_form_template = "admin/editing/form.html"
    change_list_template = "admin/editing/list.html"
    search_fields = ["folded"]
    actions = ["delete_selected"]
    list_per_page = 50
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return can(request.user, Right.READ)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return can(request.user, self.edit_right)

    has_module_permission = has_view_permission
    has_add_permission = has_delete_permission = has_change_permission

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        """What else the page of a stored row shows."""
        return {}

    def carried_over(self, row: Any) -> dict[str, str]:
        """The values that "Save and add another" gives to the next form."""
        return {}

    def page_context(self, request: HttpRequest, title: Any) -> dict[str, Any]:
        return {
            **self.admin_site.each_context(request),
            "title": title,
            "opts": self.opts,
            "preserved_filters": self.get_preserved_filters(request),
        }

    def formfield_for_dbfield(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        return form_field(db_field, **kwargs)

    def get_form(self, request: Any, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = self.form
        if form._meta.model:
            return form
        names = flatten_fieldsets(self.fieldsets or [(None, {"fields": self.fields or []})])
        fields: Any = [name for name in names if name not in form.parts] or "__all__"
        field_for = partial(self.formfield_for_dbfield, request=request)
        return modelform_factory(self.model, form, fields, formfield_callback=field_for)

    def build_form(self, request: HttpRequest, row: Any) -> TrackedForm:
        kind = self.get_form(request, row)
        if row:
            prefetch_related_objects([row], *prefetches(kind))
        if request.method == "POST":
            form = kind(request.POST.copy(), request.FILES, instance=row, query=request.GET)
        else:
            initial = {} if row else self.get_changeform_initial_data(request)
            form = kind(instance=row, initial=initial, query=request.GET)
        for name in set(self.get_readonly_fields(request, row)) & form.fields.keys():
            form.fields[name].disabled = True
        return form

    def get_object(self, request: HttpRequest, object_id: str, from_field: Any = None) -> Any:
        model: Any = self.model
        links = [link.name for link in reference_fields(model)]
        links += [name for name in ("created_by", "modified_by") if hasattr(self.model, name)]
        rows = self.model._default_manager.select_related(*links)
        return rows.filter(pk=object_id).first() if is_id(object_id) else None

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        writes = request.method == "POST"
        row = self.get_object(request, unquote(object_id)) if object_id else None
        if not object_id:
            allowed = self.has_add_permission(request)
        else:
            check = self.has_change_permission if writes else self.has_view_permission
            allowed = check(request, row)
        if not allowed:
            raise PermissionDenied
        if object_id and not row and not writes:
            return self._follow_merges(request, object_id)
        return views.edit(self, request, row, gone=bool(object_id and not row))

    def delete_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        row = self.get_object(request, unquote(object_id))
        if not self.has_delete_permission(request, row):
            raise PermissionDenied
        if row is None:
            raise Http404
        return views.delete(self, request, [row], sure=request.method == "POST")

    @admin.action(description=gettext_lazy("Delete"), permissions=["delete"])
    def delete_selected(self, request: HttpRequest, rows: QuerySet[Any]) -> Any:
        return views.delete(self, request, list(rows), sure="sure" in request.POST)

    def history_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        if not is_id(object_id):
            raise Http404
        return redirect("review:history", self.opts.label_lower, object_id)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        links = (link for offer in registry.list_links for link in offer(self.model))
        context = {
            "title": capfirst(self.opts.verbose_name_plural),
            "links": registry.offered(links, request),
            "add_title": self.add_title or _("New record"),
            "empty_text": self.empty_text,
        }
        return super().changelist_view(request, {**context, **(extra_context or {})})

    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        return value.isprintable() and super().lookup_allowed(lookup, value, request)

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> Any:
        return TrackedChangeList

    def get_paginator(self, request: Any, queryset: Any, per_page: int, *args: Any) -> Any:
        return BoundedPaginator(queryset, per_page, near=request.GET.get("p"))

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        actions = super().get_actions(request)
        offered = [self.get_action(each) for each in registry.list_actions.get(self.model, [])]
        allowed = self._filter_actions_by_permissions(request, offered)  # type: ignore[attr-defined]
        return {**{action[1]: action for action in allowed}, **actions}

    def get_action_choices(self, request: HttpRequest, default_choices: Any = None) -> Any:
        return super().get_action_choices(request, [("", _("Choose…"))])

    def has_publish_permission(self, request: HttpRequest) -> bool:
        return can(request.user, Right.PUBLISH)

    def get_search_results(self, request: Any, queryset: Any, search_term: str) -> Any:
        """Find every word in one of `search_fields`, which hold folded text."""
        for word in fold(search_term).split()[:MOST_SEARCH_WORDS]:
            anywhere = Q()
            for name in self.search_fields:
                anywhere |= Q(**{f"{name}__contains": word})
            queryset = queryset.filter(anywhere)
        return queryset, False

    def _follow_merges(self, request: HttpRequest, object_id: str) -> HttpResponse:
        survivor = self.get_object(request, final_id(object_id)) if is_id(object_id) else None
        if survivor is None:
            raise Http404
        return redirect(admin_path(survivor))
