"""Find a picture's lines with RapidOCR, turn it upright, and read them."""

from pathlib import Path
from typing import Any
from unicodedata import name

import cv2
import numpy as np
import onnxruntime
import rapidocr
from rapidocr.ch_ppocr_det import TextDetector
from rapidocr.ch_ppocr_rec import TextRecInput, TextRecognizer
from rapidocr.utils.process_img import get_rotate_crop_image

from programmes.ocr_process.characters import (
    Character,
    is_mostly_read,
    letters,
    lowest_confidence,
    mean_confidence,
    respaced,
    sides,
    sure_letters,
    words_of,
)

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
        return sorted(lines, key=lambda corners: -max(sides(corners)))

    def read(self, crop: Any, *, stretch: float = 1) -> list[Character]:
        height, width = crop.shape[:2]
        size = max(round(width * stretch * LINE_HEIGHT / height), 8), LINE_HEIGHT
        method = cv2.INTER_AREA if height > LINE_HEIGHT else cv2.INTER_CUBIC
        line = cv2.resize(crop, size, interpolation=method)
        result: Any = self._recogniser(TextRecInput(img=[line], return_word_box=True))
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
        if lowest_confidence(line) >= SURE or len(line) > LONGEST_SECOND_LOOK:
            return line
        margin = round(0.08 * crop.shape[0])
        padded = cv2.copyMakeBorder(crop, margin, margin, 0, 0, cv2.BORDER_REPLICATE)
        first, second = letters(line), letters(self.read(padded, stretch=1.6))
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
        if all(mean_confidence(line) > 0.95 and len(letters(line)) > 3 for line in readings):
            return False
        turned = [self.read(np.rot90(crop, 2).copy()) for crop in crops]
        return sum(map(sure_letters, turned)) > 1.3 * sum(map(sure_letters, readings))

    def read_page(self, picture: Any) -> dict[str, Any]:
        lines, rotation = self.find_lines(picture), 0
        if sum(width - height for width, height in map(sides, lines)) < 0:
            # A tall line is read as if the page were turned to the left.
            rotation = 90 if self.is_upside_down(picture, lines) else 270
        elif self.is_upside_down(picture, lines):
            rotation = 180
        if rotation:
            picture = np.rot90(picture, -rotation // 90).copy()
            lines = self.find_lines(picture)
        height, width = picture.shape[:2]
        read = self._with_display_type(picture, [self._read_line(picture, one) for one in lines])
        words = [words_of(*line) for line in read]
        return {"width": width, "height": height, "rotation": rotation, "lines": words}

    def _with_display_type(self, picture: Any, read: list[ReadLine]) -> list[ReadLine]:
        usual = np.median([sides(corners)[1] for _line, corners in read] or [0])
        for pixels in DISPLAY_TYPE_PIXELS:
            for corners in self.find_lines(picture, pixels):
                width, height = sides(corners)
                if width > height > 2.2 * usual:
                    read = self._with_large_line(picture, corners, read)
        return read

    def _with_large_line(self, picture: Any, corners: Any, read: list[ReadLine]) -> list[ReadLine]:
        """It replaces the pieces of it that were found, if it reads better than they do."""
        others = [one for one in read if _share_within(one[1], corners) <= 0.5]
        large = (other for _line, other in others if sides(other)[1] > 0.4 * sides(corners)[1])
        if any(_share_within(corners, other) > 0.25 for other in large):
            return read
        whole = self._read_line(picture, corners)
        pieces = sum(sure_letters(line) for line, one in read if _share_within(one, corners) > 0.5)
        is_better = sure_letters(whole[0]) > max(pieces + 0.8, 2)
        return [*others, whole] if is_better and mean_confidence(whole[0]) > SURE else read

    def _read_line(self, picture: Any, corners: Any) -> ReadLine:
        crop = get_rotate_crop_image(picture, corners)
        line = self.read_with_accents(crop)
        width, height = sides(corners)
        if height >= 1.5 * width:
            # It runs down the page or up it, unless it is one narrow letter.
            upwards = self.read(np.rot90(crop, 2).copy())
            upright = self.read(np.rot90(crop, -1).copy())
            ways = [(upright, 0), (line, -1), (upwards, 1)]
            line, first_corner = max(ways, key=lambda way: sure_letters(way[0]))
            corners = np.roll(corners, first_corner, axis=0)
            return line, corners
        if letters(line) and mean_confidence(line) < 0.8:
            # Part of a folded leaflet may be printed upside down.
            turned = self.read(over := np.rot90(crop, 2).copy())
            if sure_letters(turned) > 2 * sure_letters(line) + 3:
                return respaced(turned, over), np.roll(corners, 2, axis=0)
        return respaced(line, crop) if is_mostly_read(line, crop) else [], corners


def _share_within(corners: Any, others: Any) -> float:
    return cv2.intersectConvexConvex(corners, others)[0] / max(cv2.contourArea(corners), 1)
