"""Turn a scanner's or a camera's pixels into what every browser shows: grey or sRGB, on white."""

import sys
from contextlib import suppress
from io import BytesIO
from typing import Any

from PIL import Image, ImageCms, ImageOps, TiffImagePlugin
from PIL.ExifTags import Base as Tag

_WHITE_IS_ZERO, _BLACK_IS_ZERO = 0, 1
_SIGNED = 2


def open_white_is_zero_tiffs() -> None:
    """Have Pillow open them at every depth. It inverts only plain grey of eight bits or fewer."""
    layouts = TiffImagePlugin.OPEN_INFO
    for (order, photometric, *rest), modes in list(layouts.items()):
        if photometric == _BLACK_IS_ZERO and modes[0] not in ("1", "L"):
            layouts.setdefault((order, _WHITE_IS_ZERO, *rest), modes)  # type: ignore[arg-type]


def eight_bit(picture: Image.Image, tiff_tags: Any) -> Image.Image:
    """Grey, RGB or CMYK at eight bits, with white behind what was transparent."""
    is_negative = tiff_tags.get(Tag.PhotometricInterpretation) == _WHITE_IS_ZERO
    if picture.mode[0] in "IF":
        grey = _shallow_grey(picture, tiff_tags)
        return ImageOps.invert(grey) if is_negative else grey
    mode = "L" if picture.mode in ("1", "L", "LA", "La") else "RGB"
    if not picture.has_transparency_data:
        return picture if picture.mode == "CMYK" else picture.convert(mode)
    picture = picture.convert(f"{mode}A")
    ink = picture.convert(mode)
    paper = Image.new(mode, picture.size, "white")
    paper.paste(ImageOps.invert(ink) if is_negative else ink, mask=picture.getchannel("A"))
    return paper


def in_srgb(picture: Image.Image, profile: bytes | None) -> Image.Image:
    """A profile that is damaged, or made for other channels, is ignored, as browsers do."""
    mode = "L" if picture.mode == "L" else "RGB"
    if profile:
        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            converted = ImageCms.profileToProfile(picture, BytesIO(profile), srgb, outputMode="RGB")
            picture = converted or picture
    picture.info.pop("icc_profile", None)
    return picture.convert(mode)


def _shallow_grey(picture: Image.Image, tiff_tags: Any) -> Image.Image:
    if picture.mode == "F":
        # Fractions of white are usual, but some programs write whole levels.
        highest: Any = picture.getextrema()[1]
        white = 1 if highest < 2 else 255 if highest < 256 else 65535
        return picture.point(lambda level: level * (255 / white)).convert("L")
    is_signed = _SIGNED in tiff_tags.get(Tag.SampleFormat, ())
    bits = tiff_tags.get(Tag.BitsPerSample, (16,))[0] - is_signed
    if bits == 32:
        # Pillow takes the upper half of these levels for negative numbers.
        octets = Image.frombytes("RGBA", picture.size, picture.tobytes())
        return octets.getchannel(3 if sys.byteorder == "little" else 0)
    return picture.convert("I").point(lambda level: level / 2 ** (bits - 8)).convert("L")
