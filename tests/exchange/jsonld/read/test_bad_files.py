"""Files that cannot be read, and files of any shape at all."""

import json
from copy import deepcopy

import pytest
from django.core.management import CommandError
from hypothesis import given, settings
from hypothesis import strategies as st

from catalogue.models import Production
from exchange.jsonld.read.nodes import KNOWN_KEYS
from tests.exchange.jsonld.helpers import exported
from tests.exchange.jsonld.read.helpers import planned, production, taken_back, told
from tests.full_catalogue import build_full_catalogue

pytestmark = pytest.mark.django_db

KEYS = st.sampled_from(sorted(KNOWN_KEYS))
ODDITIES = st.sampled_from(
    [
        None,
        True,
        0,
        -1,
        1e308,
        10**40,
        "",
        " ",
        "\x00",
        "\ud800",
        "x" * 3000,
        "%s",
        "2024-13-45",
        [],
        {},
        [[]],
        [None],
        {"id": 5},
    ]
)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "good.json").write_text(json.dumps(production()))
    (tmp_path / "more").mkdir()
    (tmp_path / "more/bad.JSON").write_text('{\n  "type": "Activity"\n  "_label": "Pluie"\n}')
    (tmp_path / "notes.txt").write_text("Not for import")
    return tmp_path


def test_a_file_that_is_not_json_is_refused_with_its_line_and_column(run, folder):
    with pytest.raises(CommandError, match=r"more/bad\.JSON: This is not JSON.* line 3, column 3"):
        run("import_jsonld", folder)

    assert not Production.objects.exists()


def test_it_can_be_passed_over(run, folder):
    run("import_jsonld", folder, "--skip-invalid", "--dry-run")
    assert not Production.objects.exists()

    run("import_jsonld", folder, "--skip-invalid")
    assert Production.objects.get().title == "Brume"


def test_an_empty_folder_is_refused(run, tmp_path):
    with pytest.raises(CommandError, match=r"holds no \.json or \.jsonld file"):
        run("import_jsonld", tmp_path)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "line 1, column 1"),
        (b"[" * 65 + b"]" * 65, "more than 64 levels"),
        (b"[" * 100_000, "more than 64 levels"),
        (b'{"name": "a package"}', "no Linked Art record"),
        (b"12", "no Linked Art record"),
    ],
    ids=["empty", "deep", "very deep", "other JSON", "a number"],
)
def test_the_cause_of_a_refusal_is_named(data, cause):
    [error] = told(planned(data).errors)

    assert cause in error


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_usual_encoding_gives_the_same_title(encoding):
    text = json.dumps(production("Hélène à l’été"), ensure_ascii=False)

    planned(text.encode(encoding)).apply(user=None, reason="Test")

    assert Production.objects.get().title == "Hélène à l’été"


def containers(value):
    if isinstance(value, dict | list) and value:
        yield value
        for child in value.values() if isinstance(value, dict) else value:
            yield from containers(child)


def mutate(graph, data):
    """Spoil, remove, rename or transplant some values."""
    random = data.draw(st.randoms(use_true_random=True))
    holders = list(containers(graph))[1:]
    for _step in range(150):
        holder, other = random.choice(holders), random.choice(holders)
        if not (isinstance(holder, dict) and holder):
            continue
        key = random.choice(list(holder))
        action = random.randrange(5)
        if action == 0:
            del holder[key]
        elif action == 1:
            holder[data.draw(KEYS)] = holder.pop(key)
        elif action == 2:
            holder[key] = deepcopy(data.draw(ODDITIES))
        else:
            value = other.get(key, other) if isinstance(other, dict) else other
            holder[key if action == 3 else data.draw(KEYS)] = deepcopy(value)


@pytest.mark.parametrize("profile", ["lapa", "linked-art"])
@pytest.mark.parametrize("stem", ["/", "/x-"], ids=["our ids", "foreign ids"])
def test_any_shape_is_planned_stored_and_exported(profile, stem):
    with taken_back():
        build_full_catalogue()
        export = exported(profile=profile).decode()
    for collection in (
        "productions",
        "agents",
        "shows",
        "sets",
        "works",
        "programmes",
        "documents",
        "places",
        "texts",
        "festivals",
    ):
        export = export.replace(f"/{collection}/", f"/{collection}{stem}")

    @settings(max_examples=3)
    @given(data=st.data())
    def check(data):
        graph = json.loads(export)["@graph"]
        mutate(graph, data)
        with taken_back():
            plan = planned(graph)
            plan.apply(user=None, reason="Test", skip_invalid=True)
            assert "".join(told(plan.warnings + plan.errors)).encode().count(b"\x00") == 0
            assert len(json.loads(exported(profile=profile))["@graph"]) > 20
            planned(graph)

    check()


def test_our_frbroo_export_is_refused_with_the_profiles_that_can_be_read():
    planned(production()).apply(user=None, reason="Test")

    [error] = told(planned(exported(profile="frbroo")).errors)

    assert error.endswith("Export it again in the lapa or the linked-art profile.")
