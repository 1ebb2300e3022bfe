import random

from records.models import ChangeSet
from tests.factories import CreditFactory


def last_changes():
    return ChangeSet.objects.latest("pk").changes.filter(model="catalogue.credit").count()


def test_rows_inserted_in_the_middle_move_the_others_only_once(grid):
    _first, second, _third = grid.add("A", "D", "E")
    grid.save(name="B", before=["a" * 16, second["id"]])
    assert last_changes() == 3
    grid.save(name="C", before=[second["id"]])
    assert last_changes() == 1
    assert grid.names == list("ABCDE")


def test_a_move_touches_only_the_rows_passed_and_conflicts_with_no_typing(grid):
    rows = grid.add(*"ABCD")
    grid.send("move", id=rows[2]["id"], before=[rows[1]["id"]])
    assert (grid.names, last_changes()) == (list("ACBD"), 2)
    assert grid.save(**{**rows[1], "note": "Typed in another tab"})["status"] == 200
    assert grid.names == list("ACBD")


def test_any_moves_and_insertions_give_the_order_on_the_screen(grid):
    chance = random.Random(7)
    screen = [CreditFactory(production=grid.owner, position=0).pk for _ in range(4)]
    for number in range(30):
        moved = screen.pop(chance.randrange(len(screen))) if number % 3 else f"b{number:015}"
        place = chance.randint(0, len(screen))
        step = {"id": moved, "before": screen[place : place + 1], "name": "Extra"}
        screen.insert(place, moved)
        for _repeat in range(2):
            assert grid.send("move" if number % 3 else "save", **step)["order"] == screen
