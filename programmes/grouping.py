"""Which files make one programme, told from their names and folders."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import PurePosixPath
from typing import Any

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from programmes.transcribing import plain_text
from records.fields import NAME_LENGTH
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words

_SYSTEM_NAMES = {
    *("thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "system volume information"),
    *("__macosx", "icon\r", "@eadir", "lost+found"),
}
_LAYOUT_ENDING = re.compile(r"(?i)([._-](alto|hocr|ocr|page|pagexml))?\.(xml|x?html?|hocr|alto)$")
_SCAN_ENDING = re.compile(r"\.(?!\d+$)\w{2,6}$")
_LAST_WORD = re.compile(r"(\d+[a-dvr]?|[^\W\d_]+)[\W_]*$", re.IGNORECASE)


class FileKind(StrEnum):
    IMAGE = "image"
    # A PDF or a manifest, which is usually a whole programme.
    DOCUMENT = "document"
    # ALTO, hOCR or PAGE XML.
    LAYOUT = "layout"
    # A layout file that could describe the scans of more than one programme.
    AMBIGUOUS = "ambiguous"
    UNKNOWN = "unknown"


class Grouping(TextChoices):
    """But for ALL, FOLDER and TICKED, each PDF or manifest is a programme of its own."""

    FOLDER = "folder", _("One programme for each folder")
    NAME = "name", _("Images go together by what their names share")
    IMAGES = "images", _("All the images make one programme")
    ALL = "all", _("All the files make one programme")
    EACH = "each", _("One programme for each file")
    PAIRS = "pairs", _("Images go two by two, front and back")
    TICKED = "ticked", _("A programme begins at each file that I tick")


@dataclass(frozen=True)
class IncomingFile:
    # With the folders that it came in, parted by "/".
    name: str
    # Where to open it.
    location: str
    kind: str
    # The picture that a layout file says it describes.
    image_name: str = ""
    size: int = 0


@dataclass
class Group:
    title: str
    files: list[IncomingFile]


def is_system_file(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _SYSTEM_NAMES


def bare_name(name: str) -> str:
    """Without its folder and its extensions: "alto/p1.tif.alto.xml" gives "p1"."""
    name = unicodedata.normalize("NFC", PurePosixPath(name).name)
    is_layout = _LAYOUT_ENDING.search(name)
    return _SCAN_ENDING.sub("", name[: is_layout.start()] if is_layout else name) or name


def title_from(name: str) -> str:
    words = unicodedata.normalize("NFC", plain_text(name)).replace("_", " ").split()
    return (" ".join(words) or plain_text(name).strip() or "?")[:NAME_LENGTH]


def natural_order(name: str) -> list[Any]:
    """A key that puts "p2" before "p10", the front before them and the back after."""
    *folders, stem = (*PurePosixPath(name).parent.parts, bare_name(name))
    start, _space, last = fold(stem).rpartition(" ")
    if last in folded_words("first_page_words"):
        last = ""
    elif last in folded_words("last_page_words"):
        last = "\uffff"
    texts = [*map(fold, folders), f"{start} {last}".strip()]
    return [
        [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]+)", text))]
        for text in texts
    ]


def shared_name(name: str) -> str:
    """What is left of a name without its page's number or label: "Tide_p02.jpg" gives "Tide"."""
    stem, has_number = bare_name(name), False
    labels = folded_words("page_words", "first_page_words", "last_page_words")
    while last := _LAST_WORD.search(stem):
        is_number = last[1][0].isdigit() or (len(last[1]) == 1 and stem == bare_name(name))
        if fold(last[1]) not in labels and (has_number or not is_number):
            break
        stem, has_number = stem[: last.start()], True
    return stem.rstrip(" _-.,(")


def scans_of(files: Iterable[IncomingFile]) -> list[IncomingFile]:
    """The files that are grouped, in order. Layout files follow these, unless they come alone."""
    files = sorted(files, key=lambda file: natural_order(file.name))
    scans = [file for file in files if file.kind in (FileKind.IMAGE, FileKind.DOCUMENT)]
    return scans or [file for file in files if file.kind == FileKind.LAYOUT]


def group_files(
    files: list[IncomingFile],
    grouping: str,
    *,
    ticked: Collection[str] = (),
    loose: str = Grouping.EACH,
) -> list[Group]:
    """Every file is in one group.

    `ticked` holds the locations of the files that begin a programme. `loose` is the grouping of
    files that are in no folder, when the others go by folder.
    """
    if grouping == Grouping.FOLDER:
        return _by_folder(files, loose)
    scans = scans_of(files)
    keys = _keys(scans, grouping, ticked)
    groups = [Group(_title(each), each) for each in _gathered(scans, keys.__getitem__).values()]
    layouts = [file for file in files if file.kind == FileKind.LAYOUT and file not in keys]
    groups += _place_layout_files(layouts, groups)
    unknown = [file for file in files if file.kind == FileKind.UNKNOWN]
    return groups + [Group(_title([file]), [file]) for file in unknown]


def _by_folder(files: list[IncomingFile], loose: str) -> list[Group]:
    files = sorted(files, key=lambda file: natural_order(file.name))
    folders = _gathered(files, lambda file: "/" in file.name and file.name.partition("/")[0])
    groups = group_files(folders.pop(False, []), loose)
    groups += [Group(title_from(name), each) for name, each in folders.items()]
    return sorted(groups, key=lambda group: natural_order(group.files[0].name))


def _keys(
    scans: list[IncomingFile], grouping: str, ticked: Collection[str]
) -> dict[IncomingFile, Hashable]:
    """Files with equal keys go together."""
    keys: dict[IncomingFile, Hashable] = {}
    images = beginnings = 0
    for file in scans:
        beginnings += file.location in ticked
        for_any: dict[str, Hashable] = {Grouping.ALL: 0, Grouping.TICKED: beginnings}
        for_images: dict[str, Hashable] = {}
        if file.kind != FileKind.DOCUMENT:
            name = (PurePosixPath(file.name).parent, fold(shared_name(file.name)))
            for_images = {Grouping.NAME: name, Grouping.IMAGES: 0, Grouping.PAIRS: images // 2}
            images += 1
        keys[file] = (for_any | for_images).get(grouping, file)
    return keys


def _place_layout_files(layouts: list[IncomingFile], groups: list[Group]) -> list[Group]:
    """Put each with the scans that it describes. Return the groups of those that are left."""
    exact, shared = _by_name(groups, bare_name), _by_name(groups, shared_name)
    left: dict[IncomingFile, bool] = {}
    for file in sorted(layouts, key=lambda file: natural_order(file.name)):
        stem = fold(shared_name(file.name))
        names = [fold(bare_name(file.image_name)), fold(bare_name(file.name)), stem]
        named = [*map(exact.__getitem__, names), shared[names[1]], shared[stem]]
        if owners := next((each for each in (*named, groups) if len(each) == 1), None):
            owners[0].files.append(file)
        else:
            left[file] = any(named)
    if len(left) == len(layouts) == len(groups):
        for group, file in zip(groups, left, strict=True):
            group.files.append(file)
        return []
    return _groups_of_unplaced(left)


def _groups_of_unplaced(is_ambiguous: dict[IncomingFile, bool]) -> list[Group]:
    alone = [file for file in is_ambiguous if not is_ambiguous[file]]
    groups = group_files(alone, Grouping.NAME) if alone else []
    ambiguous = (replace(f, kind=FileKind.AMBIGUOUS) for f in is_ambiguous if is_ambiguous[f])
    return groups + [Group(_title([file]), [file]) for file in ambiguous]


def _by_name(groups: list[Group], name_of: Callable[[str], str]) -> dict[str, list[Group]]:
    found = defaultdict(list)
    for group in groups:
        for name in {fold(name_of(file.name)) for file in group.files} - {""}:
            found[name].append(group)
    return found


def _gathered(
    files: list[IncomingFile], key: Callable[[IncomingFile], Any]
) -> dict[Any, list[IncomingFile]]:
    gathered = defaultdict(list)
    for file in files:
        gathered[key(file)].append(file)
    return gathered


def _title(files: list[IncomingFile]) -> str:
    shared = shared_name(files[0].name)
    is_shared = len(files) > 1 and {fold(shared_name(f.name)) for f in files} == {fold(shared)}
    return title_from(shared if shared and is_shared else bare_name(files[0].name))
