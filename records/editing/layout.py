"""Arrange a form's fields and parts in lines, for the templates."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django import forms
from django.template.loader import render_to_string
from django.utils.translation import get_language

from records.editing.forms import TrackedForm
from records.editing.parts import PartFormSet

_KEYS = ("id", "version", "DELETE")
_blank_rows: dict[Any, str] = {}


@dataclass
class FormLine:
    """Fields side by side, or one part. A part that follows fields is folded at their end."""

    fields: list[forms.BoundField]
    part: "PartRows | None" = None


@dataclass
class FieldGroup:
    title: Any
    lines: list[FormLine]
    folded: bool = False
    description: Any = ""
    anchor: str = ""

    @property
    def has_errors(self) -> bool:
        return any(
            any(field.errors for field in line.fields) or (line.part and line.part.has_errors)
            for line in self.lines
        )

    @property
    def filled(self) -> int:
        """How many facts it holds, so that a folded group is not taken for an empty one."""
        fields = (field for line in self.lines for field in line.fields)
        parts = (line.part for line in self.lines if line.part)
        return sum(map(_is_filled, fields)) + sum(part.filled for part in parts)


class PartRow:
    def __init__(self, form: TrackedForm) -> None:
        self.form = form
        self.lines = list(_lines(form, form.lines or [form._meta.fields or []]))
        self.parts = list(_lines(form, form.parts))
        self.is_removed = bool(form["DELETE"].value())
        self.keys = [(form[name].html_name, str(form[name].value() or "")) for name in _KEYS]
        self.more = FieldGroup(form.more_label, list(_lines(form, form.more)), folded=True)


class PartRows:
    def __init__(self, formset: PartFormSet) -> None:
        self.formset, self.part = formset, formset.part
        self.rows = [PartRow(form) for form in formset.forms]

    @property
    def blank(self) -> str:
        """The row that the browser copies. It is slow to draw, so it is kept where it can be."""
        key = (self.part.form, self.formset.prefix, get_language())
        if key in _blank_rows:
            return _blank_rows[key]
        html = render_to_string("admin/editing/row.html", {"row": PartRow(self.formset.empty_form)})
        return _blank_rows.setdefault(key, html) if self.part.form.is_uniform else html

    @property
    def filled(self) -> int:
        return len(self.formset.kept_forms if self.formset.is_bound else self.formset.rows)

    @property
    def has_errors(self) -> bool:
        return any(each.errors for form in self.formset.kept_forms for each in form.walk())


def groups_of(form: TrackedForm, fieldsets: Iterable[Any]) -> list[FieldGroup]:
    """Read the admin's `fieldsets`, in which a name may also be that of a part."""
    return [
        FieldGroup(
            title=title,
            lines=list(_lines(form, options["fields"])),
            folded="collapse" in options.get("classes", ()),
            description=options.get("description", ""),
            anchor=options.get("anchor", ""),
        )
        for title, options in fieldsets
    ]


def _lines(form: TrackedForm, lines: Iterable[Any]) -> Iterator[FormLine]:
    for line in lines:
        names = [line] if isinstance(line, str) else line
        fields = [form[name] for name in names if name in form.fields and not form[name].is_hidden]
        parts = [PartRows(form.formsets[name]) for name in names if name in form.formsets]
        if fields or parts:
            yield FormLine(fields, *parts)


def _is_filled(field: forms.BoundField) -> bool:
    return bool(field.value()) and not field.field.required
