"""Choose between a page and the profiles, by the suffix, the query string and `Accept`."""

from django.http import HttpRequest
from django.http.request import MediaType
from django.utils.translation import gettext as _

from exchange.jsonld.write.profiles import LAPA, PROFILES, Profile

PAGE_TYPES = {"text/html", "application/xhtml+xml", "text/*"}
JSON_TYPES = {"application/ld+json", "application/json", "application/*", "*/*"}
BY_URI = {
    str(uri): profile
    for profile in PROFILES.values()
    if (uri := MediaType(profile.media_type).params.get("profile"))
}


class NegotiationError(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def wants_page(request: HttpRequest) -> bool:
    """Only a client that names HTML gets it: Linked Art's default is JSON-LD."""
    if request.path.endswith(".json") or "profile" in request.GET:
        return False
    offered = (name for name, _uris in _accepted(request) if name in PAGE_TYPES | JSON_TYPES)
    return next(offered, "") in PAGE_TYPES


def chosen_profile(request: HttpRequest) -> Profile:
    """Raises NegotiationError for a profile or a media type that we do not have."""
    if (name := request.GET.get("profile")) is not None:
        if name not in PROFILES:
            message = _("There is no such profile. Choose one of these: %(names)s.")
            raise NegotiationError(400, message % {"names": ", ".join(PROFILES)})
        return PROFILES[name]
    accepted = _accepted(request)
    for name, uris in accepted:
        if name in JSON_TYPES:
            return next((BY_URI[uri] for uri in uris if uri in BY_URI), LAPA)
    if accepted and not request.path.endswith(".json"):
        raise NegotiationError(
            406, _("Ask for application/ld+json, which is what this address has.")
        )
    return LAPA


def _accepted(request: HttpRequest) -> list[tuple[str, list[str]]]:
    """Each media type and the profiles that it names, the most wanted first."""
    return [
        (
            f"{each.main_type}/{each.sub_type}",
            str(each.params.get("profile", "")).strip("'").split(),
        )
        for each in request.accepted_types
    ]
