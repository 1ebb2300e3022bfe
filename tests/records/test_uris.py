import pytest

from records.uris import find
from tests.factories import AgentFactory

pytestmark = pytest.mark.django_db


def test_an_id_is_found_bare_or_in_a_uri_on_any_stem():
    agent = AgentFactory()
    for text in (agent.pk, f" https://elsewhere.example/agents/{agent.pk}.json?profile=lapa"):
        assert find(text) == agent
