"""The lists that pickers search. Each package registers its own sources at start-up."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db.models import Model

PAGE_SIZE = 20
LONGEST_QUERY = 500
MOST_WORDS = 12

Params = Mapping[str, Any]


@dataclass
class Choice:
    """One line of a picker's list."""

    id: str
    label: str
    qualifier: str = ""
    code: str = ""
    detail: str = ""
    # The text is this one's name, and perhaps that of others.
    exact: bool = False
    # The text means this one and no other, so Tab picks it.
    sure: bool = False
    # Offered only as a likely correction, and never picked unasked.
    near: bool = False
    # The text was found as a printed wording.
    wording: bool = False
    # What to put in the box, where that is not the label.
    text: str | None = None
    # Where to post in order to add a term that was found online.
    adopt: str = ""

    def as_json(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}


class Source:
    model: type[Model]

    def search(self, text: str, params: Params) -> list[Choice]:
        """The best choices first: more than `PAGE_SIZE` of them only if some are left out."""
        raise NotImplementedError

    def label(self, row: Any) -> str:
        """What the box shows once this row is chosen. It must cost no query."""
        return str(row)

    def online_offer(self, text: str) -> str:
        """The words of the offer to look the text up online, where there is one."""
        return ""

    def search_online(self, text: str, params: Params) -> list[Choice]:
        """Raises `vocab.online.LookupUnavailable`."""
        return []


sources: dict[str, Source] = {}


def register(name: str, source: Source) -> None:
    """The first source registered for a model is that of the keys which point to it."""
    sources[name] = source


def source_for(db_field: Any) -> str:
    """The name of the source for a foreign key, or "" if none serves its model."""
    if shortlist := getattr(db_field, "shortlist", ""):
        return shortlist
    serving = (
        name for name in sources if getattr(sources[name], "model", None) is db_field.related_model
    )
    return next(serving, "")


def tidy_query(text: str) -> str:
    return " ".join(text[:LONGEST_QUERY].replace("\x00", " ").split())
