"""What the exports mean once they are read as RDF."""

import json

import pytest
import rdflib
from pyld import jsonld

from catalogue.models import Basis, TextUsed
from tests.exchange.jsonld.helpers import exported

PREFIXES = """
PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>
PREFIX frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/>
PREFIX aat: <http://vocab.getty.edu/aat/>
"""
WHO_PLAYED = {
    "lapa": """
        ?run crm:P108i_was_produced_by/crm:P9_consists_of ?credit .
        ?credit crm:P14_carried_out_by ?actor ; <urn:didascalia:portrayed> ?character .
    """,
    "linked-art": """
        ?run crm:P140i_was_attributed_by ?credit .
        ?credit crm:P141_assigned ?actor ; crm:P67i_is_referred_to_by ?character .
        ?character crm:P2_has_type aat:300410267 .
    """,
}


def ask(festival, profile, query, context=None):
    document = json.loads(exported(festival, profile))
    loaded = {"contextUrl": None, "documentUrl": "", "document": context}
    options = {"documentLoader": lambda url, _options: loaded, "format": "application/n-quads"}
    graph = rdflib.Graph().parse(data=jsonld.to_rdf(document, options), format="nt")
    return sorted(tuple(map(str, row)) for row in graph.query(PREFIXES + query))


@pytest.mark.parametrize("profile", WHO_PLAYED)
def test_each_part_that_an_actor_played_belongs_to_its_production(
    full_catalogue, reference, profile
):
    context = json.loads((reference / "reference/linked-art/context.json").read_text())
    query = f"""SELECT ?title ?part {{
        ?actor rdfs:label "Marc Ferrol" .
        {WHO_PLAYED[profile]}
        ?character crm:P190_has_symbolic_content ?part .
        ?run rdfs:label ?title .
    }}"""

    assert ask(full_catalogue.festival, profile, query, context) == [
        ("Les Heures creuses, Festival des Rives 2024", "Henry"),
        ("Lever de rideau, Festival des Rives 2024", "Paul"),
    ]


RECORDINGS_OF = """SELECT ?title ?name {
    ?recording a frbroo:F26_Recording ; frbroo:R14_incorporates ?plan ; rdfs:label ?name .
    ?plan a frbroo:F25_Performance_Plan ; frbroo:R14_incorporates ?text .
    ?text a frbroo:F22_Self-Contained_Expression ; rdfs:label ?title .
}"""


def test_recordings_incorporate_a_staged_play_through_the_plan(full_catalogue):
    full_catalogue.adaptation.kind = Basis.Kind.STAGING
    full_catalogue.adaptation.save()

    assert ask(full_catalogue.festival, "frbroo", RECORDINGS_OF) == [
        ("La Partition", "First night"),
        ("The Idle Hours", "First night"),
    ]


def test_a_plan_incorporates_the_translation_used_and_not_its_original(full_catalogue):
    full_catalogue.adaptation.kind = Basis.Kind.STAGING
    full_catalogue.adaptation.save()
    TextUsed(production=full_catalogue.production, text=full_catalogue.libretto).save()

    titles = [title for title, _recording in ask(full_catalogue.festival, "frbroo", RECORDINGS_OF)]

    assert titles == ["La Partition", "Le Livret"]


def test_performances_used_a_libretto_through_the_score_unless_cancelled(full_catalogue):
    query = """SELECT ?name {
        ?libretto rdfs:label "Le Livret" .
        ?score frbroo:R14_incorporates ?libretto .
        ?plan frbroo:R14_incorporates ?score .
        ?show a frbroo:F31_Performance ; frbroo:R25_performed ?plan ; rdfs:label ?name .
        ?run crm:P9_consists_of ?show .
        ?work a frbroo:F20_Performance_Work ; frbroo:R12_is_realised_in ?plan .
    }"""

    assert ask(full_catalogue.festival, "frbroo", query) == [
        ("Les Heures creuses, 29 June 2024 16:00",),
        ("Les Heures creuses, 30 June 2024 24:00",),
    ]


def test_a_recording_names_its_show_its_maker_and_its_carrier(full_catalogue):
    query = """SELECT ?show ?maker ?carrier {
        ?event a frbroo:F29_Recording_Event ;
            frbroo:R21_created ?recording ;
            frbroo:R20_recorded/rdfs:label ?show ;
            frbroo:R22_created_a_realization_of ?work ;
            crm:P14_carried_out_by/rdfs:label ?maker .
        ?work a frbroo:F21_Recording_Work ; frbroo:R13_is_realised_in ?recording .
        ?recording crm:P128i_is_carried_by/crm:P2_has_type/rdfs:label ?carrier .
    }"""

    assert ask(full_catalogue.festival, "frbroo", query) == [
        ("Les Heures creuses, 29 June 2024 16:00", "Noé Brach", "barge theatre")
    ]
