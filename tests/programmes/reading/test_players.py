import pytest

from tests.programmes.reading.helpers import credits, jobs, parts

BIOGRAPHY = "{} was born in York and has sung in many halls, most often\nDirected by Al Dunn."


def players(text):
    return credits(text, "name", "instrument")


@pytest.mark.parametrize(
    ("text", "instrument"),
    [
        ("Tom Ash, oboe", "oboe"),
        ("Tom Ash (baritone)", "baritone"),
        ("Violin II\tTom Ash", "Violin II"),
        ("First Violins\nTom Ash", "First Violins"),
        ("Tom Ash, alto saxophone", "alto saxophone"),
        ("At the piano: Tom Ash", "piano"),
        ("Klavier: Tom Ash", "Klavier"),
        ("Singer: Tom Ash", ""),
    ],
)
def test_an_instrument_or_a_voice_is_kept_as_printed(text, instrument):
    assert players(text) == [("Tom Ash", instrument)]


@pytest.mark.parametrize("form", ["Tom Ash and Ed Cole, {}", "Tom Ash, Ed Cole ({})"])
@pytest.mark.parametrize("instrument", ["violins", "tenor"])
def test_it_goes_to_each_name_before_it(form, instrument):
    assert players(form.format(instrument)) == [("Tom Ash", instrument), ("Ed Cole", instrument)]


def test_in_a_cast_it_goes_to_its_own_name_only():
    assert players("With Tom Ash and Ed Cole (flute)") == [("Tom Ash", ""), ("Ed Cole", "flute")]


def test_a_player_who_conducts_has_the_instrument_once():
    assert credits("Chœur Alba\nAnne Roy, clavecin et direction", "roles", "instrument")[1:] == [
        (("itr", "mus"), "clavecin"),
        (("cnd", "msd"), ""),
    ]


def test_the_next_line_does_not_take_a_players_instrument():
    assert players("Tom Ash, viola\nMary Kerr") == [("Tom Ash", "viola")]


def test_players_may_stand_side_by_side():
    assert players("Tom Ash, violin      Ed Cole, viola") == [
        ("Tom Ash", "violin"),
        ("Ed Cole", "viola"),
    ]


@pytest.mark.parametrize(
    ("text", "group", "role"),
    [
        ("Salt Baroque Orchestra\nMary Kerr, conductor", "Salt Baroque Orchestra", "mus"),
        ("Salt Chamber Choir\nMary Kerr, director", "Salt Chamber Choir", "sng"),
        ("Chœur de chambre de Brume\nMary Kerr, direction", "Chœur de chambre de Brume", "sng"),
        ("Salzer Kammerorchester, Leitung Mary Kerr", "Salzer Kammerorchester", "mus"),
    ],
)
def test_an_ensemble_is_credited_and_whoever_directs_it_conducts(text, group, role):
    found = credits(text, "name", "kind", "roles", "doubtful")
    assert [(name, kind, roles[0], doubtful) for name, kind, roles, doubtful in found] == [
        (group, "group", role, False),
        ("Mary Kerr", "person", "cnd", False),
    ]


def test_a_roster_keeps_each_section_past_a_rank_and_an_unknown_instrument():
    text = "Violin I\nTom Ash, concertmaster\nZed Oko†\n\nLithophone\nEd Cole"
    assert credits(text, "name", "instrument", "note", "doubtful") == [
        ("Tom Ash", "Violin I", "concertmaster", False),
        ("Zed Oko", "Violin I", "", False),
        ("Ed Cole", "Lithophone", "", True),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Violas\tFlutes\nTom Ash\tEd Cole\n\tOboes\nJo Birch\tAl Dunn",
        "Violas        Flutes\nTom Ash       Ed Cole\n              Oboes\nJo Birch      Al Dunn",
    ],
)
def test_sections_may_stand_in_columns(text):
    assert dict(players(text)) == {
        "Tom Ash": "Violas",
        "Ed Cole": "Flutes",
        "Jo Birch": "Violas",
        "Al Dunn": "Oboes",
    }


@pytest.mark.parametrize(
    "text",
    [
        "Tom Ash (Orlo), tenor",
        "Tom Ash, tenor (Orlo)",
        "Orlo, tenor: Tom Ash",
        "Orlo – Tom Ash (tenor)",
    ],
)
def test_a_singer_has_a_voice_and_a_character_in_any_order(text):
    assert credits(text, "name", "character", "instrument") == [("Tom Ash", "Orlo", "tenor")]


@pytest.mark.parametrize("form", ["{1}\n{0}, {2}\n", "{0}\n{1}\n{2}\n\n", "{0} ({1}), {2}\n"])
def test_a_cast_above_its_biographies_gives_its_pairs_and_no_more(form):
    cast = [("Tom Ash", "Count Orlo", "tenor"), ("Jo Birch", "Mary Skerry", "soprano")]
    text = "\n\n".join(form.format(*row) + BIOGRAPHY.format(row[0]) for row in cast)
    assert credits(text, "name", "character", "instrument") == cast


def test_a_biography_may_open_with_its_character():
    cast = [("TOM ASH", "Orlo"), ("JO BIRCH", "Mary Skerry"), ("ED COLE", "The Judge")]
    text = "\n".join(f"{name} ({part}) is glad to be back." for name, part in cast)
    assert parts(text) == cast
    assert parts(f"Cast\nOrlo: Tom Ash\n\n{text}") == [("Tom Ash", "Orlo"), *cast[1:]]


def test_a_title_and_an_author_above_a_note_are_no_pair():
    assert parts("Low Water\nMary Kerr\nMary Kerr was born in York, and wrote it there.") == []


def test_lists_of_past_work_give_no_credit():
    text = "Mary Kerr\nDirector\nTheatre includes: Mary Skerry, John Tarr.\nFilm: Jane Reed."
    assert jobs(text) == [("Director", "Mary Kerr")]
