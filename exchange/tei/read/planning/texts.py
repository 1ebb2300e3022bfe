"""Tell whether a file is of a known text, and plan the text and its characters.

Nothing typed is overwritten.
"""

from collections import defaultdict, deque
from contextlib import suppress
from typing import Any, NamedTuple

from django.core.files.base import ContentFile
from django.utils.translation import gettext as _
from lxml import etree

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import CreditList
from catalogue.intake.evidence import name_key, stored_at
from catalogue.intake.matching import NEW, Matcher
from catalogue.intake.productions import Descriptions
from catalogue.models import Agent, Character, Identifier, Text
from catalogue.tei.cast_lists import Part
from catalogue.tei.files import document_of
from exchange.tei.read.play import PlayFile
from records.errors import Refusal
from records.parsing.folding import fold
from records.plans import Plan
from vocab.models import Term
from vocab.roles import Roles

PLAYS = "300201028"
KEEP = "keep"
WORDING = ("name", "description", "group")


def plan_text(play: PlayFile, text: Text | None, matcher: AgentMatcher, roles: Roles) -> Text:
    plan = matcher.plan
    details: dict[str, Any] = {
        "language": _language(play, plan),
        "kind": Term.objects.aat().filter(code=PLAYS).first(),
        "date": play.date,
    }
    file = {
        "file": ContentFile(play.data, name=f"{play.checksum[:32]}.xml"),
        "file_name": play.name,
        "checksum": play.checksum,
    }
    if text is None:
        text = plan.create(Text(title=play.title, **details, **file))
    else:
        lacking = {name: value for name, value in details.items() if not getattr(text, name)}
        plan.change(text, **lacking, **file)
    if not play.given_title:
        plan.warn(_("The file gives no title, so its name is used."), place=play.name)
    _plan_descriptions(play, text, plan)
    _plan_credits(play, text, matcher, roles)
    return text


def _language(play: PlayFile, plan: Plan) -> Term | None:
    tag = play.language
    term = Term.objects.shortlisted("language").filter(tag=tag).first() if tag else None
    if tag and term is None:
        message = _("The language code “%(code)s” is not known. Choose the language on the text.")
        plan.warn(message % {"code": tag[:20]}, place=play.name)
    return term


def _plan_descriptions(play: PlayFile, text: Text, plan: Plan) -> None:
    Descriptions(plan).add_subtitles(text, text.names.all(), play.subtitles)
    links = {identifier.value for identifier in text.identifiers.all()}
    for link in set(play.links) - links:
        plan.create(Identifier(text=text, kind=Identifier.Kind.LINK, value=link))


def _plan_credits(play: PlayFile, text: Text, matcher: AgentMatcher, roles: Roles) -> None:
    credits = CreditList(matcher, text, text.credits.select_related("agent"))
    for who, wording in play.credits:
        role = next(iter(roles.read(wording)), None)
        with_role = who._replace(role=role, printed_role="" if role else wording)
        for statement in credits.split(with_role):
            credits.add(statement, among=credits.all)


class Identity(NamedTuple):
    """`text` is None for a new text. `takes_file` is False where it has this one already."""

    text: Text | None
    takes_file: bool


def identify(play: PlayFile, matcher: Matcher, *, chosen: Text | None) -> Identity:
    if chosen:
        return Identity(chosen, chosen.checksum != play.checksum or _has_lost_file(chosen))
    if same := Text.objects.filter(checksum=play.checksum).order_by("pk").first():
        return Identity(same, _has_lost_file(same))
    if source := stored_at(play.uri, Text):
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
        if not (text.credits.all() and play.credits) or _shares_author(play, text, matcher)
    ]


def _has_lost_file(text: Text) -> bool:
    return not (text.file and text.file.storage.exists(str(text.file.name)))


def _shares_author(play: PlayFile, text: Text, matcher: Matcher) -> bool:
    credited = {credit.agent for credit in text.credits.all()}
    return any(
        credited & {matcher.linked(Agent, who.links), *matcher.stored(Agent, who.name)}
        for who, _role in play.credits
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


class Characters:
    """Finds the character that a part of a cast list means."""

    def __init__(self, characters: list[Character]) -> None:
        self._by_key: dict[str, Character] = {}
        for character in characters:
            for key in _keys(character):
                self._by_key.setdefault(key, character)
        self._placed = {_place(one.layout): one for one in characters}

    def meant_by(self, part: Part) -> Character | None:
        if not part.name:
            return None
        placed = self._placed.get(_place(part.layout))
        if placed and fold(part.name) in _keys(placed):
            return placed
        billed_for = part.entry.element.get("n", "") if part.entry.element is not None else ""
        keys = [*(f"#{found}" for found in part.entry.ids), fold(billed_for), fold(part.name)]
        return next(filter(None, map(self._by_key.get, keys)), None)


def plan_characters(play: PlayFile, text: Text, plan: Plan) -> list[Character]:
    """Stored characters keep their ids, their credits and what was typed in them."""
    stored = list(text.characters.all())
    pairs = _paired(play.characters, stored)
    characters = []
    for position, part in enumerate(play.characters):
        if character := pairs.get(part):
            plan.change(character, position=position, **_refreshed(character, part))
        else:
            character = plan.create(Character(text=text, position=position, **part.values))
        characters.append(character)
    paired = set(pairs.values())
    for character in (one for one in stored if one not in paired):
        characters.append(plan.change(character, position=len(characters), layout={}))
        message = _("“%(name)s” is not in this file’s cast list. It is kept, at the end.")
        plan.warn(message % {"name": character}, place=play.name)
    return characters


def _paired(parts: list[Part], stored: list[Character]) -> dict[Part, Character]:
    waiting: dict[str, deque[Character]] = defaultdict(deque)
    for character in stored:
        for key in _keys(character):
            waiting[key].append(character)
    pairs, taken = {}, set()
    for by_id in (True, False):
        for part in parts:
            queue = waiting[f"#{part.xml_id}" if by_id else fold(part.name)]
            while queue and part not in pairs:
                if (character := queue.popleft()) not in taken:
                    pairs[part] = character
                    taken.add(character)
    return pairs


def _refreshed(character: Character, part: Part) -> dict[str, Any]:
    as_read = dict(zip(WORDING, character.layout.get("read", ()), strict=False))
    typed = {name for name in WORDING if getattr(character, name) not in ("", as_read.get(name))}
    return {name: value for name, value in part.values.items() if name not in typed}


def _keys(character: Character) -> list[str]:
    names = (character.name, *character.layout.get("read", ())[:1])
    ids = filter(None, (character.xml_id, *character.layout.get("ids", ())))
    return [*(f"#{found}" for found in ids), *map(fold, names)]


def _place(layout: dict[str, Any]) -> tuple[Any, Any]:
    return layout.get("item"), layout.get("slot")
