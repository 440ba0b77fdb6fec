"""The client's marks, their answer, and what the contractor makes of it."""

import json
import shutil
import zipfile
from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from gleitwerk import InputError, Project
from gleitwerk.formats import client_answer
from gleitwerk.formats.client_answer import answer_to_json, json_to_answer
from gleitwerk.formats.indices.read import read_indices
from gleitwerk.formats.storage import sha256_of
from gleitwerk.project.inspection.shelf import Shelf
from gleitwerk.project.intake.take import Taken, take_in, working_on
from gleitwerk.project.packages.answers import reply_to, take_answer
from gleitwerk.project.packages.write import cancel_last, write_package, zip_package
from gleitwerk.project.verify.package import verify_package
from tests.extractors.drawing import encoded, to_image
from tests.project.ledgers import new_project, ticket
from tests.project.running import running
from tests.project.verify.test_package import paths_in, resealed, setting
from tests.report.sites import edit, pages_of, scan, small_site, stored


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """Three loads of 25 t bring 500 €, 500 € and 750 €; less the Bagatelle, 1.550 € are billed."""
    project = small_site(tmp_path_factory.mktemp("site"))
    return write_package(project, issue=True, by="Muster")


@pytest.fixture
def project(issued, tmp_path):
    return Project(shutil.copytree(issued.parent.parent, tmp_path / "bau"))


@pytest.fixture
def shelf(tmp_path):
    return Shelf(tmp_path / "pruefungen")


def opened(shelf, path):
    return shelf.inspection(shelf.open(path))


def cut(inspection, *amounts):
    """Accepts so much of the first papers."""
    inspection.mark(dict(zip(inspection.items, map(Decimal, amounts), strict=False)), by="Amt", reason="Nicht da")
    return inspection.result().checked.settlement.due


def hand_over(inspection, project):
    take_answer(project.ledger, answer_to_json(inspection.answer("Amt")), "a.json")
    return project.state().cuts


def test_a_package_is_only_read_and_the_same_files_lead_to_the_same_marks(issued, shelf, tmp_path):
    before = {path: (sha256_of(path), path.stat().st_mtime_ns) for path in issued.rglob("*") if path.is_file()}
    zip_package(issued, tmp_path / "p.zip")
    assert cut(opened(shelf, issued), 20) == 1450
    assert opened(Shelf(shelf.folder), tmp_path / "p.zip").result().checked.settlement.due == 1450
    with pytest.raises(InputError, match="ein Paket und kein Projekt"):
        Project(issued)
    assert {p: (sha256_of(p), p.stat().st_mtime_ns) for p in issued.rglob("*") if p.is_file()} == before


def test_a_package_of_the_first_format_opens_and_can_be_cut(fixtures, shelf):
    inspection = opened(shelf, fixtures / "packages" / "format-1.zip")
    assert (inspection.claimed.format, list(inspection.differences)) == (1, [])
    assert inspection.result().checked.settlement.due == inspection.claimed.settlement.due != cut(inspection, 0)


def test_a_changed_package_opens_with_its_differences_and_the_amount_that_its_papers_give(issued, shelf, tmp_path):
    folder = shutil.copytree(issued, tmp_path / "paket")
    resealed(folder, setting("settlement.due", "1999.00"))
    result = opened(shelf, folder).result()
    assert (result.claimed.settlement.due, result.checked.settlement.due) == (1999, 1550)
    assert "nachgerechnet sind es 1.550,00" in result.differences[0]
    (folder / "abrechnung.json").write_bytes(b"{")
    with pytest.raises(InputError, match="nicht nachrechnen"):
        shelf.open(folder)
    assert len(list(shelf.folder.iterdir())) == 1


def test_a_cut_needs_a_reason_and_never_adds(issued, shelf):
    inspection = opened(shelf, issued)
    for amount, reason, message in (("25.001", "x", "zwischen 0"), ("-1", "x", "zwischen 0"), ("3", " ", "Grund")):
        with pytest.raises(InputError, match=message):
            inspection.mark({next(iter(inspection.items)): Decimal(amount)}, by="Amt", reason=reason)
    assert inspection.marks() == {}


def test_a_line_is_cut_from_its_last_paper_on(issued, shelf):
    inspection = opened(shelf, issued)
    assert list(inspection.lowered_to(inspection.dossier.settlement.lines[0], Decimal(20)).values()) == [0, 20]


def test_under_a_schluss_the_bagatelle_follows_a_cut(tmp_path, shelf):
    inspection = opened(shelf, write_package(running(tmp_path / "bau", menge=4500), final=True, issue=True))
    assert cut(inspection, 1000, 1750) == Decimal("50200.00")  # 57.000 € less 2 % of 4.250 t × 80 €
    assert (inspection.claimed.settlement.bagatelle, inspection.result().checked.settlement.bagatelle) == (7200, 6800)


def test_the_amount_follows_the_clients_own_indices_on_the_same_base(issued, shelf, tmp_path):
    inspection, own = opened(shelf, issued), tmp_path / "eigene.csv"
    own.write_text("GP-Nummer;Monat;Index;Basis\n23;2025-01;100;2021\n23;2025-06;118;2021\n23;2025-07;9;2015\n")
    inspection.use_indices(read_indices(own, own.name))
    result = inspection.result()
    assert [(check.differs, check.own is None) for check in result.indices] == [(0, 0), (1, 0), (0, 1)]
    assert inspection.answer("Amt").accepted == 1450 and inspection.answer("Amt").indices[0].value == 118
    own.write_text("GP-Nummer;Monat;Index\n24;2025-01;100\n")
    with pytest.raises(InputError, match="Gebraucht wird: GP 23"):
        inspection.use_indices(read_indices(own, own.name))


def test_a_cut_counts_once_it_is_taken_over_and_never_twice(issued, shelf, project):
    inspection = opened(shelf, issued)
    cut(inspection, 20, 0)
    first, second = hand_over(inspection, project)
    assert project.settle().erstattung == 1550 and "noch nicht beantwortet" in project.settle().notes[0]
    reply_to(project.ledger, [first, second], True, by="Muster")
    assert project.settle().erstattung == 950
    project.decide(second.subject.document, "reject", by="Muster", reason="Stimmt")
    project.decide(first.subject.document, "correct", by="Muster", fields={"net_kg": 22000, "gross_kg": 35020})
    assert project.settle().erstattung == 950
    reply_to(project.ledger, [first], None, by="Muster")
    assert project.settle().erstattung == 990


def test_a_struck_ticket_stays_struck_when_a_better_copy_comes(issued, shelf, project):
    inspection = opened(shelf, issued)
    cut(inspection, 0)
    reply_to(project.ledger, hand_over(inspection, project), True, by="Muster")
    copy = scan(project, ticket(1, operator_signed=True))
    project.decide(copy, "accept", by="Muster", reason="Besser")
    assert project.document(copy).status == "accepted" and project.settle().erstattung == 1050
    folder = write_package(project, issue=True)
    assert verify_package(folder) == [] and stored(folder)["erstattung"] == "1050.00"


def test_a_typed_row_keeps_its_cut_when_it_moves_and_a_schluss_is_issued_anew(tmp_path, shelf):
    project = running(tmp_path / "bau", menge=4500)
    inspection = opened(shelf, write_package(project, final=True, issue=True))
    cut(inspection, 1000, 1750)
    reply_to(project.ledger, hand_over(inspection, project), True, by="Muster")
    edit(project.folder.quantities / "m.csv", "Einheit\n", "Einheit\n\n")
    cancel_last(project, by="Muster", reason="Gekürzt")
    folder = write_package(project, final=True, issue=True)
    assert stored(folder)["due"] == "50200.00" and verify_package(folder) == []


def test_marks_carry_over_to_the_next_package_so_a_disputed_cut_is_not_paid_unseen(issued, shelf, project):
    inspection = opened(shelf, issued)
    cut(inspection, 20, 0, 25)
    first, second = hand_over(inspection, project)
    reply_to(project.ledger, [first], True, by="Muster")
    reply_to(project.ledger, [second], False, by="Muster", reason="Ist unterschrieben")
    project.record_payment(1, Decimal(950), by="Muster")
    folder = write_package(project, issue=True)
    text = " ".join(pages_of(folder / "Abrechnung.pdf"))
    assert "Kürzung des Auftraggebers: Wiegeschein 101" in text and "widersprochen: Ist unterschrieben" in text
    later = opened(shelf, folder)
    assert [mark.outcome for mark in later.result().marks] == ["anerkannt", "gestrichen", "anerkannt"]
    assert (later.claimed.settlement.due, later.result().checked.settlement.due) == (500, 0)
    assert [(one.title, one.taken) for one in hand_over(later, project)] == [("Abschlag 1", True), ("Abschlag 2", None)]


def test_an_answer_to_another_package_a_changed_one_and_an_older_one_are_refused(issued, shelf, project):
    inspection = opened(shelf, issued)
    cut(inspection, 20)
    answer = inspection.answer("Amt")
    take_answer(project.ledger, answer_to_json(answer), "a.json")
    for other, message in (
        (replace(answer, package="0" * 64), "anderen Paket"),
        (replace(answer, cuts=(replace(answer.cuts[0], claimed=Decimal(90)),)), "nicht in Abschlag 1"),
        (replace(answer, cuts=(replace(answer.cuts[0], accepted=Decimal(26)),)), "beschädigt"),
        (replace(answer, cuts=answer.cuts * 2), "beschädigt"),
        (replace(answer, at=answer.at.replace(year=2001)), "neuere Antwort"),
    ):
        with pytest.raises(InputError, match=message):
            take_answer(project.ledger, answer_to_json(other), "a.json")
    assert project.state().client_answers == {1: answer}


def test_an_answer_is_taken_from_the_inbox_and_a_foreign_one_stays_there(issued, shelf, project):
    inspection, taken = opened(shelf, issued), Taken()
    cut(inspection, 20)
    project.folder.make_subfolders()
    answer = inspection.answer("Amt")
    (project.folder.inbox / "Antwort.json").write_bytes(answer_to_json(answer).decode().encode("utf-16"))
    (project.folder.inbox / "fremd.json").write_bytes(answer_to_json(replace(answer, package="0")))
    with working_on(project.folder):
        take_in(project, taken)
    assert [path.name for path in project.folder.inbox.iterdir()] == ["fremd.json"]
    assert "anderen Paket" in taken.left[0].reason
    assert (len(project.state().cuts), project.state().assessment.in_review) == (1, 0)


def test_no_answer_file_ends_in_a_traceback_or_adds_a_quantity(issued, shelf, project, monkeypatch, tmp_path):
    inspection, own = opened(shelf, issued), tmp_path / "eigene.csv"
    cut(inspection, 20, 0)
    own.write_text("GP-Nummer;Monat;Index\n23;2025-06;118\n")
    inspection.use_indices(read_indices(own, own.name))
    sound = answer_to_json(inspection.answer("Amt"))
    values = [None, "", "0", "-1", "NaN", "1E+999999999", "\ud800", "9999-12-31T23:59:59-23:00", 0, True, [], {}]

    @settings(max_examples=150)
    @given(st.sampled_from(list(paths_in(json.loads(sound)))), st.sampled_from(values), st.sampled_from([None, 90, -2]))
    @example("indices.0.source", "\ud800", None)
    def check(path, value, end):
        setting(path, value)(top := json.loads(sound))
        try:
            _, answer = take_answer(project.ledger, json.dumps(top).encode()[:end], "a.json")
        except InputError as error:
            assert error.faults[0].file == "a.json"
        else:
            assert all(0 <= one.accepted < one.claimed == 25 for one in answer.cuts)

    check()
    monkeypatch.setattr(client_answer, "MAX_ANSWER_BYTES", 100)
    with pytest.raises(InputError, match="höchstens"):
        json_to_answer(sound, "a.json")


def test_no_damaged_zip_ends_in_a_traceback_or_opens_as_sound(tmp_path, shelf, fixtures):
    sound = (fixtures / "packages" / "format-1.zip").read_bytes()
    directory, key = sound.index(b"PK\x01\x02"), shelf.open(fixtures / "packages" / "format-1.zip")

    @settings(max_examples=25)
    @given(st.integers(0, 120) | st.integers(directory, len(sound) - 1), st.sampled_from([0, 12, 14, 47, 255]))
    def check(place, byte):
        (tmp_path / "p.zip").write_bytes(sound[:place] + bytes([byte]) + sound[place + 1 :])
        try:
            found = shelf.open(tmp_path / "p.zip")
        except InputError:
            return
        assert found == key or shelf.label(found).differences

    check()


def test_a_zip_unpacks_nowhere_but_into_its_copy(issued, shelf, tmp_path):
    zip_package(issued, tmp_path / "p.zip")
    with zipfile.ZipFile(tmp_path / "p.zip", "a") as archive:
        archive.writestr(f"{issued.name}/../../../draussen.txt", "x")
    assert "draussen.txt: Die Datei gehört nicht zum Paket." in opened(shelf, tmp_path / "p.zip").differences
    assert [path.parent.name for path in tmp_path.rglob("draussen.txt")] == ["paket"]


def test_reading_anew_finds_a_weight_that_is_not_the_scans(tmp_path, shelf):
    project = new_project(tmp_path / "bau")
    for n, claimed in ((1, ticket(1)), (2, ticket(2, gross_kg=41040, net_kg=28000))):
        sketch = (
            f"!Musterwerk                 !Wiegeschein\n\nNr.:  10{n}                   Datum:  30.06.2025\n"
            f"Baustelle:  K 7 Musterdorf\nMaterial:  AC 32 T S\n\nBrutto   38.0{2 * n}0 kg\nTara     13.0{2 * n}0 kg\n"
            "Netto    25.000 kg\n"
        )
        scan(project, claimed, picture=encoded(to_image(sketch), "JPEG", quality=90))
    inspection = opened(shelf, write_package(project))
    inspection.rereading.read_all()
    reread = inspection.result().reread
    assert [(one.field, one.read) for one in reread["W1"]] == [("Unterschrift", "nein")]
    assert [(one.field, one.listed, one.read, one.sure) for one in reread["W2"][:2]] == [
        ("Brutto", "41.040", "38.040", True),
        ("Netto", "28.000", "25.000", True),
    ]
    assert Shelf(shelf.folder).inspection(inspection.folder.name).result().reread == reread
