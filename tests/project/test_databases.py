import pytest
from django.db import connection

pytestmark = [
    pytest.mark.django_db,
    pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no such setting"),
]


def cost_on_a_new_connection(**options):
    fresh = connection.copy()
    fresh.settings_dict["OPTIONS"] = options
    try:
        with fresh.cursor() as cursor:
            cursor.execute("SHOW random_page_cost")
            return cursor.fetchone()[0]
    finally:
        fresh.close()


def test_the_planner_is_told_that_reading_at_random_is_cheap():
    assert cost_on_a_new_connection() == "1.1"


def test_a_cost_that_the_administrator_chose_is_kept():
    assert cost_on_a_new_connection(options="-c random_page_cost=4") == "4"
