import pytest

from programmes.layout.formats import is_layout_file, read_layout_file
from programmes.layout.transcription import transcription_of
from programmes.scans.limits import UnreadableScan

# One column, then the other, as most programs give a table.
LINES = [
    ("Le Meunier", 100, 100),
    ("La Veuve", 100, 140),
    ("Zoé Hervé", 500, 100),
    ("Luc Dax", 500, 140),
]
TEXT = "Le Meunier\tZoé Hervé\nLa Veuve\tLuc Dax"


def words(text, left):
    first, second = text.split()
    return [(first, left, 10 * len(first)), (second, left + 10 * len(first) + 8, 10 * len(second))]


def alto():
    def strings(text, left, top):
        return "".join(
            f'<String CONTENT="{word}" HPOS="{x}" VPOS="{top}" WIDTH="{width}"'
            ' HEIGHT="20" WC="0.9"/>'
            for word, x, width in words(text, left)
        )

    lines = "".join(f"<TextLine>{strings(*line)}</TextLine>" for line in LINES)
    return (
        '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Description><sourceImageInformation>'
        "<fileName>C:\\scans\\p1.tif</fileName></sourceImageInformation></Description>"
        f'<Layout><Page WIDTH="1000" HEIGHT="500">{lines}</Page></Layout></alto>'
    )


def hocr():
    def spans(text, left, top):
        return " ".join(
            f"<span class=ocrx_word title='bbox {x} {top} {x + width} {top + 20}"
            f"; x_wconf 90'>{word}</span>"
            for word, x, width in words(text, left)
        )

    lines = "".join(f"<span class=ocr_line>{spans(*line)}</span><br>" for line in LINES)
    title = 'image "p1.tif"; bbox 0 0 1000 500'
    return f"<html><div class=ocr_page title='{title}'>{lines}</div></html>"


def page_xml():
    lines = "".join(
        f'<TextLine><Coords points="{x},{y} {x + 10 * len(text)},{y + 20}"/>'
        "<Word><Coords points='0,0 9,9'/><TextEquiv><Unicode>wrong</Unicode></TextEquiv></Word>"
        f'<TextEquiv conf="0.9"><Unicode>{text}</Unicode></TextEquiv></TextLine>'
        for text, x, y in LINES
    )
    page = '<Page imageFilename="p1.tif" imageWidth="1000" imageHeight="500">'
    return f'<PcGts xmlns="urn:page">{page}<TextRegion>{lines}</TextRegion></Page></PcGts>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("write", [alto, hocr, page_xml])
def test_each_format_gives_the_same_page(write, encoding):
    data = write().encode(encoding)
    assert is_layout_file(data)
    (page,) = read_layout_file(data)
    text, placed = transcription_of(page)
    assert (text, page.image_name) == (TEXT, "p1.tif")
    assert (placed[2].left, placed[2].confidence) == (0.5, 0.9)
    assert placed[2].top < 0.22 < placed[2].bottom


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (alto()[:400], "damaged or cut short, at line 1"),
        (
            alto().replace(' HPOS="500"', "").replace("<Layout>", "\n<Layout>"),
            "Line 2 of this file",
        ),
        ("<alto/>", "has no page"),
    ],
)
def test_a_faulty_file_is_refused_with_its_place(text, message):
    with pytest.raises(UnreadableScan, match=message):
        read_layout_file(text.encode())


def test_another_file_is_never_read(tmp_path):
    (secret := tmp_path / "secret").write_text("hidden")
    doctype = f'<!DOCTYPE PcGts [<!ENTITY other SYSTEM "{secret.as_uri()}">]>'
    (page,) = read_layout_file((doctype + page_xml().replace("Luc Dax", "Luc &other;")).encode())
    assert transcription_of(page)[0] == TEXT.removesuffix(" Dax")
