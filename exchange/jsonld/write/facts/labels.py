"""The little that is said of a row wherever it is referred to: its class and its label.

Labels are in English whoever asks, so that the same data gives the same bytes.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, lru_cache
from operator import itemgetter
from typing import NamedTuple

from django.conf import settings
from django.utils import translation

from catalogue import models
from catalogue.visibility import STAFF_FIELDS, Visibility
from exchange.jsonld.write.facts.rows import RowDict, values_in
from programmes.models import Page, Passage, Programme
from records.parsing.dates import describe_date
from records.relations import Kind

MOST_CREATORS = 3
VISUAL_KINDS = {
    models.Document.Kind.PHOTOGRAPH,
    models.Document.Kind.DESIGN,
    models.Document.Kind.VIDEO,
}


class Labelling(NamedTuple):
    columns: str
    type: Callable[[RowDict], str]
    label: Callable[[RowDict], str]


@cache
def labelled_columns(model: Kind) -> list[str]:
    """What people enter, and what else the label needs. Derived fields are not editable."""
    fields = model._meta.concrete_fields
    entered = [f.attname for f in fields if f.editable and f.name not in STAFF_FIELDS]
    more = LABELLINGS[model].columns.split() if model in LABELLINGS else []
    return list(dict.fromkeys(["id", *entered, *more]))


def references_to(
    model: Kind, rows: list[RowDict], visibility: Visibility
) -> dict[str | None, RowDict]:
    """The URI, Linked Art class and label of each row, by its id."""
    if model is models.Work:
        _add_creators(rows, visibility)
    if model is models.Production:
        for row in rows:
            if not visibility.allows_status(row["festival__status"]):
                row["festival__name"] = None
    stem = f"{settings.DIDASCALIA_BASE_URL}/{model.collection}/"
    _names, type_, label = LABELLINGS[model]
    return {
        row["id"]: {"id": stem + row["id"], "type": type_(row), "_label": label(row)}
        for row in rows
    }


@lru_cache(maxsize=4096)
def date_label(edtf: str) -> str:
    with translation.override("en"):
        return describe_date(edtf) if edtf else ""


def billed_time(show: RowDict) -> str:
    """As on the bill: a show at one in the morning of the next day is at 25:00."""
    time = show["time"]
    if time is None:
        return ""
    seconds = f":{time.second:02}" if time.second else ""
    return f"{time.hour + 24 * show['after_midnight']:02}:{time.minute:02}{seconds}"


def _always(type_: str) -> Callable[[RowDict], str]:
    return lambda row: type_


def _agent_type(row: RowDict) -> str:
    return "Person" if row["kind"] == "person" else "Group"


def _document_type(row: RowDict) -> str:
    return "VisualItem" if row["kind"] in VISUAL_KINDS else "LinguisticObject"


def _add_creators(works: list[RowDict], visibility: Visibility) -> None:
    credits = visibility.filter(models.Credit.objects.all())
    names: dict[str, dict[str, None]] = defaultdict(dict)
    for row in values_in(credits, "work", [w["id"] for w in works], "work_id", "agent__name"):
        names[row["work_id"]][row["agent__name"]] = None
    for work in works:
        work["creators"] = list(names[work["id"]])[:MOST_CREATORS]


def _joined(*words: str | None) -> str:
    return ", ".join(filter(None, words))


def _work(row: RowDict) -> str:
    details = _joined(*row["creators"], date_label(row["date"]))
    return f"{row['title']} ({details})" if details else row["title"]


def _show(row: RowDict) -> str:
    day = date_label(row["date"]) or row["printed_date"]
    return f"{row['production__title']}, {day} {billed_time(row)}".rstrip()


def _set(row: RowDict) -> str:
    return _joined(f"Shows of {row['production__title']}", row["name"])


def _page(row: RowDict) -> str:
    return f"{row['programme__title']}, page {row['number'] or row['position']}"


def _passage(row: RowDict) -> str:
    return row["title"] or _joined(row["programme__title"], row["kind__label_en"] or "passage")


LABELLINGS: dict[Kind, Labelling] = {
    models.Agent: Labelling("name kind", _agent_type, itemgetter("name")),
    models.Place: Labelling("name type_id", _always("Place"), itemgetter("name")),
    models.Festival: Labelling("name", _always("Activity"), itemgetter("name")),
    models.Work: Labelling("title date", _always("PropositionalObject"), _work),
    models.Text: Labelling("title", _always("LinguisticObject"), itemgetter("title")),
    models.Character: Labelling("name text_id", _always("LinguisticObject"), itemgetter("name")),
    models.Production: Labelling(
        "title festival__name festival__status",
        _always("Activity"),
        lambda row: _joined(row["title"], row["festival__name"]),
    ),
    models.ShowSet: Labelling("name production_id production__title", _always("Set"), _set),
    models.Show: Labelling(
        "date printed_date time after_midnight production_id production__title",
        _always("Activity"),
        _show,
    ),
    Programme: Labelling("title kind type_id", _always("HumanMadeObject"), itemgetter("title")),
    Page: Labelling(
        "number position programme_id programme__title", _always("HumanMadeObject"), _page
    ),
    Passage: Labelling(
        "title kind__label_en programme_id programme__title", _always("LinguisticObject"), _passage
    ),
    models.Document: Labelling("title kind", _document_type, itemgetter("title")),
}
