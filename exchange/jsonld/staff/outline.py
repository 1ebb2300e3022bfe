"""A JSON-LD record as nested lists that fold, for people who do not read JSON."""

from typing import Any

from django.conf import settings
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from exchange.jsonld.write.shapes.nodes import Node
from records.identity import is_id
from records.uris import collections

NAMING_KEYS = {"id", "type", "_label"}
# Where a node with no label of its own finds one: a credit in its person, a price in its unit.
CAPTION_KEYS = (
    *("assigned", "carried_out_by", "crm:P02_has_range", "currency", "unit", "portrayed"),
    *("technique", "classified_as", "in_the_role_of", "identified_by", "referred_to_by"),
    *("timespan", "duration"),
)
# Statements that mean nothing without their kind.
CLERICAL = ("/position", "/replaced-credit", "/record-address")
CONTENT_KEYS = ("content", "crm:P190_has_symbolic_content", "value")
LONGEST_CAPTION = 160


def outline(node: Node) -> SafeString:
    rows = ((key, _value(value)) for key, value in node.items() if key != "@context")
    body = format_html_join("", "<div><dt>{}</dt><dd>{}</dd></div>", rows)
    return format_html('<dl class="outline">{}</dl>', body)


def _value(value: Any) -> str:
    if isinstance(value, list):
        return format_html_join("", "<div>{}</div>", ([_value(each)] for each in value))
    if not isinstance(value, dict):
        return format_html('<span class="literal">{}</span>', value)
    type_ = format_html('<span class="class">{}</span>', value.get("type", ""))
    if value.keys() <= NAMING_KEYS:
        return format_html("{} {}", _reference(value), type_)
    caption = _caption(value)
    if len(caption) > LONGEST_CAPTION:
        caption = f"{caption[:LONGEST_CAPTION]}…"
    return format_html(
        "<details{}><summary>{} {}</summary>{}</details>",
        " open" if "part" in value else "",
        caption,
        type_,
        outline(value),
    )


def _reference(node: Node) -> str:
    uri = node.get("id", "")
    label = str(node.get("_label", uri))
    if not uri.startswith(("http://", "https://")):
        return label
    path = uri.removeprefix(f"{settings.DIDASCALIA_BASE_URL}/").partition("#")[0]
    collection, _slash, id_ = path.partition("/")
    if collection in collections() and is_id(id_):
        uri = reverse("jsonld_staff:record", args=[collection, id_])
    return format_html('<a href="{}">{}</a>', uri, label)


def _caption(node: Node) -> str:
    own = node.get("_label") or next((str(node[key]) for key in CONTENT_KEYS if key in node), "")
    if "id" in node or "part" in node:
        return own
    keys = ("classified_as",) if "content" in node else CAPTION_KEYS
    others = [each for key in keys for each in _listed(node.get(key, [])) if not _is_clerical(each)]
    borrowed = (each.get("_label") or each.get("content") or _caption(each) for each in others)
    return " · ".join(dict.fromkeys(filter(None, [own, *borrowed])))


def _is_clerical(node: Node) -> bool:
    return any(kind["id"].endswith(CLERICAL) for kind in node.get("classified_as", []))


def _listed(value: Any) -> list[Node]:
    return value if isinstance(value, list) else [value]
