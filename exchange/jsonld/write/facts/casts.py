"""Number a record's credits, and work out who was on stage at a show whose cast changed."""

from collections import defaultdict
from typing import NamedTuple

from catalogue.casting import cast_of_show, is_performer
from catalogue.models import Credit
from exchange.jsonld.write.facts.batches import Facts
from exchange.jsonld.write.facts.rows import RowDict


class ShowCast(NamedTuple):
    # The performers, and whoever else stood in or joined.
    cast: list[RowDict]
    absent: list[RowDict]


def billed(owner: RowDict) -> list[RowDict]:
    """The credits of the whole run. Each gets its `rank`, from 1, by which changes name it."""
    credits = [credit for credit in owner["credits"] if not credit["show_id"]]
    for rank, credit in enumerate(credits, 1):
        credit["rank"] = rank
    return credits


def changed_casts(production: RowDict, facts: Facts) -> dict[str, ShowCast]:
    """By show id. A change gets the billed credit that it `replaces`."""
    changes = defaultdict(list)
    for credit in production["credits"]:
        if credit["show_id"]:
            changes[credit["show_id"]].append(credit)
    if not changes:
        return {}
    usual = {credit["id"]: credit for credit in billed(production)}
    models = [_as_model(credit, facts) for credit in usual.values()]
    return {show: _show_cast(usual, models, rows, facts) for show, rows in changes.items()}


def _show_cast(
    usual: dict[str, RowDict], models: list[Credit], changes: list[RowDict], facts: Facts
) -> ShowCast:
    for change in changes:
        change.update(replaces=usual.get(change["replaces_id"]), rank=None)
    rows = usual | {change["id"]: change for change in changes}
    present = cast_of_show(models, [_as_model(change, facts) for change in changes])
    cast = [rows[credit.pk] for credit in present if credit.change or is_performer(credit)]
    absent = [change for change in changes if change["change"] == Credit.Change.ABSENT]
    return ShowCast([{**credit, "rank": rank} for rank, credit in enumerate(cast, 1)], absent)


def _as_model(credit: RowDict, facts: Facts) -> Credit:
    return Credit(
        id=credit["id"],
        role=facts.terms.get(credit["role_id"]),
        character=credit["character"],
        instrument=credit["instrument"],
        text_character_id=credit["text_character_id"],
        change=credit["change"],
        replaces_id=credit["replaces_id"],
    )
