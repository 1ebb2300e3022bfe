"""A file's bytes as JSON, within the limits. Numbers stay text, so that no digit is lost."""

import json
from typing import Any

from django.utils.translation import gettext as _

from records.decoding import decode
from records.errors import Refusal

MOST_BYTES = 200 * 1024 * 1024
DEEPEST = 64

Pairs = list[tuple[str, Any]]


def load(data: bytes) -> tuple[Any, str]:
    """The JSON and, if it had to be guessed, its encoding. Raises Refusal."""
    decoded = decode(data)
    try:
        document = json.loads(
            decoded.text,
            object_pairs_hook=_Objects(),
            parse_int=str,
            parse_float=str,
            parse_constant=str,
        )
    except json.JSONDecodeError as error:
        message = _(
            "This is not JSON: reading stopped at line %(line)d, column %(column)d. "
            "Look there for a missing or surplus comma, bracket or quotation mark."
        )
        raise Refusal(message % {"line": error.lineno, "column": error.colno}) from error
    except RecursionError as error:
        raise _too_deep() from error
    _check_depth(document)
    return document, decoded.encoding if decoded.guessed else ""


class _Objects:
    """Keeps every value of a repeated key, and only one copy of a repeated reference."""

    def __init__(self) -> None:
        self._references: dict[tuple[Any, ...], dict[str, Any]] = {}

    def __call__(self, pairs: Pairs) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            return _gathered(pairs)
        if len(found) == 3 and all(type(value) is str for value in found.values()):
            return self._references.setdefault(tuple(pairs), found)
        return found


def _gathered(pairs: Pairs) -> dict[str, Any]:
    found: dict[str, list[Any]] = {}
    for key, value in pairs:
        found.setdefault(key, []).extend(value if isinstance(value, list) else [value])
    return {key: values[0] if len(values) == 1 else values for key, values in found.items()}


def _check_depth(document: Any) -> None:
    level = [document] if isinstance(document, dict | list) else []
    for _depth in range(DEEPEST):
        level = [
            child
            for value in level
            for child in (value.values() if type(value) is dict else value)
            if type(child) in (dict, list)
        ]
    if level:
        raise _too_deep()


def _too_deep() -> Refusal:
    message = _("This is nested more than %(limit)d levels deep. Refer to records by their ids.")
    return Refusal(message % {"limit": DEEPEST})
