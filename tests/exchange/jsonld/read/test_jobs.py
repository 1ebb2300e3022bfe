"""A job is exported with its relator, and comes back as one credit."""

import json

import pytest

from catalogue.models import Credit
from exchange.jsonld.write.profiles import PROFILES
from tests.exchange.jsonld.helpers import BOTH, exported
from tests.exchange.jsonld.read.helpers import imported, taken_back, told
from tests.factories import CreditFactory, relator
from vocab.models import Term

pytestmark = pytest.mark.django_db


def export_of_two_jobs(profile):
    """From a catalogue that is then emptied, and loses its own job."""
    with taken_back():
        own = Term(code="kite-flyer", label_en="kite flyer", broader=relator("prf"))
        own.save()
        first = CreditFactory(role=Term.objects.get(code="job-accompanist"), instrument="harp")
        CreditFactory(production=first.production, role=own, position=first.position + 1)
        return exported(profile=profile)


@pytest.mark.parametrize("profile", PROFILES)
def test_each_profile_gives_the_job_its_relator_and_the_instrument(profile):
    graph = json.loads(export_of_two_jobs(profile))["@graph"]
    said = json.dumps([node for node in graph if "/concepts/" not in node["id"]])
    assert all(text in said for text in ("/job-accompanist", relator("itr").uri, '"harp"'))


@pytest.mark.parametrize("profile", BOTH)
@pytest.mark.parametrize("with_concepts", [True, False])
def test_a_job_reaches_another_catalogue_as_one_credit(profile, with_concepts):
    export = json.loads(export_of_two_jobs(profile))
    export["@graph"] = [n for n in export["@graph"] if with_concepts or "/kite" not in n["id"]]

    plan = imported(export)

    assert list(Credit.objects.values_list("role__code", "role__relator", "instrument")) == [
        ("job-accompanist", "itr", "harp"),
        ("kite-flyer", "prf", ""),
    ]
    assert told(plan.warnings) == []
