"""What the words of a column's heading say."""

import csv
import re
from functools import cache
from pathlib import Path

from records.parsing.folding import fold

HEADERS_FILE = Path(__file__).parent.parent / "data" / "headers.csv"
LONGEST_HEADER = 150
NUMBERING = re.compile(r"(?:[ _#.-]{0,3}(?:n° ?)?\(?\d{1,2}\)?)$")
BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
WORD_JOIN = re.compile(r"(?<=[a-z])(?=[A-Z])|_")
NAME_PART = (
    r"(?:(?P<given>pr[ée]noms?|first ?name|given name|forename|vorname|voornaam)"
    r"|noms?|surname|last ?name|family name|nachname|achternaam|apellidos?|cognome|names?)"
)
PART_THEN_JOB = re.compile(
    rf"(?i){NAME_PART} (?:de l['’]|de la |du |des |of (?:the )?)?(?P<job>.+)"
)
JOB_THEN_PART = re.compile(rf"(?i)(?P<job>.+?)(?:['’]s)?[ ,:(-]{{1,3}}{NAME_PART}\)?")


@cache
def known_headers() -> dict[str, tuple[str, int]]:
    """Each heading's target and rank: of two columns that claim a target, the lower rank has it."""
    with HEADERS_FILE.open(encoding="utf-8", newline="") as file:
        return {
            header: (row["target"], int(row["rank"]))
            for row in csv.DictReader(file)
            for header in row["headers"].split("|")
        }


def job_in(header: str) -> str:
    """The job that a heading names, without the number of “Composer (2)”."""
    return " ".join(NUMBERING.sub("", header).replace("_", " ").split()) or header


def plain_job(job: str) -> str:
    return " ".join(BRACKETS.sub(" ", job).split())


def claim_of(header: str) -> tuple[str, int] | None:
    """The target and rank of a heading that is listed, whatever its number or its brackets."""
    header = header[:LONGEST_HEADER]
    spaced = WORD_JOIN.sub(" ", header)
    for form in (header, spaced, plain_job(spaced), plain_job(job_in(spaced))):
        if claim := known_headers().get(fold(form)):
            return claim
    return None


def name_part(header: str) -> tuple[str, bool]:
    """Whose name “Director’s surname” holds, if anyone's, and whether it is the given name."""
    words = job_in(header[:LONGEST_HEADER])
    found = PART_THEN_JOB.fullmatch(words) or JOB_THEN_PART.fullmatch(words)
    return (found["job"], bool(found["given"])) if found else ("", False)


def job_of(header: str) -> str:
    """The job of those whom a column lists: “Composer” for “Composer’s name (2)”."""
    return name_part(header)[0] or job_in(header)
