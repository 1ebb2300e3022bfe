"""Find records by name, and say what tells namesakes apart."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.db.models import OuterRef, Subquery
from django.db.models.expressions import RawSQL
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit, Festival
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
from records.relations import listed, owner_fields
from records.uris import find, id_in
from vocab.models import label_among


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


def known_for(agents: Iterable[Agent]) -> dict[str, str]:
    """A line such as "director, The Storm (1988)" for each agent who has a credit, by id."""
    # Any credit will do: finding the latest would mean reading all of a prolific person's.
    any_credit = Credit.objects.filter(agent=OuterRef("pk")).order_by().values("pk")[:1]
    chosen = Agent.objects.filter(pk__in=[agent.pk for agent in agents])
    credits = Credit.objects.filter(pk__in=chosen.values(credit=Subquery(any_credit))).order_by()
    owners = [key for key in owner_fields(Credit) if issubclass(key.related_model, Record)]
    rows = credits.values_list(
        "agent_id",
        "role__label_en",
        "role__label_fr",
        "printed_role",
        Coalesce(*(f"{key.name}__{key.related_model.label_field}" for key in owners)),
        Coalesce(*(f"{key.name}__earliest" for key in owners)),
    )
    lines = {}
    for agent_id, role_en, role_fr, wording, title, day in rows:
        owner = f"{title} ({day.year})" if day else title
        lines[agent_id] = ", ".join(filter(None, (label_among(role_en, role_fr) or wording, owner)))
    return lines
