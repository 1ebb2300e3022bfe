"""Tags for the public pages. None of them decides what a user may see."""

from typing import Any

from django import template
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.public import links, schema_org
from catalogue.public.views.lists import KINDS
from catalogue.visibility import PUBLIC, Visibility
from records.models import Tracked
from records.parsing.date_wording import word_date, word_range, word_time
from records.permissions import Right, can
from records.uris import admin_path

register = template.Library()
register.filter("dates", links.dates_of)
register.filter("address", links.address_of)
register.filter("time_in_words", word_time)


@register.filter
def link(target: Any) -> SafeString:
    """A row, a Link or plain text, marked if it is a draft."""
    text, url, is_draft = links.link_to(target)
    if url:
        html = format_html('<a href="{}" dir="auto">{}</a>', url, text)
    else:
        html = format_html("<bdi>{}</bdi>", text)
    return format_html('{} <span class="status">{}</span>', html, _("Draft")) if is_draft else html


@register.filter
def link_list(targets: Any, separator: str = ", ") -> SafeString:
    return SafeString(separator.join(link(target) for target in targets if target))


@register.filter
def day_in_words(day: Any) -> str:
    return word_date(day.isoformat())


@register.filter
def until_in_words(end: str) -> str:
    return word_range("", end)


@register.simple_tag(takes_context=True)
def source(context: Any, *facts: Any) -> SafeString:
    """The footnote mark of each fact, which leads straight to the page that it cites."""
    notes = {note.number: (note, fact) for fact in facts if (note := context["sources"].of(fact))}
    marks = (
        format_html(
            '<sup class="source"><a href="{0}" title="{1}" aria-label="{1}">{2}</a></sup>',
            note.url_of(fact),
            _("Source %(number)s: %(source)s") % {"number": number, "source": note},
            number,
        )
        for number, (note, fact) in notes.items()
    )
    return SafeString("".join(marks))


@register.inclusion_tag("public/parts/head.html", takes_context=True)
def record_head(context: Any, row: Tracked, schema: Any = None) -> dict[str, Any]:
    node = schema or schema_org.thing(row) or {}
    return {
        "uri": links.lasting_address(row),
        "node": node,
        "script": schema_org.as_script(node),
        "archive": context["archive"],
    }


@register.inclusion_tag("public/parts/staff_bar.html", takes_context=True)
def staff_bar(context: Any, row: Tracked) -> dict[str, Any]:
    request = context["request"]
    if Visibility.of(request).public:
        return {}
    return {
        "edit_url": admin_path(row),
        "is_public": PUBLIC.allows(row),
        "may_edit": can(request.user, Right.EDIT),
    }


@register.inclusion_tag("public/parts/tools.html", takes_context=True)
def record_tools(context: Any, row: Tracked) -> dict[str, Any]:
    """The citation to copy, and the data to download."""
    return {
        "title": context["title"],
        "archive": context["archive"],
        "downloads": context.get("downloads"),
        "path": links.address_of(row),
        "uri": links.lasting_address(row),
        "today": day_in_words(timezone.localdate()),
    }


@register.simple_tag
def browsing_link(row: Tracked) -> links.Link | None:
    if row.collection not in KINDS:
        return None
    label = capfirst(row._meta.verbose_name_plural)
    return links.Link(str(label), reverse("public:list", args=[row.collection]))
