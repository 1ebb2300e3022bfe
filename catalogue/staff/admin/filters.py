"""List filters whose choices are few, however large the catalogue."""

from datetime import date
from typing import Any

from django.contrib import admin
from django.db.models import F
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival
from records.identity import is_id
from records.parsing.dates import describe_date

MOST_CHOICES = 15


class FestivalFilter(admin.SimpleListFilter):
    """Offers the latest festivals. Any other is reached from its own page."""

    title = _("festival or season")
    parameter_name = "festival"

    def lookups(self, request: Any, model_admin: Any) -> list[tuple[str, str]]:
        latest = Festival.objects.order_by(F("earliest").desc(nulls_last=True), "-pk")
        chosen = self.value() or ""
        self.festival = latest.filter(pk=chosen).first() if is_id(chosen) else None
        offered = filter(None, [self.festival, *latest[:MOST_CHOICES]])
        return [(festival.pk, festival.name) for festival in dict.fromkeys(offered)]

    def queryset(self, request: Any, queryset: Any) -> Any:
        if self.festival:
            return queryset.presented_in(self.festival)
        return queryset.none() if self.value() else queryset


class DecadeFilter(admin.SimpleListFilter):
    title = _("decade")
    parameter_name = "decade"

    def lookups(self, request: Any, model_admin: Any) -> list[tuple[str, str]]:
        dated = model_admin.model.objects.filter(earliest__isnull=False)
        days = dated.order_by("earliest").values_list("earliest", flat=True)
        first, last = days.first(), days.last()
        decades = range(last.year // 10, first.year // 10 - 1, -1) if first else range(0)
        return [(f"{n:03}", describe_date(f"{n:03}X")) for n in decades[: 2 * MOST_CHOICES]]

    def queryset(self, request: Any, queryset: Any) -> Any:
        decade = self.value() or ""
        if not (len(decade) == 3 and decade.isdecimal()):
            return queryset
        year = int(decade) * 10
        return queryset.filter(earliest__range=(date(year or 1, 1, 1), date(year + 9, 12, 31)))


class MineFilter(admin.SimpleListFilter):
    title = _("whose")
    parameter_name = "mine"

    def lookups(self, request: Any, model_admin: Any) -> list[tuple[str, Any]]:
        return [("made", _("made by me")), ("changed", _("last changed by me"))]

    def queryset(self, request: Any, queryset: Any) -> Any:
        field = {"made": "created_by", "changed": "modified_by"}.get(self.value() or "")
        return queryset.filter(**{field: request.user}) if field else queryset
