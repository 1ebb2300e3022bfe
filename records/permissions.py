"""What each role may do."""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Any

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

View = Callable[..., HttpResponseBase]
# Who acts: an account, a visitor who is not logged in, or None for the operator's commands.
AnyUser = User | AnonymousUser | None

_GRANTED = """
    SELECT (SELECT app_label FROM django_content_type WHERE id = content_type_id), codename
    FROM auth_permission WHERE id IN (
        SELECT permission_id FROM auth_user_user_permissions WHERE user_id = %s
        UNION ALL
        SELECT permission_id FROM auth_group_permissions
        WHERE group_id IN (SELECT group_id FROM auth_user_groups WHERE user_id = %s))
"""


class Right(StrEnum):
    READ = "records.read"
    EDIT = "records.edit"
    PUBLISH = "records.publish"
    MERGE = "records.merge"
    EDIT_VOCABULARY = "records.edit_vocabulary"
    ADMINISTER = "records.administer"


def can(user: AnyUser, right: Right) -> bool:
    if not (user and user.is_active and user.is_staff):
        return False
    if not (user.is_superuser or hasattr(user, "_perm_cache")):
        user._perm_cache = _granted_to(user.pk)  # type: ignore[attr-defined]
    return bool(user.has_perm(right))


def _granted_to(user_id: Any) -> set[str]:
    """What Django would keep on the user. Its two queries take as long as a picker's own work."""
    with connection.cursor() as cursor:
        cursor.execute(_GRANTED, [user_id, user_id])
        return {f"{app}.{name}" for app, name in cursor.fetchall()}


def account_of(user: AnyUser) -> User | None:
    """The account to store or look up as an author; None for the operator. A visitor has none."""
    if isinstance(user, AnonymousUser):
        raise PermissionDenied
    return user


def requires(right: Right) -> Callable[[View], View]:
    """Keep a view for staff who hold a right.

    A stranger's browser is sent to log in. A script's request gets 401 instead, so that it can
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
