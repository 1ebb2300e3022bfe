import random
import re

import pytest
from django.core.management import CommandError
from django.urls import reverse
from lxml import etree

from catalogue.models import Character, Credit, Production, TextUsed, Venue
from catalogue.publishing import publish
from exchange.importing import apply_plan, undo_import
from exchange.tei.write.copying import MODELS
from exchange.tei.write.documents import export_tei
from records.uris import uri_of
from tests import factories as make
from tests.catalogue.tei import helpers
from tests.catalogue.tei.helpers import CAST_LISTS, PERFORMANCE, characters, imported, planned, play
from vocab.models import Term

pytestmark = pytest.mark.django_db
FULL = play(CAST_LISTS + PERFORMANCE)
AWKWARD = "A <b>&\x0b\x1d]]>B"


def find(data, path):
    spaces = {"t": "http://www.tei-c.org/ns/1.0"}
    return etree.fromstring(data).xpath(path, namespaces=spaces)


def exported_and_forgotten(data, choose):
    """Export from a catalogue that is then emptied, as if the file went to another archive."""
    batch, plan = planned(data)
    apply_plan(batch, plan, user=None, skip_invalid=False)
    exported = export_tei(choose(imported(data)), public=False)
    undo_import(batch, user=None)
    return exported


def credits():
    columns = ("agent__name", "role__code", "printed_role", "character", "text_character__name")
    return list(Production.objects.get().credits.values_list(*columns))


@pytest.fixture
def production():
    production = make.ProductionFactory(
        title=AWKWARD, start="1931~", end="1932-21", description=AWKWARD, staff_note="planted"
    )
    production.festival = make.FestivalFactory(name="Tide Festival")
    production.save()
    Venue.objects.create(production=production, place=make.PlaceFactory(name="Lantern Hall"))
    part = {"character": "Oda", "character_description": AWKWARD, "group": "The ferry"}
    make.CreditFactory(production=production, agent__name="Edda Thorn", note="alternate", **part)
    for name, code in (("Ivo Marsh", "drt"), ("The Reeds", "mus")):
        make.CreditFactory(production=production, agent__name=name, role=make.relator(code))
    make.ShowFactory(production=production, time="20:30", cancelled=True)
    make.ShowFactory(production=production, date="", printed_date="one evening")
    return production


def test_every_kind_of_cast_list_survives_export_and_import():
    text = imported(exported_and_forgotten(FULL, lambda text: text))
    assert characters(text) == helpers.CHARACTERS
    assert text.characters.get(name="Wren").printed == "Wren and Tit, maids"
    assert [level["head"] for level in text.characters.get(name="Pim").layout["path"]] == [
        *("The Persons", "The household", "")
    ]
    assert (text.title, text.language.tag, str(text.credits.get().agent)) == (
        *("The Ferry", "en", "Tilda Vance"),
    )
    assert Production.objects.get().start == "1931-04-09"
    assert [row[0] for row in credits()] == [
        *("Ivo Marsh", "Ana Reed", "Lu Fen", "Miss Edda Thorn", "Hal Osier")
    ]


def test_a_production_survives_export_and_import():
    imported(exported_and_forgotten(FULL, lambda text: Production.objects.get()))
    production = Production.objects.get()
    assert (production.printed_dates, str(production.venues.get())) == (
        "9th April 1931",
        "Lantern Hall",
    )
    assert credits()[::3] == [
        ("Ivo Marsh", "drt", "directed by", "", None),
        ("Miss Edda Thorn", "act", "", "Oda", "Oda"),
    ]


def test_an_export_brought_back_changes_nothing():
    for row in (imported(FULL), Production.objects.get()):
        assert planned(export_tei(row, public=False))[1].is_empty


def test_the_archivist_s_changes_are_exported_within_the_file_s_groups():
    text = imported(play(CAST_LISTS))
    pim = text.characters.get(name="Pim")
    pim.name = "Pimm"
    pim.save()
    text.characters.get(name="Tit").delete()
    Character.objects.create(text=text, name="Sun", group="Stars", position=99)
    data, expected = export_tei(text, public=False), characters(text)
    assert find(data, "//t:castGroup/t:castGroup//t:role/text()") == ["Pimm", "Pom"]
    assert find(data, "//t:castItem/@type") == ["list"]
    assert characters(imported(data, text=make.TextFactory().pk)) == expected


def test_the_words_of_a_text_keep_their_order_and_spacing():
    body = "<p><s>A <w>ra</w><w>re</w> <hi>bird</hi>,</s> <odd>they</odd> say.</p>"
    data = export_tei(imported(play(body=body)), public=False)
    assert find(data, "string(//t:body/t:p)") == "A rare bird, they say."


def test_a_production_has_its_cast_crew_date_and_place(production, run):
    data = run("export_tei", "--production", production.pk)[0].encode()
    edda = Credit.objects.get(character="Oda").agent
    assert find(data, "//t:performance/t:head/text()") == ["A <b>&  ]]>B"]
    assert find(data, "//t:castGroup[t:head='The ferry']//t:actor/@ref") == [uri_of(edda)]
    assert find(data, "string(//t:castItem)") == "Oda, A <b>&  ]]>B: Edda Thornalternate"
    assert find(data, "string(//t:list[@type='credits']/t:item)") == "Director Ivo Marsh"
    assert find(data, "//t:p/t:date/@notBefore") == ["1931-01-01"]
    assert find(data, "//t:placeName/text()") == ["Lantern Hall"]


def test_a_show_has_that_night_s_cast_and_place(production, run):
    show = make.ShowFactory(production=production, place=make.PlaceFactory(name="The Quay"))
    change = {"show": show, "change": "replaces", "replaces": Credit.objects.get(character="Oda")}
    make.CreditFactory(production=production, agent__name="Lu Fen", character="Oda", **change)
    data = run("export_tei", "--show", show.pk)[0].encode()
    assert find(data, "//t:actor//text()") == ["Lu Fen", "The Reeds"]
    assert find(data, "//t:date/@when | //t:placeName/text()") == ["1988-07-09", "The Quay"]


def test_the_public_gets_no_draft_and_no_staff_note(production, client, run):
    text = imported(play(CAST_LISTS))
    TextUsed.objects.create(production=production, text=text)
    routes = {
        "production": production,
        "show": production.shows.first(),
        "text": text,
        "original": text,
    }
    addresses = [reverse(f"tei_public:{name}", args=[row.pk]) for name, row in routes.items()]
    assert [client.get(address).status_code for address in addresses] == [404] * 4
    with pytest.raises(CommandError, match="is not public"):
        run("export_tei", "--text", text.pk, "--published")
    publish([text], user=None)
    assert find(client.get(addresses[2]).content, "//t:performance") == []
    publish([production, Credit.objects.get(character="Oda").agent], user=None)
    for address in addresses[:3]:
        data = client.get(address).content.decode()
        assert re.findall("Edda|Ivo|Reeds|Lantern|Tide|planted", data) == ["Edda"]


def test_only_a_text_with_a_file_has_an_original(production, run):
    with pytest.raises(CommandError, match="Use --original with --text"):
        run("export_tei", "--production", production.pk, "--original")
    with pytest.raises(CommandError, match="has no TEI file"):
        run("export_tei", "--text", make.TextFactory().pk, "--original")


def test_a_text_takes_a_fixed_number_of_queries(django_assert_max_num_queries):
    text = imported(
        play(CAST_LISTS + "".join(PERFORMANCE.replace("31", f"4{n}") for n in range(8)))
    )
    with django_assert_max_num_queries(10):
        assert len(find(export_tei(text, public=False), "//t:performance")) == 8


def test_what_the_catalogue_holds_is_written_as_valid_tei(production, schema_errors):
    typed = make.TextFactory(title=AWKWARD, date="192X")
    Character.objects.create(text=typed, name=AWKWARD, xml_id="1 odd:id", group=AWKWARD)
    make.CreditFactory(production=None, text=typed, role=make.relator("trl"))
    make.CreditFactory(production=None, text=typed)
    TextUsed.objects.create(production=production, text=typed)
    rows = [
        production,
        *production.shows.all(),
        make.ProductionFactory(),
        make.TextFactory(),
        typed,
    ]
    for row in (*rows, imported(FULL), imported(helpers.DEMO.read_bytes())):
        assert schema_errors(export_tei(row, public=False)) == []


def jumble(chance, words, depth):
    """Elements in any order and at any depth, with numbered words between them."""
    tags = [*sorted(set(MODELS) - {"castList"}), "floatingText", "div2", "odd", "text", "q"]
    tags += ["div", "sp", "head", "trailer", "speaker", "lg"] * 3
    markup = ""
    for _child in range(chance.randrange(5 if depth else 1)):
        if chance.random() < 0.25:
            words.append(f"w{len(words)}w")
            markup += words[-1]
        tag = chance.choice(tags)
        name = chance.choice(["type", "part", "who", "xml:id", "xml:lang", "rend", "n", "corresp"])
        value = chance.choice(["a b", "#a #1", "I", "", "é/%", "list"])
        markup += f'<{tag} {name}="{value}">{jumble(chance, words, depth - 1)}</{tag}>'
    return markup


def test_any_markup_is_exported_valid_and_with_all_its_words(schema_errors):
    for seed in range(40):
        chance, words = random.Random(seed), []
        front, body, back = (jumble(chance, words, 4) for _part in range(3))
        data = export_tei(imported(play(front, body, back=back, title=f"{seed}")), public=False)
        assert schema_errors(data) == [], seed
        assert set(re.findall(r"w\d+w", data.decode())) == set(words), seed


def test_a_job_comes_with_its_relator_and_a_performer_with_an_instrument(db):
    production = make.ProductionFactory(start="1931")
    stated = [("job-accompanist", "harp"), ("job-wig-maker", "")]
    for position, (code, instrument) in enumerate(stated):
        values = {"role": Term.objects.get(code=code), "instrument": instrument}
        make.CreditFactory(production=production, position=position, **values)
    data = export_tei(production, public=False)
    production.delete()

    imported(data)

    relators = [uris.split()[1] for uris in find(data, "//t:performance//@ana")]
    assert relators == [make.relator(code).uri for code in ("itr", "mka")]
    played = Production.objects.get().credits.order_by("role__code")
    assert list(played.values_list("role__code", "instrument")) == stated
    assert not played.exclude(note="")
