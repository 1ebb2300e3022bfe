from typing import Any

from django import template

from records.models import Record
from records.parsing.dates import describe_date
from records.relations import owner_field
from records.uris import admin_path

register = template.Library()
register.filter("admin_path", admin_path)
register.filter("date_in_words", describe_date)


@register.filter
def kind_name(row: Any) -> str:
    return row._meta.verbose_name


@register.simple_tag(takes_context=True)
def page_links(context: Any, page: Any, key: str) -> list[tuple[Any, str]]:
    """The numbers around a page, each with its address. An ellipsis has none."""
    query = context["request"].GET.copy()
    links = []
    for number in page.paginator.get_elided_page_range(page.number, on_each_side=2, on_ends=1):
        query[key] = number
        links.append((number, f"?{query.urlencode()}" if isinstance(number, int) else ""))
    return links


@register.simple_tag(takes_context=True)
def selection(context: Any) -> list[tuple[str, str]]:
    """What a list action was sent, for its confirmation to send again."""
    sent = context["request"].POST
    names = ("action", "select_across", "_selected_action")
    return [(name, value) for name in names for value in sent.getlist(name)]


@register.filter
def linked_page(field: Any) -> str:
    """The page of the stored record that a form's field links to, if it does."""
    link: Any = getattr(type(field.form.instance), field.name, None)
    held = hasattr(link, "is_cached") and link.is_cached(field.form.instance)
    row = getattr(field.form.instance, field.name, None) if held else None
    return admin_path(row) if isinstance(row, Record) and not row._state.adding else ""


@register.filter
def owner(row: Any) -> Any:
    """The record that a part belongs to."""
    return getattr(row, owner_field(row).name)
