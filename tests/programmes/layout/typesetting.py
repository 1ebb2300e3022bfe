"""Invented pages, as the words and boxes that recognition would give."""

from programmes.layout.transcription import transcription_of
from programmes.layout.words import Box, RecognisedPage, Word

SIZE, LETTER = 20, 9


def line(text, x, y, *, align="left", size=SIZE):
    """Words between stars are bold."""
    letter, plain = LETTER * size / SIZE, text.replace("*", "")
    left = x - len(plain) * letter * {"left": 0, "centre": 0.5, "right": 1}[align]
    words, is_bold = [], False
    for word in text.split(" "):
        is_bold |= word.startswith("*")
        width = len(word.replace("*", "")) * letter
        if word:
            box = Box(left, y, left + width, y + size)
            words.append(Word(word.replace("*", ""), box, size=size, is_bold=is_bold))
        is_bold &= not word.endswith("*")
        left += width + letter
    return words


def column(texts, x, y=100, *, step=26, **options):
    """Lines are parted by "|". An empty one leaves a gap."""
    return [line(t, x, y + n * step, **options) for n, t in enumerate(texts.split("|")) if t]


def bent(lines, drop):
    """`drop(x, y)` says how far the paper has sunk at a place."""

    def moved(word):
        down = drop(word.box.centre, word.box.middle)
        return word._replace(
            box=word.box._replace(top=word.box.top + down, bottom=word.box.bottom + down)
        )

    return [list(map(moved, words)) for words in lines]


def text_of(*parts):
    lines = [words for part in parts for words in part]
    return transcription_of(RecognisedPage(1600, 1200, lines))[0]


def rows(left, right):
    return "\n".join(map("\t".join, zip(left.split("|"), right.split("|"), strict=True)))
