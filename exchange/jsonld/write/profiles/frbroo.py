"""The `frbroo` profile: works, performance plans, performances and recordings, for libraries."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from catalogue import models
from exchange.jsonld.write.facts.casts import ShowCast, billed, changed_casts
from exchange.jsonld.write.facts.rows import RowDict
from exchange.jsonld.write.profiles import crm as plain
from exchange.jsonld.write.profiles.base import Profile
from exchange.jsonld.write.profiles.crm import Crm, crm, on_date, typed, when
from exchange.jsonld.write.shapes.nodes import CRM, Node, outer_bounds, show_bounds
from programmes.models import Programme
from vocab.models import Term

NAMESPACE = "http://iflastandards.info/ns/fr/frbr/frbroo/"
CONTEXT = {
    "frbroo": NAMESPACE,
    "crm": CRM,
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "id": "@id",
    "type": "@type",
    "_label": "http://www.w3.org/2000/01/rdf-schema#label",
    "same_as": {"@id": "http://www.w3.org/2002/07/owl#sameAs", "@type": "@id"},
    "begin_of_the_begin": {"@id": "crm:P82a_begin_of_the_begin", "@type": "xsd:dateTime"},
    "end_of_the_end": {"@id": "crm:P82b_end_of_the_end", "@type": "xsd:dateTime"},
    "in_the_role_of": "crm:P14.1_in_the_role_of",
    "portrayed": "urn:didascalia:portrayed",
    "Activity": "crm:E7_Activity",
    "Language": "crm:E56_Language",
    "Type": "crm:E55_Type",
}
PLAN = "#plan"


def festival(nodes: Crm, row: RowDict) -> Iterator[Node]:
    kinds = nodes.choice(models.Festival, "kind", row)
    yield nodes.record(row, "crm:E7_Activity", row["name"], kinds) | _run(nodes, row)


def work(nodes: Crm, row: RowDict) -> Iterator[Node]:
    bases = (basis["text_id"] or basis["other_work_id"] for basis in row["bases"])
    conception = nodes.making(row) | crm(P15_was_influenced_by=nodes.to(*bases))
    yield nodes.record(row, "frbroo:F20_Performance_Work", row["title"]) | crm(
        R16i_was_initiated_by=typed("frbroo:F27_Work_Conception", conception)
    )


def production(nodes: Crm, row: RowDict) -> Iterator[Node]:
    genres = nodes.terms_of(row, models.Classification.Facet.GENRE)
    others = (presentation["festival_id"] for presentation in row["presentations"])
    yield {
        **nodes.record(row, "crm:E7_Activity", row["title"], nodes.kinds["performance"] + genres),
        **_run(nodes, row),
        **crm(
            P9i_forms_part_of=nodes.to(row["parent_id"], row["festival_id"], *others),
            P33_used_specific_technique=_plan(nodes, row),
            P9_consists_of=nodes.to(*(s["id"] for s in row["shows"] if not s["cancelled"])),
        ),
    }
    for show_set in row["sets"]:
        shows = (show["id"] for show in row["shows"] if show["set_id"] == show_set["id"])
        yield nodes.part(show_set, "crm:E89_Propositional_Object") | crm(
            P2_has_type=nodes.kinds["set"], P129_is_about=nodes.to(*shows)
        )
    casts = changed_casts(row, nodes.facts)
    for show in row["shows"]:
        yield _show(nodes, show, row, casts.get(show["id"]))


def text(nodes: Crm, row: RowDict) -> Iterator[Node]:
    def linked(kind: str) -> list[Node]:
        return nodes.to(*(link["other_id"] for link in row["links"] if link["kind"] == kind))

    type_ = "frbroo:F22_Self-Contained_Expression"
    yield nodes.record(row, type_, row["title"], nodes.term(row["kind_id"])) | crm(
        R17i_was_created_by=typed("frbroo:F28_Expression_Creation", nodes.making(row)),
        P72_has_language=nodes.term(row["language_id"], "Language"),
        R14_incorporates=linked(models.TextLink.Kind.INCORPORATES),
        P73i_is_translation_of=linked(models.TextLink.Kind.TRANSLATES),
    )
    for character in row["characters"]:
        yield nodes.part(character, "frbroo:F38_Character") | crm(
            P67i_is_referred_to_by=nodes.to(row["id"]), P3_has_note=character["description"]
        )


def document(nodes: Crm, row: RowDict) -> Iterator[Node]:
    kinds = nodes.choice(models.Document, "kind", row) + nodes.term(row["type_id"])
    making = crm(P14_carried_out_by=nodes.to(row["maker_id"]))
    making |= on_date(row["date"], row["printed_date"])
    carrier = crm(
        P2_has_type=nodes.term(row["carrier_id"]), P50_has_current_keeper=nodes.to(row["holder_id"])
    )
    held = crm(P128i_is_carried_by=typed("crm:E22_Human-Made_Object", carrier))
    if row["kind"] in (models.Document.Kind.AUDIO, models.Document.Kind.VIDEO):
        node = nodes.record(row, "frbroo:F26_Recording", row["title"], kinds)
        yield node | _recording(nodes, row, making) | held
        return
    yield (
        nodes.record(row, "crm:E31_Document", row["title"], kinds)
        | held
        | crm(
            P94i_was_created_by=typed("crm:E65_Creation", making),
            P129_is_about=nodes.to(row["work_id"]) + nodes.to(row["production_id"], fragment=PLAN),
            P70_documents=nodes.to(row["show_id"]),
        )
    )


def _run(nodes: Crm, event: RowDict) -> Node:
    limits = outer_bounds(event["start"], event["end"], nodes.facts.zones[event["id"]])
    return {
        **crm(P7_took_place_at=nodes.to(*(venue["place_id"] for venue in event["venues"]))),
        **when(limits, event["printed_dates"]),
        **nodes.carried_out(billed(event)),
    }


def _plan(nodes: Crm, row: RowDict) -> Node:
    texts = [*(used["text_id"] for used in row["texts_used"]), *row["staged"]]
    plan = nodes.part(row, "frbroo:F25_Performance_Plan", PLAN)
    plan |= crm(R14_incorporates=nodes.to(*texts))
    if works := nodes.to(row["work_id"]):
        plan["@reverse"] = crm(R12_is_realised_in=works)
    return plan


def _show(nodes: Crm, show: RowDict, run: RowDict, show_cast: ShowCast | None) -> Node:
    zone = nodes.facts.zones.get(show["place_id"]) or nodes.facts.zones[run["id"]]
    places = [show["place_id"]] if show["place_id"] else [v["place_id"] for v in run["venues"]]
    plan = nodes.to(run["id"], fragment=PLAN)
    if show["cancelled"]:
        # It performed nothing, so it is no F31.
        node = nodes.part(show, "crm:E7_Activity")
        node |= crm(P2_has_type=nodes.kinds["cancelled-show"], P17_was_motivated_by=plan)
    else:
        node = nodes.part(show, "frbroo:F31_Performance") | crm(R25_performed=plan)
    return {
        **node,
        **crm(P7_took_place_at=nodes.to(*places), P3_has_note=show["note"]),
        **when(show_bounds(show, zone), show["printed_date"]),
        **nodes.carried_out(show_cast.cast if show_cast else []),
    }


def _recording(nodes: Crm, row: RowDict, making: Node) -> Node:
    show = nodes.facts.summaries.get(row["show_id"], {})
    recording_work = nodes.part(row, "frbroo:F21_Recording_Work", "#work")
    event = {
        **nodes.part(row, "frbroo:F29_Recording_Event", "#recording"),
        **making,
        **crm(
            R20_recorded=nodes.to(row["show_id"]),
            R22_created_a_realization_of={"id": recording_work["id"]},
        ),
    }
    return {
        **crm(
            R14_incorporates=nodes.to(
                show.get("production_id"), row["production_id"], fragment=PLAN
            ),
            P129_is_about=nodes.to(row["work_id"]),
        ),
        "@reverse": crm(R21_created=event, R13_is_realised_in=recording_work),
    }


FRBROO = Profile(
    name="frbroo",
    title=_("FRBRoo"),
    description=_("For libraries: works, performance plans, performances and recordings."),
    media_type=f'application/ld+json;profile="{NAMESPACE}"',
    context=CONTEXT,
    nodes=Crm,
    shapes={
        models.Festival: festival,
        models.Production: production,
        models.Work: work,
        models.Text: text,
        models.Document: document,
        Programme: plain.programme,
        models.Place: plain.place,
        models.Agent: plain.agent,
        Term: plain.local_term,
    },
    concept=plain.built_in,
    has_links=False,
)
