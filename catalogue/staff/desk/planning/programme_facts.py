"""Plan the programme's own title and date. Each function returns its proposal's state."""

from pathlib import PurePath
from typing import Any

from catalogue.models import Production
from catalogue.staff.desk.planning.productions import Layout, Productions
from programmes.models import Page, Programme
from records.models import Change, Origin
from records.parsing.edtf import bounds
from records.parsing.folding import fold
from records.plans import Plan

OF_MANY_PRODUCTIONS = (Programme.Kind.GENERAL, Programme.Kind.SEASON)


def is_named_after_a_file(programme: Programme) -> bool:
    """Whether its title is only the name of a file, or what several files' names begin with."""
    names = [fold(PurePath(n).stem) for n in programme.originals.values_list("name", flat=True)]
    is_shared = len(names) > 1 and all(name.startswith(programme.folded) for name in names)
    return is_shared or programme.folded in names


def plan_title(productions: Productions, values: dict[str, Any], page: Page) -> str:
    """It names the programme, and describes the production if the programme is of only one."""
    plan, to, title = productions.plan, productions.to, values["title"]
    state = "recorded"
    if fold(title) != to.programme.folded:
        state = "new" if is_named_after_a_file(to.programme) else "replaces"
        plan.change(to.programme, title=title)
    if to.programme.kind in OF_MANY_PRODUCTIONS or to.layout == Layout.SEPARATE:
        return state
    target = productions.main(page)
    production = target.production
    if state == "recorded" and values["printed"] and not production.printed_title:
        state = "new" if production._state.adding else "completes"
    if production.title in to.default_titles and fold(title) != production.folded:
        _rename(plan, production, title)
    productions.describe(target, values, page)
    return state


def plan_date(plan: Plan, programme: Programme, values: dict[str, Any]) -> str:
    """A date within the stored one completes it. One that takes in the stored one adds nothing."""
    date, stored = values["date"], programme.date
    if stored and _is_within(stored, date):
        return "recorded"
    plan.change(programme, date=date, printed_date=values["printed"])
    if not stored:
        return "new"
    return "completes" if _is_within(date, stored) else "replaces"


def _rename(plan: Plan, production: Production, title: str) -> None:
    """Only a draft that was begun at the desk is renamed, with the work that was made for it."""
    if not production._state.adding:
        made = Change.objects.filter(record_id=production.pk, object_id=production.pk)
        origin = made.order_by("pk").values_list("change_set__origin", flat=True).first()
        if production.is_published or origin != Origin.DESK:
            return
    if production.work.title == production.title and not production.work.is_published:
        plan.change(production.work, title=title)
    plan.change(production, title=title)


def _is_within(date: str, other: str) -> bool:
    (first, last), (earliest, latest) = bounds(date), bounds(other)
    if not (first and last and earliest and latest):
        return date == other
    return earliest <= first and last <= latest
