from django.db import migrations, models
from django.db.models import F, OuterRef, Subquery


def fill(apps, schema_editor):
    terms = apps.get_model("vocab", "Term").objects.using(schema_editor.connection.alias)
    relators = terms.filter(scheme="relator")
    broader = relators.filter(pk=OuterRef("broader")).values("code")
    terms.filter(broader__in=relators.values("pk")).update(relator=Subquery(broader))
    relators.update(relator=F("code"))


class Migration(migrations.Migration):
    dependencies = [
        ("vocab", "0002_term_trigrams"),
    ]

    operations = [
        migrations.AddField(
            model_name="term",
            name="relator",
            field=models.CharField(blank=True, editable=False, max_length=500),
        ),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
