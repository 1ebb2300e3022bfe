"""What each new connection tells PostgreSQL's planner."""

from typing import Any

PLANNING = {
    # At the default, it reads a whole table rather than look up a festival's rows in it.
    "random_page_cost": "1.1",
    # Compiling a page's query takes longer than running it.
    "jit": "off",
}


def tune_planner(connection: Any, **kwargs: Any) -> None:
    """Change only the settings that the administrator has not chosen."""
    if connection.vendor == "postgresql":
        for name, value in PLANNING.items():
            connection.connection.execute(
                "SELECT set_config(name, %s, false) FROM pg_settings "
                "WHERE name = %s AND source = 'default'",
                [value, name],
            )
