"""Choose the programme's own title."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from programmes.reading.pieces.claims import joined
from programmes.reading.pieces.sections import BilledLines, Sections
from programmes.reading.pieces.title_lines import SURE, TitleLines
from programmes.reading.proposals import Credit, Piece, Title, Venue
from records.parsing.folding import fold


def read_title(
    billed: BilledLines, sections: Sections, credits: Sequence[Credit], venue: Venue | None
) -> Title | None:
    """A playbill is called after its main piece, and an opera after its one work."""
    bill = billed.playbill
    if announced := [piece for piece in bill.pieces if piece.start in bill.billed]:
        turns = {turn.start for turn in billed.turns.pieces}
        return _of_piece(next((p for p in sections.pieces if p.start not in turns), announced[0]))
    if len(billed.concert.pieces) == 1 and not sections.pieces:
        return _of_piece(billed.concert.pieces[0])
    title = _on_cover(TitleLines(billed, credits, venue))
    if not title:
        return next((_of_piece(piece) for piece in bill.pieces[:1] if piece.genre), None)
    if any(fold(piece.title) == fold(title.title) for piece in sections.pieces):
        return replace(title, doubt=_("This is the title of one piece among several."))
    return title


def _on_cover(cover: TitleLines) -> Title | None:
    candidates = sorted(cover.candidates(), key=lambda candidate: -candidate.score)
    if not candidates:
        return None
    best = candidates[0]
    title = joined(best.lines)
    rivals = [other.score for other in candidates if fold(joined(other.lines)) != fold(title)]
    doubt = ""
    if best.score < SURE:
        doubt = _("Only its place suggests that this is the title.")
    elif rivals and rivals[0] > best.score - 1:
        doubt = _("Another line may be the title.")
    start, end = best.lines[0].trim().start, best.lines[-1].trim().end
    return Title(title=title, subtitle=joined(best.subtitle), doubt=doubt, start=start, end=end)


def _of_piece(piece: Piece) -> Title:
    start, end = piece.start, piece.end
    return Title(
        title=piece.title, subtitle=piece.subtitle, doubt=piece.doubt, start=start, end=end
    )


def outside_title(credits: Sequence[Credit], title: Title | None) -> list[Credit]:
    """The words after “presents” may have passed for a name."""
    return [one for one in credits if not (title and title.start <= one.start < title.end)]
