import pytest

from exchange.sheets.read.column_guessing import ColumnGuesser
from exchange.sheets.read.files.tables import read_table
from vocab.wordings import Wordings


@pytest.mark.parametrize(
    ("sheet", "targets"),
    [
        ("Titre;Nom;Prénom;Fonction\nBrume;Lenz;Anna;son", "production name given_name role"),
        (
            "Titre;Production;Lumière;Tarif\nBrume;Cie Sud;A. Lenz;3",
            "production wording wording price",
        ),
        ("Production;Name;Role\nBrume;Anna Lenz;Directer", "production name role"),
        ("Play;Actor;Role\nBrume;Anna Lenz;Le Passeur", "production wording character"),
        ("Name;Role\nAnna;Le Passeur\nJean;Ismérie\nZoé;Gontran", "name character"),
        ("Nom;Rôle;Fonction\nAnna;Le Passeur;jeu", "name character role"),
        ("Title;Composer (1);Composer (2)\nBrume;Anna Lenz;0", "production wording wording"),
        ("Title;Music\nBrume;yes\nPluie;no", "production ignore"),
        ("Title;Crew\nBrume;Sound: Anna Lenz", "production credits"),
        ("Title;Date\nBrume;4/5/1961\nPluie;5/6/1961", "production start"),
        ("Title;Date;Time\nBrume;4/5/1961;20:30", "production show_date show_time"),
        ("Title;Date\nBrume;4/5/1961\nBrume;5/5/1961\nBrume;6/5/1961", "production show_date"),
        ("title;performanceDate;premiere\nBrume;4/5/1961;1900", "production show_date ignore"),
        ("Production ID;Show;Seats\n12;Brume;300", "identifier production ignore"),
    ],
)
def test_columns_are_guessed_from_headings_and_values(sheet, targets):
    guesser = ColumnGuesser(Wordings.bundled())
    assert guesser.targets(read_table(sheet.encode(), weigh=guesser.weigh)) == targets.split()
