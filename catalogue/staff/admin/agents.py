from typing import Any, ClassVar

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, Credit
from catalogue.staff.admin.base import NOTES, RecordAdmin, page_of
from catalogue.staff.admin.filters import MineFilter
from catalogue.staff.admin.forms.authorities import AgentForm
from records.parsing.dates import describe_range


@admin.register(Agent)
class AgentAdmin(RecordAdmin):
    add_title = _("New person or group")
    explanation = _("Artists, crew, companies and funders")
    empty_text = _("There is nobody yet. People and groups are made as you type them in a cast.")

    list_display = ["named", "kind", "life", "state", "changed"]
    list_filter = ["status", "kind", MineFilter]

    form = AgentForm
    change_form_template = "admin/catalogue/agent.html"
    fieldsets: ClassVar[Any] = [
        (
            _("Person or group"),
            {
                "anchor": "about",
                "fields": [
                    ("name", "sort_name"),
                    ("kind", "group_type"),
                    ("birth", "death", "printed_dates"),
                    "names",
                    "citations",
                ],
            },
        ),
        NOTES,
    ]

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        owners = ("production__festival", "work", "text", "festival", "programme")
        page = page_of(row.credits.order_by("-pk").values_list("pk", flat=True), request, "credits")
        # Joined before it is cut into pages, a long career would be read whole.
        shown = Credit.objects.filter(pk__in=list(page)).order_by("-pk")
        page.object_list = list(shown.select_related("role", "show", *owners))
        return {
            **super().record_context(request, row),
            "facts": [self.life(row)],
            "credits": page,
        }

    @admin.display(description=_("dates"), ordering="earliest")
    def life(self, agent: Agent) -> str:
        return describe_range(agent.birth, agent.death) or agent.printed_dates
