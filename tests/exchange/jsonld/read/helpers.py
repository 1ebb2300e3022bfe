"""Invented files in the cookbook's manner, and ways to import them."""

import json
from contextlib import contextmanager

from django.db import transaction

from exchange.importers import Upload
from exchange.jsonld.read.importer import JsonLdImporter
from records.plans import Plan
from records.progress import silent

STEM = "https://data.example.net/"


def aat(number, label="", **more):
    return {"id": f"https://vocab.getty.edu/page/aat/{number}", "_label": label, **more}


def relator(code):
    return {"id": f"http://id.loc.gov/vocabulary/relators/{code}", "type": "Type"}


def wording(content):
    literal = aat(300435423, "Literal transcription")
    return {"type": "LinguisticObject", "classified_as": [literal], "content": content}


def ref(path, type_, label, **more):
    return {"id": STEM + path, "type": type_, "_label": label, **more}


def person(name, number=1, **more):
    return ref(f"auth/{number}", "Person", name, **more)


def part(code, *people):
    return {"technique": [relator(code)], "carried_out_by": list(people)}


def titled(path, type_, title, **more):
    name = {"type": "Name", "classified_as": [aat(300404670, "Title")], "content": title}
    return ref(path, type_, f"{title} at Port-Sorel", identified_by=[name], **more)


def production(title="Brume", *parts, number=1, **more):
    if parts:
        more["produced_by"] = [{"type": "Production", "part": list(parts)}]
    more.setdefault("classified_as", [aat(300069200, "Performances")])
    return titled(f"prod/{number}", "Activity", title, **more)


def show(begin="1988-07-09T21:30:00Z", **more):
    return ref(
        "shows/1",
        "Activity",
        "A night of Brume",
        classified_as=[aat("300XXXXXX")],
        part=[ref("prod/1", "Activity", "Brume at Port-Sorel (B.json)")],
        **{"timespan": {"type": "TimeSpan", "begin_of_the_begin": begin}, **more},
    )


def planned(*documents, answers=None, **named):
    """Each document is JSON or bytes. Without a name it is 1.json, 2.json and so on."""
    named |= {f"{number}.json": each for number, each in enumerate(documents, 1)}
    uploads = [
        Upload(name, each if isinstance(each, bytes) else json.dumps(each).encode())
        for name, each in named.items()
    ]
    plan = Plan(answers=answers)
    JsonLdImporter().fill(plan, uploads, options={}, progress=silent)
    return plan


def imported(*documents, user=None, **more):
    plan = planned(*documents, **more)
    plan.apply(user=user, reason="Test")
    return plan


def told(notices):
    return [str(notice) for notice in notices]


@contextmanager
def taken_back():
    """Leave the catalogue as it was."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
