"""Make the entries of records, pages and passages from their own columns and parts."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from catalogue.models import Character, Classification, Credit, Identifier, Name
from catalogue.search.index.entries import EntryData, line
from catalogue.visibility import PUBLIC, is_public, is_public_field
from programmes.models import Page, Passage

EntriesByKey = dict[str, EntryData]

# The columns that are searched, and the kind of line that each makes.
SEARCHED = {
    "printed_title": "printed_title",
    "sort_name": "other_name",
    "series": "series",
    "shelfmark": "reference",
    "description": "description",
    "content": "text",
    "note": "note",
    "staff_note": "staff_note",
}
DESCRIBING = ("status", "access", "kind", "start", "end", "date", "birth", "death", "language_id")
CREDITED = ("production", "work", "text", "festival", "programme")


def record_entries(model: Any, ids: Collection[str]) -> EntriesByKey:
    """The records that exist among these, with their names, credits, genres and languages."""
    kind = model._meta.model_name
    present = {column.attname for column in model._meta.concrete_fields}
    searched = [name for name in SEARCHED if name in present]
    columns = ["id", model.label_field, *searched, *present.intersection(DESCRIBING)]
    entries = {}
    for values in model._default_manager.filter(pk__in=ids).values(*columns):
        entries[values["id"]] = _record_entry(model, values, searched)
    if not entries:
        return entries
    theirs = {f"{kind}__in": list(entries)}
    for key, name, printed in Name.objects.filter(**theirs).values_list(kind, "name", "printed"):
        entries[key].other_names.extend(filter(None, (name, printed)))
    references = Identifier.objects.filter(kind=Identifier.Kind.REFERENCE, **theirs)
    for key, value in references.values_list(kind, "value"):
        entries[key].lines.append(line("reference", value))
    if kind in CREDITED:
        _add_credits(entries, kind)
        _add_classifications(entries, kind)
    if kind == "text":
        for key, name in Character.objects.filter(**theirs).values_list("text", "name"):
            entries[key].lines.append(line("character", name))
    return entries


def page_entries(ids: Collection[str]) -> EntriesByKey:
    pages = Page.objects.filter(pk__in=ids).exclude(transcription="").select_related("programme")
    return {
        page.pk: _part_entry("page", page, page.number or str(page.position), page.transcription)
        for page in pages
    }


def passage_entries(ids: Collection[str]) -> EntriesByKey:
    entries = {}
    for passage in Passage.objects.filter(pk__in=ids).select_related("programme"):
        entry = entries[passage.pk] = _part_entry("passage", passage, passage.title, passage.text)
        entry.lines.append(line("heading", passage.title))
        entry.classify("language", passage.language_id)
    return entries


def _part_entry(kind: str, row: Page | Passage, label: str, text: str) -> EntryData:
    programme = row.programme
    return EntryData(
        row.pk,
        kind,
        programme.title,
        PUBLIC.allows_content(programme),
        part=label,
        start=programme.date,
        end=programme.date,
        lines=[line("text", text)],
    )


def _record_entry(model: Any, values: dict[str, Any], searched: list[str]) -> EntryData:
    kind, access = model._meta.model_name, values.get("access")
    entry = EntryData(
        values["id"], kind, values[model.label_field], is_public(values["status"], access)
    )
    if kind == "agent":
        entry.start, entry.end = _year_of(values["birth"]), _year_of(values["death"])
        entry.classify("agent_kind", values["kind"])
    else:
        entry.start = values.get("start") or values.get("date", "")
        entry.end = values.get("end") or entry.start
        entry.classify("language", values.get("language_id"))
    for name in searched:
        if values[name]:
            public = is_public_field(model, name, access)
            entry.lines.append(line(SEARCHED[name], values[name], public))
    return entry


def _year_of(date: str) -> str:
    """No more than the year: that of a living person's birth is all that is public."""
    year, rest = date[:4], date[4:]
    if not year.replace("X", "0").isdecimal() or "/" in rest:
        return ""
    return year + rest if rest in ("~", "?", "%") else year


def _add_credits(entries: EntriesByKey, kind: str) -> None:
    credits = Credit.objects.filter(**{f"{kind}__in": list(entries)}).order_by()
    columns = ("agent", "agent__name", "agent__status", "role", "printed_name", "character")
    rows = list(credits.values_list(kind, *columns, "instrument", "group"))
    other_names = defaultdict(list)
    if rows:
        named = Name.objects.filter(agent__in=credits.values("agent")).order_by()
        for agent, name in named.values_list("agent", "name"):
            other_names[agent].append(name)
    for key, agent, name, status, role, printed, character, instrument, group in rows:
        lines, public, role = entries[key].lines, is_public(status), role or ""
        lines.append(("credit", name, public, role, ""))
        if printed and printed != name:
            lines.append(("printed_name", printed, public, role, name))
        for other in other_names.get(agent, ()):
            lines.append(("credit", other, public, role, name))
        if character:
            lines.append(("character", character, public, "", name))
        if instrument:
            lines.append(("instrument", instrument, public, "", name))
        if group:
            lines.append(line("group", group, public))


def _add_classifications(entries: EntriesByKey, kind: str) -> None:
    rows = Classification.objects.filter(**{f"{kind}__in": list(entries)})
    for key, facet, term, printed in rows.values_list(kind, "facet", "term", "printed"):
        is_genre = facet == Classification.Facet.GENRE
        entries[key].classify("genre" if is_genre else "language", term)
        if printed and is_genre:
            entries[key].lines.append(line("genre", printed))
