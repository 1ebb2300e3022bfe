import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import credits


def title(text, *large):
    headings = [(text.index(line), text.index(line) + len(line)) for line in large]
    found = read_programme(text, headings=headings).title
    return found and (found.title, found.subtitle, found.doubtful)


@pytest.mark.parametrize(
    ("text", "wanted", "subtitle"),
    [
        (
            "The Salt Players\npresent\nLow Water\nA comedy in two acts",
            "Low Water",
            "A comedy in two acts",
        ),
        ("SALT PLAYHOUSE\n1972-73 Season\n\nAnne Roy's\nLow Water", "Low Water", ""),
        ("Théâtre du Sel\nLA MARÉE\nou\nLE QUAI\nde Anne Roy", "LA MARÉE", "ou LE QUAI"),
        ("# Festival du Sel\n# LA MARÉE de Anne Roy", "LA MARÉE", ""),
        ("Salt Players present the revival of\n\nLow Water\n\nby Anne Roy", "Low Water", ""),
        ("La marea, obra de teatro", "La marea", "obra de teatro"),
        (
            "Stadttheater Brume\nDie Flut\nKomödie in drei Akten",
            "Die Flut",
            "Komödie in drei Akten",
        ),
        ("Will be acted a Play, called\nLow Water;\nOr, The Bride.", "Low Water", "Or, The Bride"),
        ("Spring Recital\n\nSonata in A\tAnne Roy\nSuite No. 2\tLuc Petit", "Spring Recital", ""),
    ],
)
def test_wording_shows_the_title(text, wanted, subtitle):
    assert title(text) == (wanted, subtitle, False)


def test_large_type_outweighs_the_first_line_and_may_break_the_title():
    text = "Welcome back\nTHE HOUSE OF\nLOW WATER\nDirected by Anne Roy"
    assert title(text, "THE HOUSE OF", "LOW WATER") == ("THE HOUSE OF LOW WATER", "", False)
    found = read_programme(text, headings=[(13, 25), (26, 35)]).title
    assert text[found.start : found.end] == "THE HOUSE OF\nLOW WATER"


def test_the_theatre_the_company_and_the_author_are_passed_over_in_any_type():
    lines = "Salt Theatre", "The Quay Company", "Anne Roy", "Low Water"
    assert title("\n".join([*lines, "by Anne Roy"]), *lines) == ("Low Water", "", False)


def test_a_first_line_alone_is_doubtful_and_says_why():
    found = read_programme("Low Water\n\nBoxes, Four Shillings.").title
    assert (found.title, found.doubt) == (
        "Low Water",
        "Only its place suggests that this is the title.",
    )


def test_one_piece_of_several_is_a_doubtful_title():
    text = "# LA MARÉE\nde Anne Roy\nAvec Luc Petit\n\n# LE QUAI\nde Marc Blin\nAvec Inès Tarr"
    assert title(text) == ("LA MARÉE", "", True)


@pytest.mark.parametrize(
    "text",
    [
        "Cast\nThe Purser\tLuc Petit\nPolly\nTabitha\tAnne Roy",
        "Lumière : Anne Roy\nSon : Luc Petit",
        "Synopsis\nThe purser has lost his keys, and he looks for them in every cabin of the ship.",
        "",
    ],
)
def test_an_inside_page_has_no_title(text):
    assert title(text) is None


def test_a_title_after_presents_is_no_credit_and_a_possessive_is_the_author():
    assert credits("The Salt Players\npresent\nLow Water\nby Anne Roy", "name") == [
        ("The Salt Players",),
        ("Anne Roy",),
    ]
    assert credits("Anne Roy's\nLOW WATER", "name", "roles") == [("Anne Roy", ("aut",))]
