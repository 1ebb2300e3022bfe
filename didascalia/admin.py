"""Accounts, each with one role. They are turned off, never deleted, so their history stays."""

from typing import Any

from axes.utils import reset as lift_lockout
from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.forms import UserChangeForm, UserCreationForm
from django.contrib.auth.models import Group, User
from django.http import HttpRequest
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_tasks_db.admin import DBTaskResult

from records.permissions import Right, Role, can, give_role, role_of

_ROLE = pgettext_lazy("of an account", "role")
_PERSON = ("first_name", "last_name", "email")


def _role_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=capfirst(_ROLE),
        choices=Role.choices,
        widget=forms.RadioSelect,
        initial=Role.CATALOGUER,
    )


class NewAccountForm(UserCreationForm):
    role = _role_field()


class AccountForm(UserChangeForm):
    role = _role_field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["role"] = role_of(self.instance)

    def clean(self) -> dict[str, Any] | None:
        values = self.cleaned_data
        stays = values.get("is_active") and values.get("role") == Role.ADMINISTRATOR
        others = User.objects.filter(is_active=True, is_staff=True).exclude(pk=self.instance.pk)
        if not stays and Role.ADMINISTRATOR not in map(role_of, others.prefetch_related("groups")):
            raise forms.ValidationError(
                _("This is the only administrator. Give that role to another account first.")
            )
        return super().clean()


class AccountAdmin(UserAdmin):
    form = AccountForm
    add_form = NewAccountForm
    fieldsets = [(None, {"fields": ("username", "password", *_PERSON, "role", "is_active")})]
    add_fieldsets = [(None, {"fields": ("username", "password1", "password2", *_PERSON, "role")})]
    list_display = ("username", "first_name", "last_name", "role", "is_active", "last_login")
    list_filter = ()
    show_facets = admin.ShowFacets.NEVER
    actions = None

    @admin.display(description=_ROLE)
    def role(self, user: User) -> str:
        role = role_of(user)
        return str(role.label) if role else ""

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("groups")

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        give_role(form.instance, Role(form.cleaned_data["role"]))

    def user_change_password(self, request: HttpRequest, id: str, form_url: str = "") -> Any:
        response = super().user_change_password(request, id, form_url)
        if response.status_code == 302:
            lift_lockout(username=User.objects.get(pk=id).username)
        return response

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return can(request.user, Right.ADMINISTER)

    has_module_permission = has_add_permission = has_change_permission = has_view_permission

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


admin.site.unregister([Group, User])
admin.site.register(User, AccountAdmin)
# Staff follow a job on its own page. The queue's table holds tracebacks, which belong in the log.
admin.site.unregister(DBTaskResult)
