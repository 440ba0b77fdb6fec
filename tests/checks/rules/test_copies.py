import datetime as dt

import pytest

from gleitwerk.model.finding import Code, Weight
from gleitwerk.model.papers import Scale
from tests.checks.builders import BINDER, Desk, line, row, sheet, ticket

ELECTRONIC = {Code.MISSING_SCAN: Weight.NOTE}


@pytest.mark.parametrize(
    "read_as",
    [
        {},
        {"supplier": "MischwerkSuderbruck"},
        {"supplier": "Tiefbau Muster GmbH"},
        {"supplier": None},
        {"number": None},
        {"number": "LS 004701"},
        {"number": "4781", "unsure": ("number",)},
        {"net_kg": 2402, "unsure": ("net_kg",)},
        {"date": None, "unsure": ("date",)},
        {"plate": "BRA-N 407"},
        {"time": dt.time(8, 30)},
        {"signed": False, "quality": 99},
    ],
)
def test_a_second_scan_counts_once(read_as):
    desk = Desk(ticket(1, "a", quality=50), ticket(1, "b", **read_as))
    assert (desk["b"].status, desk["b"].copy_of, desk.codes("b")) == ("duplicate", "a", {"duplicate_scan"})
    assert desk.counted == ["a"]


@pytest.mark.parametrize(
    "read_as",
    [
        {"number": "4781"},
        {"number": None, "time": None},
        {"date": dt.date(2025, 6, 3)},
        {"date": dt.date(2026, 6, 30)},
        {"date": dt.date(2025, 6, 3), "supplier": "Tiefbau Muster GmbH"},
        {"material": "AC 16 B S"},
        {"number": "LS-88", "time": None, "gross_kg": None, "tare_kg": None, "scale": Scale.NONE},
    ],
)
def test_what_may_be_one_weighing_is_neither_paid_twice_nor_dropped(read_as):
    desk = Desk(ticket(1, "a"), ticket(1, "b", **read_as))
    assert desk.having("review") == desk.flagged("duplicate_number") == {"a", "b"}
    assert desk.reject("b").counted == ["a"]


def test_two_suppliers_may_use_one_number():
    assert Desk(ticket(1), ticket(2, number="4701", supplier="Kieswerk Muster")).now.findings == ()


def test_the_copy_that_was_decided_upon_stays_the_one_that_counts():
    desk = Desk(ticket(1, "a")).annotate("a", installed_on="2025-07-02").add(ticket(1, "b", quality=99))
    assert [(entry.document, entry.installed_on) for entry in desk.now.entries] == [("a", dt.date(2025, 7, 2))]


def test_the_signed_copy_takes_over_from_an_unsigned_one_that_was_only_confirmed():
    assert Desk(ticket(1, "a", signed=False)).correct("a").add(ticket(1, "b")).counted == ["b"]


def test_correcting_one_copy_does_not_set_the_other_free():
    desk = Desk(ticket(1, "a"), ticket(1, "b")).correct("b", number="9", date="2025-07-09")
    assert desk.counted == ["b"]


def test_a_mark_on_the_worse_copy_is_not_lost():
    desk = Desk(ticket(1, "a", quality=99), ticket(1, "b", stored_tare=True))
    assert desk.having("review") == desk.flagged("stored_tare") == {"a"}


def test_rejecting_a_paper_keeps_its_second_scan_and_its_row_out():
    desk = Desk(ticket(1, "a"), row(1), weights=ELECTRONIC).reject("a").add(ticket(1, "b", quality=99))
    assert (desk.counted, desk.having("duplicate")) == ([], {"b", "r1"})
    assert desk.accept("b").counted == ["b"]


def test_a_better_scan_of_a_rejected_paper_is_put_to_the_reviewer():
    desk = Desk(ticket(1, "a", signed=False)).reject("a").add(ticket(1, "b"))
    assert desk.having("review") == {"b"}
    assert desk.accept("b").counted == ["b"]


def test_rejecting_a_mere_duplicate_changes_nothing():
    assert Desk(ticket(1, "a", quality=99), ticket(1, "b")).reject("b").counted == ["a"]


def test_three_scans_of_one_ticket_are_no_run_of_tares():
    desk = Desk(*(ticket(1, id) for id in "abc"))
    assert ({finding.code for finding in desk.now.findings}, len(desk.counted)) == ({"duplicate_scan"}, 1)


@pytest.mark.parametrize("read_as", [{}, {"number": "01"}, {"number": None}, {"signed": False}])
def test_a_sheet_scanned_twice_counts_once(read_as):
    desk = Desk(sheet(1, id="b"), sheet(1, line(100, 200, "100"), id="a", **read_as))
    assert (desk.counted, desk["a"].copy_of) == (["b"], "b")


def test_the_durchschrift_of_a_replaced_sheet_does_not_count():
    desk = Desk(sheet(1, id="durchschrift")).accept("durchschrift").add(sheet(1, replaced_by="2"), sheet(2))
    assert (desk.counted, desk["s1"].status) == (["s2"], "superseded")


def test_a_row_without_a_ticket_waits_counts_once_accepted_and_gives_way_to_its_scan():
    desk = Desk(row(1))
    assert (desk.codes("r1"), desk.now.in_review) == ({"missing_scan"}, 1)
    assert desk.accept("r1").counted == ["r1"]
    desk.add(ticket(1))
    assert (desk.counted, desk["r1"].status, desk["r1"].copy_of, desk.now.findings) == (["t1"], "duplicate", "t1", ())


def test_electronic_tickets_count_unsigned_but_face_the_other_checks():
    desk = Desk(row(1), row(2), row(3, net_kg=1000), weights=ELECTRONIC)
    assert desk.counted == ["r1", "r2"]
    assert len(desk.findings("missing_scan")) == 1


def test_a_row_in_two_lists_counts_once():
    assert len(Desk(row(1), row(1, "again", number="WS-4701"), weights=ELECTRONIC).counted) == 1


def test_a_row_for_another_site_is_no_document():
    now = Desk(row(1, site="K 144 Hüttenbusch"), weights=ELECTRONIC).now
    assert (now.documents, now.entries, now.findings, now.other_sites) == ({}, (), (), {"K 144 Hüttenbusch": 1})


@pytest.mark.parametrize(
    ("listed", "fields"),
    [
        ({"net_kg": 25020, "gross_kg": 38040}, ("gross_kg", "net_kg")),
        ({"date": dt.date(2025, 7, 1)}, ("date",)),
        ({"number": "4781"}, ("number",)),
        ({"time": dt.time(7, 0)}, None),
        ({"time": dt.time(7, 1)}, ("time",)),
        ({"plate": "BRA-W 487"}, None),
        ({"plate": "BRA-W 488"}, ("plate",)),
        ({"material": "AC 32 TS"}, None),
        ({"material": "AC 16 B S"}, ("material",)),
        ({"material": "AC 22 T N"}, ("material",)),
        ({"oz": BINDER}, ("oz",)),
        ({"supplier": "MWS"}, None),
        ({"supplier": "MWS", "net_kg": 25020}, ("net_kg",)),
        ({"site": "K 144"}, ("site",)),
    ],
)
def test_a_ticket_and_its_row_are_compared(listed, fields):
    desk = Desk(ticket(1), row(1, **listed), weights=ELECTRONIC)
    assert [finding.fields for finding in desk.now.findings] == ([fields] if fields else [])
    assert desk.having("review") == ({"t1"} if fields else set())
    assert desk.accept("t1").counted == ["t1"]


def test_a_ticket_pairs_with_its_own_row_only():
    desk = Desk(ticket(1), row(1), row(2, number="4701"))
    assert (desk["r1"].copy_of, desk["r2"].copy_of) == ("t1", None)
    assert not desk.findings("list_mismatch")


def test_what_a_reviewer_gave_the_row_is_not_lost_when_the_ticket_comes():
    desk = Desk(row(1)).annotate("r1", installed_on="2025-07-02").accept("r1").add(ticket(1))
    assert desk.codes("t1") == {"list_mismatch"}
    assert desk.annotate("t1", installed_on="2025-07-02").counted == ["t1"]


def test_the_row_can_be_accepted_in_place_of_a_rejected_scan():
    desk = Desk(ticket(1, signed=False), row(1)).reject("t1").accept("r1")
    assert desk.codes("r1") == {"missing_scan"}
    assert desk.accept("r1").counted == ["r1"]


@pytest.mark.parametrize(
    ("listed", "codes"),
    [
        ({"time": dt.time(5, 55)}, set()),
        ({"net_kg": 24200, "gross_kg": 37200}, {"list_mismatch"}),
        ({"stored_tare": True}, {"list_mismatch"}),
    ],
)
def test_a_row_without_the_tickets_prefix_is_never_paid_beside_it(listed, codes):
    desk = Desk(ticket(0, number="WS-004700"), row(0, **listed), weights={Code.MISSING_SCAN: Weight.NOTE})
    assert (desk["r0"].copy_of, desk.codes("t0")) == ("t0", codes)


def test_a_lost_ticket_does_not_hide_behind_another_suppliers_number():
    desk = Desk(ticket(0), row(45, number="4700", supplier=None))
    assert (desk.counted, desk.codes("r45")) == (["t0"], {"missing_scan"})


def test_two_suppliers_may_share_number_day_and_net_by_chance():
    other = ticket(4, number="4700", supplier="Kieswerk Muster", net_kg=24000, gross_kg=37080)
    assert Desk(ticket(0), other).counted == ["t0", "t4"]


def test_an_accepted_row_says_when_the_rejection_of_its_late_ticket_took_it_out():
    desk = Desk(row(0)).accept("r0").add(ticket(0, signed=False)).reject("t0")
    assert desk.counted == []
    assert "zählt aber nicht mehr" in desk.findings("duplicate_scan")[0].message
    assert desk.accept("r0").counted == ["r0"]
