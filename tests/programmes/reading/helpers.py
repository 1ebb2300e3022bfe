"""Short views of a reading, for exact assertions."""

from programmes.reading import read_programme


def credits(text, *fields, **options):
    """One tuple for each credit, with these fields."""
    found = read_programme(text, **options).credits
    return [tuple(getattr(credit, field) for field in fields) for credit in found]


def jobs(text, **options):
    return credits(text, "printed", "name", **options)


def parts(text, **options):
    return credits(text, "name", "character", **options)


def shows(text, year=2012):
    return [show.iso for show in read_programme(text, year=year).shows]


def works(text, **options):
    """Each piece's title, with the name and the best role of each of its credits."""
    reading = read_programme(text, **options)
    return [
        (
            piece.title,
            *(f"{c.name} {c.roles[0]}" for c in reading.credits if c.piece == piece.piece),
        )
        for piece in reading.pieces
    ]
