"""The panel's answers: pieces of the page, drawn again, by the name of the place where they go."""

from typing import Any

from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string

from catalogue.models import Production, Show
from catalogue.run_dates import RUN_FIELDS, only_shows_changed
from catalogue.show_labels import describe_change, describe_show
from catalogue.staff.deleted_parts import deleted_credits
from catalogue.staff.panels import may_edit
from catalogue.staff.shows.forms import CastChangeForm, LineForm, ShowForm
from catalogue.staff.shows.panel import deleted_shows, listed_shows, when, with_names
from catalogue.staff.shows.show_lines import Candidate
from records.parsing.dates import describe_date


class PanelReply:
    def __init__(self, request: HttpRequest, production: Production) -> None:
        self.request, self.production = request, production
        self.data: dict[str, Any] = {"regions": {}}

    def with_list(self) -> "PanelReply":
        self._render_region("list", listed=listed_shows(self.production))
        return self._render_region("deleted", deleted=deleted_shows(self.production))

    def with_line(self, form: LineForm, candidates: list[Candidate] | None = None) -> "PanelReply":
        listed = [{"candidate": one, **when(one.show)} for one in candidates or ()]
        addable = any(not one.is_double for one in candidates or ())
        return self._render_region("line", form=form, candidates=listed, addable=addable)

    def with_show(self, form: ShowForm, *, differences: Any = ()) -> "PanelReply":
        title = describe_show(form.show)
        return self._render_region(
            "show", form=form, show=form.show, title=title, differences=differences
        )

    def with_changes(self, show: Show, form: CastChangeForm | None = None) -> "PanelReply":
        changes = with_names(show.cast_changes.all())
        return self._render_region(
            "changes",
            show=show,
            form=form or CastChangeForm(show),
            changes=[(credit, describe_change(credit)) for credit in changes],
            removed=deleted_credits(self.production, show_id=show.pk),
        )

    def with_run(self) -> "PanelReply":
        """Bring the record's open form up to date, if all that it missed is the run's dates."""
        seen = self.request.POST.get("record_version", "")
        self.production.refresh_from_db()
        is_version = seen.isdecimal() and len(seen) < 10
        if is_version and only_shows_changed(self.production, since_version=int(seen)):
            dates = {name: getattr(self.production, name) for name in RUN_FIELDS}
            self.data["record"] = {
                "version": self.production.version,
                "fields": {name: describe_date(date) for name, date in dates.items() if date},
            }
        return self

    def send(self, message: str = "", *, status: int = 200, **more: Any) -> JsonResponse:
        return JsonResponse({**self.data, "message": message, **more}, status=status)

    def _render_region(self, region: str, **context: Any) -> "PanelReply":
        editable = may_edit(self.request.user, self.production)
        context |= {"production": self.production, "editable": editable}
        self.data["regions"][region] = render_to_string(f"shows/{region}.html", context)
        return self
