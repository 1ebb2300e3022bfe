"""Documents, and programmes with their pages and passages."""

from collections.abc import Iterator

from catalogue.models import Document, Subject
from exchange.jsonld.write.facts.casts import billed
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.shapes.descriptions import begin, finish, merge
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.nodes import Node, date_span, extend, filled
from exchange.jsonld.write.uris import document_file, manifest_address, page_image
from programmes.models import Original, Page, Passage, Programme

IIIF_IMAGE = "http://iiif.io/api/image"
IIIF_PRESENTATION = "http://iiif.io/api/presentation/"
MANIFEST_TYPE = 'application/ld+json;profile="http://iiif.io/api/presentation/3/context.json"'


def document(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    kinds = dialect.kinds["document"] + dialect.choice(Document, "kind", row)
    node = begin(dialect, Document, row, kinds + dialect.term(row["type_id"]), row["title"])
    extend(node, about=dialect.refer(row["work_id"], row["production_id"], row["show_id"]))
    making = filled(
        carried_out_by=dialect.refer(row["maker_id"]),
        timespan=date_span(dialect, row["date"], row["printed_date"]),
    )
    if making:
        node["created_by"] = {"type": "Creation", **making}
    if files := _files(row):
        shown = node["type"] == "VisualItem"
        property_ = "digitally_shown_by" if shown else "digitally_carried_by"
        merge(node, dialect.digital_forms(property_, files))
    yield finish(dialect, Document, row, node)


def add_documents(dialect: Dialect, node: Node, subject: RowDict) -> None:
    """Photographs represent their subject, which is the subject of any other document."""
    for row in subject["documents"]:
        reference = dialect.references[row["id"]]
        summary = {
            "_label": reference["_label"],
            "classified_as": dialect.choice(Document, "kind", row),
            "identified_by": dialect.address(reference),
        }
        if row["kind"] == Document.Kind.PHOTOGRAPH:
            image = filled(type="VisualItem", **summary, digitally_shown_by=_files(row))
            extend(node, representation=[image])
        else:
            other = filled(type="LinguisticObject", **summary, digitally_carried_by=_files(row))
            extend(node, subject_of=[other])


def digital_object(address: str, *, image_service: str = "", **more: object) -> Node:
    node = filled(type="DigitalObject", **more, access_point=_access_point(address))
    if image_service:
        service = {
            "type": "DigitalService",
            "access_point": _access_point(image_service),
            "conforms_to": [{"id": IIIF_IMAGE, "type": "InformationObject"}],
        }
        node["digitally_available_via"] = [service]
    return node


def _access_point(address: str) -> list[Node]:
    return [{"id": address, "type": "DigitalObject"}] if address else []


def _files(row: RowDict) -> list[Node]:
    files = [digital_object(address) for address in (document_file(row), row["link"]) if address]
    if service := row["iiif_image"].removesuffix("/info.json").rstrip("/"):
        files.append(digital_object("", image_service=service))
    return files


def programme(dialect: Dialect, row: RowDict) -> Iterator[Node]:
    passages = [_passage(dialect, passage) for passage in row["passages"]]
    originals = {original["id"]: _original(dialect, original) for original in row["originals"]}
    kinds = dialect.choice(Programme, "kind", row) + dialect.term(row["type_id"])
    node = begin(dialect, Programme, row, kinds, row["title"])
    timespan = date_span(dialect, row["date"], row["printed_date"])
    if (credits := billed(row)) or timespan:
        merge(node, dialect.manufacture(credits, timespan))
    extend(
        node,
        referred_to_by=list(originals.values()),
        current_custodian=dialect.refer(*(holding["holder_id"] for holding in row["holdings"])),
        carries=[dialect.carried(passage) for passage in passages],
    )
    if any(page_image(page) for page in row["pages"]):
        node["subject_of"] = [_manifest(row)]
    yield finish(dialect, Programme, row, node)
    for page in row["pages"]:
        yield _page(dialect, page, originals.get(page["original_id"]))
    yield from passages


def subjects_of(passage: RowDict) -> list[str | None]:
    return [subject[f"{name}_id"] for subject in passage["subjects"] for name in Subject.TARGETS]


def _original(dialect: Dialect, row: RowDict) -> Node:
    statement = dialect.statement("original-file", row["name"])
    return extend(statement, referred_to_by=dialect.statements(Original, row))


def _manifest(row: RowDict) -> Node:
    manifest = digital_object(
        manifest_address(row["id"]),
        format=MANIFEST_TYPE,
        conforms_to=[{"id": IIIF_PRESENTATION, "type": "InformationObject"}],
    )
    return {"type": "LinguisticObject", "digitally_carried_by": [manifest]}


def _page(dialect: Dialect, row: RowDict, original: Node | None) -> Node:
    node = begin(dialect, Page, row, dialect.kinds["page"])
    node.update(dialect.part_of(dialect.refer(row["programme_id"])))
    service = row["image_service"].get("id") or row["image_service"].get("@id") or ""
    if (address := page_image(row)) or service:
        image = digital_object(
            address, image_service=service, classified_as=dialect.kinds["digital-image"]
        )
        node["representation"] = [{"type": "VisualItem", "digitally_shown_by": [image]}]
    return extend(node, referred_to_by=[original] if original else [])


def _passage(dialect: Dialect, row: RowDict) -> Node:
    node = begin(dialect, Passage, row, dialect.term(row["kind_id"]), row["title"])
    node["content"] = row["text"]
    return extend(
        node,
        language=dialect.term(row["language_id"], "Language"),
        about=dialect.refer(*subjects_of(row)),
        attributed_by=dialect.assignments(Passage, row),
    )
