"""Read a programme's file without storing it, and say where on its pages each proposal lies."""

from bisect import bisect_right
from io import BytesIO
from itertools import accumulate
from typing import Any

from programmes.engines import LONGEST_SIDE, recognise
from programmes.layout.formats import is_layout_file, read_layout_file
from programmes.layout.word_boxes import WordBoxes
from programmes.layout.words import Box
from programmes.models import Page
from programmes.reading import Reading
from programmes.reading.proposals import as_data
from programmes.scans.images import image_pages, image_picture, image_type
from programmes.scans.pdfs import is_pdf, pdf_pages, pdf_picture
from programmes.transcribing import with_recognition


def pages_in(data: bytes, language: str = "") -> list[WordBoxes]:
    """Those of a picture, a PDF or a layout file; none for any other file. Raises Refusal."""
    file, head = BytesIO(data), data[:4096]
    if image_type(head):
        pages, draw = image_pages(file), image_picture
    elif is_pdf(head):
        pages, draw = pdf_pages(file), pdf_picture
    else:
        layouts = read_layout_file(data) if is_layout_file(head) else []
        return [WordBoxes.of(with_recognition(Page(), layout)) for layout in layouts]
    for page in pages:
        if not page.transcription:
            picture = draw(file, page.original_index, longest_side=LONGEST_SIDE)
            with_recognition(page, recognise(picture, language))
    return [WordBoxes.of(page) for page in pages]


def with_places(reading: Reading, pages: list[WordBoxes]) -> dict[str, Any]:
    """The reading as JSON. Unless it is of plain text, each proposal gains a page and a box."""
    if not any(page.words for page in pages):
        return as_data(reading)
    starts = [0, *accumulate(len(page.text) + 1 for page in pages[:-1])]

    def place(start: int, end: int) -> dict[str, Any]:
        index = bisect_right(starts, start) - 1
        boxes = pages[index].boxes(start - starts[index], end - starts[index])
        return {"page": index + 1, "box": list(Box.around(boxes)) if boxes else None}

    def placed(value: Any) -> Any:
        if isinstance(value, list):
            return list(map(placed, value))
        has_place = isinstance(value, dict) and isinstance(value.get("start"), int)
        return value | place(value["start"], value["end"]) if has_place else value

    data = {name: placed(value) for name, value in as_data(reading).items()}
    # These three are given as bare values, so their places stand apart.
    data["places"] = {
        "shows": [{"show": show.iso, **place(show.start, show.end)} for show in reading.shows],
        "duration": reading.duration and place(reading.duration.start, reading.duration.end),
        "venue": reading.venue and place(reading.venue.start, reading.venue.end),
    }
    return data | {"pages": [page.text for page in pages]}
