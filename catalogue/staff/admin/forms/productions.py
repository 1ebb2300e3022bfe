from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from catalogue.models import Citation, Classification, Presentation, Production, TextUsed
from catalogue.producing import with_work_and_set
from catalogue.staff.admin.forms import descriptions as shared
from catalogue.staff.admin.forms.base import CatalogueForm, column_field, spread_run
from catalogue.staff.admin.forms.sets import SETS
from catalogue.staff.admin.forms.works import bases
from records.editing.parts import Part

Facet = Classification.Facet


class PresentationForm(CatalogueForm):
    class Meta(CatalogueForm.Meta):
        model = Presentation
        fields = ["festival"]


class TextUsedForm(CatalogueForm):
    class Meta(CatalogueForm.Meta):
        model = TextUsed
        fields = ["text"]


class GeneralCitationForm(shared.CitationForm):
    """The sources of single facts stand beside those facts."""

    class Meta(shared.CitationForm.Meta):
        exclude = ["fact"]


class ProductionForm(CatalogueForm):
    work = column_field(
        Production._meta.get_field("work"),
        required=False,
        help_text=_("Made from the title if left empty. A tour shares one work."),
    )

    parts = {
        **shared.COMMON,
        **{f"{fact}_sources": shared.sources_of(fact) for fact in Citation.Fact.values},
        "citations": replace(
            shared.COMMON["citations"],
            form=GeneralCitationForm,
            label="",
            fixed={"fact": ""},
            starts_open=True,
        ),
        "venues": shared.VENUES,
        "genres": shared.classified(shared.GenreForm, Facet.GENRE, _("Add a genre")),
        "languages": shared.LANGUAGES,
        "surtitles": shared.classified(
            shared.SurtitlesForm,
            Facet.SURTITLES,
            _("Add a surtitle language"),
            label=_("Surtitles"),
            starts_open=False,
        ),
        "bases": bases("work__bases"),
        "sets": SETS,
        "texts_used": Part(
            TextUsedForm, "texts_used", _("Translation or score used"), _("Add a text")
        ),
        "presentations": Part(
            PresentationForm, "presentations", _("Also presented in"), _("Add a festival or season")
        ),
    }

    class Meta(CatalogueForm.Meta):
        model = Production
        fields = [
            *("title", "printed_title", "title_language", "work", "printed_work"),
            *("festival", "printed_festival", "start", "end", "printed_dates"),
            *("parent", "position", "premiere", "description", *shared.NOTES),
        ]

    def complete(self) -> None:
        production, sets = self.instance, self.formsets["sets"]
        spread_run(production)
        new = with_work_and_set(production)
        if new.work:
            self.also.append(new.work)
        else:
            self._keep_work_in_step()
        if not sets.kept_forms and (self.is_new or sets.removed_forms):
            self.also.append(new.show_set)

    def _keep_work_in_step(self) -> None:
        """Correct, with the title, the draft work that was made from it and serves no other."""
        production, work = self.instance, self.instance.work
        follows = work.pk == self.stored["work_id"] and work.title == self.stored["title"]
        if (
            follows
            and not work.is_published
            and not self.is_stale
            and work.productions.count() == 1
        ):
            work.title = production.title
            self.also.append(work)
