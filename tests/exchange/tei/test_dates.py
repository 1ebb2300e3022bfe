import pytest

from exchange.tei.read.dates import find_date


@pytest.mark.parametrize(
    ("date", "edtf"),
    [
        ("9 January 1722/23", "1723-01-09"),
        ("3/15 May 1885", "1885-05-15"),
        ("15 floréal an V", "1797-05-04"),
        ("472 BC", "-0471"),
    ],
)
def test_an_old_date_is_found_whole_in_a_notice(date, edtf):
    prose = f"Quay Theatre: {date}, with applause."
    found = find_date(prose)
    assert (found.edtf, prose[found.start : found.end]) == (edtf, date)
