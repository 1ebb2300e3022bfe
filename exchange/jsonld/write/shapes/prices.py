"""A price's figures."""

from decimal import Decimal

from exchange.jsonld.write.facts.rows import Row
from exchange.jsonld.write.shapes.nodes import Node


def amounts(price: Row) -> Node:
    """Nothing for a price known only by its wording. A range's value is its lower limit."""
    if price["amount"] is None:
        return {}
    value = _number(price["amount"])
    if price["amount_max"] is None:
        return {"value": value}
    upper = _number(price["amount_max"])
    return {"value": value, "lower_value_limit": value, "upper_value_limit": upper}


def _number(amount: Decimal) -> int | float:
    """A float keeps all of the fifteen digits that an amount may have."""
    return int(amount) if amount == amount.to_integral_value() else float(amount)
