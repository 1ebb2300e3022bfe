"""A catalogue with one of everything, and as much again that the public must not see.

The full catalogue is copied. A row's name begins with that of its copy:

draft_      drafts, which link to the published records
linking_    published records, which link to the drafts
staff_      published programmes and documents whose access is "staff only"
described_  those whose access is "description only"
"""

from dataclasses import dataclass, field
from hashlib import sha256

from django.contrib.auth.models import User
from django.core import signing
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.test import Client
from django.urls import reverse

from catalogue import models as m
from catalogue.merging import merge
from catalogue.publishing import withdraw
from catalogue.staff.desk.decisions import Decisions
from catalogue.staff.desk.review import Review
from catalogue.staff.desk.review_forms import ReviewForm
from catalogue.staff.desk.serializers import review_data
from catalogue.staff.desk.upload_batches import store_batch
from didascalia.backups.archives import DOWNLOADS
from exchange import importing
from exchange.importers import Upload
from exchange.models import Import, SavedMapping
from programmes.models import Original, Page, Passage, Programme, Recognition, Restricted
from records.identity import new_id
from records.models import Job, Origin
from records.relations import record_key, reference_fields
from records.snapshots import editable_fields
from records.writing import write
from tests.catalogue.tei.helpers import play
from tests.factories import PASSWORD, AgentFactory, PageFactory, staff
from tests.full_catalogue import build_full_catalogue
from tests.programmes.files import image, pdf, upload
from tests.project.crawl.access_table import RECORD_KINDS, ROLES, lines
from tests.project.crawl.fields import fill, label
from vocab.models import Term, Wording

# Each hidden text has both words: one to search for, and one that no answer may hold.
SEARCHED_WORD, SECRET = "backstage", "hushhush"
# What "description only" withholds, of the kinds of which it shows something.
CONTENT = {
    Programme: ["manifest_url"],
    Page: ["transcription", "canvas_url", "image_url"],
    m.Document: ["content", "link", "iiif_image"],
}
# The wordings that would name the draft to which a published row links.
NAMING = {
    m.Credit: {"agent": "printed_name"},
    m.Venue: {"place": "printed"},
    m.Production: {"work": "printed_work", "festival": "printed_festival"},
}


@dataclass
class SampleCatalogue:
    rows: dict = field(default_factory=dict)
    # What else the table's $names stand for.
    values: dict = field(default_factory=dict)
    hidden_ids: set = field(default_factory=set)
    bodies: dict = field(default_factory=dict)

    @property
    def names(self):
        return {name: row.pk for name, row in self.rows.items()} | self.values

    def lines(self, role="administrator"):
        names = self.names | {"own_desk_work": self.values.get(f"desk_work_of_{role}", 1)}
        return [line.filled(names) for line in lines()]

    def client(self, role, **options):
        client = Client(**options)
        if role != "anyone":
            user = User.objects.get(pk=self.rows[f"the_{role}"].pk)
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    def body(self, line):
        """What a line sends. Its form is opened once, however many roles send it."""
        if line not in self.bodies:
            self.bodies[line] = line.body(lambda: self.client("administrator"))
        return self.bodies[line]


def make_sample_catalogue():
    sample, festival = SampleCatalogue(), vars(build_full_catalogue())
    terms = festival.pop("terms")
    sample.rows |= {
        "local": festival.pop("local"),
        "role": terms.actor,
        "genre_term": terms.theatre,
    }
    _store_files(festival.values(), "On the bill")
    for row in festival.values():
        fill(row, _secret, ["staff_note"])
    _copy(sample, festival)
    _add_spares(sample)
    _add_history(sample)
    _add_desk_work(sample)
    _add_imports(sample)
    _add_administration(sample)
    return sample


def _secret(field):
    return f"{SEARCHED_WORD} {SECRET}-{label(field)}"


def _store_files(rows, words):
    contents = {
        Original: ("originals/salle.pdf", pdf(words, words)),
        m.Text: ("texts/hours.xml", play(body=f"<sp who='#henry'><p>{words}</p></sp>")),
        m.Document: ("documents/act-one.jpg", image("JPEG") + words.encode()),
    }
    for row in rows:
        if getattr(row, "file", None):
            name, content = contents[type(row)]
            row.file = default_storage.save(name, ContentFile(content))
            row.checksum = sha256(content).hexdigest()


def _copy(sample, festival):
    restricted = {
        k: row for k, row in festival.items() if issubclass(record_key(row)[0], Restricted)
    }
    draft, linking = _twins(festival, status="draft"), _twins(festival)
    staff_only = _twins(restricted, access="staff")
    described = _twins(restricted, access="description")
    for own, others in ((draft, {}), (linking, draft), (staff_only, {}), (described, {})):
        _link(festival, own, others)
    linking["festival"].programme = staff_only["general"]
    linking["director"].source_page = staff_only["page"]
    linking["director"].source = staff_only["programme"]
    linking["genre"].source_page = described["page"]
    linking["genre"].source = described["programme"]

    hidden = [*draft.values(), *staff_only.values()]
    hidden += [
        row for row in described.values() if isinstance(row, Passage | Original | Recognition)
    ]
    for row in hidden:
        fill(row, _secret)
    for row in described.values():
        fill(row, _secret, CONTENT.get(type(row), []))
    for row in linking.values():
        links = NAMING.get(type(row), {})
        fill(row, _secret, [wording for link, wording in links.items() if getattr(row, link)])
    _store_files([*hidden, described["photograph"]], f"{SEARCHED_WORD} {SECRET}-file")

    copies = {"draft_": draft, "linking_": linking, "staff_": staff_only, "described_": described}
    rows = festival | {stem + key: row for stem in copies for key, row in copies[stem].items()}
    sample.rows |= rows
    sample.values |= {"planting": write(save=rows.values(), user=None).pk}
    sample.values |= {"local_code": sample.rows["local"].code}
    sample.hidden_ids |= {row.pk for row in hidden}


def _twins(rows, **changes):
    def twin(row):
        values = {name: getattr(row, name) for name in editable_fields(type(row))}
        return type(row)(**values | {name: changes[name] for name in changes.keys() & values})

    return {key: twin(row) for key, row in rows.items()}


def _link(originals, own, others):
    """Keep each twin's links inside its own record, and lead the rest to `others`, if any."""
    keys = {row.pk: key for key, row in originals.items()}
    for key, twin in own.items():
        for link in reference_fields(type(twin)):
            if target := keys.get(getattr(twin, link.attname)):
                inside = record_key(originals[target]) == record_key(originals[key])
                setattr(twin, link.name, (own if inside else others or originals)[target])


def _add_spares(sample):
    """Records that nothing uses, which can be deleted, published or withdrawn."""
    for stem, status in (("", "draft"), ("published_", "published")):
        for model in RECORD_KINDS:
            name = f"{SEARCHED_WORD} {SECRET}-spare" if status == "draft" else "Spare"
            record = model(**{model.label_field: name, "status": status})
            if model is m.Production:
                record.work = sample.rows["old_work"]
            write(save=[record], user=None)
            kind = model._meta.model_name
            sample.rows[f"{stem}record_{kind}"] = record
            sample.values[f"{stem}digest_{kind}"] = sha256(record.pk.encode()).hexdigest()
            sample.hidden_ids |= {record.pk} if status == "draft" else set()
    term = Term(label_en="quay play", broader=sample.rows["genre_term"])
    wording = Wording(phrase="Rowed by", language="en", role=sample.rows["role"])
    write(save=[term, wording], user=None)
    sample.rows |= {"spare_term": term, "wording": wording}


def _add_history(sample):
    """Deletions and merges, among them a published address that now leads to a draft."""
    show = sample.rows["draft_show"]
    own = {"production": show.production}
    gone = {
        "deleted": m.Agent(name="Gus Tarn", status="published"),
        "deleted_draft": m.Agent(name=f"{SEARCHED_WORD} {SECRET}-deleted"),
        "deleted_show": m.Show(**own, set=show.set, date="2024-07-05"),
        "deleted_change": m.Credit(**own, show=show, change="joins", agent=sample.rows["marc"]),
    }
    show.production.premiere = "tour"
    write(save=[show.production, *gone.values()], user=None)
    for row in gone.values():
        write(delete=[row], user=None)
    merged, kept, lost = (AgentFactory(status="published") for _each in range(3))
    sample.values["merge"] = merge(duplicate=merged, into=kept, user=None).pk
    withdrawn = AgentFactory(status="published")
    merge(duplicate=lost, into=withdrawn, user=None)
    withdrawn.refresh_from_db()
    withdraw([withdrawn], user=None)
    fill(withdrawn, _secret)
    write(save=[withdrawn], user=None)
    sample.rows |= {"kept": kept, "withdrawn": withdrawn}
    sample.values |= {key: row.pk for key, row in gone.items()}
    sample.values |= {"merged": merged.pk, "merged_into_a_draft": lost.pk, "unknown": new_id()}
    sample.hidden_ids.add(gone["deleted_draft"].pk)


def _add_desk_work(sample):
    page = PageFactory(transcription="Son : Ugo Belin")
    (form := ReviewForm({})).is_valid()
    proposals = review_data(Review(page.programme, form.choices(Decisions(page.programme))))[
        "proposals"
    ]
    desk = reverse("desk:desk", args=[sample.rows["draft_programme"].pk])
    job = Job.objects.create(title=f"{SECRET}-job", next_url=desk)
    sample.rows |= {"bill": page.programme, "bill_page": page, "job": job}
    scans = [(f"{SECRET}-{width}.png", upload("a.png", image(size=(width, 9)))) for width in (8, 9)]
    described = {"title": "", "kind": "show", "date": "", "shelfmark": "", "production": None}
    for name in ("upload", "kept_upload"):
        sample.rows[name] = store_batch(scans, values=described, user=None)
    sample.values["proposal"] = proposals[-1]["key"]
    for role in ROLES[1:]:
        user = sample.rows[f"the_{role}"] = staff(role)
        work = write(save=[m.Agent(name="Zoé Marchal")], user=user, origin=Origin.DESK)
        sample.values[f"desk_work_of_{role}"] = work.pk


def _add_imports(sample):
    sheet = f"production,name,role\n{SECRET} Ebb,Tom Reed,act\n,Ana Paz,act\n{'x' * 600},Lu,act\n"
    uploads = [Upload(f"{SECRET}.csv", sheet.encode())]
    for name in ("import", "pending_import", "abandoned_import"):
        batch = sample.rows[name] = importing.new_import("sheet", uploads, user=None)
        plan = importing.make_plan(batch, uploads)
        if name == "import":
            importing.apply_plan(batch, plan, user=None, skip_invalid=True, uploads=uploads)
        else:
            importing.store(batch, uploads)
    failed = Job.objects.create(title="Reading", state=Job.State.FAILED, message="Interrupted")
    Import.objects.filter(pk=sample.rows["pending_import"].pk).update(job=failed)
    sample.rows["import_file"] = sample.rows["import"].files.get()
    sample.rows["mapping"] = SavedMapping.objects.create(name=f"{SECRET}-mapping")


def _add_administration(sample):
    sample.rows["colleague"] = staff("reader", f"{SECRET}-colleague")
    token = signing.TimestampSigner(salt="first account", sep="/").sign("new")
    sample.values |= {"welcome": token, "password": PASSWORD}
    for name in ("backup.zip", "backup.zip.whole"):
        default_storage.save(f"{DOWNLOADS}/{name}", ContentFile(SECRET))
