"""The first account, made through a link that only whoever starts the server sees."""

from datetime import timedelta

from django.contrib.auth import login
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.core import signing
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from records.permissions import Role, give_role
from records.transactions import advisory_lock

LIFETIME = timedelta(days=7)
_SALT = "first account"


def welcome_path() -> str | None:
    """The path of the link, while there is no account."""
    if User.objects.exists():
        return None
    token = signing.TimestampSigner(salt=_SALT, sep="/").sign("new")
    return reverse("accounts:welcome", args=[token])


def is_welcome(token: str) -> bool:
    try:
        signing.TimestampSigner(salt=_SALT, sep="/").unsign(token, max_age=LIFETIME)
    except signing.BadSignature:
        return False
    return not User.objects.exists()


@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    form: UserCreationForm = UserCreationForm(request.POST if request.method == "POST" else None)
    if is_welcome(token) and not form.is_valid():
        return render(request, "accounts/welcome.html", {"title": _("Welcome"), "form": form})
    with transaction.atomic():
        advisory_lock("first account")
        if not is_welcome(token):
            context = {"title": _("This link no longer works")}
            return render(request, "accounts/welcome.html", context, status=404)
        user = form.save()
        give_role(user, Role.ADMINISTRATOR)
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    return redirect("admin:index")


app_name = "accounts"
urlpatterns = [path("welcome/<path:token>", welcome, name="welcome")]
