"""Cast changes, from the cast that a show lists."""

from django.utils.translation import gettext as _

from catalogue.models import Credit
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.credits import CreditNode, credit_nodes_of
from records.parsing.folding import fold


def read_cast_changes(reader: Reader, show: Draft, node: Node) -> None:
    entries = list(credit_nodes_of(reader, node))
    if not entries:
        return
    production = show.values["production"]
    billed = reader.parts(production, Credit)
    if not production.defined:
        message = _("The cast of this show is left out: import it together with its production.")
        reader.warn(node, message)
    elif any("change" in entry.values for entry in entries):
        by_rank = {str(rank): credit for rank, credit in enumerate(billed, 1)}
        for entry in entries:
            if "change" in entry.values:
                _add(reader, show, entry, replaces=by_rank.get(entry.replaced))
    else:
        _infer(reader, show, entries, billed)


def _infer(reader: Reader, show: Draft, entries: list[CreditNode], billed: list[Draft]) -> None:
    """A newcomer replaces whoever is billed for the character and is not listed, or else joins."""
    usual = {_casting(credit.values): credit for credit in billed}
    listed = {_casting(entry.values) for entry in entries}
    agents = {agent for agent, _character in usual}
    vacant = {key[1]: credit for key, credit in usual.items() if key[1] and key not in listed}
    for entry in entries:
        agent, character = _casting(entry.values)
        if (agent, character) not in usual and (character or agent not in agents):
            replaced = vacant.pop(character, None)
            change = Credit.Change.REPLACES if replaced else Credit.Change.JOINS
            _add(reader, show, entry, change=change.value, replaces=replaced)


def _casting(values: dict[str, Draft]) -> tuple[Draft, str]:
    return values["agent"], fold(str(values.get("character", "")))


def _add(reader: Reader, show: Draft, entry: CreditNode, **more: object) -> None:
    values = entry.values | more
    reader.add(show, Credit, entry.node, **values, production=show.values["production"])
