"""Find the festival that an operator names."""

from django.utils.translation import gettext as _

from catalogue.models import Festival
from records.errors import Refusal
from records.parsing.folding import fold
from records.uris import find, id_in


def find_festival(text: str) -> Festival:
    """The festival with this name, id or URI. Raises Refusal if there is none, or several."""
    named = list(Festival.objects.filter(folded=fold(text)).order_by("pk"))
    if len(named) > 1:
        raise Refusal(
            _("Several festivals are called “%(name)s”. Give one of their ids: %(ids)s.")
            % {"name": text, "ids": ", ".join(festival.pk for festival in named)}
        )
    if named:
        return named[0]
    if id_in(text):
        return find(text, Festival)
    raise Refusal(
        _("No festival is called “%(name)s”. Give its whole name, or its id.") % {"name": text}
    )
