"""An invented festival in which every kind of record has every field filled."""

from datetime import time
from decimal import Decimal
from types import SimpleNamespace

from catalogue import models as m
from programmes.models import Original, Page, Passage, Programme, Recognition
from records.models import Record
from records.writing import write
from vocab.models import Term


def term(scheme, code, label):
    return Term.objects.get_or_create(scheme=scheme, code=code, defaults={"label_en": label})[0]


class NamedRows(SimpleNamespace):
    """Its attributes are its rows."""

    def add(self, key, model, /, **values):
        if issubclass(model, Record):
            values = {"status": "published", "note": f"Note on {key}", **values}
            values["staff_note"] = "SECRET staff note"
        setattr(self, key, model(**values))


def build_full_catalogue():
    r = NamedRows()
    terms = SimpleNamespace(
        director=term("relator", "drt", "director"),
        actor=term("relator", "act", "actor"),
        author=term("relator", "aut", "author"),
        sponsor=term("relator", "spn", "sponsor"),
        french=term("aat", "300388306", "French"),
        english=term("aat", "300388277", "English"),
        theatre=term("aat", "300417582", "theater"),
        euro=term("aat", "300411996", "Euro"),
        hall=term("aat", "300121919", "performing arts structures"),
        biography=term("aat", "300435422", "display biography"),
        subtitle=term("aat", "300312006", "subtitles"),
        booklet=term("aat", "300027217", "theater programs"),
    )
    for part in (_authorities, _programme, _texts, _production, _credits, _shows, _documents):
        part(r, terms)
    write(save=vars(r).values(), user=None)
    r.terms = terms
    return r


def _authorities(r, t):
    r.add("local", Term, label_en="barge theatre", label_fr="théâtre de péniche", broader=t.theatre)
    vars(r.local).update(qualifier="genre", variants="boat play", scope_note="Played afloat.")
    vars(r.local).update(tag="x-barge", shortlists="genre", deprecated=True)
    r.local.replaced_by = t.theatre
    r.add("city", m.Place, name="Port-Sorel", time_zone="Europe/Paris")
    point = {"latitude": Decimal("43.95"), "longitude": Decimal("4.8075")}
    r.add("hall", m.Place, name="La Halle", type=t.hall, parent=r.city, **point)
    r.add("yard", m.Place, name="The Yard", time_zone="Europe/London")
    life = {"birth": "1974-03-27", "printed_dates": "née le 27 mars 1974"}
    r.add("odile", m.Agent, name="Odile Varnet", sort_name="Varnet, Odile", **life)
    r.add("ida", m.Agent, name="Ida Marlowe", birth="1851-02-03", death="1931~")
    for key, name in (("marc", "Marc Ferrol"), ("lea", "Léa Toussin"), ("noe", "Noé Brach")):
        r.add(key, m.Agent, name=name)
    r.add("anna", m.Agent, name="Anna Lenz")
    founded = {"birth": "192X", "death": "2025", "printed_dates": "before the war"}
    r.add("fund", m.Agent, name="Fondation des Rives", kind="group", group_type=r.local, **founded)
    r.add("number", m.Identifier, agent=r.odile, value="P-17")
    r.add("link", m.Identifier, agent=r.odile, kind="link", value="https://people.example.net/7")


def _programme(r, t):
    r.add(
        "programme",
        Programme,
        title="Programme de salle",
        type=t.booklet,
        shelfmark="4-COL-12",
        date="2024-06",
        printed_date="juin 2024",
        rights="CC BY 4.0",
        access="open",
        manifest_url="https://images.example.net/manifest",
        right_to_left=True,
    )
    own = {"programme": r.programme}
    file = {"file": "originals/salle.pdf", "media_type": "application/pdf", "checksum": "ab" * 32}
    r.add("original", Original, **own, name="salle.pdf", size=2048, **file)
    scan = {"original": r.original, "width": 800, "height": 1200}
    r.add("cover", Page, **own, position=1, **scan, original_index=1, rotation=90)
    words = [[0, 5, 0.1, 0.1, 0.3, 0.2, 0.9, 0.1, False]]
    r.add("recognition", Recognition, page=r.cover, engine="PDF", text="Salle", words=words)
    r.add(
        "page",
        Page,
        **own,
        position=2,
        number="ii",
        transcription="Mise en scène Odile Varnet",
        transcribed="checked",
        canvas_url="https://images.example.net/canvas/2",
        image_url="https://images.example.net/iiif/2/full/max/0/default.jpg",
        image_service={"id": "https://images.example.net/iiif/2", "type": "ImageService3"},
        width=900,
        height=1300,
    )
    pages = {"first_page": r.cover, "last_page": r.page}
    life = {"kind": t.biography, "title": "Parcours", "text": "Elle dirige sa troupe depuis 2009."}
    r.add("passage", Passage, **own, position=1, language=t.french, **life, **pages)
    r.add("english", Passage, **own, position=2, text="She leads it.", translates=r.passage)
    r.add("subject", m.Subject, passage=r.passage, agent=r.odile)
    r.add("holding", m.Holding, **own, holder=r.fund)
    r.add("editor", m.Credit, **own, agent=r.anna, printed_role="Rédaction")
    r.add("general", Programme, title="Programme général", kind="general")


def _texts(r, t):
    titled = {"title_language": t.english, "language": t.english, "kind": r.local}
    file = {"file": "texts/hours.xml", "file_name": "hours.xml", "checksum": "cd" * 32}
    r.add("novel", m.Text, title="The Idle Hours", date="1907", printed_date="MCMVII", **titled)
    vars(r.novel).update(file)
    r.add("author", m.Credit, text=r.novel, agent=r.ida, role=t.author)
    r.add("libretto", m.Text, title="Le Livret")
    r.add("score", m.Text, title="La Partition")
    r.add("translation", m.TextLink, text=r.libretto, kind="translates", other=r.novel)
    r.add("setting", m.TextLink, text=r.score, other=r.libretto)
    listed = {"description": "the heir", "group": "The family", "printed": "HENRY, the heir"}
    tei = {"xml_id": "henry", "layout": {"list": 0}}
    r.add("henry", m.Character, text=r.novel, position=1, name="Henry", **listed, **tei)
    r.add("old_work", m.Work, title="Les Heures")
    dated = {"date": "2024", "printed_date": "création 2024"}
    r.add("work", m.Work, title="Les Heures creuses", title_language=t.french, **dated)
    r.add("creator", m.Credit, work=r.work, agent=r.odile, role=t.director)
    r.add("adaptation", m.Basis, work=r.work, kind="adaptation", text=r.novel)
    r.add("restaging", m.Basis, work=r.work, kind="restaging", other_work=r.old_work)
    r.add("work_language", m.Classification, work=r.work, facet="language", term=t.french)
    r.add("work_link", m.Identifier, work=r.work, kind="link", value="https://works.example.net/1")


def _production(r, t):
    cited = {"source": r.programme, "source_page": r.page}
    run = {"start": "2024-06-29", "end": "2024-07-21", "printed_dates": "29 juin – 21 juillet"}
    edition = {"series": "Festival des Rives", "number": 12, "programme": r.general}
    r.add("festival", m.Festival, name="Festival des Rives 2024", **edition, **run)
    r.add("festival_venue", m.Venue, festival=r.festival, place=r.city)
    r.add("patron", m.Credit, festival=r.festival, agent=r.fund, role=t.sponsor)
    r.add("season", m.Festival, name="Saison 2023-2024", kind="season")
    r.add(
        "production",
        m.Production,
        title="Les Heures creuses",
        title_language=t.french,
        printed_title="LES HEURES CREUSES",
        work=r.work,
        printed_work="d’après Marlowe",
        festival=r.festival,
        printed_festival="12e édition",
        premiere="world",
        description="A house waits.",
        start="2024-06-29",
        end="2024-07-07",
        printed_dates="du 29 juin au 7 juillet",
    )
    own = {"production": r.production}
    named = {"kind": t.subtitle, "language": t.english, "printed": "(an idyll)"}
    r.add("subtitle", m.Name, **own, name="An Idyll", **named, **cited)
    r.add("genre", m.Classification, **own, term=t.theatre, printed="Théâtre", **cited)
    r.add("local_genre", m.Classification, **own, term=r.local)
    r.add("loose_genre", m.Classification, **own, printed="Indiscipline")
    r.add("spoken", m.Classification, **own, facet="language", term=t.french, printed="en français")
    r.add("surtitles", m.Classification, **own, facet="surtitles", term=t.english, **cited)
    r.add("venue", m.Venue, **own, place=r.hall, printed="À la Halle", **cited)
    r.add("loose_venue", m.Venue, **own, position=1, printed="et dans les rues")
    r.add("citation", m.Citation, **own, source=r.programme, vouched_by=r.fund)
    r.add("dates_source", m.Citation, **own, **cited, rank="secondary", fact="dates")
    r.add("presentation", m.Presentation, **own, festival=r.season)
    r.add("text_used", m.TextUsed, **own, text=r.score)
    in_festival = {"work": r.old_work, "festival": r.festival}
    r.add("bill", m.Production, title="Soirée", **in_festival)
    r.add("piece", m.Production, title="Lever de rideau", **in_festival, parent=r.bill, position=1)
    r.add("other_part", m.Credit, production=r.piece, agent=r.marc, role=t.actor, character="Paul")
    r.add("elsewhere", m.Production, title="Ailleurs", work=r.old_work, festival=r.season)
    r.add("unseen", m.Credit, production=r.elsewhere, agent=r.anna, printed_role="Hors champ")
    r.add("other_subject", m.Subject, passage=r.passage, production=r.elsewhere)


def _credits(r, t):
    def credit(key, agent, role, wording, **more):
        position = 10 * sum(isinstance(row, m.Credit) for row in vars(r).values())
        placed = {"production": r.production, "position": position}
        r.add(key, m.Credit, **placed, agent=agent, role=role, printed_role=wording, **more)

    credit("director", r.odile, t.director, "Mise en scène", source=r.programme, source_page=r.page)
    part = {"character": "Henry", "character_description": "the son", "text_character": r.henry}
    billing = {"printed_name": "M. Ferrol", "group": "La famille", "note": "en alternance"}
    credit("actor", r.marc, t.actor, "avec", **part, **billing)
    credit("actress", r.anna, t.actor, "avec", character="Judith", instrument="mezzo-soprano")
    credit("extra", r.noe, t.actor, "")
    credit("assistant", r.noe, None, "Assistanat", assists=r.odile)
    credit("sponsor", r.fund, t.sponsor, "Avec le soutien de")


def _shows(r, t):
    own = {"production": r.production}
    cited = {"source": r.programme, "source_page": r.page}
    length = {"duration_minutes": 300, "intervals": 2, "printed_duration": "5h"}
    r.add("set", m.ShowSet, **own, **length, **cited)
    r.add("matinees", m.ShowSet, **own, name="Matinées", intervals=0)
    euros = {"set": r.set, "currency": t.euro}
    r.add("price", m.Price, **euros, category="Tarif plein", amount=30, printed="30 €", **cited)
    r.add("range", m.Price, **euros, position=1, amount=Decimal("7.5"), amount_max=12)
    r.add("free", m.Price, set=r.set, position=2, amount=0)
    r.add("hat", m.Price, **euros, position=3, printed="au chapeau", **cited)
    own["set"] = r.set
    r.add("show", m.Show, **own, date="2024-06-29", time=time(16), printed_date="le 29", **cited)
    late = {"time": time(0), "after_midnight": True, "place": r.yard, "note": "Under the stars"}
    shorter = {"duration_minutes": 90, "printed_duration": "1h30"}
    r.add("late_show", m.Show, **own, date="2024-06-30", **late, **shorter)
    r.add("cancelled", m.Show, **{**own, "set": r.matinees}, date="2024-07-07", cancelled=True)
    night = {"production": r.production, "show": r.show, "role": t.actor}
    stand_in = {"change": "replaces", "replaces": r.actor, "character": "Henry"}
    r.add("replacement", m.Credit, **night, agent=r.lea, **stand_in, printed_role="avec")
    r.add("absence", m.Credit, **night, agent=r.noe, change="absent", replaces=r.extra, note="ill")
    r.add("guest", m.Credit, **night, agent=r.odile, change="joins")


def _documents(r, t):
    r.add(
        "photograph",
        m.Document,
        title="Act one",
        production=r.production,
        maker=r.anna,
        holder=r.fund,
        type=r.local,
        date="2024-06-28",
        printed_date="28.6.24",
        rights="© Anna Lenz",
        access="open",
        description="The house at dusk.",
        file="documents/act-one.jpg",
        iiif_image="https://images.example.net/iiif/act-one",
    )
    tape = {"kind": "video", "maker": r.noe, "carrier": r.local, "access": "open"}
    r.add("recording", m.Document, title="First night", show=r.show, **tape)
    words = {"language": t.french, "content": "Un triomphe.", "link": "https://press.example.net/1"}
    r.add(
        "review", m.Document, title="Critique", kind="review", work=r.work, access="open", **words
    )
