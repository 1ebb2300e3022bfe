"""Keep names importable after their code has moved.

Programs use the names that a released manual gave them, and a queued job holds the path of its
function. When such a name moves, add a line to MOVED.
"""

import sys
from contextlib import suppress
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

from django.utils.module_loading import import_string

MOVED = {
    # From the manual.
    "catalogue.desk.knowledge.read_with_catalogue": "catalogue.reader_context.read_with_catalogue",
    "exchange.jsonld.exporting.export_graph": "exchange.jsonld.write.graphs.export_graph",
    "exchange.jsonld.profiles.PROFILES": "exchange.jsonld.write.profiles.PROFILES",
    # From queued jobs.
    "catalogue.review.duplicates.search": "catalogue.staff.maintenance.duplicates.search",
    "exchange.importing.take_back": "exchange.importing.undo_import_job",
    "vocab.loading.loads.load_upload": "vocab.loading.load.load_upload",
}


def keep_importable() -> None:
    """Have each old module look up its moved names when they are asked for."""
    for old in MOVED:
        module = _module(old.rpartition(".")[0])
        vars(module)["__getattr__"] = partial(_look_up, module.__name__)


def _module(name: str) -> ModuleType:
    """The module of that name, or an empty one in its place if it is gone."""
    with suppress(ModuleNotFoundError):
        return import_module(name)
    parent, _dot, child = name.rpartition(".")
    module = sys.modules[name] = ModuleType(name)
    module.__path__ = []
    setattr(_module(parent), child, module)
    return module


def _look_up(module: str, name: str) -> Any:
    if new := MOVED.get(f"{module}.{name}"):
        return import_string(new)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")
