"""One uploaded file, read."""

import hashlib
from dataclasses import dataclass
from pathlib import PurePath

from catalogue.tei.cast_lists import Part, characters_among, read_parts, shortened
from catalogue.tei.parsing import Document, parse_tei
from exchange.importers import Upload
from exchange.tei.read.header import Header, read_header
from exchange.tei.read.performances import Performance, read_performances
from vocab.roles import Roles


@dataclass(frozen=True)
class PlayFile:
    name: str
    data: bytes
    checksum: str
    document: Document
    header: Header
    parts: list[Part]
    characters: list[Part]
    performances: list[Performance]

    @property
    def title(self) -> str:
        return self.header.title or PurePath(self.name).stem.strip() or self.checksum[:8]

    def key(self, topic: str) -> str:
        """For a question about this file."""
        return f"{topic}:{self.checksum[:8]}"


def read_play(upload: Upload, roles: Roles) -> PlayFile:
    """Raises UnreadableTei."""
    document = parse_tei(upload.data)
    parts = read_parts(document)
    return PlayFile(
        name=shortened(PurePath(upload.name).name),
        data=upload.data,
        checksum=hashlib.sha256(upload.data).hexdigest(),
        document=document,
        header=read_header(document),
        parts=parts,
        characters=characters_among(parts),
        performances=read_performances(document, parts, roles),
    )
