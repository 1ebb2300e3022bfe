"""Text in, proposals out: what a programme says, and where it says it."""

from programmes.reading.proposals import Credit, Reading
from programmes.reading.reader import LONGEST_TEXT, TextTooLong, read_programme

__all__ = ["LONGEST_TEXT", "Credit", "Reading", "TextTooLong", "read_programme"]
