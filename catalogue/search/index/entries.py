"""What is known of one record, page or passage, and the entry that this makes."""

from dataclasses import dataclass, field

from catalogue.search.engines.base import EntryRow
from catalogue.search.tokens import MARK, bounded, facet_token, plain, plain_name, whole_name_token

# What it is (a key of `results.LABELS`, or running text), its text, whether it is public, and two
# things that may be empty: the id of a role, and the person to whom the text belongs.
IndexLine = tuple[str, str, bool, str, str]

# Lines of these kinds are running text, whose words are not offered as corrections.
PROSE = frozenset({"text", "description", "note", "staff_note", "reference"})
LONGEST_RUN = 10


def line(what: str, text: str, public: bool = True) -> IndexLine:
    return what, text, public, "", ""


@dataclass(slots=True)
class EntryData:
    key: str
    kind: str
    title: str
    is_public: bool
    # The page's number or the passage's title, where `title` is that of the programme.
    part: str | None = None
    start: str = ""
    end: str = ""
    is_listed: bool = True
    other_names: list[str] = field(default_factory=list)
    lines: list[IndexLine] = field(default_factory=list)
    facets: set[str] = field(default_factory=set)

    def classify(self, facet: str, value: object) -> None:
        if value:
            self.facets.add(facet_token(facet, value))

    def years(self) -> range:
        """The years of the run. A life is no run, and "192X" is no year."""
        dates = (self.start, self.end) if self.kind != "agent" else ()
        years = [int(date[:4]) for date in dates if date[:4].isdecimal()]
        return range(min(years), max(years) + 1)[:LONGEST_RUN] if years else range(0)


def make_row(entry: EntryData, spellings: set[str]) -> EntryRow:
    """Also adds the words of names and titles to `spellings`."""
    own = [entry.title, *entry.other_names] if entry.part is None else []
    names = list(dict.fromkeys(filter(None, map(plain_name, own))))
    lines = list(dict.fromkeys(entry.lines))
    shown, named = [f"{name} {MARK}" for name in names], names.copy()
    hidden: list[str] = []
    for what, text, public, role, _whose in lines:
        words = plain(text) if what in PROSE else plain_name(text)
        (shown if public else hidden).append(f"{words} {MARK}{role}")
        # A person's name is spelt in their own entry.
        if what not in PROSE and what != "credit":
            named.append(words)
    spellings.update(" ".join(named).split())
    years = entry.years()
    if years and entry.kind == "production":
        shown.append(" ".join([*map(str, years), MARK]))
    facets = [facet_token("kind", entry.kind), *entry.facets]
    return EntryRow(
        entry.key,
        entry.kind,
        entry.is_public,
        entry.is_listed,
        years[0] if years else None,
        " ".join([*facets, *(facet_token("year", year) for year in years)]),
        bounded("\n".join([f"{name} {whole_name_token(name)}" for name in names])),
        bounded("\n".join(shown)),
        bounded("\n".join(hidden)),
        {
            "title": entry.title,
            "part": entry.part,
            "dates": (entry.start, entry.end),
            "other_names": entry.other_names,
            "lines": lines,
        },
    )
