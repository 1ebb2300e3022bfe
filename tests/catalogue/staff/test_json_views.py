import json

import pytest
from django.contrib.auth.models import User
from django.db import OperationalError

from catalogue.models import Show
from catalogue.staff.json_views import json_view
from records.errors import Conflict, NotAllowed, Refusal
from records.permissions import Right


@pytest.mark.parametrize(
    ("error", "status", "words", "conflict"),
    [
        (Refusal("Give a name."), 422, "Give a name.", None),
        (NotAllowed("Ask an editor."), 403, "Ask an editor.", None),
        (Conflict(Show(), Show()), 409, "has been changed", "changed"),
        (Conflict(Show(), None), 409, "has been deleted", "deleted"),
        (OperationalError("database is locked"), 503, "The catalogue is busy.", None),
    ],
)
def test_each_kind_of_refusal_has_its_status_and_its_message(rf, error, status, words, conflict):
    @json_view(Right.EDIT, "POST")
    def view(request):
        raise error

    request = rf.post("/")
    request.user = User(is_staff=True, is_superuser=True)
    response = view(request)
    data = json.loads(response.content)
    assert (response.status_code, data.get("conflict")) == (status, conflict)
    assert words in data["error"]
