import os

import pytest
from django.core.management import CommandError

from programmes.arranging import delete_page
from programmes.models import Original, Page, Programme
from records.models import ChangeSet, Job
from tests.programmes.files import alto, image, images, locked_pdf, pdf, scan


@pytest.fixture
def folder(tmp_path):
    def fill(files):
        for name, data in files.items():
            (path := tmp_path / "box" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        return tmp_path / "box"

    return fill


def held():
    return {
        programme.title: [page.original and page.original.name for page in programme.pages.all()]
        for programme in Programme.objects.all()
    }


def results(out):
    return [tuple(line.split("\t")[1:]) for line in out.splitlines()]


def test_each_file_and_sub_folder_is_a_programme_once(run, folder):
    box = folder(
        {"Low_Tide.pdf": pdf("A", "B"), "Ebb/alto/p2.xml": alto("Two")}
        | images("Ebb/p10.png", "Ebb/p2.png", "bill.png", "Ebb/._p2.png", ".trash/a.png")
        | {"Thumbs.db": b"?", "Ebb/desktop.ini": b"?", "__MACOSX/a": b"?"}
    )
    out, err = run("add_programmes", box)
    expected = {"Low Tide": ["Low_Tide.pdf"] * 2, "Ebb": ["p2.png", "p10.png"]}
    assert held() == expected | {"bill": ["bill.png"]}
    assert results(out) == [
        ("added", "1", "bill"),
        ("added", "2", "Ebb"),
        ("added", "2", "Low Tide"),
    ]
    assert Page.objects.get(original__name="p2.png").transcription == "Two"
    assert "read in the background" in err
    assert [len(job.arguments["page_ids"]) for job in Job.objects.all()] == [1, 1]

    delete_page(Page.objects.get(original__name="p10.png"), user=None)
    changes = ChangeSet.objects.count()
    again, err = run("add_programmes", box)
    assert again.replace("held\t0", "") == out.replace("added\t1", "").replace("added\t2", "")
    assert "Ebb/p2.png is already in “Ebb”." in err
    assert (ChangeSet.objects.count(), Job.objects.count()) == (changes, 2)


def test_bad_files_are_named_and_take_their_place_once_mended(run, folder, capfdbinary):
    box = folder(
        {"a.pdf": locked_pdf(), "b.pdf": pdf("B"), "notes.txt": b"?", "Ebb/p2.png": image()[:50]}
        | images("Ebb/p1.png", "Ebb/p3.png")
    )
    os.mkfifo(box / "pipe")
    (box / "gone.pdf").symlink_to("nowhere")
    (box / "Ebb" / "loop").symlink_to(box)
    with pytest.raises(CommandError, match="named above: 5"):
        run("add_programmes", box)
    named = [line.partition(":")[0] for line in capfdbinary.readouterr().err.decode().splitlines()]
    assert named[:5] == ["a.pdf", "Ebb/p2.png", "gone.pdf", "notes.txt", "pipe"]
    assert held() == {"b": ["b.pdf"], "Ebb": ["p1.png", "p3.png"]}

    for name in ("a.pdf", "notes.txt", "pipe", "gone.pdf"):
        (box / name).unlink()
    out, _err = run("add_programmes", folder(images("Ebb/p2.png")))
    assert results(out) == [("held", "0", "b"), ("extended", "1", "Ebb")]
    assert held()["Ebb"] == ["p1.png", "p2.png", "p3.png"]


def test_a_text_that_could_be_of_two_programmes_is_named_and_left_out(run, folder, capfdbinary):
    with pytest.raises(CommandError, match="named above: 1"):
        run("add_programmes", folder(images("t_1.png", "t_2.png") | {"t.xml": alto("A", "B")}))
    assert "t.xml: It is not clear which page" in capfdbinary.readouterr().err.decode()
    assert sorted(held()) == ["t 1", "t 2"]


def test_a_file_in_common_does_not_join_two_folders(run, folder):
    chart = {"A/chart.png": image(), "B/chart.png": image()}
    for _run in range(2):
        run("add_programmes", folder(chart | images("A/p1.png", "B/p1.png")))
        assert held() == {"A": ["chart.png", "p1.png"], "B": ["p1.png"]}


def test_a_dry_run_reports_the_same_and_stores_nothing(run, folder, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    box = folder({"a.pdf": pdf("A"), "b.pdf": pdf("A")} | images("c/1.png"))
    out, err = run("add_programmes", box, "--dry-run")
    assert "b.pdf is already in “a”" in err
    assert not any(place.exists() for place in (Original.objects, Job.objects, settings.MEDIA_ROOT))
    assert results(out) == results(run("add_programmes", box)[0])


def test_loose_images_can_go_by_name_and_be_left_unread(run, folder):
    box = folder(images("ebb_1.png", "ebb_2.png", os.fsdecode(b"mar\xe9e.png")))
    run("add_programmes", box, "--group", "name", "--kind", "playbill", "--no-read")
    assert held() == {"ebb": ["ebb_1.png", "ebb_2.png"], "mar\ufffde": ["mar\ufffde.png"]}
    assert set(Programme.objects.values_list("kind", flat=True)) == {"playbill"}
    assert not Job.objects.exists()


def test_scans_that_were_left_to_the_worker_can_be_read_here(run, folder):
    run("add_programmes", box := folder({"bill.png": scan("Lighting by Ugo Belin")}))
    _out, err = run("add_programmes", box, "--read")
    assert "bill: 1 page was read" in err
    assert Page.objects.get().transcription == "Lighting by Ugo Belin"


@pytest.mark.parametrize(("name", "message"), [("", "holds no file"), ("absent", "No such file")])
def test_a_wrong_folder_is_refused(run, tmp_path, name, message):
    with pytest.raises(CommandError, match=message):
        run("add_programmes", tmp_path / name)
