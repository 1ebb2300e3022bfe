"""What the scale benchmark asks for: by name, a target in milliseconds and the addresses."""

import random
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from benchmarks.generator import Landmarks
from catalogue.models import Agent, Credit, Festival, Place, Production, Venue
from vocab.models import Term

PICKER, PAGE = 50, 200
STOCK_AUTOCOMPLETE = "/stock/autocomplete/?app_label=catalogue&model_name=credit&field_name=agent&"
OURS, STOCK = "picker: people", "stock autocomplete: people"


@dataclass
class Visits:
    target: int | None
    addresses: list[str]
    visitor: str = "editor"
    # Whether each request follows a change set, which empties the public pages' cache.
    after_a_change: bool = False


def plan_visits(landmarks: Landmarks, count: int) -> dict[str, Visits]:
    typist = Typist(count)
    people, titles = typist.labels(Agent, "name"), typist.labels(Production, "title")
    begun = typist.begun(people)
    terms = typist.begun(typist.labels(Term, "label_en"))
    searches = _at("/search?", typist.searches(people, titles))
    agents, productions = "/admin/catalogue/agent/?", "/admin/catalogue/production/?"
    later = {"p": max(1, min(20, Production.objects.count() // 50))}
    agent_filters = [{}, later, {"o": 1}, {"status__exact": "draft"}, {"kind__exact": "group"}]
    filters = [{}, later, {"o": 1}, {"o": -2}, {"status__exact": "draft"}, {"decade": 198}]
    filters += [{"festival": landmarks.festival}, {"mine": "made"}]

    def picker(source: str, queries: list[dict]) -> Visits:
        return Visits(PICKER, _at(f"/admin/pickers/{source}/?", queries))

    def often(*addresses: str, visitor: str = "editor") -> Visits:
        return Visits(PAGE, [addresses[n % len(addresses)] for n in range(count // 2)], visitor)

    def public(name: str, address: str) -> dict[str, Visits]:
        again = often(address, visitor="visitor")
        return {name: replace(again, after_a_change=True), f"{name}, again": again}

    return {
        OURS: picker("agent", begun),
        STOCK: Visits(None, _at(STOCK_AUTOCOMPLETE, [{"term": q["q"]} for q in begun]), "root"),
        "picker: productions": picker("production", typist.begun(titles)),
        "picker: places": picker("place", typist.begun(typist.labels(Place, "name"))),
        "picker: roles": picker("role", terms),
        "picker: genres": picker("genre", terms),
        "search with facets: public": Visits(PAGE, searches, "visitor"),
        "search with facets: staff": Visits(PAGE, searches),
        "admin list: people": often(*_at(agents, agent_filters)),
        "admin list: people, searched": Visits(PAGE, _at(agents, typist.words(people))),
        "admin list: productions": often(*_at(productions, filters)),
        "admin list: productions, searched": Visits(PAGE, _at(productions, typist.words(titles))),
        "cast grid, 150 credits": often(_admin("production", landmarks.production)),
        **public("prolific person: public", f"/agents/{landmarks.person}"),
        "prolific person: admin": often(_admin("agent", landmarks.person)),
        **public("largest festival: public", f"/festivals/{landmarks.festival}"),
        "largest festival: admin": often(_admin("festival", landmarks.festival)),
    }


class Typist:
    """Types the names of records drawn at random, so that common words come up most."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.chance = random.Random(1)

    def labels(self, model, column: str) -> list[str]:
        return self._draw(model.objects.exclude(**{column: ""}), column)

    def begun(self, labels: list[str]) -> list[dict]:
        """From two letters to the whole, beginning at the first word or the last."""
        texts = [self.chance.choice((label, label.split()[-1])) for label in labels]
        return [{"q": text[: self.chance.randint(2, max(2, len(text)))]} for text in texts]

    def words(self, labels: list[str]) -> list[dict]:
        return [{"q": self.chance.choice((label, *label.split()))} for label in labels]

    def searches(self, people: list[str], titles: list[str]) -> list[dict]:
        """Names, single words, typos and titles; every third is narrowed by a facet."""
        facets = {
            "year": [str(day.year) for day in self._draw(Production.objects, "earliest")],
            "festival": self._draw(Festival.objects, "pk"),
            "venue": self._draw(Venue.objects, "place"),
            "role": self._draw(Credit.objects.filter(position=0), "role"),
        }
        queries = []
        for number, (person, title) in enumerate(zip(people, titles, strict=True)):
            typo = person[:-3] + person[-2] + person[-3] + person[-1]
            texts = (person, person.split()[0], person.split()[-1], typo, title)
            facet = self.chance.choice(list(facets))
            narrowed = {facet: facets[facet][number]} if number % 3 == 0 else {}
            queries.append({"q": texts[number % len(texts)], **narrowed})
        return queries

    def _draw(self, rows, column: str) -> list:
        values = list(rows.order_by("pk").values_list(column, flat=True))
        return self.chance.choices(values, k=self.count)


def _at(stem: str, queries: list[dict]) -> list[str]:
    return [stem + urlencode(query) for query in queries]


def _admin(kind: str, key: str) -> str:
    return f"/admin/catalogue/{kind}/{key}/change/"
