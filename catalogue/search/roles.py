"""The roles under which a result counts: those of the people who were searched for."""

import re
from collections.abc import Mapping

from catalogue.search.query import ParsedQuery
from catalogue.search.tokens import MARK

# Shorter words are articles and particles, unless they are all that was typed.
SHORTEST = 3
_ROLE = rf"{MARK}(\w+)"


def roles_played(query: ParsedQuery, credits: Mapping[str, str]) -> dict[str, set[str]]:
    """Given each entry's lines. If the words name nobody credited, every credit counts."""
    ending = "" if query.beginnings and not query.phrases else " "
    roles: dict[str, set[str]] = {key: set() for key in credits}
    for name in map(re.escape, _names(query)):
        # A pattern that opens with plain letters is found several times faster.
        theirs = re.compile(rf"{name}(?<!\S{name}){ending}[^{MARK}]*{_ROLE}")
        for key, lines in credits.items():
            roles[key].update(theirs.findall(lines))
    if any(roles.values()):
        return roles
    anyone = re.compile(_ROLE)
    return {key: set(anyone.findall(lines)) for key, lines in credits.items()}


def _names(query: ParsedQuery) -> list[str]:
    words = [word for spellings in query.words for word in spellings]
    return [*query.phrases] or [word for word in words if len(word) >= SHORTEST] or words
