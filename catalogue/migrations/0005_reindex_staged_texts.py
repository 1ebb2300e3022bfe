"""A production is no longer found by a text that only inspired its work.

`migrate` fills an empty search index again once every migration has run.
"""

from django.db import migrations


def empty_outdated_index(apps, schema_editor):
    database = schema_editor.connection.alias
    bases = apps.get_model("catalogue", "Basis").objects.using(database)
    if bases.filter(kind="inspiration", text__isnull=False).exists():
        apps.get_model("catalogue", "SearchEntry").objects.using(database).all().delete()


class Migration(migrations.Migration):
    dependencies = [("catalogue", "0004_list_indexes")]

    operations = [migrations.RunPython(empty_outdated_index, migrations.RunPython.noop)]
