"""Find the page that each page of an ALTO, hOCR or PAGE XML file describes."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from programmes.grouping import bare_name
from programmes.layout.words import RecognisedPage
from programmes.models import Original, Page


@dataclass(eq=False)
class LayoutPage:
    file: Original
    recognised: RecognisedPage


@dataclass
class LayoutMatches:
    pages: dict[LayoutPage, Page] = field(default_factory=dict)
    is_by_order: bool = False
    # Why a file was left out, by its checksum. A file is matched whole or not at all.
    faults: dict[str, str] = field(default_factory=dict)


def match_layout_pages(
    layouts: list[LayoutPage], *, pages: list[Page], new_pages: list[Page]
) -> LayoutMatches:
    """By the image that each names, else by its file's name, else by order.

    Order decides only where no name does, and there are as many of each: among the pages that
    came with the files if there are any, or else among all.
    """
    matches = LayoutMatches()
    for name_of, key in (
        (lambda layout: layout.recognised.image_name, str.casefold),
        (lambda layout: layout.recognised.image_name, _stem),
        (lambda layout: layout.file.name, _stem),
    ):
        for pool in (new_pages, pages):
            _match_by_name(matches, layouts, pool, name_of, key)
    pool = new_pages or pages
    if not matches.pages and len(layouts) == len(pool) and not _names_a_page(layouts, pages):
        return LayoutMatches(dict(zip(layouts, pool, strict=True)), is_by_order=True)
    for layout in layouts:
        if layout not in matches.pages:
            matches.faults[layout.file.checksum] = unclear_page(layout.file.name)
    matches.pages = {
        layout: page
        for layout, page in matches.pages.items()
        if layout.file.checksum not in matches.faults
    }
    return matches


def unclear_page(file_name: str) -> str:
    return _(
        "%(file)s: It is not clear which page this describes, so it was left out. Give it the name "
        "of its image, or bring exactly one text for each page."
    ) % {"file": file_name}


def _stem(name: str) -> str:
    return bare_name(name).casefold()


def _match_by_name(
    matches: LayoutMatches,
    layouts: list[LayoutPage],
    pages: list[Page],
    name_of: Callable[[LayoutPage], str],
    key: Callable[[str], str],
) -> None:
    """A name that several pages bear, as those of a PDF do, must be that of as many texts."""
    taken = set(matches.pages.values())
    free, waiting = defaultdict(list), defaultdict(list)
    for page in pages:
        if page.original and page not in taken:
            free[key(page.original.name)].append(page)
    for layout in layouts:
        if layout not in matches.pages and name_of(layout):
            waiting[key(name_of(layout))].append(layout)
    for name, group in waiting.items():
        if len(group) == len(free[name]):
            in_file_order = sorted(free[name], key=lambda page: page.original_index)
            matches.pages.update(zip(group, in_file_order, strict=True))


def _names_a_page(layouts: list[LayoutPage], pages: list[Page]) -> bool:
    """Whether a name points at one image among several, which order might then contradict."""
    names = {_stem(page.original.name) for page in pages if page.original}
    given = {_stem(n) for one in layouts for n in (one.recognised.image_name, one.file.name)}
    return len(names) > 1 and not names.isdisjoint(given)
