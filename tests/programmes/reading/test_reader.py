import json
import runpy
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from programmes.reading import LONGEST_TEXT, TextTooLong, read_programme
from programmes.reading.cleaning import CleanedText
from programmes.reading.proposals import as_data
from records.parsing.folding import fold
from records.parsing.placeholders import is_title
from tests.programmes.reading.helpers import credits
from tests.programmes.reading.test_pieces import PLAYBILL, SEASON

PAGE = "# LA MARÉE\nMise en scène : Hélène Roy\nAvec\nLe Père : Luc Petit\n"
MARKS = [
    *":,;.()[]/-–|#*«»'&\n\n\n\f\r\t",
    " : ",
    ", ",
    "....",
    "\n\n",
    "\u0301",
    "\u00a0",
    "€",
    "ß",
]
WORDS = sorted(
    {*PLAYBILL.split(), *SEASON.split(), *PAGE.split()}
    | {"assisté de", "avec", "durée", "et", "Production", "présente", "Anne Roy", "1h30", "par"}
)
programme_like = st.lists(
    st.one_of(
        st.sampled_from(WORDS).map("{} ".format),
        st.sampled_from(MARKS),
        st.sampled_from((PLAYBILL + SEASON).splitlines(keepends=True)),
        st.text(max_size=3),
    ),
    max_size=40,
).map("".join)


def letters(text):
    return fold(CleanedText(text).text).replace(" ", "")


@settings(max_examples=200)
@given(st.one_of(programme_like, st.text()), st.none() | st.integers(1, 9999))
def test_every_proposal_has_its_words_at_its_place(text, year):
    reading = read_programme(text, year=year)
    singles = [single for single in (reading.duration, reading.venue) if single]
    for proposal in (*reading.credits, *reading.pieces, *reading.shows, *reading.prices, *singles):
        assert 0 <= proposal.start < proposal.end <= len(text)
    assert all(0 <= start < end <= len(text) for start, end in reading.unread)
    for credit in reading.credits:
        printed = letters(text[credit.start : credit.end])
        title = letters(credit.name).removesuffix(printed)
        assert letters(credit.name) == title + printed
        assert not title or is_title(title)
        for words in (credit.printed, credit.character, credit.group, credit.assists, credit.note):
            assert all(word in CleanedText(text).text for word in words.split())
    for piece in reading.pieces:
        assert letters(piece.title) == letters(text[piece.start : piece.end])
    for sum_or_length in (*reading.prices, *filter(None, [reading.duration])):
        assert letters(sum_or_length.printed) == letters(
            text[sum_or_length.start : sum_or_length.end]
        )


@pytest.mark.parametrize(
    "text",
    [
        PAGE.replace("\n", "\r\n"),
        PAGE.replace("\n", "\r"),
        PAGE.replace(" ", "\u00a0"),
        PAGE.replace("\n", "  \n"),
        unicodedata.normalize("NFD", PAGE),
    ],
    ids=["crlf", "cr", "no-break spaces", "trailing spaces", "decomposed"],
)
def test_the_way_a_text_is_typed_changes_nothing_but_the_places(text):
    assert credits(text, "name", "printed", "character") == [
        ("Hélène Roy", "Mise en scène", ""),
        ("Luc Petit", "Avec", "Le Père"),
    ]
    assert [fold(text[start:end]) for start, end in credits(text, "start", "end")] == [
        "helene roy",
        "luc petit",
    ]


def test_a_text_past_the_limit_is_refused():
    with pytest.raises(TextTooLong, match="a few pages at a time"):
        read_programme(" " * (LONGEST_TEXT + 1))


def test_the_labelled_programmes_score_above_their_targets(reference):
    score = runpy.run_path(str(reference / "tools" / "score_reader.py"))["score"]
    pairs = {}
    for path in (reference / "samples" / "programmes").glob("*.txt"):
        label = json.loads(path.with_suffix(".json").read_text("utf-8"))
        pairs[path.stem] = (
            label,
            as_data(read_programme(path.read_text("utf-8"), year=label["year"])),
        )
    targets = {
        "names": 0.93, "wordings": 0.85, "characters": 0.85,
        "shows": 0.90, "roles": 0.88, "duration": 0.90,
    }  # fmt: skip
    assert {kind: value for kind, value in score(pairs).items() if value < targets[kind]} == {}
    assert len(pairs) >= 16
