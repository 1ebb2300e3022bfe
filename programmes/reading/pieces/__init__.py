"""The pieces of a concert, a playbill or a general programme, and the programme's own title."""

from programmes.reading.pieces.sections import BilledLines, Sections
from programmes.reading.pieces.titles import outside_title, read_title

__all__ = ["BilledLines", "Sections", "outside_title", "read_title"]
