from copy import copy

from django.core.cache import cache
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalogue.public.views.lists import KINDS
from programmes.models import Recognition
from records.identity import new_id
from records.models import Tracked
from records.writing import write
from tests.catalogue.public.helpers import PublicPage, addressed
from vocab.models import Term


def count_queries(client, targets):
    counts = {}
    for target in targets:
        cache.clear()
        with CaptureQueriesContext(connection) as queries:
            PublicPage(client, target)
        counts[repr(target)] = len(queries)
    return counts


def twin(row):
    other = copy(row)
    other.pk, other._state.adding = new_id(), True
    return other


def test_no_page_takes_more_queries_for_a_longer_list(client, full_catalogue):
    targets = ["/", *(f"/{name}/" for name in KINDS), *addressed(full_catalogue)]
    rows = [row for row in vars(full_catalogue).values() if isinstance(row, Tracked)]

    def grow():
        twins = [twin(row) for row in rows if not isinstance(row, Term | Recognition)]
        write(save=twins, user=None)

    grow()
    before = count_queries(client, targets)
    grow()
    grow()

    assert count_queries(client, targets) == before
    assert max(before.values()) <= 40
