from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalogue.models import Credit, Production, Show
from catalogue.show_labels import describe_show
from catalogue.staff.deleted_parts import restore_part
from catalogue.staff.json_views import View, json_view
from catalogue.staff.shows import actions
from catalogue.staff.shows.forms import CastChangeForm, LineForm, ShowForm
from catalogue.staff.shows.panel import PanelReply
from catalogue.staff.shows.show_lines import ShowCandidate, as_one_show, read_line
from records.errors import Conflict, Refusal
from records.parsing.errors import NotUnderstood
from records.permissions import Right


def panel_view(right: Right, method: str) -> Callable[[View], View]:
    """As `json_view`, but the view is given the reply to fill in for its production."""

    def decorate(view: View) -> View:
        @json_view(right, method)
        @wraps(view)
        def respond(request: HttpRequest, pk: str, **ids: str) -> JsonResponse:
            return view(PanelReply(request, get_object_or_404(Production, pk=pk)), **ids)

        return respond

    return decorate


@panel_view(Right.READ, "GET")
def panel(reply: PanelReply) -> JsonResponse:
    return reply.with_list().send()


@panel_view(Right.EDIT, "POST")
def line(reply: PanelReply) -> JsonResponse:
    """List the shows of a line or, with "confirm", add those of them that are ticked."""
    form = LineForm(reply.production, reply.sent)
    if not form.is_valid():
        return reply.with_line(form).send(status=422)
    candidates = _candidates(reply.production, form)
    if "confirm" not in reply.sent:
        return reply.with_line(form, candidates).send(status=422 if form.errors else 200)
    data, ticked = form.cleaned_data, set(reply.sent.getlist("ticked"))
    cited = {name: data[name] for name in ("source", "source_page")}
    shows = [candidate.show for candidate in candidates if candidate.key in ticked]
    if not shows:
        raise Refusal(_("No show is ticked. Tick those to add."))
    actions.add_shows(
        production=reply.production,
        shows=shows,
        line=data["line"],
        show_set=form.sets.get(data.get("set", "")),
        user=reply.user,
        **cited,
    )
    message = ngettext("%(count)s show is recorded.", "%(count)s shows are recorded.", len(shows))
    reply.with_run().with_list().with_line(LineForm(reply.production, initial=cited))
    return reply.send(message % {"count": len(shows)}, stored=True)


@panel_view(Right.READ, "GET")
def show_editor(reply: PanelReply, show_id: str) -> JsonResponse:
    show = _show(reply, show_id)
    return reply.with_show(ShowForm(show)).with_changes(show).send()


@panel_view(Right.EDIT, "POST")
def save_show(reply: PanelReply, show_id: str) -> JsonResponse:
    form = ShowForm(_show(reply, show_id), reply.sent)
    if not form.is_valid():
        return reply.with_show(form).send(status=422)
    try:
        actions.change_show(show=form.instance, user=reply.user)
    except Conflict:
        form = form.rebased_on(_show(reply, show_id))
        return reply.with_list().with_show(form, differences=form.differences()).send(status=409)
    reply.with_list().with_show(ShowForm(_show(reply, show_id)))
    return reply.send(_("The show is saved."), stored=True)


@panel_view(Right.EDIT, "POST")
def delete(reply: PanelReply, show_id: str) -> JsonResponse:
    message = ""
    if show := reply.production.shows.filter(pk=show_id).first():
        actions.delete_show(show=show, user=reply.user)
        message = _("The show of %(date)s was deleted.") % {"date": describe_show(show)}
    return reply.with_list().send(message, stored=True, undo=f"{show_id}/restore/")


@panel_view(Right.EDIT, "POST")
def restore(reply: PanelReply, show_id: str) -> JsonResponse:
    restore_part(owner=reply.production, model=Show, part_id=show_id, user=reply.user)
    return reply.with_list().send(_("The show is back."), stored=True)


@panel_view(Right.EDIT, "POST")
def add_change(reply: PanelReply, show_id: str) -> JsonResponse:
    show = _show(reply, show_id)
    form = CastChangeForm(show, reply.sent)
    if not form.is_valid():
        return reply.with_changes(show, form).send(status=422)
    actions.change_cast(show=show, user=reply.user, **form.cleaned_data)
    return reply.with_list().with_changes(show).send(_("The cast change is saved."), stored=True)


@panel_view(Right.EDIT, "POST")
def delete_change(reply: PanelReply, show_id: str, credit_id: str) -> JsonResponse:
    show = _show(reply, show_id)
    actions.remove_change(show=show, credit_id=credit_id, user=reply.user)
    return reply.with_list().with_changes(show).send(_("The cast change is removed."), stored=True)


@panel_view(Right.EDIT, "POST")
def restore_change(reply: PanelReply, show_id: str, credit_id: str) -> JsonResponse:
    show = _show(reply, show_id)
    restore_part(owner=reply.production, model=Credit, part_id=credit_id, user=reply.user)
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
