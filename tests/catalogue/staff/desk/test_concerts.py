from catalogue.models import Agent, Production

CONCERT = """\
Spring Concert
Helen Marsh, conductor

Clara Brandt (1850-1921)
Harbour Overture, Op. 3
Violin Concerto in E minor
Allegro molto
Andante
Ruth Okafor, violin

Interval

Louis Ferrand (1860-1930)
Symphony No. 2
"""


def credited(production):
    return [(credit.agent.name, credit.role.code) for credit in production.credits.all()]


def pieces():
    bill = Production.objects.get(parent=None)
    return [(piece.title, credited(piece)) for piece in bill.pieces.order_by("position")]


def test_a_concert_gives_a_bill_and_each_piece_in_order_with_its_own_credits(desk_with):
    desk = desk_with(CONCERT)
    desk.accept()
    assert credited(Production.objects.get(parent=None)) == [("Helen Marsh", "cnd")]
    assert pieces() == [
        ("Harbour Overture, Op. 3", [("Clara Brandt", "cmp")]),
        ("Violin Concerto in E minor", [("Clara Brandt", "cmp"), ("Ruth Okafor", "itr")]),
        ("Symphony No. 2", [("Louis Ferrand", "cmp")]),
    ]
    assert Agent.objects.count() == 4
    assert {state for _heading, state in desk.states()} == {"recorded"}
