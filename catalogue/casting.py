"""Who is in a cast, on the bill and at one show."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from catalogue.models import Character, Credit, Production, Show
from catalogue.staged_texts import texts_of
from records.models import ChangeSet, Record
from records.permissions import AnyUser
from records.writing import write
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


def cast_among(credits: Sequence[Credit], show: Show | None) -> list[Credit]:
    """The billed cast, or one show's, from a production's billed credits and cast changes."""
    billed = [credit for credit in credits if credit.show_id is None]
    return cast_of_show(billed, [one for one in credits if show and one.show_id == show.pk])


def is_performer(credit: Credit) -> bool:
    """Whether a credit is for being on stage or in the pit. Reads `credit.role`."""
    if credit.character or credit.text_character_id or credit.instrument:
        return True
    return credit.role is not None and credit.role.relator in PERFORMER_CODES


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
    """The characters of the texts that a production stages, in one query."""
    characters = Character.objects.filter(text__in=texts_of(production))
    return characters.order_by("text_id", "position", "id")


def link_credits(
    credits: Sequence[Credit], *, character: Character | None, user: AnyUser
) -> ChangeSet | None:
    """Make credits mean a character, or none. What they print stays as it is."""
    for credit in credits:
        credit.text_character = character
    reason = _("Linked to a character") if character else _("Unlinked from a character")
    return write(save=credits, user=user, reason=reason)
