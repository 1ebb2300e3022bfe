import pytest
from hypothesis import given
from hypothesis import strategies as st

from programmes.grouping import Grouping, IncomingFile, group_files, natural_order, shared_name

KINDS = {"jpg": "image", "pdf": "document", "xml": "layout", "txt": "unknown"}


def incoming(*names):
    return [IncomingFile(name, name, KINDS[name[-3:]]) for name in names]


def grouped(grouping, names, **options):
    groups = group_files(incoming(*names.split()), grouping, **options)
    return [(group.title, " ".join(file.name for file in group.files)) for group in groups]


@pytest.mark.parametrize(
    ("name", "shared"),
    [
        ("Tide_p02.jpg", "Tide"),
        ("Tide 1988 - page 3.tif", "Tide 1988"),
        ("tide-1988-003.jpg", "tide-1988"),
        ("tide01.jpg", "tide"),
        ("Tide (2).HEIC", "Tide"),
        ("Marée_12v.jpg", "Marée"),
        ("Marée verso.jpg", "Marée"),
        ("B12_a.jpg", "B12"),
        ("Henry V_1.jpg", "Henry V"),
        ("The Tide.jpg", "The Tide"),
        ("IMG_0412.jpg", ""),
        ("tide_1.tif.alto.xml", "tide"),
    ],
)
def test_a_pages_number_or_label_is_no_part_of_the_shared_name(name, shared):
    assert shared_name(name) == shared


def test_the_front_comes_first_and_the_back_last():
    names = ["a/t_front.jpg", "a/t_2.jpg", "a/t_10.jpg", "a/t_back.jpg", "b/t_1.jpg"]
    assert sorted({*names}, key=natural_order) == names


@pytest.mark.parametrize(
    ("grouping", "expected"),
    [
        ("name", [("Ebb", "Ebb_1.jpg"), ("Tide", "Tide_1.jpg Tide_2.jpg"), ("z", "z.pdf")]),
        ("images", [("Ebb 1", "Ebb_1.jpg Tide_1.jpg Tide_2.jpg"), ("z", "z.pdf")]),
        ("all", [("Ebb 1", "Ebb_1.jpg Tide_1.jpg Tide_2.jpg z.pdf")]),
        ("pairs", [("Ebb 1", "Ebb_1.jpg Tide_1.jpg"), ("Tide 2", "Tide_2.jpg"), ("z", "z.pdf")]),
        ("ticked", [("Ebb 1", "Ebb_1.jpg Tide_1.jpg"), ("Tide 2", "Tide_2.jpg z.pdf")]),
    ],
)
def test_each_way_to_group(grouping, expected):
    found = grouped(grouping, "z.pdf Tide_2.jpg Ebb_1.jpg Tide_1.jpg", ticked={"Tide_2.jpg"})
    assert [names for _title, names in found] == [names for _title, names in expected]
    assert found[1:] == expected[1:]


def test_a_folder_is_one_programme_at_any_depth():
    assert grouped("folder", "Low_Tide/tif/1.jpg Low_Tide/alto/1.xml a.pdf b.jpg") == [
        ("a", "a.pdf"),
        ("b", "b.jpg"),
        ("Low Tide", "Low_Tide/alto/1.xml Low_Tide/tif/1.jpg"),
    ]


def test_a_layout_file_follows_its_scan_or_else_makes_a_programme():
    assert grouped("each", "a.jpg ebb.pdf a.xml ebb_1.xml ebb_2.xml lone_1.xml lone_2.xml") == [
        ("a", "a.jpg a.xml"),
        ("ebb", "ebb.pdf ebb_1.xml ebb_2.xml"),
        ("lone", "lone_1.xml lone_2.xml"),
    ]
    named = IncomingFile("a.xml", "a.xml", "layout", image_name="b.tif")
    assert named in group_files([*incoming("a.jpg", "b.jpg"), named], "each")[1].files


@given(
    st.sets(st.from_regex(r"(d/)?[ab]?_?[p12]{0,2}x?\.(jpg|pdf|xml|txt)", fullmatch=True)),
    st.sampled_from(Grouping.values),
)
def test_every_file_is_in_exactly_one_group_with_a_title(names, grouping):
    groups = group_files(incoming(*names), grouping)
    assert sorted(file.name for group in groups for file in group.files) == sorted(names)
    assert all(group.title.strip() for group in groups)
