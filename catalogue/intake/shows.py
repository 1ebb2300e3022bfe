"""Tell whether a production has a show already, and plan it if not."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from catalogue.intake.productions import fill_in
from catalogue.intake.statements import ShowStatement
from catalogue.models import Show, ShowSet
from records.plans import Plan


def statement_of(show: Show) -> ShowStatement:
    return ShowStatement(show.date, show.time, show.after_midnight, show.printed_date)


def same_show(statement: ShowStatement, that_day: list[Show], *, exact: bool) -> Show | None:
    """The show at that time or, where either gives no time, one of that day.

    With `exact`, the source lists a show that has no time apart from those that have one.
    """
    same = [show for show in that_day if statement_of(show).key == statement.key]
    vaguer = [show for show in that_day if not exact and None in (statement.time, show.time)]
    return next(iter(same or vaguer), None)


class ShowList:
    """One production's shows, stored and planned. New ones join `show_set`."""

    def __init__(self, plan: Plan, show_set: ShowSet, stored: Iterable[Show]) -> None:
        self.plan, self.show_set = plan, show_set
        self._by_day: dict[str, list[Show]] = defaultdict(list)
        for show in stored:
            self._by_day[show.date or show.printed_date].append(show)

    @property
    def all(self) -> list[Show]:
        return [show for shows in self._by_day.values() for show in shows]

    def on_day(self, statement: ShowStatement) -> list[Show]:
        return self._by_day[statement.date or statement.printed_date]

    def find(self, statement: ShowStatement, *, exact: bool = False) -> Show | None:
        return same_show(statement, self.on_day(statement), exact=exact)

    def add(self, statement: ShowStatement, *, exact: bool = False, **values: Any) -> Show:
        """Plan the show, unless it is there: one that was stored without a time then gains it."""
        values = statement._asdict() | values
        if show := self.find(statement, exact=exact):
            if show.time is None and statement.time:
                self.plan.change(show, time=statement.time, after_midnight=statement.after_midnight)
            return fill_in(self.plan, show, **values)
        show = Show(production_id=self.show_set.production_id, set=self.show_set, **values)
        self.on_day(statement).append(self.plan.create(show))
        self.plan.on_rollback(self.on_day(statement).pop)
        return show
