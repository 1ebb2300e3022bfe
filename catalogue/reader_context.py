"""Run the reader with what the catalogue knows: its wordings and its names."""

from collections.abc import Sequence
from functools import partial

from catalogue.models import Agent, Name
from programmes.reading import Reading, read_programme
from programmes.reading.proposals import Place
from records.relations import rows_in
from vocab.wordings import Wordings


class _NameRecorder(dict[str, str]):
    """Knows no name, and notes each that it is asked about."""

    def __init__(self) -> None:
        super().__init__()
        self.names: set[str] = set()

    def get(self, name: str, default: None = None) -> None:  # type: ignore[override]
        self.names.add(name)


def read_with_catalogue(
    text: str,
    *,
    year: int | None = None,
    wordings: Wordings | None = None,
    headings: Sequence[Place] = (),
    bold: Sequence[Place] = (),
    uncertain: Sequence[Place] = (),
) -> Reading:
    """Read once to learn which names matter, fetch only those, and read again.

    The cost follows the length of the text, not the size of the catalogue. Raises TextTooLong.
    """
    wordings = Wordings.from_catalogue() if wordings is None else wordings
    read = partial(
        read_programme,
        text,
        year=year,
        wordings=wordings,
        headings=headings,
        bold=bold,
        uncertain=uncertain,
    )
    recorder = _NameRecorder()
    reading = read(known_names=recorder)
    known = known_kinds(recorder.names)
    return read(known_names=known) if known else reading


def known_kinds(folded_names: set[str]) -> dict[str, str]:
    """The kind, person or group, of each name that the catalogue holds in any form."""
    others = Name.objects.filter(agent__isnull=False).values_list("folded", "agent__kind")
    known = dict(rows_in(others, "folded", folded_names))
    known.update(rows_in(Agent.objects.values_list("folded", "kind"), "folded", folded_names))
    return known
