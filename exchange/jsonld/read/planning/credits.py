"""Give intake the credits of the files, and the names in them that no Didascalia wrote."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

from catalogue.casting import characters_of
from catalogue.intake.agents import AgentMatcher, nobody_message
from catalogue.intake.credits import character_meant, note_on_nobody
from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent, Credit
from exchange.jsonld.read.directory import Directory
from exchange.jsonld.read.drafts import Draft
from records.parsing.edtf import bounds, is_edtf


def split_names(directory: Directory, matcher: AgentMatcher) -> None:
    """Replace each person who is nobody, or several, by those whom the name holds."""
    agents = directory.drafts[Agent]
    matcher.preload_source([draft.name for draft in agents if draft.name])
    instead: dict[Draft, list[Draft]] = {}
    for draft in (one for one in agents if one.name and not (one.exact or one.equivalents)):
        names = matcher.names_in(draft.name, kind=draft.values.get("kind", ""))
        if len(names) != 1:
            instead[draft] = [Draft(Agent, draft.node, names=(name,)) for name in names]
        if not names:
            matcher.plan.warn(nobody_message(draft.name), place=draft.node.place)
    directory.drafts[Agent] = [one for draft in agents for one in instead.get(draft, [draft])]
    directory.drafts[Credit] = _credits_of_each(directory.drafts[Credit], instead)


def _credits_of_each(drafts: list[Draft], instead: dict[Draft, list[Draft]]) -> list[Draft]:
    credits = []
    for credit in drafts:
        agent = credit.values["agent"]
        people = instead.get(agent, [agent])
        credits += [
            credit if one is agent else replace(credit, values=credit.values | {"agent": one})
            for one in people
        ]
        if not people:
            _keep_as_note(credit)
    return credits


def _keep_as_note(credit: Draft) -> None:
    owner, words = credit.values.get("production"), _statement(credit)
    if owner and (note := note_on_nobody(words)):
        owner.values["note"] = f"{owner.values.get('note', '')}\n{note}".strip()


def _statement(credit: Draft) -> CreditStatement:
    words = ("printed_role", "character", "instrument", "note")
    stated = {name: credit.values.get(name, "") for name in words}
    return CreditStatement(credit.values["agent"].name, role=credit.values.get("role"), **stated)


def times_at_work(directory: Directory) -> dict[Draft, dict[str, Any]]:
    """For each agent, the `year` of a production that credits it, and whether it `performs`."""
    times = {}
    for credit in sorted(directory.drafts[Credit], key=lambda one: _statement(one).is_performer):
        production = credit.values.get("production")
        start = production.values.get("start", "") if production else ""
        if day := is_edtf(start) and bounds(start)[0]:
            performs = _statement(credit).is_performer
            times[credit.values["agent"]] = {"year": day.year, "performs": performs}
    return times


def link_characters(drafts: Sequence[Draft]) -> None:
    """Link a character to that of a text which its stored production stages."""
    characters = cache(lambda production: list(characters_of(production)))
    for draft in drafts:
        name, production = draft.values.get("character"), draft.values.get("production")
        row = production.row if production and not draft.values["agent"].exact else None
        if name and row and not row._state.adding:
            draft.fill(text_character=character_meant(name, characters(row)))


def name_as_printed(credit: Draft) -> str:
    """The name that the files give a credit's agent, where it is not that of the record."""
    agent = credit.values["agent"]
    return "" if agent.exact or " ".join(agent.name.split()) == agent.row.name else agent.name
