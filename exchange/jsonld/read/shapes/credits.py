"""Credits, as parts of an activity or as assignments, and their roles."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalogue.models import Character, Credit
from exchange.jsonld.read.drafts import Draft, Values
from exchange.jsonld.read.nodes import Node
from exchange.jsonld.read.reader import Reader
from exchange.jsonld.read.shapes.authorities import refer_to_agent
from exchange.jsonld.read.shapes.fields import source_of, stated
from records.parsing.folding import fold
from vocab.models import Scheme, Term

MAKING = ("produced_by", "created_by")
PEOPLE = ("carried_out_by", "participant")

# Techniques that every work or text has, and the mark of an absence.
NO_ROLE = ("creating", "writing", "absence")


class CreditNode(NamedTuple):
    node: Node
    values: Values
    # As the file states them: its own place in the list, and that of the credit it replaces.
    rank: str
    replaced: str


def activities_of(node: Node) -> list[Node]:
    """The record's own node, then every activity that made it, and their parts."""
    found, level = [node], node.all(*MAKING) + [each for each in node.all("part") if not each.id]
    while level:
        found += level
        level = [part for each in level for part in each.all("part")]
    return found


def read_credits(reader: Reader, draft: Draft, node: Node) -> None:
    seen = set()
    for entry in credit_nodes_of(reader, node):
        key = (entry.rank, *entry.values.items())
        if key in seen and not reader.exact:
            message = _("This credit of “%(name)s” repeats another exactly. It counts once.")
            name = entry.values["agent"].name
            reader.plan.remark(message % {"name": name}, place=entry.node.place)
        else:
            seen.add(key)
            reader.add(draft, Credit, entry.node, **entry.values, position=len(seen))


def credit_nodes_of(reader: Reader, node: Node) -> Iterator[CreditNode]:
    detailed: dict[str, list[Any]] = {}
    for assignment in node.left("attributed_by"):
        if people := _assigned_people(assignment):
            assignment.skip("assigned_property")
            yield from _entries(reader, assignment, people, role_nodes(assignment), detailed)
    yield from _within(reader, node, [], detailed, is_record=True)


def _assigned_people(assignment: Node) -> list[Node]:
    if assignment.peek("assigned_property") in PEOPLE or "absence" in assignment.slugs:
        return assignment.all("assigned")
    # The earlier cookbook gives the maker of a programme as an assignment of nothing.
    return [] if "assigned" in assignment else assignment.all("carried_out_by")


def _within(
    reader: Reader,
    activity: Node,
    roles: list[Node],
    detailed: dict[str, list[Any]],
    *,
    is_record: bool = False,
) -> Iterator[CreditNode]:
    """A whole may list again the people of its parts, and a part without a role has the whole's."""
    parts = activity.all("part")
    if is_record:
        parts = activity.all(*MAKING) + [part for part in parts if not part.id]
    else:
        roles = role_nodes(activity) or roles
    below: dict[str, list[Any]] = detailed if is_record else {}
    for part in parts:
        yield from _within(reader, part, roles, below)
    people = []
    for person in activity.all(*PEOPLE):
        if person.data in below.get(_key(person), ()):
            person.settle()
        else:
            people.append(person)
    if not is_record:
        for key, known in below.items():
            detailed.setdefault(key, []).extend(known)
    if people:
        holder = Node({}, activity.file) if is_record else activity
        yield from _entries(reader, holder, people, roles, detailed)


def _key(person: Node) -> str:
    return person.peek("id") + person.peek("_label")


def _entries(
    reader: Reader,
    activity: Node,
    people: list[Node],
    roles: list[Node],
    detailed: dict[str, list[Any]],
) -> Iterator[CreditNode]:
    agents = [(person, refer_to_agent(reader, person)) for person in people]
    if not any(agent for _person, agent in agents):
        return
    shared = _particulars(reader, activity) | _links(reader, activity)
    rank, replaced = activity.take_statement("position"), activity.take_statement("replaced-credit")
    shared_characters = _characters(reader, activity)
    for person, agent in agents:
        if agent is None:
            continue
        detailed.setdefault(_key(person), []).append(person.data)
        values = {"agent": agent, **_own_or_shared(reader, person, shared)}
        _add_printed_name(reader, values, person)
        on_person = person.left("technique", "classified_as")
        terms = read_roles(reader, roles, on_person)
        _add_wording(reader, values, roles + on_person, has_role=bool(terms))
        if not (terms or reader.exact):
            terms = reader.terms.roles.read(values.get("printed_role", ""))[:1]
        characters = _characters(reader, person)
        characters += [each for each in shared_characters if each not in characters]
        for role in terms or (None,):
            for character in characters or [{}]:
                yield CreditNode(person, {**values, "role": role, **character}, rank, replaced)


def _own_or_shared(reader: Reader, person: Node, shared: Values) -> Values:
    """What is said of one person overrules what is said of all in the activity."""
    own = _particulars(reader, person)
    for name in own.keys() & shared.keys():
        if isinstance(shared[name], str) and shared[name] != own[name]:
            reader.overruled(person, shared[name])
    return shared | own


def _particulars(reader: Reader, node: Node) -> Values:
    values = stated(node, Credit) | source_of(reader, node)
    if not reader.exact and "printed_role" not in values:
        for statement in node.left("referred_to_by"):
            if statement.peek("content") and not statement.slugs:
                values["printed_role"] = statement.take_content()
                break
    for statement in node.all("referred_to_by"):
        has_source = "source" in values or "source_page" in values
        if statement.taken and "attributed_by" in statement and not has_source:
            values |= source_of(reader, statement)
    return values


def _links(reader: Reader, activity: Node) -> Values:
    """Whom a credit assists, and which character of a text it plays."""
    values: Values = {}
    for node in activity.left("influenced_by"):
        if character := reader.directory.definition(node, [Character]):
            node.take()
            values["text_character"] = character
        elif node.type in ("Person", "Group") and "assists" not in values:
            values["assists"] = refer_to_agent(reader, node)
            activity.take_statement("assists")
    return values


def _characters(reader: Reader, node: Node) -> list[Values]:
    found = []
    for each in node.left("portrayed") + node.statements("character", "referred_to_by"):
        if name := each.take_content() if "content" in each else each.take().label:
            found.append({"character": name, **source_of(reader, each)})
    return found


def _add_printed_name(reader: Reader, values: Values, person: Node) -> None:
    """A label that is not the name of the record it leads to is kept in this way."""
    if reader.exact or "printed_name" in values:
        return
    agent: Draft = values["agent"]
    printed = person.use("content").peek("content")
    if printed and printed != agent.name:
        values["printed_name"] = printed
    elif agent.defined and person.label and fold(person.label) != fold(agent.name):
        values["printed_name"] = person.label


def _add_wording(reader: Reader, values: Values, roles: list[Node], *, has_role: bool) -> None:
    """The cookbook puts a sponsor's wording on its role. An unknown role is itself a wording."""
    for role in roles:
        for statement in role.all("referred_to_by"):
            wording = statement.peek("content") if "literal" in statement.slugs else ""
            if wording and values.setdefault("printed_role", wording) == wording:
                if has_role and not role.taken:
                    message = _("The credit has another role, so “%(role)s” is left out.")
                    reader.warn(role, message % {"role": role.excerpt()})
                statement.take_content()
    if not has_role and "printed_role" not in values:
        for role in [each for each in roles if each.label][:1]:
            values["printed_role"] = role.take().label


def role_nodes(activity: Node) -> list[Node]:
    nodes = []
    for node in activity.all("technique", "classified_as"):
        if node.slug in NO_ROLE:
            node.take()
        else:
            nodes.append(node)
    return nodes


def read_roles(reader: Reader, on_credit: list[Node], on_person: list[Node]) -> list[Term]:
    """The credit's roles, else the person's; by id, else by label. Any other is left unread."""
    known = _by_id(reader, on_credit) or _by_id(reader, on_person)
    roles = known or _by_label(reader, on_credit) or _by_label(reader, on_person)
    labels = {node.id: node.label for node in on_credit if node.taken}
    for node in on_person:
        if node.id in labels:
            _check_label(reader, node.take(), labels[node.id])
        elif reader.terms.exact(node) in roles:
            node.take()
    return _without_relators_of_jobs(reader, list(dict.fromkeys(roles)))


def _without_relators_of_jobs(reader: Reader, roles: list[Term]) -> list[Term]:
    """A job and its relator are one role. A job that is new here is placed under that relator."""
    if reader.exact and [role.scheme == Scheme.RELATOR for role in roles] == [False, True]:
        job, relator = roles
        if job._state.adding and not job.broader_id:
            reader.plan.change(job, broader=relator)
        return [job]
    broader = {role.broader_id for role in roles if role.relator_uri}
    return [role for role in roles if role.pk not in broader]


def _by_id(reader: Reader, nodes: list[Node]) -> list[Term]:
    roles = []
    for node in nodes:
        term = reader.terms.exact(node, add=reader.exact)
        if term and (reader.exact or _is_role(reader, term)):
            node.take()
            roles.append(term)
    return roles


def _is_role(reader: Reader, term: Term) -> bool:
    return term.scheme != Scheme.AAT or reader.terms.roles.by_code(term.code) is not None


def _by_label(reader: Reader, nodes: list[Node]) -> list[Term]:
    for node in nodes:
        if roles := reader.terms.roles.read(node.label):
            if node.take().id:
                reader.terms.tell(node, roles[0])
            return roles[:1]
    return []


def _check_label(reader: Reader, node: Node, expected: str) -> None:
    """Someone's name has been seen typed where the label of a role belongs."""
    label = node.label
    differs = label and expected and label != expected and fold(label) != fold(expected)
    if differs and not reader.terms.roles.read(label):
        message = _("The role “%(role)s” is labelled “%(label)s” here. The label is left out.")
        reader.warn(node, message % {"role": expected, "label": label})
