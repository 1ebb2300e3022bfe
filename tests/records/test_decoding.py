import pytest

from records.decoding import UnreadableText, decode, is_double_encoded, repair_double_encoding

LINES = [
    "Nom;Rôle\nHélène Aubrac;mise en scène\n",
    "name\nHélène\n",
    "L’Île d’or – « théâtre »\n",
    "María García,Núñez\n",
    "Jürgen Möller\n",
    "ÉLODIE;à Paris\n",
    "The Miller’s Tale\n",
    "Cœur de bœuf\n",
]


@pytest.mark.parametrize("text", LINES)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac-roman"]
)
def test_every_ordinary_encoding_gives_the_same_text(text, encoding):
    assert decode(text.encode(encoding)).text == text


def test_a_code_page_is_reported_as_a_guess():
    assert decode("Hélène".encode("cp1252")).guessed
    assert not decode("Hélène".encode()).guessed


def test_rows_in_a_code_page_added_to_a_utf8_file_are_both_read():
    assert decode("Zoé\nLéa\n".encode() + "Hélène\n".encode("cp1252")).text == "Zoé\nLéa\nHélène\n"


def test_a_stated_encoding_is_obeyed():
    assert decode("Łukasz".encode("cp1250"), encoding="cp1250").text == "Łukasz"


def test_a_wrong_stated_encoding_names_the_line():
    with pytest.raises(UnreadableText, match="Line 2 cannot be read as utf-8"):
        decode("a\né".encode("cp1252"), encoding="utf-8")


@pytest.mark.parametrize("data", [b"%PDF-1.7 words", b"\x89PNG\r\n", bytes(range(256)) * 4])
def test_binary_files_are_refused(data):
    with pytest.raises(UnreadableText, match="not a text file"):
        decode(data)


@pytest.mark.parametrize("page", ["cp1252", "latin-1", "mac-roman"])
@pytest.mark.parametrize(
    "text", ["Séverine à l’Opéra – Bœuf", "Île", "Åsa", "Şahin", "« HÔTEL »", "Dvořák", "20 €"]
)
def test_double_encoding_is_repaired(page, text):
    damaged = text.encode().decode(page)
    assert is_double_encoded(damaged)
    assert repair_double_encoding(damaged) == text
    assert repair_double_encoding(f"Scène : {damaged}") == f"Scène : {text}"


def test_text_that_was_damaged_twice_is_repaired():
    assert repair_double_encoding("SÃƒÂ©verine") == "Séverine"


@pytest.mark.parametrize(
    "text",
    [
        *("SÃO PAULO", "Âme", "« café »", "été\u00a0»", "Åsa", "PÂTÉ", "ÉTÉ\u00a0!", "TĚŠÍN"),
        *("«IRMÃ»", "“AMANHÃ”", "IRMÃ\u00a0: Ana", "”HYVÄ”", "»Ägg", "UMEÅ’s", "ﬁn &amp; “ça”"),
    ],
)
def test_sound_text_is_left_alone(text):
    assert repair_double_encoding(text) == text
