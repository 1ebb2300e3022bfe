"""The pickers' sources for records. Each line says enough to tell namesakes apart."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit, Festival, Identifier, Place, Production, Text, Work
from catalogue.name_lookup import closeness, known_for, named_like
from catalogue.search.tokens import facet_token, plain
from programmes.models import Page, Passage, Programme
from records.models import Record
from records.parsing.folding import accents_conflict, fold
from records.uris import final_id, id_in
from vocab import pickers
from vocab.pickers import PAGE_SIZE, Choice, Params, Source
from vocab.roles import IS_LEADING

CANDIDATES = 3 * PAGE_SIZE


def _line(*parts: object) -> str:
    return " · ".join(dict.fromkeys(str(part) for part in parts if part))


def _year(edtf: str) -> str:
    found = re.match(r"-?[\dX]{4}", edtf)
    return found[0] + ("?" if re.search("[?~%]", edtf) else "") if found else ""


class RecordSource(Source):
    """Finds by name, other name, reference number or pasted address. `exclude` leaves one out."""

    model: type[Record]
    related: tuple[str, ...] = ()

    def search(self, text: str, params: Params) -> list[Choice]:
        left_out = params.get("exclude", "")
        if not text:
            latest = self.rows(params).exclude(pk=left_out).order_by("-modified_at")
            ids = list(latest.values_list("pk", flat=True)[:PAGE_SIZE])
            return self._choices(self._in_order(ids, params))
        ranks = self._ranks(text, params)
        ranks.pop(left_out, None)
        best = sorted(ranks, key=lambda pk: (ranks[pk], pk))
        found = self._in_order(best[: PAGE_SIZE + 1], params)
        choices = self._choices(found)
        exact = [choice for choice in choices if ranks[choice.id][0] == 0]
        for choice in exact:
            choice.exact = True
            choice.sure = len(exact) == 1 and not accents_conflict(text, choice.label)
        for choice, row in zip(choices, found, strict=False):
            if ranks[row.pk][2] not in ("", plain(row.label)):
                choice.detail = _line(_("found by another name"), choice.detail)
        return choices

    def rows(self, params: Params) -> QuerySet[Any]:
        rows = self.model._default_manager.all()
        return rows.select_related(*self.related) if self.related else rows

    def facets(self, params: Params) -> list[str]:
        """What keeps the index to the same records as `rows`."""
        return []

    def details(self, rows: list[Any]) -> Iterable[str]:
        raise NotImplementedError

    def referenced(self, text: str) -> list[str]:
        """The ids of the records that have exactly this id, address, reference number or link."""
        if not any(character.isdigit() for character in text):
            return []
        owner = f"{self.model._meta.model_name}_id"
        owners = Identifier.objects.filter(value=text).values_list(owner, flat=True)
        public_id = id_in(text)
        return [*filter(None, owners[:CANDIDATES]), *([final_id(public_id)] if public_id else [])]

    def _ranks(self, text: str, params: Params) -> dict[str, tuple[int, int, str]]:
        key = plain(text)
        ranks: dict[str, tuple[int, int, str]] = {}
        for pk, name in named_like(self.model, key, CANDIDATES, self.facets(params)):
            rank = (closeness(key, name), len(name), name)
            if pk not in ranks or rank[0] < ranks[pk][0]:
                ranks[pk] = rank
        # "1984" is a title before it is a reference number.
        taken = any(rank[0] == 0 for rank in ranks.values())
        return ranks | {
            pk: (int(taken), 0, "") for pk in self.referenced(text) if not (taken and pk in ranks)
        }

    def _in_order(self, ids: list[str], params: Params) -> list[Any]:
        return sorted(self.rows(params).filter(pk__in=ids), key=lambda row: ids.index(row.pk))

    def _choices(self, rows: list[Any]) -> list[Choice]:
        details = self.details(rows)
        return [
            Choice(row.pk, row.label, detail=line) for row, line in zip(rows, details, strict=True)
        ]


class AgentSource(RecordSource):
    """The parameter `kind` keeps to persons or to groups."""

    model = Agent
    related = ("group_type",)

    def rows(self, params: Params) -> QuerySet[Any]:
        rows = super().rows(params)
        return rows.filter(kind=params["kind"]) if params.get("kind") else rows

    def facets(self, params: Params) -> list[str]:
        kind = params.get("kind")
        return [facet_token("agent_kind", kind)] if kind in Agent.Kind.values else []

    def details(self, rows: list[Any]) -> Iterable[str]:
        credits = known_for(rows)
        for agent in rows:
            born, died = _year(agent.birth), _year(agent.death)
            dates = f"{born}–{died}" if born or died else agent.printed_dates
            is_group = agent.kind == Agent.Kind.GROUP
            kind = is_group and (agent.group_type or Agent.Kind.GROUP.label)
            yield _line(kind, dates, credits.get(agent.pk))


class PlaceSource(RecordSource):
    model = Place
    related = ("type", "parent__parent")

    def details(self, rows: list[Any]) -> Iterable[str]:
        return (_line(row.parent, row.parent and row.parent.parent, row.type) for row in rows)


class FestivalSource(RecordSource):
    model = Festival

    def details(self, rows: list[Any]) -> Iterable[str]:
        return (_line(row.get_kind_display(), row.series, _year(row.start)) for row in rows)


class ProductionSource(RecordSource):
    model = Production
    related = ("festival",)

    def details(self, rows: list[Any]) -> Iterable[str]:
        makers = _makers("production", rows, IS_LEADING)
        return (_line(makers[row.pk], row.festival, _year(row.start)) for row in rows)


class WorkSource(RecordSource):
    model = Work

    def rows(self, params: Params) -> QuerySet[Any]:
        runs = Production.objects.filter(work=OuterRef("pk")).order_by("pk").values("pk")
        return super().rows(params).annotate(first_run=Subquery(runs[:1]))

    def details(self, rows: list[Any]) -> Iterable[str]:
        """A work that was made with its production has nothing of its own to be known by."""
        makers = _makers("work", rows, Q())
        productions = Production.objects.select_related("festival")
        runs = list(productions.filter(pk__in=[row.first_run for row in rows]))
        staged = {
            run.work_id: line
            for run, line in zip(runs, ProductionSource().details(runs), strict=True)
        }
        return (_line(makers[row.pk], _year(row.date)) or staged.get(row.pk, "") for row in rows)


class TextSource(RecordSource):
    model = Text
    related = ("kind", "language")

    def details(self, rows: list[Any]) -> Iterable[str]:
        makers = _makers("text", rows, Q())
        return (_line(makers[row.pk], row.kind, row.language, _year(row.date)) for row in rows)


class ProgrammeSource(RecordSource):
    model = Programme

    def referenced(self, text: str) -> list[str]:
        shelved = Programme.objects.filter(shelfmark__iexact=text).values_list("pk", flat=True)
        return [*super().referenced(text), *shelved[:CANDIDATES]]

    def details(self, rows: list[Any]) -> Iterable[str]:
        return (_line(row.get_kind_display(), _year(row.date), row.shelfmark) for row in rows)


class PageSource(Source):
    """Finds by number within the parameter `programme`, or else by the programme's title."""

    model = Page

    def search(self, text: str, params: Params) -> list[Choice]:
        key = re.sub(r"^(?:page|p) ?(?=\d)|^(?:page|p) ", "", fold(text))
        if programme := params.get("programme"):
            pages = Page.objects.filter(programme=programme)
            numbers = pages.values_list("pk", "number", "position")
            named = {pk: fold(number or str(position)) for pk, number, position in numbers}
            ids = sorted((pk for pk in named if key in named[pk]), key=lambda pk: named[pk] != key)
            exact = [pk for pk in ids if named[pk] == key]
        else:
            titles = named_like(Programme, key, PAGE_SIZE) if key else []
            pages = Page.objects.filter(programme__in=[pk for pk, _name in titles])
            ordered = pages.order_by("programme", "position").values_list("pk", flat=True)
            ids, exact = list(ordered[: PAGE_SIZE + 1]), []
        rows = Page.objects.select_related("programme").only(
            "number", "position", "programme__title"
        )
        found = rows.in_bulk(ids[: PAGE_SIZE + 1])
        return [_part(found[pk], found[pk].programme.title, exact) for pk in ids if pk in found]


class PassageSource(Source):
    """Finds by title or opening words, within the parameter `programme` if it is given."""

    model = Passage

    def search(self, text: str, params: Params) -> list[Choice]:
        rows = Passage.objects.exclude(pk=params.get("exclude", ""))
        rows = rows.select_related("programme", "kind", "language")
        key = fold(text)
        if programme := params.get("programme"):
            found = [
                row
                for row in rows.filter(programme=programme)
                if all(word in fold(f"{row.title} {row.text[:300]}") for word in key.split())
            ]
        else:
            titles = [pk for pk, _name in named_like(Programme, key, PAGE_SIZE)] if key else []
            like = Q(title__icontains=text) | Q(text__istartswith=text) | Q(programme__in=titles)
            found = list(rows.filter(like).order_by("-pk")[: PAGE_SIZE + 1])
        exact = [row.pk for row in found if fold(str(row)) == key]
        found.sort(key=lambda row: row.pk not in exact)
        return [_part(row, _line(row.kind, row.language, row.programme), exact) for row in found]


def _part(row: Page | Passage, detail: str, exact: list[str]) -> Choice:
    """The choice of a page or a passage. `exact` has the ids of all those that the text names."""
    return Choice(row.pk, str(row), detail=detail, exact=row.pk in exact, sure=exact == [row.pk])


def _makers(owner: str, rows: list[Any], which: Q) -> dict[str, str]:
    """The first two names credited on each row."""
    credits = Credit.objects.billed().filter(which, **{f"{owner}__in": [row.pk for row in rows]})
    names: dict[str, dict[str, None]] = defaultdict(dict)
    for pk, name in credits.values_list(owner, "agent__name"):
        names[pk][name] = None
    return {row.pk: ", ".join(list(names[row.pk])[:2]) for row in rows}


def register() -> None:
    for source in (
        AgentSource(),
        PlaceSource(),
        FestivalSource(),
        ProductionSource(),
        WorkSource(),
        TextSource(),
        ProgrammeSource(),
        PageSource(),
        PassageSource(),
    ):
        pickers.register(str(source.model._meta.model_name), source)
