import pytest
from django.db import connection

pytestmark = [
    pytest.mark.django_db,
    pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no such settings"),
]


def planning_on_a_new_connection(**options):
    fresh = connection.copy()
    fresh.settings_dict["OPTIONS"] = options
    try:
        with fresh.cursor() as cursor:
            cursor.execute("SELECT current_setting('random_page_cost'), current_setting('jit')")
            return cursor.fetchone()
    finally:
        fresh.close()


def test_the_planner_is_told_to_favour_indexes_and_not_to_compile():
    assert planning_on_a_new_connection() == ("1.1", "off")


def test_a_cost_that_the_administrator_chose_is_kept():
    assert planning_on_a_new_connection(options="-c random_page_cost=4") == ("4", "off")
