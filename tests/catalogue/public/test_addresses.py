import pytest
from django.http import Http404

from catalogue.public.addresses import Gone, Moved, look_up
from catalogue.visibility import PUBLIC, STAFF
from records.models import Redirect
from records.writing import write
from tests.factories import AgentFactory, PassageFactory, ProductionFactory, ShowFactory

pytestmark = pytest.mark.django_db


def test_a_draft_and_its_parts_are_for_staff():
    show = ShowFactory()
    assert look_up("shows", show.pk, STAFF) == show
    for collection, row in (("shows", show), ("productions", show.production)):
        with pytest.raises(Http404):
            look_up(collection, row.pk, PUBLIC)


def test_a_passage_is_public_only_where_access_is_open():
    passage = PassageFactory(programme__status="published")
    with pytest.raises(Http404):
        look_up("passages", passage.pk, PUBLIC)
    passage.programme.access = "open"
    passage.programme.save()
    assert look_up("passages", passage.pk, PUBLIC) == passage


def test_a_merged_record_leads_to_the_end_of_its_chain():
    first, second, last = AgentFactory.create_batch(3, status="published")
    redirects = [Redirect(old_id=a.pk, new_id=b.pk) for a, b in ((first, second), (second, last))]
    write(save=redirects, delete=[first, second], user=None)
    with pytest.raises(Moved) as moved:
        look_up("agents", first.pk, PUBLIC)
    assert moved.value.record == last


@pytest.mark.parametrize(("status", "answer"), [("published", Gone), ("draft", Http404)])
def test_only_what_was_published_is_gone_once_deleted(status, answer):
    show = ShowFactory(production=ProductionFactory(status=status))
    show.production.delete()
    for collection, public_id in (("shows", show.pk), ("productions", show.production_id)):
        with pytest.raises(answer):
            look_up(collection, public_id, PUBLIC)
