"""Plan a production, and those of its parts that it does not have."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypeVar

from catalogue.intake.matching import Matcher
from catalogue.intake.statements import NameStatement
from catalogue.models import Classification, Name, Place, Price, Production, Text, Venue
from catalogue.producing import NewProduction, with_work_and_set
from programmes.models import Sourced
from records.parsing.folding import fold
from records.plans import Plan
from vocab.models import Term

Part = TypeVar("Part", bound=Sourced)
BETWEEN_VENUES = re.compile(r"[;|]|\n(?![a-zà-ÿ(])")


def append_part(plan: Plan, parts: list[Any], new: Part) -> Part:
    """Plan a part after a record's others of its kind, and add it to their list."""
    if hasattr(new, "position"):
        new.position = max((part.position + 1 for part in parts), default=0)
    parts.append(plan.create(new))
    plan.on_rollback(parts.pop)
    return new


def fill_in(plan: Plan, part: Part, **values: Any) -> Part:
    """Give a part the values that it lacks. Nothing that it has is replaced.

    `source` and `source_page` go together, and only to a part that cites no other programme.
    """
    source, page = values.pop("source", None), values.pop("source_page", None)
    lacking = {name: v for name, v in values.items() if part.serializable_value(name) in ("", None)}
    if source and part.source_id in (None, source.pk) and not part.source_page_id:
        lacking |= {"source": source, "source_page": page}
    return plan.change(part, **lacking)


def plan_production(plan: Plan, **values: Any) -> NewProduction:
    new = with_work_and_set(Production(**values))
    for row in new.rows:
        plan.create(row)
    return new


def venues_in(text: str) -> list[str]:
    pieces = (" ".join(piece.split()).strip(",") for piece in BETWEEN_VENUES.split(text))
    return list(dict.fromkeys(filter(None, pieces)))


def add_venue(
    matcher: Matcher,
    production: Production,
    venues: list[Venue],
    name: NameStatement,
    *,
    printed: str = "",
    **source: Any,
) -> Venue:
    """The one of a production's `venues` that has this wording or this place, else a new one."""
    worded = [venue for venue in venues if printed and fold(venue.printed) == fold(printed)]
    if worded and worded[0].place_id and not name.choice:
        return fill_in(matcher.plan, worded[0], **source)
    place = matcher.record(Place, name, present={venue.place_id for venue in venues})
    values = {"place": place, "printed": printed or (name.name if name.name != place.name else "")}
    for venue in venues:
        if venue.place_id == place.pk or (venue in worded and not venue.place_id):
            return fill_in(matcher.plan, venue, **values, **source)
    return append_part(matcher.plan, venues, Venue(production=production, **values, **source))


def add_price(plan: Plan, prices: list[Price], new: Price) -> Price:
    """The one of `prices` that has this amount and category, else the new one."""
    for price in prices:
        if _same_price(price, new):
            names = ("currency", "printed", "source", "source_page")
            return fill_in(plan, price, **{name: getattr(new, name) for name in names})
    return append_part(plan, prices, new)


def _same_price(stored: Price, new: Price) -> bool:
    return (
        (stored.amount, stored.amount_max) == (new.amount, new.amount_max)
        and fold(stored.category) == fold(new.category)
        and (stored.currency_id == new.currency_id or not (stored.currency_id and new.currency_id))
        and (new.amount is not None or fold(stored.printed) == fold(new.printed))
    )


class Descriptions:
    """Plans the subtitles and genres that a record does not have."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan

    def add_subtitles(
        self, owner: Production | Text, names: Iterable[Name], titles: Iterable[str], **source: Any
    ) -> None:
        known = {"", *(name.folded for name in names)}
        for title in titles:
            if fold(title) not in known:
                known.add(fold(title))
                values = {str(owner._meta.model_name): owner, "kind": self._subtitle_kind, **source}
                self.plan.create(Name(name=" ".join(title.split()), **values))

    def add_genre(
        self, production: Production, genres: list[Classification], printed: str, **source: Any
    ) -> Term | None:
        """Add it to `genres` unless they have its wording or its term. Return the term."""
        term = self.genre_terms.get(fold(printed))
        known = {key for genre in genres for key in (fold(genre.printed), genre.term_id) if key}
        if known.isdisjoint({fold(printed), term and term.pk}):
            genre = Classification(production=production, term=term, printed=printed, **source)
            genres.append(self.plan.create(genre))
        return term

    @cached_property
    def genre_terms(self) -> dict[str, Term]:
        """By folded label, variant, code and URI. A label comes before a variant."""
        terms = list(Term.objects.shortlisted("genre").filter(deprecated=False).order_by("-pk"))
        by_variant = {name: term for term in terms for name in term.folded.split("\n") if name}
        labels = ((name, t) for t in terms for name in (t.label_en, t.label_fr, t.uri))
        return by_variant | {fold(name): term for name, term in labels if name}

    @cached_property
    def _subtitle_kind(self) -> Term | None:
        return Term.objects.subtitle_kind().first()
