"""Find records by name: those with a name like this one, or the festival that an operator names."""

from collections.abc import Sequence
from dataclasses import replace

from django.db.models.expressions import RawSQL
from django.utils.translation import gettext as _

from catalogue.models import Festival
from catalogue.search.engines import Match, engine
from catalogue.search.tokens import (
    MOST_WORDS,
    SHORT,
    facet_token,
    lines_in,
    plain,
    whole_name_token,
)
from records.errors import Refusal
from records.models import Record
from records.parsing.folding import fold
from records.relations import listed
from records.uris import find, id_in


def named_like(
    model: type[Record], key: str, limit: int, facets: Sequence[str] = ()
) -> list[tuple[str, str]]:
    """(id, folded name) for the names, own or other, with a word that begins with each of `key`'s.

    Where more than `limit` match, the very name and whole words are among the ones given.
    """
    key = plain(key)
    prefixes = _prefix_match(model, key, facets)
    found = _starting_with(model, key, limit) if len(key) <= SHORT and not facets else {}
    if len(found) < limit:
        found = _names(prefixes, limit)
    if len(found) == limit:
        whole = replace(prefixes, beginnings=False)
        exact = replace(whole, groups=[[whole_name_token(key)]])
        for match in (whole, exact):
            closer = _names(match, limit)
            found |= closer
            if len(closer) < limit:
                break
    beginnings = [f" {word}" for (word,) in prefixes.groups]
    return [
        (pk, name)
        for pk, names in found.items()
        for name in names
        if all(beginning in f" {name}" for beginning in beginnings)
    ]


def ids_named_like(model: type[Record], text: str, *, also: list[str]) -> RawSQL:
    """For `pk__in`: every record whose names have a word that begins with each of the text's.

    Further ids go in `also`: joined by OR, they would have the database read the whole table.
    """
    named = engine().keys(_prefix_match(model, plain(text)))
    if not also:
        return named
    others = listed(also)
    return RawSQL(f"{named.sql} UNION ALL {others.sql}", [*named.params, *others.params])


def closeness(key: str, name: str) -> int:
    """0 for the very name, 1 for whole words ("Roy" in "Anne Roy"), 2 for its start, else 3."""
    if name == key:
        return 0
    if set(key.split()[:MOST_WORDS]) <= set(name.split()):
        return 1
    return 2 if name.startswith(key) else 3


def _names(match: Match, limit: int) -> dict[str, list[str]]:
    rows = engine().fetch(match, "entry.key, entry.names", limit)
    return {pk: lines_in(names) for pk, names in rows}


def _starting_with(model: type[Record], key: str, limit: int) -> dict[str, list[str]]:
    """These rank above the names that have the letters further on, and are quicker to find."""
    # The range is for the index, and holds a few other names in some collations.
    rows = model.objects.filter(folded__range=(key, f"{key}zzz"), folded__startswith=key)
    return {pk: [name] for pk, name in rows.order_by("folded").values_list("pk", "folded")[:limit]}


def _prefix_match(model: type[Record], key: str, facets: Sequence[str] = ()) -> Match:
    words = [[word] for word in key.split()[:MOST_WORDS]]
    kind = facet_token("kind", model._meta.model_name)
    return Match(words, [kind, *facets], beginnings=True, in_names=True)


def find_festival(text: str) -> Festival:
    """The festival with this name, id or URI. Raises Refusal if there is none, or several."""
    named = list(Festival.objects.filter(folded=fold(text)).order_by("pk"))
    if len(named) > 1:
        raise Refusal(
            _("Several festivals are called “%(name)s”. Give one of their ids: %(ids)s.")
            % {"name": text, "ids": ", ".join(festival.pk for festival in named)}
        )
    if named:
        return named[0]
    if id_in(text):
        return find(text, Festival)
    raise Refusal(
        _("No festival is called “%(name)s”. Give its whole name, or its id.") % {"name": text}
    )
