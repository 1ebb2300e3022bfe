"""Django looks for an application's admin classes here. They are with the staff's screens."""

import catalogue.staff.admin  # noqa: F401
