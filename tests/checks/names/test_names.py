from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.checks.names.keys import name_key
from gleitwerk.checks.names.sites import Sites
from gleitwerk.model.decision import Topic
from tests.checks.builders import BASE, BINDER, CONTRACT, GRAVEL, SITE, SUPPLIER, TOP, Desk, lesson, ticket


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Mischwerk Süderbrück KG", "MISCHWERK SUEDERBRUECK KG"),
        ("Mischwerk Süderbrück KG", "MischwerkSuderbruck KG"),
        ("AC 32 T S 50/70", "AC32TS 50/70"),
        ("Schotter 0/45", "Sch0tter O-45"),
        ("Straße", "STRASSE"),
    ],
)
def test_spellings_of_one_name_share_a_key(one, other):
    assert name_key(one) == name_key(other)


@pytest.mark.parametrize(
    ("one", "other"), [("AC 16 B S", "AC 16 B N"), ("0/45", "0/32"), ("Splitt 2/5", "Splitt 25"), ("Los 1", "Los 2")]
)
def test_different_names_do_not(one, other):
    assert name_key(one) != name_key(other)


@given(st.text(max_size=40))
def test_any_text_can_stand_in_any_name(text):
    fields = dict.fromkeys(("number", "supplier", "site", "material", "plate"), text)
    assert set(Desk(ticket(1), ticket(2, **fields), ticket(3, **fields)).now.documents) == {"t1", "t2", "t3"}


@pytest.mark.parametrize(
    ("ours", "printed", "same"),
    [
        (SITE, "B212 OU BERNE", True),
        (SITE, "B212OUBerne", True),
        (SITE, "8 212 0U Berne", True),
        (SITE, "B 212 OU Bcrne", True),
        (SITE, "BV: B 212 Ortsumgehung Berne, Station 1+200", True),
        (SITE, "OU Berne", True),
        (SITE, "B 213 OU Berne", False),
        (SITE, "B 2120 OU Berne", False),
        (SITE, "K 212 OU Berne", False),
        (SITE, "B 212 OU Elsfleth", False),
        (SITE, "Kita Berne", False),
        (SITE, "OU", False),
        (SITE, "K 144 Hüttenbusch", False),
        ("Kläranlage Berne", "Kläranlage Werne", False),
        ("B 212 Los 1", "B 212 Los 2", False),
        ("B 212 Los 1", "Los 1", False),
        ("B 212 Los 1", "B 212 Los 11", False),
        ("L 875 Süd, 2. BA", "L875 Sud 2.BA", True),
        ("L 875 Süd, 2. BA", "L 875 Süd Bauabschnitt 2", True),
        ("L 875 Süd, 2. BA", "L 875 Süd, 1. BA", False),
        ("L 875 Süd, 2. BA", "L 875 Nord, 2. BA", False),
        ("A 27 Brücke BW 14", "A 27 Brücke BW 15", False),
        ("A 27 Brücke BW 14", "A27 BruckeBW14", True),
        ("A 27 Brücke BW 14", "Baustelle A27 BruckeBW14", True),
        ("Hauptstraße 12", "Hauptstr. 12", True),
        ("Hauptstraße 12", "Hauptstraße 14", False),
    ],
)
def test_sites(ours, printed, same):
    assert Sites([ours]).is_ours(printed) is same


def test_a_short_name_does_not_let_another_los_in():
    assert not Sites(["B 212 OU Berne Los 1", "OU Berne"]).is_ours("OU Berne Los 2")


def test_further_names_of_the_site_come_from_the_contract_and_from_lessons():
    papers = (ticket(1, site="Kostenstelle 77"), ticket(2, site="Weserbrücke"), ticket(3, site="2025-0417"))
    assert Desk(*papers).flagged("wrong_site") == {"t1", "t2", "t3"}
    taught = [lesson(Topic.SITE, "Weserbrucke")]
    assert Desk(*papers, baustelle=("Kostenstelle 77",), nummer="2025-0417", lessons=taught).now.findings == ()


@pytest.mark.parametrize(
    ("material", "oz"),
    [
        ("AC32TS50/70", BASE),
        ("AC 32 TS", BASE),
        ("Asphaltbinder AC 16 B S 25/55-55", BINDER),
        ("AC 16 B N 50/70", None),
        ("AC 16 B SG", None),
        ("SCHOTTER O/45 mm", GRAVEL),
        ("Schotter 0/32", None),
        ("Schotter 0/450", None),
        ("RC-Schotter 0/45", None),
        ("Schotter 0/45 RC", None),
        ("AC 32 T S und AC 16 B S", None),
        (None, None),
    ],
)
def test_a_good_finds_its_position(material, oz):
    checked = Desk(ticket(1, material=material))["t1"]
    assert [entry.oz for entry in checked.entries] == ([oz] if oz else [])
    assert checked.status == ("accepted" if oz else "review")


def test_a_good_of_two_positions_needs_a_written_oz():
    positions = tuple(replace(p, waegegut=("AC 32 T S",)) if p.oz == BINDER else p for p in CONTRACT.positions)
    desk = Desk(ticket(1), ticket(2, oz=BINDER), positions=positions)
    assert "02.01.0010 und 02.01.0020" in desk["t1"].findings[0].message
    assert [(entry.document, entry.oz) for entry in desk.now.entries] == [("t2", BINDER)]


def test_a_lesson_names_a_good_but_bypasses_no_check():
    taught = [lesson(Topic.GOOD, "Tragschicht grob", "2.1.10"), lesson(Topic.GOOD, "Sand", "99.99", number=2)]
    papers = [
        ticket(1, material="TRAGSCHICHT GROB"),
        ticket(2, material="Tragschicht grob", signed=False),
        ticket(3, material="Tragschicht grob", oz=TOP),
        ticket(4, material="Sand"),
    ]
    desk = Desk(*papers, lessons=taught)
    assert desk.counted == ["t1"]
    assert desk.flagged("no_position") == {"t3", "t4"}


def test_the_commonest_spelling_of_supplier_and_plate_is_shown():
    spellings = [
        SUPPLIER,
        SUPPLIER,
        "MischwerkSuderbruck",
        "Mischwerk Süderbrúek KG",
        "Mischwerk Süderbrück GmbH & Co. KG",
    ]
    plates = ["OL-ZE 749", "OL-ZE 749", "0L-ZE749", "OL ZE 749", "OLZE749"]
    desk = Desk(*(ticket(n, supplier=s, plate=p) for n, (s, p) in enumerate(zip(spellings, plates, strict=True))))
    papers = [checked.document.paper for checked in desk.now.documents.values()]
    assert {(paper.supplier, paper.plate) for paper in papers} == {(SUPPLIER, "OL-ZE 749")}


@pytest.mark.parametrize(("one", "other"), [("Werk 1", "Werk 2"), ("Werk Ost", "Werk West"), ("Werk A", "Werk C")])
def test_two_works_of_one_firm_stay_apart(one, other):
    first, second = (f"Asphaltmischwerke Muster {name}" for name in (one, other))
    assert Desk(ticket(1, supplier=first), ticket(2, supplier=second, number="4701")).now.findings == ()


@pytest.mark.parametrize(("more", "same"), [(" · Am Hafen 3", True), (", Werk Hude", False), (" Nord", False)])
def test_an_address_after_the_name_makes_no_other_supplier_but_a_plant_does(more, same):
    assert bool(Desk(ticket(1), ticket(2, supplier=SUPPLIER + more, number="4701")).now.in_review) is same


def test_a_lesson_joins_two_names_of_a_supplier():
    papers = (ticket(1), ticket(2, supplier="MWS", number="4701"))
    assert Desk(*papers).now.in_review == 0
    assert Desk(*papers, lessons=[lesson(Topic.SUPPLIER, "mws", SUPPLIER)]).flagged("duplicate_number") == {"t1", "t2"}
