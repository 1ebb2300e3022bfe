import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import credits, parts, works

FIRST, SECOND = "Sonata in F minor, Op. 12", "Symphony No. 3"
BOTH = [(FIRST, "Clara Brandt cmp"), (SECOND, "Louis Ferrand cmp")]
ORCHESTRAL = """\
Saltmarket Symphony Orchestra
Helen Marsh, conductor

PROGRAMME

Overture, The Wreckers ........ Carl von Ebner
Violin Concerto in E minor, Op. 64 ........ Felix Mandel
Allegro molto
Andante - Allegretto
Ruth Okafor, violin

INTERVAL

Symphony No. 2 in B♭ major ........ Jean Sivel
I. Allegretto
II. The Storm

Stage Manager: Tom Reed
"""


@pytest.mark.parametrize(
    "layout",
    [
        "{title}\t{name}\n",
        "{title} ........ {name}\n",
        "{title} – {name}\n",
        "{title} {name}\n",
        "{title} {name} (1850-1921)\n",
        "{title} by {name}\n",
        "{title} ({name})\n",
        "{title}\t{name}\n\t(1850–1921)\n",
        "{name}\t{title}\n",
        "{name}: {title}\n",
        "{name}, {title}\n",
        "{name} {title}\n",
        "{name} (b. 1950) {title}\n",
        "{name}\n{title}\n",
        "{name} (1850-1921)\n{title}\n\n",
        "{name}\n1850–1921\n{title}\n\n",
        "{title}\n{name}\n\n",
        "{title}\n{name} (1850-1921)\n",
        "{number}. {title} - {name}\n",
    ],
)
def test_each_layout_gives_the_works_and_their_composers(layout):
    rows = (1, FIRST, "Clara Brandt"), (2, SECOND, "Louis Ferrand")
    text = "".join(layout.format(number=n, title=title, name=name) for n, title, name in rows)
    assert works(text) == BOTH
    assert credits(text, "character", "doubtful") == [("", False)] * 2


@pytest.mark.parametrize(
    ("title", "movements", "pause", "other"),
    [
        ("Quatuor en ré mineur", ("Très lent", "Assez vif"), "Entracte", "Trois mélodies"),
        ("Klavierkonzert A-Dur", ("Lebhaft", "Nicht zu schnell"), "– Pause –", "Vier Lieder"),
        ("Sinfonía nº 2", ("I. Amanecer", "II. Ensueño"), "Descanso", "Obertura festiva"),
        ("Concerto in la minore", ("Largo", "Presto"), "intervallo", "Due notturni"),
        ("Sonate in cis klein", ("Adagio", "Allegretto"), "pauze", "Drie liederen"),
    ],
)
def test_other_languages_are_read_alike(title, movements, pause, other):
    text = "\n".join([f"{title}\tClara Brandt", *movements, pause, f"{other}\tLouis Ferrand"])
    assert works(text) == [(title, "Clara Brandt cmp"), (other, "Louis Ferrand cmp")]
    assert [piece.movements for piece in read_programme(text).pieces] == [movements, ()]


def test_a_soloist_belongs_to_the_work_above_and_the_conductor_and_staff_to_the_concert():
    assert works(ORCHESTRAL) == [
        ("Overture, The Wreckers", "Carl von Ebner cmp"),
        ("Violin Concerto in E minor, Op. 64", "Felix Mandel cmp", "Ruth Okafor itr"),
        ("Symphony No. 2 in B♭ major", "Jean Sivel cmp"),
    ]
    assert {("Helen Marsh", None), ("Tom Reed", None)} <= set(credits(ORCHESTRAL, "name", "piece"))


def test_movements_are_kept_as_printed_and_each_place_is_that_of_its_words():
    reading = read_programme(ORCHESTRAL)
    assert [piece.movements for piece in reading.pieces] == [
        (),
        ("Allegro molto", "Andante - Allegretto"),
        ("I. Allegretto", "II. The Storm"),
    ]
    assert all(ORCHESTRAL[piece.start : piece.end] == piece.title for piece in reading.pieces)
    assert all(ORCHESTRAL[credit.start : credit.end] == credit.name for credit in reading.credits)


def test_arrangers_lyricists_and_unknown_composers():
    text = (
        "The Lamb\tJohn Tarver (1944-2013), words by William Blaine (1757-1827)\n"
        "Deep Water\tTraditional\n\tarr. Moses Hagan\n"
        "Salt Air\tRoy & Dax, arr. Luc Petit\n"
        "Carol of the Tide\tAnon.\n"
    )
    assert works(text) == [
        ("The Lamb", "John Tarver cmp", "William Blaine lyr"),
        ("Deep Water", "Moses Hagan arr"),
        ("Salt Air", "Roy cmp", "Dax cmp", "Luc Petit arr"),
        ("Carol of the Tide",),
    ]


def test_a_composer_serves_every_title_beneath_and_a_title_may_look_like_a_name():
    text = (
        "Clara Brandt (1850-1921)\nNocturne, Op. 9\nHarbour Lights (transcribed by Luc Petit)\n\n"
        "Louis Ferrand (1860-1930)\nPeter Grimsby\n"
    )
    assert works(text) == [
        ("Nocturne, Op. 9", "Clara Brandt cmp"),
        ("Harbour Lights", "Clara Brandt cmp", "Luc Petit arr"),
        ("Peter Grimsby", "Louis Ferrand cmp"),
    ]


def test_a_title_runs_on_beside_the_dates_and_its_source_is_a_subtitle():
    text = (
        "Symphony No. 5 in C minor,\tClara Brandt\nOp. 67\t(1850–1921)\n\n"
        "Willow Song\tLouis Ferrand\nfrom The Salt Queen\t(1860–1930)\n"
    )
    assert [(piece.title, piece.subtitle) for piece in read_programme(text).pieces] == [
        ("Symphony No. 5 in C minor, Op. 67", ""),
        ("Willow Song", "from The Salt Queen"),
    ]


@pytest.mark.parametrize(
    "title",
    ["Variations on a Theme by Frank Ridge", "Symphony No. 6 - Pastorale", "Homage to Paul Ridge"],
)
def test_a_name_or_a_nickname_in_a_title_is_no_composer(title):
    text = f"Clara Brandt (1850-1921)\n{title}\n\nLouis Ferrand (1860-1930)\n{SECOND}"
    assert works(text) == [(title, "Clara Brandt cmp"), BOTH[1]]


@pytest.mark.parametrize("block", ["{performer}\n{works}\n", "{works}{performer}\n\n"])
def test_in_a_recital_a_performer_has_every_work_of_the_block(block):
    first = f"{FIRST}\tClara Brandt\nNocturne in D\tPaul Ridge\n"
    text = block.format(performer="Amy Stone, piano", works=first) + block.format(
        performer="Ben Carter, organ", works=f"{SECOND}\tLouis Ferrand\n"
    )
    found = credits(text, "name", "piece")
    assert [one for one in found if one[0] in ("Amy Stone", "Ben Carter")] == [
        ("Amy Stone", 0),
        ("Amy Stone", 1),
        ("Ben Carter", 2),
    ]


def test_performers_beneath_the_whole_list_belong_to_the_concert():
    text = f"{FIRST}\tClara Brandt\n{SECOND}\tLouis Ferrand\n\nAmy Stone, piano"
    assert works(text) == BOTH
    assert credits(text, "name", "piece")[-1] == ("Amy Stone", None)


def test_a_third_column_is_a_doubtful_performer():
    text = f"{FIRST}\tClara Brandt\tAmy Stone\n{SECOND}\tLouis Ferrand\tBen Carter"
    assert credits(text, "name", "roles", "piece", "doubtful")[:2] == [
        ("Clara Brandt", ("cmp",), 0, False),
        ("Amy Stone", ("prf",), 0, True),
    ]


def test_works_with_little_sign_of_music_say_why_they_are_doubtful():
    reading = read_programme("Clara Brandt\nHarbour Overture\n\nLouis Ferrand\nCello Concerto")
    assert [credit.roles for credit in reading.credits] == [("cmp",)] * 2
    assert all("composer" in one.doubt for one in (*reading.pieces, *reading.credits))


@pytest.mark.parametrize(
    "notes",
    [
        "Programme notes\n\nPaul Ridge (1901-1980)\nSonata in A\n{prose}",
        "Clara Brandt (1850-1921)\nSonata in F minor\n{prose}",
        "{prose}\n\nLouis Ferrand (1860-1930)\nThe Third Symphony in D major\n{prose}",
        "Our next concert is in May\nRidge: Quartet in D, Op. 64",
        "{prose}\n\nRecordings\nRidge: Violin Concerto in D, Op. 77\nDax: Sonata in A, Op. 4",
    ],
)
def test_notes_and_biographies_give_no_pieces(notes):
    prose = "She wrote it in the winter when she had just moved to the coast, and it is her best."
    text = f"{FIRST}\tClara Brandt\n{SECOND}\tLouis Ferrand\n\n{notes.format(prose=prose)}"
    assert works(text) == BOTH
    assert len(read_programme(text).credits) == 2


@pytest.mark.parametrize(
    "text",
    [
        "THE SALT SONATA\nby Paul Ridge (1849-1912)\n\nThe Old Man ..... Luc Petit",
        "Clara Brandt (1850-1921)\tAmy Stone\nLouis Ferrand (1860-1930)\tBen Carter",
        "CARMELA in concert\n\nCarmela ..... Amy Stone\nDon Luis ..... Ben Carter",
        "Concert staff\nDirector ..... Amy Stone\nStage Manager ..... Ben Carter",
        "Paul Ridge (1860-1904)\nThe Bear Pit\n\nLouis Ferrand (1849-1912)\nThe Weaker",
        "Choreography by Luc Petit\n\nNocturne in D ..... Amy Stone\nPrelude ..... Ben Carter",
        "Sonata in D\tPaul Ridge\nSuite No. 2\tLuc Petit\n\n"
        "Cast\nNina\tAmy Stone\nBoris\tBen Carter\nDirector\tTom Reed",
        "Paul Ridge\nDie Flut\nRomantische Oper in drei Aufzügen",
        "D'après la Sonate op. 39 de Paul Ridge\nMise en scène Anne Roy",
    ],
)
def test_casts_staff_plays_and_ballets_are_no_concert(text):
    reading = read_programme(text)
    assert reading.pieces == ()
    assert "Amy Stone" not in [c.name for c in reading.credits if c.roles[:1] == ("cmp",)]


def test_a_ballet_whose_music_is_credited_is_no_work_of_the_line_above():
    ballet = "{}\nMusic: {} (1838-1875)\nChoreography: Luc Petit\nDancers: Amy Stone\n\n"
    text = (
        "Double Bill\n\n"
        + ballet.format("Serenade", "Paul Ridge")
        + ballet.format("Symphony in C", "Anne Roy")
    )
    assert [work[:2] for work in works(text)] == [
        ("Serenade", "Paul Ridge cmp"),
        ("Symphony in C", "Anne Roy cmp"),
    ]


def test_a_table_of_works_may_head_its_columns_and_a_roster_may_follow():
    text = f"Composer\tWork\nClara Brandt\t{FIRST}\nLouis Ferrand\t{SECOND}\n\nViola\nAmy Stone"
    assert works(text) == BOTH
    assert credits(text, "name", "piece")[2:] == [("Amy Stone", None)]


def test_a_title_above_an_operas_byline_and_its_text_keeps_the_composer():
    text = "Die Flut\nOper in zwei Aufzügen von Paul Ridge\nText von Anne Roy"
    assert credits(text, "name", "roles")[0] == ("Paul Ridge", ("cmp",))


def test_a_choirs_director_does_not_make_its_one_work_a_staging():
    text = "Amy Stone, director\n\nClara Brandt (1850-1921)\nMass in G\nKyrie\nGloria"
    assert [piece.movements for piece in read_programme(text).pieces] == [("Kyrie", "Gloria")]


def test_a_first_work_with_no_sign_of_music_is_kept_in_doubt():
    text = f"PAUL RIDGE\nShort Ride at Sea\n\nCLARA BRANDT\n{FIRST}\nAllegro\nMr. Ash"
    assert credits(text, "name", "roles", "piece", "doubtful") == [
        ("PAUL RIDGE", ("cmp",), 0, True),
        ("CLARA BRANDT", ("cmp",), 1, False),
        ("Mr. Ash", ("prf",), 1, True),
    ]


def test_rows_that_have_lost_their_gaps():
    text = f"{FIRST} Clara Brandt\nAdagio (1850-1921)\n\nPoème, Op. 25 Louis Ferrand\n(1860-1930)"
    assert works(text) == [BOTH[0], ("Poème, Op. 25", "Louis Ferrand cmp")]
    assert read_programme(text).pieces[0].movements == ("Adagio",)


def test_a_concerts_one_character_is_a_doubtful_job():
    text = f"{FIRST}\tClara Brandt\n{SECOND}\tLouis Ferrand\n\nAt the Wurlitzer: Amy Stone"
    assert credits(text, "name", "character", "doubtful")[2:] == [("Amy Stone", "", True)]


def test_chamber_music_sets_movements_and_players_apart():
    players = "\nAmy Stone, violin\nBen Carter, piano\n\n"
    text = (
        f"Paul Ridge, Trio for Violin, Horn, and Piano\n\nCapriccio\nAnna's Dream\n{players}"
        f"Clara Brandt, {FIRST}\n\nLuc Petit, Romance Op. 2\n{players}"
        f"Louis Ferrand, Nocturne in D\n{players}"
    )
    assert [work[2:] for work in works(text)] == [("Amy Stone itr", "Ben Carter itr")] * 4
    assert read_programme(text).pieces[0].movements == ("Capriccio", "Anna's Dream")


def test_one_work_with_a_cast_is_the_programme_itself():
    text = (
        "Dido at Sea, Z. 626\tHenry Purvis (1659-1695)\n\nCast\nDido\tAmy Stone\nAeneas\tBen Carter"
    )
    reading = read_programme(text)
    assert (reading.pieces, reading.title.title) == ((), "Dido at Sea, Z. 626")
    assert parts(text) == [("Henry Purvis", ""), ("Amy Stone", "Dido"), ("Ben Carter", "Aeneas")]


@pytest.mark.parametrize(
    "cover",
    [
        "Opéra en deux actes de Paul Ridge\nLivret de Anne Roy",
        "An Opera in Two Acts\nby Paul Ridge\nLibretto by Anne Roy",
        "Große Oper in zwei Aufzügen von Paul Ridge\nLibretto: Anne Roy",
        "by Paul Ridge\nLibretto by Anne Roy",
        "Opéra-comique en un acte de Anne Roy\nMusique de Paul Ridge",
    ],
)
def test_an_opera_is_by_its_composer_unless_the_music_is_credited(cover):
    roles = {name: roles[0] for name, roles in credits(f"LA MARÉE\n{cover}", "name", "roles")}
    assert roles == {"Paul Ridge": "cmp", "Anne Roy": "lbt"}


def test_a_wrapped_line_of_a_biography_is_no_heading_of_notes():
    reading = read_programme(
        "She has toured widely with the quartet, and her many\n"
        "recordings have won prizes in all the countries where\n"
        "she has played since she left the academy.\n\n"
        "Sonata in D, Op. 4\tAna Roy (1870-1931)\nNocturne No. 2\tLuc Dax (1881-1950)"
    )
    assert [piece.title for piece in reading.pieces] == ["Sonata in D, Op. 4", "Nocturne No. 2"]
