"""Tell which person, group or place a file means: by its addresses first, then by its name."""

from collections.abc import Iterable
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from django.utils.translation import gettext as _

from catalogue.intake.matching import Matcher
from catalogue.models import Agent, Identifier, Place
from exchange.tei.read.names import AUTHORITIES, Mention
from records.models import Record
from records.plans import Plan
from records.uris import final_id, id_in

_WIKIDATA = AUTHORITIES["wikidata"]
_PROVISIONAL = ("127.0.0.1", "localhost", "::1")


def stored_at(uri: str, model: Any) -> Any:
    """The row of this catalogue that an address names, on any stem, or None."""
    public_id = id_in(uri) if f"/{model.collection}/" in uri else None
    return model.objects.filter(pk=final_id(public_id)).first() if public_id else None


def is_lasting(link: str) -> bool:
    """An address on someone's laptop identifies nothing elsewhere."""
    try:
        return urlsplit(link).hostname not in _PROVISIONAL
    except ValueError:
        return False


class Directory:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.matcher = Matcher(plan, near=[Agent])
        self._linked: dict[tuple[type[Record], str], Any] = {}
        self._links_of: dict[str, tuple[str, ...]] = {}

    def preload(self, mentions: Iterable[Mention]) -> None:
        self.matcher.preload(Agent, [mention.name for mention in mentions])

    def agent(self, mention: Mention) -> Agent:
        return self._record(Agent, mention, kind=mention.kind, sort_name=mention.sort_name)

    def place(self, mention: Mention) -> Place:
        return self._record(Place, mention)

    def known(self, model: type[Record], mention: Mention) -> Any:
        """The record that has one of a mention's addresses, or None."""
        return next(filter(None, (self._at(model, link) for link in mention.links)), None)

    def _record(self, model: type[Record], mention: Mention, **values: Any) -> Any:
        if record := self.known(model, mention):
            return self.plan.match(record)
        record = self._by_name(model, mention, values)
        self._links_of[record.pk] = mention.links or self._links_of.get(record.pk, ())
        for link in mention.links:
            self._linked[model, link] = record
            self.plan.on_rollback(partial(self._linked.pop, (model, link), None))
            if record._state.adding and is_lasting(link):
                owner = {str(model._meta.model_name): record}
                self.plan.create(Identifier(kind=Identifier.Kind.LINK, value=link, **owner))
        return record

    def _by_name(self, model: type[Record], mention: Mention, values: dict[str, Any]) -> Any:
        """Namesakes with different addresses on one site are kept apart."""
        record = self.matcher.record(model, mention.name, **values)
        theirs = list(self._links_of.get(record.pk, ()))
        if not record._state.adding and mention.links:
            on_wikidata = record.identifiers.filter(value__startswith=_WIKIDATA)
            theirs += on_wikidata.values_list("value", flat=True)
        stems = {link.rpartition("/")[0] for link in theirs}
        if not any(link.rpartition("/")[0] in stems for link in mention.links):
            return record
        message = _("“%(name)s” has the name of another, but a different address: both are kept.")
        self.plan.warn(message % {"name": mention.name})
        return self.plan.create(model(**{model.label_field: mention.name, **values}))

    def _at(self, model: type[Record], link: str) -> Any:
        if (model, link) not in self._linked:
            holders = Identifier.objects.filter(value=link).values(str(model._meta.model_name))
            same = model.objects.filter(pk__in=holders).order_by("pk")
            self._linked[model, link] = stored_at(link, model) or same.first()
        return self._linked[model, link]
