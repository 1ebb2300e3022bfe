"""Guess what each column holds, from its heading and, where that is not enough, its values."""

import re
from collections import Counter
from collections.abc import Mapping

from exchange.sheets.read.files.tables import Table
from exchange.sheets.read.headings import (
    LONGEST_HEADER,
    claim_of,
    job_in,
    job_of,
    name_part,
    plain_job,
)
from exchange.sheets.targets import CAST_SHEET, IGNORE, ROLE_PREFIX, is_repeatable, lists_names
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words, meaning_of
from records.parsing.names import split_names
from vocab.performers import DIRECTOR_CODES, PERFORMER_CODES
from vocab.wordings import Wordings

SAMPLE = 300
MANY_JOBS = 5
NAMED_THINGS = ("production", "festival", "venue", "city", "character")
ONCE_IF_GUESSED = ("identifier", "character")
JOB_AND_NAMES = re.compile(r"\S ?: ?\S|\S [-–—] \S")
PUBLIC_ID = re.compile(r"[0-9A-Za-z_-]{8,}$")


class ColumnGuesser:
    def __init__(self, wordings: Wordings, *, headers_given: frozenset[str] = frozenset()) -> None:
        self.wordings = wordings
        self.headers_given = {fold(header) for header in headers_given if not header.isdigit()}

    def weigh(self, cell: str) -> int:
        """How much a cell looks like a heading. A job may as well be a value of a role column."""
        if not cell or len(cell) > LONGEST_HEADER:
            return 0
        if fold(cell) in self.headers_given:
            return 2
        if claim := self._claim(cell):
            return 1 if cell in self.wordings or claim[0] == "genre" else 2
        return int(self._is_job(cell))

    def targets(self, table: Table, *, given: Mapping[int, str] | None = None) -> list[str]:
        """A target for each column: the one `given`, else a guess, else `ignore`."""
        given = given or {}
        targets = self._by_heading(table, given)
        if not _is_cast_sheet(table):
            self._settle_ids(table, targets)
            self._settle_names(table, targets)
            self._settle_parts(table, targets)
            self._settle_role(table, targets)
            _settle_days(table, targets)
            self._settle_dates(table, targets)
        taken = {t for t in given.values() if not is_repeatable(t)}
        if "character" in given.values() and "name" in targets:
            taken.add("character")
        return [given.get(i, IGNORE if t in taken else t) for i, t in enumerate(targets)]

    def _claim(self, header: str) -> tuple[str, int] | None:
        if claim := claim_of(header):
            return claim
        job, is_given = name_part(header)
        claim = claim_of(job) if job else None
        if claim and not lists_names(claim[0]):
            return None if is_given or claim[0] not in NAMED_THINGS else claim
        if claim or (job and self._is_job(job)):
            return ("given_name", 1) if is_given else claim or ("wording", 1)
        return None

    def _is_job(self, header: str) -> bool:
        return bool(self.wordings.parts(plain_job(job_in(header[:LONGEST_HEADER]))))

    def _by_heading(self, table: Table, given: Mapping[int, str]) -> list[str]:
        claims = {i: claim for i, claim in enumerate(map(self._claim, table.headers)) if claim}
        targets = [given.get(index, IGNORE) for index in range(len(table.headers))]
        free = [index for index in claims if index not in given]
        for index in sorted(free, key=lambda i: (_is_blank(table, i), claims[i][1])):
            target = _beside_other_claims(index, claims, targets)
            if (is_repeatable(target) and target not in ONCE_IF_GUESSED) or target not in targets:
                targets[index] = target
        settled = {index for index in claims if claims[index][0] == "character"}.union(given)
        self._add_name_lists(table, targets, settled)
        return targets

    def _add_name_lists(self, table: Table, targets: list[str], settled: set[int]) -> None:
        has_many_jobs = sum(map(self._is_job, table.headers)) >= MANY_JOBS
        for index, target in enumerate(targets):
            is_free = target == IGNORE and index not in settled
            if is_free and self._lists_names(table, index, has_many_jobs):
                targets[index] = "wording"

    def _lists_names(self, table: Table, index: int, has_many_jobs: bool) -> bool:
        """A column headed by a job does, unless it holds numbers, ticks or musical movements.

        One whose heading only mentions a job, or stands among many that are jobs, does if its
        values look like names.
        """
        header, values = table.headers[index], table.distinct(index)[:SAMPLE]
        worded = [value for value in values if any(map(str.isalpha, value))]
        if self._is_job(header):
            are_ticks = all(meaning_of("yes_no", one) for one in worded)
            return not (are_ticks or _are_movements(worded)) if worded else len(values) < 2
        return self._may_list_names(header, worded, has_many_jobs)

    def _may_list_names(self, header: str, worded: list[str], has_many_jobs: bool) -> bool:
        words = fold(header[:LONGEST_HEADER]).split()
        mentions_a_job = any(len(word) > 2 and word in self.wordings for word in words)
        if not (mentions_a_job or (has_many_jobs and len(words) > 1)) or self._claim(header):
            return False
        if not folded_words("attribute_headings").isdisjoint(words):
            return False
        if mentions_a_job and has_many_jobs and len(words) > 2:
            return bool(worded) and all(value[0].isupper() for value in worded)
        return sum(map(_is_names, worded)) > len(worded) * 0.7

    def _settle_ids(self, table: Table, targets: list[str]) -> None:
        """A "production id" of 1, 2, 3 is the archive's own number, not one of ours."""
        for index, target in enumerate(targets):
            values = table.distinct(index)[:SAMPLE] if target.endswith("_id") else []
            if values and not any(PUBLIC_ID.search(v) and not v.isdigit() for v in values):
                own_number = target == "production_id" and "identifier" not in targets
                targets[index] = "identifier" if own_number else IGNORE

    def _settle_names(self, table: Table, targets: list[str]) -> None:
        if "show" in targets and "production" not in targets and "change" not in targets:
            titles = table.distinct(targets.index("show"))[:SAMPLE]
            if sum(not any(map(str.isdigit, title)) for title in titles) * 2 > len(titles):
                targets[targets.index("show")] = "production"
        if "role" in targets and "name" not in targets:
            people = [i for i, t in enumerate(targets) if self._lists_performers(table, i, t)]
            if people and self._names_jobs(table, targets.index("role")):
                targets[people[0]] = "name"
        self._settle_lists(table, targets)

    def _settle_lists(self, table: Table, targets: list[str]) -> None:
        for index, target in enumerate(targets):
            if target == "credits":
                values = table.distinct(index)[:SAMPLE]
                if values and not any(map(JOB_AND_NAMES.search, values)):
                    targets[index] = "wording"
            elif target == "group" and "name" not in targets:
                targets[index] = f"{ROLE_PREFIX}prn"
            elif target in ("instrument", "venue") and self._lists_people(table, index):
                targets[index] = "wording"

    def _lists_people(self, table: Table, index: int) -> bool:
        """Whether "Voice" or "Bühne" heads names, and not voices or stages."""
        if not self._is_job(table.headers[index]):
            return False
        values = table.distinct(index)[:SAMPLE]
        stages = folded_words("venue_words", "stage_words")
        names = [one for one in values if _is_names(one) and stages.isdisjoint(fold(one).split())]
        return sum(one not in self.wordings for one in names) * 2 > len(values)

    def _lists_performers(self, table: Table, index: int, target: str) -> bool:
        codes = self.wordings.codes(plain_job(job_of(table.headers[index])))
        return target == f"{ROLE_PREFIX}act" or (
            target == "wording" and bool(codes) and codes[0] in PERFORMER_CODES
        )

    def _names_jobs(self, table: Table, index: int) -> bool:
        """A narrator or a painter may be a character. A director or an actor hardly is."""
        values = table.distinct(index)[:SAMPLE]
        codes = {code for value in values for code in (value, *self.wordings.codes(value)[:1])}
        is_job = (claim_of(table.headers[index]) or ("", 1))[1] == 1
        return is_job or not codes.isdisjoint({*DIRECTOR_CODES, "act", "prf"})

    def _share_of_jobs(self, table: Table, index: int) -> float:
        values = table.distinct(index)[:SAMPLE]
        jobs = sum(
            bool(self.wordings.parts(value) or self.wordings.suggest(value, limit=1))
            or (len(value) == 3 and value.islower())
            or "://" in value
            for value in values
        )
        return jobs / len(values) if values else 1

    def _settle_parts(self, table: Table, targets: list[str]) -> None:
        """“Actor 1, Role 1, Actor 2, Role 2” gives each column of actors its characters."""
        casts = [i for i, t in enumerate(targets) if self._lists_performers(table, i, t)]
        claims = enumerate(map(claim_of, table.headers))
        parts = [i for i, claim in claims if claim in (("character", 1), ("role", 2))]
        if "name" not in targets and len(casts) >= len(parts) > 1:
            for index in parts:
                targets[index] = "character"

    def _settle_role(self, table: Table, targets: list[str]) -> None:
        """A "role" is as often a character as a job."""
        if "role" not in targets or "character" in targets or "printed_role" in targets:
            return
        index = targets.index("role")
        claim = self._claim(table.headers[index])
        if claim and claim[1] > 1:
            values = table.distinct(index)[:SAMPLE]
            is_cast = len(values) >= 3 and self._share_of_jobs(table, index) < 0.2
            if "name" not in targets or (is_cast and not self._names_jobs(table, index)):
                targets[index] = "character"

    def _settle_dates(self, table: Table, targets: list[str]) -> None:
        if "start" not in targets:
            return
        index = targets.index("start")
        _target, rank = self._claim(table.headers[index]) or ("", 0)
        if "show_date" in targets:
            # Beside the dates of shows, a premiere is the work's, perhaps decades before.
            targets[index] = IGNORE if rank == 3 else "start"
        elif "end" not in targets and rank == 2 and _rows_are_shows(table, targets, [index]):
            targets[index] = "show_date"


def _beside_other_claims(index: int, claims: dict[int, tuple[str, int]], targets: list[str]) -> str:
    """What a column holds if another has taken the target that its heading claims."""
    target, rank = claims[index]
    if target == "role" and target in targets and rank > 1:
        return "character"
    if target == "festival" and target in targets:
        return "year"
    has_surnames = ("name", 0) in claims.values()
    if (target, rank) == ("name", 1) and has_surnames and "given_name" not in targets:
        return "given_name"
    return target


def _settle_days(table: Table, targets: list[str]) -> None:
    """Beside a month, a "date" of 1 to 31 is a day. A "day" in words is that of the week."""

    def holds_days(target: str) -> bool:
        values = table.distinct(targets.index(target))[:SAMPLE] if target in targets else []
        return sum(v[0].isdigit() and len(v) < 4 for v in values) * 2 > len(values)

    if "day" in targets and not ("month" in targets and holds_days("day")):
        targets[targets.index("day")] = IGNORE
    if "month" in targets and "day" not in targets and holds_days("start"):
        targets[targets.index("start")] = "day"
    parts = [index for index, target in enumerate(targets) if target in ("day", "month", "year")]
    if "day" in targets and "end" not in targets and _rows_are_shows(table, targets, parts):
        targets[targets.index("day")] = "show_day"


def _is_blank(table: Table, index: int) -> bool:
    return not any(row.cells[index] for row in table.rows)


def _is_cast_sheet(table: Table) -> bool:
    """Our own headings mean what we say they do."""
    headers = set(table.headers) - {""}
    has_own_heading = bool(headers & {"credit_id", "printed_role", "printed_name"})
    return has_own_heading and headers.issubset(CAST_SHEET)


def _are_movements(cells: list[str]) -> bool:
    marks = folded_words("tempo_marks")
    return sum(not marks.isdisjoint(fold(cell).split()[:2]) for cell in cells) * 2 > len(cells)


def _is_names(cell: str) -> bool:
    names = [name.split() for name in split_names(cell[:1000])]
    return bool(names) and all(
        2 <= len(words) <= 5 and words[0][0].isupper() and words[-1][0].isupper() for words in names
    )


def _rows_are_shows(table: Table, targets: list[str], dates: list[int]) -> bool:
    """A time column says so, and so does a title that comes again and again with another date."""
    if "show_time" in targets:
        return True
    if "production" not in targets or "name" in targets:
        return False
    facets = [i for i, t in enumerate(targets) if t in ("production", "venue", "role:prn")]
    days = {
        (" ".join([row.cells[i] for i in dates]), *(row.cells[i] for i in facets))
        for row in table.rows
    }
    runs = Counter(day[1:] for day in days if len(day[0]) >= 6 and any(day[1:]))
    return runs.total() >= 3 and runs.total() >= 2 * len(runs)
