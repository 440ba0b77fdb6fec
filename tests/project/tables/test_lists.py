"""A supplier's list: returns deduct, an odd row waits alone, and a decision follows its row into the next export."""

import sqlite3

import pytest

from gleitwerk import Project
from tests.project.ledgers import scan, ticket
from tests.project.tables.sites import answer_all, site, still_open, write

HEAD = "Nummer;Datum;Wägegut;Netto"
NAME = "lieferlisten/l.csv"


def row(number, net=25000, day="11.06.2025", more="", good="AC 32 T S"):
    """25 t in June bring 50 €."""
    return f"{number};{day};{good};{net}{more}"


TWO = [row(4711), row(4712)]

UNDERSTOOD = {
    "negative": ([HEAD, *TWO, row(4713, -5000)], 90),
    "negative tonnes": ([HEAD, *TWO, row(4713, "5,00-")], 90),
    "Belegart": ([f"{HEAD};Belegart", *TWO, row(4713, 5000, more=";Retoure")], 90),
    "returned whole": ([f"{HEAD};Vorgang", row(4711, more=";Gutschrift"), *TWO], 50),
    "credit in a later month": (
        [f"{HEAD};Text", *TWO, row(4790, day="02.07.2025"), row(9001, -5000, "20.07.2025", ";zu LS 4711")],
        165,
    ),
    "cancelled": ([f"{HEAD};Status", *TWO, row(4713, more=";storniert")], 100),
    "Storno under its number": ([f"{HEAD};Belegart", *TWO, row(4712, more=";Storno")], 50),
    "waiting time": ([HEAD, *TWO, row(4712, "1,5 h", good="Wartezeit"), ";;Maut;"], 100),
    "freight": ([f"{HEAD};Art", *TWO, row(4713, more=";Fracht")], 100),
    "euros": ([f"{HEAD};Menge;Preis;Brutto", *(row(n, "1.800,00", more=";25,00;72,00;2.142,00") for n in (1, 2))], 100),
    "euros without a price": ([f"{HEAD};Menge (t)", row(1, "1.812,40", more=";25,00")], 50),
    "euros by heading": (["Nummer;Datum;Wägegut;Netto (€);Gewicht (kg)", row(1, 1800, more=";25000")], 50),
    "day of delivery": ([f"{HEAD};Lieferdatum", row(4711, day="02.07.2025", more=";30.06.2025")], 50),
    "day of Einbau": ([f"{HEAD};Einbaudatum", row(4711, day="30.06.2025", more=";01.07.2025")], 75),
    "sites": ([HEAD, "Baustelle;K 7 Musterdorf", *TWO, "Summe;;;50000", "BV: B 12 Anderswo", row(4713)], 100),
    "dated sum": ([HEAD, *TWO, row("Summe 11.06.", 50000)], 100),
    "harmless": (
        [
            f"{HEAD};Fahrer;Preis;Betrag;Menge (t);Temperatur;Kunde;Rechnungsdatum",
            *(f"{one};Ali;72;1800;25;165;Musterbau;03.07.2025" for one in TWO),
        ],
        100,
    ),
}


@pytest.mark.parametrize(("lines", "due"), UNDERSTOOD.values(), ids=UNDERSTOOD)
def test_what_is_plain_is_understood(tmp_path, lines, due):
    project = site(tmp_path, {NAME: lines})
    assert answer_all(project) == due and project.settle().in_review == 0


ODD = [
    row("GS-12"),
    row(4713, "7,5 m3"),
    row(4713, ""),
    row(4713, "25,7 kg"),
    row(4713, day="31.06.2025"),
    row("#DIV/0!"),
    row(4713, more=";Annahme verweigert, zu kalt"),
    row(4713, more=";Storno"),
    row("Gesamt Nachtrag", 7000),
]


@pytest.mark.parametrize("odd", ODD)
def test_an_odd_row_waits_alone(tmp_path, odd):
    project = site(tmp_path, {NAME: [f"{HEAD};Bemerkung", *TWO, odd]})
    (waiting,) = [checked for checked in project.documents() if checked.status == "review"]
    assert answer_all(project) == 100 and "l.csv, Zeile 4" in " ".join(one.message for one in waiting.findings)
    fields = {"number": "4713", "date": "2025-06-11", "net_kg": 5000}
    project.decide(waiting.document.id, "correct", by="Erika", fields=fields)
    assert project.settle().due == 110


ASKED = [
    ([f"{HEAD};Baustelle", row(1, more=";K 7"), row(2), row(3, more=";B 12 Anderswo"), row(4)], "leave", 100),
    (["K 7 Musterdorf", HEAD, *TWO, "B 12 Anderswo", row(4713)], "leave", 100),
    ([f"{HEAD};Menge anerkannt", row(1, more=";20,00"), row(2)], "column-E", 90),
    ([f"{HEAD};Status", row(1), *(row(n, more=";Z4") for n in (2, 3, 4))], "count", 200),
    ([f"{HEAD};Kommission", row(1, more=";K 7"), row(2, more=";Hafen Beispielstadt")], "leave", 50),
    (["Baustelle: Hafen Beispielstadt", HEAD, *TWO], "count", 100),
]


@pytest.mark.parametrize(("lines", "key", "due"), ASKED)
def test_what_concerns_the_whole_list_is_a_question(tmp_path, lines, key, due):
    assert answer_all(site(tmp_path, {NAME: lines}), key) == due


def test_a_ticket_that_the_list_has_cancelled_waits(tmp_path):
    project = site(tmp_path, {NAME: [f"{HEAD};Status", row(101, day="30.06.2025", more=";storniert")]})
    assert [finding.code for finding in project.document(scan(project, ticket(1))).findings] == ["list_mismatch"]


@pytest.fixture
def rejected(tmp_path):
    project = site(tmp_path, {NAME: [HEAD, *TWO]})
    project.decide(project.documents()[1].document.id, "reject", by="Erika", reason="kalt")
    return tmp_path


@pytest.mark.parametrize("again", [row(4712, good="AC 32 T S 50/70"), row("LS-4712"), row(4712, 24980)])
def test_a_decision_survives_the_next_export(rejected, again):
    write(rejected, {NAME: [HEAD, row(4711), again, row(4713)]})
    project = Project(rejected)
    assert answer_all(project) == 100
    (id,) = [checked.document.id for checked in project.documents() if checked.status == "rejected"]
    project.decide(id, "undo", by="Erika")
    assert project.settle().due > 149


def test_it_does_not_pass_to_another_weighing_of_that_number(rejected):
    write(rejected, {NAME: [HEAD, row(4712, 20000, "02.07.2025")]})
    assert answer_all(Project(rejected)) == 60


@pytest.mark.parametrize("opened_first", [True, False])
def test_a_rejection_of_the_first_release_holds_or_is_asked_about(rejected, opened_first):
    """That release noted no rows."""
    with sqlite3.connect(Project(rejected).folder.ledger) as ledger:
        ledger.executescript("DROP TRIGGER decided_rows_no_delete; DELETE FROM decided_rows")
    ledger.close()
    if opened_first:
        assert answer_all(Project(rejected)) == 50
    write(rejected, {NAME: [HEAD, row(4711), row(4712, good="AC 32 T S 50/70")]})
    project = Project(rejected)
    assert project.settle().due == 50 if opened_first else "kalt" in still_open(project)[0].text
