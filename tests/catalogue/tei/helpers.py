"""Invented TEI files."""

from pathlib import Path

from catalogue.models import Text
from exchange.importers import Upload
from exchange.importing import apply_plan, make_plan, new_import

DEMO = Path(__file__).parents[3] / "didascalia" / "demo" / "play.xml"
SPEECH = "<sp><speaker>Oda</speaker><p>Good evening.</p></sp>"

# The kinds of cast list in the chapter on performance texts.
CAST_LISTS = """
<castList><head>The Persons</head><note>in order of appearance</note>
  <castItem><role xml:id="oda">Oda<note>a mute part at first</note>,</role>
    <roleDesc>(a ferrywoman)</roleDesc></castItem>
  <castItem>Bertram, Duke of the Marshes.</castItem>
  <castGroup><head rend="braced">The household</head>
    <castItem><role xml:id="cook">Cook</role>, fond of eels.</castItem>
    <castGroup>
      <castItem><role>Pim</role></castItem><pb n="2"/><castItem><role>Pom</role></castItem>
      <roleDesc>her two sons.</roleDesc>
    </castGroup>
    <castItem><role>Wren</role> and <role>Tit</role>, <roleDesc>maids</roleDesc></castItem>
  </castGroup>
  <castGroup><roleDesc>friends of Oda</roleDesc><castItem><role>Ness</role></castItem></castGroup>
  <castItem><roleDesc>Lamplighter</roleDesc></castItem>
  <castItem type="list"><roleDesc>Bargemen,</roleDesc> <roleDesc>Eels,</roleDesc> etc.</castItem>
</castList>
<castList><head>In the masque</head><castItem><role>Moon</role></castItem></castList>
"""
CHARACTERS = [
    ("Oda", "a ferrywoman", "", "oda"),
    ("Bertram", "Duke of the Marshes", "", ""),
    ("Cook", "fond of eels", "The household", "cook"),
    ("Pim", "her two sons", "The household", ""),
    ("Pom", "her two sons", "The household", ""),
    ("Wren", "maids", "The household", ""),
    ("Tit", "maids", "The household", ""),
    ("Ness", "friends of Oda", "friends of Oda", ""),
    ("Lamplighter", "", "", ""),
    ("Bargemen", "", "", ""),
    ("Eels", "", "", ""),
    ("Moon", "", "", ""),
]
PERFORMANCE = """
<performance>
  <p>First given at the <rs type="place">Lantern Hall</rs> on
    <date when="1931-04-09">9th April 1931</date>. It was directed by <name>Ivo Marsh</name>,
    and the costumes were designed by <name>Ana Reed</name> and <name>Lu Fen</name>.</p>
  <castList>
    <castItem><role>Oda</role>: <actor>Miss Edda Thorn.</actor></castItem>
    <castItem>Bertram: Hal Osier</castItem>
  </castList>
</performance>
"""


def play(front="", body=SPEECH, *, title="The Ferry", author="Tilda Vance", header="", back=""):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
<teiHeader><fileDesc><titleStmt><title>{title}</title><author>{author}</author></titleStmt>
</fileDesc>{header}</teiHeader>
<text><front>{front}</front><body>{body}</body><back>{back}</back></text></TEI>""".encode()


def cast(*items):
    return f"<castList>{''.join(f'<castItem>{item}</castItem>' for item in items)}</castList>"


def planned(*files, answers=None, **options):
    uploads = [Upload(f"play{number}.xml", data) for number, data in enumerate(files, 1)]
    batch = new_import("tei", uploads, user=None, options=options, answers=answers or {})
    return batch, make_plan(batch, uploads)


def imported(data, **options):
    """The text that a file makes or means."""
    batch, plan = planned(data, **options)
    apply_plan(batch, plan, user=None, skip_invalid=False)
    rows = [*plan.creates.values(), *plan.matches.values()]
    return Text.objects.get(pk=next(row.pk for row in rows if isinstance(row, Text)))


def characters(text):
    return list(text.characters.values_list("name", "description", "group", "xml_id"))
