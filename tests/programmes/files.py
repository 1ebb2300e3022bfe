"""Small invented files, made as the tests need them."""

import json
import re
from hashlib import md5
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image, ImageDraw, ImageFont

from programmes.adding import add_pages, read_uploads
from programmes.engines import has_rapidocr, installed_languages
from programmes.models import Recognition
from tests.conftest import missing
from tests.factories import ProgrammeFactory


def pdf(*pages, trailer="", over_a_scan=False, setting="", page_options=""):
    """A PDF with one text for each page."""
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    tree = f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"
    objects = [b"<</Type/Catalog/Pages 2 0 R>>", tree.encode(), font.encode()]
    for text in pages:
        lines = " ".join(f"<{line.encode('cp1252').hex()}> Tj T*" for line in text.splitlines())
        picture = (
            "q 420 0 0 595 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID ee> EI Q " * over_a_scan
        )
        stream = f"{picture}BT /F 12 Tf 15 TL 40 550 Td {setting} {lines} ET"
        page = "<</Type/Page/Parent 2 0 R/MediaBox[0 0 420 595]/Resources<</Font<</F 3 0 R>>>>"
        objects.append(f"{page}{page_options}/Contents {len(objects) + 2} 0 R>>".encode())
        objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream".encode())
    body, table = b"%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, start=1):
        table += f"{len(body):010} 00000 n \n"
        body += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    end = (
        f"trailer\n<</Size {len(objects) + 1}/Root 1 0 R{trailer}>>\nstartxref\n{len(body)}\n%%EOF"
    )
    return body + (table + end).encode()


def locked_pdf():
    lock = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'ab' * 32}>/U<{'cd' * 32}>>>/ID[<01><01>]"
    return pdf("Secret", trailer=lock)


def image(kind="PNG", size=(40, 60), mode="RGB", colour="white", **options):
    Image.new(mode, size, colour).save(buffer := BytesIO(), kind, **options)
    return buffer.getvalue()


def scan(text):
    """A picture of some lines, clear enough for any engine."""
    picture = Image.new("L", (1100, 120 + 70 * len(text.splitlines())), "white")
    ImageDraw.Draw(picture).text((50, 50), text, font=ImageFont.load_default(44), spacing=26)
    picture.save(buffer := BytesIO(), "PNG")
    return buffer.getvalue()


def need_rapidocr():
    if not has_rapidocr():
        missing("The ocr extra is not installed.")


def need_tesseract():
    if "eng" not in installed_languages():
        missing("Tesseract is not installed with English.")


def manifest(*labels, stem="https://images.example.org", **values):
    """A IIIF manifest of version 3, with a canvas for each label."""
    canvases = []
    for number, label in enumerate(labels):
        service = {"id": f"{stem}/{number}", "type": "ImageService3", "profile": "level1"}
        body = {"id": f"{stem}/{number}.jpg", "type": "Image", "service": [service]}
        canvas = {"id": f"{stem}/canvas/{number}", "width": 4000, "height": 8000}
        canvases.append(
            canvas | {"label": {"none": [label]}, "items": [{"items": [{"body": body}]}]}
        )
    head = {"id": f"{stem}/manifest", "type": "Manifest", "label": {"en": ["Bills of 1820"]}}
    return json.dumps(head | {"items": canvases} | values).encode()


def upload(name, data):
    return SimpleUploadedFile(name, data)


def with_pages(files, programme=None):
    """A programme that has been given these files, by name."""
    programme = programme or ProgrammeFactory()
    add_pages(programme, uploads=read_uploads(upload(*file) for file in files.items()), user=None)
    programme.refresh_from_db()
    return programme


def alto(*texts, image_name=""):
    """An ALTO file with one word on each page."""
    word = '<String CONTENT="{}" HPOS="4" VPOS="4" WIDTH="20" HEIGHT="6"/>'
    page = f'<Page WIDTH="40" HEIGHT="60"><TextLine>{word}</TextLine></Page>'
    source = f"<sourceImageInformation><fileName>{image_name}</fileName></sourceImageInformation>"
    pages = "".join(map(page.format, texts))
    return f"<alto><Description>{source}</Description><Layout>{pages}</Layout></alto>".encode()


def images(*names):
    """A different picture for each name."""
    return {name: image(colour=tuple(md5(ascii(name).encode()).digest()[:3])) for name in names}


def give_boxes(page, *, uncertain=()):
    """As if its text had been read: a character is 1% of the page wide, and a line 10% high."""
    text, words = page.transcription, []
    for word in re.finditer(r"\S+", text):
        left = word.start() - text.rfind("\n", 0, word.start()) - 1
        top = text.count("\n", 0, word.start()) / 10
        box = left / 100, top, (left + len(word[0])) / 100, top + 0.05
        words.append([*word.span(), *box, 0.5 if word[0] in uncertain else 1])
    Recognition.objects.create(page=page, text=text, words=words)
