import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from programmes.layout.cells import without_shadows
from programmes.layout.transcription import transcription_of
from programmes.layout.words import Box, RecognisedPage, Word
from tests.programmes.layout.typesetting import bent, column, line, rows, text_of

PARTS = "The Miller|Widow Thrale|Captain Orde|A Pedlar|Old Jessamy|The Beadle|Tibb|Lady Ferrant"
ACTORS = (
    "Paul Ashgrove|Irene Colby|Hugo Marsden|Nina Tolland|Simon Ives|Clara Voss|Adam Roe|Rose Ely"
)
JOBS = "Director|Lighting|Sound|Costumes|Stage Manager|Producer|Set Design|Music"
CREW = "Mark Ulver|Anna Brace|Tom Oakes|Lucy Wynn|Peter Gale|Helen Dray|Ian Frome|Kate Sorley"
PROSE = (
    "The mill has stood above the river since|before anyone in the town can remember, and|"
    "it was there that we began to rehearse in|the spring, with very little money and no|"
    "idea of how the story was going to end, or|of who would ever come so far to hear it."
)


@pytest.mark.parametrize(("align", "x"), [("left", 400), ("centre", 500), ("right", 650)])
def test_two_columns_become_rows(align, x):
    assert text_of(column(PARTS, 100), column(ACTORS, x, align=align)) == rows(PARTS, ACTORS)


def test_the_order_in_which_lines_were_found_does_not_matter():
    lines = column(PARTS, 100) + column(ACTORS, 400)
    random.Random(1).shuffle(lines)
    assert text_of(lines) == rows(PARTS, ACTORS)


@pytest.mark.parametrize(
    "drop",
    [lambda x, y: 0.07 * x, lambda x, y: -0.07 * x, lambda x, y: (x > 300) * (100 - y) * 0.12],
    ids=["tilted down", "tilted up", "curled until the foot is most of a line out"],
)
def test_rows_hold_on_a_photograph(drop):
    assert text_of(bent(column(PARTS, 100) + column(ACTORS, 500), drop)) == rows(PARTS, ACTORS)


@pytest.mark.parametrize(
    "dots", ["." * 12, " " + "." * 12 + " ", " . . . . . ", " " + "_" * 9 + " "]
)
def test_a_leader_is_a_tab(dots):
    led = "|".join(map(dots.join, zip(PARTS.split("|"), ACTORS.split("|"), strict=True)))
    assert text_of(column(led, 100)) == rows(PARTS, ACTORS)


def test_an_ellipsis_is_no_leader():
    assert (
        text_of(column("And then... nothing|Wait … and see", 100))
        == "And then... nothing\nWait … and see"
    )


@pytest.mark.parametrize(("left", "right"), [(JOBS, CREW), (PARTS, CREW)])
def test_two_tables_on_the_same_baselines_are_read_one_after_the_other(left, right):
    page = column(PARTS, 100), column(ACTORS, 400), column(left, 620), column(right, 950)
    assert text_of(*page) == f"{rows(PARTS, ACTORS)}\n\n{rows(left, right)}"


def test_a_spread_is_cut_at_the_gutter():
    prose = PROSE.replace("|", "\n")
    table = column(PARTS, 800) + column(ACTORS, 1100)
    assert text_of(column(PROSE, 100), table) == f"{prose}\n\n{rows(PARTS, ACTORS)}"


def test_a_gutter_as_narrow_as_a_space_parts_two_columns():
    left = column(PROSE, 500, align="right")
    across = [one + other for one, other in zip(left, column(PROSE, 513), strict=True)]
    assert text_of(across) == f"{PROSE}||{PROSE}".replace("|", "\n")


def test_names_with_one_title_are_not_two_columns():
    names = "|".join(f"Mr. {name}" for name in ACTORS.split("|"))
    assert text_of(column(names, 100)) == names.replace("|", "\n")


@pytest.mark.parametrize("table_is_first", [False, True])
def test_leaders_do_not_reach_across_the_gutter(table_is_first):
    pairs = zip(PARTS.split("|"), ACTORS.split("|"), strict=True)
    led = "|".join(f"{part} {'.' * (50 - len(part + actor))} {actor}" for part, actor in pairs)
    prose_at, table_at = (800, 100) if table_is_first else (100, 600)
    heading = column("Low Tide|a play in one act", table_at + 230, 48, align="centre")
    text = text_of(column(f"{PROSE}|{PROSE}", prose_at, 48), heading, column(led, table_at))
    assert f"Low Tide\na play in one act\n{rows(PARTS, ACTORS)}" in text
    assert PROSE.replace("|", "\n") in text


@pytest.mark.parametrize(("list_at", "table_at"), [(100, 500), (900, 100)])
def test_a_list_of_thanks_is_no_third_column(list_at, table_at):
    thanks = column(f"{CREW}|{CREW}", list_at, 22)
    text = text_of(thanks, column(PARTS, table_at), column(ACTORS, table_at + 300))
    assert sorted(text.split("\n\n")) == [f"{CREW}|{CREW}".replace("|", "\n"), rows(PARTS, ACTORS)]


def test_the_fold_parts_a_table_from_a_list_that_shares_most_of_its_baselines():
    thanks = column("|".join(CREW.split("|")[:7]), 1000)
    text = text_of(column(JOBS, 100), column(ACTORS, 400), thanks)
    assert text.split("\n\n")[0] == rows(JOBS, ACTORS)


def test_two_casts_stay_beside_their_characters():
    text = text_of(column(PARTS, 100), column(ACTORS, 350), column(CREW, 600))
    assert text.split("\n")[1] == "Widow Thrale\tIrene Colby\tAnna Brace"


def test_a_shadow_is_not_a_second_line():
    assert text_of(column(JOBS, 100), column(JOBS, 102, 102)) == JOBS.replace("|", "\n")


def test_a_shadow_may_be_cut_or_encoded_otherwise():
    shadow = line("Messe en Re\u0301", 102, 102)
    assert text_of([line("Messe en Ré", 100, 100), shadow[:1], shadow[1:]]) == "Messe en Ré"


def test_headings_between_the_columns_stand_alone():
    cast = column("Cast", 330, 50) + column(PARTS, 100) + column(ACTORS, 500)
    crew = column("Crew", 330, 350) + column(JOBS, 100, 400) + column(CREW, 500, 400)
    assert text_of(cast, crew) == f"Cast\n\n{rows(PARTS, ACTORS)}\n\nCrew\n\n{rows(JOBS, CREW)}"


def test_a_table_between_paragraphs():
    table = column(PARTS, 100, 300) + column(ACTORS, 320, 300)
    prose = PROSE.replace("|", "\n")
    text = text_of(column(PROSE, 100), table, column(PROSE, 100, 560))
    assert text == f"{prose}\n\n{rows(PARTS, ACTORS)}\n\n{prose}"


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (
            "Mise en scène|Anne Roy|Lumière|Luc Dax|Costumes|Inès Tarr",
            "Son|Marc Blin|Vidéo|Léa Blanc|Décor|Paul Vidal",
        ),
        (
            "Son : Marc Blin|Vidéo : Léa Blanc|Décor : Zed Oko",
            "Texte : Anne Roy|Jeu : Luc Dax|Voix : Io Sun",
        ),
        ("son Marc Blin|vidéo Léa Blanc|décor Paul Vidal", "avec|Anne Roy|Luc Dax"),
        (
            "Ada Ash|Ben Bly|Cy Cole|Di Dunn|Ed Eyre|Flo Fry",
            "Gil Gow|Hal Hay|Ivy Ind|Jo Jay|Kit Kerr|Lou Lee",
        ),
        (
            "Paul Ashgrove|The Miller||Irene Colby|Tibb",
            "Hugo Marsden|A Pedlar||Nina Tolland|The Beadle",
        ),
        ("houle *Io Sun*|marée *Zed Oko*|sel *Xu Li*", "vent *Bo Ek*|brume *Ky Ng*|nuit *Om Rai*"),
    ],
    ids=["jobs above names", "colons", "run-in", "alphabetical", "captions", "bold names"],
)
def test_columns_that_only_share_baselines_are_not_rows(left, right):
    expected = f"{left}||{right}".replace("|", "\n").replace("*", "")
    assert text_of(column(left, 100), column(right, 500)) == expected


def test_three_columns_of_people_are_one_list():
    names = ACTORS.split("|") + CREW.split("|")
    page = [column("|".join(names[n * 5 : n * 5 + 5]), 100 + 250 * n) for n in range(3)]
    assert text_of(*page).replace("\n\n", "\n").split("\n") == names[:15]


def test_columns_of_credits_under_a_table_are_not_more_of_its_rows():
    left, right = "Son|Marc Blin|Vidéo|Léa Blanc", "Décor|Paul Vidal|Lumière|Anne Roy"
    page = column(PARTS, 100), column(ACTORS, 400), column(left, 100, 400), column(right, 400, 400)
    assert text_of(*page) == f"{rows(PARTS, ACTORS)}||{left}||{right}".replace("|", "\n")


def test_a_table_may_have_three_columns():
    voices = "bass|alto|tenor|baritone|bass|tenor|soprano|mezzo"
    text = text_of(column(PARTS, 100), column(voices, 350), column(ACTORS, 550))
    assert text.split("\n")[1] == "Widow Thrale\talto\tIrene Colby"


def test_a_calendar_is_not_two_tables():
    texts = (
        "4 May|5 May|6 May",
        "19.30|15.00|20.00",
        "Town Hall|The Barn|Town Hall",
        "Tide|Salt|Tide",
    )
    page = [column(text, 100 + 200 * n) for n, text in enumerate(texts)]
    assert text_of(*page).split("\n")[1] == "5 May\t15.00\tThe Barn\tSalt"


def test_characters_that_sound_like_jobs_do_not_part_a_table():
    parts = "Tibb|Narrator|Anna Rook|Dancer|Peter Rook|Singer|Old Nan|Lady Ferrant"
    assert text_of(column(parts, 100), column(ACTORS, 400)) == rows(parts, ACTORS)


def test_one_actor_against_several_characters():
    page = (
        column("Paul Ashgrove|||Irene Colby|Hugo Marsden", 100),
        column("Tibb|A Pedlar|A Monk|Nan|Orde", 400),
    )
    assert text_of(*page) == rows(
        "Paul Ashgrove|||Irene Colby|Hugo Marsden", "Tibb|A Pedlar|A Monk|Nan|Orde"
    )


def test_a_label_centred_against_several_lines_goes_with_the_first():
    labels = [line("Lighting", 100, 126), line("Sound", 100, 217), line("Props", 100, 282)]
    names = column("Mark Ulver|Anna Brace|Tom Oakes||Lucy Wynn|Peter Gale||Ian Frome", 400)
    assert text_of(labels, names).replace("\n\n", "\n") == (
        "Lighting\tMark Ulver\n\tAnna Brace\n\tTom Oakes\n"
        "Sound\tLucy Wynn\n\tPeter Gale\nProps\tIan Frome"
    )


def test_an_actor_between_two_characters_goes_with_the_first():
    actors = [*column("Paul Ashgrove|Irene Colby|||Simon Ives", 400), line("Adam Roe", 400, 167)]
    text = text_of(column("Tibb|Nan|A Monk|A Pedlar|Orde", 100), actors)
    assert text.split("\n")[2:4] == ["A Monk\tAdam Roe", "A Pedlar\t"]


def test_wrapped_cells_are_joined():
    jobs = column("Sound|Lighting||Set Design &|Construction|Assistant Stage|Manager|Props", 100)
    names = column(
        "Ian Frome|Mark Ulver, Anna|Brace, Tom Oakes|Lucy Wynn||Peter Gale||Rose Ely", 400
    )
    assert text_of(jobs, names).split("\n")[1:4] == [
        "Lighting\tMark Ulver, Anna Brace, Tom Oakes",
        "Set Design & Construction\tLucy Wynn",
        "Assistant Stage Manager\tPeter Gale",
    ]


def test_a_label_keeps_its_paragraph():
    labels = column("Text|Production|||Lighting", 100)
    paragraph = "Made with the help of the town|and of the county, and with the|kind help of all"
    values = column(f"Ian Frome|{paragraph}|Rose Ely", 300)
    first, second, third = text_of(labels, values).split("\n")
    assert (first, third) == ("Text\tIan Frome", "Lighting\tRose Ely")
    assert second.startswith("Production\tMade with the help of the town and of the county")


def test_performers_centred_between_a_concerts_columns_do_not_part_them():
    pieces, composers = (
        column("Sonata|Nocturnes||||Octet", 100),
        column("Clara Voss|Adam Roe||||Rose Ely", 900),
    )
    players = column("Paul Ash, violin|Irene Colby, piano", 550, 165, align="centre")
    lines = text_of(pieces, composers, players).replace("\n\n", "\n").split("\n")
    assert lines[1:] == [
        "Nocturnes\tAdam Roe",
        "Paul Ash, violin",
        "Irene Colby, piano",
        "Octet\tRose Ely",
    ]


def test_a_label_that_touches_the_next_column_is_cut_from_it():
    page = column("Sound|Lighting|Set Construction Tom Oakes|Props|Music", 100)
    names = column("Ian Frome|Mark Ulver||Rose Ely|Lucy Wynn", 253)
    assert text_of(page, names).split("\n")[2] == "Set Construction\tTom Oakes"


def test_centred_lines_with_several_pairs_stay_lines():
    lines = (
        "Orde,~Mr. VANE.~Tibb,~Mr. ROE.|A Monk,~Mr. IVES.|Lady Ferrant,~Mrs. ELY.~Nan,~Miss DRAY."
    )
    lines = lines.replace("~", " " * 5)
    assert text_of(column(lines, 500, align="centre")).split("\n") == [
        "Orde,\tMr. VANE.\tTibb,\tMr. ROE.",
        "A Monk,\tMr. IVES.",
        "Lady Ferrant,\tMrs. ELY.\tNan,\tMiss DRAY.",
    ]


def test_a_concert_keeps_its_movements_under_their_piece():
    pieces = column("Sonata in D|  Allegro|  Adagio||Three Nocturnes||Octet|  Presto", 100)
    composers = column("Clara Voss|(1801-1866)|||Hugo Marsden||Nina Tolland", 700, align="right")
    assert text_of(pieces, composers).replace("\n\n", "\n").split("\n") == [
        "Sonata in D\tClara Voss",
        "Allegro\t(1801-1866)",
        "Adagio\t",
        "Three Nocturnes\tHugo Marsden",
        "Octet\tNina Tolland",
        "Presto\t",
    ]


def test_a_line_up_the_margin_comes_last():
    margin = [[Word("Photo", Box(20, 200, 40, 250)), Word("Oakes", Box(20, 140, 40, 190))]]
    assert text_of(margin, column("One|Two", 100)) == "One\nTwo\n\nPhoto Oakes"


PLACES = st.floats(0, 1500)
LINES = st.builds(
    line, st.sampled_from(f"{PARTS}|{CREW}|a b".split("|")), PLACES, PLACES, size=st.integers(0, 90)
)


@given(st.lists(LINES, max_size=30))
def test_every_word_is_written_once_and_keeps_its_place(lines):
    lines = without_shadows(lines)
    text, placed = transcription_of(RecognisedPage(1600, 1600, lines))
    assert sorted(text.split()) == sorted(word.text for words in lines for word in words)
    assert [text[word.start : word.end] for word in placed] == text.split()
