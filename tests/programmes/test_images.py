import struct
from io import BytesIO

import pytest
from django.core.cache.backends.filebased import FileBasedCache
from django.urls import reverse
from PIL import Image, ImageCms

from programmes.adding import read_uploads
from programmes.scans.images import image_picture
from programmes.scans.limits import UnreadableScan
from programmes.scans.pictures import THUMBNAIL, picture_key, picture_of
from tests.programmes.files import image, upload, with_pages

RED, BLUE = (200, 30, 30), (30, 30, 200)


def shown(data, index=0):
    return image_picture(BytesIO(data), index, longest_side=99)


def grey_tiff(samples, *, bits, photometric, order="<", sample_format=1):
    """One row of two pixels."""
    tags = {256: 2, 257: 1, 258: bits, 259: 1, 262: photometric, 273: 8, 279: len(samples)}
    tags[339] = sample_format
    entries = b"".join(struct.pack(f"{order}HHIHH", t, 3, 1, v, 0) for t, v in tags.items())
    head = (b"II" if order == "<" else b"MM") + struct.pack(f"{order}HI", 42, 16)
    return head + samples.ljust(8, b"\0") + struct.pack(f"{order}H", len(tags)) + entries + bytes(4)


def red_is_blue():
    """A profile whose red and blue are those of sRGB, exchanged."""
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return srgb.replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")


def jp2_with(profile):
    data = image("JPEG2000", colour=RED)
    header, colour = data.index(b"jp2h") - 4, data.index(b"colr") - 4
    box = struct.pack(">I", 11 + len(profile)) + b"colr\x02\0\0" + profile
    length = struct.pack(">I", int.from_bytes(data[header : header + 4]) + len(box) - 15)
    return data[:header] + length + data[header + 4 : colour] + box + data[colour + 15 :]


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("kind", "options", "media_type"),
    [
        ("HEIF", {}, "image/heic"),
        ("JPEG2000", {}, "image/jp2"),
        ("JPEG2000", {"no_jp2": True}, "image/j2c"),
    ],
)
def test_a_phones_photograph_and_an_archives_master_become_pages(kind, options, media_type):
    page = with_pages({"scan": image(kind, colour=RED, **options)}).pages.get()
    assert (page.width, page.height, page.original.media_type) == (40, 60, media_type)
    picture = picture_of(page, longest_side=99, rotation=0)
    assert picture.getpixel((5, 5)) == pytest.approx(RED, abs=4)


def test_a_heic_photograph_is_turned_once():
    exif = Image.Exif()
    exif[274] = 6
    assert shown(image("HEIF", exif=exif.tobytes())).size == (60, 40)


@pytest.mark.parametrize("kind", ["HEIF", "JPEG2000"])
def test_one_that_is_cut_short_is_refused(kind):
    with pytest.raises(UnreadableScan, match="damaged or cut short"):
        read_uploads([upload("scan", image(kind, (400, 400), colour=RED)[:-40])])


@pytest.mark.parametrize(("photometric", "levels"), [(0, [255, 0]), (1, [0, 255])])
@pytest.mark.parametrize(
    ("samples", "layout"),
    [
        (b"\x40", {"bits": 1}),
        (b"\x0f", {"bits": 4}),
        (b"\0\xff", {"bits": 8}),
        (b"\0\x0f\xff", {"bits": 12}),
        (b"\0\0\xff\xff", {"bits": 16}),
        (b"\0\0\xff\xff", {"bits": 16, "order": ">"}),
        (b"\0\0\xff\x7f", {"bits": 16, "sample_format": 2}),
        (b"\0\0\0\0\xff\xff\xff\xff", {"bits": 32}),
        (struct.pack("<ff", 0, 1), {"bits": 32, "sample_format": 3}),
    ],
)
def test_white_is_white_at_any_depth(samples, layout, photometric, levels):
    assert list(shown(grey_tiff(samples, photometric=photometric, **layout)).tobytes()) == levels


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "HEIF", "JPEG2000"])
def test_an_embedded_profile_is_converted_to_srgb(kind):
    profile = red_is_blue()
    data = jp2_with(profile) if kind == "JPEG2000" else image(kind, colour=RED, icc_profile=profile)
    assert shown(data).getpixel((5, 5)) == pytest.approx(BLUE, abs=5)


@pytest.mark.parametrize(
    ("mode", "colour", "profile"),
    [("RGB", RED, b"damaged"), ("L", 90, red_is_blue())],
    ids=range(2),
)
def test_a_profile_that_does_not_fit_is_ignored(mode, colour, profile):
    data = image("TIFF", mode=mode, colour=colour, icc_profile=profile)
    assert shown(data).getpixel((5, 5)) == colour


def test_pictures_drawn_by_an_earlier_release_are_dropped(editor_client, settings, tmp_path):
    settings.DIDASCALIA_HOME = tmp_path
    page = with_pages({"scan.png": image()}).pages.get()
    key = picture_key(page, longest_side=THUMBNAIL, rotation=0)
    (cache := FileBasedCache(str(tmp_path / "pictures"), {})).set(key, b"a negative")
    url = reverse("programmes:thumbnail", args=[page.pk])
    response = editor_client.get(url, headers={"If-None-Match": f'"{key}"'})
    assert Image.open(BytesIO(response.content)).getpixel((5, 5)) == (255, 255, 255)
    assert cache.get(key) is None
