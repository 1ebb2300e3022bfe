"""The one step from free text to credit statements: a cell, a pasted line or a TEI notice."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from catalogue.intake.statements import CreditStatement
from catalogue.reader_context import known_kinds, read_with_catalogue
from programmes.reading import Credit, Reading
from programmes.reading.credits.cells import CellReader
from programmes.reading.credits.entries import Hints
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.sentence_rules import billings_before
from programmes.reading.lines import read_lines
from records.parsing.folding import fold
from records.parsing.names import comma_separates
from vocab.models import Term
from vocab.roles import Roles

LONGEST_NAME = 80

RoleAndWording = tuple[Term | None, str]
"""A role, and its wording as printed."""
JobFinder = Callable[[str, Term | None], Sequence[RoleAndWording]]
"""Given a wording (empty for a column's own job) and the role that the grammar gives it."""


class StatedCredit(NamedTuple):
    """A statement with an empty name stands for a withheld one, which its note gives."""

    statement: CreditStatement
    doubtful: bool


class CreditText(NamedTuple):
    credits: list[StatedCredit]
    unplaced: list[str]
    """The words that are in no statement. The caller must keep them, or warn of them."""


class CreditTextReader:
    """Reads texts that are known to be credits, all with the same hints."""

    def __init__(
        self,
        roles: Roles,
        hints: Hints,
        *,
        find_jobs: JobFinder | None = None,
        known_names: Mapping[str, str] | None = None,
    ) -> None:
        self.roles, self.find_jobs = roles, find_jobs
        self.grammar = CellReader(roles.wordings, hints, known_names)

    def read(self, text: str) -> CreditText:
        credits, unplaced = self.grammar.read(text)
        return CreditText(_stated(credits, self.roles, self.find_jobs), unplaced)


def read_pasted(text: str, roles: Roles) -> list[StatedCredit]:
    """Read a text as the desk does or, if that finds no credit and it is no prose, as a list."""
    if found := stated_in(read_with_catalogue(text, wordings=roles.wordings), roles):
        return found
    if any(line.is_prose and len(line.span) > LONGEST_NAME for line in read_lines(text)):
        return []
    roles = Roles(roles.wordings.for_text(text))
    hints = Hints(commas_part_names=comma_separates(text.splitlines()))
    known = known_kinds(set(map(fold, text.splitlines())))
    credits = CreditTextReader(roles, hints, known_names=known).read(text).credits
    return [credit._replace(doubtful=True) for credit in credits]


def stated_in(reading: Reading, roles: Roles) -> list[StatedCredit]:
    """The credits of a text that was read as a programme, since it may hold other matter."""
    return _stated([*reading.credits, *reading.withheld], roles, None)


def jobs_before(texts: Iterable[str], roles: Roles) -> list[list[RoleAndWording]]:
    """The jobs of names that are tagged in prose, given the words that stand before each."""
    texts = list(texts)
    billings = billings_before(texts, JobReader(roles.wordings.for_text(" ".join(texts))))
    return [
        [(roles.best(codes), str(billing.wording)) for codes in billing.meanings if codes]
        for billing in billings
    ]


def _stated(
    credits: Iterable[Credit], roles: Roles, find_jobs: JobFinder | None
) -> list[StatedCredit]:
    found: dict[CreditStatement, bool] = {}
    for credit in credits:
        best = roles.best(credit.roles)
        jobs = find_jobs(credit.printed, best) if find_jobs else [(best, credit.printed)]
        for role, wording in jobs:
            statement = CreditStatement(
                name=credit.name,
                kind=credit.kind,
                role=role,
                printed_role=wording,
                character=credit.character,
                character_description=credit.character_description,
                instrument=credit.instrument,
                group=credit.group,
                assists=credit.assists,
                note=credit.note,
            )
            found.setdefault(statement, credit.doubtful)
    return [StatedCredit(*item) for item in found.items()]
