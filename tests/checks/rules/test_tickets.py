import datetime as dt
from dataclasses import replace
from decimal import Decimal

import pytest

from gleitwerk.model.finding import Code, Weight
from gleitwerk.model.oz import OZ
from gleitwerk.model.papers import Scale, Statement
from tests.checks.builders import BASE, BINDER, CONTRACT, DAY, GRAVEL, TODAY, Desk, ticket

NET_ONLY = {"gross_kg": None, "tare_kg": None, "operator_signed": True}
FUEL_ONLY = {"stoffe": (replace(CONTRACT.stoffe[0], name="Diesel", einheit="l"),)}


def weighed(gross, tare):
    return {"gross_kg": gross, "tare_kg": tare, "net_kg": gross - tare}


def test_a_sound_ticket_counts_in_the_unit_and_spelling_of_its_position():
    now = Desk(ticket(0, oz=OZ.parse("2.1.10"))).now
    (entry,) = now.entries
    assert (str(entry.oz), entry.date, entry.amount, entry.document) == ("02.01.0010", DAY, Decimal("24.000"), "t0")
    assert (now.findings, now.in_review) == ((), 0)


@pytest.mark.parametrize("disposal", [False, True])
@pytest.mark.parametrize(
    ("fields", "codes", "status"),
    [
        ({"stored_tare": True}, {"stored_tare"}, "review"),
        ({"signed": False}, {"unsigned"}, "review"),
        ({"net_kg": 24001}, {"weights_mismatch"}, "review"),
        (weighed(40000, 14000), set(), "accepted"),
        (weighed(40001, 14000), {"overload"}, "accepted"),
        (weighed(60000, 14000), {"overload"}, "accepted"),
        (weighed(60001, 14000), {"overload", "weights_mismatch"}, "review"),
        (weighed(20000, 500), set(), "accepted"),
        (weighed(20000, 499), {"weights_mismatch"}, "review"),
        (weighed(39000, 30000), set(), "accepted"),
        (weighed(39000, 30001), {"weights_mismatch"}, "review"),
        (weighed(14010, 14000), set(), "accepted"),
        (weighed(14009, 14000), {"weights_mismatch"}, "review"),
        (weighed(14000, 14000), {"weights_mismatch", "missing_field"}, "review"),
        (weighed(14000, 39000), {"unclear_direction", "not_added"}, "review"),
        ({"date": dt.date(2025, 2, 1)}, set(), "accepted"),
        ({"date": dt.date(2025, 1, 31)}, {"implausible_date"}, "review"),
        ({"date": TODAY}, set(), "accepted"),
        ({"date": TODAY + dt.timedelta(days=1)}, {"implausible_date"}, "review"),
        ({"date": None}, {"unsure_reading", "missing_field"}, "review"),
        ({"net_kg": None}, {"unsure_reading", "missing_field"}, "review"),
        ({"number": None}, {"missing_field"}, "accepted"),
        ({"site": None}, {"missing_field"}, "accepted"),
        ({"site": "B 213 OU Berne"}, {"wrong_site"}, "review"),
        ({"oz": BINDER}, {"no_position"}, "review"),
        ({"oz": BASE, "material": "AC 5 D L"}, {"no_position"}, "review"),
        ({"oz": OZ.parse("9.9.9")}, {"no_position"}, "review"),
        ({"oz": GRAVEL, "material": "Schotter 0/45"}, set(), "accepted"),
        ({"statements": (Statement.PROGRAMMABLE, Statement.INSPECTABLE)}, set(), "accepted"),
        ({"statements": (Statement.PROGRAMMABLE,)}, {"missing_field"}, "accepted"),
        ({**NET_ONLY, "scale": Scale.BELT}, set(), "accepted"),
        ({**NET_ONLY, "scale": Scale.LOADER}, {"missing_field"}, "accepted"),
        ({**NET_ONLY, "scale": Scale.LOADER, "buckets": 5}, set(), "accepted"),
        ({**NET_ONLY, "scale": Scale.BELT, "statements": tuple(Statement)[1:]}, {"missing_field"}, "accepted"),
        ({"scale": Scale.NONE, "net_kg": None, "quantity": Decimal(9), "unit": "t"}, set(), "accepted"),
        ({"scale": Scale.NONE, "net_kg": None, "quantity": Decimal(9), "unit": "m3"}, {"unit_mismatch"}, "review"),
        ({"control_kg": 23760}, set(), "accepted"),
        ({"control_kg": 23759}, {"control_weighing"}, "accepted"),
        ({"installed_on": DAY}, set(), "accepted"),
        ({"installed_on": DAY - dt.timedelta(days=1)}, {"implausible_date"}, "review"),
        ({"installed_on": TODAY + dt.timedelta(days=1)}, {"implausible_date"}, "review"),
    ],
)
def test_one_ticket(fields, codes, status, disposal):
    desk = Desk(ticket(0, disposal=disposal, **fields), **(FUEL_ONLY if disposal else {}))
    assert (desk.codes("t0"), desk["t0"].status) == (codes, status)
    assert desk.counted == (["t0"] if status == "accepted" else [])


def test_a_message_gives_the_values_and_the_rule():
    (finding,) = Desk(ticket(0, net_kg=25000)).now.findings
    assert "Brutto 37.000 kg − Tara 13.000 kg ergibt 24.000 kg, als Netto stehen dort 25.000 kg" in finding.message
    assert (finding.rule, finding.blocking) == ("HVA B-StB 3.2 (23)", True)


def test_the_contract_sets_the_permitted_mass():
    papers = (ticket(1, **weighed(44000, 14000)), ticket(2, **weighed(44020, 14020)))
    assert Desk(*papers, zulaessige_gesamtmasse=Decimal(44)).flagged("overload") == {"t2"}


@pytest.mark.parametrize(
    ("weight", "codes", "status"),
    [
        (Weight.BLOCKS, {"stored_tare"}, "review"),
        (Weight.NOTE, {"stored_tare"}, "accepted"),
        (Weight.OFF, set(), "accepted"),
    ],
)
def test_the_contract_sets_the_weight(weight, codes, status):
    desk = Desk(ticket(0, stored_tare=True), weights={Code.STORED_TARE: weight})
    assert (desk.codes("t0"), desk["t0"].status) == (codes, status)


def test_no_weight_lets_a_guess_or_a_negative_mass_count():
    papers = (ticket(1, unsure=("net_kg",)), ticket(2, material="Sand"), ticket(3, **weighed(14000, 39000)))
    assert Desk(*papers, weights=dict.fromkeys(Code, Weight.OFF)).now.in_review == 3


def test_a_note_that_many_tickets_share_is_listed_once():
    desk = Desk(*(ticket(n, statements=()) for n in range(30))).reject("t0")
    (finding,) = desk.now.findings
    assert len(finding.documents) == 29
    assert finding.message.endswith("Betrifft Wiegeschein 4701, Wiegeschein 4702, Wiegeschein 4703 und 26 weitere.")


def with_tares(*tares, **fields):
    return [ticket(n, tare_kg=tare, **fields) for n, tare in enumerate(tares)]


@pytest.mark.parametrize(
    ("tares", "flagged"),
    [
        ((13000, 13000, 13020), set()),
        ((13000, 13000, 13020, 13000, 13000), set()),
        ((13020, 13000, 13000, 13000, 13040), {"t1", "t2", "t3"}),
    ],
)
def test_three_equal_tares_in_a_row(tares, flagged):
    assert Desk(*with_tares(*tares)).flagged("repeated_tare") == flagged


def test_a_run_is_of_one_vehicle_at_one_supplier_however_they_were_read():
    first, second, _ = with_tares(13000, 13000, 13000)
    assert not Desk(first, second, ticket(2, tare_kg=13000, plate="BRA-W 498")).flagged("repeated_tare")
    assert not Desk(first, second, ticket(2, tare_kg=13000, supplier="Kieswerk Muster")).flagged("repeated_tare")
    misread = ticket(2, tare_kg=13000, plate="8RA-W497 / BRA-X 12", supplier="MischwerkSuderbrick")
    assert len(Desk(first, second, misread).flagged("repeated_tare")) == 3


def test_rejecting_one_of_a_run_does_not_free_the_rest():
    desk = Desk(*with_tares(13000, 13000, 13000)).reject("t1")
    assert desk.having("review") == desk.flagged("repeated_tare") == {"t0", "t2"}


def test_a_longer_run_blocks_only_its_new_ticket():
    desk = Desk(*with_tares(13000, 13000, 13000)).accept("t0").accept("t1").accept("t2")
    assert desk.add(ticket(3, tare_kg=13000)).having("review") == desk.flagged("repeated_tare") == {"t3"}


@pytest.mark.parametrize("settle", ["correct", "accept"])
def test_an_unsure_tare_joins_a_run_only_once_a_person_stands_by_it(settle):
    desk = Desk(*with_tares(13000, 13000), ticket(2, tare_kg=13000, unsure=("tare_kg",)))
    assert desk.having("review") == {"t2"}
    assert getattr(desk, settle)("t2").flagged("repeated_tare") == {"t0", "t1", "t2"}


@pytest.mark.parametrize(("minute", "flagged"), [(9, {"t0", "t1"}), (10, set())])
def test_two_loads_within_minutes(minute, flagged):
    desk = Desk(ticket(0), ticket(1, time=dt.time(6, minute), supplier="Kieswerk Muster"))
    assert (desk.flagged("impossible_trip"), desk.now.in_review) == (flagged, 0)


def test_unloading_waste_and_loading_anew_is_one_visit():
    assert Desk(ticket(0, disposal=True), ticket(1, time=dt.time(6, 8)), **FUEL_ONLY).now.findings == ()


@pytest.mark.parametrize(("deliveries", "noted"), [(10, False), (11, True)])
def test_a_tenth_of_a_belt_scales_deliveries_is_weighed_again(deliveries, noted):
    desk = Desk(*(ticket(n, scale=Scale.BELT, **NET_ONLY) for n in range(deliveries)))
    assert desk.findings("control_weighing")
    assert bool(desk.annotate("t0", control_kg=24000).findings("control_weighing")) is noted


@pytest.mark.parametrize(
    ("oz", "unsure", "left"),
    [
        (BASE, ("oz",), ()),
        (BASE, ("oz", "plate"), ("plate",)),
        (BASE, ("oz", "material"), ("oz", "material")),
        (BINDER, ("oz",), ("oz",)),
        (None, ("oz",), ("oz",)),
    ],
)
def test_a_doubtful_oz_needs_no_look_where_a_sure_good_leads_to_the_same(oz, unsure, left):
    desk = Desk(ticket(0, oz=oz, unsure=unsure))
    assert (desk["t0"].document.unsure, desk.now.in_review) == (left, bool(left))
    assert desk.accept("t0")["t0"].status == "accepted"
