from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from records import registry
from records.permissions import Right


def register() -> None:
    registry.home_tasks.append(
        registry.Link(
            _("Past imports"),
            reverse_lazy("imports:index"),
            Right.EDIT,
            description=_("See what each import did, or undo it."),
            order=60,
        )
    )
