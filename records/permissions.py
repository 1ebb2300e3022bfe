"""What each role may do."""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Any

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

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
