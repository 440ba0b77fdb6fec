from tests.extractors.printing import by_name, intake, odd_rows, printed
from tests.review.sites import found, text_of

ODD = {str(n): printed(odd_rows(n), firm="Mischwerk <b>Muster GmbH") for n in range(4)}


def waiting(project):
    return sum(one.status == "review" for one in by_name(project).values())


def test_a_correction_says_how_many_siblings_it_freed_and_undo_brings_them_back(project, client):
    id = intake(project, ODD)["0"].document.id
    answer = client.decide(id, number="7100")
    assert "Damit 3 weitere Fälle erledigt." in text_of(answer)
    assert waiting(project) == 0
    client.submit(answer, form="//form[contains(@action, 'zuruecknehmen')]")
    assert waiting(project) == 4


def test_an_open_question_is_one_case_at_the_top_of_the_queue(project, client):
    intake(project, ODD)
    (link,) = found(client.open("/pruefen"), "//tbody//a/@href")
    question = client.get(link)
    assert "Welche Nummer ist die des Belegs?" in text_of(question)
    assert "Mischwerk <b>Muster GmbH" in text_of(question)
    crops = found(question, "//section//fieldset//img/@src")
    assert len(crops) == 6 and client.get(crops[0]).content.startswith(b"\xff\xd8")
    form = "//form[.//input[@name='place']]"
    assert "Wählen Sie eine der gezeigten Stellen." in text_of(client.submit(question, {"place": "x 0,0,1,1"}, form))
    answer = client.submit(question, {"place": found(question, "//input[@name='place']/@value")[0]}, form)
    assert "Damit 4 weitere Fälle erledigt." in text_of(answer)
    assert [one.document.paper.number for _, one in sorted(by_name(project).items())] == [
        "7100",
        "7103",
        "7106",
        "7109",
    ]
    assert "4 Belege, davon 4 anerkannt" in text_of(client.open("/vordrucke"))
    assert "hat „Nummer“ an der gewählten Stelle" in text_of(client.open("/gelernt"))
    client.submit(answer, form="//form[contains(@action, 'zuruecknehmen')]")
    assert waiting(project) == 4


def test_a_form_can_be_forgotten(project, client):
    id = intake(project, ODD)["0"].document.id
    client.decide(id, number="7100")
    answer = client.submit(client.open(f"/vordrucke/{id}"), action="forget")
    assert "Dadurch 3 Belege mehr zu prüfen." in text_of(answer)


def test_a_large_form_learns_behind_the_answer_and_shows_its_progress(project, client, monkeypatch):
    monkeypatch.setattr("gleitwerk.project.forms._AT_ONCE", 2)
    id = intake(project, ODD)["0"].document.id
    with project.lock("forms"):  # holds the learning up
        answer = client.decide(id, number="7100")
        assert "beurteilt die übrigen Belege" in text_of(answer) and waiting(project) == 3
    while "Refresh" in answer.headers:
        answer = client.get(answer.url)
    assert "Damit 3 weitere Fälle erledigt." in text_of(answer) and "Nichts zu prüfen" in text_of(answer)
