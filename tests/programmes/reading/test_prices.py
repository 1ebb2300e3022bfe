import pytest

from programmes.reading import read_programme


def prices(text, year=1840):
    found = read_programme(text, year=year).prices
    return [f"{price.category} = {price.amount.normalize():f}" for price in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Boxes, 3s.; Pit, 2s.\nHalf price at a Quarter to Nine—Boxes, 1s. 6d.; Pit, 1s."
            " Places may be taken of Mr. Holt, who is at No. 2, High Street.",
            ["Boxes = 3", "Pit = 2", "Half price, Boxes = 1.5", "Half price, Pit = 1"],
        ),
        (
            "Boxes 5s. Second Price 3s.—Pit 3s. Second Price 2s.",
            ["Boxes = 5", "Boxes, Second Price = 3", "Pit = 3", "Pit, Second Price = 2"],
        ),
        (
            "Pit 2s.\nSecond Price\nBoxes 2s.\nPit 1s.",
            ["Pit = 2", "Second Price, Boxes = 2", "Second Price, Pit = 1"],
        ),
        ("Boxes\t3s.6d\tPit\t2s.\tGal.\tls.", ["Boxes = 3.5", "Pit = 2", "Gal = 1"]),
        ("Stalls 7/6  Circle 3/6\nProgramme price 3d.", ["Stalls = 7.5", "Circle = 3.5"]),
        ("Pit 2s. Gallery 6d. Books of the Songs, 10d.", ["Pit = 2", "Gallery = 0.5"]),
        ("Pit 2s.\n1st Witch, Mr. HOLT.—2d. Witch, Mr. VANE.", ["Pit = 2"]),
        (
            "Preise der Plätze: Erster Rang 1 fl. 30 kr. Gallerie 12 kr.",
            ["Erster Rang = 1.5", "Gallerie = 12"],
        ),
        ("Palcos 60 rs. Entrada general 4 rs.", ["Palcos = 60", "Entrada general = 4"]),
        ("Ingresso L. 1 - Loggione Cent. 50", ["Ingresso = 1", "Loggione = 0.5"]),
        ("Orchestra......$1.00\nGallery......25", ["Orchestra = 1", "Gallery = 0.25"]),
    ],
)
def test_each_seat_has_its_prices(text, expected):
    assert prices(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Tickets are £14 for adults and £6 for children, and are sold at the library.",
            ["adults = 14", "children = 6"],
        ),
        (
            "Tickets £12 (£10 concessions) are sold on 01234 567890, which is open daily.",
            ["Tickets = 12", "concessions = 10"],
        ),
        ("Our donors\n$500–$999\n$50-$99", []),
        ("She sang at the Circle for 2s a night, and won a prize of £500.", []),
        ("6.15 p.m.\n2 fl., 2 ob.", []),
    ],
)
def test_prices_are_told_from_other_figures(text, expected):
    assert prices(text, 2012) == expected


def test_a_sum_that_nothing_explains_is_doubtful_and_gives_way():
    [price] = read_programme("LA MARÉE\n12 €").prices
    assert "Nothing says" in price.doubt
    assert prices("12 €\nLA MARÉE\nPlein tarif 20 €", 2012) == ["Plein tarif = 20"]
