"""Read what someone wrote for a role, and learn a new wording."""

from collections.abc import Collection
from functools import cached_property

from django.db.models import Q
from django.utils.translation import gettext as _

from records.errors import NotAllowed
from records.parsing.folding import fold
from records.parsing.lexicon import active_locale, meaning_of
from records.permissions import AnyUser, Right, can
from records.writing import write
from vocab.models import Scheme, Term, Wording
from vocab.performers import DIRECTOR_CODES
from vocab.uris import aat_number, local_slug, relator_code
from vocab.wordings import Codes, Wordings, role_code

# A relator, a term that staff offer as a role, or one placed under a relator.
# Each branch can be answered from an index, which matters once the whole AAT is loaded.
IS_ROLE = (
    Q(scheme=Scheme.RELATOR)
    | Q(broader__in=Term.objects.relators().values("pk"))
    | Q(shortlists__gt="", shortlists__contains="role")
)
# In English and in French, as a label or a variant of a role.
_ASSISTANT = "assistant"


def role_counts_as(role: Term | None, codes: Collection[str]) -> bool:
    """Whether a role is one of these relators, or a job under one and not an assistant's."""
    return role is not None and role.relator in codes and _ASSISTANT not in role.folded


def credited_as(codes: Collection[str]) -> Q:
    """As `role_counts_as`, for a query on credits."""
    return Q(role__relator__in=codes) & ~Q(role__folded__contains=_ASSISTANT)


# Whose names a production is known by. A fight director is under "chr", and is not one of them.
IS_LEADING = credited_as(DIRECTOR_CODES) | Q(role__code="chr")


class Roles:
    """Every role, for one import or one request: a query for terms and at most one for wordings."""

    def __init__(self, wordings: Wordings | None = None, *, language: str = "") -> None:
        self._language = language
        if wordings is not None:
            self.wordings = wordings

    @classmethod
    def as_typed(cls) -> "Roles":
        """For a wording with no text around it, which is read in the user's language."""
        return cls(language=active_locale().language)

    @cached_property
    def wordings(self) -> Wordings:
        wordings = Wordings.from_catalogue()
        return wordings.in_language(self._language) if self._language else wordings

    @cached_property
    def _terms(self) -> list[Term]:
        """Least preferred first, so that later ones win in the look-up tables."""
        terms = Term.objects.filter(IS_ROLE).order_by("-pk")
        return sorted(terms, key=lambda term: (not term.deprecated, term.scheme == Scheme.RELATOR))

    @cached_property
    def _by_code(self) -> dict[str, Term]:
        return {term.code: term for term in self._terms}

    @cached_property
    def _by_label(self) -> dict[str, Term]:
        own = (term for term in self._terms if term.scheme != Scheme.OTHER and not term.deprecated)
        return {fold(label): term for term in own for label in (term.label_fr, term.label_en)}

    @cached_property
    def _by_variant(self) -> Wordings:
        return Wordings(
            (name, [term.code])
            for term in reversed(self._terms)
            for name in (term.label_en, term.label_fr, *term.variants.splitlines())
            if name
        )

    def by_code(self, code: str) -> Term | None:
        return self._by_code.get(code)

    def best(self, codes: Codes) -> Term | None:
        """The role to store for the codes of a wording or a proposal: the finest that exists."""
        return self.by_code(role_code(codes)) or (self.by_code(codes[0]) if codes else None)

    def read(self, text: str) -> list[Term]:
        """The role of each job that a code, URI, label or wording names; none if it is unknown."""
        return [term for term in self.parts(text) if term]

    def parts(self, text: str) -> list[Term | None]:
        """As `read`, with None for each job that has no role, as in "costumes et cerfs-volants"."""
        text = text.strip()
        if not text:
            return []
        if term := self.named(text):
            return [term]
        parts = self.wordings.parts(text)
        if not any(parts) and text not in self.wordings:
            parts = self._by_variant.parts(text)
        if not parts and (term := self.by_code(text.lower())):
            return [term]
        return list(map(self.best, parts))

    def named(self, text: str) -> Term | None:
        """The role with exactly this code, URI or label. Anything else is a printed wording.

        Of several URIs, as of a job and its relator, the first that is known counts.
        """
        if len(uris := text.split()) > 1 and all("://" in uri for uri in uris):
            return next(filter(None, map(self.named, uris)), None)
        code = relator_code(text) or aat_number(text) or local_slug(text) or text.strip()
        if role := self.by_code(code):
            return role
        # The Dutch "regisseur" is not the French label "régisseur".
        if meaning_of("roles_in_this_language", text) and self.wordings.is_of_this_language(text):
            return None
        return self._by_label.get(fold(text)) if code else None

    def suggest(self, text: str) -> list[Term]:
        """The roles that a misspelt text is close to, nearest first. To offer, never to fill in.

        A relator that no wording means and no list offers, such as "production place", is left out.
        """
        worded = (self.best(codes) for _phrase, codes in self.wordings.suggest(text))
        named = (self.best(codes) for _name, codes in self._by_variant.suggest(text))
        jobs = (one for one in named if one and (one.shortlists or one.scheme != Scheme.RELATOR))
        return list(dict.fromkeys(filter(None, (*worded, *jobs))))[:3]


def remember_wording(*, phrase: str, role: Term, user: AnyUser) -> Wording:
    """Make a phrase mean this role from now on. What it meant before becomes a runner-up.

    Any cataloguer may teach a new phrase. Only those who edit vocabularies may change a known one.
    """
    wording = _wording_of(phrase)
    if wording.role and wording.role != role:
        if user is not None and not can(user, Right.EDIT_VOCABULARY):
            message = _("“%(phrase)s” already means “%(role)s”. Ask an editor to change that.")
            raise NotAllowed(message % {"phrase": wording.phrase, "role": wording.role})
        wording.runners_up = f"{wording.role.relator} {wording.runners_up}"
    wording.role = role
    others = (code for code in wording.runners_up.split() if code != role.code)
    wording.runners_up = " ".join(dict.fromkeys(others))
    write(save=[wording], user=user, reason=_("Wording remembered"))
    return wording


def remember_no_role(*, phrase: str, user: AnyUser) -> None:
    """Note that a new phrase, like thanks, names no role. A known one keeps its meaning."""
    write(save=[_wording_of(phrase)], user=user, reason=_("Wording remembered"))


def _wording_of(phrase: str) -> Wording:
    phrase = " ".join(phrase.split()).rstrip(" :")
    known = Wording.objects.select_related("role").filter(folded=fold(phrase)).first()
    return known or Wording(phrase=phrase)
