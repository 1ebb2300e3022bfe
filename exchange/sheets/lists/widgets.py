"""How the cells of a list are written, and read back. A cell that is wrong raises ValueError."""

from collections import defaultdict
from decimal import Decimal, InvalidOperation
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from import_export.widgets import Widget

from records.parsing.dates import parse_date, write_date
from records.parsing.folding import fold
from records.parsing.lexicon import meaning_of
from vocab.models import Term


class TextWidget(Widget):
    def render(self, value: Any, obj: Any = None, **kwargs: Any) -> str:
        return "" if value is None else str(value)


class DateWidget(Widget):
    def clean(self, value: str, row: Any = None, **kwargs: Any) -> str:
        return value and parse_date(value, day_first=kwargs.get("day_first"))

    def render(self, value: str, obj: Any = None, **kwargs: Any) -> str:
        return value and write_date(value)


class KeywordWidget(TextWidget):
    def __init__(self, column: str, *, examples: str) -> None:
        super().__init__()
        self.column, self.examples = column, examples

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Any:
        if not (found := meaning_of(self.column, value)):
            message = _("“%(text)s” is not understood here. Write one of: %(words)s.")
            raise ValueError(message % {"text": value[:80], "words": self.examples})
        return found


class YesNoWidget(KeywordWidget):
    def __init__(self) -> None:
        super().__init__("yes_no", examples="yes, no")

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> bool:
        return bool(value) and super().clean(value) == "yes"

    def render(self, value: Any, obj: Any = None, **kwargs: Any) -> str:
        return "yes" if value else "no"


class DegreesWidget(Widget):
    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Decimal | None:
        try:
            return round(Decimal(value.replace(",", ".").replace("−", "-")), 6) if value else None
        except InvalidOperation:
            message = _("“%(text)s” is not a number of degrees. Write it like 43.9493.")
            raise ValueError(message % {"text": value[:80]}) from None

    def render(self, value: Decimal | None, obj: Any = None, **kwargs: Any) -> str:
        return "" if value is None else f"{value.normalize():f}"


class TermWidget(Widget):
    """Written as a label if the field has a shortlist, else as a code. Read as either, or a URI."""

    def __init__(self, shortlist: str = "") -> None:
        super().__init__()
        self.shortlist = shortlist

    @cached_property
    def terms(self) -> dict[str, list[Term]]:
        terms = defaultdict(list)
        for term in Term.objects.order_by("pk"):
            for name in {term.code, term.uri, fold(term.label_en), fold(term.label_fr)} - {""}:
                terms[name].append(term)
        return terms

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Term | None:
        if not value:
            return None
        found = self.terms.get(value) or self.terms.get(fold(value), [])
        found = [term for term in found if self.shortlist in term.shortlists.split()] or found
        if len(found) != 1:
            message = _("“%(text)s” is not one term of the vocabulary. Give its code, or add it.")
            raise ValueError(message % {"text": value[:80]})
        return found[0]

    def render(self, value: Term | None, obj: Any = None, **kwargs: Any) -> str:
        if value is None:
            return ""
        return value.label_en or value.label_fr if self.shortlist else value.code


class PlaceWidget(TextWidget):
    """The place of that name, which is planned if there is none."""

    def clean(self, value: str, row: Any = None, **kwargs: Any) -> Any:
        return kwargs["find_place"](value) if value else None
