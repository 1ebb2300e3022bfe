"""Read the picture on standard input with RapidOCR, and print its lines of words as JSON.

This runs as a process of its own for each page, so the server never loads the models, memory
is given back after each page, and a crash costs only that page. It imports nothing of the project.
"""

import json
import os
import sys
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple
from unicodedata import name

# onnxruntime reads this as it is imported.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import cv2
import numpy as np
import onnxruntime
import rapidocr
from PIL import Image
from rapidocr.ch_ppocr_det import TextDetector
from rapidocr.ch_ppocr_rec import TextRecInput, TextRecognizer
from rapidocr.utils.process_img import get_rotate_crop_image

MODELS = Path(rapidocr.__file__).parent / "models"
# Lines are found on a copy of this many pixels, and read on the picture as it was given.
DETECTION_PIXELS = 2_800_000
# Letters that fill a poster's width are found only on much smaller copies.
DISPLAY_TYPE_PIXELS = (150_000, 30_000)
MOST_ENLARGEMENT = 1.5
LINE_HEIGHT = 48
SURE = 0.85
LONGEST_SECOND_LOOK = 70
LINES_TO_TRY = 4


class Character(NamedTuple):
    text: str
    place: float
    """Its centre, as a fraction of the line's length."""
    confidence: float


ReadLine = tuple[list[Character], Any]
"""With its corners."""


class Engine:
    def __init__(self) -> None:
        onnxruntime.disable_telemetry_events()
        # With the bundled files named, nothing is downloaded.
        config = rapidocr.RapidOCR(
            params={
                "Global.log_level": "critical",
                "EngineConfig.onnxruntime.intra_op_num_threads": 1,
                "EngineConfig.onnxruntime.inter_op_num_threads": 1,
                "Det.model_path": str(MODELS / "PP-OCRv6_det_small.onnx"),
                "Det.limit_side_len": 32,
                "Det.max_candidates": 5000,
                "Rec.model_path": str(MODELS / "PP-OCRv6_rec_small.onnx"),
                "Rec.rec_batch_num": 1,
                "Rec.rec_img_shape": [3, LINE_HEIGHT, 2 * LINE_HEIGHT],
            }
        ).cfg
        config.Det.engine_cfg = config.Rec.engine_cfg = config.EngineConfig.onnxruntime
        config.Rec.font_path = None
        self._detector, self._recogniser = TextDetector(config.Det), TextRecognizer(config.Rec)

    def find_lines(self, picture: Any, pixels: int = DETECTION_PIXELS) -> list[Any]:
        """The corners of each line, clockwise from its top left, longest line first."""
        height, width = picture.shape[:2]
        scale = min((pixels / (height * width)) ** 0.5, MOST_ENLARGEMENT)
        size = np.array([max(round(side * scale / 32), 1) * 32 for side in (width, height)])
        method = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
        found = self._detector(cv2.resize(picture, size.tolist(), interpolation=method)).boxes
        lines = [] if found is None else [np.float32(box * (width, height) / size) for box in found]
        return sorted(lines, key=lambda corners: -max(_sides(corners)))

    def read(self, crop: Any, *, stretch: float = 1) -> list[Character]:
        height, width = crop.shape[:2]
        size = max(round(width * stretch * LINE_HEIGHT / height), 8), LINE_HEIGHT
        method = cv2.INTER_AREA if height > LINE_HEIGHT else cv2.INTER_CUBIC
        line = cv2.resize(crop, size, interpolation=method)
        result = self._recogniser(TextRecInput(img=[line], return_word_box=True))
        text, details = result.txts[0], result.word_results[0]
        steps = iter([step for word in details.word_cols for step in word])
        return [
            Character(
                letter, 0 if letter.isspace() else (next(steps) + 0.5) / details.line_txt_len, sure
            )
            for letter, sure in zip(text, details.confs, strict=False)
        ]

    def read_with_accents(self, crop: Any) -> list[Character]:
        """Where in doubt, take accents from a stretched copy, which is worse for all else."""
        line = self.read(crop)
        if _weakest(line) >= SURE or len(line) > LONGEST_SECOND_LOOK:
            return line
        margin = round(0.08 * crop.shape[0])
        padded = cv2.copyMakeBorder(crop, margin, margin, 0, 0, cv2.BORDER_REPLICATE)
        first, second = _letters(line), _letters(self.read(padded, stretch=1.6))
        accents = {
            one: other._replace(place=one.place)
            for one, other in (zip(first, second, strict=True) if len(first) == len(second) else ())
            if one.confidence < SURE
            and name(other.text, "").startswith(f"{name(one.text, '')} WITH")
        }
        return [accents.get(character, character) for character in line]

    def is_upside_down(self, picture: Any, lines: list[Any]) -> bool:
        crops = [get_rotate_crop_image(picture, corners) for corners in lines[:LINES_TO_TRY]]
        readings = [self.read(crop) for crop in crops]
        if all(_mean(line) > 0.95 and len(_letters(line)) > 3 for line in readings):
            return False
        turned = [self.read(np.rot90(crop, 2).copy()) for crop in crops]
        return sum(map(_worth, turned)) > 1.3 * sum(map(_worth, readings))

    def read_page(self, picture: Any) -> dict[str, Any]:
        lines, rotation = self.find_lines(picture), 0
        if sum(width - height for width, height in map(_sides, lines)) < 0:
            # A tall line is read as if the page were turned to the left.
            rotation = 90 if self.is_upside_down(picture, lines) else 270
        elif self.is_upside_down(picture, lines):
            rotation = 180
        if rotation:
            picture = np.rot90(picture, -rotation // 90).copy()
            lines = self.find_lines(picture)
        height, width = picture.shape[:2]
        read = self._with_display_type(picture, [self._read_line(picture, one) for one in lines])
        words = [_words_of(*line) for line in read]
        return {"width": width, "height": height, "rotation": rotation, "lines": words}

    def _with_display_type(self, picture: Any, read: list[ReadLine]) -> list[ReadLine]:
        """A very large line replaces the pieces of it that were found, if it reads better."""
        usual = np.median([_sides(corners)[1] for _line, corners in read] or [0])
        found = (one for pixels in DISPLAY_TYPE_PIXELS for one in self.find_lines(picture, pixels))
        for corners in found:
            width, height = _sides(corners)
            if not width > height > 2.2 * usual:
                continue
            pieces = [one for one in read if _share_within(one[1], corners) > 0.5]
            others = [one for one in read if _share_within(one[1], corners) <= 0.5]
            large = (other for _line, other in others if _sides(other)[1] > 0.4 * height)
            if any(_share_within(corners, other) > 0.25 for other in large):
                continue
            whole = self._read_line(picture, corners)
            to_beat = sum(_worth(line) for line, _corners in pieces) + 0.8
            if _worth(whole[0]) > max(to_beat, 2) and _mean(whole[0]) > SURE:
                read = [*others, whole]
        return read

    def _read_line(self, picture: Any, corners: Any) -> ReadLine:
        crop = get_rotate_crop_image(picture, corners)
        line = self.read_with_accents(crop)
        width, height = _sides(corners)
        if height >= 1.5 * width:
            # It runs down the page or up it, unless it is one narrow letter.
            upwards = self.read(np.rot90(crop, 2).copy())
            upright = self.read(np.rot90(crop, -1).copy())
            ways = [(upright, 0), (line, -1), (upwards, 1)]
            line, first_corner = max(ways, key=lambda way: _worth(way[0]))
            corners = np.roll(corners, first_corner, axis=0)
            return line, corners
        return _respaced(line, crop), corners


def _sides(corners: Any) -> tuple[float, float]:
    along, down = corners[1] - corners[0], corners[3] - corners[0]
    return float(np.hypot(*along)), float(np.hypot(*down))


def _share_within(corners: Any, others: Any) -> float:
    return cv2.intersectConvexConvex(corners, others)[0] / max(cv2.contourArea(corners), 1)


def _letters(line: list[Character]) -> list[Character]:
    return [character for character in line if character.text.isalnum()]


def _weakest(line: list[Character]) -> float:
    return min((letter.confidence for letter in _letters(line)), default=1)


def _mean(line: list[Character]) -> float:
    return sum(letter.confidence for letter in _letters(line)) / max(len(_letters(line)), 1)


def _worth(line: list[Character]) -> float:
    return sum(letter.confidence**4 for letter in _letters(line))


def _respaced(line: list[Character], crop: Any) -> list[Character]:
    """Close up letter-spaced capitals, and restore a lost space, by the white between letters."""
    marks = [character for character in line if not character.text.isspace()]
    spaces = {after: one for one, after in pairwise(line) if one.text.isspace()}
    pairs = [one.text + other.text for one, other in pairwise(marks)]
    gaps = _white_between(marks, crop)
    result = marks[:1]
    for index, (pair, gap, mark) in enumerate(zip(pairs, gaps, marks[1:], strict=True)):
        near = [n for n in range(index - 3, index + 4) if n != index and 0 <= n < len(pairs)]
        around = [gaps[n] for n in near if _case(pairs[n]) == _case(pair) != ""]
        usual = np.median(around) if len(around) > 1 else 0.03
        has_space = mark in spaces or gap > 3 * usual + (0.2 if _case(pair) else 0.3)
        is_sure = mark in spaces and spaces[mark].confidence > 0.95 and usual < 0.15
        if _case(pair) == "upper" and not is_sure:
            has_space = has_space and gap > 1.5 * usual + 0.04
        is_stop = mark.text in ".,;)" and mark not in spaces
        result += [Character(" ", 0, 1), mark] if has_space and not is_stop else [mark]
    return result


def _case(pair: str) -> str:
    """Of two letters that may be of one word; else empty."""
    if not pair.isalpha() or not pair.lower().islower():
        return ""
    return "upper" if pair.isupper() else "lower" if pair[-1].islower() else ""


def _white_between(marks: list[Character], crop: Any) -> list[float]:
    """The widest strip of bare paper between each two, in heights of the line."""
    grey = cv2.cvtColor(crop, cv2.COLOR_BGR2GRAY)
    is_light = cv2.threshold(grey, 0, 1, cv2.THRESH_OTSU)[1]
    is_paper = is_light == (is_light.mean() > 0.5)
    is_bare = is_paper[len(grey) // 4 : len(grey) - len(grey) // 4].all(axis=0)
    places = [round(mark.place * len(is_bare)) for mark in marks]
    strips = (is_bare[start:end].tobytes().split(b"\0") for start, end in pairwise(places))
    return [max(map(len, widths)) / len(grey) for widths in strips]


def _words_of(line: list[Character], corners: Any) -> list[dict[str, Any]]:
    """Words end at a space or a leader. A line with no letters is one word with no text."""
    length, height = _sides(corners)
    em = height / length
    words: list[list[Character]] = [[]]
    for character in line:
        last = words[-1][-1] if words[-1] else character
        is_dot = [one.text in ".…·_" for one in (last, character)]
        # A leader is a word of its own, but the first of its dots may be a full stop.
        after_leader = is_dot == [True, False] and not _letters(words[-1][-2:])
        before_leader = all(is_dot) and bool(_letters(words[-1]))
        if character.text.isspace() or after_leader:
            words.append([])
        elif before_leader:
            words.append([words[-1].pop()])
        if not character.text.isspace():
            words[-1].append(character)

    def word(text: str, start: float, end: float, confidence: float) -> dict[str, Any]:
        ends = np.clip([[start], [end]], 0, 1)
        top, bottom = (a + ends * (b - a) for a, b in (corners[:2], corners[:1:-1]))
        points = np.concatenate([top, bottom])
        box = [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()]
        return {"text": text, "box": box, "confidence": confidence, "size": height}

    return [
        word(
            "".join(c.text for c in one),
            one[0].place - em / 4,
            one[-1].place + em / 4,
            _weakest(one),
        )
        for one in words
        if one
    ] or [word("", 0, 1, 0)]


if __name__ == "__main__":
    cv2.setNumThreads(1)
    with Image.open(BytesIO(sys.stdin.buffer.read())) as given:
        blue_green_red = np.asarray(given.convert("RGB"))[:, :, ::-1].copy()
    json.dump(Engine().read_page(blue_green_red), sys.stdout)
