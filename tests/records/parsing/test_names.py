import pytest

from records.parsing.groups import looks_like_group
from records.parsing.names import (
    FoundName,
    comma_separates,
    find_names,
    possible_parts,
    recase,
    split_names,
)
from records.parsing.placeholders import is_blank_value, is_placeholder


@pytest.mark.parametrize(
    "text",
    [
        "Ana Roy, Luc Dax",
        "Ana\u00a0Roy\u00a0et\u00a0Luc Dax.",
        "Ana Roy ; Luc Dax",
        "Ana Roy/Luc Dax",
        "- Ana Roy\n- Luc Dax\n",
        "Ana Roy, and Luc Dax",
        "Ana Roy & Luc Dax and others",
        "Ana Roy y Luc Dax",
        "Ana Roy und Luc Dax u. a.",
        "Ana Roy e Luc Dax…",
        "Ana Roy, N/A, Luc Dax, &c. &c.",
        "Ana Roy, Luc Dax et al.",
        "Ana Roy, Luc Dax etc.",
        pytest.param("Ana Roy, Luc Dax" + "... -" * 2000, id="a long leader"),
    ],
)
def test_splits_a_list(text):
    assert split_names(text) == ["Ana Roy", "Luc Dax"]


@pytest.mark.parametrize(
    "name",
    [
        "Sam Vale, Jr.",
        "Paul Orme, fils",
        "Paul Orme, dit Polo",
        "Ana Roy (chant, harpe et flûte)",
        "Jean E Morel",
        "Luis Prado y Vega",
        "Ana Roy et son orchestre",
        "Vale & Sons",
        "Compagnie Vents et Marées",
        "Compagnie « Le Loup et la Lune »",
        "Song and Dance Company",
        "Ministère de la Culture et de la Communication",
        "Ministry of Culture, Youth and Sport",
        "ministère de la Mer et des Transports du Nord",
        "ministère des Ports et du Commerce international",
        "Fonds de soutien et de relance des arts",
        "Li Na",
    ],
)
def test_keeps_one_name_whole(name):
    assert split_names(f"{name}, Luc Dax") == [name, "Luc Dax"]


@pytest.mark.parametrize(
    "names",
    [
        ["Théâtre du Sel", "Luc Dax"],
        ["Compagnie du Sel", "Théâtre de Brume"],
        ["Fondation Orme", "de Luc Dax"],
    ],
)
def test_parts_a_company_from_its_partner(names):
    assert split_names(" et ".join(names)) == names


def test_commas_may_belong_to_the_name():
    text = "Orme, Paul, dit Polo ; Roy, Ana"
    assert split_names(text, comma_separates=False) == ["Orme, Paul, dit Polo", "Roy, Ana"]


def test_finds_where_each_name_stands():
    assert find_names(" Ana  Roy et Luc Dax.") == [
        FoundName("Ana Roy", 1, 9),
        FoundName("Luc Dax", 13, 20),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "-",
        "???",
        "0",
        "Unknown",
        "director unknown",
        "auteur inconnu",
        "and others",
        "N/A",
        "No disponible",
        "&c.",
    ],
)
def test_a_placeholder_is_nobody(text):
    assert is_placeholder(text)
    assert split_names(text) == []


@pytest.mark.parametrize("text", ["Na", "C.", "Malcolm X", "Unknown Pleasures", "1927"])
def test_a_name_is_not_a_placeholder(text):
    assert not is_placeholder(text)


@pytest.mark.parametrize(
    ("column", "separates"),
    [
        (["Ana Roy, Luc Dax", "Paul Orme", "Mo, Ana Roy, Luc Dax"], True),
        (["Théâtre du Sel, Orphéon"], True),
        (["Ana Roy"], True),
        (["Orme, Paul, dit Polo"], False),
        (["Roy, Ana", "La Tour, Jean de", "Prado Vega, Luis", "Saint Orme, Paul Marie"], False),
        (["Roy, Ana ; Dax, Luc"], False),
    ],
)
def test_a_column_shows_what_its_commas_mean(column, separates):
    assert comma_separates(column) is separates


@pytest.mark.parametrize(
    "name",
    [
        "Compagnie des Trois Lunes",
        "Ville de Brume",
        "Orme Foundation",
        "Stadttheater Nebel",
        "Teatro del Sale",
        "Ministerio de Cultura",
        "Les Trois Lunes",
        "Vale & Co",
        "maison Orme",
    ],
)
def test_knows_a_group(name):
    assert looks_like_group(name)


@pytest.mark.parametrize(
    "name", ["Mlle Zélie", "Ana Roy (Théâtre du Sel)", "Paul Dance", "Les Vale", "Maison, Luc", ""]
)
def test_a_person_is_not_a_group(name):
    assert not looks_like_group(name)


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("Prado y Vega", ["Prado", "Vega"]),
        ("Théâtre de Brume et Orphéon", ["Théâtre de Brume", "Orphéon"]),
        ("Ana et Luc Roy", ["Ana Roy", "Luc Roy"]),
        ("Sel & Poivre", ["Sel", "Poivre"]),
        ("Ana Roy", []),
        ("Vale & Sons", []),
        ("Du vent et des marées", []),
        ("Instituto para el Mar y las Islas", []),
        ("Ministry of Culture and Sport", []),
    ],
)
def test_a_whole_name_may_yet_be_several(name, parts):
    assert possible_parts(name) == parts


@pytest.mark.parametrize(
    ("printed", "name"),
    [
        ("ANA ROY", "Ana Roy"),
        ("Jean-Luc D'ORME", "Jean-Luc D'Orme"),
        ("J.-P. VALE III", "J.-P. Vale III"),
        ("JR", "JR"),
        ("DJ Orme", "DJ Orme"),
        ("MR. MCVALE", "Mr. McVale"),
        ("Ivy McVale", "Ivy McVale"),
        ("CDN de Brume", "CDN de Brume"),
    ],
)
def test_capitals_are_put_in_ordinary_case(printed, name):
    assert recase(printed) == name


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Mr. & Mrs. Vale", ["Mr. Vale", "Mrs. Vale"]),
        ("Mr., Mrs. and Miss Vale", ["Mr. Vale", "Mrs. Vale", "Miss Vale"]),
        ("Dr. and Mrs. Vale, Ana Roy", ["Dr. Vale", "Mrs. Vale", "Ana Roy"]),
        ("Sig. e Sig.ra Sale", ["Sig. Sale", "Sig.ra Sale"]),
        ("Dhr. en Mevr. de Mist", ["Dhr. de Mist", "Mevr. de Mist"]),
        ("Messrs. Vale & Orme; Ana Roy", ["Mr. Vale", "Mr. Orme", "Ana Roy"]),
        ("Sres. Prado y Vega", ["Sr. Prado", "Sr. Vega"]),
        ("Mlle ***, M. Roy, Mme", ["M. Roy"]),
        ("Orme und Vale", ["Orme", "Vale"]),
        ("Jan de Mist en Piet Zout", ["Jan de Mist", "Piet Zout"]),
        ("Иван Орлов и Анна Орлова", ["Иван Орлов", "Анна Орлова"]),
        ("Ana Roy, 12/03/1931, #DIV/0!", ["Ana Roy"]),
        ("Marcel·lí Prado · Ana Roy", ["Marcel·lí Prado", "Ana Roy"]),
    ],
)
def test_titles_conjunctions_and_separators_of_each_language(text, names):
    assert split_names(text) == names


@pytest.mark.parametrize(
    "name",
    ["Sturm und Stille", "Pane e Sale", "Vis en Zout", "Salt and Sand Theatre Company",
     "Centro de Arte y Nuevas Olas", "Théâtre de l'Ombre et de la Brume", "Scènes en mer"],
)  # fmt: skip
def test_a_company_is_not_cut_on_thin_evidence(name):
    assert split_names(name, groups=True) == [name]


@pytest.mark.parametrize(
    "text",
    ["Unknown Production Company", "compagnie non identifiée", "Verfasser unbekannt", "autori vari",
     "varios autores", "niet bekend", "Anonyme (XVe siècle)", "Anonimo del secolo XVI", "Trad.",
     "Reparto", "Not conducted", "#NAME?", "#¡VALOR!", "#NV", "Err:502", "1931-05-03 00:00:00",
     "Friday 3rd May 1931", "Herr", "Mme X", "Mr. ——", "No Director", "None listed"],
)  # fmt: skip
def test_these_name_nobody(text):
    assert is_placeholder(text)


@pytest.mark.parametrize(
    "text",
    ["Anonymous 4", "Unknown Theatre", "Various Stages Ensemble", "April May", "Sin Wai Kin",
     "Non Troppo", "No Theatre", "John Divers", "Lord", "Mr. T", "The Other Company",
     "Company X", "Teatro Tradicional"],
)  # fmt: skip
def test_these_may_be_real_names(text):
    assert not is_placeholder(text)


@pytest.mark.parametrize("text", ["3 mai 1931", "Traditional", "Madame", "No Name", "Other People"])
def test_what_names_nobody_may_still_be_a_date_or_a_title(text):
    assert not is_blank_value(text)
