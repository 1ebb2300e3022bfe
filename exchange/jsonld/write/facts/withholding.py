"""Take out of the gathered rows what the public may not see, before any profile reads them."""

from collections.abc import Container

from catalogue.models import Agent, Credit, Document, Production, Subject
from exchange.jsonld.write.facts.rows import Row
from programmes.models import Access, Page, Passage, Programme
from records.relations import Kind

CONTENT_FIELDS: dict[Kind, tuple[str, ...]] = {
    Programme: ("manifest_url",),
    Page: (
        *("canvas_url", "image_url", "image_service", "width", "height", "rotation"),
        *("transcription", "transcribed", "original_id", "original_index"),
    ),
    Document: ("content", "file", "link", "iiif_image"),
}
# Parts that say nothing without their target, and whose wording would name it.
TARGETS = {
    "credits": ("agent_id",),
    "citations": ("source_id",),
    "venues": ("place_id",),
    "presentations": ("festival_id",),
    "texts_used": ("text_id",),
    "bases": ("text_id", "other_work_id"),
    "links": ("other_id",),
    "holdings": ("holder_id",),
    "subjects": tuple(f"{name}_id" for name in Subject.TARGETS),
}


def withhold_content(rows: dict[Kind, list[Row]]) -> None:
    """Blank what is not open, and a living person's day of birth."""
    for programme in rows.get(Programme, ()):
        if programme["access"] != Access.OPEN:
            _blank(Programme, programme)
            programme["passages"] = programme["originals"] = ()
            for page in programme["pages"]:
                _blank(Page, page)
    if Subject in rows:
        rows[Passage] = [passage for row in rows[Programme] for passage in row["passages"]]
        rows[Subject] = [subject for passage in rows[Passage] for subject in passage["subjects"]]
    for document in rows.get(Document, ()):
        if document["access"] != Access.OPEN:
            _blank(Document, document)
    for row in rows.get(Agent, ()):
        if row["birth"] or row["printed_dates"]:
            agent = Agent(**{key: row[key] for key in ("kind", "birth", "death", "printed_dates")})
            row["birth"], row["printed_dates"] = agent.public_birth, agent.public_printed_dates


def withhold_links(rows: dict[Kind, list[Row]], known: Container[str]) -> None:
    """Drop the parts that lead to something which is not among the `known` ids."""
    for production in rows.get(Production, ()):
        for name in ("work", "festival"):
            if (target := production[f"{name}_id"]) and target not in known:
                production[f"printed_{name}"] = ""
        production["credits"] = _with_absences(production["credits"], known)
    for group in rows.values():
        for name in TARGETS.keys() & (group[0] if group else ()):
            for row in group:
                for key in TARGETS[name]:
                    row[name] = [part for part in row[name] if not part[key] or part[key] in known]


def _blank(model: Kind, row: Row) -> None:
    for name in CONTENT_FIELDS[model]:
        row[name] = model._meta.get_field(name).get_default()  # type: ignore[union-attr]


def _with_absences(credits: list[Row], known: Container[str]) -> list[Row]:
    """Where a stand-in cannot be named, it is still true that the billed performer was absent."""
    by_id = {credit["id"]: credit for credit in credits}
    return [
        {
            **by_id[credit["replaces_id"]],
            **{key: credit[key] for key in ("id", "show_id", "replaces_id")},
            "change": Credit.Change.ABSENT.value,
        }
        if credit["replaces_id"] in by_id and credit["agent_id"] not in known
        else credit
        for credit in credits
    ]
