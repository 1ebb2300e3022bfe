from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from records.errors import Refusal
from records.permissions import Right, requires
from vocab.add_aat_term import adopt_aat_term
from vocab.matches import term_choice
from vocab.pickers import PAGE_SIZE, Choice, sources, tidy_query
from vocab.shortlists import SHORTLISTS
from vocab.uris import aat_number


@requires(Right.READ)
@require_GET
def search(request: HttpRequest, name: str) -> JsonResponse:
    if name not in sources:
        raise Http404
    source = sources[name]
    params = {key: tidy_query(request.GET.get(key, "")) for key in request.GET}
    text = params.get("q", "")
    offer = source.online_offer(text) if text else ""
    if not (offer and params.get("online")):
        return _reply(source.search(text, params), online=offer)
    try:
        choices = source.search_online(text, params)
    except Refusal as refusal:
        return _reply([], message=str(refusal))
    return _reply(choices) if choices else _reply([], message=_("Nothing was found online."))


@requires(Right.EDIT)
@require_POST
def adopt(request: HttpRequest, number: str) -> JsonResponse:
    if aat_number(number) != number:
        raise Http404
    shortlist = request.GET.get("shortlist", "")
    try:
        term = adopt_aat_term(
            number=number, shortlist=shortlist if shortlist in SHORTLISTS else "", user=request.user
        )
    except Refusal as refusal:
        return _reply([], message=str(refusal))
    return _reply([term_choice(term)])


def _reply(choices: list[Choice], **more: str) -> JsonResponse:
    results = [choice.as_json() for choice in choices[:PAGE_SIZE]]
    return JsonResponse({"results": results, "more": len(choices) > PAGE_SIZE, **more})
