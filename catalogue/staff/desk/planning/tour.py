"""Plan the stops of a tour, each a further production of the same work."""

from typing import Any

from catalogue.intake.productions import plan_production
from catalogue.intake.statements import ShowStatement
from catalogue.models import Citation, Production, Venue
from catalogue.staff.desk.planning.productions import Productions
from catalogue.staff.desk.planning.targets import Target, fetch_parts, source
from programmes.models import Page
from records.parsing.folding import fold


class Tour:
    def __init__(self, productions: Productions) -> None:
        self.productions, self.plan = productions, productions.plan
        # By work: its productions, stored and planned.
        self._runs: dict[str, list[Target]] = {}

    def plan_stop(self, home: Target, values: dict[str, Any], page: Page) -> Venue:
        """Return the stop's venue. A production of the work that opens there that day is kept."""
        runs = self._runs_of(home)
        stop = next((run for run in runs if _is_same_stop(run, values)), None)
        if not stop:
            stop = self._new_stop(home.production, values)
            runs.append(stop)
            self.plan.on_rollback(runs.pop)
            stop.cite(page, Citation.Fact.DATES)
        stop.cite(page)
        for date, clock in values["shows"]:
            stop.shows.add(ShowStatement(date, *clock or ()), **source(page))
        return stop.plan_venue(values | {"printed": ""}, page)

    def _runs_of(self, home: Target) -> list[Target]:
        production = home.production
        if production.work_id not in self._runs:
            others = Production.objects.filter(work=production.work_id).exclude(pk=production.pk)
            fetch_parts(stored := list(others.order_by("pk")))
            self._runs[production.work_id] = [home, *map(self.productions.stored_target, stored)]
        return self._runs[production.work_id]

    def _new_stop(self, home: Production, values: dict[str, Any]) -> Target:
        start, end = values["dates"]
        new = plan_production(
            self.plan,
            title=home.title,
            work=home.work,
            premiere=Production.Premiere.TOUR,
            start=start,
            end=end,
            printed_dates=values["printed"],
        )
        productions = self.productions
        return Target(productions.matcher, new.production, new.show_set, year=productions.year)


def _is_same_stop(run: Target, values: dict[str, Any]) -> bool:
    first_day = run.production.start or min((show.date for show in run.shows.all), default="")
    names = {fold(name) for venue in run.venues for name in (str(venue), venue.printed)}
    return first_day == values["dates"][0] and fold(values["name"]) in names
