"""What a format supplies in order to be imported. Preview, confirmation and undo are shared."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from django.template.defaultfilters import filesizeformat
from django.urls import reverse_lazy
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from records.errors import Refusal
from records.permissions import Right
from records.plans import Plan
from records.progress import Progress
from records.registry import Link


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes


class Importer(ABC):
    key: str
    title: str | Promise
    right = Right.EDIT
    help_text: str | Promise = ""
    # For the file chooser: ".csv,.xlsx".
    accept = ""
    several_files = False
    # Whether text can be pasted instead; it then arrives as a UTF-8 file named "pasted.txt".
    pasteable = False
    # For one file, and for all the files of one import.
    max_bytes = 50 * 1024 * 1024
    max_total_bytes = 500 * 1024 * 1024
    # The route, taking an import's id, of a step between upload and review. It stores
    # `Import.options` and returns `exchange.views.preview(request, batch)`.
    options_route = ""
    # Keys of the upload page's query string that are copied into the options.
    presets: Sequence[str] = ()
    # Where to go once the import is done.
    results = Link(
        gettext_lazy("See the productions"), reverse_lazy("admin:catalogue_production_changelist")
    )
    # A template included below the upload form.
    upload_template = ""

    def check_size(self, name: str, size: int) -> None:
        if size > self.max_bytes:
            raise Refusal(
                _("%(name)s is larger than the limit of %(limit)s. Split it into smaller files.")
                % {"name": name, "limit": filesizeformat(self.max_bytes)}
            )

    def check_sizes(self, sizes: Collection[tuple[str, int]]) -> None:
        for name, size in sizes:
            self.check_size(name, size)
        if sum(size for _name, size in sizes) > self.max_total_bytes:
            raise Refusal(
                _("Together these files pass the limit of %(limit)s. Import fewer at a time.")
                % {"limit": filesizeformat(self.max_total_bytes)}
            )

    def check(self, upload: Upload) -> None:
        """Raise Refusal, quickly, for a browser's upload that is plainly not of this format."""
        self.check_size(upload.name, len(upload.data))

    @abstractmethod
    def fill(
        self, plan: Plan, uploads: Sequence[Upload], *, options: dict[str, Any], progress: Progress
    ) -> None:
        """Plan what the files say, writing nothing. Raise Refusal if they cannot be read at all."""


importers: dict[str, Importer] = {}


def register(importer: Importer) -> None:
    importers[importer.key] = importer
