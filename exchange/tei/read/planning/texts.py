"""Plan a text from its file. What an archivist has already entered is never overwritten."""

from typing import Any

from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from catalogue.models import Credit, Identifier, Name, Text
from exchange.tei.read.planning.play import PlayFile
from exchange.tei.read.planning.records import Directory
from records.parsing.folding import fold
from records.plans import Plan
from vocab.models import Term
from vocab.roles import Roles

PLAYS = "300201028"
SUBTITLES = "300312006"


def plan_text(play: PlayFile, text: Text | None, directory: Directory, roles: Roles) -> Text:
    plan = directory.plan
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
    _plan_credits(play, text, directory, roles)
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


def _plan_credits(play: PlayFile, text: Text, directory: Directory, roles: Roles) -> None:
    stored = list(text.credits.all())
    held = {(credit.agent_id, credit.role_id) for credit in stored}
    first = max((credit.position + 1 for credit in stored), default=0)
    for position, (who, wording) in enumerate(play.header.credits, first):
        agent, role = directory.agent(who), next(iter(roles.read(wording)), None)
        if (key := (agent.pk, role.pk if role else None)) not in held:
            held.add(key)
            credit = Credit(text=text, position=position, agent=agent, role=role)
            credit.printed_name, credit.printed_role = who.printed, "" if role else wording
            directory.plan.create(credit)
