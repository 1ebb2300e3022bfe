"""Bring terms from the bundle or a file into the catalogue without undoing what staff did.

`Supplied` remembers what each origin last said. A value that still equals it follows the origin;
any other was edited by staff, and stays. Where the bundle and a file differ, the bundle wins.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from records import bulk
from records.fields import NAME_LENGTH
from records.progress import Progress, silent
from records.relations import batches, rows_in
from vocab.entries import TermEntry, scheme_and_code
from vocab.models import Scheme, Supplied, Term

BUNDLE, FILE = "bundle", "file"
TEXTS = ("label_en", "label_fr", "qualifier", "tag", "scope_note")
LINKS = ("broader", "replaced_by")
SEPARATORS = {"variants": "\n", "shortlists": " "}
_STORED = [column.attname for column in Term._meta.concrete_fields if column.name != "id"]
_LIMITS = {name: getattr(Term._meta.get_field(name), "max_length", None) for name in TEXTS}

Values = dict[str, Any]


@dataclass
class LoadReport:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    # Terms on which an edit by staff prevailed, and those that staff had deleted.
    edited: int = 0
    deleted: int = 0
    # Broader or replacing terms that are nowhere to be found, and links that would make a loop.
    loose_links: int = 0
    too_long: list[str] = field(default_factory=list)


@transaction.atomic
def sync_terms(
    entries: Iterable[TermEntry], *, origin: str, progress: Progress = silent
) -> LoadReport:
    """Add and update terms, all or none. Leaves no history, and never deletes."""
    outcome = LoadReport()
    incoming = _by_key(entries, outcome)
    supplied = {
        row.key: row.values for row in rows_in(Supplied.objects.all(), "key", list(incoming))
    }
    terms = _terms_mentioned(incoming, supplied)
    # A file of alignments speaks of concepts that it does not name, and that may not be here.
    incoming = {
        key: values for key, values in incoming.items() if key in terms or _is_named(values)
    }
    new = {key: _new_term(key) for key in incoming if key not in terms and key not in supplied}
    terms |= new
    _drop_loose_links(incoming, terms, outcome)
    changed, remembered = [], {}
    for done, (key, values) in enumerate(incoming.items()):
        progress(done, len(incoming))
        if key not in terms:
            outcome.deleted += 1
            continue
        before = supplied.get(key, {})
        kept = _combine(before.get(FILE, {}), values) if origin == FILE else values
        after = {**before, origin: kept}
        if after != before:
            remembered[key] = after
        touched, edited = _merge(terms[key], _agreed(before), _agreed(after), terms)
        outcome.edited += edited
        if touched and key not in new:
            terms[key].version += 1
            changed.append(terms[key])
    bulk.insert_without_history(Term, new.values())
    bulk.update_without_history(Term, _STORED, changed)
    remember(remembered, replacing=supplied)
    outcome.added, outcome.changed = len(new), len(changed)
    outcome.unchanged = len(incoming) - len(new) - len(changed) - outcome.deleted
    return outcome


def _terms_mentioned(incoming: dict[str, Values], supplied: dict[str, Values]) -> dict[str, Term]:
    """The stored terms that are being loaded, and those that they link or once linked to."""
    earlier = [values for origins in supplied.values() for values in origins.values()]
    linked = {values.get(name, "") for values in (*incoming.values(), *earlier) for name in LINKS}
    return terms_by_key({*incoming, *linked} - {""})


def terms_by_key(keys: Iterable[str]) -> dict[str, Term]:
    wanted = {scheme_and_code(key): key for key in keys}
    found = {}
    for scheme in Scheme.values:
        codes = [code for its_scheme, code in wanted if its_scheme == scheme]
        for term in rows_in(Term.objects.filter(scheme=scheme), "code", codes):
            found[wanted[scheme, term.code]] = term
    return found


def remember(values: dict[str, Values], *, replacing: Iterable[str]) -> None:
    for batch in batches(values.keys() & replacing):
        Supplied.objects.filter(key__in=batch).delete()
    bulk.insert(Supplied, ("key", "values"), values.items())


def _is_named(values: Values) -> bool:
    return "label_en" in values or "label_fr" in values


def _new_term(key: str) -> Term:
    scheme, code = scheme_and_code(key)
    return Term(scheme=scheme, code=code)


def _by_key(entries: Iterable[TermEntry], outcome: LoadReport) -> dict[str, Values]:
    incoming: dict[str, Values] = {}
    for entry in entries:
        values = {name: getattr(entry, name) for name in (*TEXTS, *LINKS, *SEPARATORS)}
        values = {name: _tidy(value) for name, value in values.items() if value}
        if entry.deprecated is not None:
            values["deprecated"] = entry.deprecated
        if _fits(entry.key, values):
            incoming[entry.key] = _combine(incoming.get(entry.key, {}), values)
        else:
            outcome.too_long.append(entry.key[:80])
    return incoming


def _tidy(value: Any) -> Any:
    if isinstance(value, list):
        return list(filter(None, map(_tidy, value)))
    return " ".join(value.replace("\x00", "").split())


def _fits(key: str, values: Values) -> bool:
    texts = all(len(values.get(name, "")) <= limit for name, limit in _LIMITS.items() if limit)
    return texts and len(key) <= NAME_LENGTH and len(" ".join(values.get("shortlists", ()))) <= 100


def _drop_loose_links(
    incoming: dict[str, Values], terms: dict[str, Term], outcome: LoadReport
) -> None:
    for name in LINKS:
        walked: dict[str, str] = {}
        for start in incoming:
            key = start
            while key not in walked and (target := incoming.get(key, {}).get(name)):
                walked[key] = start
                if target not in terms or walked.get(target) == start:
                    del incoming[key][name]
                    outcome.loose_links += 1
                key = target


def _combine(under: Values, over: Values) -> Values:
    """The values of `over`, then those of `under` that it lacks. Lists are joined."""
    values = under | over
    for name in SEPARATORS.keys() & values.keys():
        values[name] = list(dict.fromkeys([*under.get(name, ()), *over.get(name, ())]))
    return values


def _agreed(origins: dict[str, Values]) -> Values:
    """What the origins say together. A label that loses to the bundle's is still a variant."""
    from_file = origins.get(FILE, {})
    values = _combine(from_file, origins.get(BUNDLE, {}))
    labels = (values.get("label_en"), values.get("label_fr"))
    names = [*values.get("variants", ()), from_file.get("label_en"), from_file.get("label_fr")]
    values["variants"] = [name for name in dict.fromkeys(names) if name and name not in labels]
    return values


def _merge(term: Term, old: Values, new: Values, terms: dict[str, Term]) -> tuple[bool, bool]:
    """Apply what the origins have changed. Say whether anything did, and whether an edit held."""
    wanted: Values = {}
    edited = False
    for (column, before), after in zip(
        _columns(old, terms).items(), _columns(new, terms).values(), strict=True
    ):
        if getattr(term, column) == before:
            wanted[column] = after
        else:
            edited |= getattr(term, column) != after
    for name, separator in SEPARATORS.items():
        before, after = set(old.get(name, ())), new.get(name, [])
        withdrawn = before.difference(after)
        held = [item for item in getattr(term, name).split(separator) if item]
        items = [item for item in held if item not in withdrawn]
        items += [item for item in after if item not in before]
        wanted[name] = separator.join(dict.fromkeys(items))
    changes = {name: value for name, value in wanted.items() if getattr(term, name) != value}
    for name, value in changes.items():
        setattr(term, name, value)
    if changes:
        _derive(term, terms.get(new.get("broader", "")))
    return bool(changes), edited


def _derive(term: Term, broader: Term | None) -> None:
    """The broader term may not be stored yet, and must cost no query."""
    if broader and broader.pk == term.broader_id:
        term.broader = broader
    term.derive()


def _columns(values: Values, terms: dict[str, Term]) -> Values:
    columns = {name: values.get(name, "") for name in TEXTS}
    columns["deprecated"] = values.get("deprecated", False)
    for name in LINKS:
        target = terms.get(values.get(name, ""))
        columns[f"{name}_id"] = target.pk if target else None
    return columns
