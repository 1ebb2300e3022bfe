import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from catalogue.models import SearchEntry
from catalogue.search.index.updating import rebuild_index


class Searcher:
    def __init__(self, client):
        self.client = client

    def page(self, text="", **filters):
        response = self.client.get(reverse("search:results"), {"q": text, **filters})
        assert response.status_code == 200
        return response

    def titles(self, text="", **filters):
        results = self.page(text, **filters).context["results"]
        return [strip_tags(result.title) for result in results]

    def facets(self, text="", **filters):
        return {
            facet.name: {str(option.label): option.count for option in facet.options}
            for facet, _address in self.page(text, **filters).context["facets"]
        }


@pytest.fixture
def anonymous(client, db):
    return Searcher(client)


@pytest.fixture
def staff(client_as):
    return Searcher(client_as("editor"))


def index_contents():
    columns = ("key", "is_public", "is_listed", "facets", "names", "words", "staff_words")
    return {
        key: (public, listed, *(sorted(text.split()) for text in texts))
        for key, public, listed, *texts in SearchEntry.objects.values_list(*columns)
    }


@pytest.fixture(autouse=True)
def _kept_index_equals_a_rebuilt_one(db):
    yield
    kept = index_contents()
    rebuild_index()
    assert kept == index_contents()
