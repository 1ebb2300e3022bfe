"""Django's own ways to write leave history, as any other write does."""

from datetime import date

import pytest
from django.core.exceptions import FieldDoesNotExist, FieldError
from django.core.files.base import ContentFile
from django.db import NotSupportedError, connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Case, Count, F, OuterRef, Subquery, Value, When
from django.db.models.functions import Concat, Upper

from catalogue.models import Agent, Credit, Document, Production, Show
from catalogue.staff.pickers import AgentSource
from records.bulk import build
from records.errors import Conflict, InUse, Invalid
from records.models import ChangeSet, TrackedQuerySet
from records.relations import links_into, tracked_models, with_parts
from records.undoing import undo
from tests.factories import (
    AgentFactory,
    CreditFactory,
    DocumentFactory,
    FestivalFactory,
    ProductionFactory,
    ShowFactory,
)

pytestmark = pytest.mark.django_db


def last_change_set():
    return ChangeSet.objects.latest("pk")


def last_changes():
    return [(change.before, change.after) for change in last_change_set().changes.order_by("pk")]


def agents(*fields):
    return list(Agent.objects.order_by("pk").values_list(*fields, flat=len(fields) == 1))


def found(text):
    return [choice.label for choice in AgentSource().search(text, {})]


@pytest.mark.parametrize("model", tracked_models())
def test_every_manager_of_a_tracked_model_leaves_history(model):
    for manager in (*model._meta.managers, model._base_manager):
        assert isinstance(manager.all(), TrackedQuerySet)
        assert not hasattr(manager, "delete")


def test_update_fields_stores_only_those_and_what_follows_from_them():
    agent = AgentFactory(name="Ana", note="old")
    agent.name, agent.note, agent.birth = "Zoé", "new", "not a date"
    agent.save(update_fields=["name"])
    assert agents("name", "folded", "note", "birth", "version") == [("Zoé", "zoe", "old", "", 2)]
    assert last_changes() == [({"name": "Ana"}, {"name": "Zoé"})]
    assert (agent.note, agent.folded, agent.version) == ("new", "zoe", 2)

    agent.birth = ""
    agent.save()
    assert last_changes() == [({"note": "old"}, {"note": "new"})]


def test_update_fields_takes_no_field_an_expression_or_a_file():
    credit = CreditFactory(position=4)
    credit.position = F("position") + 1
    credit.save(update_fields=[])
    assert Credit.objects.get().position == 4
    credit.save(update_fields=["position"])
    assert (credit.position, Credit.objects.get().position) == (5, 5)

    document = DocumentFactory()
    document.file = ContentFile(b"a review", name="review.txt")
    document.save(update_fields=["file"])
    with Document.objects.get(file=document.file.name).file.open() as file:
        assert file.read() == b"a review"


@pytest.mark.parametrize("name", ["nmae", "id", "credits"])
def test_update_fields_refuses_what_is_not_a_column(name):
    with pytest.raises(ValueError, match=name):
        AgentFactory().save(update_fields=[name])


def test_an_outdated_copy_overwrites_nothing_through_update_fields():
    outdated = AgentFactory(name="Ana")
    Agent.objects.update(note="newer")
    outdated.save(update_fields=["name"])
    with pytest.raises(Conflict):
        outdated.save()
    with pytest.raises(Conflict):
        outdated.save(update_fields=["note"])
    assert agents("note") == ["newer"]


def test_update_or_create_changes_what_it_is_given():
    AgentFactory(name="Ana")
    Agent.objects.update_or_create(name="Ana", defaults={"birth": "1931"})
    assert agents("birth", "earliest") == [("1931", date(1931, 1, 1))]


def test_update_is_one_change_set_that_is_derived_indexed_and_can_be_undone():
    for name in ("Ana", "Bea", "Zoé Quillet"):
        AgentFactory(name=name)
    rows = Agent.objects.exclude(name="Bea")
    assert len(rows) == 2

    assert rows.update(name="Zoé Quillet") == 2

    assert [row.name for row in rows] == ["Zoé Quillet"] * 2
    assert agents("folded", "version") == [("zoe quillet", 2), ("bea", 1), ("zoe quillet", 1)]
    assert last_changes() == [({"name": "Ana"}, {"name": "Zoé Quillet"})]
    assert (found("quillet"), found("ana")) == (["Zoé Quillet"] * 2, [])
    undo(last_change_set(), user=None)
    assert agents("name") == ["Ana", "Bea", "Zoé Quillet"]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"position": F("position") * 10}, {"position": [10, 20]}),
        ({"note": Concat(Upper("group"), Value("!"))}, {"note": ["A!", "B!"]}),
        ({"note": F("group"), "group": F("note")}, {"note": ["a", "b"], "group": ["", ""]}),
        ({"note": Case(When(position=1, then=Value("x")), default="group")}, {"note": ["x", "b"]}),
        ({"assists": F("agent")}, {"assists__name": ["Ana", "Bea"]}),
        (
            {"note": Subquery(Agent.objects.filter(pk=OuterRef("agent")).values("name"))},
            {"note": ["Ana", "Bea"]},
        ),
        (
            {"note": Agent.objects.filter(pk=OuterRef("agent")).values("folded")},
            {"note": ["ana", "bea"]},
        ),
    ],
)
def test_update_takes_expressions(values, expected):
    CreditFactory(position=1, group="a", agent__name="Ana")
    CreditFactory(position=2, group="b", agent__name="Bea")
    assert Credit.objects.update(**values) == 2
    assert {n: list(Credit.objects.values_list(n, flat=True)) for n in expected} == expected
    assert len(last_changes()) == 2


def test_update_counts_each_row_once_whatever_the_query_joins():
    busy = AgentFactory()
    CreditFactory.create_batch(2, agent=busy, group="Chorus")
    AgentFactory()
    assert Agent.objects.filter(credits__group="Chorus").only("name").update(note="sings") == 1
    counted = Agent.objects.annotate(number=Count("credits")).filter(number=0)
    assert counted.update(note="rests") == 1
    assert agents("note", "version") == [("sings", 2), ("rests", 2)]


def test_one_invalid_row_stops_the_whole_update():
    AgentFactory(birth="1900")
    AgentFactory(birth="1960")
    with pytest.raises(Invalid, match="1950 comes before 1960"):
        Agent.objects.update(death="1950")
    assert agents("death") == ["", ""]


@pytest.mark.parametrize(
    ("write", "error"),
    [
        (lambda rows: rows.update(nmae="x"), FieldDoesNotExist),
        (lambda rows: rows.update(note=F("group_type__code")), FieldError),
        (lambda rows: rows.update(folded="x"), ValueError),
        (lambda rows: rows[:1].update(note="x"), TypeError),
        (lambda rows: rows[:1].delete(), TypeError),
        (
            lambda rows: rows.bulk_create([Agent(name="x")], ignore_conflicts=True),
            NotSupportedError,
        ),
    ],
)
def test_a_write_that_cannot_be_honoured_is_an_error(write, error):
    AgentFactory(name="Ana")
    with pytest.raises(error):
        write(Agent.objects.all())


def test_delete_counts_the_parts_and_can_be_undone():
    show = ShowFactory()
    CreditFactory.create_batch(2, production=show.production)
    counts = {"Production": 1, "ShowSet": 1, "Show": 1, "Credit": 2}

    assert Production.objects.all().delete() == (5, {f"catalogue.{k}": counts[k] for k in counts})

    assert Production.objects.all().delete() == (0, {})
    undo(last_change_set(), user=None)
    assert (Show.objects.get(), Credit.objects.count()) == (show, 2)


def test_delete_refuses_what_is_in_use_and_takes_the_rest_out_of_the_index():
    CreditFactory(agent__name="Ana Quillet")
    AgentFactory(name="Bea Quillet")
    with pytest.raises(InUse):
        Agent.objects.all().delete()
    Agent.objects.filter(credits=None).delete()
    assert found("quillet") == ["Ana Quillet"]


def test_related_managers_leave_history():
    festival, production = FestivalFactory(), CreditFactory().production
    festival.productions.add(production)
    assert last_changes() == [({"festival_id": None}, {"festival_id": festival.pk})]
    festival.productions.clear()
    assert last_changes() == [({"festival_id": festival.pk}, {"festival_id": None})]
    production.credits.update(group="Chorus")
    assert last_changes() == [({"group": ""}, {"group": "Chorus"})]
    assert production.credits.all().delete() == (1, {"catalogue.Credit": 1})
    assert last_changes()[0][1] is None


def test_bulk_create_and_bulk_update_are_one_change_set_each():
    ana, bea = Agent.objects.bulk_create(Agent(name=name) for name in ("Ana", "Béa"))
    assert last_changes() == [(None, {"name": "Ana"}), (None, {"name": "Béa"})]
    ana.name, bea.name, bea.note = "Anna", "Béatrice", "not saved"
    assert Agent.objects.bulk_update([ana, bea], ["name"]) == 2
    assert agents("folded", "note", "version") == [("anna", "", 2), ("beatrice", "", 2)]
    assert found("beatrice") == ["Béatrice"]
    undo(last_change_set(), user=None)
    with pytest.raises(Invalid):
        Agent.objects.bulk_create([Agent(name="Cy"), Agent(name="")])
    assert agents("name") == ["Ana", "Béa"]


def test_migrations_and_without_history_write_as_django_does():
    AgentFactory(name="Ana")
    before = last_change_set()
    historical = MigrationLoader(connection).project_state().apps.get_model("catalogue", "Agent")
    assert historical.objects.update(name="Bea") == 1
    assert Agent.objects.filter(name="Bea").without_history().update(note="quiet") == 1
    assert agents("name", "note", "folded", "version") == [("Bea", "quiet", "ana", 1)]
    assert last_change_set() == before


def test_build_refuses_a_misspelt_field():
    assert build(Credit, character="x").character == "x"
    with pytest.raises(TypeError, match="charcter"):
        build(Credit, charcter="x")


def test_links_from_a_records_own_parts_do_not_use_up_the_limit():
    bill = ProductionFactory()
    ShowFactory.create_batch(3, production=bill)
    pieces = ProductionFactory.create_batch(3, parent=bill)
    assert {row for _link, row in links_into(with_parts([bill]))} == set(pieces)
    assert [link.name for link, _row in links_into(with_parts([bill]), most=2)] == ["parent"] * 2
