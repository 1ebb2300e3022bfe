from catalogue.models import Agent
from catalogue.staff.grid.serializers import LONGEST_PASTE
from tests.factories import AgentFactory


def paste(client, text):
    return client.post("/admin/grid/paste/", {"text": text}, "application/json").json()


def test_pasted_lines_become_proposals_and_nothing_is_stored(editor_client):
    AgentFactory(name="Hélène Roux")
    rows = paste(editor_client, "Mise en scène : Helene Roux\r\nCostumes : Tom Reed, Ana Paz")[
        "rows"
    ]

    assert [(row["name"], row["role_label"], row["printed_role"]) for row in rows] == [
        ("Hélène Roux", "director", "Mise en scène"),
        ("Tom Reed", "costume designer", "Costumes"),
        ("Ana Paz", "costume designer", "Costumes"),
    ]
    assert (rows[0]["printed_name"], rows[1]["unknown"]) == ("Helene Roux", True)
    assert Agent.objects.count() == 1


def test_a_bare_list_of_names_gives_a_row_for_each(editor_client):
    rows = paste(editor_client, "Ilse Varga\n\n-\nTom Reed\n")["rows"]
    assert [row["name"] for row in rows] == ["Ilse Varga", "Tom Reed"]


def test_a_text_past_the_limit_is_refused(editor_client):
    assert "Paste it in parts" in paste(editor_client, "a" * (LONGEST_PASTE + 1))["error"]


def test_a_list_with_no_job_is_read_with_the_same_grammar(editor_client):
    rows = paste(editor_client, "Mr. and Mrs. Reed, Ilse Varga pour la reprise")["rows"]
    assert [(row["name"], row.get("note")) for row in rows] == [
        ("Mr. Reed", None),
        ("Mrs. Reed", None),
        ("Ilse Varga", "pour la reprise"),
    ]


def test_a_pasted_text_gives_finer_jobs_in_its_own_language(editor_client):
    rows = paste(editor_client, "Regie: Ute Falk\nRegieassistenz: Jan Orth")["rows"]
    assert [row["role_label"] for row in rows] == ["director", "assistant director"]
