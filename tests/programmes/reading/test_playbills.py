import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import credits, parts, works

MAIN = """\
This Evening will be performed Sherwin's celebrated Comedy of the
Idle Purser.
Sir Giles, Mr. HALLAM.
Tabitha, Mrs. COLE.
"""
FARCE = "After which, a Farce, called\nLow Water.\nPolly, Miss FAY.\n"
CAST = ("Idle Purser", "Sherwin aut", "Mr. HALLAM act", "Mrs. COLE act")
AFTERPIECE = ("Low Water", "Miss FAY act")


@pytest.mark.parametrize(
    ("printed", "subtitle"),
    [
        ("TO CONCLUDE WITH THE NEW FARCE OF\nLow Water.", ""),
        ("After which will be performed the Musical piece (in Two Acts) of\nLow Water.", ""),
        ("To which will be added, (3rd time) a Farce,\nin two acts, called\nLow\nWater.", ""),
        ("Followed at 8.15 by\nLow Water\nA Farce in One Act", ""),
        ("After which, a Farce called Low Water; or, The Bride.", "or, The Bride"),
        ("After which, the Spectacle of\nLow Water:\nOR, THE BRIDE.", "OR, THE BRIDE"),
        ("After which, the Drama of\nLow Water\nOR THE\nSALT BRIDE.", "OR THE SALT BRIDE"),
        ("Suivi de\nLow Water\nou\nLa Mariée", "ou La Mariée"),
        ("After which, the Farce of\nLow Water.\nPERFORMED AT THE QUAY THEATRE, BRUME.", ""),
        ("Hierauf:\nLow Water.", ""),
    ],
)
def test_an_afterpiece_has_its_whole_title_and_its_subtitle_is_nobody(printed, subtitle):
    text = f"{MAIN}{printed}\nPolly, Miss FAY."
    assert works(text) == [CAST, AFTERPIECE]
    assert read_programme(text).pieces[1].subtitle == subtitle


@pytest.mark.parametrize(
    ("printed", "turn"),
    [
        ("A Sea Song, by Mr. Bell.", ("A Sea Song", "Mr. Bell sng")),
        ("A REAPER'S DANCE, BY MR. BELL,", ("A REAPER'S DANCE", "MR. BELL dnc")),
        ("End of the Play, a Hornpipe by Mr. Bell.", ("a Hornpipe", "Mr. Bell dnc")),
        ("End of the Play, SALLY, by Mr. Bell.", ("SALLY", "Mr. Bell prf")),
        ("A SEA SONG,\nBY MR. BELL.", ("A SEA SONG", "MR. BELL sng")),
        ("Recitation ...... Mr. BELL.", ("Recitation", "Mr. BELL prf")),
        ('Mr. Bell will sing "The Tide"', ('"The Tide"', "Mr. Bell sng")),
        ("A Duet by Messrs. Bell and Dunn.", ("A Duet", "Mr. Bell sng", "Mr. Dunn sng")),
        ("Romance chantée par Mlle Dax.", ("Romance", "Mlle Dax sng")),
    ],
)
def test_a_turn_between_the_pieces_is_one_of_them(printed, turn):
    assert works(f"{MAIN}{printed}\n{FARCE}") == [CAST, turn, AFTERPIECE]


def test_a_subtitle_whose_title_is_missing_is_a_doubtful_title():
    pieces = read_programme(MAIN + FARCE.replace("Low Water", "Or, The Bride")).pieces
    assert [piece.doubt for piece in pieces] == ["", "Only the subtitle was read."]


def test_a_title_above_its_genre_needs_no_announcement_and_is_nobody():
    piece = "{}\nOpera in one act by {}\n\nPolly\tAmy Stone\nThe Purser\tBen Carter\n\n"
    text = piece.format("LOW WATER", "Anne Roy") + piece.format("GINA MAREA", "Luc Petit")
    assert [(*work[:2], len(work)) for work in works(text)] == [
        ("LOW WATER", "Anne Roy cmp", 4),
        ("GINA MAREA", "Luc Petit cmp", 4),
    ]


def test_a_sentence_that_ends_in_called_announces_nothing():
    text = (
        "Tack, Mr. HALLAM.\n\nThey went out on visits, which were called\nSits\n\nPolly, Miss FAY."
    )
    assert works(text) == []


def test_two_turns_may_share_a_line():
    found = works(f"{MAIN}A Song by Mr. BELL.—Dancing by Miss ASH.\n{FARCE}")
    assert found[1:3] == [("A Song", "Mr. BELL sng"), ("Dancing", "Miss ASH dnc")]


@pytest.mark.parametrize(
    "printed", ["In Act II. a Song by Mr. BELL.\n", "A Song by Mr. BELL.\nTabitha, Mrs. COLE.\n"]
)
def test_a_turn_within_a_piece_is_a_credit_of_that_piece(printed):
    assert works(MAIN + printed + FARCE) == [(*CAST, "Mr. BELL sng"), AFTERPIECE]


def test_songs_in_a_part_are_no_characters_and_leave_the_part_its_actor():
    text = (
        'Rosa, Miss FAY, who will introduce "The Tide."\n'
        'Madge, Mrs. COLE,\nIN WHICH SHE WILL SING\n"Jenny Dale."\nBallad Singer, Miss ASH.'
    )
    assert parts(text) == [
        ("Miss FAY", "Rosa"),
        ("Mrs. COLE", "Madge"),
        ("Miss ASH", "Ballad Singer"),
    ]


@pytest.mark.parametrize("maker", ["The Dances by Mr. Bell.", "A Song composed by Mr. Bell."])
def test_the_maker_of_dances_or_songs_gives_no_turn(maker):
    assert [work[0] for work in works(f"{MAIN}{maker}\n{FARCE}")] == ["Idle Purser", "Low Water"]


def test_tonights_last_piece_needs_no_cast_and_another_nights_is_left_out():
    text = (
        f"{MAIN}To conclude with the Pantomime of\nHARLEQUIN SAILOR.\n"
        "On Friday, a Tragedy, called THE MOOR.\nThe Moor, Mr. HALLAM."
    )
    assert works(text) == [CAST, ("HARLEQUIN SAILOR",)]


def test_a_musicals_numbers_and_a_ballets_dances_are_no_characters():
    text = "MUSICAL NUMBERS\nAct One\nSomething's Brewing ..... Tony\nFinale ..... Company"
    assert credits(text, "name") == []
    ballet = "Choreography by Luc Petit\nCast\nMazurka ..... Amy Stone\nThe Poet ..... Ben Carter"
    assert parts(ballet)[1:] == [("Amy Stone", ""), ("Ben Carter", "The Poet")]
