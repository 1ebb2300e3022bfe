"""What the review's script sends: the part to read, the destination, and new decisions."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Production
from catalogue.models.decisions import LONGEST_KEY
from catalogue.staff.desk.additions import Addition
from catalogue.staff.desk.decisions import Decisions, Kind, NewDecision
from catalogue.staff.desk.planning.productions import Layout
from catalogue.staff.desk.review import ReviewChoices
from catalogue.staff.json_views import MalformedRequest
from programmes.transcribing import plain_text
from records.errors import Refusal

# Any other kind of decision is an object of texts.
_SHAPES = {Kind.REJECTION: bool, Kind.ANSWER: str}


class JsonShapeField(forms.Field):
    """JSON of one shape: `[int]` is a list of numbers, `{str: str}` an object of texts."""

    def __init__(self, shape: Any) -> None:
        super().__init__(required=False, widget=forms.HiddenInput)
        self.shape = shape

    def to_python(self, value: Any) -> Any:
        if value is not None and not _has_shape(value, self.shape):
            raise forms.ValidationError(_("This was not understood. Reload the page."))
        return value


def _has_shape(value: Any, shape: Any) -> bool:
    if isinstance(shape, list):
        return isinstance(value, list) and all(_has_shape(item, shape[0]) for item in value)
    if isinstance(shape, dict):
        return isinstance(value, dict) and all(_has_shape(v, shape[str]) for v in value.values())
    return type(value) is shape


class ReviewForm(forms.Form):
    page = forms.SlugField(required=False)
    selection = JsonShapeField([int])
    year = forms.IntegerField(label=_("Year"), required=False, min_value=1000, max_value=2999)
    production = forms.SlugField(required=False)
    title = JsonShapeField(str)
    festival = forms.SlugField(required=False)
    new_festival = JsonShapeField(str)
    layout = forms.ChoiceField(required=False, choices=Layout.choices)
    decisions = forms.Field(required=False)
    # These three hold for one request, over what is stored.
    additions = JsonShapeField({str: {str: str}})
    corrections = JsonShapeField({str: {str: str}})
    answers = JsonShapeField({str: str})
    keys = JsonShapeField([str])

    def clean_decisions(self) -> list[NewDecision]:
        sent = self.cleaned_data["decisions"] or []
        if not isinstance(sent, list):
            raise MalformedRequest
        return list(map(_decision, sent))

    def choices(self, stored: Decisions, new: Sequence[NewDecision] = ()) -> ReviewChoices:
        values, programme = self.cleaned_data, stored.programme
        page = programme.pages.filter(pk=values["page"]).first() if values["page"] else None
        if values["page"] and not page:
            raise Refusal(_("This page has been deleted. Reload the desk."))
        selection = [max(0, offset) for offset in values["selection"] or []]
        return ReviewChoices(
            page=page,
            selection=(selection[0], selection[-1]) if page and selection else None,
            year=values["year"],
            production=Production.objects.filter(pk=values["production"]).first(),
            title=values["title"] and " ".join(plain_text(values["title"]).split()),
            festival=_festival(values["festival"], new_name=values["new_festival"] or ""),
            layout=values["layout"],
            **self._decided(stored, new),
        )

    def _decided(self, stored: Decisions, new: Sequence[NewDecision]) -> dict[str, Any]:
        additions, corrections, answers = (
            stored.of(kind, new) | (self.cleaned_data[f"{kind}s"] or {})
            for kind in (Kind.ADDITION, Kind.CORRECTION, Kind.ANSWER)
        )
        return {
            "additions": [_addition(key, one) for key, one in additions.items() if one],
            "corrections": {key: _plain(one or {}) for key, one in corrections.items()},
            "rejections": stored.of(Kind.REJECTION, new),
            "answers": {key: answer for key, answer in answers.items() if answer},
        }


def _decision(sent: Any) -> NewDecision:
    match sent:
        case {"kind": str(kind), "key": str(key), "value": value, "seen": list(seen)} if (
            kind in Kind.values
            and 0 < len(key) <= LONGEST_KEY
            and key == plain_text(key)
            and (value is None or _has_shape(value, _SHAPES.get(Kind(kind), {str: str})))
        ):
            return NewDecision(kind, key, _plain(value), seen)
    raise MalformedRequest


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {plain_text(name): plain_text(text) for name, text in value.items()}
    return plain_text(value) if isinstance(value, str) else value


def _festival(pk: str, *, new_name: str) -> Festival | None:
    """One that was asked for by name is made with the first production, and found thereafter."""
    if name := " ".join(plain_text(new_name).split()):
        return Festival.objects.filter(name=name).first() or Festival(name=name)
    return Festival.objects.filter(pk=pk).first()


def _addition(key: str, values: dict[str, str]) -> Addition:
    kind, page, words, offset = (values.get(n, "") for n in ("type", "page", "words", "offset"))
    return Addition(key, kind, page, words, int(offset[:9]) if offset.isdecimal() else 0)
