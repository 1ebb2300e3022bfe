"""What the files say of one row, before it is compared with the catalogue."""

import re
from dataclasses import dataclass, field
from typing import Any

from exchange.jsonld.read.nodes import Node
from records.identity import ID_PATTERN
from records.relations import Kind
from records.uris import collections

_MINTED = re.compile(rf"/([a-z]+)/({ID_PATTERN})$")


@dataclass(eq=False, slots=True)
class Draft:
    model: Kind
    node: Node
    # By field. A link holds a term or another draft.
    values: dict[str, Any] = field(default_factory=dict)
    # The ids under which the files know it, and the addresses of the same thing elsewhere.
    uris: tuple[str, ...] = ()
    equivalents: tuple[str, ...] = ()
    # Its title or name first, then what it is labelled.
    names: tuple[str, ...] = ()
    # False for what the files only refer to.
    defined: bool = False
    # Whether its name is known not to identify it.
    has_namesakes: bool = False
    # Whether a Didascalia wrote it, so that nothing in it is to be guessed at.
    exact: bool = False
    had_files: bool = False
    # The stored or planned row, once there is one.
    row: Any = None

    @property
    def name(self) -> str:
        return self.names[0] if self.names else ""

    def fill(self, **values: Any) -> None:
        """Set the values that are given and that it does not have yet."""
        for name, value in values.items():
            if value is not None and value != "":
                self.values.setdefault(name, value)


def minted(uri: str) -> tuple[Kind, str] | None:
    """The kind and public id in a URI that some Didascalia gave out."""
    found = _MINTED.search(uri)
    model = collections().get(found[1]) if found else None
    return (model, found[2]) if found and model else None
