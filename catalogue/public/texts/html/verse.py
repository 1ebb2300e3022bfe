"""Lines that speakers share, and speeches that are spoken at once."""

from catalogue.tei.parsing import XML_ID, Element
from catalogue.tei.words import pointers, words_of

LONGEST_INDENT = 60


def line_beginnings(text: Element) -> dict[Element, str]:
    """For each verse line that goes on from another, the words that came before it."""
    beginnings = {}
    so_far, previous = "", None
    for line in text.iter("l"):
        part = line.get("part", "N").upper()
        speech = next(line.iterancestors("sp"), None)
        goes_on = part in ("M", "F") or line.get("prev") or (part == "Y" and speech is not previous)
        so_far, previous = so_far if goes_on else "", speech
        if so_far:
            beginnings[line] = so_far
        if part in ("I", "M", "Y") or line.get("next"):
            so_far = f"{so_far}{words_of(line, without=('stage',))} "[:LONGEST_INDENT]
        else:
            so_far = ""
    return beginnings


def simultaneous(text: Element) -> set[Element]:
    """Speeches and directions that `synch`, a shared direction or their group ties together."""
    speeches = {speech.get(XML_ID): speech for speech in text.iter("sp")}
    together = set()
    for element in text.iter("sp", "stage", "spGrp"):
        tied = [speeches[to] for to in pointers(element.get("synch")) if to in speeches]
        braced = [speeches[to] for to in pointers(element.get("corresp")) if to in speeches]
        if element.tag == "stage" and len(braced) > 1:
            tied += braced
        if tied:
            together.update([element, *tied])
        if element.tag == "spGrp" and element.get("type", "").lower().startswith("simul"):
            together.update(element.iterchildren("sp", "stage"))
    return together
