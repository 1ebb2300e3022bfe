from records.identity import new_id
from records.models import ChangeSet, Origin
from tests.factories import AgentFactory


def proposed(*names, **values):
    return [{"id": new_id(), "name": name, **values} for name in names]


def test_pasted_rows_are_one_change_set_however_often_they_are_sent(grid):
    _first, last = grid.add("Kit Lane", "Lou Marsh")
    rows = proposed("Ilse Varga", "Tom Reed", "ilse varga", before=[last["id"]])
    assert len(grid.send("save_all", rows=rows)["made"]) == 2
    assert grid.send("save_all", rows=rows)["problems"] == {}
    assert grid.names == ["Kit Lane", "Ilse Varga", "Tom Reed", "Ilse Varga", "Lou Marsh"]
    reasons = ChangeSet.objects.filter(origin=Origin.GRID).order_by("pk")
    assert [one.reason for one in reasons[2:]] == ["3 pasted rows accepted"]


def test_a_refused_row_stops_no_other(grid):
    AgentFactory.create_batch(2, name="Jean Morel")
    rows = proposed("Ilse Varga", "Jean Morel", "Tom Reed", "x" * 2000, "Ana Paz")
    problems = grid.send("save_all", rows=rows)["problems"]
    assert {pk: problem["field"] for pk, problem in problems.items()} == {
        rows[1]["id"]: "name",
        rows[3]["id"]: "name",
    }
    assert grid.names == ["Ilse Varga", "Tom Reed", "Ana Paz"]


def test_what_is_not_a_short_list_of_rows_is_refused(grid):
    for rows in (None, "Tom Reed", ["Tom Reed"], proposed(*["Tom Reed"] * 201)):
        assert grid.send("save_all", rows=rows)["status"] == 422
    assert grid.names == []
