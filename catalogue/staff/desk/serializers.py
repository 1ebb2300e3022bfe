"""What the desk is given: a programme's pages, a review, and its decisions."""

from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.intake.matching import Undecided, new_choice
from catalogue.models import Production
from catalogue.page_marks import word_boxes
from catalogue.staff.desk.decisions import Decisions
from catalogue.staff.desk.planning.planner import Outcome, Planner
from catalogue.staff.desk.planning.productions import fed_by
from catalogue.staff.desk.proposal_values import swappable_part
from catalogue.staff.desk.proposals import Proposal, to_index, to_units
from catalogue.staff.desk.review import Review
from catalogue.staff.json_views import Json
from programmes.layout.word_boxes import Place, WordBoxes
from programmes.models import Page
from programmes.scans.manifests import sized_address
from programmes.scans.pictures import SCREEN, has_own_scan
from programmes.transcribing import plain_text
from records.models import Record
from records.parsing.date_wording import word_time
from records.parsing.dates import describe_date, describe_range
from records.parsing.durations import describe_duration
from records.parsing.edtf import year_of
from records.permissions import AnyUser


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


def place_data(boxes: WordBoxes, place: Place) -> Json:
    """Some words of a page: in its text as a browser counts, and on its picture."""
    return {
        "span": [to_units(boxes.text, index) for index in place],
        "boxes": [[round(side, 4) for side in box] for box in boxes.boxes(*place)],
    }


def decisions_data(decisions: Decisions, user: AnyUser) -> list[Json]:
    """`by` names the author, unless that is this user."""
    return [
        {"kind": row.kind, "key": row.key, "value": row.value}
        | ({} if row.user_id == getattr(user, "pk", None) else {"by": decisions.author(*key)})
        for key, row in decisions.rows.items()
    ]


def review_data(review: Review) -> Json:
    planner, outcomes = review.dry_run()
    boxes = {page: word_boxes(page) for page in {proposal.page for proposal in review.proposals}}
    proposals = [
        _proposal(outcome, planner, review) | _place(outcome.proposal, boxes[outcome.proposal.page])
        for outcome in _distinct(outcomes)
    ]
    _doubt_parts_of_doubtful_pieces(proposals, review)
    productions = dict.fromkeys([*fed_by(review.programme).filter(parent=None), review.production])
    festival = review.festival
    return {
        "proposals": proposals,
        "production": review.production and review.production.pk,
        "productions": [_production_item(production) for production in productions if production],
        "programme": review.programme.title,
        "title": review.title,
        "festival": _item(festival) if festival and not festival._state.adding else None,
        "year": review.year,
        "layout": review.layout if review.has_pieces else "",
    }


def _distinct(outcomes: list[Outcome]) -> list[Outcome]:
    """A fact that is printed twice is proposed once, and not by a guess if it was also read."""
    keys: dict[tuple[str, str], str] = {}
    for outcome in sorted(outcomes, key=lambda outcome: outcome.proposal.is_guess):
        key = outcome.proposal.key
        keys.setdefault((outcome.proposal.type, outcome.row.pk if outcome.row else key), key)
    kept = set(keys.values())
    return [outcome for outcome in outcomes if outcome.proposal.key in kept]


def _item(record: Record) -> Json:
    return {"id": record.pk, "label": str(record)}


def _production_item(production: Production) -> Json:
    """The stops of a tour share their title."""
    item = _item(production)
    if production.premiere == Production.Premiere.TOUR and production.start:
        item["label"] += (
            f" ({describe_range(production.start, production.end or production.start)})"
        )
    return item


def _place(proposal: Proposal, boxes: WordBoxes) -> Json:
    start, end = (to_index(boxes.text, unit) for unit in proposal.span)
    return place_data(boxes, (start, end))


def _proposal(outcome: Outcome, planner: Planner, review: Review) -> Json:
    proposal, refusal = outcome.proposal, outcome.refusal
    piece, role = planner.piece_of(proposal), planner.roles.get(proposal.values.get("role", ""))
    heading, details = _summary(proposal, role.label if role else "")
    data: Json = {
        "key": proposal.key,
        "type": proposal.type,
        "page": proposal.page.pk,
        "piece": piece.key if piece else "",
        "values": proposal.values,
        "labels": {"role": role.label if role else ""},
        "heading": heading,
        "details": " · ".join(dict.fromkeys(filter(None, details))),
        "newChoice": new_choice(),
        "canSwap": bool(swappable_part(proposal.values)),
    }
    if isinstance(refusal, Undecided):
        data |= {"question": refusal.question.key, "options": refusal.question.options}
    if refusal:
        doubts = list(filter(None, (str(refusal), proposal.doubt)))
        return data | {"state": "unread" if proposal.is_guess else "blocked", "doubts": doubts}
    state = outcome.state or _state(outcome, planner)
    data |= {"state": state, "doubts": _doubts(outcome, state, planner)} | _match(outcome)
    if state == "new" and (question := outcome.question):
        data["doubts"].append(question.text)
        data |= {"question": question.key, "options": question.options}
    return data | _production_of(outcome)


def _production_of(outcome: Outcome) -> Json:
    """The stored production that a piece or a stop of the tour stands for."""
    row = outcome.row
    stored_id = None if row._state.adding else getattr(row, "production_id", row.pk)
    if outcome.proposal.type == "piece":
        return {"heading": str(row), "labels": {"production": str(row)}, "production": stored_id}
    return {"production": stored_id} if outcome.proposal.type == "tour" else {}


def _summary(proposal: Proposal, role: str) -> tuple[str, list[str]]:
    values = proposal.values
    match proposal.type:
        case "title":
            return values["title"], [_("Title of the programme"), values["subtitle"]]
        case "date":
            return values["date"], [_("Date of the programme")]
        case "piece":
            movements = values["movements"].splitlines()
            return values["title"], [values["subtitle"], values["genre"], *movements]
        case "venue":
            return values["name"], [_("Venue")]
        case "tour":
            return values["name"], [_("On tour"), values["town"], values["dates"]]
        case "show":
            moment = (values["date"], word_time(values["time"]))
            return " · ".join(filter(None, moment)), [_("Show")]
        case "duration":
            return values["duration"], [_("Duration")]
        case "price":
            return values["amount"] or values["printed"], [_("Price"), values["category"]]
    printed = values["printed_role"] and _("“%(wording)s”") % {"wording": values["printed_role"]}
    assists = values["assists"] and _("assists %(name)s") % {"name": values["assists"]}
    part = [values["character"], values["character_description"], values["instrument"]]
    group = "" if values["group"] == values["printed_role"] else values["group"]
    return values["name"], [*part, role, printed, group, assists, values["note"]]


def _state(outcome: Outcome, planner: Planner) -> str:
    plan, pk = planner.plan, outcome.row.pk
    if pk not in plan.creates and pk not in plan.changes:
        return "recorded"
    if outcome.proposal.is_guess:
        return "unread"
    if pk in plan.creates:
        return "new"
    before = plan.changed_values(outcome.row)[0]
    if "duration_minutes" in before:
        return "new" if before["duration_minutes"] is None else "replaces"
    return "completes"


def _doubts(outcome: Outcome, state: str, planner: Planner) -> list[str]:
    proposal = outcome.proposal
    doubts = [proposal.doubt] if proposal.doubt and state != "recorded" else []
    if state == "replaces":
        before = planner.plan.originals[outcome.row.pk]
        if proposal.type == "duration":
            stored = describe_duration(before["duration_minutes"])
        else:
            stored = describe_date(before["date"]) if proposal.type == "date" else before["title"]
        message = _("The record says %(stored)s. Accepting this one replaces it.")
        doubts.append(message % {"stored": stored})
    return doubts


def _doubt_parts_of_doubtful_pieces(proposals: list[Json], review: Review) -> None:
    """Accepting a credit makes its piece too, so the credit is no surer than that."""
    pieces = (one for one in proposals if one["type"] == "piece" and not one.get("production"))
    rejections = review.choices.rejections
    doubtful = {one["key"] for one in pieces if one["doubts"] or rejections.get(one["key"])}
    for one in proposals:
        if one["piece"] in doubtful and one["type"] != "piece":
            one["doubts"].append(_("The title that it comes under is in doubt."))


def _match(outcome: Outcome) -> Json:
    link = {"credit": "agent", "venue": "place", "tour": "place"}.get(outcome.proposal.type)
    if not (record := link and getattr(outcome.row, link)):
        return {}
    if record._state.adding:
        labels = {"person": _("new person"), "group": _("new group"), "": _("new place")}
        return {"match": labels[getattr(record, "kind", "")]}
    life = [record.birth, record.death] if link == "agent" else []
    years = "–".join(describe_date(year_of(date)) for date in life)
    heading = f"{record} ({years})" if any(life) else str(record)
    return {"match": _("known"), "heading": heading, "known": True}
