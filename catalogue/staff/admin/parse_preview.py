"""Tell a form how a date, a duration or a price is understood, while it is being typed."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.models import Festival
from records.identity import is_id
from records.parsing.dates import describe_date, parse_date
from records.parsing.durations import describe_duration, parse_duration
from records.parsing.edtf import bounds
from records.parsing.errors import NotUnderstood
from records.parsing.prices import describe_price, parse_prices
from records.permissions import Right, requires
from vocab.models import Term


def understood_as(words: str) -> str:
    return _("Understood as: %(reading)s") % {"reading": words} if words else ""


def kept_as_printed() -> str:
    return _("No figure was understood. This is kept only as it is printed.")


def year_of(start: str, festival: Festival | None) -> int | None:
    """The year of a run, which tells old francs from new."""
    day = bounds(start)[0] or (festival.earliest if festival else None)
    return day.year if day else None


@require_safe
@requires(Right.READ)
def read(request: HttpRequest) -> JsonResponse:
    """With no reader, this answers only that the user is still logged in."""
    reader = _READERS.get(request.GET.get("reader", ""))
    try:
        words = reader(request.GET.get("text", ""), request.GET) if reader else ""
    except NotUnderstood as error:
        return JsonResponse({"error": str(error)})
    if reader and not words:
        return JsonResponse({"error": kept_as_printed()})
    return JsonResponse({"reading": understood_as(words)})


def _date(text: str, _hints: Any) -> str:
    return describe_date(parse_date(text))


def _duration(text: str, _hints: Any) -> str:
    with suppress(NotUnderstood):
        return describe_duration(*parse_duration(text))
    return ""


def _prices(text: str, hints: Any) -> str:
    start = ""
    with suppress(NotUnderstood):
        start = parse_date(hints.get("start", ""))
    festival, currency = _chosen(Festival, hints, "festival"), _chosen(Term, hints, "currency")
    found = parse_prices(text, year=year_of(start, festival), currency=currency and currency.tag)
    return " · ".join(describe_price(p.amount, p.amount_max, p.currency) for p in found)


def _chosen(model: Any, hints: Any, name: str) -> Any:
    pk = hints.get(name, "")
    return model.objects.filter(pk=pk).first() if is_id(pk) else None


_READERS: dict[str, Callable[[str, Any], str]] = {
    "date": _date,
    "duration": _duration,
    "price": _prices,
}
