"""What the desk is given: a programme's pages, a review, and the record as it stands."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import F, Q, prefetch_related_objects
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.intake.matching import Undecided, new_choice
from catalogue.models import Production
from catalogue.show_labels import date_of, time_of
from catalogue.staff.desk.planning.planner import Outcome, Planner
from catalogue.staff.desk.planning.productions import fed_by
from catalogue.staff.desk.planning.targets import fetch_parts
from catalogue.staff.desk.proposals import Proposal
from catalogue.staff.desk.review import Review
from catalogue.staff.json_views import Json
from programmes.models import Page, Programme
from programmes.scans.manifests import sized_address
from programmes.scans.pictures import SCREEN, has_own_scan
from programmes.transcribing import plain_text
from records.models import Record
from records.parsing.date_wording import word_time
from records.parsing.dates import describe_range
from records.parsing.durations import describe_duration
from records.parsing.prices import describe_price
from records.uris import admin_path


def page_data(page: Page) -> Json:
    own = has_own_scan(page) and reverse("programmes:image", args=[page.pk]) + "?rotation=0"
    return {
        "id": page.pk,
        "label": capfirst(str(page)),
        "image": own or sized_address(page, longest_side=SCREEN),
        "ownScan": bool(own),
        "rotation": page.rotation,
        "text": plain_text(page.transcription),
        "state": page.transcribed,
    }


def review_data(review: Review) -> Json:
    planner, outcomes = review.dry_run()
    # A fact that is printed twice is proposed once.
    distinct: dict[str, Outcome] = {}
    for outcome in outcomes:
        distinct.setdefault(outcome.row.pk if outcome.row else outcome.proposal.key, outcome)
    productions = dict.fromkeys([*fed_by(review.programme).filter(parent=None), review.production])
    festival = review.festival
    return {
        "proposals": [_proposal(outcome, planner, review) for outcome in distinct.values()],
        "production": review.production and review.production.pk,
        "productions": [_item(production) for production in productions if production],
        "title": review.title,
        "festival": _item(festival) if festival and not festival._state.adding else None,
        "year": review.year,
        "layout": review.layout if review.has_pieces else "",
    }


def _item(record: Record) -> Json:
    return {"id": record.pk, "label": str(record)}


def _proposal(outcome: Outcome, planner: Planner, review: Review) -> Json:
    proposal, refusal = outcome.proposal, outcome.refusal
    piece, role = planner.piece_of(proposal), planner.roles.get(proposal.values.get("role", ""))
    heading, details = _summary(proposal, role.label if role else "")
    data: Json = {
        "key": proposal.key,
        "type": proposal.type,
        "page": proposal.page.pk,
        "span": proposal.span,
        "piece": piece.key if piece else "",
        "values": proposal.values,
        "labels": {"role": role.label if role else ""},
        "heading": heading,
        "details": " · ".join(filter(None, details)),
        "newChoice": new_choice(),
    }
    if isinstance(refusal, Undecided):
        data |= {"question": refusal.question.key, "options": refusal.question.options}
    if refusal:
        return data | {"state": "blocked", "doubts": [str(refusal)]}
    if proposal.type == "piece":
        data["heading"] = str(outcome.row)
        data["production"] = None if outcome.row._state.adding else outcome.row.pk
        data["labels"] = {"production": str(outcome.row)}
    state = _state(outcome, planner)
    data |= {"state": state, "doubts": []} | _match(outcome)
    if state == "replaces" or (state == "new" and proposal.key not in review.choices.corrections):
        data["doubts"] = _doubts(outcome, planner)
    if state == "new" and (question := outcome.question):
        data["doubts"].append(question.text)
        data |= {"question": question.key, "options": question.options}
    return data


def _summary(proposal: Proposal, role: str) -> tuple[str, list[str]]:
    values = proposal.values
    match proposal.type:
        case "piece":
            return values["title"], [values["subtitle"], values["genre"]]
        case "venue":
            return values["name"], [_("Venue")]
        case "show":
            moment = (values["date"], word_time(values["time"]))
            return " · ".join(filter(None, moment)), [_("Show")]
        case "duration":
            return values["duration"], [_("Duration")]
        case "price":
            return values["amount"] or values["printed"], [_("Price"), values["category"]]
    printed = values["printed_role"] and _("“%(wording)s”") % {"wording": values["printed_role"]}
    assists = values["assists"] and _("assists %(name)s") % {"name": values["assists"]}
    part = [values["character"], values["character_description"]]
    return values["name"], [*part, role, printed, values["group"], assists, values["note"]]


def _state(outcome: Outcome, planner: Planner) -> str:
    plan, pk = planner.plan, outcome.row.pk
    if pk in plan.creates:
        return "new"
    if pk not in plan.changes:
        return "recorded"
    before = plan.changed_values(outcome.row)[0]
    if "duration_minutes" in before:
        return "new" if before["duration_minutes"] is None else "replaces"
    return "completes"


def _doubts(outcome: Outcome, planner: Planner) -> list[str]:
    proposal, row = outcome.proposal, outcome.row
    doubts = [_("The reader is not sure of this.")] if proposal.doubtful else []
    if minutes := planner.plan.originals.get(row.pk, {}).get("duration_minutes"):
        message = _("The record says %(duration)s. Accepting this one replaces it.")
        doubts.append(message % {"duration": describe_duration(minutes)})
    return doubts


def _match(outcome: Outcome) -> Json:
    link = {"credit": "agent", "venue": "place"}.get(outcome.proposal.type)
    if not (record := link and getattr(outcome.row, link)):
        return {}
    if record._state.adding:
        labels = {"person": _("new person"), "group": _("new group"), "": _("new place")}
        return {"match": labels[getattr(record, "kind", "")]}
    life = [record.birth[:4], record.death[:4]] if link == "agent" else []
    heading = f"{record} ({'–'.join(life)})" if any(life) else str(record)
    return {"match": _("known"), "heading": heading, "known": True}


class SummaryLine(NamedTuple):
    label: str
    text: str
    # The page of this programme that it cites, if any.
    page: Any


def record_summary(programme: Programme, *, production_ids: list[str]) -> dict[str, Any]:
    """These productions and their pieces, and the programme's passages."""
    wanted = Production.objects.filter(Q(pk__in=production_ids) | Q(parent__in=production_ids))
    order = F("position").asc(nulls_first=True)
    productions = list(wanted.select_related("festival").order_by(order, "pk"))
    fetch_parts(productions)
    prefetch_related_objects(productions, "credits__role", "sets__prices__currency")
    pages = programme.pages.only("number", "position", "programme").in_bulk()
    return {
        "productions": [
            {
                "record": production,
                "url": admin_path(production),
                "dates": production.earliest and describe_range(production.start, production.end),
                "lines": [
                    SummaryLine(label, text, pages.get(row.source_page_id))
                    for label, text, row in _facts(production)
                ],
            }
            for production in productions
        ],
        "passages": [
            SummaryLine(str(passage.kind or ""), str(passage), pages.get(passage.first_page_id))
            for passage in programme.passages.select_related("kind")
        ],
    }


def _facts(production: Production) -> Iterator[tuple[str, str, Any]]:
    for venue in production.venues.all():
        yield _("Venue"), str(venue), venue
    for show in production.shows.all():
        yield _("Show"), " · ".join(filter(None, (date_of(show), time_of(show)))), show
    for show_set in production.sets.all():
        if minutes := show_set.duration_minutes:
            yield _("Duration"), describe_duration(minutes, show_set.intervals), show_set
        for price in show_set.prices.all():
            currency = price.currency.tag if price.currency else None
            amount = describe_price(price.amount, price.amount_max, currency or None)
            yield price.category or _("Price"), amount or price.printed, price
    for credit in production.credits.all():
        part = credit.character or credit.printed_role or credit.role or ""
        yield str(part), credit.agent.name, credit
