"""Which productions stage a text, and who has played its characters."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from django.db.models import F, Q, QuerySet

from catalogue.models import Basis, Character, Credit, Production, Text, TextUsed
from catalogue.visibility import STAFF, Visibility
from records.parsing.folding import fold


def staged_bases(visibility: Visibility, *, as_written: bool = False) -> QuerySet[Basis]:
    """The links from works to the texts that they put on stage. An inspiration is not staged.

    With `as_written`, leave out the adaptations too, where other words are spoken.
    """
    bases = Basis.objects.filter(text__isnull=False).exclude(kind=Basis.Kind.INSPIRATION)
    if as_written:
        bases = bases.filter(kind=Basis.Kind.STAGING)
    return visibility.filter(bases, "work", "text")


def productions_of(text: Text, visibility: Visibility = STAFF) -> QuerySet[Production]:
    """Those that use a text, or whose work stages it, earliest first."""
    using = TextUsed.objects.filter(text=text.pk).values("production")
    works = staged_bases(visibility).filter(text=text.pk).values("work")
    staging = visibility.all(Production).filter(Q(pk__in=using) | Q(work__in=works))
    return staging.order_by(F("earliest").asc(nulls_last=True), "pk")


def texts_of(production: Production, visibility: Visibility = STAFF) -> QuerySet[Text]:
    """Those that a production uses, or that its work stages."""
    used = TextUsed.objects.filter(production=production.pk).values("text")
    staged = staged_bases(visibility).filter(work=production.work_id).values("text")
    return visibility.all(Text).filter(Q(pk__in=used) | Q(pk__in=staged)).order_by("pk")


def by_character(
    credits: Iterable[Credit], characters: Sequence[Character]
) -> dict[str, list[Credit]]:
    """Credits by the id of the character that they are linked to, or else alone in naming."""
    namesakes = Counter(fold(character.name) for character in characters)
    named = {fold(one.name): one.pk for one in characters if namesakes[fold(one.name)] == 1}
    found = defaultdict(list)
    for credit in credits:
        if pk := credit.text_character_id or named.get(fold(credit.character)):
            found[pk].append(credit)
    return dict(found)


def appearances(character: Character, visibility: Visibility) -> list[Credit]:
    """Everyone who has played a character, for a run or for one show, earliest first."""
    productions = productions_of(character.text, visibility).values("pk")
    unlinked = Q(production__in=productions, text_character=None) & ~Q(character="")
    credits = Credit.objects.filter(Q(text_character=character.pk) | unlinked)
    credits = credits.filter(production__isnull=False).exclude(change=Credit.Change.ABSENT)
    credits = visibility.filter(credits, "production", "agent")
    ordered = credits.select_related("agent", "production", "show").order_by(
        F("production__earliest").asc(nulls_last=True),
        "production_id",
        F("show__earliest").asc(nulls_first=True),
        "position",
    )
    return by_character(ordered, list(character.text.characters.all())).get(character.pk, [])


def loose_variants(text: Text) -> dict[str, list[Credit]]:
    """The credits of a text's productions that print a character it lacks, by that wording."""
    productions = productions_of(text).values("pk")
    unlinked = Credit.objects.filter(production__in=productions, text_character=None)
    credits = list(unlinked.exclude(character="").select_related("agent", "production"))
    placed = by_character(credits, list(text.characters.all())).values()
    known = {credit.pk for group in placed for credit in group}
    variants = defaultdict(list)
    for credit in credits:
        if credit.pk not in known:
            variants[credit.character].append(credit)
    return dict(sorted(variants.items(), key=lambda variant: fold(variant[0])))
