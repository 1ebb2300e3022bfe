"""The ways in which an action is refused. Each message is fit to show to the user."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS, PermissionDenied
from django.db.models import Model
from django.http import HttpRequest
from django.utils.text import capfirst
from django.utils.translation import gettext as _

MEGABYTE = 1 << 20


class Refusal(Exception):
    """Nothing was written. The message names the cause and the remedy."""


class NotAllowed(Refusal, PermissionDenied):
    """The user's role does not allow it."""


class NotPublic(Refusal):
    """A draft was asked for in an export of only what is public."""

    def __init__(self, row: Model) -> None:
        message = _("“%(name)s” is not public. Publish it first, or export it with the drafts.")
        super().__init__(message % {"name": row})


class Invalid(Refusal):
    """`errors` maps each faulty field of `instance` to its messages."""

    def __init__(self, instance: Model, errors: dict[str, list[str]]) -> None:
        self.instance = instance
        self.errors = errors
        super().__init__(" ".join(self._describe(*error) for error in errors.items()))

    def _describe(self, name: str, texts: list[str]) -> str:
        if name == NON_FIELD_ERRORS:
            return " ".join(texts)
        field: Any = self.instance._meta.get_field(name)
        return _("%(place)s: %(message)s") % {
            "place": capfirst(field.verbose_name),
            "message": " ".join(texts),
        }


class Conflict(Refusal):
    """`mine` was read before someone else stored `theirs`, or deleted it (`theirs` is None)."""

    def __init__(self, mine: Model, theirs: Model | None) -> None:
        self.mine = mine
        self.theirs = theirs
        if theirs is None:
            message = _("This %(kind)s has been deleted since it was opened. Look in the bin.")
        else:
            message = _(
                "This %(kind)s has been changed since it was opened. "
                "Compare the two versions, then save again."
            )
        super().__init__(message % {"kind": mine._meta.verbose_name})


class InUse(Refusal):
    """Something cannot be deleted while `users`, the records that refer to it, do so."""

    def __init__(self, users: Sequence[Model]) -> None:
        self.users = users
        names = [f"{user} ({user._meta.verbose_name})" for user in users[:10]]
        super().__init__(
            _("This is still used by %(users)s. Remove it there first.")
            % {"users": ", ".join(names + ["…"] * (len(users) > 10))}
        )


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """A refusal ends the block, and is shown as an error on the user's next page."""
    try:
        yield
    except Refusal as refusal:
        messages.error(request, str(refusal))


def check_size(size: int, limit: int, refusal: type[Refusal] = Refusal) -> None:
    if size > limit:
        message = _("This file is larger than %(limit)s MB. Split it, or save a lighter copy.")
        raise refusal(message % {"limit": limit // MEGABYTE})
