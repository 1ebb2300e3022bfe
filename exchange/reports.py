"""A plan as it is shown: plain JSON, kept with its import."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import partial
from typing import Any

from django.apps import apps
from django.utils.text import capfirst
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from records.models import Record, Tracked
from records.plans import Notice, Plan
from records.relations import by_kind, record_key
from records.snapshots import lines
from records.validation import UNSTORABLE

Report = dict[str, Any]

MOST_NAMES = 300
MOST_NOTICES = 500


def report_of(plan: Plan) -> Report:
    """Long lists are cut; each keeps its full count."""
    changed = list(plan.changes.values())
    report = {
        "language": get_language(),
        "counts": plan.counts(),
        "created": _names(plan.creates.values()),
        "matched": _names(plan.matches.values()),
        "changes": [_change(plan, row) for row in changed[:MOST_NAMES]],
        "more_changes": max(0, len(changed) - MOST_NAMES),
        "deleted": [str(row) for row in list(plan.deletes.values())[:MOST_NAMES]],
        "remarks": _notices(plan.remarks),
        "warnings": _notices(plan.warnings),
        "errors": _notices(plan.errors),
        "questions": [asdict(question) for question in plan.questions.values()],
        "unanswered": len(plan.unanswered),
        "is_empty": plan.is_empty,
    }
    return _storable(report)


def is_in_another_language(report: Report) -> bool:
    """Whether it holds sentences that were not written in its reader's. Older reports never say."""
    notices = (report.get(kind, {}).get("count") for kind in ("remarks", "warnings", "errors"))
    has_sentences = any(notices) or bool(report.get("questions") or report.get("changes"))
    return has_sentences and report.get("language") not in (None, get_language())


def count_rows(report: Report) -> list[dict[str, Any]]:
    """A row for each kind: records first, then their parts."""
    counts = report.get("counts", {})
    kinds = [model for model in apps.get_models() if model._meta.label_lower in counts]
    return [
        {
            "kind": capfirst(model._meta.verbose_name_plural),
            "created_names": report["created"].get(model._meta.label_lower, []),
            "matched_names": report["matched"].get(model._meta.label_lower, []),
            **counts[model._meta.label_lower],
        }
        for model in sorted(kinds, key=lambda model: not issubclass(model, Record))
    ]


def count_lines(report: Report) -> Iterator[str]:
    for row in count_rows(report):
        line = _(
            "%(kind)s: %(created)d created, %(matched)d matched, "
            "%(changed)d changed, %(deleted)d deleted"
        )
        yield line % row


def _storable(value: Any) -> Any:
    """A report quotes its input, even the characters that the database refuses."""
    if isinstance(value, dict):
        return {key: _storable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_storable(item) for item in value]
    return UNSTORABLE.sub("\ufffd", value) if isinstance(value, str) else value


def _names(rows: Iterable[Tracked]) -> dict[str, list[str]]:
    return {
        model._meta.label_lower: [str(row) for row in group[:MOST_NAMES]]
        for model, group in by_kind(rows).items()
        if issubclass(model, Record)
    }


def _notices(notices: list[Notice]) -> dict[str, Any]:
    shown = [str(notice) for notice in notices[:MOST_NOTICES]]
    return {"count": len(notices), "shown": shown, "more": len(notices) - len(shown)}


def _change(plan: Plan, row: Tracked) -> dict[str, Any]:
    name_of = partial(_name, plan)
    name = name_of(type(row), row.pk)
    model, record_id = record_key(row)
    return {
        "row": name if record_id == row.pk else f"{name_of(model, record_id)} › {name}",
        "values": [line._asdict() for line in lines(type(row), *plan.changed_values(row), name_of)],
    }


def _name(plan: Plan, model: type[Tracked], pk: str) -> str:
    row = plan.creates.get(pk) or plan.changes.get(pk) or plan.matches.get(pk)
    row = row or model._default_manager.filter(pk=pk).first()
    for link in model._meta.concrete_fields:
        if link.is_relation and getattr(row, link.attname, None) in plan.creates:
            setattr(row, link.name, plan.creates[getattr(row, link.attname)])
    return str(row)
