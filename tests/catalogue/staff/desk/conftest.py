from dataclasses import replace

import pytest
from django.urls import reverse

from catalogue.reader_context import read_with_catalogue
from catalogue.staff.desk import proposals
from tests.factories import PageFactory, ProgrammeFactory


class Desk:
    """Speaks to the server as the desk's scripts do."""

    def __init__(self, client, texts, **values):
        self.client = client
        self.programme = ProgrammeFactory(**{"title": "The Tide", "date": "1988"} | values)
        self.pages = [PageFactory(programme=self.programme, transcription=text) for text in texts]

    def post(self, route, pk, **body):
        url = reverse(f"desk:{route}", args=[pk])
        return self.client.post(url, body, content_type="application/json").json()

    def review(self, **choices):
        return self.post("review", self.programme.pk, **choices)

    def proposals(self, **choices):
        return self.review(**choices)["proposals"]

    def proposal(self, heading, **choices):
        return next(one for one in self.proposals(**choices) if one["heading"] == heading)

    def still_open(self):
        return [heading for heading, state in self.states() if state != "recorded"]

    def decide(self, kind, key, value, seen=None, **choices):
        decision = {"kind": kind, "key": key, "value": value, "seen": [seen]}
        return self.post("decide", self.programme.pk, decisions=[decision], **choices)

    def retype(self, old, new, page=0):
        seen = self.pages[page].transcription
        self.post("transcription", self.pages[page].pk, text=seen.replace(old, new), seen=seen)
        self.pages[page].refresh_from_db()

    def states(self, **choices):
        return [(proposal["heading"], proposal["state"]) for proposal in self.proposals(**choices)]

    def accept(self, proposals=None, **choices):
        keys = [proposal["key"] for proposal in proposals or self.proposals(**choices)]
        return self.post("accept", self.programme.pk, keys=keys, **choices)


@pytest.fixture
def reader_adds(monkeypatch):
    """Set fields of every reading, so that a test of the desk depends on no rule of the reader."""

    def add(**fields):
        monkeypatch.setattr(
            proposals,
            "read_with_catalogue",
            lambda text, **options: replace(read_with_catalogue(text, **options), **fields),
        )

    return add


@pytest.fixture
def desk_with(editor_client):
    return lambda *texts, **values: Desk(editor_client, texts, **values)
