"""Tell whether a file is of a text that the catalogue has already."""

from contextlib import suppress
from typing import NamedTuple

from django.utils.translation import gettext as _
from lxml import etree

from catalogue.intake.evidence import name_key, stored_at
from catalogue.intake.matching import NEW, Matcher
from catalogue.models import Agent, Text
from catalogue.tei.files import document_of
from exchange.tei.read.planning.play import PlayFile
from records.errors import Refusal

KEEP = "keep"


class Identity(NamedTuple):
    """`text` is None for a new text. `takes_file` is False where it has this one already."""

    text: Text | None
    takes_file: bool


def identify(play: PlayFile, matcher: Matcher, *, chosen: Text | None) -> Identity:
    if chosen:
        return Identity(chosen, chosen.checksum != play.checksum or _has_lost_file(chosen))
    if same := Text.objects.filter(checksum=play.checksum).order_by("pk").first():
        return Identity(same, _has_lost_file(same))
    if source := stored_at(play.header.uri, Text):
        return _ask(play, matcher, [source], default=KEEP)
    candidates = _namesakes(play, matcher)
    if same := next((text for text in candidates if _has_same_markup(play, text)), None):
        return Identity(same, takes_file=False)
    if not candidates:
        return Identity(None, takes_file=True)
    waiting = [one for one in candidates if not one.file and _shares_author(play, one, matcher)]
    return _ask(play, matcher, candidates, default=waiting[0].pk if len(waiting) == 1 else NEW)


def _namesakes(play: PlayFile, matcher: Matcher) -> list[Text]:
    """The texts of this title, less those known to be by someone else."""
    texts = Text.objects.filter(folded=name_key(play.title)).order_by("pk")
    return [
        text
        for text in texts.prefetch_related("credits__agent")
        if not (text.credits.all() and play.header.credits) or _shares_author(play, text, matcher)
    ]


def _has_lost_file(text: Text) -> bool:
    return not (text.file and text.file.storage.exists(str(text.file.name)))


def _shares_author(play: PlayFile, text: Text, matcher: Matcher) -> bool:
    credited = {credit.agent for credit in text.credits.all()}
    return any(
        credited & {matcher.linked(Agent, who.links), *matcher.stored(Agent, who.name)}
        for who, _role in play.header.credits
    )


def _has_same_markup(play: PlayFile, text: Text) -> bool:
    """The same file, saved with another encoding or other line endings."""
    with suppress(Refusal):
        if stored := document_of(text):
            return etree.tostring(stored.root) == etree.tostring(play.document.root)
    return False


def _ask(play: PlayFile, matcher: Matcher, texts: list[Text], *, default: str) -> Identity:
    options = [(KEEP, _("Leave the text as it is"))] if default == KEEP else []
    options += [(text.pk, _offer(text)) for text in texts]
    options.append((NEW, _("Make a separate text")))
    question = _("The catalogue already has a text called “%(title)s”. What is %(file)s?")
    answer = matcher.plan.ask(
        play.key("text"),
        topic=_("Texts"),
        text=question % {"title": texts[0].title, "file": play.name},
        options=options,
        default=default,
    )
    if answer == KEEP:
        return Identity(texts[0], takes_file=False)
    return Identity(next((text for text in texts if text.pk == answer), None), takes_file=True)


def _offer(text: Text) -> str:
    details = [*(credit.agent.name for credit in text.credits.all()), text.date]
    name = ", ".join(filter(None, [text.title, *details]))
    if text.file:
        return _("Replace the file %(file)s of: %(text)s") % {"file": text.file_name, "text": name}
    return _("Attach it to: %(text)s") % {"text": name}
