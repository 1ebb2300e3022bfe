"""The picker as a form widget.

A value travels as text: the id of a chosen row, "new:KIND:NAME" for one to be made, or
"typed:TEXT" for what was left in the box without a choice.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.urls import reverse

NEW, TYPED = "new:", "typed:"


@dataclass(frozen=True)
class PickedValue:
    """A value with its label, ready to be drawn."""

    value: str
    label: str

    def __str__(self) -> str:
        return self.value

    @property
    def is_new(self) -> bool:
        return self.value.startswith(NEW)

    @property
    def is_typed(self) -> bool:
        return self.value.startswith(TYPED)


class PickerMedia:
    css = {"all": ["didascalia/picker/picker.css"]}
    js = [forms.Script("didascalia/picker/field.js", type="module")]


class PickerWidget(forms.Widget):
    """A box named NAME_text, and the value in a hidden NAME. Its field gives it its options."""

    template_name = "vocab/picker.html"
    multiple = False
    source = ""
    options: dict[str, Any] = {}
    Media = PickerMedia

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        context = super().get_context(name, None, attrs)
        values: Iterable[Any] = value if isinstance(value, list) else [value]
        shown = [item for item in values if isinstance(item, PickedValue)]
        in_box = [item for item in shown[-1:] if item.is_typed or not self.multiple]
        chosen = [item for item in shown if not (item.is_typed and item in in_box)]
        options = {"url": reverse("vocab:picker", args=[self.source]), **self.options}
        context["widget"] |= {
            "multiple": self.multiple,
            "chosen": chosen,
            "text": in_box[0].label if in_box else "",
            "options": json.dumps(options, default=str),
        }
        return context

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        return data.get(name) or self._typed(data, name) or None

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return name not in data and f"{name}_text" not in data

    def _typed(self, data: Any, name: str) -> str:
        text = (data.get(f"{name}_text") or "").strip()
        return text and TYPED + text


class MultiplePickerWidget(PickerWidget):
    multiple = True

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[Any]:
        values = data.getlist(name) if hasattr(data, "getlist") else data.get(name) or []
        return [value for value in (*values, self._typed(data, name)) if value]

    def use_required_attribute(self, initial: Any) -> bool:
        return False


class AuthorityWidget(forms.TextInput):
    """For a text field that holds a link: type a name in it to look the link up online."""

    Media = PickerMedia

    def __init__(self, attrs: dict[str, Any] | None = None, *, ulan: bool = False) -> None:
        super().__init__(attrs)
        self.ulan = ulan

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        url = reverse("vocab:picker", args=["authority"])
        options = {"url": url, "freeText": True, "params": {"ulan": "1" if self.ulan else ""}}
        attrs = {**(attrs or {}), "data-picker-input": json.dumps(options), "autocomplete": "off"}
        return super().get_context(name, value, attrs)
