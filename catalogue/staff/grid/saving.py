"""Store one row of the grid. Sending the same row twice stores it once."""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.casting import characters_of, credits_of, is_performer, next_position, owner_name
from catalogue.intake.credits import character_meant, repeated_credits
from catalogue.intake.productions import fill_in
from catalogue.models import Agent, Credit, Production
from catalogue.staff.deleted_parts import was_deleted
from catalogue.staff.grid.matching import RowNames, TypedName, delete_mistyped_agent, settle_roles
from catalogue.staff.grid.row_actions import duplicate, index_before, insert
from catalogue.staff.grid.serializers import FIELDS, stamp_of
from catalogue.staff.panels import lock
from records.errors import Conflict, NotAllowed, Refusal
from records.models import Origin, Record
from records.parsing.folding import fold
from records.permissions import AnyUser
from records.plans import Plan, Question
from records.validation import validate
from records.writing import Writer, writing

# The values of a RowForm.
TypedRow = Mapping[str, Any]
# The credit's fields that are stored as they come. The others are first looked up.
_AS_THEY_COME = [n for n in FIELDS if n not in ("agent", "role", "printed_role", "assists")]


class RowOutcome(NamedTuple):
    """What the typist must be told of a row that was not refused."""

    question: Question | None = None
    further: Sequence[Credit] = ()
    # The stored credit that the row only repeated, and has completed.
    repeated: Credit | None = None


class Saved(NamedTuple):
    made: list[Agent]
    # By the id of the row.
    refusals: dict[str, Refusal]
    outcomes: dict[str, RowOutcome]


def save_row(*, owner: Record, typed: TypedRow, user: AnyUser) -> Saved:
    """Store a row, and a further credit for each further job or name in it.

    Raises Conflict if the stored credit says neither what the typist saw nor what they typed.
    """
    reason = _("Credit: %(name)s") % {"name": typed["name"]}
    with writing(user=user, origin=Origin.GRID, reason=reason) as writer:
        lock(owner)
        outcome = _store(typed, owner=owner, writer=writer)
    return Saved(list(writer.written.saved[Agent].values()), {}, {typed["id"]: outcome})


def save_rows(*, owner: Record, rows: Sequence[TypedRow], user: AnyUser) -> Saved:
    """Store rows in order, as one change set. A refused row parts it in two, and stops no other."""
    saved = Saved([], {}, {})
    runs = [rows] if rows else []
    while runs:
        run, index = runs.pop(), 0
        count = len(run)
        reason = ngettext("%(count)s pasted row accepted", "%(count)s pasted rows accepted", count)
        try:
            with writing(user=user, origin=Origin.GRID, reason=reason % {"count": count}) as writer:
                lock(owner)
                for index in range(count):
                    outcome = _store(run[index], owner=owner, writer=writer)
                    saved.outcomes[run[index]["id"]] = outcome
        except NotAllowed:
            raise
        except Refusal as refusal:
            saved.refusals[run[index]["id"]] = refusal
            runs += filter(None, (run[index + 1 :], run[:index]))
        else:
            saved.made.extend(writer.written.saved[Agent].values())
    return saved


def _store(typed: TypedRow, *, owner: Record, writer: Writer) -> RowOutcome:
    stored = credits_of(owner).filter(pk=typed["id"]).first()
    credit = copy(stored) or Credit(pk=typed["id"], **{owner_name(owner): owner})
    if stored is None and (typed["stamp"] or was_deleted(typed["id"])):
        raise Conflict(credit, None)
    names = RowNames(owner, typed["answers"])
    further = _fill(credit, typed, owner=owner, names=names)
    if stored and stamp_of(stored) == stamp_of(credit):
        return RowOutcome()
    if stored and stamp_of(stored) != typed["stamp"]:
        raise Conflict(credit, stored)
    withdrawn = list(credits_of(owner).filter(pk__in=typed["further"], version=1))
    writer.delete(*withdrawn)
    new, repeated = _without_repeats([credit, *further], owner=owner, plan=names.plan)
    further = [one for one in new if one is not credit]
    writer.save(*names.plan.creates.values(), *names.plan.changes.values())
    if new:
        writer.save(*new, *_place(new, owner=owner, before=typed["before"]))
    for agent_id in {old.agent_id for old in (stored, *withdrawn) if old} - {credit.agent_id}:
        delete_mistyped_agent(agent_id, writer=writer)
    return RowOutcome(next(iter(names.questions), None), further, repeated)


def _fill(credit: Credit, typed: TypedRow, *, owner: Record, names: RowNames) -> list[Credit]:
    """Set what was typed on the credit. Return the credits of the row's other jobs and names."""
    for name in _AS_THEY_COME:
        setattr(credit, name, typed[name])
    roles, credit.printed_role = settle_roles(
        typed["role"], typed["role_label"], typed["printed_role"], follows=typed["follows"]
    )
    credit.role = roles[0]
    credited = TypedName(typed["name"], typed["agent"], typed["kind"], typed["is_new"])
    people = names.agents(credited, held=credit.agent_id, performs=is_performer(credit))
    assists = TypedName(typed["assists_name"], typed["assists"], field="assists_name")
    assisted = names.agents(assists, held=credit.assists_id) if assists.text else []
    credit.assists = assisted[0][0] if assisted else None
    if (typed["relink"] or credit._state.adding) and isinstance(owner, Production):
        characters = characters_of(owner) if credit.character else []
        meant = character_meant(credit.character, characters, held=credit.text_character)
        credit.text_character = meant if typed["relink"] else credit.text_character or meant
    first, *others = [
        {"agent": agent, "role": role, "printed_name": _printed_name(credit, agent, name)}
        for agent, name in people
        for role in roles
    ]
    further = [duplicate(credit, **values) for values in others]
    for name, value in first.items():
        setattr(credit, name, value)
    validate(credit)
    return further


def _printed_name(credit: Credit, agent: Agent, typed: str) -> str:
    """A name typed otherwise than its record's is the printed one, unless it is in lower case."""
    is_printed = credit.agent_id != agent.pk and typed != agent.name and not typed.islower()
    return credit.printed_name or (typed if is_printed else "")


def _without_repeats(
    credits: list[Credit], *, owner: Record, plan: Plan
) -> tuple[list[Credit], Credit | None]:
    """Those to store, and the stored credit that the first one repeats, which `plan` completes.

    A bare name may be waiting for its job, and repeats nothing.
    """
    new = [c for c in credits if c._state.adding and _says_a_job(c)]
    known = [credit.agent_id for credit in new if not credit.agent._state.adding]
    theirs = credits_of(owner).filter(agent__in=known).exclude(pk=credits[0].pk) if known else ()
    repeats = {}
    for index, stored in repeated_credits(new, theirs).items():
        said = {name: getattr(new[index], name) for name in FIELDS}
        if new[index] is not credits[0] or _loses_nothing(new[index], stored):
            repeats[new[index]] = fill_in(plan, stored, **said)
    return [credit for credit in credits if credit not in repeats], repeats.get(credits[0])


def _says_a_job(credit: Credit) -> bool:
    return bool(credit.role_id or credit.printed_role or credit.character or credit.instrument)


def _loses_nothing(typed: Credit, stored: Credit) -> bool:
    values = ([one.serializable_value(name) for one in (typed, stored)] for name in FIELDS)
    return all(not (mine and theirs) or fold(mine) == fold(theirs) for mine, theirs in values)


def _place(credits: list[Credit], *, owner: Record, before: Sequence[str]) -> list[Credit]:
    """Position whichever of a row's credits are new. Return the credits that made way."""
    first, *further = credits
    if not first._state.adding:
        if not further:
            return []
        billed = list(credits_of(owner))
        return insert(further, among=billed, index=index_before([first.pk], among=billed) + 1)
    if before:
        billed = list(credits_of(owner))
        return insert(credits, among=billed, index=index_before(before, among=billed))
    for position, new in enumerate(credits, next_position(owner)):
        new.position = position
    return []
