"""Turn the bytes of a text file into text, whichever program saved it."""

import codecs
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import charset_normalizer
import ftfy
from django.utils.translation import gettext as _

from records.errors import Refusal

SAMPLE = 1 << 20
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
SIGNATURES = (
    b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\x00", b"MM\x00*",
    b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"SQLite format 3",
)  # fmt: skip
CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
WORD_WITH_HIGH_BYTE = re.compile(rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*+")
ELISION = re.compile(r"(?i)^(?:[cdjlmnost]|\w*qu|\w*ll|un|aujourd|entr)’|’(?:s|t|ll|re|ve|d|m)?$")
COMMON_LETTERS = frozenset("àáâãäåæçèéêëíîïñóôöøùúûüßœ")
# UTF-8's usual first bytes, as Windows-1252 and Mac Roman show them. Only words with one go to
# ftfy, which tries rarer code pages too and would turn the Swedish “»Ägg” into “Ȁgg”.
SUSPECT = re.compile("[ÂÃÄÅÈÌÎÏÐÑá-ð√¬ƒ≈‚][^\x00-\x7f]")
# Damage that ftfy takes for sound text in one word alone: “ÃŽle”, “BÅ“uf”, “≈ûahin”.
OVERLOOKED = re.compile("[ÃÅ][^\x00-\x7f]+[a-z]|[√¬≈][^\x00-\x7f]")
# Sound text that looks damaged: a word in capitals before punctuation, as in «IRMÃ» or UMEÅ’s.
SOUND_CAPITALS = re.compile("[A-ZÇ]{2}(?:Ã[\u00a0»”…]|Å’s)(?![A-Za-z])")


class UnreadableText(Refusal):
    """The bytes are not text, or not in the encoding asked for."""


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    guessed: bool = False
    """True for a code page, which nothing in a file declares: tell the user which was taken."""


def decode(data: bytes, *, encoding: str | None = None) -> Decoded:
    """Read UTF-8, UTF-16, Windows-1252 or Mac Roman, with or without a byte-order mark.

    Line endings are left as they are. Raises `UnreadableText` for a binary file.
    """
    if data.startswith(SIGNATURES):
        raise _not_text()
    decoded = _decode_as(data, encoding) if encoding else _detect(data)
    sample = decoded.text[:SAMPLE].rstrip("\x00")
    if len(CONTROLS.findall(sample)) > len(sample) // 50:
        raise _not_text()
    text = decoded.text.lstrip("\ufeff").replace("\x00", "").removesuffix("\x1a")
    return Decoded(text, decoded.encoding, decoded.guessed)


def _not_text() -> UnreadableText:
    return UnreadableText(_("This is not a text file. Save it as text (UTF-8) and try again."))


def _decode_as(data: bytes, encoding: str) -> Decoded:
    try:
        return Decoded(data.decode(encoding), codecs.lookup(encoding).name)
    except LookupError:
        message = _("“%(encoding)s” is not a known encoding. Try utf-8, cp1252 or mac-roman.")
        raise UnreadableText(message % {"encoding": encoding}) from None
    except UnicodeError as error:
        message = _(
            "Line %(line)d cannot be read as %(encoding)s. Choose another encoding, "
            "or save the file as UTF-8."
        )
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise UnreadableText(message % {"line": line, "encoding": encoding}) from None


def _detect(data: bytes) -> Decoded:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            body = data[len(mark) :]
            return _eight_bit(body) if encoding == "utf-8" else _decode_as(body, encoding)
    even, odd = data[:SAMPLE:2].count(0), data[1:SAMPLE:2].count(0)
    if max(even, odd) > min(len(data), SAMPLE) // 10 and min(even, odd) < max(even, odd) / 4:
        return _decode_as(data, "utf-16-le" if odd > even else "utf-16-be")
    return _eight_bit(data)


def _eight_bit(data: bytes) -> Decoded:
    try:
        return Decoded(data.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        pass
    words = Counter(WORD_WITH_HIGH_BYTE.findall(data))
    legacy = [word for word in words if not _is_utf8(word)][:5000]
    page = _likeliest_code_page(legacy, classic_mac=b"\r" in data and b"\n" not in data)
    if len(legacy) > len(words) * 0.8 or len(legacy) == 5000:
        return Decoded(data.decode(page, "replace"), page, guessed=True)
    # Rows saved in a code page were added to a UTF-8 file.
    text = WORD_WITH_HIGH_BYTE.sub(
        lambda found: found[0] if _is_utf8(found[0]) else found[0].decode(page, "replace").encode(),
        data,
    )
    return Decoded(text.decode("utf-8"), f"utf-8 + {page}", guessed=True)


def _is_utf8(word: bytes) -> bool:
    return word.decode("utf-8", "ignore").encode() == word


def _likeliest_code_page(words: list[bytes], *, classic_mac: bool) -> str:
    """General detectors confuse the two Western code pages on short lists of names."""
    if len(words) > 5 and sum(len(w) > 3 and min(w) > 0x7F for w in words) > len(words) / 2:
        match = charset_normalizer.from_bytes(b" ".join(words)).best()
        if match:
            return match.encoding
    pages = ("mac-roman", "cp1252") if classic_mac else ("cp1252", "mac-roman")
    return max(pages, key=lambda page: sum(_plausibility(w.decode(page, "replace")) for w in words))


def _plausibility(word: str) -> int:
    word = word[:60]
    return sum(_fit(word, index) for index, letter in enumerate(word) if not letter.isascii())


def _fit(word: str, index: int) -> int:
    """How likely a Western European writer is to put this character at this place in a word."""
    before, character, after = word[index - 1 : index], word[index], word[index + 1 : index + 2]
    if character == "\ufffd":
        return -6
    if character == "’":
        return 2 if ELISION.search(word) else 0
    if character in "\u00a0–—«»“”‘…€£°":
        return 0 if before.isalpha() and after.isalpha() else 2
    if not _is_letter_in_usual_case(before, character, after):
        return -2
    if word == character:
        return 2 if character in "àÀèéóáº" else -1
    return 2 if character.lower() in COMMON_LETTERS else 0


def _is_letter_in_usual_case(before: str, character: str, after: str) -> bool:
    if character.isupper():
        return not before.islower()
    return character.islower() and not after.isupper()


def is_double_encoded(text: str) -> bool:
    """Whether UTF-8 was once read as a code page and saved again, as in “SÃ©verine”."""
    return repair_double_encoding(text) != text


def repair_double_encoding(text: str) -> str:
    """Undo the damage that `is_double_encoded` notices; sound text is returned as it is."""
    if text.isascii() or not SUSPECT.search(text):
        return text
    # Word by word, since sound and damaged lines are often pasted together.
    return re.sub(r"[^ \t\r\n]+", lambda word: _repair_word(word[0]), text)


def _repair_word(word: str) -> str:
    if not SUSPECT.search(word) or SOUND_CAPITALS.search(word):
        return word
    if OVERLOOKED.search(word):
        for page in ("sloppy-windows-1252", "mac-roman"):
            with suppress(UnicodeError):
                return ftfy.fix_encoding(word.encode(page).decode())
    repaired = ftfy.fix_encoding(word)
    # Undoing a double encoding always shortens a word; ftfy's other repairs do not.
    return repaired if len(repaired) < len(word) else word
