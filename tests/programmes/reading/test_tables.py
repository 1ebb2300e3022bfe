import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import credits, jobs, parts


def places(text, *found):
    return [(text.index(words), text.index(words) + len(words)) for words in found]


@pytest.mark.parametrize("gap", ["\t", " ...... ", " . . . ", " - - - ", "      "])
@pytest.mark.parametrize("order", [1, -1])
def test_one_clear_row_settles_the_order_of_a_whole_table(gap, order):
    rows = [("Tom Ash", "Mary Skerry"), ("Jo Birch", "The Judge"), ("Ed Cole", "John Tarr")]
    text = "\n".join(gap.join(row[::order]) for row in rows)
    assert credits(text, "name", "character", "doubtful") == [(*row, False) for row in rows]


def test_a_job_amid_characters_does_not_break_the_table():
    text = "Cast\nThe Judge\tTom Ash\nBoatswain\tJo Birch\nCarpenter\tEd Cole\nMary Skerry\tZed Oko"
    assert credits(text, "name", "character", "doubt")[2:] == [
        ("Ed Cole", "Carpenter", "This may be a job or a character."),
        ("Zed Oko", "Mary Skerry", ""),
    ]


def test_a_cast_and_a_crew_in_one_table_have_their_own_order():
    text = (
        "Tom Ash\tThe Judge\nJo Birch\tNurse\nEd Cole\tA Boy\n"
        "Director\tMary Kerr\nKite Flyer\tAl Dunn\nStage Manager\tSue Eyre"
    )
    assert credits(text, "name", "character", "printed", "doubtful")[2:] == [
        ("Ed Cole", "A Boy", "", False),
        ("Mary Kerr", "", "Director", False),
        ("Al Dunn", "", "Kite Flyer", True),
        ("Sue Eyre", "", "Stage Manager", False),
    ]


def test_a_row_that_opens_with_a_tab_carries_on_its_column():
    assert parts("Cast\nTom Ash\tThe Judge\n\tA Boy\nJo Birch\tNurse") == [
        ("Tom Ash", "The Judge"),
        ("Tom Ash", "A Boy"),
        ("Jo Birch", "Nurse"),
    ]
    assert parts("Cast\nThe Judge\tTom Ash\nSailors\tJo Birch\n\tZed Oko")[1:] == [
        ("Jo Birch", "Sailors"),
        ("Zed Oko", "Sailors"),
    ]
    assert jobs("Lighting\tTom Ash\n\tZed Oko\nSound\tJo Birch")[1] == ("Lighting", "Zed Oko")


@pytest.mark.parametrize(
    ("lone", "extra"),
    [
        ("Lord of the Marshes\t", []),
        ("Guards and Servants\t", []),
        ("Porter\t", [("Tom Ash", "Porter", True)]),
        ("Porter }", [("Jo Birch", "Porter", False)]),
    ],
)
def test_a_label_with_no_name_is_a_description_or_another_character(lone, extra):
    found = credits(
        f"Cast\nOrlo\tTom Ash\n{lone}\nNurse\tJo Birch", "name", "character", "doubtful"
    )
    assert sorted(found) == sorted(
        [("Tom Ash", "Orlo", False), ("Jo Birch", "Nurse", False), *extra]
    )


def test_a_long_character_may_take_two_lines():
    text = "Avec\nOrlo, duc de Brume,\noncle du roi ..... Luc Petit\nLa Reine ..... Anne Roy"
    assert credits(text, "name", "character", "character_description")[0] == (
        "Luc Petit",
        "Orlo",
        "duc de Brume, oncle du roi",
    )


def test_a_third_cell_is_a_description_or_a_voice():
    text = "Orlo\tson to the Duke\tTom Ash\nZelda\tJo Birch\tsoprano"
    assert credits(text, "name", "character", "character_description", "instrument") == [
        ("Tom Ash", "Orlo", "son to the Duke", ""),
        ("Jo Birch", "Zelda", "", "soprano"),
    ]


def test_the_titles_of_columns_name_nobody():
    text = "Role\tActor\tUnderstudy\nOrlo\tTom Ash\tEd Cole\nNurse\tJo Birch"
    assert parts(text) == [("Tom Ash", "Orlo"), ("Ed Cole", "Orlo"), ("Jo Birch", "Nurse")]


def test_two_tables_may_share_their_lines():
    text = "Orlo\tTom Ash\tDirector\tMary Kerr\nNurse\tJo Birch\tLighting\tAl Dunn"
    assert credits(text, "name", "character", "printed") == [
        ("Tom Ash", "Orlo", ""),
        ("Mary Kerr", "", "Director"),
        ("Jo Birch", "Nurse", ""),
        ("Al Dunn", "", "Lighting"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Chorus\nTom Ash\tJo Birch\nEd Cole\tSue Eyre",
        "Cast\nTom Ash\tJo Birch\tEd Cole\nSue Eyre",
    ],
)
def test_names_in_columns_play_nobody(text):
    assert parts(text) == [(name, "") for name in ("Tom Ash", "Jo Birch", "Ed Cole", "Sue Eyre")]


def test_actors_may_go_by_their_surnames():
    text = "Personen.\nHerzog Udo von Brak.\tZeller.\nIda.\tMad. Roth.\nEin Diener.\tKorn."
    assert credits(text, "name", "character", "doubtful") == [
        ("Zeller", "Herzog Udo von Brak", False),
        ("Mad. Roth", "Ida", False),
        ("Korn", "Ein Diener", False),
    ]


def test_a_job_above_a_table_does_not_head_it():
    assert parts("Directed by\nMary Kerr\n\nOrlo\tTom Ash\nZelmira\tJo Birch")[1:] == [
        ("Tom Ash", "Orlo"),
        ("Jo Birch", "Zelmira"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Contents\nWelcome\t2\nThe Story\t4",
        "1998\tThe Tide\tNoel Ashdown\n1999\tLow Water\tMary Kerr",
        "The Salt Cellar\n7.45 p.m.\tMay 3rd - June 1st\nQuay Place\n2.30 p.m.\tMay 4th - 9th",
        "Act I\tBefore dinner\nAct II\tThe next morning",
    ],
)
def test_other_tables_give_no_credit(text):
    assert jobs(text) == []


def test_a_change_of_weight_parts_an_actor_from_a_character():
    text = "Cast\nJean Paul Blin Orlo Vask\nAna Lopes Faria The Judge"
    assert parts(text, bold=places(text, "Jean Paul Blin", "Ana Lopes Faria")) == [
        ("Jean Paul Blin", "Orlo Vask"),
        ("Ana Lopes Faria", "The Judge"),
    ]


def test_a_line_in_larger_type_ends_a_cast():
    text = "With\nTom Ash\nJo Birch\nSalt Harbour"
    assert parts(text)[-1] == ("Salt Harbour", "")
    assert parts(text, headings=places(text, "Salt Harbour"))[-1] == ("Jo Birch", "")


@pytest.mark.parametrize(
    ("printed", "name"),
    [("TomAsh", "Tom Ash"), ("Maggie. Ash", "Maggie Ash"), ("lvan Ash", "Ivan Ash")],
)
def test_a_slip_in_a_cell_is_mended_and_the_name_keeps_its_place(printed, name):
    text = f"Cast\nOrlo\t{printed}\nNurse\tJo Birch"
    credit = read_programme(text).credits[0]
    assert (credit.name, text[credit.start : credit.end]) == (name, printed)


@pytest.mark.parametrize("ditto", ['" "', "do.", "〃"])
def test_ditto_marks_repeat_the_row_above(ditto):
    text = f"Cast\n1st Sailor\tTom Ash\n2nd {ditto}\tEd Cole\n3rd {ditto}\tAl Dunn"
    assert [part for _name, part in parts(text)] == ["1st Sailor", "2nd Sailor", "3rd Sailor"]


def test_scenes_after_a_cast_are_no_parts():
    text = "Cast\nOrlo\tTom Ash\nNurse\tJo Birch\n\nSC. 1\tThe quay\nDawn\tThe same place later"
    assert credits(text, "name", "doubtful")[2:] == [("The same place later", True)]


@pytest.mark.parametrize("order", [1, -1])
def test_a_title_among_full_names_marks_the_characters(order):
    rows = [("Tom Ash", "Mary Skerry"), ("Jo Birch", "Mrs. Tack"), ("Ed Cole", "John Tarr")]
    text = "\n".join(["Cast", *("\t".join(row[::order]) for row in rows)])
    assert credits(text, "name", "character", "doubtful") == [(*row, False) for row in rows]
