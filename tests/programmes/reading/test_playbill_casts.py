import pytest

from programmes.reading import read_programme
from programmes.reading.cleaning import CleanedText
from tests.programmes.reading.helpers import credits, jobs, parts

BILL = "Tack, Mr. BELL.\nBowline, Mr. COLE.\nPurser, Mr. DUNN.\n"


@pytest.mark.parametrize(
    ("printed", "name"),
    [
        ("Mr.ASH", "Mr. ASH"),
        ("Mr, ASH", "Mr. ASH"),
        ("Mr .. ASH", "Mr. ASH"),
        ("M1. ASH", "Mr. ASH"),
        ("Miss-ASH", "Miss ASH"),
        ("MissASH", "Miss ASH"),
        ("Miſs ASH", "Miss ASH"),
        ("Mr. R. A SH B Y", "Mr. R. ASHBY"),
        ("Mr. ASH, Jun.", "Mr. ASH, Jun."),
        ("Mr. Ash, jun.", "Mr. Ash, jun."),
    ],
)
def test_an_actor_is_read_through_old_type_and_its_slips(printed, name):
    assert parts(f"{BILL}Rover, {printed}   Groom, Mr. FAY")[3:] == [
        (name, "Rover"),
        ("Mr. FAY", "Groom"),
    ]


@pytest.mark.parametrize(
    "line",
    [
        "Ned Rover, Mr. ASH Miss Tack, Mrs. FAY",
        "Ned Rover Mr. ASH, Miss Tack Mrs. FAY,",
        "Ned Rover....Mr. Ash.   Miss Tack....Mrs. Fay.",
        "The part of Ned Rover by Mr. ASH; and the part of Miss Tack by Mrs. FAY.",
    ],
)
def test_pairs_run_on_with_or_without_marks(line):
    assert [(name.upper(), part) for name, part in parts(line)] == [
        ("MR. ASH", "Ned Rover"),
        ("MRS. FAY", "Miss Tack"),
    ]


def test_a_cell_that_cannot_be_read_costs_no_other_pair():
    assert parts("Rover\tMr. ASH\tTack\tMr. (ELL\tGroom\tMr. FAY") == [
        ("Mr. ASH", "Rover"),
        ("Mr. FAY", "Groom"),
    ]


@pytest.mark.parametrize(
    "listed", ["Mess. Ash,\nBell; Misses Cole, &c.", "Mr. Ash, Mr. Bell, and Miss Cole."]
)
@pytest.mark.parametrize(("label", "part"), [("Peasants,", "Peasants"), ("The Scenery by", "")])
def test_each_of_a_list_is_named_once_with_a_title(label, part, listed):
    assert parts(f"{label} {listed}") == [
        (name, part) for name in ("Mr. Ash", "Mr. Bell", "Miss Cole")
    ]


def test_two_lists_never_multiply():
    assert parts("Misses Ash, Bell,\nSAILORS—Messrs. Cole, Dunn,") == [
        ("Miss Ash", ""),
        ("Miss Bell", ""),
        ("Mr. Cole", "SAILORS"),
        ("Mr. Dunn", "SAILORS"),
    ]


@pytest.mark.parametrize("line", ["LONG LIVE KING NED.", "T. INKLE, PRINTER, SALT QUAY."])
def test_a_line_with_no_title_is_no_actor(line):
    assert len(parts(BILL + line)) == 3


def test_a_job_is_found_after_its_praise():
    text = "The Splendid New Scenery by Mr. Ash, Mr. T. Bell, and Assistants."
    assert credits(text, "name", "roles") == [("Mr. Ash", ("std",)), ("Mr. T. Bell", ("std",))]


def test_initials_hold_no_title():
    assert jobs("H.M.S. Tern") == []


@pytest.mark.parametrize("description", ["the Governor", "Ned's Son", "his Steward"])
def test_a_description_is_no_second_character(description):
    assert credits(f"Orlo, {description}....Mr. ASH", "character", "character_description") == [
        ("Orlo", description)
    ]


@pytest.mark.parametrize("text", ["Mr. W J ASH", "Mr. ASH A COMIC SONG", "Ist Gott für uns"])
def test_words_that_are_no_slip_stay_as_printed(text):
    assert CleanedText(BILL + text).text == BILL + text


def test_only_a_title_that_is_not_printed_with_its_name_is_doubtful():
    credits = read_programme("Tack, Mr. Horn,\nSailors, Messrs. Bell, Dunn, &c.").credits
    assert [(credit.name, credit.doubtful) for credit in credits] == [
        ("Mr. Horn", False),
        ("Mr. Bell", True),
        ("Mr. Dunn", True),
    ]
