"""The one rule of what the public may see. Pages, search and every export ask this module.

A record's own status and access are on its model, since lower packages need them. What follows
from them is decided here: parts, links, content, cast changes and dates of birth.
"""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from django.db.models import Q, QuerySet
from django.http import HttpRequest

from catalogue import models
from catalogue.models import Agent, Credit, Document
from programmes.models import Access, Page, Programme, Restricted
from records.models import Change, Record, Status, Tracked
from records.permissions import Right, can
from records.relations import Kind, owner_fields

R = TypeVar("R", bound=Record)
# A row's columns by attribute name, for the callers that read too many rows to make instances.
Values = Mapping[str, Any]

STAFF_FIELDS = frozenset({"staff_note"})
# The fields that are public only where the programme's or the document's access is open.
CONTENT_FIELDS: dict[Kind, tuple[str, ...]] = {
    Programme: ("manifest_url",),
    Page: (
        *("canvas_url", "image_url", "image_service", "width", "height", "rotation"),
        *("transcription", "transcribed", "original_id", "original_index"),
    ),
    Document: ("content", "file", "link", "iiif_image"),
}
# These parts are hidden whole when their target is: their printed wording would name it.
# Any other link to a hidden record is only left blank.
TARGET_FIELDS: dict[Kind, tuple[str, ...]] = {
    Credit: ("agent",),
    models.Citation: ("source",),
    models.Venue: ("place",),
    models.Presentation: ("festival",),
    models.TextUsed: ("text",),
    models.Basis: ("text", "other_work"),
    models.TextLink: ("other",),
    models.Holding: ("holder",),
    models.Subject: tuple(models.Subject.TARGETS),
}


@dataclass(frozen=True)
class Visibility:
    """What one user may see: only what is `public` or, for staff, everything."""

    public: bool

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        return cls(public=not can(request.user, Right.READ))

    def all(self, model: Kind) -> Any:
        """The visible rows of a kind that has an address. A part is as visible as its record."""
        rows: Any = model._default_manager.all()
        if not self.public:
            return rows
        if issubclass(model, Record):
            return rows.public()
        for key in owner_fields(model):
            if issubclass(key.related_model, Record):
                rows = rows.filter(_leads_to_public(model, key.name, content=model.is_content))
        return rows

    def allows(self, row: Tracked) -> bool:
        """Whether a record or a part is visible. A part takes one query."""
        if isinstance(row, Record):
            return not self.public or row.is_public
        return not self.public or self.all(type(row)).filter(pk=row.pk).exists()

    def allows_status(self, status: str | None) -> bool:
        """As `allows`, given the status column of a record that has no access."""
        return not self.public or is_public(status)

    def shown(self, record: R | None) -> R | None:
        """The record, or None if it is hidden."""
        return record if record and self.allows(record) else None

    def allows_content(self, record: Restricted) -> bool:
        """Whether scans, files and texts may be shown as well as the description."""
        return not self.public or record.is_open

    def filter_content(self, parts: QuerySet[Any]) -> Any:
        """Of some pages or passages, those whose content may be shown."""
        if not self.public:
            return parts
        return parts.filter(_leads_to_public(parts.model, "programme", content=True))

    def filter(self, parts: QuerySet[Any], *links: str) -> Any:
        """Leave out the parts that lead to a hidden record, by these keys or by their target."""
        if self.public:
            for link in links or TARGET_FIELDS[parts.model]:
                parts = parts.filter(Q(**{link: None}) | _leads_to_public(parts.model, link))
        return parts

    def filter_and_join(self, parts: QuerySet[Any], *links: str) -> Any:
        """As `filter`, with the records at the other end fetched too."""
        return self.filter(parts, *links).select_related(*links or TARGET_FIELDS[parts.model])

    def credits(self, credits: Iterable[Credit]) -> list[Credit]:
        """Apply `public_credits` to instances, which must have been fetched with their agents.

        A cast change that is told differently comes back as an unsaved copy, with no id.
        """
        by_id = {credit.pk: credit for credit in credits}
        if not self.public:
            return list(by_id.values())
        agents = {credit.agent_id for credit in by_id.values() if credit.agent.is_public}
        return [
            _unsaved_copy(by_id[row["id"]], changed) if changed else by_id[row["id"]]
            for row, changed in public_credits(list(map(vars, by_id.values())), agents)
        ]


PUBLIC, STAFF = Visibility(public=True), Visibility(public=False)


def is_public(status: str | None, access: str | None = None) -> bool:
    """`Record.is_public`, from the record's columns."""
    return status == Status.PUBLISHED and access != Access.STAFF


def is_public_field(model: Kind, name: str, access: str | None) -> bool:
    """Whether a field of a public record is public too."""
    if name in CONTENT_FIELDS.get(model, ()):
        return is_open(access)
    return name not in STAFF_FIELDS


def is_open(access: str | None) -> bool:
    """Whether the content of a public programme or document is public too."""
    return access == Access.OPEN


def was_public(model: Kind, public_id: str) -> bool:
    """Whether a row has been deleted, and was public until then. Reads the history."""
    deletions = Change.objects.filter(object_id=public_id, after__isnull=True)
    deletion = deletions.filter(model=model._meta.label_lower).order_by("pk").last()
    if deletion is None:
        return False
    if deletion.record_id == public_id:
        return is_public(deletion.before.get("status"), deletion.before.get("access"))
    changes = Change.objects.filter(
        record_id=deletion.record_id,
        object_id=deletion.record_id,
        change_set__lte=deletion.change_set_id,
        after__has_any_keys=["status", "access"],
    )
    owner: dict[str, Any] = {}
    for values in changes.order_by("pk").values_list("after", flat=True):
        owner.update(values or {})
    access = owner.get("access")
    return is_public(owner.get("status"), access) and (is_open(access) or not model.is_content)


def public_credits(
    credits: Sequence[Values], public_agents: Container[str]
) -> Iterator[tuple[Values, Values]]:
    """Of a record's billed credits and cast changes, each that is public, and what to alter in it.

    Where only one person of a replacement is public, only that half is told: the stand-in joins,
    or the billed performer is absent.
    """
    public = {credit["id"]: credit for credit in credits if credit["agent_id"] in public_agents}
    replaced = {(one["show_id"], one["replaces_id"]) for one in public.values() if one["show_id"]}
    for credit in credits:
        billed = public.get(credit["replaces_id"])
        if credit["id"] in public:
            if billed or not credit["replaces_id"]:
                yield credit, {}
            elif credit["change"] == Credit.Change.REPLACES:
                yield credit, {"change": Credit.Change.JOINS.value, "replaces_id": None}
        elif billed and (credit["show_id"], billed["id"]) not in replaced:
            replaced.add((credit["show_id"], billed["id"]))
            kept = ("id", "show_id", "replaces_id", "source_id", "source_page_id")
            absence = {"change": Credit.Change.ABSENT.value, "note": ""}
            yield billed, {name: credit[name] for name in kept} | absence


def public_birth(agent: Agent) -> str:
    """The date of birth, cut to its year for someone who may be living."""
    if not agent.may_be_living or "-" not in agent.birth:
        return agent.birth
    year = agent.birth[:4]
    return year if year.replace("X", "0").isdigit() else ""


def public_printed_dates(agent: Agent) -> str:
    """Nothing for someone who may be living: the wording may give away the day of birth."""
    return "" if agent.may_be_living else agent.printed_dates


def _leads_to_public(model: Kind, link: str, *, content: bool = False) -> Q:
    """The rows whose key `link` leads to a public record; with `content`, to an open one."""
    condition = Q(**{f"{link}__status": Status.PUBLISHED})
    if content:
        return condition & Q(**{f"{link}__access": Access.OPEN})
    target: Any = model._meta.get_field(link).related_model
    if issubclass(target, Restricted):
        return condition & ~Q(**{f"{link}__access": Access.STAFF})
    return condition


def _unsaved_copy(credit: Credit, changed: Values) -> Credit:
    credit = copy(credit)
    for name, value in {**changed, "id": None}.items():
        setattr(credit, name, value)
    return credit
