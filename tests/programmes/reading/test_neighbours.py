import textwrap

import pytest

from tests.programmes.reading.helpers import credits, jobs, parts


@pytest.mark.parametrize("part", ["Chef des gardes", "Récitante", "Celle qui dit oui"])
def test_amid_a_cast_a_job_or_a_sentence_is_a_character(part):
    text = f"Avec\nOrgon : Luc Petit\nLe Juge : Marc Blin\n{part} : Anne Roy\nDorine : Zoé Mas"
    assert parts(text)[2] == ("Anne Roy", part)


def test_amid_unknown_jobs_a_job_stays_one():
    text = (
        "Décor : Léa Cot\nToiles : Luc Petit\nCuirs : Marc Blin\nChant : Anne Roy\nFleurs : Zoé Mas"
    )
    assert credits(text, "printed", "character")[3] == ("Chant", "")


def test_a_rubric_among_headings_is_a_job():
    assert jobs("Décor\nAnne Roy\nMusique\nLuc Petit") == [
        ("Décor", "Anne Roy"),
        ("Musique", "Luc Petit"),
    ]


def test_a_double_spaced_cast_keeps_one_order():
    text = "Avec\n\nOlga Belkina : Zed Oko\n\nLe Juge : Luc Petit\n\nLa Nuit : Anne Roy"
    assert parts(text)[0] == ("Zed Oko", "Olga Belkina")


def test_an_unknown_word_under_the_musicians_is_an_instrument():
    assert credits("Musiciens\nlithophone : Anne Roy", "printed", "character", "roles") == [
        ("lithophone", "", ("mus", "itr"))
    ]


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("Lumières : Luc Petit avec Anne Roy", ("lgd",)),
        ("Orchestre : Ensemble Alba\nDirection : Anne Roy", ("cnd", "msd")),
        ("Livret : Luc Petit\nAvec Anne Roy", ("sng", "act", "prf")),
        ("Musique : Luc Petit\nAvec Anne Roy", ("act", "prf", "sng")),
        ("Équipe technique : Anne Roy (lumières)", ("lgd",)),
    ],
)
def test_a_vague_wording_takes_its_role_from_the_credits_around_it(text, roles):
    assert credits(text, "name", "roles")[-1] == ("Anne Roy", roles)


@pytest.mark.parametrize(
    ("text", "characters"),
    [
        ("Le Juge, Le Garde,\nla Nuit : Anne Roy", ["Le Juge", "Le Garde", "la Nuit"]),
        ("Anne Roy : Dorine,\nune ombre", ["Dorine", "une ombre"]),
        ("Lucile, la fille d'Orgon : Anne Roy", ["Lucile"]),
        ("Lucile, Amante de Valère : Anne Roy", ["Lucile"]),
        ("Anne Roy : Lucile, La fille d'Orgon", ["Lucile", "La fille d'Orgon"]),
        ("Dames, suivantes : Anne Roy", ["Dames, suivantes"]),
    ],
)
def test_one_actors_characters(text, characters):
    assert parts(f"Avec\n{text}") == [("Anne Roy", character) for character in characters]


def test_a_paragraph_of_credits_may_break_anywhere():
    text = (
        "décor Anne Roy costumes Luc Petit, Marc Blin, Paul Roux, Zedka\n"
        "Okoro régie générale Piet van der Elst assistante à la mise en\n"
        "scène Zoé Mas dramaturgie Léa Cot, Jean Mas, Eva Blin lumières\n"
        "Yves Roux"
    )
    found = jobs(text)
    assert [*found[4:7], found[-1]] == [
        ("costumes", "Zedka Okoro"),
        ("régie générale", "Piet van der Elst"),
        ("assistante à la mise en scène", "Zoé Mas"),
        ("lumières", "Yves Roux"),
    ]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Coproduction Théâtre du Sel, Lyon, Scène Bleue", ["Théâtre du Sel", "Scène Bleue"]),
        ("Production La Dune, scène nationale de Sète", ["La Dune, scène nationale de Sète"]),
        (
            "Production : Théâtre du Sel / Compagnie Ana Roy",
            ["Théâtre du Sel", "Compagnie Ana Roy"],
        ),
        ("Production Radio Sel - Scène Bleue - Alba", ["Radio Sel", "Scène Bleue", "Alba"]),
        ("Danseurs : Anne Roy - Zed Oko - Pipo", ["Anne Roy", "Zed Oko", "Pipo"]),
        ("Avec Anne Roy de la Compagnie du Sel", ["Anne Roy"]),
        ("Avec Anne Roy\net, en alternance, Zoé Mas", ["Anne Roy", "Zoé Mas"]),
        ("Son : Anne Roy (assistée de Luc Petit)", ["Anne Roy", "Luc Petit"]),
        ("Musique de Anne Roy interprétée par le Trio Alba", ["Anne Roy", "Trio Alba"]),
        ("Livret de Anne Roy d'après « La Dune » de Luc Petit", ["Anne Roy", "Luc Petit"]),
        ("Son : Anne Roy\n\nEt l'équipe du Théâtre Bleu", ["Anne Roy", "équipe du Théâtre Bleu"]),
        ("Texte publié aux éditions du Sel", []),
        ("Théâtre du Sel\nDirection Anne Roy\nprésente", ["Théâtre du Sel", "Anne Roy"]),
        ("# Anne Roy / La Dune\nDécor : Anne Roy", ["La Dune", "Anne Roy"]),
    ],
)
def test_where_a_name_ends(text, names):
    assert [name for _printed, name in jobs(text)] == names


@pytest.mark.parametrize("wording", ["Auteur-compositeur", "Co-auteur", "Son/vidéo"])
def test_joined_jobs_are_no_character(wording):
    assert set(credits(f"{wording} : Anne Roy", "printed", "character")) == {(wording, "")}


def test_a_notice_gives_each_of_its_credits():
    text = (
        "Ce spectacle est coproduit par le Théâtre du Sel, avec l'aide de la Fondation Alba. "
        "Il a été monté avec le concours de la Ville de Sète. Perruques de Anne Roy."
    )
    assert jobs(text) == [
        ("est coproduit par", "Théâtre du Sel"),
        ("avec l'aide de", "Fondation Alba"),
        ("avec le concours de", "Ville de Sète"),
        ("Perruques de", "Anne Roy"),
    ]


def test_a_talk_about_the_production_credits_nobody():
    assert jobs("Décor : Anne Roy\n\n# Et aussi\nDialogue public avec Luc Petit") == [
        ("Décor", "Anne Roy")
    ]


def test_a_character_with_a_persons_name_follows_the_other_rows():
    text = "Avec\nLe Juge - Luc Petit\nMarie Tudor - Anne Roy\nOrgon - Marc Blin"
    assert parts(text)[1] == ("Anne Roy", "Marie Tudor")


def test_a_whole_name_at_the_margin_takes_no_word_from_the_next_line():
    text = "Stagiaires : Anne Roy, Luc Petit, Marc Blin et Zed del Oko\nAu décor - Zoé Mas"
    assert jobs(text)[3:] == [("Stagiaires", "Zed del Oko"), ("Au décor", "Zoé Mas")]


def test_a_narrow_column_may_cut_a_name_after_its_given_name():
    text = "décor Uma Tesh lumière Anne Roy son Luc\nVask costumes Zoé Mas"
    assert jobs(text)[2:] == [("son", "Luc Vask"), ("costumes", "Zoé Mas")]


@pytest.mark.parametrize("mark", [". ", "; ", ", "])
@pytest.mark.parametrize("place", range(3))
def test_a_job_with_no_titled_name_is_read_among_those_with_one(place, mark):
    rows = [("Scenery by", "Mr. Tarr"), ("Costumes by", "Mrs. Vask")]
    rows.insert(place, ("Wigs by", "Luc Petit"))
    assert jobs(mark.join(f"{job} {name}" for job, name in rows)) == rows


@pytest.mark.parametrize("job", ["Box Office Manager", "Scene painter", "Location de costumes"])
def test_a_job_may_open_with_the_word_of_a_notice(job):
    assert jobs(f"Costumes\tLuc Petit\n{job}\tAnne Roy")[1:] == [(job, "Anne Roy")]


@pytest.mark.parametrize("width", range(44, 90, 5))
def test_a_paragraph_of_labels_is_read_wherever_the_margin_falls(width):
    rows = [
        ("Texte", ["Anne Roy", "Zed Le Gall"]),
        ("Scénographie", ["Uma Tesh", "Luc Petit", "Oren Vask"]),
        ("Régie générale", ["Ilo Brak"]),
        ("Costumes", ["Marc Blin", "Léa Cot"]),
        ("Lumières", ["Zoé Mas"]),
    ]
    text = " ".join(f"{job}\u00a0: {', '.join(names)}." for job, names in rows)
    text = textwrap.fill(f"{text} À Paul Roux. © Eva Blin", width)
    assert jobs(text) == [(job, name) for job, names in rows for name in names]


def test_a_description_before_a_colon_does_not_join_two_rows():
    text = "Avec\nOrlo, premier conseiller du roi : Luc Petit\nZelda, chanteuse : Anne Roy"
    assert parts(text) == [("Luc Petit", "Orlo"), ("Anne Roy", "Zelda")]


def test_a_wording_may_break_before_its_by():
    assert jobs("Lighting design\nby Tom Ash") == [("Lighting design by", "Tom Ash")]


def test_among_jobs_in_lower_case_a_capital_is_a_character():
    text = "Luc Petit, lumières\nAnne Roy, Zelmire\nMarc Blin, Orlo\nZoé Mas, piano"
    assert [part for _name, part in parts(text)] == ["", "Zelmire", "Orlo", ""]


def test_under_a_crews_heading_an_unknown_label_is_a_job():
    text = "PRODUCTION TEAM\nDirector - Mary Kerr\nTea Lady - Sue Eyre"
    assert credits(text, "printed", "character")[1] == ("Tea Lady", "")


def test_a_groups_heading_ends_at_a_blank_line():
    text = "The sailors:\nFirst Mate .... Tom Ash\n\nThe Judge .... Ed Cole"
    assert credits(text, "character", "group") == [("First Mate", "The sailors"), ("The Judge", "")]


@pytest.mark.parametrize(
    "text",
    [
        "Anne Roy\nDorine\n\nLuc Petit\nLe Juge, Orgon\n\nMarc Blin\nValère",
        "Dorine\nAnne Roy\nLe Juge\nOrgon\nLuc Petit\nValère\nMarc Blin",
        "Anne Roy Dorine\nLuc Petit Le Juge, Orgon\nPaul Roux Le Roi\net Marc Blin Valère",
        "Dorine - Anne Roy\nLe Juge - Orgon - Luc Petit\nValère - Marc Blin",
    ],
)
def test_more_ways_to_lay_out_a_cast(text):
    assert [row for row in parts(f"Avec\n{text}") if row[0] != "Paul Roux"] == [
        ("Anne Roy", "Dorine"),
        ("Luc Petit", "Le Juge"),
        ("Luc Petit", "Orgon"),
        ("Marc Blin", "Valère"),
    ]


def test_an_actor_who_takes_turns_is_credited_from_a_bracket():
    assert parts("Avec\nOrgon : Luc Petit (en alternance avec Marc Blin)") == [
        ("Luc Petit", "Orgon"),
        ("Marc Blin", "Orgon"),
    ]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Avec le soutien de la Direction des ports", [("Direction des ports", "spn")]),
        ("TEKST compagnie alba", [("compagnie alba", "aut")]),
        ("Es spielen Anna Roth und Udo Korn", [("Anna Roth", "act"), ("Udo Korn", "act")]),
        ("Una producción del Teatro del Sur", [("Teatro del Sur", "pro")]),
        ("Si ringraziano Ugo Neri ed Elisa Bassi", [("Ugo Neri", ""), ("Elisa Bassi", "")]),
        ("Directed by ED COLE '12", [("ED COLE", "drt")]),
        ("Harvest music by Zedka B. Oko.", [("Zedka B. Oko", "cmp")]),
        ("Based on Mary Kerr's Low Water", [("Mary Kerr", "ant")]),
        ("Die Musik ist von Udo Korn, aber sie wird nicht gespielt.", []),
    ],
)
def test_small_words_part_a_wording_from_its_names(text, found):
    assert [(name, "".join(roles[:1])) for name, roles in credits(text, "name", "roles")] == found
