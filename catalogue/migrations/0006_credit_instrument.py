from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalogue", "0005_reindex_staged_texts"),
    ]

    operations = [
        migrations.AddField(
            model_name="credit",
            name="instrument",
            field=models.CharField(blank=True, max_length=500, verbose_name="instrument or voice"),
        ),
    ]
