from decimal import Decimal

import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import credits

PLAYBILL = """\
Theatre-Royal, Saltmarket.
This Evening, Tuesday, March 3, 1818,
Will be perform'd, a Comedy, call'd
The Idle Purser.
Sir Giles Tack, Mr. H A L L A M.
Ned Bowline, (First Time) Mr. R. ASH.    Boatswain, Mr. COLE.
Miss Tabitha Tack, Mrs. COLE.

After which, a FARCE, in two Acts, called
Low Water ;
Or, The Stranded Bride.
With New Scenery, Dresses, and Decorations.
The Music composed by Mr. REED.
Sailors, Messrs. Bell, Dunn, &c. &c.
Polly, Miss FAY.
The Doors to be open'd at Six o'Clock, and the Performance to begin
at Half past Seven, precisely.
FIRST PRICE. SECOND PRICE.
BOXES, - - - Five Shillings. - Three Shillings.
GALLERY, One Shilling. - Sixpence.
Places for the Boxes to be taken of Mr. PIKE at the Theatre.
TO-MORROW, The IDLE PURSER, and other Entertainments.
Printed by T. Inkle, Quay Street.
"""
SEASON = """\
# SEMAINE DU SEL
du 4 au 10 septembre 1950

# LA MARÉE
de Anne Roy
Les 6 et 9 septembre à 21 h

Le Père : Luc Petit
La Mère : Inès Tarr
\f# LE QUAI
de Marc Blin
Le 5 septembre à 18 h

Le Douanier : Luc Petit
"""


@pytest.fixture(scope="module")
def playbill():
    return read_programme(PLAYBILL)


def test_a_playbill_gives_its_pieces(playbill):
    assert [(piece.title, piece.subtitle, piece.genre) for piece in playbill.pieces] == [
        ("The Idle Purser", "", "Comedy"),
        ("Low Water", "Or, The Stranded Bride", "FARCE"),
    ]


def test_a_main_piece_that_is_not_announced_is_the_line_above_its_cast():
    pieces = read_programme(PLAYBILL.replace("Will be perform'd, a Comedy, call'd\n", "")).pieces
    assert [(piece.title, piece.doubtful) for piece in pieces] == [
        ("The Idle Purser", True),
        ("Low Water", False),
    ]


def test_uneven_letter_spacing_and_a_stray_comma_are_passed_over():
    text = "Tack, Mr. H A L L AM,\nSailors, Messrs. Horn, Bass, &c."
    assert credits(text, "name", "character") == [
        ("Mr. HALLAM", "Tack"),
        ("Mr. Horn", "Sailors"),
        ("Mr. Bass", "Sailors"),
    ]


def test_each_piece_has_its_own_cast(playbill):
    assert [(c.piece, c.name, c.character or c.roles[0], c.note) for c in playbill.credits] == [
        (0, "Mr. HALLAM", "Sir Giles Tack", ""),
        (0, "Mr. R. ASH", "Ned Bowline", "First Time"),
        (0, "Mr. COLE", "Boatswain", ""),
        (0, "Mrs. COLE", "Miss Tabitha Tack", ""),
        (1, "Mr. REED", "cmp", ""),
        (1, "Mr. Bell", "Sailors", ""),
        (1, "Mr. Dunn", "Sailors", ""),
        (1, "Miss FAY", "Polly", ""),
    ]


def test_the_evening_belongs_to_the_whole_bill(playbill):
    assert [(show.iso, show.piece) for show in playbill.shows] == [("1818-03-03T19:30", None)]
    assert playbill.venue.name == "Theatre-Royal, Saltmarket"


def test_a_table_of_prices_is_read_by_row_and_column(playbill):
    assert [(price.category, price.amount) for price in playbill.prices] == [
        ("BOXES, FIRST PRICE", 5),
        ("BOXES, SECOND PRICE", 3),
        ("GALLERY, FIRST PRICE", 1),
        ("GALLERY, SECOND PRICE", Decimal("0.5")),
    ]


@pytest.mark.parametrize("text", [SEASON, SEASON.replace("# ", "")], ids=["marked", "plain"])
def test_a_general_programme_gives_each_piece_its_credits_and_shows(text):
    reading = read_programme(text, year=1950)
    assert [piece.title for piece in reading.pieces] == ["LA MARÉE", "LE QUAI"]
    assert [credit.piece for credit in reading.credits] == [0, 0, 0, 1, 1]
    assert [(show.piece, show.iso) for show in reading.shows] == [
        (0, "1950-09-06T21:00"),
        (0, "1950-09-09T21:00"),
        (1, "1950-09-05T18:00"),
    ]


def test_a_cover_that_repeats_the_title_page_is_one_piece_with_one_credit():
    text = "# LA MARÉE\nde ANNE ROY\f# La Marée\nde Anne Roy\nAvec Luc Petit"
    assert read_programme(text).pieces == ()
    assert credits(text, "name") == [("Anne Roy",), ("Luc Petit",)]
