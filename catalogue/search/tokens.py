"""How text is written in the index: folded words, one space apart, a line for each fact.

Every line ends in a token that begins with MARK. Folding removes that sign, so nobody can type such
a token, and no phrase runs on from one line to the next.
"""

from functools import lru_cache

from records.parsing.folding import fold

MARK = "·"
MOST_WORDS = 12
# So few letters begin a good part of all names.
SHORT = 3
# PostgreSQL holds a megabyte for each text, and 2,046 bytes for each word.
LONGEST_TEXT = 150_000
LONGEST_TOKEN = 250


def plain(text: str) -> str:
    """Folded words. A title of punctuation alone becomes one word of its own."""
    folded = fold(text)
    return folded if not folded or folded[0].isalnum() else "0x" + folded.encode().hex()


# The same names recur from one cast to the next.
plain_name = lru_cache(maxsize=50_000)(plain)


def words_in(text: str) -> list[str]:
    return plain(text).split()[:MOST_WORDS]


def facet_token(facet: str, value: object) -> str:
    """No two facets' names begin with the same letter."""
    return f"{MARK}{facet[0]}{value}"


def whole_name_token(name: str) -> str:
    return MARK * 2 + name.replace(" ", MARK)


def lines_in(column: str) -> list[str]:
    """The words of each line, without the token that ends it."""
    return [line.rpartition(" ")[0] for line in column.splitlines()]


def bounded(column: str) -> str:
    """Of a very long text, keep the beginning and then each further word once."""
    if len(column) <= LONGEST_TEXT:
        return column
    head = column[: LONGEST_TEXT // 3].rpartition(" ")[0]
    return " ".join([head, *dict.fromkeys(column[len(head) :].split())])[:LONGEST_TEXT]
