"""A table's way in, in real Chromium."""

from playwright.sync_api import expect

from gleitwerk.review.app import create_app
from tests.review.browser import running
from tests.review.sites import HOME

TABLE = "Datum;OZ;Menge;Menge geprüft;Einheit\n02.06.2025;1.10;40;40;t\n03.06.2025;1.10;30;20;t\n"


def test_a_table_is_shown_before_it_counts_and_its_question_answered(project, page, tmp_path):
    for name, text in (("m.csv", TABLE), ("n.csv", "Datum;OZ;Menge (t)\n02.07.2025;1.10;5\n")):
        (tmp_path / name).write_text(text, encoding="utf-8")
    with running(create_app([project.folder.root])) as address:
        page.goto(f"{address}{HOME}/hochladen")
        page.get_by_label("Mengendateien wählen").set_input_files([tmp_path / "m.csv", tmp_path / "n.csv"])
        expect(page.get_by_role("dialog", name="m.csv")).to_contain_text("1 gezählt, 1 nicht gezählt")
        assert project.settle().mehr == 0
        page.get_by_role("button", name="Übernehmen").click()
        page.get_by_role("dialog", name="n.csv").get_by_role("button", name="Verwerfen").click()
        expect(page.get_by_text("übernommen, als mengen/m.csv")).to_be_visible()
        page.goto(f"{address}{HOME}/fragen")
        page.get_by_label("Es zählt die Spalte „Menge geprüft“").check()
        page.get_by_label("Begründung").fill("Kürzung anerkannt")
        page.get_by_label("Ihr Name").fill("Erika")
        page.get_by_role("button", name="Antworten").click()
        expect(page.get_by_text("Keine offene Frage")).to_be_visible()
    assert project.settle().mehr == 1200


def test_a_form_takes_a_figure_as_the_pages_print_it(project, client):
    typed = {"date": "30.6.25", "oz": "01.0010", "beleg": "Liste 1"}
    for amount in ("60.000,000", "1.000,000\u00a0kg", "655,-"):
        client.submit(client.open("/mengen"), typed, "//form[h2='Menge eintragen']", amount=amount)
    assert [entry.amount for entry in project.state().assessment.entries] == [60000, 1, 655]
