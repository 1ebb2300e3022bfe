"""Put right the letters that recognition confuses, where only one reading can be meant."""

import re

from programmes.layout.words import Word
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words

_LETTER_FOR_FIGURE = str.maketrans("01568", "OISGB")
_LATIN = str.maketrans("ıκον", "ikov")
_SLIPS = (
    # "0wen", "8ERNARD", "J0NES"; but not "1st" or "10h".
    (
        r"\b[0158](?=[a-z]{3,}\b|[A-Z]{3,}\b)(?!\w*(?i:ème|ère|eme|min))|(?<=[A-Z])[015](?=[A-Z]{2})",
        lambda found: found[0].translate(_LETTER_FOR_FIGURE),
    ),
    (r"^lst$", "1st"),
    (r"\bMe(?=[A-Z][a-z]{2})", "Mc"),
    (r"^M[1IF](?=[.,]$)", "Mr"),
    # A lower-case L among capitals, and a capital I among small letters.
    (r"(?<=[A-Z]{2})l(?=[A-Z])|(?<=[A-Z])l(?=[A-Z]{2})", "I"),
    (r"(?<=[a-z]{2})I(?=[a-z]|\b)", "l"),
    (r"^l(?=[bcdfgkmnprstvz][a-z]{2})", "I"),
    (r"(?<=[A-Za-z])[ıκον]|[ıκον](?=[A-Za-z])", lambda found: found[0].translate(_LATIN)),
)
# Small capitals are read in either case: "HaMERtoN". But "McKAY" and "DJs" are meant.
_SMALL_CAPITALS = re.compile(
    r"^(?!Ma?c|D[eiu]|L[ae]|Van|Fitz|[IVX]+[eè])[A-Za-z]*(?:[a-z][A-Z](?![a-z])|[A-Z]{2}[a-rt-z])"
)


def without_slips(word: Word) -> Word:
    text = word.text
    for slip, remedy in _SLIPS:
        text = re.sub(slip, remedy, text)
    if text.startswith("l") and word.confidence < 0.99 and _is_a_given_name(f"I{text[1:]}"):
        text = f"I{text[1:]}"
    if word.confidence < 0.95 and _SMALL_CAPITALS.search(text):
        text = text.upper()
    return word._replace(text=text)


def _is_a_given_name(text: str) -> bool:
    return fold(text) in folded_words("given_names")
