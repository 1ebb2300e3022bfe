"""A term as a vocabulary file describes it, before it is compared with what is stored."""

from dataclasses import dataclass, field

from records.errors import Refusal
from vocab.uris import aat_number, relator_code

MOST_ENTRIES = 250_000


class UnreadableVocabulary(Refusal):
    """The file cannot be loaded. The message, for the user, names the place and the remedy."""


@dataclass(slots=True)
class TermEntry:
    """An empty value means that the file gives none: loading never blanks a stored value."""

    key: str
    """The URI of a term from elsewhere, or the slug of a local one."""
    label_en: str = ""
    label_fr: str = ""
    qualifier: str = ""
    tag: str = ""
    scope_note: str = ""
    deprecated: bool | None = None
    broader: str = ""
    replaced_by: str = ""
    variants: list[str] = field(default_factory=list)
    shortlists: list[str] = field(default_factory=list)


def scheme_and_code(key: str) -> tuple[str, str]:
    if number := aat_number(key):
        return "aat", number
    if code := relator_code(key):
        return "relator", code
    return ("other", key) if ":" in key else ("local", key)


def split_qualifier(label: str) -> tuple[str, str]:
    """Split Getty's "dollars (paper money)" in two."""
    term, bracket, rest = label.partition(" (")
    return (term, rest[:-1]) if bracket and rest.endswith(")") else (label, "")
