"""Pair the credits that a sheet asks for with those that a production already has."""

from collections import defaultdict

from catalogue.intake.statements import CreditStatement
from catalogue.models import Credit
from exchange.sheets.read.files.cells import tidy
from exchange.sheets.read.files.grids import Row
from exchange.sheets.write.cast_sheet import credit_cells
from records.parsing.folding import fold
from records.uris import id_in

Wanted = tuple[CreditStatement, Row]
COMPARED = ("printed_role", "character", "character_description", "group", "note")


class Pairing:
    """Each stored credit is given to one mention at most: by id, then exactly, then loosely."""

    def __init__(self, stored: list[Credit], aliases: dict[str, set[str]], *, strict: bool) -> None:
        """`aliases` gives agents' ids by folded name. `strict`: other words are another credit."""
        self.free = {credit.pk: credit for credit in stored}
        self.aliases, self.strict = aliases, strict
        self._by_name: dict[str, dict[str, Credit]] = defaultdict(dict)
        for credit in stored:
            for name in (credit.agent.folded, fold(credit.printed_name), credit.agent_id):
                self._by_name[name][credit.pk] = credit

    def by_id(self, wanted: list[Wanted]) -> dict[int, Credit]:
        """Of a row and its edited copies, the one that still resembles the credit has its id."""
        rivals = defaultdict(list)
        for number, (mention, _row) in enumerate(wanted):
            if mention.credit_id:
                pk = (
                    mention.credit_id
                    if mention.credit_id in self.free
                    else id_in(mention.credit_id)
                )
                if pk in self.free:
                    rivals[pk].append(number)
        paired = {}
        for pk, numbers in rivals.items():
            credit = self.free.pop(pk)
            if len(numbers) > 1:
                numbers.sort(key=lambda number: _differences(wanted[number][0], credit))
            paired[numbers[0]] = credit
        return paired

    def by_content(
        self, waiting: dict[int, tuple[CreditStatement, str | None]]
    ) -> dict[int, Credit]:
        """`waiting` gives each mention with the id of its show."""
        paired = {}
        for fits in (_is_same, self._is_compatible):
            for number, (mention, show_id) in waiting.items():
                if number in paired or not self.free:
                    continue
                for credit in self._namesakes(mention):
                    if credit.show_id == show_id and fits(mention, credit):
                        paired[number] = self.free.pop(credit.pk)
                        break
        return paired

    def _namesakes(self, mention: CreditStatement) -> list[Credit]:
        folded = fold(mention.name)
        keys = (
            [folded, *self.aliases.get(folded, ())] if folded else [id_in(mention.agent_id) or "-"]
        )
        return [
            c for key in keys for pk, c in self._by_name.get(key, {}).items() if pk in self.free
        ]

    def _is_compatible(self, mention: CreditStatement, credit: Credit) -> bool:
        wording = _agree(mention.printed_role, credit.printed_role)
        if mention.role and credit.role_id:
            job = mention.role.pk == credit.role_id and (wording or not self.strict)
        elif mention.printed_role and credit.role_id and not credit.printed_role:
            job = False
        else:
            job = wording
        return (
            job
            and _agree(mention.character, credit.character)
            and _agree(mention.group, credit.group)
        )


def _agree(mine: str, theirs: str) -> bool:
    return not (mine and theirs) or fold(mine) == fold(theirs)


def _is_same(mention: CreditStatement, credit: Credit) -> bool:
    return (mention.role and mention.role.pk) == credit.role_id and all(
        getattr(mention, name) == tidy(getattr(credit, name)) for name in COMPARED
    )


def _differences(mention: CreditStatement, credit: Credit) -> int:
    cells = credit_cells(credit)
    names = ("name", "show", *COMPARED)
    return (mention.role != credit.role) + sum(getattr(mention, n) != tidy(cells[n]) for n in names)
