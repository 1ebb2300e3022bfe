"""The forms of the mapping step and of the export page."""

from dataclasses import replace
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import Truncator, capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival
from exchange.models import SavedMapping
from exchange.sheets import targets
from exchange.sheets.read.planning.dates import day_first_in, has_day_and_month
from exchange.sheets.read.planning.list_columns import commas_part_people
from exchange.sheets.read.sheet import Options, Sheet, check_no_repeats
from records.errors import Refusal
from records.fields import NAME_LENGTH
from records.identity import is_id
from vocab.fields import PickerField
from vocab.models import Term
from vocab.roles import Roles
from vocab.widgets import NEW

SAMPLES = 3
COMMAS = {"people": _("A comma parts two names"), "surname": _("A comma is part of a name")}
ORDERS = {"dmy": _("Day first"), "mdy": _("Month first")}
AUTOMATIC = ("", _("Work it out"))


class FileForm(forms.Form):
    """How the file becomes a table. A change here changes the columns."""

    sheet = forms.ChoiceField(required=False)
    header_row = forms.IntegerField(
        label=_("Row of the header"),
        help_text=_("0 if there is none. Leave it empty to have it found."),
        min_value=0,
        max_value=1_000_000,
        required=False,
    )
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        choices=[
            AUTOMATIC,
            ("utf-8", "UTF-8"),
            ("utf-16", "UTF-16"),
            ("cp1252", _("Windows, Western Europe")),
            ("mac-roman", _("Mac, Western Europe")),
            ("cp1250", _("Windows, Central Europe")),
            ("cp1251", _("Windows, Cyrillic")),
            ("cp1253", _("Windows, Greek")),
            ("cp850", _("DOS, Western Europe")),
        ],
        required=False,
    )
    separator = forms.ChoiceField(
        label=_("Separator"),
        choices=[
            AUTOMATIC,
            (",", _("Comma")),
            (";", _("Semicolon")),
            ("\t", _("Tab")),
            ("|", _("Vertical bar")),
        ],
        required=False,
    )

    def __init__(self, *args: Any, sheets: list[str], is_text: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["sheet"] = forms.ChoiceField(
            label=_("Sheet"),
            choices=[AUTOMATIC, *((name, name) for name in sheets)],
            required=False,
        )
        for name in ("sheet",) if is_text else ("encoding", "separator"):
            del self.fields[name]


class ColumnsForm(forms.Form):
    festival = PickerField(
        "festival",
        create=lambda name, kind: Festival(name=name),
        label=_("Festival or season"),
        help_text=_("For the rows that name none. It also gives its year to dates without one."),
        required=False,
    )
    production = PickerField(
        "production",
        label=_("Put every row in one production"),
        help_text=_("For a cast list that has no column of titles."),
        required=False,
    )
    title = forms.CharField(
        label=_("Title of every row"),
        help_text=_("If no column gives one. Dates, venues and directors tell productions apart."),
        max_length=NAME_LENGTH,
        required=False,
    )
    year = forms.IntegerField(
        label=_("Year of dates that give none"), min_value=1, max_value=9998, required=False
    )
    currency = forms.ChoiceField(required=False)
    save_as = forms.CharField(
        label=_("Save this mapping as"),
        help_text=_("It will be offered for the next sheet with these headings."),
        max_length=NAME_LENGTH,
        required=False,
    )
    repair = forms.BooleanField(label=_("Repair the text"), required=False)

    def __init__(self, *args: Any, sheet: Sheet, roles: Roles, **kwargs: Any) -> None:
        options = sheet.options
        festival = options.festival
        kwargs["initial"] = {
            "festival": festival if is_id(festival) or not festival else f"{NEW}:{festival}",
            "production": options.production,
            "title": options.title,
            "year": options.year,
            "currency": options.currency,
            "repair": options.repair or not options.targets,
        }
        super().__init__(*args, **kwargs)
        self.sheet, self.roles = sheet, roles
        currencies = [(tag, capfirst(c.label)) for tag, c in Term.objects.currencies().items()]
        self.fields["currency"] = forms.ChoiceField(
            label=_("Currency of prices that give none"),
            choices=[("", "—"), *sorted(currencies, key=lambda choice: choice[1])],
            required=False,
        )
        choices = self._target_choices()
        self.samples = {
            index: values[:SAMPLES]
            for index in range(len(sheet.targets))
            if (values := sheet.table.distinct(index)) or sheet.table.headers[index]
        }
        for index in self.samples:
            self._add_column(index, choices)

    def _target_choices(self) -> list[Any]:
        prefix = targets.ROLE_PREFIX
        used = [
            self.roles.by_code(target.removeprefix(prefix))
            for target in self.sheet.targets
            if target.startswith(prefix)
        ]
        roles = {*Term.objects.shortlisted("role").filter(deprecated=False), *filter(None, used)}
        by_role = [(prefix + role.code, capfirst(role.label)) for role in roles]
        return [
            (targets.IGNORE, targets.LABELS[targets.IGNORE]),
            (_("The production"), list(targets.OF_A_PRODUCTION.items())),
            (_("A row for each credit"), list(targets.OF_A_CREDIT.items())),
            (_("A row for each show"), list(targets.OF_A_SHOW.items())),
            (_("Lists of names"), list(targets.OF_LISTS.items())),
            (_("Names in one role"), sorted(by_role, key=lambda choice: choice[1])),
            (_("Ids from an export"), list(targets.IDS.items())),
        ]

    def _add_column(self, index: int, choices: list[Any]) -> None:
        sheet, names = self.sheet, {"column": self.sheet.heading(index)}
        self.fields[f"target_{index}"] = forms.ChoiceField(
            label=_("What “%(column)s” holds") % names,
            choices=choices,
            initial=sheet.targets[index],
        )
        if any("," in cell for cell in sheet.table.distinct(index)):
            parts = sheet.targets[index] != "name" and commas_part_people(
                sheet, index, self.roles.wordings
            )
            self.fields[f"commas_{index}"] = _reading(
                _("Commas in “%(column)s”") % names,
                COMMAS,
                found="people" if parts else "surname",
                chosen=sheet.choice(sheet.options.commas, index),
            )
        if has_day_and_month(sheet, index):
            self.fields[f"date_orders_{index}"] = _reading(
                _("Dates in “%(column)s”") % names,
                ORDERS,
                found={True: "dmy", False: "mdy", None: ""}[day_first_in(sheet, index)],
                chosen=sheet.choice(sheet.options.date_orders, index),
            )

    def columns(self) -> list[dict[str, Any]]:
        return [
            {
                "heading": self.sheet.heading(index),
                "samples": [Truncator(value).chars(90) for value in values],
                "target": self[f"target_{index}"],
                "readings": {
                    kind: self[f"{kind}_{index}"]
                    for kind in ("commas", "date_orders")
                    if f"{kind}_{index}" in self.fields
                },
            }
            for index, values in self.samples.items()
        ]

    def _by_column(self, prefix: str) -> dict[str, str]:
        values = {index: self.cleaned_data.get(f"{prefix}_{index}") for index in self.samples}
        return {str(index + 1): value for index, value in values.items() if value}

    def clean(self) -> dict[str, Any]:
        chosen = self._by_column("target").values()
        try:
            check_no_repeats(chosen)
        except Refusal as refusal:
            raise ValidationError(str(refusal)) from refusal
        owners = {"production", "production_id", "credit_id"}
        if owners.isdisjoint(chosen) and not any(
            map(self.cleaned_data.get, ("production", "title"))
        ):
            raise ValidationError(
                _(
                    "No column gives the title of the production. Say which does, "
                    "or give one title or choose one production for every row."
                )
            )
        return self.cleaned_data

    def options(self) -> Options:
        data, festival = self.cleaned_data, self.cleaned_data["festival"]
        return replace(
            self.sheet.options,
            festival=(festival.name if festival._state.adding else festival.pk) if festival else "",
            production=data["production"].pk if data["production"] else "",
            title=data["title"],
            year=data["year"],
            currency=data["currency"],
            repair=data["repair"],
            targets=self._by_column("target"),
            commas=self._by_column("commas"),
            date_orders=self._by_column("date_orders"),
        )


def _reading(label: str, choices: dict[str, Any], *, found: str, chosen: str) -> forms.ChoiceField:
    automatic = (
        _("%(reading)s (worked out)") % {"reading": choices[found]}
        if found
        else _("Not clear: ask me")
    )
    return forms.ChoiceField(
        label=label, choices=[("", automatic), *choices.items()], initial=chosen, required=False
    )


class SavedMappingForm(forms.Form):
    mapping = forms.ModelChoiceField(SavedMapping.objects.all(), label=_("Saved mapping"))


class ExportForm(forms.Form):
    festival = PickerField("festival", label=_("Festival or season"), required=False)
    production = PickerField(
        "production",
        label=_("Production"),
        help_text=_("Leave both empty to export the whole catalogue."),
        required=False,
    )
    published = forms.BooleanField(label=_("Leave out drafts"), required=False)
    format = forms.ChoiceField(
        label=_("Format"),
        choices=[("xlsx", _("Excel workbook (XLSX), the safest for editing")), ("csv", "CSV")],
        initial="xlsx",
        widget=forms.RadioSelect,
    )
