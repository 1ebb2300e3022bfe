"""Number the programmes and pages that a page's facts cite, as footnotes."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from catalogue.models import Agent, Citation
from catalogue.public.links import address_of
from catalogue.visibility import Visibility
from programmes.models import Page, Programme, Sourced

Key = tuple[str | None, str | None]


@dataclass
class Footnote:
    number: int
    programme: Programme
    page: Page | None
    is_secondary: bool = False
    vouched_by: list[Agent] = field(default_factory=list)

    @property
    def url(self) -> str:
        return address_of(self.page or self.programme)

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
        self._by_key: dict[Key, Footnote] = {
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


def source_key(fact: Sourced) -> Key:
    return fact.source_id, fact.source_page_id


def _qualify(footnote: Footnote, citation: Citation, visibility: Visibility) -> None:
    footnote.is_secondary |= citation.rank == Citation.Rank.SECONDARY
    voucher = visibility.shown(citation.vouched_by)
    if voucher and voucher not in footnote.vouched_by:
        footnote.vouched_by.append(voucher)
