import pytest
from django.urls import reverse

from catalogue.casting import credits_of, owner_name
from catalogue.staff.grid.serializers import rows_of
from records.identity import new_id
from tests.factories import ProductionFactory


class Grid:
    """Speaks to the server as the page does."""

    def __init__(self, client, owner):
        self.client, self.owner = client, owner
        self.url = reverse("grid:rows", args=[owner_name(owner), owner.pk])

    def send(self, do, **sent):
        response = self.client.post(
            self.url, {"do": do, **sent}, "application/json", headers={"Accept": "application/json"}
        )
        return {"status": response.status_code, **response.json()}

    def save(self, **row):
        return self.send("save", **{"id": new_id(), **row})

    def add(self, *names):
        for name in names:
            self.save(name=name)
        return self.rows[-len(names) :]

    @property
    def rows(self):
        return rows_of(self.owner)

    def stored(self, *fields):
        return list(credits_of(self.owner).values_list(*fields, flat=len(fields) == 1))

    @property
    def names(self):
        return self.stored("agent__name")


@pytest.fixture
def grid(editor_client):
    return Grid(editor_client, ProductionFactory())
