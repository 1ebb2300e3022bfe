"""On PostgreSQL, the index through which pickers find terms. SQLite reads the column quickly."""

from django.db import migrations


def on_postgresql(*statements):
    def run(apps, schema_editor):
        if schema_editor.connection.vendor == "postgresql":
            for statement in statements:
                schema_editor.execute(statement)

    return run


class Migration(migrations.Migration):
    dependencies = [("vocab", "0001_initial")]

    operations = [
        migrations.RunPython(
            on_postgresql(
                "CREATE EXTENSION IF NOT EXISTS pg_trgm",
                # Every search reads the whole pending list, so it is kept short.
                """CREATE INDEX vocab_term_trigrams ON vocab_term
                    USING gin (folded gin_trgm_ops) WITH (gin_pending_list_limit = 256)""",
            ),
            on_postgresql("DROP INDEX vocab_term_trigrams"),
        )
    ]
