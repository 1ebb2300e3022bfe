"""All that a catalogue holds, as JSON. The first release runs this too, so it names no module."""

import hashlib
import json
import tempfile
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.core.management import call_command

APPS = ("records", "vocab", "programmes", "catalogue", "exchange")


def contents():
    found = {"counts": _counts(), "rows": _rows(), "files": _files(), "exports": _exports()}
    return json.dumps(found, default=str, sort_keys=True)


def _models():
    own = [model for model in apps.get_models() if model._meta.app_label in APPS]
    return [apps.get_model("auth.User"), apps.get_model("auth.User").groups.through, *own]


def _counts():
    return {model._meta.db_table: model._base_manager.count() for model in _models()}


def _rows():
    """By table and id. Not the search index, nor the bundled vocabulary: upgrades renew those."""
    by_staff = apps.get_model("records.Change").objects.values("object_id")
    tables = {}
    for model in _models():
        rows = model._base_manager.all()
        if model._meta.app_label == "vocab":
            rows = rows.filter(pk__in=by_staff)
        if not getattr(model, "is_derived", False):
            key = model._meta.pk.attname
            tables[model._meta.db_table] = {str(row[key]): row for row in rows.values()}
    return tables


def _files():
    root = settings.MEDIA_ROOT
    return {
        path.relative_to(root).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in root.rglob("*")
        if path.is_file()
    }


def _exports():
    text = apps.get_model("catalogue.Text").objects.get(title="The Ferry")
    staging = apps.get_model("catalogue.Production").objects.get(title="Le Bac")
    commands = [
        "export_sheet",
        *(f"export_jsonld --profile {name}" for name in ("lapa", "linked-art", "frbroo")),
        f"export_tei --production {staging.pk}",
        f"export_tei --text {text.pk}",
    ]
    commands += [f"{command} --published" for command in commands]
    commands.append(f"export_tei --text {text.pk} --original")
    exports = {}
    with tempfile.TemporaryDirectory() as folder:
        for command in commands:
            call_command(*command.split(), "-o", path := Path(folder, "export"))
            exports[command] = path.read_text(encoding="utf-8")
    return exports
