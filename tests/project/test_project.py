import contextlib
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

from gleitwerk import InputError, Project
from gleitwerk.formats.reb.write import entries_to_da11
from gleitwerk.model.errors import Conflict
from gleitwerk.model.fields import paper_to_fields
from gleitwerk.model.papers import Unknown
from gleitwerk.model.reading import Box, PageReading, Place, Reading
from tests.project.ledgers import new_project, scan, ticket


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path / "Bau ä #1")


def test_accept_counts_a_blocked_ticket_and_undo_takes_it_back(project):
    id = scan(project, ticket(1, signed=False))
    assert (project.settle().mehr, project.settle().in_review) == (0, 1)
    project.decide(id, "accept", by="Bauleitung", reason="Empfang bestätigt")
    assert project.settle().mehr == 500
    project.decide(id, "undo", by="Bauleitung")
    assert project.document(id).status == "review"
    assert [decision.verb for decision in Project(project.folder.root).history(id)] == ["accept", "undo"]


def test_a_correction_records_before_and_after_and_survives_a_new_reading(project):
    id = scan(project, ticket(1, net_kg=26000), unsure=("net_kg",))
    decision = project.decide(id, "correct", by="Bauleitung", fields={"net_kg": 25000})
    assert (decision.before, decision.after) == ({"net_kg": 26000}, {"net_kg": 25000})
    project.store_page(
        project.document(id).document.sha256, PageReading(number=1, readings=(Reading(paper=ticket(2)),))
    )
    assert (project.document(id).document.paper, project.document(id).status) == (ticket(1), "accepted")


def test_an_annotation_confirms_no_reading(project):
    id = scan(project, ticket(1), unsure=("number",))
    project.decide(id, "annotate", by="Bauleitung", fields={"control_kg": 24980})
    assert project.document(id).status == "review"
    with pytest.raises(InputError, match="Ergänzen lassen sich nur"):
        project.decide(id, "annotate", by="Bauleitung", fields={"net_kg": 1})


def test_a_split_ticket_built_in_later(project):
    id = scan(project, ticket(1))
    split = [{"oz": "1.10", "net_kg": 20000}, {"oz": "1.20", "net_kg": 5000}]
    project.decide(id, "annotate", by="Bauleitung", fields={"split": split, "installed_on": "01.07.2025"})
    assert project.lines_frame()[["oz", "month", "amount"]].to_numpy().tolist() == [
        ["01.0010", "2025-07", Decimal(600)],
        ["01.0020", "2025-07", Decimal(150)],
    ]


def test_papers_typed_in_for_an_unreadable_page(project):
    id = scan(project, Unknown())
    with pytest.raises(InputError):
        project.decide(id, "accept", by="Bauleitung", reason="passt schon")
    project.decide(id, "correct", by="Bauleitung", fields=paper_to_fields(ticket(1)))
    project.decide(id, "add", by="Bauleitung", fields=paper_to_fields(ticket(2)))
    assert project.settle().mehr == 1000
    assert project.documents_frame()["net_kg"].tolist() == [25000, 25000]


@pytest.mark.parametrize(
    ("verb", "more", "message"),
    [("reject", {}, "Begründung fehlt"), ("correct", {"by": " "}, "Name fehlt"), ("undo", {}, "keine Entscheidung"),
     ("correct", {"fields": {"date": "31.06.2025"}}, "Wiegeschein 101, Datum")],
)  # fmt: skip
def test_a_refused_decision_leaves_no_trace(project, verb, more, message):
    id = scan(project, ticket(1))
    with pytest.raises(InputError, match=message):
        project.decide(id, verb, **{"by": "Bauleitung", **more})
    assert project.history(id) == []


def test_of_two_reviewers_on_one_document_one_is_told(project):
    id = scan(project, ticket(1, signed=False))

    def review(verb):
        with contextlib.suppress(Conflict):
            return Project(project.folder.root).decide(id, verb, by=verb, reason="geprüft", seen=0)

    with ThreadPoolExecutor(2) as pool:
        assert len(list(filter(None, pool.map(review, ["accept", "reject"])))) == 1
    assert len(project.history(id)) == 1


def test_a_lesson_frees_waiting_papers_until_it_is_forgotten(project):
    id = scan(project, ticket(1, material="Ausgleich fein"))
    lesson = project.teach("good", "Ausgleich fein", "1.20", by="Bauleitung")
    assert project.document(id).status == "accepted"
    project.forget(lesson.number, by="Bauleitung")
    assert project.document(id).status == "review"


def test_a_learnt_place_has_only_waiting_tickets_read_again(project):
    scan(project, ticket(1))
    waiting = project.document(scan(project, ticket(2), unsure=("number",))).document
    place = Place(supplier="Musterwerk", field="number", box=Box(0.1, 0.1, 0.2, 0.2))
    project.teach("place", "Musterwerk", by="Bauleitung", place=place)
    assert (project.ledger.unread(), project.hints().places) == ([(waiting.sha256, 1)], (place,))


def test_an_edit_counts_at_once_and_a_copied_table_is_refused(project):
    project.folder.make_subfolders()
    table = project.folder.quantities / "Juni.csv"
    for tonnes in (10, 20):
        table.write_text(f"Datum;OZ;Menge;Einheit;Beleg\n02.06.2025;01.0010;{tonnes};t;Blatt 1\n")
        assert project.settle().mehr == 20 * tonnes
    shutil.copy(table, table.with_name("Juni - Kopie.csv"))
    assert (project.settle().mehr, project.settle().open_questions) == (400, 1)


def test_unread_scans_are_named_and_stop_the_final_settlement(project):
    project.folder.make_subfolders()
    (project.folder.inbox / "Thumbs.db").write_bytes(b"x")
    assert project.settle(final=True).notes == ()
    (project.folder.inbox / "scan.pdf").write_bytes(b"x")
    assert "1 Datei im Eingang" in project.settle().notes[0]
    with pytest.raises(InputError, match="1 Datei im Eingang"):
        project.settle(final=True)


def test_the_folder_can_be_moved(project, tmp_path):
    scan(project, ticket(1))
    assert Project(project.folder.root.rename(tmp_path / "anderswo")).settle().mehr == 500


def test_history_cannot_be_edited(project):
    project.decide(scan(project, ticket(1)), "reject", by="Bauleitung", reason="Probe")
    with contextlib.closing(sqlite3.connect(project.folder.ledger)) as db:
        for statement in ("DELETE FROM decisions", "UPDATE decisions SET record = ''"):
            with pytest.raises(sqlite3.IntegrityError, match="append-only"):
                db.execute(statement)


def test_a_ledger_from_a_newer_version_is_refused_untouched(project):
    id = scan(project, ticket(1))
    with contextlib.closing(sqlite3.connect(project.folder.ledger)) as db:
        db.execute("PRAGMA user_version = 99")
    before = project.folder.ledger.read_bytes()
    with pytest.raises(InputError, match="neueren Version"):
        Project(project.folder.root).decide(id, "reject", by="Bauleitung", reason="Probe")
    assert project.folder.ledger.read_bytes() == before


def test_a_damaged_ledger_is_named(project):
    scan(project, ticket(1))
    project.folder.ledger.write_bytes(b"kein SQLite" * 100)
    with pytest.raises(InputError, match="beschädigt"):
        project.settle()


def test_like_cases_are_decided_all_or_not_at_all(project):
    ids = [scan(project, ticket(n, signed=False)) for n in (1, 2)]
    with pytest.raises(InputError):
        project.decide_all([*ids, scan(project, Unknown())], "accept", by="Bauleitung", reason="bestätigt")
    assert project.settle().mehr == 0
    project.decide_all(ids, "accept", by="Bauleitung", reason="bestätigt")
    assert project.settle().mehr == 1000


def test_rejecting_a_second_scan_leaves_the_original_counting(project):
    scan(project, ticket(1))
    copy = scan(project, ticket(1, signed=False))
    project.decide(copy, "reject", by="Bauleitung", reason="Durchschrift")
    assert project.settle().mehr == 500


def test_a_list_of_another_site_is_noted(project):
    project.folder.make_subfolders()
    (project.folder.delivery_lists / "Werk.csv").write_text(
        "Nummer;Datum;Uhrzeit;Lieferwerk;Baustelle;Wägegut;Kennzeichen;Brutto;Tara;Netto\n"
        "7;02.06.2025;08:00;Musterwerk;Los Nord;AC 32 T S;OL-M 1;38000;13000;25000\n",
        encoding="utf-8",
    )
    assert "„Los Nord“" in project.settle().notes[0]


def test_a_cumulative_reb_export_is_not_paid_twice(project):
    project.folder.make_subfolders()
    for n in (1, 2):
        scan(project, ticket(n))
    export = entries_to_da11(project.contract(), project.state().assessment.entries)
    for month in ("2025-06", "2025-07"):
        (project.folder.quantities / f"{month}.d11").write_bytes(export)
    assert project.settle().mehr == 1000 and project.settle().open_questions
