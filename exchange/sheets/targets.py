"""What a column of a sheet can hold."""

from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

CAST_SHEET = (
    "festival", "production", "start", "end", "venue", "name", "kind", "printed_name", "role",
    "printed_role", "character", "character_description", "group", "assists", "show", "change",
    "replaces", "source", "page", "note", "production_id", "agent_id", "credit_id", "instrument",
    "role_relator",
)  # fmt: skip
ROLE_PREFIX = "role:"
IGNORE = "ignore"

OF_A_PRODUCTION: dict[str, "StrOrPromise"] = {
    "production": _("Title of the production"),
    "subtitle": _("Subtitle"),
    "festival": _("Festival or season"),
    "start": _("First date, or the dates of the run"),
    "end": _("Last date"),
    "year": _("Year, for dates that have none"),
    "month": _("Month, in a column of its own"),
    "day": _("Day of the month of the first date"),
    "venue": _("Venue"),
    "city": _("Town or city"),
    "author": _("Author of the text staged"),
    "genre": _("Genre"),
    "duration": _("Duration"),
    "price": _("Prices"),
    "description": _("Description"),
    "identifier": _("Reference number"),
    "source": _("Source (title or shelfmark)"),
    "page": _("Page of the source"),
    "note": _("Note"),
    "staff_note": _("Staff note, never published"),
}
OF_LISTS: dict[str, "StrOrPromise"] = {
    "wording": _("Names, in the role of the heading"),
    "credits": _("Jobs and names (Job: Name, Name)"),
}
OF_A_CREDIT: dict[str, "StrOrPromise"] = {
    "name": _("Name of a person or group"),
    "given_name": _("Given name, to put before the name"),
    "kind": _("Person or group"),
    "printed_name": _("Name as printed"),
    "role": _("Role"),
    "role_relator": _("Relator, for a role that is not known here"),
    "printed_role": _("Role as printed"),
    "character": _("Character"),
    "character_description": _("Description of the character"),
    "instrument": _("Instrument or voice"),
    "group": _("Group heading"),
    "assists": _("Whom the person assists"),
    "show": _("Show of a cast change"),
    "change": _("Kind of cast change"),
    "replaces": _("Whom the person replaces"),
}
OF_A_SHOW: dict[str, "StrOrPromise"] = {
    "show_date": _("Date of the show"),
    "show_day": _("Day of the month of the show"),
    "show_time": _("Time of the show"),
}
IDS: dict[str, "StrOrPromise"] = {
    "production_id": _("Id of the production"),
    "agent_id": _("Id of the person or group"),
    "credit_id": _("Id of the credit"),
}
LABELS = {IGNORE: _("Do not import")} | OF_A_PRODUCTION | OF_LISTS | OF_A_CREDIT | OF_A_SHOW | IDS
DATES = ("start", "end", "show", "show_date")


def lists_names(target: str) -> bool:
    return target in ("wording", "credits", "author") or target.startswith(ROLE_PREFIX)


def is_repeatable(target: str) -> bool:
    """Whether several columns may have this target."""
    return lists_names(target) or target in (
        IGNORE, "genre", "price", "description", "identifier", "note", "staff_note",
        "character", "given_name",
    )  # fmt: skip
