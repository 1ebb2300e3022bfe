import threading

import pytest
from django.db import connection, transaction

from catalogue.models import Credit
from tests.catalogue.search.helpers import change, person, production


@pytest.mark.django_db(transaction=True)
def test_a_credit_added_during_a_renaming_is_found_by_the_new_name(anonymous):
    agent, made = person("Anna Lenz"), production("Marée")

    def add_credit():
        try:
            Credit.objects.create(production=made, agent_id=agent.pk)
        finally:
            connection.close()

    other = threading.Thread(target=add_credit)
    with transaction.atomic():
        change(agent, name="Anna Orsel")
        other.start()
        other.join(0.5)
    other.join()

    assert anonymous.titles("orsel") == ["Anna Orsel", "Marée"]
