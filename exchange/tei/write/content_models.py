"""The content models of content_models.toml."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files

TEXT = "TEXT"
_TABLE = tomllib.loads((files(__package__) / "content_models.toml").read_text("utf-8"))


@dataclass(frozen=True)
class ContentModel:
    holds: frozenset[str]
    needs: frozenset[str]
    wrapper: str


def _expanded(words: str) -> frozenset[str]:
    classes = _TABLE["classes"]
    groups = (_expanded(classes[word]) if word in classes else {word} for word in words.split())
    return frozenset().union(*groups)


MODELS = {
    tag: ContentModel(
        _expanded(row["holds"]), _expanded(row.get("needs", "")), row.get("wrapper", "")
    )
    for tags, row in _TABLE["models"].items()
    for tag in tags.split()
}
RENAMED: dict[str, str] = _TABLE["renamed"]
ATTRIBUTES = {name: _expanded(tags) for name, tags in _TABLE["attributes"].items()}
VALUES = {name: _expanded(values) for name, values in _TABLE["values"].items()}
GLOBAL, PHRASE = _expanded("GLOBAL"), _expanded("PHRASE")
WORDLESS = _expanded("FRAME") | {tag for tag, model in MODELS.items() if TEXT not in model.holds}


def can_reach(holder: str, tag: str) -> bool:
    """Whether an element may stand in another, or in the wrappers inside that."""
    model = MODELS[holder]
    return tag in model.holds or bool(model.wrapper and can_reach(model.wrapper, tag))
