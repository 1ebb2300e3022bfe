from typing import Any, ClassVar

from django.contrib import admin
from django.db.models import Prefetch
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Credit, Text, Work
from catalogue.staff.admin.base import NOTES, RecordAdmin, page_of, when
from catalogue.staff.admin.filters import DecadeFilter, MineFilter
from catalogue.staff.admin.forms.works import TextForm, WorkForm

MOST_CREATORS = 3

OTHER_TITLES = (
    _("Other titles and sources"),
    {"classes": ["collapse"], "fields": ["names", "citations"]},
)


class CreatedAdmin(RecordAdmin):
    """A record that is told from others of its title by who made it."""

    def get_queryset(self, request: HttpRequest) -> Any:
        credits = Prefetch("credits", Credit.objects.select_related("agent"))
        return super().get_queryset(request).prefetch_related(credits)

    @admin.display(description=_("by"))
    def creators(self, record: Any) -> str:
        names = dict.fromkeys(credit.agent.name for credit in record.credits.all())
        return ", ".join(list(names)[:MOST_CREATORS])


@admin.register(Work)
class WorkAdmin(CreatedAdmin):
    add_title = _("New work")
    explanation = _("A director’s conception, across all its tour dates")
    empty_text = _("There is no work yet. One is made with each new production.")

    list_display = ["titled", "creators", "dates", "state", "changed"]
    list_filter = ["status", DecadeFilter, MineFilter]

    form = WorkForm
    change_form_template = "admin/catalogue/work.html"
    fieldsets: ClassVar[Any] = [
        (
            _("Work"),
            {
                "anchor": "about",
                "fields": [
                    ("title", "title_language"),
                    ("date", "printed_date"),
                    "languages",
                    "bases",
                ],
            },
        ),
        OTHER_TITLES,
        NOTES,
    ]

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        productions = row.productions.select_related("festival").order_by("earliest", "pk")
        return {
            **super().record_context(request, row),
            "facts": [when(row)],
            "productions": page_of(productions, request, "productions"),
            "documents": row.documents.select_related("maker").order_by("pk"),
        }


@admin.register(Text)
class TextAdmin(CreatedAdmin):
    add_title = _("New text")
    explanation = _("Plays, novels, librettos, scores and translations")
    empty_text = _(
        "There is no text yet. Add one here, name it on a production, or import a TEI play."
    )

    list_display = ["titled", "creators", "kind", "language", "dates", "state", "changed"]
    list_filter = ["status", MineFilter]
    list_select_related = ["kind", "language"]

    form = TextForm
    change_form_template = "admin/catalogue/text.html"
    fieldsets: ClassVar[Any] = [
        (
            _("Text"),
            {
                "anchor": "about",
                "fields": [
                    ("title", "title_language"),
                    ("kind", "language"),
                    ("date", "printed_date"),
                    "links",
                ],
            },
        ),
        (
            _("Characters"),
            {"anchor": "characters", "classes": ["collapse"], "fields": ["characters"]},
        ),
        OTHER_TITLES,
        NOTES,
    ]

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        works = Work.objects.filter(bases__text=row).distinct().order_by("earliest", "pk")
        return {**super().record_context(request, row), "works": page_of(works, request, "works")}
