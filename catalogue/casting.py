"""Who is in a cast, on the bill and on one night."""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Max, Q, QuerySet

from catalogue.models import Basis, Character, Credit, Production, TextUsed
from records.models import Record
from vocab.performers import PERFORMER_CODES


def cast_of_show(billed: Iterable[Credit], changes: Iterable[Credit]) -> list[Credit]:
    """One show's cast, from its production's billed credits and its own changes. Makes no query.

    A replacement stands where the credit that it replaces stood, and those who join come last.
    """
    instead: dict[str, list[Credit]] = defaultdict(list)
    joining = []
    for change in changes:
        if change.replaces_id is None:
            joining.append(change)
        else:
            instead[change.replaces_id].append(change)
    cast = [credit for usual in billed for credit in instead.get(usual.pk, [usual])]
    return [credit for credit in cast + joining if credit.change != Credit.Change.ABSENT]


def is_performer(credit: Credit) -> bool:
    """Whether a credit is for being on stage or in the pit. Reads `credit.role`."""
    if credit.character or credit.text_character_id:
        return True
    return credit.role is not None and credit.role.code in PERFORMER_CODES


def credits_of(owner: Record) -> QuerySet[Credit]:
    """The billed credits of a production, work, text, festival or programme, in order."""
    return Credit.objects.billed().filter(**{owner_name(owner): owner.pk})


def owner_name(owner: Record) -> str:
    """The field by which a credit belongs to this kind of record."""
    return str(owner._meta.model_name)


def next_position(owner: Record) -> int:
    """The position that puts a credit after all the owner's others."""
    last = credits_of(owner).aggregate(last=Max("position"))["last"]
    return 0 if last is None else last + 1


def characters_of(production: Production) -> QuerySet[Character]:
    """The characters of the texts that a production uses and its work draws on, in one query."""
    used = TextUsed.objects.filter(production=production.pk).values("text")
    drawn_on = Basis.objects.filter(work=production.work_id).values("text")
    characters = Character.objects.filter(Q(text__in=used) | Q(text__in=drawn_on))
    return characters.order_by("text_id", "position", "id")
