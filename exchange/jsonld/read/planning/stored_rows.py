"""The stored rows that the ids in the files lead to."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from catalogue.models import Identifier, Name
from catalogue.models.descriptions import LINK
from exchange.jsonld.read.drafts import Draft, minted
from exchange.jsonld.read.shared_ids import NodesById
from records.fields import NAME_LENGTH
from records.models import Change, Redirect
from records.relations import Kind, rows_in
from records.uris import final_id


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
