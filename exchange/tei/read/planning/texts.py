"""Plan a text from its file. What an archivist has already entered is never overwritten."""

from typing import Any

from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import CreditList
from catalogue.models import Identifier, Name, Text
from exchange.tei.read.planning.credits import add_credits, statement_of
from exchange.tei.read.planning.play import PlayFile
from records.parsing.folding import fold
from records.plans import Plan
from vocab.models import Term
from vocab.roles import Roles

PLAYS = "300201028"
SUBTITLES = "300312006"


def plan_text(play: PlayFile, text: Text | None, matcher: AgentMatcher, roles: Roles) -> Text:
    plan = matcher.plan
    details: dict[str, Any] = {
        "language": _language(play, plan),
        "kind": Term.objects.aat().filter(code=PLAYS).first(),
        "date": play.header.date,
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
    if not play.header.title:
        plan.warn(_("The file gives no title, so its name is used."), place=play.name)
    _plan_descriptions(play, text, plan)
    _plan_credits(play, text, matcher, roles)
    return text


def _language(play: PlayFile, plan: Plan) -> Term | None:
    tag = play.header.language
    term = Term.objects.shortlisted("language").filter(tag=tag).first() if tag else None
    if tag and term is None:
        message = _("The language code “%(code)s” is not known. Choose the language on the text.")
        plan.warn(message % {"code": tag[:20]}, place=play.name)
    return term


def _plan_descriptions(play: PlayFile, text: Text, plan: Plan) -> None:
    kind = Term.objects.aat().filter(code=SUBTITLES).first()
    titles = {name.folded for name in text.names.all()}
    for subtitle in dict.fromkeys(play.header.subtitles):
        if fold(subtitle) not in titles:
            plan.create(Name(text=text, name=subtitle, kind=kind))
    links = {identifier.value for identifier in text.identifiers.all()}
    for link in set(play.header.links) - links:
        plan.create(Identifier(text=text, kind=Identifier.Kind.LINK, value=link))


def _plan_credits(play: PlayFile, text: Text, matcher: AgentMatcher, roles: Roles) -> None:
    credits = CreditList(matcher, text, text.credits.select_related("agent"))
    for who, wording in play.header.credits:
        role = next(iter(roles.read(wording)), None)
        statement = statement_of(who, role=role, printed_role="" if role else wording)
        add_credits(credits, statement, among=credits.all)
