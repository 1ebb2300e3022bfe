"""Plan a production whose rows are shows: the shows, and who was in which."""

from collections import defaultdict

from django.utils.translation import gettext as _

from catalogue.intake.credits import pair_credits
from catalogue.intake.shows import ShowList
from catalogue.intake.statements import CreditStatement, ShowStatement
from catalogue.models import Credit, Show
from catalogue.producing import span_of
from exchange.sheets.read.files.grids import SheetRow
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.credits import Cast
from exchange.sheets.read.planning.details import Sources
from exchange.sheets.read.planning.runs import Dates

DatedRow = tuple[SheetRow, list[ShowStatement]]
# The shows in which a performer appears, each with the row that says so.
Appearances = dict[Show, SheetRow]


def run_of(rows: list[DatedRow]) -> Dates:
    """From the first show to the last."""
    return Dates(**span_of(sorted({show.date for _row, shows in rows for show in shows})))


def plan_shows(
    context: Context, show_list: ShowList, sources: Sources, rows: list[DatedRow]
) -> list[tuple[SheetRow, list[Show]]]:
    times: dict[str, set[bool]] = defaultdict(set)
    for statement in (one for _row, stated in rows for one in stated):
        times[statement.date].add(statement.time is not None)
    first_rows: dict[str, SheetRow] = {}
    planned = []
    for row, stated in rows:
        with context.attempt(row):
            if not stated:
                context.warn(_("A row without a date makes no show."), row, "show_date")
            shows = [show_list.add(show, exact=len(times[show.date]) > 1) for show in stated]
            for show in shows:
                if first_rows.setdefault(show.pk, row) is row:
                    _describe(context, show, sources, row)
                elif not context.sheet.has("name", "character"):
                    message = _("This is the same show as in row %(row)d, and counts once.")
                    context.warn(message % {"row": first_rows[show.pk].number}, row)
            planned.append((row, shows))
    return planned


def _describe(context: Context, show: Show, sources: Sources, row: SheetRow) -> None:
    values: dict[str, object] = dict(sources.of_row(row))
    if notes := context.values([row], "note"):
        values["note"] = "\n".join(notes)
    if values:
        context.plan.change(show, **values)


def plan_casts(cast: Cast, rows: list[tuple[SheetRow, list[Show], list[CreditStatement]]]) -> None:
    """Bill everyone but the performers of half the shows or fewer, who join for their shows.

    A billed performer is absent from a show that lists others.
    """
    first_rows: dict[CreditStatement, SheetRow] = {}
    performers: dict[CreditStatement, Appearances] = defaultdict(dict)
    for row, shows, statements in rows:
        for statement in cast.split(statements, row):
            first_rows.setdefault(statement, row)
            if statement.is_performer:
                performers[statement].update(dict.fromkeys(shows, row))
    cast_shows = {show: row for shows in performers.values() for show, row in shows.items()}
    guests = {
        statement: shows
        for statement, shows in performers.items()
        if 0 < len(shows) * 2 <= len(cast_shows) and not _is_stored(cast, statement, None)
    }
    billed = [(statement, row) for statement, row in first_rows.items() if statement not in guests]
    for (statement, _row), credit in zip(billed, cast.add(billed), strict=True):
        if credit and performers.get(statement):
            _plan_absences(cast, statement, credit, cast_shows, played=performers[statement])
    for statement, appearances in guests.items():
        _plan_joinings(cast, statement, appearances)


def _plan_absences(
    cast: Cast,
    statement: CreditStatement,
    credit: Credit,
    shows: Appearances,
    *,
    played: Appearances,
) -> None:
    recorded = {one.show_id for one in cast.credits.stored if one.replaces_id == credit.pk}
    for show, row in shows.items():
        if show not in played and show.pk not in recorded:
            cast.create(statement, row, show=show, change="absent", replaces=credit)


def _plan_joinings(cast: Cast, statement: CreditStatement, appearances: Appearances) -> None:
    for show, row in appearances.items():
        if not _is_stored(cast, statement, show.pk):
            with cast.context.attempt(row):
                cast.create(statement, row, show=show, change="joins")


def _is_stored(cast: Cast, statement: CreditStatement, show_id: str | None) -> bool:
    named = cast.credits.naming(statement) if cast.credits.stored else []
    stored = [credit for credit in named if credit.show_id == show_id and not credit._state.adding]
    return bool(pair_credits({0: statement}, lambda _key: stored))
