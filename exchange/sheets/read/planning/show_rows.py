"""Plan a production whose rows are shows: the shows, and who was in which."""

from collections import defaultdict

from django.utils.translation import gettext as _

from catalogue.intake.statements import CreditStatement
from catalogue.models import Credit, Show
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.credits import Cast
from exchange.sheets.read.planning.runs import Dates
from exchange.sheets.read.planning.shows import Calendar, Moment
from exchange.sheets.read.planning.sources import Sources
from records.parsing.edtf import bounds
from records.parsing.folding import fold

Night = tuple[Row, list[Moment]]


def run_of(nights: list[Night]) -> Dates:
    """From the first show to the last."""
    days = {moment.date for _row, moments in nights for moment in moments}
    dated = [day for day in days if "/" not in day and all(bounds(day))]
    if not dated:
        return Dates()
    return Dates(
        min(dated, key=lambda day: (bounds(day), day)),
        max(dated, key=lambda day: (bounds(day)[1], day)),
    )


def plan_shows(
    context: Context, calendar: Calendar, sources: Sources, nights: list[Night]
) -> list[tuple[Row, list[Show]]]:
    moments_seen = {moment.key for _row, moments in nights for moment in moments}
    untimed = {key[0] for key in moments_seen if key[1] is None}
    first_rows: dict[str, Row] = {}
    planned = []
    for row, moments in nights:
        with context.attempt(row):
            if not moments:
                context.warn(_("A row without a date makes no show."), row, "show_date")
            shows = [
                calendar.show(m, keep_untimed=bool(m.time) and m.date in untimed) for m in moments
            ]
            for show in shows:
                if first_rows.setdefault(show.pk, row) is row:
                    _describe(context, show, sources, row)
                elif not context.sheet.has("name", "character"):
                    message = _("This is the same show as in row %(row)d, and counts once.")
                    context.warn(message % {"row": first_rows[show.pk].number}, row)
            planned.append((row, shows))
    return planned


def _describe(context: Context, show: Show, sources: Sources, row: Row) -> None:
    values: dict[str, object] = dict(sources.of_row(row))
    if notes := context.values([row], "note"):
        values["note"] = "\n".join(notes)
    if values:
        context.plan.change(show, **values)


def plan_casts(cast: Cast, nights: list[tuple[Row, list[Show], list[CreditStatement]]]) -> None:
    """Bill everyone but the performers of half the shows or fewer, who join for their nights.

    A billed performer is absent from a show that lists others.
    """
    first_rows: dict[CreditStatement, Row] = {}
    appearances: dict[CreditStatement, dict[Show, Row]] = defaultdict(dict)
    for row, shows, mentions in nights:
        for mention in mentions:
            first_rows.setdefault(mention, row)
            if mention.is_performer:
                appearances[mention].update(dict.fromkeys(shows, row))
    cast_shows = {show: row for shows in appearances.values() for show, row in shows.items()}
    on_the_bill = {_key(credit) for credit in cast.billed}
    guests = {
        mention
        for mention, shows in appearances.items()
        if 0 < len(shows) * 2 <= len(cast_shows) and _wanted_key(mention) not in on_the_bill
    }
    billed = [(mention, row) for mention, row in first_rows.items() if mention not in guests]
    stored = {(credit.show_id, *_key(credit)) for credit in cast.stored}
    stored |= {(credit.show_id, credit.replaces_id) for credit in cast.stored}
    for (mention, _row), credit in zip(billed, cast.add(billed), strict=True):
        for show, row in cast_shows.items() if credit and appearances.get(mention) else ():
            if credit and show not in appearances[mention] and (show.pk, credit.pk) not in stored:
                cast.create(mention, row, show=show, change="absent", replaces=credit)
    for mention in filter(guests.__contains__, first_rows):
        for show, row in appearances[mention].items():
            if (show.pk, *_wanted_key(mention)) not in stored:
                with cast.context.attempt(row):
                    cast.create(mention, row, show=show, change="joins")


def _key(credit: Credit) -> tuple[object, ...]:
    return fold(credit.printed_name) or credit.agent.folded, credit.role_id, fold(credit.character)


def _wanted_key(mention: CreditStatement) -> tuple[object, ...]:
    name = fold(mention.printed_name or mention.name)
    return name, mention.role and mention.role.pk, fold(mention.character)
