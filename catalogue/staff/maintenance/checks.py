"""Things to check, each a query for doubtful rows, and the fixes made once for them all."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from catalogue.models import Agent, Citation, Credit, Production, Show
from records.models import Record, Tracked
from records.parsing.dates import describe_date, describe_range
from records.parsing.folding import fold
from records.permissions import AnyUser, Right, can
from records.relations import by_kind, record_keys, records_of, referring_fields, rows_in
from records.uris import admin_path
from records.writing import write
from vocab.models import Term
from vocab.roles import remember_wording
from vocab.wordings import Wordings

# Roles that are credited long after the death of those who held them.
LASTING_ROLES = (
    *("adp", "ant", "arr", "art", "aut", "ccp", "chr", "cmp"),
    *("cre", "dte", "hnr", "lbt", "lyr", "pht", "sce", "trl"),
)


class Finding(NamedTuple):
    label: str
    detail: str
    url: str


@dataclass(frozen=True)
class Check:
    title: Any
    advice: Any
    rows: Callable[[], Any]
    finding: Callable[[Any], Finding]
    # Its findings lead to a form that a reader cannot open.
    is_fixed_at_once: bool = False


def uncoded_credits() -> QuerySet[Credit]:
    return Credit.objects.filter(role__isnull=True).exclude(printed_role="")


def uses_of_terms() -> list[Any]:
    """The fields in which records use terms."""
    return [field for field in referring_fields(Term) if field.model is not Term]


def _wordings() -> Any:
    """Leaves out those that are known to have no role, such as thanks."""
    known = Wordings.from_catalogue()
    counted = uncoded_credits().values_list("printed_role").annotate(uses=Count("pk"))
    return [
        (phrase, uses)
        for phrase, uses in counted.order_by("-uses", "printed_role")
        if phrase not in known or known.codes(phrase)
    ]


def _wording(row: tuple[str, int]) -> Finding:
    detail = ngettext("%(count)d credit", "%(count)d credits", row[1]) % {"count": row[1]}
    return Finding(row[0], detail, reverse("review:wording", query={"phrase": row[0]}))


def _productions(*conditions: Any) -> Any:
    productions = Production.objects.filter(*conditions).select_related("festival")
    return productions.order_by("folded", "pk")


def _unsourced() -> Any:
    return _productions(
        ~Exists(Citation.objects.filter(production=OuterRef("pk"))),
        ~Exists(Credit.objects.filter(production=OuterRef("pk"), source__isnull=False)),
    )


def _undated() -> Any:
    bill_undated = Q(parent=None) | Q(parent__start="", parent__end="")
    return _productions(Q(start="", end=""), bill_undated)


def _production(row: Production) -> Finding:
    return Finding(row.title, str(row.festival or ""), admin_path(row))


def _stray_shows() -> Any:
    early = Q(latest__lt=F("production__earliest")) & ~Q(production__start="")
    late = Q(earliest__gt=F("production__latest")) & ~Q(production__end="")
    return Show.objects.filter(early | late).select_related("production")


def _show(row: Show) -> Finding:
    detail = _("A show on %(date)s, but the run is %(run)s") % {
        "date": describe_date(row.date),
        "run": describe_range(row.production.start, row.production.end),
    }
    return Finding(row.production.title, detail, f"{admin_path(row)}#shows")


def _untimely_credits() -> Any:
    unborn = Q(production__latest__lt=F("agent__earliest"))
    dead = Q(production__earliest__gt=F("agent__latest")) & ~Q(role__relator__in=LASTING_ROLES)
    dated = Agent.objects.filter(kind=Agent.Kind.PERSON).exclude(birth="", death="")
    credits = Credit.objects.filter(unborn | dead, agent__in=dated)
    return credits.select_related("agent", "role", "production").order_by("agent__folded", "pk")


def _credit(row: Any) -> Finding:
    detail = _("Lived %(life)s, but is credited in “%(title)s”, %(run)s") % {
        "life": describe_range(row.agent.birth, row.agent.death),
        "title": row.production,
        "run": describe_range(row.production.start, row.production.end),
    }
    return Finding(str(row), detail, f"{admin_path(row)}#cast")


def _deprecated() -> list[tuple[Term, int]]:
    terms = Term.objects.filter(deprecated=True)
    uses: Counter[str] = Counter()
    for field in uses_of_terms():
        rows = field.model._default_manager.filter(**{f"{field.name}__in": terms})
        uses.update(dict(rows.order_by().values_list(field.name).annotate(Count("pk"))))
    found = terms.in_bulk(uses)
    return [(found[pk], count) for pk, count in uses.most_common()]


def _term(row: tuple[Term, int]) -> Finding:
    term, count = row
    detail = ngettext("Used %(count)d time", "Used %(count)d times", count) % {"count": count}
    return Finding(f"{term} ({term.code})", detail, reverse("review:term", args=[term.pk]))


CHECKS = {
    "wordings": Check(
        gettext_lazy("Wordings with no role"),
        gettext_lazy("Give the role once, for every credit that has the wording."),
        _wordings,
        _wording,
        is_fixed_at_once=True,
    ),
    "sources": Check(
        gettext_lazy("Productions with no source"),
        gettext_lazy("Cite the programme that they were catalogued from."),
        _unsourced,
        _production,
    ),
    "dates": Check(
        gettext_lazy("Productions with no date"),
        gettext_lazy("A year, or even a decade, is enough."),
        _undated,
        _production,
    ),
    "shows": Check(
        gettext_lazy("Shows outside their run"),
        gettext_lazy("Correct the show, or the production’s first and last dates."),
        _stray_shows,
        _show,
    ),
    "lives": Check(
        gettext_lazy("People credited before their birth or after their death"),
        gettext_lazy(
            "It may be a namesake. Authors and composers are not listed after their death."
        ),
        _untimely_credits,
        _credit,
    ),
    "terms": Check(
        gettext_lazy("Deprecated terms in use"),
        gettext_lazy("Replace each once, wherever it is used."),
        _deprecated,
        _term,
        is_fixed_at_once=True,
    ),
}


@transaction.atomic
def give_role(*, phrase: str, role: Term, remember: bool, user: AnyUser) -> int:
    """Give a role to the credits that have none and this wording, in any case or accents.

    Return how many were changed.
    """
    phrases = uncoded_credits().order_by().values_list("printed_role", flat=True).distinct()
    spellings = [printed for printed in phrases if fold(printed) == fold(phrase)]
    credits = _editable(list(rows_in(uncoded_credits(), "printed_role", spellings)), user)
    for credit in credits:
        credit.role = role
    reason = _("“%(phrase)s” means “%(role)s”") % {"phrase": phrase, "role": role}
    write(save=credits, user=user, reason=reason)
    if remember:
        remember_wording(phrase=phrase, role=role, user=user)
    return len(credits)


def replace_term(*, old: Term, new: Term, user: AnyUser) -> int:
    """Return how many rows were changed."""
    rows: dict[str, Tracked] = {}
    for field in uses_of_terms():
        for row in field.model._default_manager.filter(**{field.name: old}):
            setattr(rows.setdefault(row.pk, row), field.name, new)
    editable = _editable(list(rows.values()), user)
    reason = _("“%(old)s” replaced by “%(new)s”") % {"old": old, "new": new}
    write(save=editable, user=user, reason=reason)
    return len(editable)


def _editable(rows: list[Any], user: AnyUser) -> list[Any]:
    """A cataloguer's fix reaches the drafts only."""
    if user is None or can(user, Right.PUBLISH):
        return rows
    owners = records_of(rows)
    drafts = {owner.pk for owner in owners if isinstance(owner, Record) and not owner.is_published}
    return [
        row
        for group in by_kind(rows).values()
        for row, (_kind, owner) in zip(group, record_keys(group), strict=True)
        if owner in drafts
    ]
