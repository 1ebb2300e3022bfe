import pytest

from catalogue.tei.cast_lists import MOST_PARTS, characters_among, read_parts
from catalogue.tei.parsing import UnreadableTei, parse_tei
from catalogue.tei.words import trimmed, words_of
from tests.catalogue.tei.helpers import CAST_LISTS, CHARACTERS, PERFORMANCE, cast, play


def parts(front, **values):
    return characters_among(read_parts(parse_tei(play(front, **values))))


def test_every_kind_of_item_gives_its_characters_in_order():
    found = parts(CAST_LISTS)
    assert [(p.name, p.description, p.group, p.xml_id) for p in found] == CHARACTERS
    assert [found[n].printed for n in (0, 1, 5)] == [
        "Oda, (a ferrywoman)",
        "Bertram, Duke of the Marshes.",
        "Wren and Tit, maids",
    ]


@pytest.mark.parametrize(
    ("printed", "name"),
    [
        ("Oda,", "Oda"),
        ("(Two Eels.)", "Two Eels"),
        ("— Oda . . . .", "Oda"),
        ("Oda }", "Oda"),
        ("Madame de B.", "Madame de B."),
        ("Bertram IV.", "Bertram IV"),
        ("Eels, &c.", "Eels, &c."),
        ("Oda (the elder)", "Oda (the elder)"),
        ("(Oda", "Oda"),
        ("Who?", "Who?"),
    ],
)
def test_stray_punctuation_stays_out_of_names(printed, name):
    assert trimmed(printed) == name


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ("<role>Ber\u00ad<lb break='no'/> tram</role>", [("Bertram", "")]),
        ("<role><choice><sic>Odda</sic><corr>Oda</corr></choice></role>", [("Oda", "")]),
        ("<role>Oda</role>, played by <actor>Edda</actor>", [("Oda", "")]),
        ("<role>Oda</role>, a widow: <actor>Edda</actor>", [("Oda", "a widow")]),
        ("<roleDesc>A widow,</roleDesc> <role>Oda</role>", [("Oda", "A widow")]),
        ("Oda, <roleDesc>a widow</roleDesc>", [("Oda", "a widow")]),
        ("Oda <actor>Edda</actor>", [("Oda", "")]),
        ("<role>Pim</role>, <role>Pom</role>, twins.", [("Pim", "twins"), ("Pom", "twins")]),
        ("...", []),
    ],
)
def test_an_item_is_read_as_it_is_meant(item, expected):
    assert [(part.name, part.description) for part in parts(cast(item))] == expected


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ("<role>A</role><role>B</role><actor>x</actor><actor>y</actor>", [["x"], ["y"]]),
        ("<role>A</role><role>B</role><actor>x</actor>", [["x"], ["x"]]),
        ("<role>A</role><actor>x</actor><actor>y</actor>", [["x", "y"]]),
    ],
)
def test_actors_are_shared_among_the_roles_of_an_item(item, expected):
    assert [list(map(words_of, part.entry.actors)) for part in parts(cast(item))] == expected


def test_empty_items_stand_for_a_listed_person_or_once_for_their_crowd():
    header = '<listPerson><person xml:id="b"><persName>Bosun</persName></person></listPerson>'
    items = '<castItem xml:id="c1"/><castItem xml:id="c2"/><castItem sameAs="#b"/>'
    front = f"<castList><castGroup><head>Sailors</head>{items}</castGroup></castList>"
    assert [part.name for part in parts(front, header=header)] == ["Sailors", "Bosun"]


def test_a_performance_adds_only_the_characters_that_the_text_lacks():
    assert [part.name for part in parts(cast("<role>ODA</role>") + PERFORMANCE)] == [
        "ODA",
        "Bertram",
    ]


def test_an_endless_cast_list_is_refused():
    with pytest.raises(UnreadableTei, match="more than 5000 entries"):
        parts(cast(*["x"] * (MOST_PARTS + 1)))
