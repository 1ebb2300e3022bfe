import codecs

import pytest

from catalogue.tei import parsing
from catalogue.tei.parsing import UnreadableTei, parse_tei
from catalogue.tei.words import words_of
from tests.catalogue.tei.helpers import play

WORDS = "L’été, Hélène s’en va"
SOURCE = play(body=f"<p>{WORDS}</p>").decode()


def with_doctype(doctype, body):
    return play(body=body).replace(b"<TEI ", doctype.encode() + b"<TEI ")


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + SOURCE.encode(),
        SOURCE.encode("utf-16"),
        SOURCE.replace("UTF-8", "UTF-16").encode("utf-16-be"),
        SOURCE.replace("UTF-8", "UTF-16").encode(),
        SOURCE.replace("UTF-8", "ISO-8859-1").encode("cp1252"),
        SOURCE.replace("UTF-8", "macintosh").encode("mac-roman"),
        ("\n  " + SOURCE).replace("\n", "\r\n").encode(),
        SOURCE.replace("<", "<t:").replace("<t:/", "</t:").replace("<t:?", "<?")
        .replace("xmlns=", "xmlns:t=").encode(),
    ],
    ids=range(8),
)  # fmt: skip
def test_a_file_is_read_however_it_was_saved(data):
    document = parse_tei(data)
    assert (words_of(document.text.find("body/p")), document.warnings) == (WORDS, [])


@pytest.mark.parametrize(
    ("data", "warning"),
    [
        (SOURCE.encode("cp1252"), "was read as cp1252"),
        (SOURCE.encode().decode("cp1252").encode(), "encoded twice"),
        (SOURCE.replace(' xmlns="http://www.tei-c.org/ns/1.0"', "").encode(), "TEI namespace"),
        (SOURCE.replace("http://www.tei-c", "https://tei-c").encode(), "TEI namespace"),
    ],
    ids=range(4),
)
def test_a_doubtful_file_is_read_with_a_warning(data, warning):
    document = parse_tei(data)
    assert words_of(document.text) == WORDS
    assert [warning in said for said in document.warnings] == [True]


def test_own_and_standard_entities_are_spelt_out():
    doctype = '<!DOCTYPE TEI SYSTEM "absent.dtd" [<!ENTITY mdash "Oda">]>'
    data = with_doctype(doctype, "<p>&mdash; &eacute; &lt; <![CDATA[&eacute;]]></p>")
    assert words_of(parse_tei(data).text) == "Oda é < &eacute;"


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE TEI [<!ENTITY x SYSTEM "{folder}/words.txt">]>',
        '<!DOCTYPE TEI SYSTEM "{folder}/entities.dtd">',
        '<!DOCTYPE TEI [<!ENTITY % more SYSTEM "{folder}/entities.dtd"> %more;]>',
    ],
)
def test_nothing_is_read_from_outside_the_file(tmp_path, doctype):
    (tmp_path / "words.txt").write_text("planted")
    (tmp_path / "entities.dtd").write_text('<!ENTITY x "planted">')
    with pytest.raises(UnreadableTei, match="entity that the file itself does not define"):
        parse_tei(with_doctype(doctype.format(folder=tmp_path.as_uri()), "<p>&x;</p>"))


def test_entities_that_multiply_are_refused():
    levels = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
    with pytest.raises(UnreadableTei, match="expand to too much"):
        parse_tei(with_doctype(f'<!DOCTYPE TEI [<!ENTITY e0 "ha">{levels}]>', "<p>&e9;</p>"))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (play(body="\n\n<p>open</l>"), "Line 7 is not well-formed"),
        (play()[:-20], "Line 5 is not well-formed"),
        (play(body="<p>this & that</p>"), "Line 5 is not well-formed"),
        (b"Dramatis personae", "Line 1 is not well-formed"),
        (b" ", "is empty"),
        (b"%PDF-1.7", "not an XML file"),
        (b"<html><body/></html>", "begins with “html”"),
        (b"<teiCorpus/>", "corpus"),
        (b"<TEI><teiHeader/></TEI>", "no “text” element"),
        (play(body="<div>" * 100 + "</div>" * 100), "more than 100 deep"),
        (play(body="<div>" * 5000 + "</div>" * 5000), "more than 100 deep"),
    ],
    ids=range(11),
)
def test_a_refusal_names_its_cause(data, message):
    with pytest.raises(UnreadableTei, match=message):
        parse_tei(data)


def test_size_and_elements_are_limited():
    with pytest.raises(UnreadableTei, match="20 MB"):
        parse_tei(b" " * (parsing.MOST_BYTES + 1))
    with pytest.raises(UnreadableTei, match="500000 elements"):
        parse_tei(play(body="<p/>" * parsing.MOST_ELEMENTS))


def test_a_repeated_id_does_not_stop_a_file():
    document = parse_tei(play(body='<p xml:id="a">one</p><p xml:id="a">two</p>'))
    assert words_of(document.text) == "one two"
