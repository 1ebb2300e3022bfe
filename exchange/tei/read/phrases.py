"""The word lists of phrases.toml."""

import re
import tomllib
from importlib.resources import files

PHRASES = tomllib.loads((files(__package__) / "phrases.toml").read_text("utf-8"))


def any_of(name: str) -> str:
    """A pattern for one phrase of a list."""
    return f"(?:{'|'.join(map(re.escape, PHRASES[name]))})"
