"""The picker source for links to authority files. It has online results only."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from vocab import online
from vocab.pickers import Choice, Params, Source


class AuthoritySource(Source):
    """Looks in Wikidata and, with the parameter `ulan`, in Getty's list of artists' names."""

    def search(self, text: str, params: Params) -> list[Choice]:
        return []

    def online_offer(self, text: str) -> str:
        if "://" in text or not (online.wikidata_is_on() or online.getty_is_on()):
            return ""
        return _("Look “%(text)s” up online") % {"text": text}

    def search_online(self, text: str, params: Params) -> list[Choice]:
        """Fails only where a service is down and the other has nothing to show."""
        services: dict[str, Callable[[str], list[online.OnlineResult]]] = {}
        if online.wikidata_is_on():
            services["Wikidata"] = online.search_wikidata
        if online.getty_is_on() and params.get("ulan"):
            services["ULAN"] = online.search_ulan
        choices, failures = [], []
        for name, search in services.items():
            try:
                choices += [_choice(name, hit) for hit in search(text)[:10]]
            except online.LookupUnavailable as failure:
                failures.append(failure)
        if failures and not choices:
            raise failures[0]
        return choices


def _choice(service: str, hit: online.OnlineResult) -> Choice:
    code = f"{service} {hit.uri.rpartition('/')[2]}"
    return Choice(hit.uri, hit.label, hit.qualifier, code, hit.hint, text=hit.uri)
