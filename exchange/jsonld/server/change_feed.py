"""The IIIF Change Discovery feed: a log of what became public, changed, or ceased to be public."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import UTC
from typing import Any, NamedTuple

from django.db.models import Max
from django.utils import timezone

from catalogue.visibility import PUBLIC
from exchange.jsonld.server.lists import Collection
from exchange.jsonld.write.facts.labels import LABELLINGS
from exchange.jsonld.write.facts.rows import OWNER_KEYS, values_in
from exchange.jsonld.write.shapes.nodes import Node
from exchange.jsonld.write.uris import absolute
from exchange.models import ChangeFeedEntry
from records import bulk
from records.models import Record
from records.relations import Kind, is_owner_field, listed, owner_fields, referring_fields
from records.transactions import advisory_lock
from records.writing import Written

CONTEXT = "http://iiif.io/api/discovery/1/context.json"
CREATE, UPDATE, DELETE = "Create", "Update", "Delete"


class Address(NamedTuple):
    collection: str
    object_id: str
    object_type: str
    record_id: str


def change_feed() -> Collection:
    return Collection(CONTEXT, absolute("/changes"), ChangeFeedEntry.objects.order_by("pk"), _items)


def record_changes(written: Written) -> None:
    """Log what a change set did to the public addresses. Runs inside its transaction."""
    entries: dict[Address, str] = {}
    for model, ids in written.records.items():
        if issubclass(model, Record):
            entries |= _differences(model, ids - _new_drafts(model, written))
    if not entries:
        return
    for address in _linking_to(_seen_differently(entries, written)):
        entries.setdefault(address, UPDATE)
    # Entries must be committed in the order of their ids, or a harvester would miss some.
    advisory_lock("change feed")
    at = timezone.now()
    rows = ((at, activity, *address) for address, activity in sorted(entries.items()))
    bulk.insert(ChangeFeedEntry, ("at", "activity", *Address._fields), rows)


def _new_drafts(model: Kind, written: Written) -> set[str]:
    """They need no query, and an import makes thousands."""
    saved = written.saved.get(model, {}).values()
    drafts = (row for row in saved if row.pk in written.created and not PUBLIC.allows(row))
    return {row.pk for row in drafts}


def _differences(model: Kind, ids: set[str]) -> dict[Address, str]:
    before = _in_feed(ids)
    now = {address.object_id: address for address in _public(model, "pk", ids)}
    if not (before or now):
        return {}
    for part, key in OWNER_KEYS.items():
        if part._meta.get_field(key).related_model is model:
            now |= {address.object_id: address for address in _public(part, key, ids)}
    entries = {address: DELETE for id_, address in before.items() if id_ not in now}
    return entries | {now[id_]: UPDATE if id_ in before else CREATE for id_ in now}


def _in_feed(record_ids: set[str]) -> dict[str, Address]:
    """The addresses of some records, and of their parts, that the feed now gives as public."""
    if not record_ids:
        return {}
    entries = ChangeFeedEntry.objects.filter(record_id__in=listed(record_ids))
    latest = entries.values("object_id").annotate(last=Max("pk")).values("last")
    live = ChangeFeedEntry.objects.filter(pk__in=latest).exclude(activity=DELETE)
    return {row[1]: Address(*row) for row in live.values_list(*Address._fields)}


def _public(model: Kind, key: str, ids: set[str]) -> Iterator[Address]:
    owner = OWNER_KEYS.get(model, "pk")
    labelling = LABELLINGS[model]
    columns = ["id", owner, "kind"] if "kind" in labelling.columns.split() else ["id", owner]
    for row in values_in(PUBLIC.all(model).order_by(), key, ids, *columns):
        yield Address(model.collection, row["id"], labelling.type(row), row[owner])


def _seen_differently(entries: dict[Address, str], written: Written) -> dict[Kind, set[str]]:
    """Stored records that came, went or were renamed, which changes those that refer to them."""
    kinds: dict[str, Any] = {model.collection: model for model in written.records}
    found = defaultdict(set)
    for (collection, id_, _type, record_id), activity in entries.items():
        if id_ == record_id and id_ in written.previous:
            model = kinds[collection]
            if activity != UPDATE or model.label_field in written.previous[id_]:
                found[model].add(id_)
    return found


def _linking_to(targets: dict[Kind, set[str]]) -> Iterator[Address]:
    """The public addresses whose own row, or one of whose parts, points to one of the targets."""
    holders: dict[Kind, set[str]] = defaultdict(set)
    for model, ids in targets.items():
        for link in referring_fields(model):
            if is_owner_field(link):
                continue
            owners = {key.attname: key.related_model for key in owner_fields(link.model)}
            keys = {"id": link.model} if link.model.collection else owners
            for row in values_in(link.model.objects.order_by().distinct(), link.name, ids, *keys):
                for key, holder in keys.items():
                    holders[holder].add(row[key])
    for model, ids in holders.items():
        yield from _public(model, "pk", ids - {None})


def _items(entries: Iterable[ChangeFeedEntry]) -> Iterator[Node]:
    for entry in entries:
        yield {
            "type": entry.activity,
            "object": {
                "id": absolute(f"/{entry.collection}/{entry.object_id}"),
                "type": entry.object_type,
            },
            "endTime": f"{entry.at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}",
        }
