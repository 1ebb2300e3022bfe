import pytest

from programmes.layout.transcription import transcription_of
from programmes.layout.word_boxes import WordBoxes
from programmes.layout.words import Box, RecognisedPage
from tests.programmes.layout.typesetting import column, line

CAST = column("The Miller|Widow Thrale|Tibb", 100) + column(
    "Paul Ash|lrene Colby|Hugo Marsden", 400
)


def corrected(change, lines=CAST, rotation=0):
    text, words = transcription_of(RecognisedPage(1000, 1000, lines, rotation))
    return WordBoxes(change(text), read=text, words=words)


def boxes_of(page, words):
    start = page.text.index(words)
    return [tuple(round(1000 * n) for n in box) for box in page.boxes(start, start + len(words))]


def test_a_row_has_a_box_for_each_cell():
    assert boxes_of(corrected(str), "Tibb\tHugo Marsden") == [
        (100, 152, 136, 172),
        (400, 152, 508, 172),
    ]


@pytest.mark.parametrize("name", ["Irene Colby", "Irène de Colby", "IreneColby"])
def test_a_corrected_name_keeps_its_box(name):
    page = corrected(lambda text: "Added above 🎭\n" + text.replace("lrene Colby", name))
    assert boxes_of(page, name) == [(400, 126, 499, 146)]
    assert boxes_of(page, "Hugo") == [(400, 152, 436, 172)]
    assert boxes_of(page, "Added above") == []


def test_boxes_are_on_the_picture_as_it_was_before_it_was_turned():
    assert boxes_of(corrected(str, rotation=90), "Hugo Marsden") == [(152, 492, 172, 600)]
    assert Box(1, 2, 3, 4).turned(90, 10, 20).turned(270, 20, 10) == (1, 2, 3, 4)


def test_hints_follow_the_text_and_a_corrected_word_is_no_longer_uncertain():
    unsure = [word._replace(confidence=0.5) for word in line("Ada Ouill Ros", 100, 300)]
    lines = [
        line("LOW TIDE", 100, 20, size=50),
        *column("by *Paul Ash*|and others too", 100),
        unsure,
    ]
    page = corrected(lambda text: text.replace("Ouill", "Quill"), lines)
    assert {name: [page.text[a:b] for a, b in places] for name, places in page.hints.items()} == {
        "headings": ["LOW TIDE"],
        "bold": ["Paul Ash"],
        "uncertain": ["Ada", "Ros"],
    }
