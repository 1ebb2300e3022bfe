"""Plan a whole sheet."""

from django.utils.translation import gettext as _

from catalogue.intake.credits import CreditList
from catalogue.intake.production_matching import ProductionMatcher
from catalogue.intake.statements import CreditStatement
from catalogue.models import Credit, Production, Text
from catalogue.prefetch import StoredParts
from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.planning import notices
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.credit_columns import CreditColumns
from exchange.sheets.read.planning.credits import Cast, Wanted, plan_casts
from exchange.sheets.read.planning.dates import Period, period_of
from exchange.sheets.read.planning.details import Authors, Details, Sources
from exchange.sheets.read.planning.fill_down import complete
from exchange.sheets.read.planning.grouping import Dates, Group, Grouper, Runs
from exchange.sheets.read.planning.people import People
from exchange.sheets.read.planning.productions import Productions
from exchange.sheets.read.planning.row_validation import usable_rows
from exchange.sheets.read.planning.sets import Sets
from exchange.sheets.read.planning.shows import SheetShows, ShowColumn, plan_shows, run_of
from exchange.sheets.read.sheet import Layout, Sheet
from records.parsing.edtf import bounds
from records.parsing.folding import fold
from records.plans import Plan
from records.progress import Progress, silent
from records.relations import rows_in
from records.uris import find, id_in
from vocab.roles import Roles


def plan_sheet(plan: Plan, sheet: Sheet, *, roles: Roles, progress: Progress = silent) -> None:
    """Fill a plan with what a sheet says. Raises Refusal if its columns cannot make productions."""
    context = Context(plan, sheet, roles)
    complete(context)
    notices.check_columns(sheet)
    notices.tell_how_it_was_read(context)
    planner = _Planner(context, usable_rows(context))
    done = 0
    for group in planner.groups:
        progress(done := done + len(group.rows), len(sheet.rows), _("Checking"))
        with context.attempt(*group.rows):
            planner.plan_group(group)
    notices.keep_rejected_rows(context)


class _Planner:
    def __init__(self, context: Context, rows: list[SheetRow]) -> None:
        self.context, self.sheet = context, context.sheet
        self.runs, self.credit_columns = Runs(context), CreditColumns(context)
        context.matcher.preload_source(self.credit_columns.names(rows))
        self.people = People(context, rows)
        self.people.follow_edits()
        grouper = Grouper(context, self.runs, self.credit_columns)
        self.groups = _gather(context, rows, grouper)
        self.stored_parts = _match_productions(context, grouper)
        stored = [group.production for group in self.groups if group.production]
        stored_ids = [production.pk for production in stored]
        self.productions = Productions(context, self.runs, self.stored_parts)
        self.sources = Sources(context)
        self.changed_shows = ShowColumn(context, "show")
        self.show_dates = ShowColumn(context, "show_date")
        self.details = Details(context, self.sources, stored_ids)
        self.sets = Sets(context, stored_ids)
        if self.credit_columns.authors:
            titles = {group.facts.title for group in self.groups}
            self.authors = Authors(context, titles, stored)

    def plan_group(self, group: Group) -> None:
        rows, is_shows = group.rows, self.sheet.layout == Layout.SHOWS
        dated = [
            (row, self.show_dates.read(row, self._period(row, group))) for row in rows if is_shows
        ]
        dates = group.dates if any(group.dates) else run_of(dated)
        if production := group.production:
            self._update(production, group, dates)
            main_set = self.sets.main_set(production)
        else:
            production, main_set = self.productions.create(group, dates)
        self.details.add(production, rows)
        self.sets.add(production, main_set, rows)
        texts = self._add_authors(production, rows)
        stored = self.stored_parts
        period = _period_of(production) or self.runs.period(rows[0])
        show_list = SheetShows(self.changed_shows, period, main_set, stored.shows[production.pk])
        credits = CreditList(
            self.context.matcher, production, stored.credits[production.pk], texts=texts
        )
        cast = Cast(self.people, self.sources, credits, show_list)
        if is_shows:
            shows = plan_shows(self.context, show_list, self.sources, dated)
            if self.sheet.options.production:
                self.productions.venues.place_shows(production, shows)
            self.sets.add_other_durations(shows)
            plan_casts(cast, [(row, found, self.credit_columns.of(row)) for row, found in shows])
        else:
            cast.add(self._wanted(rows, cast))

    def _period(self, row: SheetRow, group: Group) -> Period | None:
        return self.runs.period(row) or (_period_of(group.production) if group.production else None)

    def _update(self, production: Production, group: Group, dates: Dates) -> None:
        sheet = self.sheet
        if sheet.layout == Layout.SHOWS and not any(group.dates):
            dates = _widened(production, dates)
            self.context.plan.change(production, start=dates.start, end=dates.end)
            dates = Dates()
        if group.by_id and not sheet.options.production:
            # Rows added under a bare id leave the run's cells blank without meaning to empty them.
            cells = list(map(sheet.getter("name", "credit_id"), (row.cells for row in group.rows)))
            is_export = any(pk for _name, pk in cells) or not any(name for name, _pk in cells)
            self.productions.edit(
                production, group, clears=is_export and sheet.layout == Layout.CREDITS
            )
        else:
            dates = self.runs.dates(group.rows[0]) if group.by_id else dates
            self.productions.complete(production, group, dates)

    def _add_authors(self, production: Production, rows: list[SheetRow]) -> list[Text]:
        columns = self.credit_columns.authors
        found = {m: None for column in columns for row in rows for m in column.read(row)}
        return self.authors.add(production, list(found)) if found else []

    def _wanted(self, rows: list[SheetRow], cast: Cast) -> list[Wanted]:
        """A credit that is asked for twice is made once."""
        wanted: dict[CreditStatement, SheetRow] = {}
        for row in rows:
            for statement in cast.split(self.credit_columns.of(row), row):
                first = wanted.setdefault(statement, row)
                if first is not row and first.cells == row.cells:
                    message = _("This row repeats row %(row)d, and counts once.")
                    self.context.warn(message % {"row": first.number}, row)
        return list(wanted.items())


def _match_productions(context: Context, grouper: Grouper) -> StoredParts:
    """Give each group that has no id its stored production, and fetch the parts of them all."""
    waiting = [group for group in grouper.groups if not group.production]
    known = [group.production for group in grouper.groups if group.production]
    matcher = ProductionMatcher(context.plan, list(map(grouper.statement_of, waiting)), known=known)
    for group, production in zip(waiting, matcher.match(), strict=True):
        group.production = production
    return matcher.parts


def _gather(context: Context, rows: list[SheetRow], grouper: Grouper) -> list[Group]:
    sheet = context.sheet
    if sheet.options.production:
        _gather_into(context, rows, grouper, find(sheet.options.production, Production))
        return grouper.groups
    stored = context.by_id(Production, "production_id")
    label = sheet.index("production_id" if sheet.has("production_id") else "credit_id")
    if not sheet.has("production_id"):
        stored = _productions_of_credits(sheet)
    for row in rows:
        production = stored.get(row.cells[label])
        if production or sheet.cell(row, "production"):
            grouper.add(row, production, label=sheet.cell(row, "production_id"))
        else:
            message = _("No production has this id, and the row gives no title. Fill one in.")
            context.reject(message, row, sheet.place(row, label))
    grouper.tell_of_merged_rows()
    return grouper.groups


def _gather_into(
    context: Context, rows: list[SheetRow], grouper: Grouper, production: Production
) -> None:
    sheet = context.sheet
    titles = set(map(fold, sheet.distinct("production")))
    for row in rows:
        title = sheet.cell(row, "production")
        if title and fold(title) != production.folded:
            names = {"title": title, "production": production}
            if len(titles) > 1:
                message = _("“%(title)s” is not “%(production)s”. Import its rows separately.")
                context.reject(message % names, row, sheet.place(row, "production"))
                continue
            message = _("The rows of “%(title)s” are added to “%(production)s”.")
            context.warn(message % names, row, "production")
        grouper.add(row, production)


def _productions_of_credits(sheet: Sheet) -> dict[str, Production]:
    cells = {id_in(cell): cell for cell in sheet.distinct("credit_id")}
    credits = Credit.objects.filter(production__isnull=False).values_list("pk", "production")
    owners = dict(rows_in(credits, "pk", filter(None, cells)))
    found = {one.pk: one for one in rows_in(Production.objects.all(), "pk", set(owners.values()))}
    return {cells[pk]: found[owner] for pk, owner in owners.items()}


def _period_of(production: Production) -> Period | None:
    first, last = production.earliest, production.latest
    if first and last:
        return Period(first.year, first.month if first.year < last.year else 1)
    return period_of(production.festival) if production.festival else None


def _widened(production: Production, shows: Dates) -> Dates:
    """A stored run, stretched to hold the sheet's shows."""
    first, last = bounds(shows.start)[0], bounds(shows.end)[1]
    if not (first and last):
        return Dates(production.start, production.end)
    is_earlier = not production.earliest or first < production.earliest
    is_later = not production.latest or last > production.latest
    end = shows.end if is_later else production.end or (production.start if is_earlier else "")
    return Dates(shows.start if is_earlier else production.start, end)
