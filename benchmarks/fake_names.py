"""Invented names and words, a few of them very common and most of them rare."""

import random
from itertools import accumulate

ONSETS = [*"bcdfgjlmnprstv", "br", "ch", "cl", "gr", "tr", "m", "l", "d", "b", "ł", "k", "z", ""]
VOWELS = [*"aaaeeiioou", "é", "è", "ou", "ai", "an", "on", "eu", "ar", "er", "or", "in", "œ"]
ENDINGS = ["", "", "", "t", "s", "l", "n", "rd", "z", "x", "ski", "ni", "au", "ier"]
PARTICLES = ["le", "la", "les", "de", "du", "et", "des", "un", "the", "of"]
GROUPS = ["Compagnie", "Théâtre", "Ensemble", "Collectif", "Ballet"]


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
