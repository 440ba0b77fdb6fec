import datetime as dt
from decimal import Decimal

import pytest

from gleitwerk.project.verify.package import verify_package
from tests.project.ledgers import ticket
from tests.review.sites import HOME, Client, found, scan, text_of, value_of

JUNE = b"Datum;OZ;Menge;Einheit;Beleg\n30.06.2025;1.10;40;t;Liste 1\n"
TYPING = "//form[h2='Menge eintragen']"
ISSUING = "//form[h2='Paket']"


def names(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def test_scans_of_one_name_are_all_kept_and_start_intake(project, client):
    for content in (b"one", b"two"):
        assert client.upload("scans", "image.jpg", content).status_code == 200
    assert names(project.folder.inbox) == ["image (2).jpg", "image.jpg"]
    assert client.intakes == [project.folder.root] * 2
    assert "2 Dateien warten" in text_of(client.open("/eingang"))


def test_what_is_no_scan_is_turned_back(project, client):
    assert "kein Scan" in client.upload("scans", "mengen.xlsx", b"x").json()["message"]
    assert "leer" in client.upload("scans", "leer.pdf", b"").json()["message"]
    assert not project.folder.inbox.exists() and not client.intakes


def test_a_faulty_table_never_takes_effect(project, client):
    answer = client.upload("mengen", "Juni.csv", JUNE.replace(b"1.10", b"9.10"))
    assert answer.status_code == 422 and "mengen/Juni.csv, Zeile 2" in answer.json()["message"]
    assert not project.folder.quantities.exists()


def test_a_table_is_replaced_only_when_asked_and_the_old_one_kept(project, client):
    client.upload("mengen", "Juni.csv", JUNE)
    assert "schon im Projekt" in client.upload("mengen", "Kopie.csv", JUNE).json()["message"]
    newer = JUNE.replace(b";40;", b";50;")
    assert client.upload("mengen", "Juni.csv", newer).json()["question"]["rival"] == "mengen/Juni.csv"
    assert project.settle().mehr == 800
    client.upload("mengen", "Juni.csv", newer, replace="mengen/Juni.csv")
    assert project.settle().mehr == 1000
    assert [path.read_bytes() for path in (project.folder.archive / "ersetzt").iterdir()] == [JUNE]


def test_a_grown_table_under_a_new_name_does_not_count_twice_unasked(project, client):
    client.upload("mengen", "Juni.csv", JUNE)
    answer = client.upload("mengen", "Juni v2.csv", JUNE + b"30.06.2025;1.20;5;t;Liste 2\n").json()
    assert "doppelt" in answer["message"] and answer["question"]["rival"] == "mengen/Juni.csv"
    assert names(project.folder.quantities) == ["Juni.csv"]


def test_contradicting_indices_are_asked_about(project, client):
    other = b"GP-Nummer;Monat;Index\n23;2025-01;100\n23;2025-06;121\n"
    assert client.upload("indizes", "neu.csv", other).json()["question"]["rival"] == "indizes/i.csv"
    client.upload("indizes", "neu.csv", other, replace="indizes/i.csv")
    assert "01/2025 bis 06/2025" in text_of(client.open("/indizes"))


@pytest.mark.parametrize("suffix", ["d11", "x31"])
def test_reb_goes_out_and_comes_in_with_its_month_asked_for(project, client, suffix):
    client.upload("mengen", "Juni.csv", JUNE)
    exported = client.open(f"/export?liste=quantities.{suffix}").content
    client.post(f"{HOME}/dateien/entfernen", data={"file": "mengen/Juni.csv"})
    assert client.upload("mengen", f"aufmass.{suffix}", exported).json()["question"]["month"]
    assert client.upload("mengen", f"aufmass.{suffix}", exported, month="07/2025").status_code == 200
    assert [(str(line.month), line.amount) for line in project.settle().lines] == [("2025-07", 1200)]


def test_a_table_broken_on_disk_can_be_removed_in_the_browser(project, client):
    project.folder.quantities.mkdir()
    (project.folder.quantities / "kaputt.csv").write_bytes(JUNE.replace(b"40", b"viel"))
    answer = client.get(f"{HOME}/")
    assert answer.status_code == 422 and "kaputt.csv, Zeile 2" in text_of(answer)
    client.submit(answer, form="//main//form")
    assert "0,00 €" in text_of(client.open("/"))


def test_a_quantity_is_typed_in_once_and_can_be_cancelled(project, client):
    typed = {"date": "30.6.25", "oz": "01.0010", "beleg": "=Liste; 1"}
    answer = client.submit(client.open("/mengen"), typed, TYPING, amount="1.250")
    assert "mehrdeutig" in text_of(answer) and value_of(answer, "beleg") == "=Liste; 1"
    shown = client.submit(answer, form=TYPING, amount="12,5")
    assert client.submit(answer, form=TYPING, amount="12,5").status_code == 422
    (entry,) = project.state().assessment.entries
    assert (entry.date, entry.amount) == (dt.date(2025, 6, 30), Decimal("12.5")) and "Erika" in entry.beleg
    for status in (200, 422):
        assert client.submit(shown, form="//form[contains(@action, 'stornieren')]").status_code == status
    assert project.settle().mehr == 0


def test_a_package_is_previewed_issued_downloaded_and_cancelled(project, client, tmp_path):
    scan(project, ticket(1))
    drafted = client.submit(client.open("/pakete"), form=ISSUING, action="draft")
    report = client.get(found(drafted, "//a[.='im Browser']/@href")[0])
    assert "300,00" in report.text and report.headers["content-security-policy"].startswith("sandbox")
    scan(project, ticket(2))
    stale = client.submit(drafted, form=ISSUING, action="issue")
    assert stale.status_code == 409 and not project.issued()
    issued = client.submit(stale, form=ISSUING, action="issue")
    assert [(one.by, one.settlement.due) for one in project.issued()] == [("Erika", 800)]
    (tmp_path / "paket.zip").write_bytes(client.get(found(issued, "//a[.='ZIP']/@href")[0]).content)
    assert verify_package(tmp_path / "paket.zip") == []
    cancelled = client.submit(issued, form="//dialog[@id='cancel']/form", reason="Falscher Monat")
    assert client.get(found(cancelled, "//a[.='Storno (PDF)']/@href")[0]).content.startswith(b"%PDF")
    assert project.settle().due == 800


def test_the_final_settlement_says_what_holds_it_up(project, client):
    scan(project, ticket(1), ("number",))
    answer = client.get(f"{HOME}/pakete?art=schluss")
    assert "1 Beleg zu prüfen ist" in text_of(answer) and not found(answer, ISSUING)
    client.upload("scans", "neu.pdf", b"x")
    assert "Warten Sie, bis der Eingang gelesen ist" in text_of(client.get(f"{HOME}/pakete?art=schluss"))


@pytest.mark.parametrize(
    ("home", "name", "content", "advice"),
    [
        ("indizes", "April.pdf", b"%PDF", "zu „Scans und Fotos“"),
        ("mengen", "Angebot.X84", b"<GAEB/>", "Seite „Vertrag“"),
        ("scans", "Juni.d11", b"00", "zu „Mengen“"),
        ("indizes", "Juni.csv", JUNE, "zu „Mengen“"),
        ("mengen", "Werte.csv", b"GP-Nummer;Monat;Index\n23;2025-08;131\n", "zu „Indizes“"),
        ("indizes", "Werk.csv", b"Nummer;Datum;Netto\n101;30.06.2025;25000\n", "zu „Lieferlisten“"),
    ],
)
def test_a_file_in_the_wrong_place_is_told_the_right_one(project, client, home, name, content, advice):
    answer = client.upload(home, name, content)
    assert answer.status_code == 422 and advice in answer.json()["message"]
    assert not list(project.folder.root.rglob(name))


def test_before_there_is_a_contract_scans_wait_and_pages_say_why(tmp_path):
    (tmp_path / "bau").mkdir()
    client = Client(tmp_path / "bau")
    assert client.upload("scans", "Mai.pdf", b"x").status_code == 200
    assert "1 Datei wartet. Gelesen wird, sobald der Vertrag gespeichert ist" in text_of(client.open("/hochladen"))
    assert "braucht zuerst den Vertrag" in text_of(client.open("/pruefen"))
    assert "braucht zuerst den Vertrag" not in text_of(client.open("/"))


def test_a_scan_beside_the_contract_is_not_passed_over_in_silence(project, client):
    (project.folder.root / "Mai.PDF").write_bytes(b"x")
    assert "nicht im Unterordner „eingang“: Mai.PDF" in text_of(client.open("/"))


def test_a_scan_sent_twice_before_it_is_read_waits_once(project, client):
    answers = [client.upload("scans", "Mai.pdf", content).json()["message"] for content in (b"x", b"x", b"y")]
    assert answers == ["Hochgeladen.", "Liegt schon im Eingang.", "Hochgeladen."]
    assert sorted(path.name for path in project.folder.inbox.iterdir()) == ["Mai (2).pdf", "Mai.pdf"]
