from django.contrib.auth import login
from django.contrib.auth.forms import UserCreationForm
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from didascalia.accounts.first_account import is_welcome
from records.roles import Role, give_role
from records.transactions import advisory_lock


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
