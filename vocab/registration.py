from collections.abc import Iterator
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from records import registry
from records.permissions import Right
from records.registry import Link
from vocab import pickers
from vocab.authorities import AuthoritySource
from vocab.models import Term
from vocab.searching import RoleSource, TermSource
from vocab.shortlists import SHORTLISTS


def _list_links(model: Any) -> Iterator[Link]:
    if model is Term:
        yield Link(_("Add an AAT term"), reverse("vocab:add_aat_term"), Right.EDIT_VOCABULARY)
        yield Link(_("Load a vocabulary"), reverse("vocab:upload"), Right.ADMINISTER)


pickers.register("term", TermSource())
for name in SHORTLISTS:
    pickers.register(name, RoleSource() if name == "role" else TermSource(name))
pickers.register("authority", AuthoritySource())
registry.list_links.append(_list_links)
