"""What the grid's script is given: credits as flat rows of text and ids."""

from functools import cache
from hashlib import blake2s
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.casting import characters_of, credits_of, owner_name
from catalogue.intake.agents import AgentMatcher, as_catalogued
from catalogue.intake.credit_text import StatedCredit, read_pasted
from catalogue.intake.credits import WORDS
from catalogue.models import Agent, Credit, Production
from catalogue.staff.panels import desk_url, may_edit
from programmes.models import Page
from records.errors import Refusal
from records.models import Record
from records.permissions import AnyUser
from records.plans import Plan
from records.uris import admin_path
from vocab.models import Term
from vocab.roles import Roles

RowData = dict[str, Any]

# All that a row says of its credit.
FIELDS = (*WORDS, "agent", "role", "text_character", "assists", "source", "source_page")
_LABELS = (
    "agent__name",
    "role__label_en",
    "role__label_fr",
    "assists__name",
    "source__title",
    "source_page__number",
    "source_page__position",
)
ACTOR = "act"
LONGEST_PASTE = 100_000


def stamp_of(credit: Credit) -> str:
    """Name what a credit says. Unlike its version, this stays the same when rows are reordered."""
    return _stamp({name: credit.serializable_value(name) for name in FIELDS})


def rows_of(owner: Record) -> list[RowData]:
    """The owner's billed credits, in order, in one query. Empty values are left out."""
    role_label, page_label, url = cache(_role_label), cache(_page_label), cache(desk_url)
    production_id = owner.pk if isinstance(owner, Production) else None
    rows = []
    for values in credits_of(owner).values("id", *FIELDS, *_LABELS):
        row = {name: values[name] for name in ("id", *FIELDS)}
        row["stamp"] = _stamp(values)
        row["name"] = values["agent__name"]
        row["assists_name"] = values["assists__name"]
        if values["role"]:
            row["role_label"] = role_label(values["role__label_en"], values["role__label_fr"])
        if values["source"]:
            row["source_label"] = values["source__title"]
            row["source_url"] = url(values["source"], values["source_page"], production_id)
        if values["source_page"]:
            row["source_url"] += f"&credit={values['id']}"
            number, position = values["source_page__number"], values["source_page__position"]
            row["page_label"] = page_label(number, position)
        rows.append({name: value for name, value in row.items() if value})
    return rows


def _stamp(values: RowData) -> str:
    said = repr([values[name] or "" for name in FIELDS])
    return blake2s(said.encode(), digest_size=6).hexdigest()


def _role_label(english: str, french: str) -> str:
    return Term(label_en=english, label_fr=french).label


def _page_label(number: str, position: int) -> str:
    return str(Page(number=number, position=position))


def grid_data(owner: Record, user: AnyUser) -> dict[str, Any]:
    characters = []
    if isinstance(owner, Production):
        characters = list(characters_of(owner).values("id", "name", "description", "group"))
    actor = Term.objects.relators().filter(code=ACTOR).first() if characters else None
    return {
        "key": f"{user and user.pk}:{owner.pk}",
        "kind": owner_name(owner),
        "agent_url": admin_path(Agent(pk="ID")),
        "url": reverse("grid:rows", args=[owner_name(owner), owner.pk]),
        "editable": may_edit(user, owner),
        "rows": rows_of(owner),
        "characters": characters,
        "actor": {"role": actor.pk, "role_label": actor.label} if actor else {},
    }


def propose_rows(text: str) -> list[RowData]:
    """A row for each credit in the text."""
    if len(text) > LONGEST_PASTE:
        message = _("This text is longer than %(limit)s characters. Paste it in parts.")
        raise Refusal(message % {"limit": LONGEST_PASTE})
    roles = Roles()
    found = read_pasted(text, roles)
    matcher = AgentMatcher(Plan())
    matcher.preload(Agent, (credit.statement.name for credit in found))
    return [_row(credit, matcher.stored(Agent, credit.statement.name)) for credit in found]


def _row(credit: StatedCredit, known: list[Agent]) -> RowData:
    statement, role = credit.statement, credit.statement.role
    name = known[0].name if len(known) == 1 else as_catalogued(statement.name, statement.kind)[0]
    row = {field: getattr(statement, field) for field in WORDS} | {
        "name": name,
        "printed_name": statement.name if name != statement.name else "",
        "kind": statement.kind,
        "role": role and role.pk,
        "role_label": role and role.label,
        "relink": bool(statement.character),
        "assists_name": statement.assists,
        "doubtful": credit.doubtful,
        "unknown": not known,
    }
    return {field: value for field, value in row.items() if value}
