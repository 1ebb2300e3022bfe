"""Published records, in few words."""

from catalogue.models import Credit
from tests.factories import AgentFactory, ProductionFactory, relator


def person(name, status="published", **values):
    return AgentFactory(name=name, status=status, **values)


def production(title, *cast, status="published", **values):
    """Each of the cast is a person, or a person and the code of a role."""
    made = ProductionFactory(title=title, status=status, **values)
    for member in cast:
        agent, code = member if isinstance(member, tuple) else (member, "act")
        Credit.objects.create(production=made, agent=agent, role=relator(code))
    return made


def change(row, **values):
    for name, value in values.items():
        setattr(row, name, value)
    row.save()
