"""Begin a production."""

from typing import Any, NamedTuple

from catalogue.models import Production, ShowSet, Work
from records.parsing.edtf import bounds, is_edtf
from records.permissions import AnyUser
from records.writing import write


class NewProduction(NamedTuple):
    production: Production
    show_set: ShowSet
    # None where the production already had a work.
    work: Work | None

    @property
    def rows(self) -> list[Any]:
        return [row for row in (self.work, self.production, self.show_set) if row]


def with_work_and_set(production: Production) -> NewProduction:
    """Give an unsaved production its set and, unless one was picked, a work of its own."""
    work = None
    if not production.work_id:
        first_day = bounds(production.start)[0] if is_edtf(production.start) else None
        year = production.start[:4] if first_day else ""
        work = production.work = Work(
            title=production.title, title_language_id=production.title_language_id, date=year
        )
    return NewProduction(production, ShowSet(production=production), work)


def create_production(*, user: AnyUser, **values: Any) -> Production:
    new = with_work_and_set(Production(**values))
    write(save=new.rows, user=user)
    return new.production
