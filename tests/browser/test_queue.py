from django.urls import reverse
from playwright.sync_api import expect

from catalogue.models import QueueEntry
from catalogue.staff.desk import ocr_jobs
from programmes.models import Programme
from records.models import Job
from tests.browser.test_accessibility import PHONE, faults_of
from tests.programmes.files import images, locked_pdf, pdf, with_pages


def send(page, files):
    page.goto(reverse("desk:start"))
    chosen = [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    page.get_by_label("Drop PDFs or images").set_input_files(chosen)
    page.get_by_role("button", name="Open at the desk").click()


def test_a_box_of_pdfs_is_worked_through_from_the_queue(page):
    files = {f"Bill {number}.pdf": pdf(f"Bill {number}") for number in range(1, 31)}
    send(page, files | {"locked.pdf": locked_pdf()})
    expect(page.get_by_role("heading", name="These files are in 30 programmes")).to_be_visible()
    expect(page.get_by_text("locked.pdf: This PDF is locked")).to_be_visible()
    page.set_viewport_size(PHONE)
    assert faults_of(page) == []
    page.get_by_role("button", name="Take the next programme").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Bill 1")
    page.get_by_role("button", name="Done, and next").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Bill 2")
    page.get_by_role("link", name="Queue", exact=True).click()
    expect(page.get_by_role("row", name="Bill 2 read")).to_contain_text("editor")
    page.get_by_label("Tick all on this page").check()
    page.get_by_role("button", name="Mark as done").click()
    expect(page.get_by_text("Done: 30 of 30")).to_be_visible()


def test_loose_images_are_grouped_after_the_page_was_left(page, monkeypatch):
    monkeypatch.setattr(ocr_jobs, "can_read_scans", lambda: False)
    send(page, images("IMG_1.png", "IMG_2.png", "IMG_3.png"))
    expect(page.get_by_label("All the images make one programme")).to_be_checked()
    page.goto(reverse("desk:queue"))
    page.get_by_role("link", name="Files are waiting to be grouped").click()
    page.get_by_label("A programme begins at each file").check()
    page.get_by_label("IMG_3.png").check()
    page.set_viewport_size(PHONE)
    assert faults_of(page) == []
    page.get_by_role("button", name="Make the programmes").click()
    expect(page.get_by_role("heading", name="These files are in 2 programmes")).to_be_visible()
    assert [one.pages.count() for one in Programme.objects.order_by("title")] == [2, 1]


def test_the_queue_follows_a_reading_and_keeps_its_ticks(page):
    programme = with_pages(images("a.png"))
    QueueEntry.objects.create(programme=programme, reading=Job.objects.create())
    page.goto(reverse("desk:queue"))
    (tick := page.get_by_role("checkbox", name=programme.title)).check()
    programme.pages.update(transcription="Son : Ugo Belin")
    expect(page.get_by_text("1 of 1 page read")).to_be_visible()
    expect(tick).to_be_checked()
