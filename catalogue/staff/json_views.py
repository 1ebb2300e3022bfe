"""JSON in and JSON out for the staff screens. `lib/requests.js` is the browser's side of this."""

from collections.abc import Callable
from dataclasses import asdict
from functools import wraps
from typing import Any

import orjson
from django import forms
from django.db import OperationalError
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from catalogue.intake.matching import Undecided
from records.errors import Conflict, NotAllowed, Refusal
from records.permissions import Right, requires

Json = dict[str, Any]
View = Callable[..., Any]


class MalformedRequest(Refusal):
    """The page sent something that this version of its script would not send."""

    def __init__(self) -> None:
        super().__init__(_("This was not understood. Reload the page."))


class InvalidForm(Refusal):
    """Names each faulty field. `field` is the first of them."""

    def __init__(self, form: forms.Form) -> None:
        self.field, text = next(iter(form.errors)), _("%(place)s: %(message)s")
        faults = (text % {"place": form[n].label, "message": e[0]} for n, e in form.errors.items())
        super().__init__(" ".join(faults))


def json_view(right: Right, method: str) -> Callable[[View], View]:
    """Check the permission and the method. Send the view's dictionary as JSON, or its refusal."""

    def decorate(view: View) -> View:
        @requires(right)
        @require_http_methods([method])
        @wraps(view)
        def respond(request: HttpRequest, **kwargs: Any) -> JsonResponse:
            try:
                reply = view(request, **kwargs)
            except Refusal as refusal:
                return refusal_response(refusal)
            except OperationalError:
                # Another writer holds the database, as in a long import. The page tries again.
                return JsonResponse({"error": _("The catalogue is busy.")}, status=503)
            return reply if isinstance(reply, JsonResponse) else JsonResponse(reply)

        return respond

    return decorate


def cleaned(form: forms.Form) -> Json:
    """A form's values. Raises InvalidForm."""
    if not form.is_valid():
        raise InvalidForm(form)
    return form.cleaned_data


def json_body(request: HttpRequest) -> Json:
    try:
        body = orjson.loads(request.body)
    except orjson.JSONDecodeError as error:
        raise MalformedRequest from error
    if not isinstance(body, dict):
        raise MalformedRequest
    return body


def refusal_data(refusal: Refusal) -> Json:
    """The message, the field at fault if there is one, and the conflict or the question."""
    data: Json = {"error": str(refusal), "field": getattr(refusal, "field", "")}
    if isinstance(refusal, Conflict):
        data["conflict"] = "changed" if refusal.theirs else "deleted"
    if isinstance(refusal, Undecided):
        data["question"] = asdict(refusal.question)
    return data


def refusal_response(refusal: Refusal, **extra: Any) -> JsonResponse:
    """Answer 409 for a conflict, 403 for a missing permission, and 422 for any other refusal."""
    status = 403 if isinstance(refusal, NotAllowed) else 422
    if isinstance(refusal, Conflict):
        status = 409
    return JsonResponse(refusal_data(refusal) | extra, status=status)
