import pytest
from django.core.management import CommandError

from catalogue.models import Agent, Production
from exchange.models import Import
from records import bulk
from tests.exchange.sheets.files import as_xlsx
from tests.exchange.sheets.helpers import credits, productions, said
from tests.factories import CreditFactory, FestivalFactory, ProductionFactory

FAULTY = "Title,Name,Seats\nBrume,Anna Lenz,3\nBrume,Zoé Roy,3\n,Luc Pic,3\nBrume,Eve,Sud,3\n"


@pytest.fixture
def file(tmp_path):
    def write(content):
        path = tmp_path / "sheet.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def test_columns_are_mapped_by_number_when_there_is_no_header(run, file):
    path = file("Brume\t03/04/1925\tLenz, Anna\n")
    maps = ["--map", "1=production", "--map", "2=start", "--map", "3=role:drt"]
    run("import_sheet", path, "--no-header", *maps, "--date-order", "dmy", "--festival", "Été")
    assert productions("title", "start", "festival__name") == [("Brume", "1925-04-03", "Été")]
    assert credits() == [("Lenz, Anna", "drt")]
    assert Import.objects.get().title == "sheet.csv"


def test_a_mapping_takes_a_target_from_the_guess(run, file):
    run(
        "import_sheet",
        file("Title,Billed,Director\nX,Brume,Anna Lenz"),
        "--map",
        "billed=production",
    )
    assert productions("title") == [("Brume",)]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--map", "Titel=production"], "no column “Titel”. Its columns are: Title, Name"),
        (["--map", "Name=actor"], "cannot be read as “actor”"),
        (["--map", "Name=role:zzz"], "No role has the code “zzz”"),
        (["--map", "Name=production", "--map", "Title=production"], "Two columns are both read as"),
        (["--production", "nothing"], "No production has the id"),
        (["--encoding", "klingon"], "not a known encoding"),
    ],
)
def test_a_wrong_flag_is_refused_with_its_remedy(run, file, flags, message):
    with pytest.raises(CommandError, match=message):
        run("import_sheet", file("Title,Name\nBrume,Anna Lenz"), *flags)


def test_a_dry_run_reports_and_writes_nothing(run, file):
    out, err = run("import_sheet", file("Title,Name,Seats\nBrume,Anna Lenz,3"), "--dry-run")
    assert "Credits: 1 created" in out
    assert "Columns not imported: Seats." in err
    assert productions("pk") == []


def test_a_row_that_cannot_be_stored_stops_the_import(run, file):
    with pytest.raises(CommandError, match=r"Row 4, column “Title”: The title .* Fill it in"):
        run("import_sheet", file(FAULTY))
    assert Agent.objects.count() == 0


def test_such_rows_can_be_skipped_and_saved_to_correct(run, file, tmp_path):
    rejects = tmp_path / "rejects.csv"
    run("import_sheet", file(FAULTY), "--skip-invalid", "--rejects", rejects)
    assert credits("agent__name") == [("Anna Lenz",), ("Zoé Roy",)]
    lines = rejects.read_text("utf-8-sig").splitlines()
    assert [line[:20] for line in lines] == [
        "Title,Name,Seats,pro",
        ',Luc Pic,3,"Row 4, c',
        'Brume,Eve,Sud,3,"Row',
    ]


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        (["Brume", "", "act", "", "", ""], "column “name”: The name is missing"),
        (["Brume", "x" * 501, "", "", "", ""], "column “name”: This cell has more than 500"),
        (["Brume", "Zoé Roy", "", "1988-07-09", "swap", ""], "column “change”: “swap” is not"),
        (["Brume", "Zoé Roy", "", "", "joins", ""], "column “show”: A cast change needs"),
        (["Brume", "Zoé Roy", "", "1988-07-09", "", "Luc"], "column “replaces”: “Luc” is not in"),
    ],
)
def test_a_fault_names_sheet_row_and_column_and_leaves_nothing_of_its_row(load, row, fault):
    header = ["production", "name", "role", "show", "change", "replaces"]
    plan = load(as_xlsx([header, ["Brume", "Anna Lenz"], row]), skip_invalid=True)
    assert said(plan.errors).startswith(f"Sheet “Sheet”, row 3, {fault}")
    assert (Agent.objects.get().name, Production.objects.get().shows.count()) == ("Anna Lenz", 0)


def test_an_interruption_leaves_nothing_behind(run, file, monkeypatch):
    insert_without_history = bulk.insert_without_history

    def insert_until_credits(model, rows):
        if model.__name__ == "Credit":
            raise KeyboardInterrupt
        insert_without_history(model, rows)

    monkeypatch.setattr(bulk, "insert_without_history", insert_until_credits)
    with pytest.raises(CommandError, match="Interrupted"):
        run("import_sheet", file("Title,Name\nBrume,Anna Lenz"))
    assert (productions("pk"), Agent.objects.count(), Import.objects.count()) == ([], 0, 0)


def test_a_festival_is_exported_by_name_and_a_production_without_credits_is_one_row(run):
    production = ProductionFactory(
        title="Brume", festival=FestivalFactory(name="Été"), start="1954"
    )
    ProductionFactory(title="Elsewhere")
    assert run("export_sheet", "--festival", "ete")[0].splitlines() == [
        "festival,production,start,end,venue,name,kind,printed_name,role,printed_role,character,"
        "character_description,group,assists,show,change,replaces,source,page,note,"
        "production_id,agent_id,credit_id,instrument,role_relator",
        f"Été,Brume,1954{',' * 18}{production.pk},,,,",
    ]


def test_a_published_export_holds_no_draft_and_no_staff_note(run):
    production = ProductionFactory(
        status="published", staff_note="secret", festival=FestivalFactory(name="secret")
    )
    CreditFactory(production=production, agent__name="secret")
    CreditFactory(production=production, agent__name="Anna Lenz", agent__status="published")
    ProductionFactory(title="secret")
    out = run("export_sheet", "--published")[0]
    assert ("Anna Lenz" in out, "secret" in out) == (True, False)
