"""The pages that list the things to check, and that fix a wording or a term."""

from collections.abc import Callable

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import escape
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext
from django.views.decorators.http import require_http_methods, require_safe

from catalogue.staff.maintenance.checks import CHECKS, Check, give_role, replace_term
from records.errors import Refusal, refusal_as_message
from records.permissions import Right, requires
from vocab.fields import PickerField
from vocab.models import Term
from vocab.roles import Roles, remember_no_role

SHOWN_OF_EACH = 5


class WordingForm(forms.Form):
    role = PickerField("role", label=gettext_lazy("Role"))
    remember = forms.BooleanField(
        label=gettext_lazy("Remember this for new credits"), initial=True, required=False
    )


@requires(Right.READ)
@require_safe
def checks(request: HttpRequest, key: str = "") -> HttpResponse:
    """The beginning of each list or, with `key`, one list page by page."""
    if key and key not in CHECKS:
        raise Http404
    size, number = (100, request.GET.get("page")) if key else (SHOWN_OF_EACH, 1)
    sections = [
        _section(name, check, size, number) for name, check in CHECKS.items() if key in ("", name)
    ]
    context = {"title": _("Things to check"), "sections": sections, "one": bool(key)}
    return render(request, "maintenance/checks.html", context)


@requires(Right.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def wording(request: HttpRequest) -> HttpResponse:
    phrase = request.GET.get("phrase", "")
    if not phrase.strip() or "\x00" in phrase:
        raise Http404
    roles = Roles.as_typed()
    meant = roles.read(phrase)
    if "no_role" in request.POST and not meant:
        return _leave_without_role(request, phrase)
    form = WordingForm(request.POST or None, initial={"role": next(iter(meant), None)})
    if not meant and (near := roles.suggest(phrase)):
        hint = _("Spelt almost like: %(roles)s.") % {"roles": ", ".join(map(str, near))}
        form.fields["role"].help_text = escape(hint)
    return _fix(
        request,
        form,
        _("What does “%(phrase)s” mean?") % {"phrase": phrase},
        lambda: give_role(phrase=phrase, user=request.user, **form.cleaned_data),
        may_have_no_role=not meant and phrase not in roles.wordings,
    )


@requires(Right.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def term(request: HttpRequest, pk: str) -> HttpResponse:
    old = get_object_or_404(Term, pk=pk, deprecated=True)
    form = forms.Form(request.POST or None)
    source = "role" if old.relator else "term"
    form.fields["new"] = PickerField(source, label=_("Replace it by"), initial=old.replaced_by)
    return _fix(
        request,
        form,
        _("Replace “%(term)s”") % {"term": old},
        lambda: replace_term(old=old, user=request.user, **form.cleaned_data),
    )


def _section(key: str, check: Check, size: int, number: object) -> dict[str, object]:
    page = Paginator(check.rows(), size).get_page(str(number))
    return {"key": key, "check": check, "page": page, "findings": list(map(check.finding, page))}


def _leave_without_role(request: HttpRequest, phrase: str) -> HttpResponse:
    with refusal_as_message(request):
        remember_no_role(phrase=phrase, user=request.user)
        done = _("“%(phrase)s” needs no role, and will no longer be listed.")
        messages.success(request, done % {"phrase": phrase})
    return redirect("review:checks")


def _fix(
    request: HttpRequest, form: forms.Form, title: str, fix: Callable[[], int], **context: object
) -> HttpResponse:
    if form.is_valid():
        try:
            count = fix()
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            done = ngettext("Changed in %(count)d place.", "Changed in %(count)d places.", count)
            messages.success(request, done % {"count": count})
            return redirect("review:checks")
    return render(request, "maintenance/fix.html", {"title": title, "form": form, **context})
