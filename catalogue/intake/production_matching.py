"""Tell which stored production, if any, each of a source's productions is."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.utils.translation import gettext as _

from catalogue.intake.matching import NEW
from catalogue.intake.productions import venues_in
from catalogue.intake.statements import ProductionFacts, ProductionStatement
from catalogue.models import Basis, Credit, Identifier, Production
from catalogue.prefetch import StoredParts, attach, parts_of
from records.parsing.folding import fold
from records.plans import Plan
from records.relations import rows_in
from vocab.performers import COMPANY_CODES, DIRECTOR_CODES
from vocab.roles import role_counts_as

MOST_OPTIONS = 20


class ProductionMatcher:
    """Exact agreement is looked for first, for all statements, so none takes another's record.

    `known` are productions that the source has named by id. `retitled` are others that may be
    meant whatever their title.
    """

    def __init__(
        self,
        plan: Plan,
        statements: Sequence[ProductionStatement],
        *,
        known: Collection[Production] = (),
        retitled: Collection[Production] = (),
    ) -> None:
        self.plan, self.statements = plan, statements
        self.matches: dict[int, Production] = {}
        self.taken = {production.pk for production in known}
        self.retitled = [production.pk for production in retitled]
        self.references = _references(statements)
        everything = Production.objects.order_by("pk")
        found = [
            *rows_in(everything, "folded", {statement.facts.title for statement in statements}),
            *rows_in(everything, "pk", {pk for ids in self.references.values() for pk in ids}),
        ]
        self.stored = {production.pk: production for production in (*found, *retitled, *known)}
        self.parts = StoredParts(list(self.stored.values()))
        places = [v.place for venues in self.parts.venues.values() for v in venues if v.place]
        attach(places, "parent")
        self.authors = self._authors() if any(one.facts.authors for one in statements) else {}
        self.facts = {pk: self._facts(p) for pk, p in self.stored.items() if pk not in self.taken}

    def match(self) -> list[Production | None]:
        """The stored production of each statement."""
        if self.facts:
            self._match_exactly()
            self._match_by_reference()
            self._match_loosely()
        return [self.matches.get(index) for index in range(len(self.statements))]

    def _authors(self) -> dict[str, frozenset[str]]:
        """The folded names of the authors of what each work stages."""
        bases = parts_of(Basis, "work", {one.work_id for one in self.stored.values()})
        texts = {basis.text_id for own in bases.values() for basis in own if basis.text_id}
        credits = parts_of(Credit, "text", texts, "agent")
        return {
            work: frozenset(_name(credit) for basis in own for credit in credits[basis.text_id])
            for work, own in bases.items()
        }

    def _facts(self, production: Production) -> ProductionFacts:
        venues, credits = self.parts.venues[production.pk], self.parts.credits[production.pk]
        cities = [venue.place.parent or venue.place for venue in venues if venue.place]
        spellings = (venue.printed or str(venue) for venue in venues)
        festival = production.festival
        return ProductionFacts(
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

    def _take(self, index: int, pk: str) -> None:
        self.matches[index] = self.stored[pk]
        self.taken.add(pk)

    def _waiting(self) -> list[tuple[int, ProductionStatement]]:
        return [pair for pair in enumerate(self.statements) if pair[0] not in self.matches]

    def _match_exactly(self) -> None:
        """Compare only the kinds of fact that the source gives for any of its productions."""
        given = [any(facts) for facts in zip(*(one.facts for one in self.statements), strict=True)]

        def seen(facts: ProductionFacts) -> tuple[object, ...]:
            return tuple(fact for fact, is_given in zip(facts, given, strict=False) if is_given)

        stored, wanted = defaultdict(list), defaultdict(list)
        for pk, facts in self.facts.items():
            stored[seen(facts)].append(pk)
        for index, statement in self._waiting():
            wanted[seen(statement.facts)].append(index)
        for key, indexes in wanted.items():
            if len(stored[key]) <= len(indexes):
                for index, pk in zip(indexes, stored[key], strict=False):
                    self._take(index, pk)

    def _match_by_reference(self) -> None:
        """A reference number outweighs one difference, if two other things agree."""
        for index, statement in self._waiting():
            for pk in (pk for value in statement.references for pk in self.references[value]):
                if pk not in self.taken and index not in self.matches:
                    verdicts = self._compare(statement, pk)
                    if verdicts.count(False) <= (verdicts.count(True) >= 2):
                        self._take(index, pk)

    def _match_loosely(self) -> None:
        filed: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for pk, facts in self.facts.items():
            filed[facts.title][self.stored[pk].start[:4]].append(pk)
        for index, statement in self._waiting():
            by_year = filed[statement.facts.title]
            years = [statement.start[:4], ""] if statement.start else list(by_year)
            near = [*(pk for year in years for pk in by_year[year]), *self.retitled]
            scores = {pk: self._score(statement, pk) for pk in near if pk not in self.taken}
            if best := max(scores.values(), default=0):
                self._choose(index, [pk for pk in scores if scores[pk] == best], best)

    def _score(self, statement: ProductionStatement, pk: str) -> int:
        """How many facts agree; 0 if one tells them apart."""
        *verdicts, authors, directors = self._compare(statement, pk)
        _title, _festival, dates, venues, *_others = verdicts
        if False in verdicts or (False in (authors, directors) and not (dates and venues)):
            return 0
        return verdicts.count(True) + bool(authors) + bool(directors)

    def _compare(self, statement: ProductionStatement, pk: str) -> list[bool | None]:
        """For each fact: whether the two agree, or None where either says nothing."""
        mine, theirs, production = statement.facts, self.facts[pk], self.stored[pk]
        festival = production.festival.folded if production.festival else ""
        names = {fold(str(venue)) for venue in self.parts.venues[pk]}
        has_city = theirs.city not in names or not mine.venues
        return [
            mine.title == theirs.title or pk in self.retitled,
            _meet({mine.festival}, {theirs.festival, festival}),
            _same_dates(statement, production),
            _meet(mine.venues, theirs.venues | names),
            _meet({mine.city}, {theirs.city}) if has_city else None,
            _meet(mine.companies, theirs.companies),
            _meet(mine.authors, theirs.authors),
            _meet(mine.directors, theirs.directors),
        ]

    def _choose(self, index: int, candidates: list[str], score: int) -> None:
        statement, is_alone = self.statements[index], len(candidates) == 1
        answer: str | None = candidates[0]
        if not is_alone or (score == 1 and any(statement.facts[1:])):
            text = _("%(place)s: is “%(title)s” already in the catalogue?")
            answer = self.plan.ask(
                f"production:{statement.key}",
                topic=_("Productions with the same title"),
                text=text % {"place": statement.place, "title": statement.title},
                options=[
                    *((pk, self._describe(pk)) for pk in candidates[:MOST_OPTIONS]),
                    (NEW, _("No: make a new production")),
                ],
                default=candidates[0] if is_alone else None,
            )
        if answer and answer != NEW:
            self._take(index, answer)

    def _describe(self, pk: str) -> str:
        production = self.stored[pk]
        facts = [production.title, production.start, production.festival, *self.parts.venues[pk]]
        return ", ".join(map(str, filter(None, facts)))


def _references(statements: Iterable[ProductionStatement]) -> dict[str, list[str]]:
    own = Identifier.objects.filter(production__isnull=False).values_list("value", "production")
    references = defaultdict(list)
    for value, pk in rows_in(own, "value", {v for one in statements for v in one.references}):
        references[value].append(pk)
    return references


def _name(credit: Credit) -> str:
    return fold(credit.printed_name) or credit.agent.folded


def _credited(credits: list[Credit], codes: frozenset[str]) -> frozenset[str]:
    return frozenset(
        _name(credit)
        for credit in credits
        if role_counts_as(credit.role, codes) and not credit.show_id
    )


def _meet(mine: Iterable[str], theirs: Iterable[str]) -> bool | None:
    mine, theirs = set(mine) - {""}, set(theirs) - {""}
    return bool(mine & theirs) if mine and theirs else None


def _same_dates(statement: ProductionStatement, production: Production) -> bool | None:
    mine, theirs = statement.start, production.start
    if mine and theirs:
        return mine.startswith(theirs) or theirs.startswith(mine)
    return _meet({fold(statement.printed_dates)}, {fold(production.printed_dates), theirs})
