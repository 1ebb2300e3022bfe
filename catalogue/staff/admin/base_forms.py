"""Forms in which every link is a picker."""

import re
from typing import Any

from django import forms
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, Festival, Place, Text, Work
from programmes.models import Page, Programme
from records.editing.forms import TrackedForm, form_field
from records.identity import new_id
from records.parsing.edtf import OPEN
from vocab.fields import PickerField
from vocab.pickers import source_for

SOURCE = ("source", "source_page")
_PAGE_WORD = re.compile(r"^(?:page|p\.?) ?(?=\d)", re.IGNORECASE)
AGENT_KINDS = {
    Agent.Kind.PERSON.value: _("New person “%(name)s”"),
    Agent.Kind.GROUP.value: _("New group “%(name)s”"),
}


def agent_field(**options: Any) -> PickerField:
    def create(name: str, kind: str) -> Agent:
        return Agent(name=name, kind=kind)

    return PickerField("agent", create=create, kinds=AGENT_KINDS, **options)


def column_field(column: Any, **kwargs: Any) -> Any:
    """The field for a column. A link to a record that needs only a name can also make one."""
    if not column.is_relation:
        return form_field(column, **kwargs)
    model = column.related_model
    options = {"label": capfirst(column.verbose_name), "required": not column.blank, **kwargs}
    if model is Agent:
        return agent_field(**options)
    if model in (Festival, Place, Programme, Text, Work):
        options["create"] = lambda name, _kind: model(**{model.label_field: name})
    elif column.name == "source_page":
        options.update(depends={"programme": "source"}, create=_loose_page)
    return PickerField(source_for(column), **options)


def _loose_page(number: str, _kind: str) -> Page:
    """A placeholder page, until `SourcedForm` knows which programme it is in."""
    return Page(number=_PAGE_WORD.sub("", number), programme_id=new_id())


class CatalogueForm(TrackedForm):
    """A part's form names its model and fields. A record's takes them from its admin."""

    more_label = _("More")

    class Meta:
        formfield_callback = column_field

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            if isinstance(field, forms.TypedChoiceField):
                choices: Any = field.choices
                field.choices = [
                    (value, capfirst(name) if value else "") for value, name in choices
                ]


def plain_form(model: type[models.Model], *fields: str) -> Any:
    """The form of a part that only has some fields, on one line."""
    return forms.modelform_factory(model, CatalogueForm, fields)


class SourcedForm(CatalogueForm):
    """A fact that can cite a programme and its page, either of which may be new."""

    more = [SOURCE]
    more_label = _("Source")

    @classmethod
    def annotate(cls, rows: models.QuerySet[Any]) -> models.QuerySet[Any]:
        return rows.defer("source_page__transcription", "source_page__image_service")

    def complete(self) -> None:
        page = self.instance.source_page
        if page is None or not page._state.adding:
            return
        if programme := self.instance.source:
            self.instance.source_page = self._page_of(programme, page.number)
        else:
            self.add_error("source", _("Choose the programme that this page is in."))

    def _page_of(self, programme: Programme, number: str) -> Page:
        pages = Page.objects.filter(programme=programme.pk)
        if stored := pages.filter(number=number).first():
            return stored
        last = pages.aggregate(last=models.Max("position"))["last"] or 0
        planned = sum(getattr(r, "programme", None) == programme for r in self.root.made.values())
        page = Page(programme=programme, number=number, position=last + planned + 1)
        return self.new_record(page, programme.pk, number)


def spread_run(record: Any) -> None:
    """Share a whole run that was typed as the first date between the two dates."""
    first, slash, last = record.start.partition("/")
    if slash and not record.end:
        record.start, record.end = ("" if day in OPEN else day for day in (first, last))
