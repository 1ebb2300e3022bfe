"""A large, published catalogue, the same for the same seed.

At size 1 it has 50,000 productions, 200,000 agents and 1,000,000 credits. To fill an empty
catalogue at a tenth of that:

    python manage.py shell -c "from benchmarks.generator import generate; generate(0.1)"
"""

import os
import random
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, time, timedelta
from itertools import accumulate
from pathlib import Path

from benchmarks.bulk_insert import loading, settle, store
from catalogue import models
from catalogue.search.index.updating import rebuild_index
from programmes.models import Page, Programme
from records.parsing.folding import fold
from vocab.loading.load import load_vocabulary
from vocab.models import Term

ONSETS = [*"bcdfgjlmnprstv", "br", "ch", "cl", "gr", "tr", "m", "l", "d", "b", "ł", "k", "z", ""]
VOWELS = [*"aaaeeiioou", "é", "è", "ou", "ai", "an", "on", "eu", "ar", "er", "or", "in", "œ"]
ENDINGS = ["", "", "", "t", "s", "l", "n", "rd", "z", "x", "ski", "ni", "au", "ier"]
PARTICLES = ["le", "la", "les", "de", "du", "et", "des", "un", "the", "of"]
GROUPS = ["Compagnie", "Théâtre", "Ensemble", "Collectif", "Ballet"]
PRODUCTIONS, AGENTS, CREDITS = 50_000, 200_000, 1_000_000
PLACES, FESTIVALS, PROGRAMMES = 2000, 800, 2000
YEARS = range(1947, 2027)
ERAS = 8
# These three are the same at any size: a festival or a career does not grow with the catalogue.
LARGEST_FESTIVAL, LONGEST_CAREER, LARGEST_CAST = 1500, 1000, 150
JOBS = {
    "act": "Avec",
    "drt": "Mise en scène",
    "lgd": "Lumière",
    "cst": "Costumes",
    "dnc": "Danse",
    "mus": "Musiciens",
    "std": "Décor",
    "aut": "Texte",
    "cmp": "Musique",
    "chr": "Chorégraphie",
    "trl": "Traduction",
    "pro": "Production",
}


class Uneven:
    """Draws from a list, each item about as often as 1 / (its rank + `flatness`)."""

    def __init__(self, chance: random.Random, items: list, *, flatness: int) -> None:
        self.chance, self.items = chance, items
        self.weights = list(accumulate(1 / (rank + flatness) for rank in range(len(items))))

    def some(self, count: int) -> list:
        return self.chance.choices(self.items, cum_weights=self.weights, k=count)

    def one(self):
        return self.some(1)[0]


class Inventor:
    """The commonest given name is that of 4 people in 100, the commonest surname of 1 in 200."""

    def __init__(self, chance: random.Random) -> None:
        self.chance = chance
        self.given_names = Uneven(chance, self._words(2000, str.capitalize), flatness=4)
        self.surnames = Uneven(chance, self._words(90_000, str.capitalize), flatness=25)
        self.nouns = Uneven(chance, self._words(20_000, str), flatness=8)

    def person(self) -> str:
        given = "-".join(self.given_names.some(1 + (self.chance.random() < 0.07)))
        return f"{given} {self.surnames.one()}"

    def group(self) -> str:
        return f"{self.chance.choice(GROUPS)} {self.title()}"

    def title(self) -> str:
        return self.phrase(self.chance.choice((1, 1, 2, 2, 3))).capitalize()

    def phrase(self, nouns: int) -> str:
        words = []
        for noun in self.nouns.some(nouns):
            words += [self.chance.choice(PARTICLES), noun] if self.chance.random() < 0.5 else [noun]
        return " ".join(words)

    def _words(self, count: int, case) -> list[str]:
        choose, words = self.chance.choice, {}
        while len(words) < count:
            syllables = (choose(ONSETS) + choose(VOWELS) for _ in range(choose((2, 2, 3))))
            words[case("".join(syllables) + choose(ENDINGS))] = None
        return list(words)


@dataclass
class Landmarks:
    """The ids of the largest things in the catalogue."""

    festival: str
    person: str
    production: str


def generate(size: float = 1, *, seed: int = 1947) -> Landmarks:
    if models.Production.objects.exists():
        raise SystemExit("The generator fills only an empty catalogue.")
    if aat := _aat_table():
        with aat.open("rb") as file:
            load_vocabulary(file)
    with loading():
        landmarks = Generator(size, seed).fill()
        rebuild_index()
    settle()
    return landmarks


def _aat_table() -> Path | None:
    root = Path(__file__).resolve().parent.parent
    folder = root / os.environ.get("DIDASCALIA_REFERENCE_DATA", "../shared")
    path = folder / "reference" / "vocab" / "aat.csv"
    return path if path.is_file() else None


class Generator:
    def __init__(self, size: float, seed: int) -> None:
        self.size = size
        self.chance = random.Random(seed)
        self.invent = Inventor(self.chance)

    def fill(self) -> Landmarks:
        agents = self._agents()
        festivals = self._festivals()
        largest = next(iter(festivals))
        count = self._scaled(PRODUCTIONS)
        in_largest = min(LARGEST_FESTIVAL, count // 2)
        homes = [largest] * in_largest + self.chance.choices([*festivals][1:], k=count - in_largest)
        runs = sorted((self._opening_day(festivals[home]), home) for home in homes)
        productions = self._productions(runs)
        self._shows(productions, runs)
        self._settings(productions)
        self._programmes()
        columns = "production_id position agent_id role_id printed_role character"
        store(models.Credit, columns, self._credits(productions, agents))
        return Landmarks(largest, agents[0], productions[0])

    def _scaled(self, count: int) -> int:
        return max(2, round(count * self.size))

    def _opening_day(self, year: int) -> date:
        return date(year, 7, self.chance.randint(5, 20))

    def _agents(self) -> list[str]:
        kinds = ["group" if n % 20 == 19 else "person" for n in range(self._scaled(AGENTS))]
        names = [self.invent.group() if k == "group" else self.invent.person() for k in kinds]
        rows = zip(names, map(fold, names), kinds, strict=True)
        agents = store(models.Agent, "name folded kind", rows)
        others = [(agent, self.invent.person()) for agent in agents[::40]]
        store(models.Name, "agent_id name folded", [(*row, fold(row[1])) for row in others])
        return agents

    def _festivals(self) -> dict[str, int]:
        """The year of each, by id."""
        rows = []
        for number in range(self._scaled(FESTIVALS)):
            if number % len(YEARS) == 0:
                series = f"Festival {self.invent.surnames.one()}"
            year = YEARS[-1 - number % len(YEARS)]
            name, first, last = f"{series} {year}", date(year, 7, 5), date(year, 7, 31)
            rows.append((name, fold(name), series, str(first), str(last), first, last))
        ids = store(models.Festival, "name folded series start end earliest latest", rows)
        return {key: row[-1].year for key, row in zip(ids, rows, strict=True)}

    def _productions(self, runs: list[tuple[date, str]]) -> list[str]:
        titles = [(title, fold(title)) for title in (self.invent.title() for _ in runs)]
        works = store(models.Work, "title folded", titles)
        rows = []
        for title, work, (first, festival) in zip(titles, works, runs, strict=True):
            last = first + timedelta(days=3)
            rows.append((*title, work, festival, str(first), str(last), first, last))
        columns = "title folded work_id festival_id start end earliest latest"
        return store(models.Production, columns, rows)

    def _shows(self, productions: list[str], runs: list[tuple[date, str]]) -> None:
        sets = store(models.ShowSet, "production_id", ((key,) for key in productions))
        rows = []
        for production, show_set, (first, _festival) in zip(productions, sets, runs, strict=True):
            hour = time(self.chance.randint(10, 22))
            days = [first + timedelta(days=day) for day in range(4)]
            rows += [(production, show_set, str(day), day, day, hour) for day in days]
        store(models.Show, "production_id set_id date earliest latest time", rows)

    def _settings(self, productions: list[str]) -> None:
        names = [f"Salle {self.invent.surnames.one()}" for _ in range(self._scaled(PLACES))]
        places = store(models.Place, "name folded", ((name, fold(name)) for name in names))
        venues = Uneven(self.chance, places, flatness=10).some(len(productions))
        store(models.Venue, "production_id place_id", zip(productions, venues, strict=True))
        for facet in ("genre", "language"):
            terms = Term.objects.shortlisted(facet).order_by("code").values_list("pk", flat=True)
            drawn = Uneven(self.chance, list(terms[:40]), flatness=1).some(len(productions))
            rows = ((key, facet, term) for key, term in zip(productions, drawn, strict=True))
            store(models.Classification, "production_id facet term_id", rows)

    def _programmes(self) -> None:
        titles = [self.invent.title() for _ in range(self._scaled(PROGRAMMES))]
        programmes = store(Programme, "title folded access", ((t, fold(t), "open") for t in titles))
        pages = ((key, n, self.invent.phrase(150)) for key in programmes for n in range(1, 5))
        store(Page, "programme_id position transcription", pages)

    def _credits(self, productions: list[str], agents: list[str]) -> Iterator[tuple]:
        """Each agent works for a quarter of the years; most have a credit or two, some hundreds."""
        roles = dict(Term.objects.relators().values_list("code", "pk"))
        jobs = Uneven(self.chance, list(JOBS), flatness=1)
        prolific = set(self.chance.sample(productions, min(LONGEST_CAREER, len(productions))))
        activity = [min(self.chance.paretovariate(1.2), 400) for _ in agents]
        step = len(agents) // (ERAS + 1)
        eras = [slice(1 + era * step, (era + 2) * step) for era in range(ERAS)]
        pools = [(agents[era], list(accumulate(activity[era]))) for era in eras]
        sizes = self._cast_sizes(len(productions))
        for number, (production, size) in enumerate(zip(productions, sizes, strict=True)):
            pool, weights = pools[number * ERAS // len(productions)]
            cast = self.chance.choices(pool, cum_weights=weights, k=size)
            if production in prolific:
                cast[0] = agents[0]
            for position, (agent, code) in enumerate(zip(cast, jobs.some(size), strict=True)):
                character = self.invent.given_names.one() if code == "act" else ""
                yield production, position, agent, roles[code], JOBS[code], character

    def _cast_sizes(self, count: int) -> list[int]:
        drawn = [self.chance.lognormvariate(0, 0.7) for _ in range(count - 1)]
        left = self._scaled(CREDITS) - LARGEST_CAST
        share = left / sum(drawn)
        sizes = [max(1, min(LARGEST_CAST, int(size * share))) for size in drawn]
        missing = left - sum(sizes)
        for number in range(missing):
            sizes[number % len(sizes)] += 1
        return [LARGEST_CAST, *sizes]
