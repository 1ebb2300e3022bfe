"""What each new connection tells PostgreSQL's planner."""

from typing import Any

RANDOM_PAGE_COST = "1.1"


def favour_indexes(connection: Any, **kwargs: Any) -> None:
    """Unless the administrator has chosen a cost, say that the catalogue is in memory or on an SSD.

    At its default, the planner reads a whole table rather than look up a festival's rows in it.
    """
    if connection.vendor == "postgresql":
        connection.connection.execute(
            "SELECT set_config(name, %s, false) FROM pg_settings "
            "WHERE name = 'random_page_cost' AND source = 'default'",
            [RANDOM_PAGE_COST],
        )
