"""Names that any disk can hold, whatever a user's file is called."""

import re
import unicodedata
from pathlib import PurePosixPath
from typing import Any

from django.core.files.uploadhandler import TemporaryFileUploadHandler

# A disk takes 255 bytes, not characters, and a storage lengthens a name that is taken.
LONGEST_STEM_BYTES = 180
LONGEST_SUFFIX = 12


def storable_name(name: str) -> str:
    """The name with its extension, less the characters that a storage refuses, and cut to fit."""
    path = PurePosixPath(unicodedata.normalize("NFC", name))
    whole = re.sub(r"[^-\w.]", "", path.name.strip().replace(" ", "_"))
    stem, dot, suffix = whole.rpartition(".")
    if not dot or len(suffix) > LONGEST_SUFFIX:
        stem, suffix = whole, ""
    stem = stem.encode()[:LONGEST_STEM_BYTES].decode(errors="ignore").strip(".") or "file"
    return str(path.parent / ".".join(filter(None, [stem, suffix])))


class LargeUploadHandler(TemporaryFileUploadHandler):
    """Django ends a temporary file's name with whatever follows the last dot of the upload's."""

    def new_file(self, field_name: str, file_name: str, *args: Any, **kwargs: Any) -> None:
        super().new_file(field_name, storable_name(file_name), *args, **kwargs)
        self.file.name = file_name
