"""The stored row that a draft's id leads to; a new row from a draft, or a stored one updated."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from django.utils.text import Truncator, capfirst
from django.utils.translation import gettext as _

from catalogue.intake.matching import Matcher
from catalogue.models import Identifier, Name
from catalogue.models.descriptions import LINK
from exchange.jsonld.read.drafts import Draft, NodesById, Values, minted
from records.errors import Invalid
from records.fields import NAME_LENGTH
from records.models import Change, Record, Redirect
from records.relations import Kind, rows_in
from records.uris import final_id
from records.validation import validate

KEEP, REPLACE = "keep", "replace"


class RowPlanner:
    def __init__(self, matcher: Matcher) -> None:
        self.matcher, self.plan = matcher, matcher.plan
        # Drafts whose stored record takes nothing from the files, not even a part.
        self.untouched: set[Draft] = set()

    def values(self, draft: Draft, *, without: Collection[str] = ()) -> Values:
        """With a row for each draft that it links to. One that has none has said so itself."""
        values = {}
        for name, value in draft.values.items():
            value = value.row if type(value) is Draft else value
            if value is not None and name not in without:
                values[name] = value
        if page := values.get("source_page"):
            values.pop("source", None)
            values["source_id"] = page.programme_id
        return values

    def build(self, draft: Draft, values: Values) -> Any:
        """A valid new row, else None. A value at fault is cut short or taken out of `values`."""
        while True:
            row = draft.model(**values)
            try:
                validate(row)
            except Invalid as error:
                if not self._repair(draft, values, error):
                    self._leave_out(draft, error)
                    return None
            else:
                return row

    def update(self, draft: Draft, values: Values, *, replace: bool = False) -> None:
        """Fill in what the stored row lacks. What it has is replaced only if the user says so."""
        row, changes = draft.row, {}
        for name, value in values.items():
            field = row._meta.get_field(name)
            stored = getattr(row, field.attname)
            if stored == getattr(value, "pk", value):
                continue
            if replace or stored in (None, "", {}) or self._replaces(draft, field, value):
                changes[name] = value
        try:
            self.plan.change(row, **changes)
        except Invalid as error:
            message = _("“%(row)s” is left as it is. %(error)s")
            self.warn(draft, message, row=draft.name or row, error=error)

    def warn(self, draft: Draft, message: str, **values: object) -> None:
        self.plan.warn(message % values, place=draft.node.place)

    def _replaces(self, draft: Draft, field: Any, value: object) -> bool:
        answer = self.plan.ask(
            "differences",
            topic=_("Differences"),
            text=_("The files differ from what the catalogue already says. Which is right?"),
            options=[
                (KEEP, _("The catalogue: only add what it lacks")),
                (REPLACE, _("The files: replace what differs")),
            ],
            default=KEEP,
        )
        if answer == KEEP:
            message = _("%(field)s: the file has “%(new)s”. The catalogue’s “%(old)s” is kept.")
            new, old = _brief(value), _brief(getattr(draft.row, field.name))
            self.warn(draft, message, field=capfirst(field.verbose_name), new=new, old=old)
        return answer == REPLACE

    def _repair(self, draft: Draft, values: Values, error: Invalid) -> bool:
        name = next(iter(error.errors))
        if name == NON_FIELD_ERRORS or name not in values:
            return False
        field: Any = draft.model._meta.get_field(name)
        value = values[name]
        if isinstance(value, str) and len(value) > (field.max_length or len(value)):
            values[name] = value[: field.max_length - 1] + "…"
            message = _("%(field)s: “%(value)s” is cut short at %(limit)d characters.")
        elif field.blank or field.has_default():
            del values[name]
            message = _("%(field)s: “%(value)s” is left out. %(error)s")
        else:
            return False
        details = {"limit": field.max_length, "error": " ".join(error.errors[name])}
        self.warn(
            draft, message, field=capfirst(field.verbose_name), value=_brief(value), **details
        )
        return True

    def _leave_out(self, draft: Draft, error: Invalid) -> None:
        message = _("This %(kind)s is left out. %(error)s")
        text = message % {"kind": draft.model._meta.verbose_name, "error": error}
        is_lost = draft.defined and issubclass(draft.model, Record)
        (self.plan.refuse if is_lost else self.plan.warn)(text, place=draft.node.place)


def _brief(value: object) -> str:
    return Truncator(str(value)[:200]).chars(80)


def is_link(uri: str) -> bool:
    return len(uri) <= NAME_LENGTH and LINK.fullmatch(uri) is not None


def own_rows(model: Kind, drafts: Sequence[Draft]) -> dict[str, Any]:
    """By URI, the rows that this catalogue gave it to, on any stem and through any merge."""
    uris = (uri for draft in drafts for uri in (*draft.uris, *draft.equivalents))
    ids = {uri: own[1] for uri in uris if (own := minted(uri))}
    merged = set(rows_in(Redirect.objects.values_list("old_id", flat=True), "old_id", ids.values()))
    ids = {uri: final_id(id_) if id_ in merged else id_ for uri, id_ in ids.items()}
    rows = {row.pk: row for row in rows_in(model._default_manager.all(), "pk", ids.values())}
    return {uri: rows[id_] for uri, id_ in ids.items() if id_ in rows}


def linked_records(model: Any, drafts: Sequence[Draft]) -> dict[str, NodesById[Any]]:
    """By URI, the records that keep it as a link, with the names that they have or first had."""
    owner = model._meta.model_name
    uris = {uri for draft in drafts for uri in (*draft.uris, *draft.equivalents) if is_link(uri)}
    links = Identifier.objects.filter(kind=Identifier.Kind.LINK, **{f"{owner}__isnull": False})
    pairs = [
        (link.value, getattr(link, owner))
        for link in rows_in(links.select_related(owner), "value", sorted(uris))
    ]
    ids = {record.pk for uri, record in pairs if not minted(uri)}
    names = defaultdict(list)
    for pk, name in rows_in(Name.objects.values_list(owner, "name"), owner, ids):
        names[pk].append(name)
    creations = Change.objects.filter(before__isnull=True).values_list("object_id", "after")
    for pk, values in rows_in(creations, "object_id", ids):
        names[pk].append(values.get(model.label_field, ""))
    found: dict[str, NodesById[Any]] = defaultdict(NodesById)
    for uri, record in pairs:
        found[uri].add(record, [record.label, *filter(None, names[record.pk])])
    return dict(found)
