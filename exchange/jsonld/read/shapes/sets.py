"""Sets of shows: prices and duration."""

import re
from contextlib import suppress
from decimal import Decimal

from catalogue.models import Price, Production, ShowSet
from exchange.jsonld.read.drafts import Draft, minted
from exchange.jsonld.read.kinds import kind_of, title_of
from exchange.jsonld.read.nodes import FRAME, Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.fields import source_of, stated
from records.parsing.durations import parse_duration
from records.parsing.errors import NotUnderstood
from records.parsing.prices import parse_price

_NUMBER = re.compile(r"\d{1,15}(?:\.\d{1,15}|,\d\d?)?(?:[eE][+-]?\d)?", re.ASCII)


def show_set(reader: Reader, draft: Draft, node: Node) -> None:
    node.take_concepts("set")
    if title := title_of(node):
        draft.fill(name=title.take_content())
    if owner := reader.first(node.all("used_for"), Production):
        draft.values["production"] = owner
    draft.fill(**stated(node, ShowSet))
    read_duration_and_prices(reader, draft, node)


def refer_to_set(reader: Reader, node: Node) -> Draft | None:
    """A mere mention of a set that no file defines means the production's main set."""
    if draft := reader.directory.definition(node, [ShowSet]):
        node.take()
        return draft
    if kind_of(node) is not ShowSet:
        return None
    if node.data.keys() <= FRAME and not minted(node.id):
        node.take()
        return None
    return reader.refer(node, ShowSet)


def read_duration_and_prices(reader: Reader, draft: Draft, node: Node) -> None:
    """Where the duration cites a source of its own, that of the whole set is the prices'."""
    holders = (node, *node.all("members_exemplified_by"))
    spans = [span for each in holders for span in each.all("timespan")][:1]
    of_duration = _read_duration(reader, draft, spans[0]) if spans else {}
    of_set = source_of(reader, node)
    draft.fill(**(of_duration or of_set))
    inherited = {} if reader.exact else of_set
    for each in node.all("dimension"):
        if _is_price(each):
            _read_price(reader, draft, each, inherited)
        elif "duration_minutes" not in draft.values:
            draft.fill(duration_minutes=_minutes(each))
    for each in node.statements("price", "referred_to_by"):
        _read_price(reader, draft, each, inherited)


def read_minutes(span: Node) -> int | None:
    return next((_minutes(each) for each in span.all("duration")), None)


def _minutes(dimension: Node) -> int | None:
    """The unit is read from its label, by the parser of durations, unless it is our minute."""
    value, units = dimension.peek("value").strip(), dimension.all("unit")[:1]
    number = _number(value)
    if number is not None and all(unit.slug == "minutes" for unit in units):
        minutes = round(number)
    else:
        try:
            words = " ".join([value or dimension.label, *(unit.label for unit in units)])
            minutes = parse_duration(words).minutes
        except NotUnderstood:
            return None
    dimension.use("value").skip("unit", "classified_as")
    return minutes


def _read_duration(reader: Reader, draft: Draft, span: Node) -> dict[str, Draft]:
    minutes = read_minutes(span)
    wordings = [each for each in span.left("referred_to_by", "identified_by") if "content" in each]
    printed = wordings[0].take_content() if wordings else ""
    with suppress(NotUnderstood):
        if not reader.exact:
            duration = parse_duration(printed or span.label)
            printed = printed or span.take().label
            minutes = duration.minutes if minutes is None else minutes
            draft.fill(intervals=duration.intervals)
    draft.fill(duration_minutes=minutes, printed_duration=printed)
    return next(filter(None, (source_of(reader, each) for each in (*wordings[:1], span))), {})


def _is_price(node: Node) -> bool:
    return node.type == "MonetaryAmount" or "currency" in node or "price" in node.slugs


def _read_price(reader: Reader, draft: Draft, node: Node, inherited: dict[str, Draft]) -> None:
    node.take_concepts("price")
    values = {"category": node.take_statement("literal"), **stated(node, Price)}
    if wording := node.peek("content"):
        if wording != values["category"]:
            values.setdefault("printed", wording)
        node.use("content")
    for unit in node.all("unit"):
        if unit.slug == "unknown-currency":
            unit.take()
    units = node.left("currency", "unit") or (node.left("classified_as") if wording else [])
    values["currency"] = reader.term(units, "currency")
    values = _amounts(node) | values | (source_of(reader, node) or inherited)
    if any(values.get(name) not in (None, "") for name in ("amount", "printed", "category")):
        reader.add(draft, Price, node.take(), **values)


def _amounts(node: Node) -> dict[str, object]:
    found: dict[str, object] = {}
    fields = {"lower_value_limit": "amount", "value": "amount", "upper_value_limit": "amount_max"}
    for key, field in fields.items():
        number = _number(node.peek(key).strip())
        if number is not None and found.setdefault(field, number) == number:
            node.use(key)
    if not found and (wording := node.peek("value")):
        found["printed"] = node.use("value").peek("value")
        with suppress(NotUnderstood):
            price = parse_price(wording)
            found |= {"amount": price.amount, "amount_max": price.amount_max}
    return found


def _number(text: str) -> Decimal | None:
    return Decimal(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None
