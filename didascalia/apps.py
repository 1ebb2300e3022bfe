import gc
from typing import Any

from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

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


class DidascaliaConfig(AppConfig):
    name = "didascalia"

    def ready(self) -> None:
        from didascalia import old_names
        from didascalia.apps import tune_planner
        from records.permissions import Right
        from records.registry import Link, home_tasks

        # An import holds its whole plan in memory. At Python's own threshold, the collector spends
        # a fifth of the time going over those rows again and again.
        gc.set_threshold(500_000)
        connection_created.connect(tune_planner)
        old_names.keep_importable()
        home_tasks += [
            Link(
                _("Accounts"),
                reverse_lazy("admin:auth_user_changelist"),
                Right.ADMINISTER,
                description=_("Add a colleague, change a role or reset a password."),
                order=90,
            ),
            Link(
                _("Back up"),
                reverse_lazy("backups:index"),
                Right.ADMINISTER,
                description=_("Download the whole catalogue and its files as one archive."),
                order=91,
            ),
        ]
