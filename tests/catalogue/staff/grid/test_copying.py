import pytest

from tests.factories import CreditFactory, PageFactory, ProductionFactory, ShowFactory, relator


@pytest.fixture
def original(db):
    production = ProductionFactory()
    cited = {"production": production, "source_page": PageFactory()}
    CreditFactory(agent__name="Ilse Varga", role=relator("act"), character="Nurse", **cited)
    CreditFactory(agent__name="Tom Reed", printed_role="Kites", group="Crew", **cited)
    CreditFactory(show=ShowFactory(production=production), change="joins", **cited)
    return production


def test_the_billed_credits_are_copied_once_after_those_here(grid, original):
    grid.add("Local Guest")
    first = grid.send("copy", original=original.pk)
    again = grid.send("copy", original=original.pk)

    assert (first["made"], again["made"]) == (2, 0)
    assert grid.stored("agent__name", "role__code", "character", "group", "source") == [
        ("Local Guest", None, "", "", None),
        ("Ilse Varga", "act", "Nurse", "", None),
        ("Tom Reed", None, "", "Crew", None),
    ]
    assert original.credits.count() == 3


def test_copies_cite_the_source_being_typed_from(grid, original):
    page = PageFactory()
    grid.send("copy", original=original.pk, source=page.programme_id, source_page=page.pk)
    assert grid.stored("source_page") == [page.pk, page.pk]


def test_undoing_a_copy_spares_the_rows_edited_since(grid, original):
    copied = grid.send("copy", original=original.pk)
    grid.save(**{**copied["rows"][1], "note": "Checked"})
    for _repeat in range(2):
        assert grid.send("undo_copy", change_set=copied["change_set_id"])["status"] == 200
    assert grid.names == ["Tom Reed"]


def test_a_production_is_not_copied_into_itself(grid):
    assert "this very production" in grid.send("copy", original=grid.owner.pk)["error"]
