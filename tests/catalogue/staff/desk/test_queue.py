import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from catalogue.models import Citation, Decision
from catalogue.staff.desk.ocr_jobs import read_new_pages
from catalogue.staff.desk.queue import queued_programmes
from programmes.models import Programme
from records.models import Job
from records.undoing import undo
from records.writing import write
from tests.factories import CreditFactory, PageFactory, ProductionFactory, ProgrammeFactory
from tests.programmes.files import images, pdf, with_pages

QUEUE = reverse("desk:queue")


def typed(title, **values):
    programme = ProgrammeFactory(title=title, **values)
    return PageFactory(programme=programme, transcription="Son : Ugo Belin").programme


def cited(programme):
    write(save=[Citation(production=ProductionFactory(), source=programme)], user=None)
    return programme


def states():
    return dict(queued_programmes().values_list("title", "state"))


def act(client, action, *programmes):
    sent = {"action": action, "programme": [programme.pk for programme in programmes]}
    return client.post(QUEUE, sent, follow=True)


def opened(response):
    return response.context["programme"].title if "programme" in response.context else None


def test_programmes_that_never_passed_through_the_queue_have_a_state(editor):
    ProgrammeFactory(title="No pages")
    with_pages(images("a.png"), ProgrammeFactory(title="Scan"))
    typed("Typed")
    typed("Published for its scans", status="published")
    cited(typed("Cited"))
    cited(typed("Cited and published", status="published"))
    begun = cited(typed("Published midway", status="published"))
    Decision.objects.create(programme=begun, kind="rejection", key="a", value=True, user=editor)
    assert states() == {
        "Scan": "waiting",
        "Typed": "read",
        "Published for its scans": "read",
        "Cited": "review",
        "Cited and published": "done",
        "Published midway": "review",
    }
    assert queued_programmes().get(pk=begun.pk).holder_id == editor.pk


def test_a_row_shows_the_reading_its_fault_and_the_credits(editor_client):
    programme = with_pages({"a.pdf": pdf("Text", "")}, ProgrammeFactory(title="Tide"))
    act(editor_client, "read", programme)
    assert states() == {"Tide": "waiting"}
    assert "reading to come" in editor_client.get(QUEUE).text
    Job.objects.update(state="failed", message="page 2: too dark")
    CreditFactory(source=programme)
    shown = editor_client.get(QUEUE).text
    assert all(words in shown for words in ("1 of 2 pages read", "1 credit", "page 2: too dark"))
    assert states() == {"Tide": "read"}


def test_next_gives_each_colleague_another_and_keeps_theirs_for_them(client_as):
    ana, ben = (client_as("cataloguer", name) for name in ("ana", "ben"))
    with_pages(images("a.png"), ProgrammeFactory(title="Unread"))
    first, second, third = map(typed, "ABC")
    assert [opened(act(client, "next")) for client in (ana, ben, ana)] == ["A", "B", "A"]
    assert "ana has it" in ben.get(reverse("desk:desk", args=[first.pk])).text
    assert [row.title for row in ben.get(QUEUE, {"mine": 1}).context["rows"]] == ["B"]
    assert opened(act(ana, "done-next", first)) == "C"
    assert opened(act(ben, "skip", second)) == "Unread"
    assert opened(act(ana, "done-next", third)) == "B"
    assert "Nothing is left to take" in act(ana, "done-next", second).text
    assert states() == {"Unread": "waiting", "A": "done", "B": "done", "C": "done"}


def test_one_that_is_put_back_goes_to_whoever_asks_next(editor, client_as):
    programme, ana = typed("A"), client_as("cataloguer")
    Decision.objects.create(programme=programme, kind="rejection", key="a", value=True, user=editor)
    assert opened(act(ana, "next")) is None
    act(ana, "put-back", programme)
    assert opened(act(ana, "next")) == "A"


def test_the_mark_outlasts_the_bin_and_can_be_taken_off(editor_client):
    programme, published = typed("A"), cited(typed("B", status="published"))
    act(editor_client, "done", programme)
    undo(write(delete=[Programme.objects.get(title="A")], user=None), user=None)
    assert states() == {"A": "done", "B": "done"}
    act(editor_client, "reopen", programme, published)
    assert states() == {"A": "read", "B": "review"}


@pytest.mark.parametrize(
    ("query", "titles"),
    [({}, "Ébb Tide"), ({"state": "done"}, "Over"), ({"q": "ebb"}, "Ébb"), ({"q": "b 12"}, "Tide")],
)
def test_the_list_is_narrowed(editor_client, query, titles):
    typed("Ébb"), typed("Tide", shelfmark="B 12")
    act(editor_client, "done", typed("Over"))
    rows = editor_client.get(QUEUE, query).context["rows"]
    assert " ".join(row.title for row in rows) == titles


def test_it_takes_as_many_queries_for_many_programmes_as_for_one(editor_client):
    def queries(*names):
        for name in names:
            read_new_pages(programme := cited(with_pages(images(name))), user=None)
            act(editor_client, "take", programme)
        with CaptureQueriesContext(connection) as captured:
            editor_client.get(QUEUE)
        return len(captured)

    assert queries("a") == queries(*"bcdefg")
