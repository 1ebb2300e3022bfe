from catalogue.models import Credit
from tests.factories import CreditFactory, ShowFactory


def deleted(grid):
    return [row["name"] for row in grid.client.get(f"{grid.url}deleted/").json()["rows"]]


def test_a_deleted_row_is_listed_and_comes_back_in_its_place(grid):
    rows = grid.add("A", "B", "C")
    for _repeat in range(2):
        assert grid.send("delete", **rows[1])["status"] == 200
    assert (grid.names, deleted(grid)) == (["A", "C"], ["B"])
    for _repeat in range(2):
        assert grid.send("restore", id=rows[1]["id"])["status"] == 200
    assert (grid.rows, deleted(grid)) == (rows, [])


def test_a_row_changed_since_it_was_seen_is_not_deleted(grid):
    [row] = grid.add("A")
    grid.save(**{**row, "note": "Checked"})
    assert grid.send("delete", **row)["conflict"] == "changed"
    assert grid.names == ["A"]


def test_a_replaced_credit_names_the_show_that_needs_it(grid):
    [row] = grid.add("A")
    show = ShowFactory(production=grid.owner, date="1988-07-12")
    CreditFactory(production=grid.owner, show=show, change="replaces", replaces_id=row["id"])
    assert "(1988-07-12). Remove that change first." in grid.send("delete", **row)["error"]


def test_only_the_records_own_rows_are_brought_back(grid):
    other = CreditFactory()
    other.delete()
    grid.send("restore", id=other.pk)
    assert (Credit.objects.count(), deleted(grid)) == (0, [])
