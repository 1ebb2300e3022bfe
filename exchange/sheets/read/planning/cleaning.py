"""Rewrite the shorthand of a list of names, so that it can be cut like any other."""

import re

from records.parsing.names import split_names

QUOTED = re.compile(r"""'([^']*+)'|"([^"]*+)\"""")
SINGULARS = {
    "MM.": "M.", "Mmes": "Mme", "Mlles": "Mlle", "Melles": "Melle",
    "Messrs": "Mr", "Messrs.": "Mr.",
    "Mesdames": "Madame", "Mesdemoiselles": "Mademoiselle", "Messieurs": "Monsieur",
}  # fmt: skip
TITLES = "|".join(map(re.escape, SINGULARS))
SHARED_TITLE = re.compile(rf"(?<![^\s,;])({TITLES}) ((?:(?!(?:{TITLES}) )[^;:\n])++)(?!:)")
OWN_TITLE = re.compile(r"(?:M\.|Mme|Mlle|Melle|Mrs?\.?|Miss|Madame|Mademoiselle|Monsieur) ")


def spelt_out(cell: str) -> str:
    return SHARED_TITLE.sub(_each_with_the_title, _without_list_syntax(cell))


def _without_list_syntax(cell: str) -> str:
    """A script writes a list as ['Anna Lenz', 'Luc Pic']."""
    if cell[:2] in ("['", '["') and not QUOTED.sub("", cell).strip("[], "):
        return "; ".join(single or double for single, double in QUOTED.findall(cell))
    return cell


def _each_with_the_title(found: re.Match[str]) -> str:
    """“MM. Lenz, Pic” are M. Lenz and M. Pic, whatever commas mean elsewhere in the column."""
    title, names = SINGULARS[found[1]], split_names(found[2])
    return "".join(f"{name}; " if OWN_TITLE.match(name) else f"{title} {name}; " for name in names)
