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
def list_address(context: Any, **changes: Any) -> str:
    """This page with some of its query changed. An empty value drops the key."""
    query = context["request"].GET.copy()
    for key, value in changes.items():
        query.setlist(key, [str(value)] if value else [])
    return f"{context['request'].path}?{query.urlencode()}".removesuffix("?")


@register.inclusion_tag("records/pager.html", takes_context=True)
def pager(
    context: Any, page: Any, key: str = "page", anchor: str = "", label: Any = ""
) -> dict[str, Any]:
    def address(number: int) -> str:
        path = list_address(context, **{key: number if number > 1 else ""})
        return f"{path}#{anchor}" if anchor else path

    numbers = page.paginator.get_elided_page_range(page.number, on_each_side=1, on_ends=1)
    return {
        "page": page,
        "label": label,
        "numbers": [(n, address(n) if isinstance(n, int) else "") for n in numbers],
        "previous": page.has_previous() and address(page.number - 1),
        "next": page.has_next() and address(page.number + 1),
    }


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
