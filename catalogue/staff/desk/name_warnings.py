"""What to tell the archivist about a person's name before it is accepted."""

from collections.abc import Iterable

from django.db.models import Q

from catalogue.models import Agent
from catalogue.similar_names import SimilarNames
from programmes.reading.phrases import words
from records.relations import batches

_NAMES_A_QUERY = 200
_MOST_FETCHED = 20_000


def is_partial_name(agent: Agent) -> bool:
    """Whether many people could share it: "Miss Grey", "J. Morel"."""
    parts = agent.name.split()
    full = [part for part in parts if not part.endswith(".") and part not in words("titles")]
    return agent.kind == Agent.Kind.PERSON and len(full) < 2


def lookalikes(new: Iterable[Agent]) -> dict[str, list[Agent]]:
    """For each new agent's id, the stored ones whose name is a slip away, or is turned round.

    Only names that begin alike are fetched, so a slip in a first word is not seen.
    """
    names = {agent.pk: agent.folded for agent in new if " " in agent.folded}
    stored: dict[str, list[str]] = {}
    for batch in batches(set(names.values()), _NAMES_A_QUERY):
        openings = {opening for name in batch for opening in _openings(name)}
        ranges = (Q(folded__range=(opening, f"{opening}zzz")) for opening in sorted(openings))
        rows = Agent.objects.filter(Q(*ranges, _connector=Q.OR)).values_list("folded", "pk")
        for folded, pk in rows[:_MOST_FETCHED]:
            stored.setdefault(folded, []).append(pk)
    index = SimilarNames()
    for folded in stored:
        index.add(folded)
    near = {pk: [id_ for n in index.near(name) for id_ in stored[n]] for pk, name in names.items()}
    agents = Agent.objects.in_bulk({id_ for ids in near.values() for id_ in ids})
    return {pk: [agents[id_] for id_ in dict.fromkeys(ids)] for pk, ids in near.items() if ids}


def _openings(folded: str) -> list[str]:
    first, second, *_rest = parts = folded.split()
    return [f"{first} {second[0]}", f"{parts[-1]} {first[0]}"]
