import csv

from django.urls import reverse
from lxml import etree, html

from catalogue.models import Production, Text
from exchange.tei.write.documents import export_tei


def test_real_plays_import_read_and_export_whole(reference, run, editor_client, schema_errors):
    folder = reference / "samples" / "tei"
    rows = list(csv.DictReader((folder / "counts.csv").read_text().splitlines()))
    files = [folder / row["file"] for row in rows]
    _out, report = run("import_tei", *files)
    assert "Nothing to change." in run("import_tei", *files)[0]
    for row in rows:
        assert f"{row['file']}: Cast items: {row['castItem']} " in report
        text = Text.objects.get(file_name=row["file"])
        assert text.characters.count() >= int(row["role"])
        page = html.fromstring(editor_client.get(reverse("texts:read", args=[text.pk])).content)
        data = export_tei(text, public=False)
        assert schema_errors(data) == []
        exported = etree.fromstring(data)
        etree.strip_elements(exported, "{*}performance")
        for tag in ("sp", "stage", "castItem", "castGroup"):
            assert len(page.find_class(f"tei-{tag}")) == int(row[tag])
            assert len(exported.findall(f".//{{*}}{tag}")) == int(row[tag])
    for production in Production.objects.all():
        assert schema_errors(export_tei(production, public=False)) == []
