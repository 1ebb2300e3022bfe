"""Plant what the public may not see, and look for it on every page."""

import pytest

from catalogue.public.views.lists import KINDS
from catalogue.publishing import withdraw
from records.writing import write
from tests.catalogue.public.helpers import PublicPage, addressed

# The records to withdraw together, and the words that must go with them.
DRAFTS = {
    "odile lea hall season novel general photograph bill": (
        "Varnet</a>|Toussin|Halle|Saison 2023|Idle Hours|HENRY|Programme général|Act one|Soirée"
    ),
    "marc fund festival work score programme yard city": (
        "Ferrol|en alternance|Fondation|Avec le soutien|Festival des Rives|12e édition|"
        "d’après Marlowe|création 2024|Partition|Programme de salle|Parcours|Yard|Port-Sorel"
    ),
    "production elsewhere ida old_work libretto": (
        "29 June 2024|/shows/|/sets/|Tarif plein|Judith|Ailleurs|Hors champ|Ida Marlowe|Livret"
    ),
    "anna noe piece recording": "Lenz</a>|Brach|Lever de rideau|Paul|First night",
}
CONTENT = (
    "Elle dirige|She leads|Parcours|Mise en scène Odile Varnet|Un triomphe|"
    "thumbnail.jpg|image.jpg|/file|salle.pdf|/manifest|press.example.net"
)
RESTRICTED = {"description": CONTENT, "staff": f"{CONTENT}|Programme de salle|Act one|4-COL"}


def whole_site(client, full_catalogue):
    """Each page that answers. A refusal repeats the address that was asked for."""
    pages = (
        PublicPage(client, one)
        for one in ["/", *(f"/{k}/" for k in KINDS), *addressed(full_catalogue)]
    )
    return "".join(page.source for page in pages if page.response.status_code == 200)


def found_in(site, words):
    return [word for word in words.split("|") if word in site]


def test_all_that_is_planted_is_shown_while_it_is_public(client, full_catalogue):
    words = "|".join([*DRAFTS.values(), *RESTRICTED.values()])

    assert found_in(whole_site(client, full_catalogue), words) == words.split("|")


@pytest.mark.parametrize("drafts", DRAFTS)
def test_drafts_are_nowhere_to_be_found(client, full_catalogue, drafts):
    rows = [getattr(full_catalogue, name) for name in drafts.split()]
    withdraw(rows, user=None)

    words = "|".join([DRAFTS[drafts], *(row.pk for row in rows)])

    assert found_in(whole_site(client, full_catalogue), words) == []


@pytest.mark.parametrize("access", RESTRICTED)
def test_restricted_content_is_hidden(client, full_catalogue, access):
    rows = [full_catalogue.programme, full_catalogue.photograph, full_catalogue.review]
    for row in rows:
        row.access = access
    write(save=rows, user=None)

    assert found_in(whole_site(client, full_catalogue), RESTRICTED[access]) == []


def test_staff_notes_and_a_living_persons_birthday_are_never_shown(client, full_catalogue):
    site = whole_site(client, full_catalogue)

    assert found_in(site, "SECRET|27 March|27 mars|03-27") == []
    assert ("born 1974" in site, "3 February 1851" in site) == (True, True)


def test_what_staff_have_seen_is_not_cached_for_the_public(client, client_as, full_catalogue):
    withdraw([full_catalogue.production], user=None)

    for_staff = PublicPage(client_as("editor"), full_catalogue.festival).source

    assert "Les Heures creuses" in for_staff
    assert "Les Heures creuses" not in PublicPage(client, full_catalogue.festival).source
