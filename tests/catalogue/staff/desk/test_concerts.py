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
    bill = Production.objects.get(parent=None)
    assert (bill.title, credited(bill)) == ("Spring Concert", [("Helen Marsh", "cnd")])
    assert pieces() == [
        ("Harbour Overture, Op. 3", [("Clara Brandt", "cmp")]),
        ("Violin Concerto in E minor", [("Clara Brandt", "cmp"), ("Ruth Okafor", "itr")]),
        ("Symphony No. 2", [("Louis Ferrand", "cmp")]),
    ]
    concerto = Production.objects.get(title__startswith="Violin Concerto")
    assert concerto.description == "Allegro molto\nAndante"
    assert Agent.objects.count() == 4
    assert {state for _heading, state in desk.states()} == {"recorded"}


def test_two_composers_works_of_one_title_stay_two_pieces(desk_with):
    desk = desk_with("Sonata in D\tClara Brandt\nSonata in D\tLouis Ferrand")
    for proposal in desk.proposals():
        desk.accept([proposal])
    assert pieces() == [
        ("Sonata in D", [("Clara Brandt", "cmp")]),
        ("Sonata in D", [("Louis Ferrand", "cmp")]),
    ]
