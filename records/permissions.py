"""What each role may do, and the ready-made groups."""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Any

from django.contrib.auth.models import AnonymousUser, Group, Permission, User
from django.core.exceptions import PermissionDenied
from django.db.models import TextChoices
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext_lazy as _

View = Callable[..., HttpResponseBase]
# Who acts: an account, a visitor who is not logged in, or None for the operator's commands.
AnyUser = User | AnonymousUser | None


class Right(StrEnum):
    READ = "records.read"
    EDIT = "records.edit"
    PUBLISH = "records.publish"
    MERGE = "records.merge"
    EDIT_VOCABULARY = "records.edit_vocabulary"
    ADMINISTER = "records.administer"


def can(user: AnyUser, right: Right) -> bool:
    return bool(user and user.is_active and user.is_staff and user.has_perm(right))


def account_of(user: AnyUser) -> User | None:
    """The account to store or look up as an author; None for the operator. A visitor has none."""
    if isinstance(user, AnonymousUser):
        raise PermissionDenied
    return user


def requires(right: Right) -> Callable[[View], View]:
    """Keep a view for staff who hold a right.

    A visitor's browser is sent to log in. A script's request gets 401 instead, so that it can
    keep what was typed and try again.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                return _ask_to_log_in(request)
            if not can(request.user, right):
                raise PermissionDenied
            response = view(request, *args, **kwargs)
            if not response.has_header("Cache-Control"):
                add_never_cache_headers(response)
            return response

        return guarded

    return decorate


def _ask_to_log_in(request: HttpRequest) -> HttpResponseBase:
    from django.contrib.auth.views import redirect_to_login

    if "HX-Request" in request.headers or not request.accepts("text/html"):
        return JsonResponse({"error": _("Your log-in has expired. Log in again.")}, status=401)
    return redirect_to_login(request.get_full_path())


class Role(TextChoices):
    READER = "reader", _("Reader: sees drafts")
    CATALOGUER = "cataloguer", _("Cataloguer: also edits and imports drafts")
    EDITOR = "editor", _("Editor: also publishes, merges and edits the vocabularies")
    ADMINISTRATOR = "administrator", _("Administrator: also manages accounts and backups")


RIGHTS: dict[Role, list[Right]] = {
    Role.READER: [Right.READ],
    Role.CATALOGUER: [Right.READ, Right.EDIT],
    Role.EDITOR: [right for right in Right if right != Right.ADMINISTER],
    Role.ADMINISTRATOR: list(Right),
}


def set_up_roles() -> None:
    """Make the groups that are missing and give each its rights."""
    permissions = Permission.objects.filter(content_type__app_label="records")
    by_right = {f"records.{permission.codename}": permission for permission in permissions}
    for role, rights in RIGHTS.items():
        group, _made = Group.objects.get_or_create(name=role.value)
        group.permissions.add(*(by_right[right] for right in rights))


def role_of(user: User) -> Role | None:
    if user.is_superuser:
        return Role.ADMINISTRATOR
    names = {group.name for group in user.groups.all()}
    return next((role for role in reversed(Role) if role.value in names), None)


def give_role(user: User, role: Role) -> None:
    """Make a stored user staff, with this role and no other."""
    user.is_staff = True
    user.is_superuser = user.is_superuser and role == Role.ADMINISTRATOR
    user.save(update_fields=["is_staff", "is_superuser"])
    user.groups.set([Group.objects.get(name=role.value)])
