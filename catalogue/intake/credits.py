"""Tell whether a record has a credit already, and plan it if not."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from catalogue.casting import characters_of, owner_name
from catalogue.intake.agents import AgentMatcher, nobody_message
from catalogue.intake.evidence import name_key
from catalogue.intake.productions import fill_in
from catalogue.intake.statements import CreditStatement, NameStatement
from catalogue.models import Agent, Character, Credit, Production, Text
from records.bulk import build
from records.models import Record
from records.parsing.folding import accents_conflict, fold
from records.parsing.placeholders import is_placeholder, is_withheld_name
from records.relations import owner_field
from vocab.performers import INSTITUTION_CODES

WORDS = (
    "printed_name", "printed_role", "character", "character_description", "instrument", "group",
    "note",
)  # fmt: skip

Key = TypeVar("Key")
Stated = CreditStatement | Credit


def pair_credits(
    wanted: Mapping[Key, Stated],
    candidates: Callable[[Key], Iterable[Credit]],
    *,
    by_wording: bool = False,
) -> dict[Key, Credit]:
    """Give each wanted credit the stored one that it repeats, from `candidates` of the same agent.

    A stored credit is given once at most: first where the two say the same, then where one only
    says more than the other. With `by_wording`, two wordings of one role are two credits.
    """
    paired: dict[Key, Credit] = {}
    taken: set[Credit] = set()
    for fits in (says_the_same, lambda new, stored: _may_be_same(new, stored, by_wording)):
        for key, new in wanted.items():
            free = () if key in paired else (c for c in candidates(key) if c not in taken)
            if credit := next((credit for credit in free if fits(new, credit)), None):
                paired[key] = credit
                taken.add(credit)
    return paired


def repeated_credits(
    new: Sequence[Credit], stored: Iterable[Credit], *, by_owner: bool = False
) -> dict[int, Credit]:
    """By its index, the stored credit that each unsaved one repeats.

    With `by_owner` the credits are of several records, and repeat only those of their own.
    """

    def key(credit: Credit) -> tuple[Any, ...]:
        owner = by_owner and getattr(credit, owner_field(credit).attname)
        return owner, credit.agent_id, credit.show_id, credit.change, credit.replaces_id

    by_key = defaultdict(list)
    for credit in stored:
        by_key[key(credit)].append(credit)
    return pair_credits(dict(enumerate(new)), lambda index: by_key[key(new[index])])


def says_the_same(new: Stated, stored: Credit) -> bool:
    return new.role_id == stored.role_id and all(
        fold(getattr(new, name)) == fold(getattr(stored, name)) for name in WORDS[1:]
    )


def _may_be_same(new: Stated, stored: Credit, by_wording: bool) -> bool:
    parts = ("character", "instrument", "group")
    is_same_part = all(_agree(getattr(new, name), getattr(stored, name)) for name in parts)
    return is_same_part and (_is_same_job(new, stored, by_wording) or _is_finer(new, stored))


def _is_same_job(new: Stated, stored: Credit, by_wording: bool) -> bool:
    same_wording = _agree(new.printed_role, stored.printed_role)
    if new.role_id and stored.role_id:
        return new.role_id == stored.role_id and (same_wording or not by_wording)
    if new.printed_role and stored.printed_role:
        return same_wording
    # A role on one side and an unknown wording on the other may be any two jobs.
    names_a_job = [one.role_id or one.printed_role for one in (new, stored)]
    return not all(names_a_job) or bool(new.character and stored.character)


def _is_finer(new: Stated, stored: Credit) -> bool:
    """Whether the credit was stored with only a relator, or no role, before its job was known."""
    job = new.role
    if not (job and job.relator_uri and stored.role_id in (None, job.broader_id)):
        return False
    wordings = (new.printed_role,) if new.printed_role else (job.label_en, job.label_fr)
    return bool(stored.printed_role) and fold(stored.printed_role) in map(fold, wordings)


def _agree(mine: str, theirs: str) -> bool:
    return not (mine and theirs) or fold(mine) == fold(theirs)


def character_meant(
    name: str, characters: Iterable[Character], *, held: Character | None = None
) -> Character | None:
    """The only character so called, or the one that is `held` while its name is still there."""
    key = fold(name)
    called = [character for character in characters if key and fold(character.name) == key]
    if held in called or (held and not called and f" {fold(held.name)} " in f" {key} "):
        return held
    return called[0] if len(called) == 1 else None


def note_on_nobody(statement: CreditStatement) -> str:
    """What is worth keeping of a credit that names nobody: "Mlle *** (Lisette)", not "unknown"."""
    if not (is_withheld_name(statement.name) if statement.name else statement.note):
        return ""
    words = " ".join(filter(None, (statement.name, statement.note)))
    part = statement.character or statement.instrument or statement.printed_role
    return f"{words} ({part})" if part else words


class CreditList:
    """The credits of one production, text or other record, stored and planned."""

    def __init__(
        self,
        matcher: AgentMatcher,
        owner: Record,
        stored: Iterable[Credit] = (),
        *,
        year: int | None = None,
        texts: Collection[Text] = (),
    ) -> None:
        """`year` stands in for an owner with no date. `texts` are those it will stage."""
        self.matcher, self.plan, self.owner = matcher, matcher.plan, owner
        self.stored, self.texts = list(stored), texts
        self.all = list(self.stored)
        first_day = owner.earliest if isinstance(owner, Production) else None
        self.year = first_day.year if first_day else year
        self._position = max((credit.position + 1 for credit in self.stored), default=0)
        self._by_agent: dict[str, list[Credit]] = defaultdict(list)
        self._by_printed_name: dict[str, list[Credit]] = defaultdict(list)
        self._present = {credit.agent_id for credit in self.stored}
        for credit in self.stored:
            self._index(credit)

    def split(
        self, statement: CreditStatement, *, warn: Callable[[str], None] | None = None
    ) -> list[CreditStatement]:
        """A statement for each name that one holds. A withheld name is kept as a note."""
        name = statement.name
        if statement.is_identified:
            return [statement]
        names = self.matcher.names_in(name, kind=statement.kind) if name else []
        if len(names) == 1:
            return [statement]
        if not names and (note := note_on_nobody(statement)):
            self._add_note(note)
        elif not names:
            (warn or self.plan.warn)(nobody_message(name))
        return [statement._replace(name=one, printed_name="") for one in names]

    def add(
        self, statement: CreditStatement, *, among: Collection[Credit] | None = None, **values: Any
    ) -> Credit:
        """Plan a credit with these further `values`, or complete the stored one that it repeats.

        Only those `among` the given credits can be repeated: by default, any that is stored.
        """
        among = self.stored if among is None else among
        credit = among and self._repeated(statement, self.naming(statement), among, values)
        if not credit:
            agent = values.pop("agent", None) or self.agent(statement)
            credit = self._repeated(statement, self._by_agent[agent.pk], among, values)
            if not credit:
                return self.create(statement, agent=agent, **values)
        return self.complete(credit, statement, **values)

    def naming(self, statement: CreditStatement) -> list[Credit]:
        """The credits of whoever a statement may mean. Asks nothing."""
        if chosen := statement.choice or self.matcher.choice_for(Agent, statement.name):
            return self._by_agent[chosen.rpartition(":")[2]]
        name = statement.name
        credits = [c for a in self.matcher.called(Agent, name) for c in self._by_agent[a.pk]]
        printed = self._by_printed_name[name_key(name)] if name else []
        return credits + [c for c in printed if not accents_conflict(c.printed_name, name)]

    def agent(self, statement: CreditStatement, *, performs: bool = False) -> Agent:
        """Someone whom the owner credits under this name already is the one meant."""
        if not statement.is_identified and (agent := self.matcher.plain_agent(statement.name)):
            return agent
        is_backer = statement.role and statement.role.relator in INSTITUTION_CODES
        is_acronym = is_backer and statement.name.isupper() and " " not in statement.name
        kind = statement.kind or (Agent.Kind.GROUP.value if is_acronym else "")
        name = NameStatement(
            statement.name,
            {"kind": kind, "sort_name": statement.sort_name},
            links=statement.links,
            foreign_id=statement.agent_id,
            choice=statement.choice,
            exact=statement.exact or bool(statement.agent_id),
            year=self.year,
            performs=performs or statement.is_performer,
        )
        return self.matcher.agent(name, present=self._present)

    def assisted(self, statement: CreditStatement) -> Agent | None:
        name = statement.assists
        return None if is_placeholder(name) else self.agent(CreditStatement(name))

    def create(self, statement: CreditStatement, **values: Any) -> Credit:
        agent = values.pop("agent", None) or self.agent(statement)
        values = self._values(statement) | values
        if statement.name not in ("", agent.name) and not statement.agent_id:
            values.setdefault("printed_name", statement.name)
        if values.get("character") and "text_character" not in values and self.characters:
            values["text_character"] = character_meant(values["character"], self.characters)
        values[owner_name(self.owner)] = self.owner
        credit = self.plan.create(build(Credit, agent=agent, position=self._position, **values))
        self._position += 1
        self._index(credit)
        self.all.append(credit)
        self.plan.on_rollback(lambda: self._forget(credit))
        return credit

    def complete(self, credit: Credit, statement: CreditStatement, **values: Any) -> Credit:
        """Give a credit what a statement says and it lacks."""
        self.plan.match(credit.agent)
        values = (
            self._values(statement._replace(assists="") if credit.assists_id else statement)
            | values
        )
        if statement.character and not credit.character:
            values.setdefault(
                "text_character", character_meant(statement.character, self.characters)
            )
        return fill_in(self.plan, credit, **values)

    @cached_property
    def characters(self) -> list[Character]:
        texts = [text for text in self.texts if not text._state.adding]
        characters = list(Character.objects.filter(text__in=texts)) if texts else []
        if isinstance(self.owner, Production) and not self.owner._state.adding:
            characters += characters_of(self.owner)
        return list(dict.fromkeys(characters))

    def _values(self, statement: CreditStatement) -> dict[str, Any]:
        values: dict[str, Any] = {n: text for n in WORDS if (text := getattr(statement, n))}
        if statement.role:
            values["role"] = statement.role
        if statement.assists:
            values["assists"] = self.assisted(statement)
        return values

    def _repeated(
        self,
        statement: CreditStatement,
        credits: list[Credit],
        among: Collection[Credit],
        values: dict[str, Any],
    ) -> Credit | None:
        show_id = values["show"].pk if values.get("show") else None
        candidates = [c for c in credits if c.show_id == show_id and c in among]
        return pair_credits({0: statement}, lambda _key: candidates).get(0) if candidates else None

    def _add_note(self, words: str) -> None:
        if words not in self.owner.note.splitlines():
            self.plan.change(self.owner, note=f"{self.owner.note}\n{words}".strip())
            message = _("“%(text)s” names nobody. It is kept in the note of “%(title)s”.")
            self.plan.remark(message % {"text": words, "title": self.owner})

    def _index(self, credit: Credit) -> None:
        self._by_agent[credit.agent_id].append(credit)
        if credit.printed_name:
            self._by_printed_name[name_key(credit.printed_name)].append(credit)

    def _forget(self, credit: Credit) -> None:
        printed = self._by_printed_name[name_key(credit.printed_name)]
        for credits in (self.all, self._by_agent[credit.agent_id], printed):
            if credit in credits:
                credits.remove(credit)
