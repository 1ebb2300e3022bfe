"""Tell which stored production, if any, each group of rows without an id means."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from catalogue.intake.matching import NEW
from catalogue.models import Basis, Credit, Identifier, Production
from catalogue.prefetch import StoredParts, attach, parts_of
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.grouping import Facets, Group
from exchange.sheets.read.planning.list_columns import COMPANY_CODES
from exchange.sheets.read.planning.runs import venues_in
from records.parsing.folding import fold
from records.relations import rows_in
from vocab.performers import DIRECTOR_CODES

MOST_OPTIONS = 20


class Identification:
    """Exact agreement is looked for first, for all groups, so that none takes another's record."""

    def __init__(self, context: Context, groups: list[Group]) -> None:
        self.context = context
        self.groups = [group for group in groups if group.production is None]
        known = {group.production.pk: group.production for group in groups if group.production}
        self.taken = set(known)
        self.references = self._references()
        titles = {group.facets.title for group in self.groups}
        everything = Production.objects.order_by("pk")
        found = [
            *rows_in(everything, "folded", titles),
            *rows_in(everything, "pk", {pk for ids in self.references.values() for pk in ids}),
        ]
        self.stored = {production.pk: production for production in found} | known
        self.stored_parts = StoredParts(list(self.stored.values()))
        places = [
            v.place for venues in self.stored_parts.venues.values() for v in venues if v.place
        ]
        attach(places, "parent")
        self.authors = self._authors() if context.sheet.has("author") else {}
        self.facets = {pk: self._facets(one) for pk, one in self.stored.items() if pk not in known}

    def run(self) -> StoredParts:
        if self.facets:
            self._match_exactly()
            self._match_by_reference()
            self._match_loosely()
        return self.stored_parts

    def _references(self) -> dict[str, list[str]]:
        own = Identifier.objects.filter(production__isnull=False).values_list("value", "production")
        references = defaultdict(list)
        for value, pk in rows_in(own, "value", self.context.sheet.distinct("identifier")):
            references[value].append(pk)
        return references

    def _authors(self) -> dict[str, frozenset[str]]:
        """The folded names of the authors of what each work stages."""
        bases = parts_of(Basis, "work", {one.work_id for one in self.stored.values()})
        texts = {basis.text_id for own in bases.values() for basis in own if basis.text_id}
        credits = parts_of(Credit, "text", texts, "agent")
        return {
            work: frozenset(_name(credit) for basis in own for credit in credits[basis.text_id])
            for work, own in bases.items()
        }

    def _facets(self, production: Production) -> Facets:
        venues, credits = (
            self.stored_parts.venues[production.pk],
            self.stored_parts.credits[production.pk],
        )
        cities = [venue.place.parent or venue.place for venue in venues if venue.place]
        spellings = (venue.printed or str(venue) for venue in venues)
        festival = production.festival
        return Facets(
            title=production.folded,
            festival=fold(production.printed_festival or festival.name) if festival else "",
            start=production.start or fold(production.printed_dates),
            end=production.end,
            venues=frozenset(fold(name) for text in spellings for name in venues_in(text)),
            city=cities[0].folded if cities else "",
            companies=_credited(credits, COMPANY_CODES),
            authors=self.authors.get(production.work_id, frozenset()),
            directors=_credited(credits, DIRECTOR_CODES),
        )

    def _take(self, group: Group, pk: str) -> None:
        group.production = self.stored[pk]
        self.taken.add(pk)

    def _waiting(self) -> list[Group]:
        return [group for group in self.groups if group.production is None]

    def _match_exactly(self) -> None:
        given = [any(group.facets[i] for group in self.groups) for i in range(len(Facets._fields))]

        def seen(facets: Facets) -> tuple[object, ...]:
            return tuple(facet for facet, is_given in zip(facets, given, strict=True) if is_given)

        stored, wanted = defaultdict(list), defaultdict(list)
        for pk, facets in self.facets.items():
            stored[seen(facets)].append(pk)
        for group in self.groups:
            wanted[seen(group.facets)].append(group)
        for key, groups in wanted.items():
            if len(stored[key]) <= len(groups):
                for group, pk in zip(groups, stored[key], strict=False):
                    self._take(group, pk)

    def _match_by_reference(self) -> None:
        """A reference number outweighs one difference, if two other things agree."""
        for group in self._waiting():
            for value in self.context.values(group.rows, "identifier"):
                for pk in self.references.get(value, []):
                    if pk not in self.taken and group.production is None:
                        verdicts = self._compare(group, pk)
                        if verdicts.count(False) <= (verdicts.count(True) >= 2):
                            self._take(group, pk)

    def _match_loosely(self) -> None:
        filed: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for pk, facets in self.facets.items():
            if pk not in self.taken:
                filed[facets.title][self.stored[pk].start[:4]].append(pk)
        for group in self._waiting():
            years = filed[group.facets.title]
            year = group.dates.start[:4] if group.facets.start else ""
            near = (
                [*years[year], *years[""]] if year else [pk for ids in years.values() for pk in ids]
            )
            scores = {}
            for pk in near:
                if pk not in self.taken and (score := self._score(group, pk)):
                    scores[pk] = score
            if scores:
                best = max(scores.values())
                self._choose(group, [pk for pk in scores if scores[pk] == best], best)

    def _score(self, group: Group, pk: str) -> int:
        """How many facets agree; 0 if one tells them apart."""
        *verdicts, authors, directors = self._compare(group, pk)
        _title, _festival, dates, venues, *_others = verdicts
        if False in verdicts or (False in (authors, directors) and not (dates and venues)):
            return 0
        return verdicts.count(True) + bool(authors) + bool(directors)

    def _compare(self, group: Group, pk: str) -> list[bool | None]:
        """For each facet: whether the two agree, or None where either says nothing."""
        mine, theirs, production = group.facets, self.facets[pk], self.stored[pk]
        festival = production.festival.folded if production.festival else ""
        names = {fold(str(venue)) for venue in self.stored_parts.venues[pk]}
        return [
            mine.title == theirs.title,
            _meet({mine.festival}, {theirs.festival, festival}),
            _same_dates(group, production),
            _meet(mine.venues, theirs.venues | names),
            _meet({mine.city}, {theirs.city})
            if theirs.city not in names or not mine.venues
            else None,
            _meet(mine.companies, theirs.companies),
            _meet(mine.authors, theirs.authors),
            _meet(mine.directors, theirs.directors),
        ]

    def _choose(self, group: Group, candidates: list[str], score: int) -> None:
        is_alone = len(candidates) == 1
        answer: str | None = candidates[0]
        if not is_alone or (score == 1 and any(group.facets[1:])):
            row, sheet = group.rows[0], self.context.sheet
            text = _("%(place)s: is “%(title)s” already in the catalogue?")
            answer = self.context.plan.ask(
                f"production:{fold(row.sheet)}:{row.number}",
                topic=_("Productions with the same title"),
                text=text % {"place": sheet.place(row), "title": sheet.cell(row, "production")},
                options=[
                    *((pk, self._describe(pk)) for pk in candidates[:MOST_OPTIONS]),
                    (NEW, _("No: make a new production")),
                ],
                default=candidates[0] if is_alone else None,
            )
        if answer and answer != NEW:
            self._take(group, answer)

    def _describe(self, pk: str) -> str:
        production = self.stored[pk]
        facts = [
            production.title,
            production.start,
            production.festival,
            *self.stored_parts.venues[pk],
        ]
        return ", ".join(map(str, filter(None, facts)))


def _name(credit: Credit) -> str:
    return fold(credit.printed_name) or credit.agent.folded


def _credited(credits: list[Credit], codes: frozenset[str]) -> frozenset[str]:
    return frozenset(
        _name(credit)
        for credit in credits
        if credit.role and credit.role.code in codes and not credit.show_id
    )


def _meet(mine: Iterable[str], theirs: Iterable[str]) -> bool | None:
    mine, theirs = set(mine) - {""}, set(theirs) - {""}
    return bool(mine & theirs) if mine and theirs else None


def _same_dates(group: Group, production: Production) -> bool | None:
    if not group.facets.start:
        return None
    mine, theirs = group.dates.start, production.start
    if mine and theirs:
        return mine.startswith(theirs) or theirs.startswith(mine)
    return _meet({fold(group.dates.printed)}, {fold(production.printed_dates), theirs})
