"""Documents, and how the work, production or show that they document points to them."""

from collections.abc import Iterator

from catalogue.models import Document
from exchange.jsonld.write.facts.rows import Row
from exchange.jsonld.write.shapes.descriptions import begin, finish, merge
from exchange.jsonld.write.shapes.dialect import Dialect
from exchange.jsonld.write.shapes.nodes import Node, extend, filled
from exchange.jsonld.write.shapes.times import date_span
from exchange.jsonld.write.uris import document_file

IIIF_IMAGE = "http://iiif.io/api/image"


def document(dialect: Dialect, row: Row) -> Iterator[Node]:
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


def add_documents(dialect: Dialect, node: Node, subject: Row) -> None:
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


def _files(row: Row) -> list[Node]:
    files = [digital_object(address) for address in (document_file(row), row["link"]) if address]
    if service := row["iiif_image"].removesuffix("/info.json").rstrip("/"):
        files.append(digital_object("", image_service=service))
    return files
