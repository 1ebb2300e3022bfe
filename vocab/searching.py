"""Find terms for a picker: exact matches, then the field's shortlist, then the most used."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from django.db import connection
from django.db.models import Case, Q, QuerySet, Value, When
from django.db.models.functions import Length, StrIndex
from django.db.models.lookups import GreaterThan
from django.urls import reverse
from django.utils.translation import gettext as _

from records.parsing.folding import fold
from vocab import online
from vocab.models import Scheme, Term
from vocab.pickers import MOST_WORDS, PAGE_SIZE, Choice, Params, Source
from vocab.roles import IS_ROLE, Roles
from vocab.shortlists import SHORTLISTS
from vocab.uris import aat_number, local_slug, relator_code
from vocab.usage import usage
from vocab.wordings import Wordings, role_code

CANDIDATES = 60
CODED_LISTS = ("language", "currency")


class MatchQuality(IntEnum):
    """How well a term fits the text, best first."""

    NAME = 0
    WORDING = 1
    VARIANT = 2
    RUNNER_UP = 3
    LABEL_START = 4
    WORDING_START = 5
    WORD_START = 6
    NEAR = 7


@dataclass(frozen=True)
class TermMatch:
    fit: MatchQuality
    # The variant or wording that was found, where it is not the label.
    through: str = ""

    @property
    def is_exact(self) -> bool:
        return self.fit <= MatchQuality.RUNNER_UP


def match_term(term: Term, key: str) -> TermMatch:
    if not key:
        return TermMatch(MatchQuality.WORD_START)
    labels = [fold(term.label_en), fold(term.label_fr)]
    if key in (*labels, fold(term.code), fold(term.tag)):
        return TermMatch(MatchQuality.NAME)
    variants = {fold(variant): variant for variant in term.variants.splitlines()}
    if variant := variants.get(key) or variants.get(f"{key}s"):
        return TermMatch(MatchQuality.VARIANT, variant)
    if f"{key}s" in labels:
        return TermMatch(MatchQuality.VARIANT)
    if any(label.startswith(key) for label in labels):
        return TermMatch(MatchQuality.LABEL_START)
    if any(f" {key}" in label for label in labels):
        return TermMatch(MatchQuality.WORD_START)
    return TermMatch(
        MatchQuality.WORD_START, next((variants[name] for name in variants if key in name), "")
    )


def wording_matches(wordings: Wordings, text: str) -> dict[str, TermMatch]:
    """By code. No single role is what a compound wording means, so each is a runner-up."""
    matches: dict[str, TermMatch] = {}
    parts = wordings.parts(text)
    for codes in parts:
        for code in codes:
            best = code == role_code(codes) and len(parts) == 1
            matches.setdefault(
                code, TermMatch(MatchQuality.WORDING if best else MatchQuality.RUNNER_UP, text)
            )
    for phrase, codes in wordings.starting(text):
        matches.setdefault(role_code(codes), TermMatch(MatchQuality.WORDING_START, phrase))
    return matches


def term_choice(term: Term, match: TermMatch | None = None, shortlist: str = "") -> Choice:
    other_label = term.label_en if term.label == term.label_fr else term.label_fr
    through = match.through if match else ""
    details = [name for name in (through, other_label) if fold(name) not in ("", fold(term.label))]
    if term.relator_uri:
        details.append(_("under “%(term)s”") % {"term": term.broader})
    elif shortlist not in term.shortlists.split():
        details += _context(term)
    if term.replaced_by:
        details.append(_("no longer used: choose “%(term)s”") % {"term": term.replaced_by})
    elif term.deprecated:
        details.append(_("no longer used"))
    own_code = {Scheme.LOCAL: _("local"), Scheme.OTHER: term.code.rstrip("/").rpartition("/")[2]}
    code = own_code.get(Scheme(term.scheme), term.code)
    return Choice(
        id=term.pk,
        label=term.label,
        qualifier=term.qualifier,
        code=f"{term.tag} · {code}" if term.tag else code,
        detail=" · ".join({fold(detail): detail for detail in details}.values()),
        exact=bool(match and match.is_exact),
        near=bool(match and match.fit == MatchQuality.NEAR),
        wording=bool(match and match.fit in (MatchQuality.WORDING, MatchQuality.RUNNER_UP)),
    )


def _context(term: Term) -> list[str]:
    """What tells apart terms with one label, such as theatre the building and the genre."""
    if lists := [str(SHORTLISTS[name]) for name in term.shortlists.split() if name in SHORTLISTS]:
        return lists
    return [_("under “%(term)s”") % {"term": term.broader}] if term.broader else []


class TermSource(Source):
    """The terms for one kind of field or, with no shortlist, all of them."""

    model = Term

    def __init__(self, shortlist: str = "") -> None:
        self.shortlist = shortlist

    def search(self, text: str, params: Params) -> list[Choice]:
        uses = usage(self.shortlist)
        matches = self._by_address(text) or self._by_words(text, uses)
        ranks = {term: self._rank(term, match, uses) for term, match in matches.items()}
        terms = sorted(matches, key=ranks.__getitem__)[: PAGE_SIZE + 1]
        choices = [term_choice(term, matches[term], self.shortlist) for term in terms]
        if terms and matches[terms[0]].fit <= MatchQuality.VARIANT:
            tied = len(terms) > 1 and ranks[terms[0]][:4] == ranks[terms[1]][:4]
            by_chance = terms[0].pk not in uses and self._is_chance_hit(text, terms)
            choices[0].sure = not (tied or by_chance)
        return choices

    def _is_chance_hit(self, text: str, terms: list[Term]) -> bool:
        """Whether a code matches by accident: "cos" is likelier to begin "costumes"."""
        if self._is_listed(terms[0]) or not any(map(self._is_listed, terms)):
            return False
        return self.shortlist in CODED_LISTS or fold(text) == terms[0].code

    def _is_listed(self, term: Term) -> bool:
        names = term.shortlists.split()
        return self.shortlist in names if self.shortlist else bool(names)

    def online_offer(self, text: str) -> str:
        if self.shortlist == "role" or not online.getty_is_on():
            return ""
        return _("Look “%(text)s” up online, in Getty’s AAT") % {"text": text}

    def search_online(self, text: str, params: Params) -> list[Choice]:
        choices = []
        for hit in online.search_aat(text):
            number = aat_number(hit.uri)
            adopt = reverse("vocab:adopt", args=[number], query={"shortlist": self.shortlist})
            detail = " · ".join(filter(None, (hit.label_fr, hit.hint)))
            choices.append(Choice(hit.uri, hit.label, hit.qualifier, number, detail, adopt=adopt))
        return choices

    def _fitting(self) -> Q:
        """The terms that could belong in this field: no relator is a genre, no genre a language."""
        if not self.shortlist:
            return Q()
        if self.shortlist == "role":
            return IS_ROLE
        if self.shortlist in CODED_LISTS:
            unlisted = Q(shortlists="")
        else:
            unlisted = ~Q(shortlists__in=[*CODED_LISTS, "role"])
        return self._listed() | unlisted & ~Q(scheme=Scheme.RELATOR)

    def _with_codes(self, codes: Iterable[str]) -> QuerySet[Term]:
        # Naming every scheme lets the database use the index on scheme and code.
        return _for_display().filter(self._fitting(), scheme__in=Scheme.values, code__in=codes)

    def _listed(self) -> Q:
        return Q(shortlists__contains=self.shortlist) if self.shortlist else ~Q(shortlists="")

    def _by_address(self, text: str) -> dict[Term, TermMatch]:
        code = aat_number(text) or relator_code(text) or local_slug(text)
        if not code and "://" not in text:
            return {}
        codes = [code] if code else [text, text.rstrip("/")]
        matches = {}
        for term in self._with_codes(codes):
            matches[term] = TermMatch(MatchQuality.NAME)
            if term.replaced_by:
                matches[term.replaced_by] = TermMatch(MatchQuality.VARIANT)
        return matches

    def _by_words(self, text: str, uses: dict[str, int]) -> dict[Term, TermMatch]:
        key = fold(text)
        terms = Term.objects.all()
        if not key:
            terms = terms.filter(self._listed() | Q(pk__in=uses), deprecated=False)
        for word in key.split()[:MOST_WORDS]:
            # The first test is implied by the others, but turns most rows away in one pass.
            terms = terms.filter(_holds(word), _holds(f"\n{word}") | _holds(f" {word}"))
        likeliest = terms.filter(self._fitting()).order_by(
            _first(_holds(f"\n{key}\n") | _holds(f"\n{key}s\n")),
            _first(Q(pk__in=uses)),
            _first(self._listed()),
            *([_first(_holds(f"\n{key}")), Length("label_en")] if key else []),
            "pk",
        )
        ids = list(likeliest.values_list("pk", flat=True)[:CANDIDATES])
        return {term: match_term(term, key) for term in _for_display().filter(pk__in=ids)}

    def _rank(self, term: Term, match: TermMatch, uses: dict[str, int]) -> tuple[Any, ...]:
        listed = self._is_listed(term)
        return (
            not match.is_exact,
            term.deprecated,
            *self._standing(term, match, listed),
            -uses.get(term.pk, 0),
            match.fit,
            0 if listed else len(term.label),
            term.pk,
        )

    def _standing(self, term: Term, match: TermMatch, listed: bool) -> tuple[int, int]:
        return not listed, match.fit if match.is_exact else 0


class RoleSource(TermSource):
    """Finds by printed wording too, and reads an exact text as `vocab.roles.Roles` does."""

    def __init__(self) -> None:
        super().__init__("role")

    def _by_words(self, text: str, uses: dict[str, int]) -> dict[Term, TermMatch]:
        matches = super()._by_words(text, uses)
        if not text:
            return matches
        wordings = Roles.as_typed().wordings
        by_code = wording_matches(wordings, text)
        if not matches and not by_code:
            by_code = {
                role_code(codes): TermMatch(MatchQuality.NEAR, near)
                for near, codes in wordings.suggest(text)
            }
        for term in self._with_codes(by_code):
            if term not in matches or by_code[term.code].fit < matches[term].fit:
                matches[term] = by_code[term.code]
        return matches

    def _standing(self, term: Term, match: TermMatch, listed: bool) -> tuple[int, int]:
        if match.is_exact:
            return term.scheme == Scheme.OTHER, match.fit
        return not listed, 0


def _for_display() -> QuerySet[Term]:
    return Term.objects.select_related("broader", "replaced_by")


def _holds(text: str) -> Q:
    """PostgreSQL answers LIKE from an index. On SQLite it is the slower way to read every row."""
    if connection.vendor == "postgresql":
        return Q(folded__contains=text)
    return Q(GreaterThan(StrIndex("folded", Value(text)), 0))


def _first(condition: Q) -> Case:
    return Case(When(condition, then=0), default=1)
