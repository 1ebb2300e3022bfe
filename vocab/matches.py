"""How well a term fits what was typed, and how its line in a picker reads."""

from dataclasses import dataclass
from enum import IntEnum

from django.utils.translation import gettext as _

from records.parsing.folding import fold
from vocab.models import Scheme, Term
from vocab.pickers import Choice
from vocab.shortlists import SHORTLISTS
from vocab.wordings import Wordings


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
    """By relator code. No single role is what a compound wording means, so each is a runner-up."""
    matches: dict[str, TermMatch] = {}
    parts = wordings.parts(text)
    for codes in parts:
        for position, code in enumerate(codes):
            best = position == 0 and len(parts) == 1
            matches.setdefault(
                code, TermMatch(MatchQuality.WORDING if best else MatchQuality.RUNNER_UP, text)
            )
    for phrase, codes in wordings.starting(text):
        matches.setdefault(codes[0], TermMatch(MatchQuality.WORDING_START, phrase))
    return matches


def term_choice(term: Term, match: TermMatch | None = None, shortlist: str = "") -> Choice:
    other_label = term.label_en if term.label == term.label_fr else term.label_fr
    through = match.through if match else ""
    details = [name for name in (through, other_label) if fold(name) not in ("", fold(term.label))]
    if shortlist not in term.shortlists.split():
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
