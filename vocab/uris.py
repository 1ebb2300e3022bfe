"""The many ways in which people write the address of an AAT concept or a relator."""

import re
from urllib.parse import unquote

AAT = "http://vocab.getty.edu/aat/"
RELATORS = "http://id.loc.gov/vocabulary/relators/"

_ENDING = r"(?:\.[\w.]+)?/?(?:[?#].*)?"
_AAT_NUMBER = re.compile(
    rf"(?:(?:https?://)?(?:\w+\.)?getty\.edu/(?:page/|vocab/)?)?(?:aat[/: ]?)?(3\d{{8}}){_ENDING}"
    r"|(?:https?://)?www\.getty\.edu/vow/\S*[?&]subjectid=(3\d{8})\S*",
    re.IGNORECASE,
)
_RELATOR_CODE = re.compile(
    r"(?:(?:https?://)?id\.loc\.gov/vocabulary/relators/|(?:marcrel|relators?):)"
    rf"([a-z]{{3}}){_ENDING}",
    re.IGNORECASE,
)
_LOCAL_SLUG = re.compile(rf"https?://\S+/concepts/([\w%-]+){_ENDING}")


def aat_number(text: str) -> str:
    """The number in "300054144", "aat:300054144" or any of Getty's addresses for it, else ""."""
    found = _AAT_NUMBER.fullmatch(text.strip(" \t\r\n<>"))
    return (found[1] or found[2]) if found else ""


def relator_code(text: str) -> str:
    """The code in a relator's address, else "". A bare code is not an address."""
    found = _RELATOR_CODE.fullmatch(text.strip(" \t\r\n<>"))
    return found[1].lower() if found else ""


def local_slug(text: str) -> str:
    """The slug in the address of an installation's own concept, else ""."""
    found = _LOCAL_SLUG.fullmatch(text.strip(" \t\r\n<>"))
    return unquote(found[1]) if found else ""


def standard_uri(text: str) -> str:
    """The true URI of the AAT concept or relator that the text points to, else ""."""
    if number := aat_number(text):
        return AAT + number
    code = relator_code(text)
    return RELATORS + code if code else ""
