"""The people that a file lists apart from its cast lists, for speeches to point to."""

from catalogue.tei.parsing import XML_ID, Element
from catalogue.tei.words import trimmed, words_of

MOST_NAMES = 20


def listed_people(root: Element) -> dict[str, list[str]]:
    """The names of each `person` and `personGrp`, by its id."""
    people = {}
    for person in root.iter("person", "personGrp"):
        spellings = (words_of(name).split("/") for name in person.iterchildren("persName", "name"))
        names = (trimmed(name) for spelt in spellings for name in spelt)
        if xml_id := person.get(XML_ID):
            people[xml_id] = list(dict.fromkeys(filter(None, names)))[:MOST_NAMES]
    return people
