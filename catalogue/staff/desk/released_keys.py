"""Take over the decisions that release 0.1.0 left in a browser, under the keys that it used."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from hashlib import sha256

from catalogue.staff.desk.decisions import Kind, NewDecision
from catalogue.staff.desk.proposals import Proposal, propose
from programmes.models import Programme
from records.errors import Refusal
from vocab.models import Term
from vocab.roles import Roles

# A hash of the proposal's values, then a number if it is one of several names in a credit.
_RELEASED_KEY = re.compile(r"([0-9a-f]{16})(\d*)")
_LATER_FIELDS = ("instrument", "movements")


def has_released_key(decision: NewDecision) -> bool:
    is_on_proposal = decision.kind in (Kind.REJECTION, Kind.CORRECTION)
    return is_on_proposal and bool(_RELEASED_KEY.fullmatch(decision.key))


def with_current_keys(
    decisions: Sequence[NewDecision], programme: Programme, *, year: int | None
) -> list[NewDecision]:
    """The programme is read whole, then page by page, since they were made in one of those ways."""
    roles, pages = Roles(), list(programme.pages.select_related("recognition"))
    wanted = {one.key[:16] for one in decisions if has_released_key(one)}
    keys: dict[str, str] = {}
    for some in (pages, *([page] for page in pages)):
        if not wanted <= keys.keys():
            with suppress(Refusal):
                keys = dict(_pairs(propose(some, selection=None, year=year, roles=roles))) | keys

    def current(key: str) -> str:
        found = _RELEASED_KEY.fullmatch(key)
        return (
            "|".join(filter(None, (keys[key[:16]], found[2])))
            if found and key[:16] in keys
            else key
        )

    def converted(one: NewDecision) -> NewDecision:
        if one.kind == Kind.CORRECTION and one.value and "piece" in one.value:
            one = one._replace(value=one.value | {"piece": current(one.value["piece"])})
        return one._replace(key=current(one.key))

    return [converted(one) if has_released_key(one) else one for one in decisions]


def _pairs(proposals: Sequence[Proposal]) -> Iterator[tuple[str, str]]:
    """Each released key that a proposal may have had, with its key. Its role may be finer now."""
    role_ids = {proposal.values.get("role") for proposal in proposals}
    broader = dict(Term.objects.filter(pk__in=filter(None, role_ids)).values_list("pk", "broader"))
    seen: Counter[str] = Counter()
    pieces: dict[str, str] = {}
    for proposal in proposals:
        values = {n: value for n, value in proposal.values.items() if n not in _LATER_FIELDS}
        if "piece" in values:
            values["piece"] = pieces.get(values["piece"], "")
        role = values.get("role", "")
        for one in {role, broader.get(role) or "", ""}:
            items = sorted((values | {"role": one} if role else values).items())
            said = repr((proposal.type, proposal.page.pk, items))
            seen[said] += 1
            released = sha256(f"{said}{seen[said]}".encode()).hexdigest()[:16]
            pieces[proposal.key] = released
            yield released, proposal.key
