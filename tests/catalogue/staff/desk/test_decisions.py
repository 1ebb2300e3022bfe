from catalogue.models import Decision
from catalogue.staff.desk.decisions import with_review_begun
from programmes.models import Programme

CREDITS = "Mise en scène : Anna Lenz\nLumière : Ugo Belin"


def test_a_review_has_begun_once_something_is_decided_or_accepted(
    desk_with, django_assert_num_queries
):
    untouched, decided, taken_back, accepted = (desk_with(CREDITS) for _ in range(4))
    Decision.objects.create(programme=decided.programme, kind="rejection", key="a", value=True)
    Decision.objects.create(programme=taken_back.programme, kind="rejection", key="a", value=None)
    untouched.review()
    accepted.accept()
    with django_assert_num_queries(1):
        programmes = with_review_begun(Programme.objects.order_by("pk"))
        assert [one.review_begun for one in programmes] == [False, True, False, True]
