import io
import json
import zipfile

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from pyoxigraph import RdfFormat, parse, serialize

from tests.factories import relator
from vocab.bundle import load_bundle
from vocab.entries import UnreadableVocabulary
from vocab.loading.load import load_vocabulary, read_vocabulary
from vocab.models import Term
from vocab.pickers import sources
from vocab.roles import Roles
from vocab.uris import RELATORS

pytestmark = pytest.mark.django_db

PREFIXES = """
@prefix aat: <http://vocab.getty.edu/aat/> . @prefix term: <http://vocab.getty.edu/aat/term/> .
@prefix gvp: <http://vocab.getty.edu/ontology#> . @prefix dct: <http://purl.org/dc/terms/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://roles.example.org/> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
DUMP = {
    "1Subjects": "aat:399000001 a gvp:Concept . aat:399000002 a gvp:GuideTerm ."
    "aat:300054144 a gvp:Concept .",
    "2Terms": """
        aat:399000001 gvp:prefLabelGVP term:1-en-US; xl:prefLabel term:1-en-US, term:2-fr;
            xl:altLabel term:3-en, term:4-nl .
        term:1-en-US xl:literalForm "kite dances (events)"@en-US; gvp:term "kite dances"@en-US .
        term:2-fr xl:literalForm "danses aériennes (fêtes)"@fr; gvp:term "danses aériennes"@fr .
        term:3-en xl:literalForm "\\"sky\\" ballet"@en . term:4-nl xl:literalForm "vliegerdans"@nl .
        aat:399000002 gvp:prefLabelGVP term:5-en . term:5-en xl:literalForm "<dances by prop>"@en .
        aat:300054144 gvp:prefLabelGVP term:6-en; xl:prefLabel term:7-fr .
        term:6-en xl:literalForm "dance (discipline)"@en .
        term:7-fr xl:literalForm "orchestique"@fr .
    """,
    "HierarchicalRels": "aat:399000001 gvp:broaderPreferred aat:399000002 ."
    "aat:399000002 gvp:broaderPreferred aat:300054144 .",
    "ScopeNotes": """aat:399000001 skos:scopeNote aat:n1, aat:n2 .
        aat:n1 rdf:value "Met vliegers."@nl . aat:n2 rdf:value "With kites."@en .""",
    "ObsoleteSubjects": 'aat:399000003 skos:prefLabel "kiting"; dct:isReplacedBy aat:399000001 .',
}
ROLES = f"""{PREFIXES}
:scheme a skos:ConceptScheme; skos:prefLabel "Rôles"@fr .
:r1 a skos:Concept; skos:prefLabel "Maître des cordes"@fr; skos:altLabel "Cordier"@fr-FR;
    skos:closeMatch <{RELATORS}stm>; skos:definition "Tient les cordes."@fr .
:r2 a skos:Concept; xl:prefLabel [xl:literalForm "Rope hand"@en]; skos:broader :r1 .
"""
TABLE = (
    "id,label_en,label_fr,parent_ids,variants_en\n399000001,kites,fêtes ailées,300054144|3,a|b\n"
)


def convert(turtle, syntax):
    return serialize(parse(turtle, RdfFormat.TURTLE), format=syntax)


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            if isinstance(content, str):
                content = convert(PREFIXES + content, RdfFormat.N_TRIPLES)
            archive.writestr(f"AATOut_{name}.nt", content)
    return file.getvalue()


def load(content):
    return load_vocabulary(io.BytesIO(content.encode() if isinstance(content, str) else content))


def facts(code):
    names = ("label_en", "label_fr", "qualifier", "variants", "scope_note", "broader__code")
    return Term.objects.values_list(*names).get(code=code)


def test_gettys_dump_gives_french_labels_notes_and_replaced_numbers():
    outcome = load(zipped(DUMP))
    assert (outcome.added, outcome.changed, outcome.loose_links) == (2, 1, 0)
    kites = (
        "kite dances",
        "danses aériennes",
        "events",
        '"sky" ballet',
        "With kites.",
        "300054144",
    )
    assert facts("399000001") == kites
    found = sources["genre"].search("399000003", {})
    assert [(choice.label, choice.sure) for choice in found] == [
        ("kite dances", True),
        ("kiting", False),
    ]


def test_a_bundled_label_stays_and_the_files_becomes_a_variant():
    load(zipped(DUMP))
    load_bundle()
    assert facts("300054144")[:4] == ("dance", "danse", "discipline", "orchestique")
    assert load(zipped(DUMP)).unchanged == 3


@pytest.mark.parametrize(
    "syntax", [RdfFormat.TURTLE, RdfFormat.N_TRIPLES, RdfFormat.RDF_XML, RdfFormat.JSON_LD], ids=str
)
def test_skos_roles_are_placed_under_their_relators(syntax):
    assert load(convert(ROLES, syntax)).added == 2
    first, second = "http://roles.example.org/r1", "http://roles.example.org/r2"
    assert facts(first) == ("", "Maître des cordes", "", "Cordier", "Tient les cordes.", "stm")
    assert facts(second) == ("Rope hand", "", "", "", "", first)
    assert Roles().read("cordier") == Roles().read(first) == [Term.objects.get(code=first)]
    assert [choice.label for choice in sources["role"].search(first, {})] == ["Maître des cordes"]


def test_an_alignment_can_come_in_a_file_of_its_own():
    load(ROLES)
    assert (
        load(
            f"{PREFIXES} <{RELATORS}elg> skos:exactMatch :r2 . :r9 skos:exactMatch aat:300054144 ."
        ).changed
        == 1
    )
    assert facts("http://roles.example.org/r2")[-1] == "elg"


def test_the_librarys_list_adds_new_codes_and_revives_no_old_one():
    mads = "http://www.loc.gov/mads/rdf/v1#"
    nodes = [
        {
            "@id": RELATORS + code,
            mads + "code": [{"@value": code}],
            mads + "authoritativeLabel": [{"@value": label}],
        }
        for code, label in [("zzk", "kite flyer"), ("voc", "vocalist"), ("act", "actor")]
    ]
    nodes.append({"@id": RELATORS.rstrip("/"), "@type": [mads + "MADSScheme"]})
    outcome = load(json.dumps(nodes))
    assert (outcome.added, outcome.changed, outcome.unchanged) == (1, 0, 2)
    assert (relator("zzk").label_en, relator("voc").deprecated) == ("kite flyer", True)


@pytest.mark.parametrize(
    "content",
    [
        TABLE.encode("utf-8-sig"),
        TABLE.replace(",", ";").replace("\n", "\r\n").encode("cp1252"),
        TABLE.replace(",", "\t").encode("utf-16"),
        "Our terms\n\n" + TABLE.replace("id,label_en", " ID ,Label EN") + ",,,,\n",
        TABLE.replace("399000001", "https://vocab.getty.edu/page/aat/399000001"),
        TABLE.replace("399000001", "399000001.0"),
    ],
    ids=["mark", "excel", "utf16", "title", "address", "number"],
)
def test_a_table_is_read_however_it_was_saved(content):
    load(content)
    assert facts("399000001") == ("kites", "fêtes ailées", "", "a\nb", "", "300054144")


@pytest.mark.parametrize("cell", ["genre place_type", "Genres, Place type.", "GENRE|place-type"])
def test_shortlists_are_read_however_they_were_typed(cell):
    load(f'id,label_en,shortlists\nkites,kites,"{cell}"\n')
    assert Term.objects.get(code="kites").shortlists == "genre place_type"


def test_an_unknown_shortlist_is_refused_with_the_known_ones():
    with pytest.raises(UnreadableVocabulary, match=r"Line 2: .* “gnere” to one of: role, genre,"):
        load("id,label_en,shortlists\nkites,kites,role gnere\n")
    assert not Term.objects.filter(code="kites").exists()


def test_a_newer_file_undoes_no_edit_or_deletion():
    load(TABLE + "399000002,tops,toupies,,\n")
    term = Term.objects.get(code="399000001")
    term.label_fr, term.variants = "cerfs-volants", "b"
    term.save()
    Term.objects.get(code="399000002").delete()

    outcome = load(TABLE.replace("kites", "kite shows") + "399000002,tops,toupies,,\n")

    assert (outcome.added, outcome.edited, outcome.deleted) == (0, 1, 1)
    assert facts("399000001")[:4] == ("kite shows", "cerfs-volants", "", "b")


def test_links_that_lead_nowhere_or_round_are_left_out_and_counted():
    outcome = load(
        "id,label_en,broader\nkite,Kite,top-spin\ntop-spin,Top,kite\nhoop,Hoop,399000009\n"
    )
    assert outcome.loose_links == 2
    assert [facts(code)[-1] for code in ("kite", "top-spin", "hoop")] == ["top-spin", None, None]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "not a vocabulary"),
        ("name,role\nIda,actor\n", "not a vocabulary"),
        (b"%PDF-1.7", "not a text file"),
        ("id,label_en\n", "no term with a label"),
        (TABLE + "3.99E+08,tops,,,\n", "Line 3: “3.99E\\+08” is not an id"),
        (TABLE + "399000002,,,,\n", "Line 3 needs both"),
        (TABLE + '399000002,"tops,,,\n', "Line 3 cannot be read"),
        (TABLE + "399000002,tops, spinning,,,x\n", "Line 3 has more cells"),
        (ROLES + ":r3 a", "Line 12 cannot be read"),
        ('[\n{"@id": }]', "Line 2 cannot be read"),
        ('{"@context": "context.json", "@id": "urn:a"}', "cannot be read"),
        ("[" * 200, "nested more than 100"),
        ("<?xml version='1.0'?>\n<a>", "Line 2 cannot be read"),
        (zipped(DUMP)[:-40], "damaged or cut short"),
        (zipped({"Full": ""}), "no AATOut_1Subjects.nt"),
        (
            zipped({**DUMP, "2Terms": b"\n<urn:a> <http://vocab.getty.edu/ontology#term> 'x\n"}),
            "Line 2 of AATOut_2Terms.nt",
        ),
    ],
    ids=lambda value: ascii(value)[-24:],
)
def test_a_bad_file_is_refused_with_its_place_and_nothing_is_written(content, words):
    before = Term.objects.count()
    with pytest.raises(UnreadableVocabulary, match=words):
        load(content)
    assert Term.objects.count() == before


@pytest.mark.parametrize(
    ("limit", "words"), [("LARGEST_TEXT", "larger than"), ("MOST_ENTRIES", "more than 0")]
)
def test_a_file_past_a_limit_is_refused(monkeypatch, limit, words):
    monkeypatch.setattr(f"vocab.loading.load.{limit}", 0)
    with pytest.raises(UnreadableVocabulary, match=words):
        load(TABLE)


def test_the_command_reports_on_standard_output_and_warns_on_standard_error(run, tmp_path):
    path = tmp_path / "terms.csv"
    path.write_text(TABLE + f"399000002,{'x' * 501},,,\n", encoding="utf-8")
    out, err = run("load_vocabulary", path)
    assert out == "Terms added: 1. Changed: 0. Unchanged: 0.\n"
    assert "too long: http://vocab.getty.edu/aat/399000002" in err
    with pytest.raises(CommandError, match=r"absent\.csv"):
        run("load_vocabulary", tmp_path / "absent.csv")


@pytest.mark.parametrize(
    ("content", "words"),
    [(zipped(DUMP), "Terms added: 2."), (b"a,b", "not a vocabulary")],
    ids=["good", "bad"],
)
def test_an_administrator_uploads_a_file(
    client_as, django_capture_on_commit_callbacks, content, words
):
    client = client_as("administrator")
    with django_capture_on_commit_callbacks(execute=True):
        sent = client.post("/admin/vocabularies/load/", {"file": SimpleUploadedFile("f", content)})
    assert words in client.get(sent.url, follow=True).text
    assert default_storage.listdir("vocabularies") == ([], [])


def test_an_editor_may_not_upload(editor_client):
    file = SimpleUploadedFile("f", TABLE.encode())
    assert editor_client.post("/admin/vocabularies/load/", {"file": file}).status_code == 403
    assert not Term.objects.filter(code="399000001").exists()


def test_the_reference_tables_are_read_whole(reference):
    for name, count in [("aat.csv", 54_416), ("relators.csv", 307)]:
        with (reference / "reference/vocab" / name).open("rb") as file:
            assert len(read_vocabulary(file)) == count
