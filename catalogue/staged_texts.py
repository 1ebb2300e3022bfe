"""Which productions stage a text, and who has played its characters."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from catalogue.casting import cast_of_show
from catalogue.models import Basis, Character, Credit, Production, Show, Text, TextUsed
from records.models import ChangeSet, Status
from records.parsing.folding import fold
from records.permissions import AnyUser
from records.writing import write


def productions_of(text: Text, *, public: bool) -> QuerySet[Production]:
    """Those that use a text, or whose work stages or adapts it, earliest first."""
    using = TextUsed.objects.filter(text=text.pk).values("production")
    works = Basis.objects.filter(text=text.pk).exclude(kind=Basis.Kind.INSPIRATION)
    works = works.filter(work__status=Status.PUBLISHED) if public else works
    productions = Production.objects.public() if public else Production.objects.all()
    staging = productions.filter(Q(pk__in=using) | Q(work__in=works.values("work")))
    return staging.order_by(F("earliest").asc(nulls_last=True), "pk")


def texts_of(production: Production, *, public: bool) -> QuerySet[Text]:
    used = TextUsed.objects.filter(production=production.pk).values("text")
    bases = Basis.objects.filter(work=production.work_id).exclude(kind=Basis.Kind.INSPIRATION)
    bases = bases.filter(work__status=Status.PUBLISHED) if public else bases
    texts = Text.objects.public() if public else Text.objects.all()
    return texts.filter(Q(pk__in=used) | Q(pk__in=bases.values("text"))).order_by("pk")


def cast_among(credits: Iterable[Credit], show: Show | None, *, public: bool) -> list[Credit]:
    """The billed cast, or one show's, from all of a production's credits and their agents."""
    by_show = defaultdict(list)
    for credit in credits:
        by_show[credit.show_id].append(credit)
    cast = cast_of_show(by_show[None], by_show[show.pk] if show else [])
    return [credit for credit in cast if not public or credit.agent.is_public]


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


def appearances(character: Character, *, public: bool) -> list[Credit]:
    """Everyone who has played a character, for a run or for one night, earliest first."""
    productions = productions_of(character.text, public=public).values("pk")
    unlinked = Q(production__in=productions, text_character=None) & ~Q(character="")
    credits = Credit.objects.filter(Q(text_character=character.pk) | unlinked)
    credits = credits.filter(production__isnull=False).exclude(change=Credit.Change.ABSENT)
    if public:
        credits = credits.filter(production__status=Status.PUBLISHED)
        credits = credits.filter(agent__status=Status.PUBLISHED)
    ordered = credits.select_related("agent", "production", "show").order_by(
        F("production__earliest").asc(nulls_last=True),
        "production_id",
        F("show__earliest").asc(nulls_first=True),
        "position",
    )
    return by_character(ordered, list(character.text.characters.all())).get(character.pk, [])


def loose_variants(text: Text) -> dict[str, list[Credit]]:
    """The credits of a text's productions that print a character it lacks, by that wording."""
    productions = productions_of(text, public=False).values("pk")
    unlinked = Credit.objects.filter(production__in=productions, text_character=None)
    credits = list(unlinked.exclude(character="").select_related("agent", "production"))
    placed = by_character(credits, list(text.characters.all())).values()
    known = {credit.pk for group in placed for credit in group}
    variants = defaultdict(list)
    for credit in credits:
        if credit.pk not in known:
            variants[credit.character].append(credit)
    return dict(sorted(variants.items(), key=lambda variant: fold(variant[0])))


def link_credits(
    credits: Sequence[Credit], *, character: Character | None, user: AnyUser
) -> ChangeSet | None:
    """Make credits mean a character, or none. What they print stays as it is."""
    for credit in credits:
        credit.text_character = character
    reason = _("Linked to a character") if character else _("Unlinked from a character")
    return write(save=credits, user=user, reason=reason)
