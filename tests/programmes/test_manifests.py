import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from programmes.scans.limits import UnreadableScan
from programmes.scans.manifests import read_manifest, sized_address
from tests.programmes.files import manifest, with_pages

STEM = "https://images.example.org"


def version_2(resource):
    canvas = {"@id": f"{STEM}/c", "label": "-", "images": [{"resource": resource}]}
    label = [{"@language": "fr", "@value": "Affiches"}, {"@language": "en", "@value": "Bills"}]
    values = {"@type": "sc:Manifest", "label": label, "sequences": [{"canvases": [canvas]}]}
    return json.dumps(values | {"attribution": "<p>Town<br/>Library &amp; Archive</p>"}).encode()


def test_a_manifest_gives_pages_without_copying_images(db):
    programme = with_pages({"m.json": manifest("cover", "2", viewingDirection="right-to-left")})
    assert [(page.number, page.image_url) for page in programme.pages.all()] == [
        ("cover", f"{STEM}/0.jpg"),
        ("2", f"{STEM}/1.jpg"),
    ]
    assert (programme.manifest_url, programme.right_to_left) == (f"{STEM}/manifest", True)


def test_a_longer_edition_of_a_manifest_adds_only_its_new_pages(db):
    programme = with_pages({"m.json": manifest("1")})
    with_pages({"m.json": manifest("1", "2")}, programme)
    assert [page.number for page in programme.pages.all()] == ["1", "2"]


def test_version_2_is_read_with_its_markup_as_plain_words():
    read = read_manifest(version_2({"@type": "oa:Choice", "default": {"@id": f"{STEM}/a b.jpg"}}))
    assert (read.title, read.rights) == ("Bills", "Town Library & Archive")
    assert (read.pages[0].number, sized_address(read.pages[0], longest_side=9)) == (
        "",
        f"{STEM}/a%20b.jpg",
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_manifest_is_read_however_it_was_saved(db, encoding):
    assert with_pages({"m": manifest("1").decode().encode(encoding)}).pages.get().number == "1"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (version_2({"@id": "javascript:alert(1)"}), "no page with an image"),
        (b'{"type": "Collection"}', "IIIF collection"),
        (b'{"name": "other"}', "not a IIIF manifest"),
        (manifest("1")[:-9], "damaged"),
        ('{"type": "Manifest", "label": "Été"}'.encode("cp1252"), "not saved as UTF-8"),
        (b'{"a":' * 100_000, "damaged"),
    ],
    ids=range(6),
)
def test_what_gives_no_pages_is_refused(data, message):
    with pytest.raises(UnreadableScan, match=message):
        read_manifest(data)


@given(
    st.recursive(
        st.none() | st.integers() | st.text(max_size=5) | st.just("<a>"),
        lambda inner: (
            st.lists(inner, max_size=2)
            | st.dictionaries(st.sampled_from(["id", "items", "body", "@value", "label"]), inner)
        ),
        max_leaves=8,
    )
)
def test_odd_values_do_not_cost_a_manifest_its_good_page(odd):
    values = json.loads(manifest("1", label=odd, rights=odd, requiredStatement=odd))
    values["items"].append(odd)
    assert read_manifest(json.dumps(values).encode()).pages[0].image_url == f"{STEM}/0.jpg"


def test_a_size_may_be_written_with_a_point():
    assert read_manifest(manifest("1").replace(b"4000", b"4000.0")).pages[0].width == 4000


def test_real_manifests(reference):
    old, new = (
        read_manifest(p.read_bytes()) for p in sorted(reference.glob("samples/iiif/*.json"))
    )
    assert (len(old.pages), old.rights.split(" · ")[0]) == (2, "Public Domain")
    assert (len(new.pages), new.pages[0].number, new.right_to_left) == (5, "front cover", True)
    assert all(page.image_url and page.image_service for page in old.pages + new.pages)
