"""Gather one batch of records with all that any profile needs to shape them."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable
from dataclasses import dataclass, field
from functools import cache
from operator import itemgetter

from catalogue.models import (
    Agent,
    Document,
    Festival,
    Place,
    Production,
    Show,
    Subject,
    Text,
    TextLink,
    Venue,
)
from catalogue.staged_texts import staged_bases
from catalogue.visibility import (
    CONTENT_FIELDS,
    TARGET_FIELDS,
    Visibility,
    is_open,
    public_birth,
    public_credits,
    public_printed_dates,
)
from exchange.jsonld.write.facts.labels import LABELLINGS, labelled_columns, references_to
from exchange.jsonld.write.facts.rows import RowDict, fetch, values_in
from programmes.models import Page, Passage, Programme
from records.relations import Kind, is_owner_field, listed, reference_fields, referring_fields
from vocab.models import Term


def remove_hidden_content(rows: dict[Kind, list[RowDict]]) -> None:
    """Blank what is not open, and a living person's day of birth."""
    for programme in rows.get(Programme, ()):
        if not is_open(programme["access"]):
            _blank(Programme, programme)
            programme["passages"] = programme["originals"] = ()
            for page in programme["pages"]:
                _blank(Page, page)
    if Subject in rows:
        rows[Passage] = [passage for row in rows[Programme] for passage in row["passages"]]
        rows[Subject] = [subject for passage in rows[Passage] for subject in passage["subjects"]]
    for document in rows.get(Document, ()):
        if not is_open(document["access"]):
            _blank(Document, document)
    for row in rows.get(Agent, ()):
        if row["birth"] or row["printed_dates"]:
            agent = Agent(**{key: row[key] for key in ("kind", "birth", "death", "printed_dates")})
            row["birth"], row["printed_dates"] = public_birth(agent), public_printed_dates(agent)


def remove_hidden_links(rows: dict[Kind, list[RowDict]], known: Container[str]) -> None:
    """Drop the parts that lead to something which is not among the `known` ids."""
    for production in rows.get(Production, ()):
        _reword_production(production, known)
    for model, group in rows.items():
        for name, key in _target_keys(model):
            for row in group if group and name in group[0] else ():
                row[name] = [part for part in row[name] if not part[key] or part[key] in known]


def _reword_production(production: RowDict, known: Container[str]) -> None:
    """Neither a printed wording nor a cast change may name a hidden record."""
    for name in ("work", "festival"):
        if (target := production[f"{name}_id"]) and target not in known:
            production[f"printed_{name}"] = ""
    if any(credit["show_id"] for credit in production["credits"]):
        credits = public_credits(production["credits"], known)
        production["credits"] = [{**credit, **changed} for credit, changed in credits]


@cache
def _target_keys(model: Kind) -> list[tuple[str, str]]:
    """The related name of each kind of part that goes with its target, and its key to that."""
    return [
        (owner.remote_field.related_name, f"{target}_id")
        for owner in filter(is_owner_field, referring_fields(model))
        for target in TARGET_FIELDS.get(owner.model, ())
    ]


def _blank(model: Kind, row: RowDict) -> None:
    for name in CONTENT_FIELDS[model]:
        row[name] = model._meta.get_field(name).get_default()  # type: ignore[union-attr]


@dataclass
class Facts:
    """A batch of records. No profile makes a query: what is not here is not written."""

    records: list[RowDict] = field(default_factory=list)
    # For each row that may be referred to: its id, type and label; and a few of its columns.
    references: dict[str | None, RowDict] = field(default_factory=dict)
    summaries: dict[str | None, RowDict] = field(default_factory=dict)
    # The ids among those, by kind.
    mentioned: dict[Kind, list[str]] = field(default_factory=dict)
    terms: dict[str | None, Term] = field(default_factory=dict)
    zones: dict[str, str] = field(default_factory=dict)


def fetch_batch(model: Kind, ids: Collection[str], visibility: Visibility) -> Facts:
    rows = fetch(model, ids, labelled_columns, visibility)
    if visibility.public:
        remove_hidden_content(rows)
    wanted = _ids_in(rows)
    wanted[Text] |= add_staged_texts(rows.get(Production, []), visibility)
    if model is Document:
        # A recording of a show incorporates its production's plan.
        shows = values_in(Show.objects.all(), "pk", wanted[Show], "production_id")
        wanted[Production].update(show["production_id"] for show in shows)
    facts = fetch_references(wanted, visibility, at_hand=rows)
    facts.records = rows[model]
    facts.zones = find_zones(rows)
    if visibility.public:
        remove_hidden_links(rows, set(filter(None, facts.references)))
    return facts


def fetch_references(
    wanted: dict[Kind, set[str]],
    visibility: Visibility,
    *,
    at_hand: dict[Kind, list[RowDict]] | None = None,
) -> Facts:
    """Just enough to refer to the wanted rows, and to those that were already fetched."""
    facts = Facts()
    types: set[str] = set()
    for model in LABELLINGS:
        rows = (at_hand or {}).get(model, [])
        missing = wanted.get(model, set()).difference(map(itemgetter("id"), rows))
        if missing:
            visible, columns = visibility.all(model).order_by(), LABELLINGS[model].columns.split()
            rows = rows + values_in(visible, "pk", missing, "id", *columns)
        if rows:
            references = references_to(model, rows, visibility)
            facts.references |= references
            facts.summaries.update(zip(map(itemgetter("id"), rows), rows, strict=True))
            facts.mentioned[model] = list(filter(None, references))
        if rows and "type_id" in rows[0]:
            types.update(map(itemgetter("type_id"), rows))
    if term_ids := (wanted.get(Term, set()) | types) - {None}:
        named = ("scheme", "code", "relator", "label_en", "label_fr", "broader__label_en")
        terms = Term.objects.select_related("broader").only(*named)
        facts.terms = {term.pk: term for term in terms.filter(pk__in=listed(term_ids))}
    return facts


def _ids_in(rows: dict[Kind, list[RowDict]]) -> dict[Kind, set[str]]:
    """The ids that the rows point to. A term is referred to as a term even by itself."""
    ids: dict[Kind, set[str]] = defaultdict(set)
    ids[Term].update(row["id"] for row in rows.get(Term, ()))
    for model, group in rows.items():
        for key in reference_fields(model):
            if not is_owner_field(key):
                ids[key.related_model].update(filter(None, map(itemgetter(key.attname), group)))
    return ids


def add_staged_texts(productions: list[RowDict], visibility: Visibility) -> set[str]:
    """Give each production the ids that its work `staged`, and return them all.

    A text is left out where the production names a translation of it: that is what was heard.
    """
    stagings = staged_bases(visibility, as_written=True)
    works = {production["work_id"] for production in productions}
    staged = defaultdict(list)
    for basis in values_in(stagings, "work", works, "work_id", "text_id"):
        staged[basis["work_id"]].append(basis["text_id"])
    translations = TextLink.objects.filter(kind=TextLink.Kind.TRANSLATES)
    translations = visibility.filter(translations, "text")
    used = {use["text_id"] for production in productions for use in production["texts_used"]}
    originals = defaultdict(set)
    for link in values_in(translations, "text", used, "text_id", "other_id"):
        originals[link["text_id"]].add(link["other_id"])
    for production in productions:
        translated = {id_ for use in production["texts_used"] for id_ in originals[use["text_id"]]}
        texts = staged[production["work_id"]]
        production["staged"] = [id_ for id_ in texts if id_ not in translated]
    return {id_ for production in productions for id_ in production["staged"]}


def find_zones(rows: dict[Kind, list[RowDict]]) -> dict[str, str]:
    """The zone of each festival, production and show's own place, by id; "" where none is known.

    A production with no zone from its venues takes that of its festival's.
    """
    productions = rows.get(Production, [])
    events = [*productions, *rows.get(Festival, [])]
    places = {event["id"]: [venue["place_id"] for venue in event["venues"]] for event in events}
    festivals = {production["festival_id"] for production in productions} - {None}
    for venue in values_in(Venue.objects.all(), "festival", festivals, "festival_id", "place_id"):
        places.setdefault(venue["festival_id"], []).append(venue["place_id"])
    wanted = {show["place_id"] for production in productions for show in production["shows"]}
    zones = _zones_of_places(wanted.union(*places.values()) - {None})
    for event in events:
        candidates = places[event["id"]] + places.get(event.get("festival_id", ""), [])
        zones[event["id"]] = next(filter(None, map(zones.get, candidates)), "")
    return zones


def _zones_of_places(ids: Iterable[str]) -> dict[str, str]:
    places: dict[str, RowDict] = {}
    level = set(ids)
    while level:
        rows = values_in(Place.objects.all(), "pk", level, "id", "parent_id", "time_zone")
        places.update((row["id"], row) for row in rows)
        level = {row["parent_id"] for row in rows if not row["time_zone"]} - {None, *places}
    return {id_: _inherited_zone(place, places) for id_, place in places.items()}


def _inherited_zone(place: RowDict, places: dict[str, RowDict]) -> str:
    for _step in places:
        if place["time_zone"] or place["parent_id"] not in places:
            break
        place = places[place["parent_id"]]
    return place["time_zone"]
