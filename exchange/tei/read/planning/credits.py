"""Give intake the people that a file names."""

from typing import Any

from catalogue.intake.agents import nobody_message
from catalogue.intake.credits import CreditList
from catalogue.intake.statements import CreditStatement
from exchange.tei.read.names import Mention


def statement_of(who: Mention, **values: Any) -> CreditStatement:
    exact = any("/agents/" in link for link in who.links)
    values |= {"sort_name": who.sort_name, "links": who.links, "exact": exact}
    return CreditStatement(who.name, who.kind, who.printed, **values)


def add_credits(credits: CreditList, statement: CreditStatement, **values: Any) -> None:
    named = credits.split(statement)
    if not named and statement.name:
        credits.plan.warn(nobody_message(statement.name))
    for one in named:
        credits.add(one, **values)
