"""The labelled facts that stand beside a record, and the numbered sources that they cite."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

from django.utils.translation import gettext as _

from catalogue.models import Agent, Citation, Classification, Credit, Identifier
from catalogue.public.links import Link, address_of, dates_of, link_to
from catalogue.visibility import Visibility
from programmes.models import Page, Programme, Sourced
from records.parsing.folding import fold

SourceKey = tuple[str | None, str | None]


@dataclass
class FactValue:
    # A row, a Link or plain text.
    what: Any
    printed: str = ""
    note: Any = ""
    people: Sequence[Agent] = ()
    cited: Sequence[Sourced] = ()

    @property
    def wording(self) -> str:
        """What was printed, where that says something more."""
        return self.printed if fold(self.printed) != fold(link_to(self.what).text) else ""


@dataclass
class Fact:
    label: str
    values: list[FactValue]


def fact(label: str, *values: Any) -> list[Fact]:
    """A list of one fact, or of none if it has no value, so that facts can be added together."""
    wrapped = (value if isinstance(value, FactValue) else FactValue(value) for value in values)
    kept = [value for value in wrapped if value.what]
    return [Fact(label, kept)] if kept else []


def date_fact(row: Any) -> list[Fact]:
    return fact(_("date"), FactValue(dates_of(row), row.printed_date))


def venue_values(venues: Iterable[Any]) -> list[FactValue]:
    return [
        FactValue(venue.place or venue.printed, venue.printed, cited=[venue]) for venue in venues
    ]


class Description:
    """A record's other names, genres, languages, sources and identifiers, in four queries."""

    def __init__(self, visibility: Visibility, record: Any) -> None:
        self.names = list(record.names.select_related("kind", "language"))
        self.classifications = list(record.classifications.select_related("term"))
        self.identifiers = list(record.identifiers.all())
        citations = visibility.filter(record.citations.all())
        self.citations: list[Citation] = list(citations.select_related("vouched_by"))

    @property
    def same_as(self) -> list[str]:
        return [one.value for one in self.identifiers if one.kind == Identifier.Kind.LINK]

    def citing(self, name: str) -> list[Citation]:
        return [citation for citation in self.citations if citation.fact == name]

    def facts(self) -> list[Fact]:
        numbers = [one.value for one in self.identifiers if one.kind != Identifier.Kind.LINK]
        return [
            *fact(_("also known as"), *map(_name_value, self.names)),
            *(found for facet in Classification.Facet for found in self._classified(facet)),
            *fact(_("reference number"), *numbers),
            *fact(_("same thing elsewhere"), *map(outside_link, self.same_as)),
        ]

    def _classified(self, facet: Any) -> list[Fact]:
        rows = (row for row in self.classifications if row.facet == facet)
        values = (FactValue(row.term or row.printed, row.printed, cited=[row]) for row in rows)
        return fact(facet.label, *values)


def outside_link(address: str) -> Link:
    """Only a web address becomes a link."""
    try:
        parts = urlsplit(address)
    except ValueError:
        return Link(address)
    if parts.scheme not in ("http", "https"):
        return Link(address)
    return Link(address.partition("://")[2].removeprefix("www."), address)


def _name_value(name: Any) -> FactValue:
    note = ", ".join(str(term) for term in (name.kind, name.language) if term)
    return FactValue(name.name, name.printed, note, cited=[name])


@dataclass
class Footnote:
    number: int
    programme: Programme
    page: Page | None
    is_secondary: bool = False
    vouched_by: list[Agent] = field(default_factory=list)

    def url_of(self, fact: Sourced) -> str:
        """A credit is lit up on its page. One that was copied for the public has no id."""
        url = address_of(self.page or self.programme)
        is_lit = self.page and isinstance(fact, Credit) and fact.pk
        return f"{url}?credit={fact.pk}#found" if is_lit else url

    def __str__(self) -> str:
        return f"{self.programme}, {self.page}" if self.page else str(self.programme)


class Sources:
    """Takes two queries. A source that the user may not know of gets no footnote."""

    def __init__(self, visibility: Visibility, facts: Iterable[Sourced]) -> None:
        cited = [one for one in facts if one.source_id]
        keys = {source_key(one) for one in cited}
        programmes = visibility.all(Programme).in_bulk({source for source, _page in keys})
        pages = Page.objects.defer("transcription").in_bulk({page for _, page in keys if page})
        found = [(programmes[key[0]], pages.get(key[1])) for key in keys if key[0] in programmes]
        found.sort(key=lambda pair: (pair[0].pk, (pair[1].position, pair[1].pk) if pair[1] else ()))
        self._by_key: dict[SourceKey, Footnote] = {
            (programme.pk, page.pk if page else None): Footnote(number, programme, page)
            for number, (programme, page) in enumerate(found, 1)
        }
        for citation in cited:
            if isinstance(citation, Citation) and (footnote := self.of(citation)):
                _qualify(footnote, citation, visibility)

    @property
    def footnotes(self) -> list[Footnote]:
        return list(self._by_key.values())

    def of(self, fact: Sourced) -> Footnote | None:
        return self._by_key.get(source_key(fact))


def source_key(fact: Sourced) -> SourceKey:
    return fact.source_id, fact.source_page_id


def _qualify(footnote: Footnote, citation: Citation, visibility: Visibility) -> None:
    footnote.is_secondary |= citation.rank == Citation.Rank.SECONDARY
    voucher = visibility.shown(citation.vouched_by)
    if voucher and voucher not in footnote.vouched_by:
        footnote.vouched_by.append(voucher)
