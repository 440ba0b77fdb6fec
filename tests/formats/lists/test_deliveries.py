import datetime as dt

import pytest

from gleitwerk.formats.lists.deliveries import read_delivery_list
from gleitwerk.model.document import Origin
from gleitwerk.model.papers import Wiegeschein
from tests.formats.tables.samples import refusal, sample, saved, workbook

CLEAN = sample("lieferliste.csv")
HEADER, FIRST, SECOND = CLEAN.splitlines()
WEIGHTS = "39700;14000;25700"
TICKET = Wiegeschein(
    number="4711", date=dt.date(2025, 6, 2), time=dt.time(8, 34), supplier="Mischwerk Süd", site="B 999",
    material="AC 32 T S", plate="XY-AB 101", gross_kg=39700, tare_kg=14000, net_kg=25700,
)  # fmt: skip


@pytest.fixture
def read(tmp_path):
    return lambda content, name="liste.csv": read_delivery_list(saved(tmp_path, content), name).documents


def test_a_row_is_a_document(read):
    first, second = read(CLEAN)
    assert (first.paper, first.origin, first.file, second.page) == (TICKET, Origin.LIST, "liste.csv", 3)


def test_the_id_follows_from_the_content_alone_and_never_changes(read):
    ids = [document.id for document in read(CLEAN)]
    assert [document.id for document in read("\n".join((HEADER, SECOND, FIRST)), "neu.csv")] == ids[::-1]
    assert read(CLEAN.replace("25700", "25720"))[0].id not in ids
    assert ids[0] == "L-ebc04a865500"


ORDINARY = {
    "tonnes": CLEAN.replace(WEIGHTS, "39,7;14;25,70"),
    "points": CLEAN.replace(WEIGHTS, "39.700;14.000;25.700").replace("4711", "4.711"),
    "three places": CLEAN.replace(WEIGHTS, "39,700;14,000;25,700"),
    "units": CLEAN.replace(WEIGHTS, "39.700 kg;14000kg;25.7 t"),
    "units in the header": f"{HEADER} (t)\n{FIRST.replace('25700', '25,7')}",
    "column of units": f"{HEADER};ME\n{FIRST.replace('25700', '25,7')};to",
    "seconds": CLEAN.replace("08:34", "8:34:59 AM"),
    "day and time in one": CLEAN.replace("Datum;Uhrzeit", "Wiegedatum").replace("2025;", "2025 "),
    "running number": f"lfd. Nr.;{HEADER.replace('Nummer', 'LS-Nr.')};OZ\n1;{FIRST};-",
    "sum": CLEAN + "Summe;;;;;;;78220;27480;50740\n",
    "workbook": workbook(
        Liste=[HEADER.split(";"), [4711, TICKET.date, TICKET.time, *FIRST.split(";")[3:7], 39.7, 14, 39.7 - 14]]
    ),
}


@pytest.mark.parametrize("content", ORDINARY.values(), ids=ORDINARY)
def test_every_spelling_gives_the_same_ticket(read, content):
    assert read(content)[0].paper == TICKET


def test_a_small_load_among_kilograms_is_no_tonnes(read):
    assert read(CLEAN.replace(WEIGHTS, "14060;14000;60"))[0].paper.net_kg == 60


def test_a_marked_tara_is_stored(read):
    assert [document.paper.stored_tare for document in read(CLEAN.replace("14000", "14000 PT"))] == [True, False]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("25700", "25,7 kg", "zeigt keine Waage an"),
        ("25700", "7,500 m3", "kein Gewicht"),
        ("25700", "", "„Netto“ fehlt"),
        ("4711", "2,5E+11", "gekürzt"),
        ("4711", "#DIV/0!", "keine Nummer"),
        ("08:34", "25:00", "keine Uhrzeit"),
    ],
)
def test_a_faulty_row_is_doubted_and_a_list_of_nothing_else_refused(read, old, new, expected):
    faulty, sound = read(CLEAN.replace(old, new))
    assert expected in faulty.doubt and not sound.doubt
    assert expected in refusal(read, f"{HEADER}\n{FIRST}".replace(old, new))
