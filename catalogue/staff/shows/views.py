from functools import wraps

from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.models import Credit, Production, Show
from catalogue.show_labels import describe_show
from catalogue.staff.deleted_parts import restore_part
from catalogue.staff.json_views import View, json_view
from catalogue.staff.shows.actions import (
    add_shows,
    change_cast,
    change_show,
    delete_show,
    remove_change,
)
from catalogue.staff.shows.forms import CastChangeForm, LineForm, ShowForm
from catalogue.staff.shows.panel import PanelReply
from catalogue.staff.shows.show_lines import ShowCandidate, as_one_show, read_line
from records.errors import Conflict, Refusal
from records.parsing.errors import NotUnderstood
from records.permissions import Right


def with_reply(view: View) -> View:
    """Give a view the reply to fill in for its production."""

    @wraps(view)
    def respond(request: HttpRequest, pk: str, **ids: str) -> JsonResponse:
        return view(request, PanelReply(request, get_object_or_404(Production, pk=pk)), **ids)

    return respond


@json_view(Right.READ, "GET")
@with_reply
def panel(request: HttpRequest, reply: PanelReply) -> JsonResponse:
    return reply.with_list().send()


@json_view(Right.EDIT, "POST")
@with_reply
def line(request: HttpRequest, reply: PanelReply) -> JsonResponse:
    """List the shows of a line or, with "confirm", add those of them that are ticked."""
    form = LineForm(reply.production, request.POST)
    if not form.is_valid():
        return reply.with_line(form).send(status=422)
    candidates = _candidates(reply.production, form)
    if "confirm" not in request.POST:
        return reply.with_line(form, candidates).send(status=422 if form.errors else 200)
    data, ticked = form.cleaned_data, set(request.POST.getlist("ticked"))
    cited = {name: data[name] for name in ("source", "source_page")}
    shows = [candidate.show for candidate in candidates if candidate.key in ticked]
    if not shows:
        raise Refusal(_("No show is ticked. Tick those to add."))
    add_shows(
        production=reply.production,
        shows=shows,
        line=data["line"],
        show_set=form.sets.get(data.get("set", "")),
        user=request.user,
        **cited,
    )
    message = ngettext("%(count)s show is recorded.", "%(count)s shows are recorded.", len(shows))
    reply.with_run().with_list().with_line(LineForm(reply.production, initial=cited))
    return reply.send(message % {"count": len(shows)}, stored=True)


@json_view(Right.READ, "GET")
@with_reply
def show_editor(request: HttpRequest, reply: PanelReply, show_id: str) -> JsonResponse:
    show = _show(reply, show_id)
    return reply.with_show(ShowForm(show)).with_changes(show).send()


@json_view(Right.EDIT, "POST")
@with_reply
def save_show(request: HttpRequest, reply: PanelReply, show_id: str) -> JsonResponse:
    form = ShowForm(_show(reply, show_id), request.POST)
    if not form.is_valid():
        return reply.with_show(form).send(status=422)
    try:
        change_show(show=form.instance, user=request.user)
    except Conflict:
        form = form.rebased_on(_show(reply, show_id))
        return reply.with_list().with_show(form, differences=form.differences()).send(status=409)
    reply.with_list().with_show(ShowForm(_show(reply, show_id)))
    return reply.send(_("The show is saved."), stored=True)


@json_view(Right.EDIT, "POST")
@with_reply
def delete(request: HttpRequest, reply: PanelReply, show_id: str) -> JsonResponse:
    message = ""
    if show := reply.production.shows.filter(pk=show_id).first():
        delete_show(show=show, user=request.user)
        message = _("The show of %(date)s was deleted.") % {"date": describe_show(show)}
    return reply.with_list().send(message, stored=True, undo=f"{show_id}/restore/")


@json_view(Right.EDIT, "POST")
@with_reply
def restore(request: HttpRequest, reply: PanelReply, show_id: str) -> JsonResponse:
    restore_part(owner=reply.production, model=Show, part_id=show_id, user=request.user)
    return reply.with_list().send(_("The show is back."), stored=True)


@json_view(Right.EDIT, "POST")
@with_reply
def add_change(request: HttpRequest, reply: PanelReply, show_id: str) -> JsonResponse:
    show = _show(reply, show_id)
    form = CastChangeForm(show, request.POST)
    if not form.is_valid():
        return reply.with_changes(show, form).send(status=422)
    change_cast(show=show, user=request.user, **form.cleaned_data)
    return reply.with_list().with_changes(show).send(_("The cast change is saved."), stored=True)


@json_view(Right.EDIT, "POST")
@with_reply
def delete_change(
    request: HttpRequest, reply: PanelReply, show_id: str, credit_id: str
) -> JsonResponse:
    show = _show(reply, show_id)
    remove_change(show=show, credit_id=credit_id, user=request.user)
    return reply.with_list().with_changes(show).send(_("The cast change is removed."), stored=True)


@json_view(Right.EDIT, "POST")
@with_reply
def restore_change(
    request: HttpRequest, reply: PanelReply, show_id: str, credit_id: str
) -> JsonResponse:
    show = _show(reply, show_id)
    restore_part(owner=reply.production, model=Credit, part_id=credit_id, user=request.user)
    return reply.with_list().with_changes(show).send(_("The cast change is back."), stored=True)


def _show(reply: PanelReply, show_id: str) -> Show:
    show = reply.production.shows.filter(pk=show_id).first()
    if show is None:
        raise Refusal(_("This show has been deleted meanwhile. Look under “Deleted shows”."))
    return show


def _candidates(production: Production, form: LineForm) -> list[ShowCandidate]:
    text, year = form.cleaned_data["line"], form.cleaned_data["year"]
    try:
        return read_line(production, text, year=year)
    except NotUnderstood as error:
        form.add_error(None, str(error))
        return [as_one_show(production, text, year=year)]
