"""What the reader of a page may see. Every link from one record to another passes through here."""

from dataclasses import dataclass
from typing import Any, Self, TypeVar

from django.db.models import Q, QuerySet
from django.http import HttpRequest

from programmes.models import Access, Restricted
from records.models import Record, Status
from records.permissions import Right, can

R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Visibility:
    is_staff: bool

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        return cls(is_staff=can(request.user, Right.READ))

    def all(self, model: type[Record]) -> Any:
        """The records of a kind that this reader may know of."""
        return model.objects.all() if self.is_staff else model.objects.public()

    def shown(self, record: R | None) -> R | None:
        return record if record and (self.is_staff or record.is_public) else None

    def reads(self, record: Restricted) -> bool:
        """Whether scans, files and texts may be shown as well as the description."""
        return self.is_staff or record.is_open

    def narrow(self, parts: QuerySet[Any], *links: str) -> Any:
        """Leave out the parts that lead, by any of these keys, to a record that is not public."""
        if self.is_staff:
            return parts
        for link in links:
            public = Q(**{f"{link}__status": Status.PUBLISHED})
            if issubclass(parts.model._meta.get_field(link).related_model, Restricted):
                public &= ~Q(**{f"{link}__access": Access.STAFF})
            parts = parts.filter(Q(**{link: None}) | public)
        return parts

    def linked(self, parts: QuerySet[Any], *links: str) -> Any:
        """As `narrow`, with the records at the other end fetched too."""
        return self.narrow(parts, *links).select_related(*links)

    def readable(self, parts: QuerySet[Any]) -> Any:
        """Of some pages or passages, those whose content may be shown."""
        if self.is_staff:
            return parts
        return parts.filter(programme__status=Status.PUBLISHED, programme__access=Access.OPEN)
