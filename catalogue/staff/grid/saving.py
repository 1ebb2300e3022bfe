"""Store one row of the grid. Sending the same row twice stores it once."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.casting import characters_of, credits_of, next_position, owner_name
from catalogue.models import Agent, Character, Credit, Production
from catalogue.staff.deleted_parts import was_deleted
from catalogue.staff.grid.naming import TypedName, agent_for, delete_mistyped_agent
from catalogue.staff.grid.ordering import index_before, insert
from catalogue.staff.grid.roles import TypedRole, settle_roles
from catalogue.staff.grid.serializers import stamp_of
from catalogue.staff.panels import lock
from records.errors import Conflict, NotAllowed, Refusal
from records.identity import new_id
from records.models import Origin, Record
from records.parsing.folding import fold
from records.permissions import AnyUser
from records.validation import validate
from records.writing import Writer, writing
from vocab.models import Term


@dataclass(frozen=True)
class TypedRow:
    id: str
    # What the credit said when the typing began; empty for a new row.
    stamp: str
    name: TypedName
    role: TypedRole
    assists: TypedName | None
    # The credit's fields that are stored as they come.
    values: dict[str, Any]
    # Whether the character was retyped, so that its link to the text must be found again.
    relink: bool = False
    # For a new row, the ids of those that follow it.
    before: Sequence[str] = ()


class Saved(NamedTuple):
    made: list[Agent]
    # By the id of the row.
    refusals: dict[str, Refusal]


def save_row(*, owner: Record, typed: TypedRow, user: AnyUser) -> list[Agent]:
    """Store a row, and a further credit for each further job in its wording.

    Return the agents that were made for it. Raises Conflict if the stored credit says neither what
    the typist saw nor what they typed.
    """
    reason = _("Credit: %(name)s") % {"name": typed.name.text}
    with writing(user=user, origin=Origin.GRID, reason=reason) as writer:
        lock(owner)
        _store(typed, owner=owner, writer=writer)
    return list(writer.written.saved[Agent].values())


def save_rows(*, owner: Record, rows: Sequence[TypedRow], user: AnyUser) -> Saved:
    """Store rows in order, as one change set. A refused row parts it in two, and stops no other."""
    saved = Saved([], {})
    runs = [rows] if rows else []
    while runs:
        run, index = runs.pop(), 0
        reason = ngettext(
            "%(count)s pasted row accepted", "%(count)s pasted rows accepted", len(run)
        )
        try:
            with writing(
                user=user, origin=Origin.GRID, reason=reason % {"count": len(run)}
            ) as writer:
                lock(owner)
                for index in range(len(run)):
                    _store(run[index], owner=owner, writer=writer)
        except NotAllowed:
            raise
        except Refusal as refusal:
            saved.refusals[run[index].id] = refusal
            runs += filter(None, (run[index + 1 :], run[:index]))
        else:
            saved.made.extend(writer.written.saved[Agent].values())
    return saved


def _store(typed: TypedRow, *, owner: Record, writer: Writer) -> None:
    stored = credits_of(owner).filter(pk=typed.id).first()
    credit = copy(stored) or Credit(pk=typed.id, **{owner_name(owner): owner})
    if stored is None and (typed.stamp or was_deleted(typed.id)):
        raise Conflict(credit, None)
    roles = _fill(credit, typed, owner=owner, writer=writer)
    if stored and stamp_of(stored) == stamp_of(credit):
        return
    if stored and stamp_of(stored) != typed.stamp:
        raise Conflict(credit, stored)
    further = _further_credits(credit, roles, owner=owner)
    displaced = _place(credit, further, owner=owner, before=typed.before)
    writer.save(credit, *further, *displaced)
    if stored and stored.agent_id != credit.agent_id:
        delete_mistyped_agent(stored.agent_id, writer=writer, user=writer.change_set.user)


def _fill(credit: Credit, typed: TypedRow, *, owner: Record, writer: Writer) -> list[Term | None]:
    """Set what was typed on the credit. Return the roles that are left for further credits."""
    for name, value in typed.values.items():
        setattr(credit, name, value)
    credit.agent = agent_for(typed.name, writer=writer, held=credit.agent_id)
    credit.assists = (
        agent_for(typed.assists, writer=writer, held=credit.assists_id) if typed.assists else None
    )
    (credit.role, *further), credit.printed_role = settle_roles(typed.role)
    if typed.relink and isinstance(owner, Production):
        credit.text_character = _character_meant(credit, owner)
    validate(credit)
    return further


def _character_meant(credit: Credit, production: Production) -> Character | None:
    """The linked character while its name is still in what was typed, else the one so called."""
    key, held = fold(credit.character), credit.text_character
    called = [part for part in characters_of(production) if key and fold(part.name) == key]
    if held in called or (held and not called and f" {fold(held.name)} " in f" {key} "):
        return held
    return called[0] if len(called) == 1 else None


def _further_credits(credit: Credit, roles: list[Term | None], *, owner: Record) -> list[Credit]:
    if not roles:
        return []
    same = credits_of(owner).filter(agent=credit.agent, character=credit.character)
    held = set(same.exclude(pk=credit.pk).values_list("role", flat=True))
    return [duplicate(credit, role=role) for role in roles if (role and role.pk) not in held]


def duplicate(credit: Credit, **values: Any) -> Credit:
    """A new, unsaved credit that says what this one does, but for `values`."""
    twin = copy(credit)
    twin.pk, twin.version, twin._state.adding = new_id(), 1, True
    for name, value in values.items():
        setattr(twin, name, value)
    return twin


def _place(
    credit: Credit, further: list[Credit], *, owner: Record, before: Sequence[str]
) -> list[Credit]:
    """Position whichever of these are new. Return the credits that made way."""
    if not credit._state.adding:
        if not further:
            return []
        billed = list(credits_of(owner))
        return insert(further, among=billed, index=index_before([credit.pk], among=billed) + 1)
    if before:
        billed = list(credits_of(owner))
        return insert([credit, *further], among=billed, index=index_before(before, among=billed))
    for position, new in enumerate([credit, *further], next_position(owner)):
        new.position = position
    return []
