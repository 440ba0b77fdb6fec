import datetime as dt
import io
from contextlib import suppress
from decimal import Decimal

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.formats.lists.bids import sheets_to_bids
from gleitwerk.formats.lists.purchases import sheets_to_purchases
from gleitwerk.formats.tables.load import bytes_to_sheets
from gleitwerk.model.errors import InputError
from gleitwerk.model.german import format_decimal

LONG = "Bieter;Stoff;Stoffpreis;Einheit\nMüller;Stahl;1.020,50;t\nMuster;Stahl;;t\n"


def bids(table):
    found = sheets_to_bids(bytes_to_sheets(table.encode() if isinstance(table, str) else table, "b.csv"))
    return [(bid.bidder, bid.material, bid.price) for bid in found]


def purchases(table, price=Decimal(100)):
    return sheets_to_purchases(bytes_to_sheets(table.encode(), "k.csv"), price, dt.date(2022, 2, 24))


def workbook(*rows):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    return data.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        LONG,
        LONG.encode("cp1252"),
        LONG.replace(";", "\t").encode("utf-16"),
        "Preisspiegel\n\nFirma,Material,Preis (€/t)\nMüller,Stahl,1020.50\nMuster,STAHL,k. A.\n",
        "Bieter;Stoff;Stoffpreis (netto)\nMüller;Stahl;1020,5 €/to\nMuster;Stahl;–\n",
        "Stoff;GP-Nummer;Einheit;Müller;Muster;Mittelwert\nStahl;24;€/t;1020,50;-;1020,50\n",
        workbook(("Stoffe", "Müller", "Muster"), ("Stahl", 1020.5)),
    ],
    ids=range(7),
)
def test_bids_however_they_are_typed(table):
    assert bids(table) == [("Müller", "Stahl", Decimal("1020.5")), ("Muster", "Stahl", None)]


def test_one_stoff_may_be_priced_for_each_oz():
    table = "Bieter;Stoff;OZ;Stoffpreis\nA;Stahl;1.10;800\nA;Stahl;1.20;900\n"
    assert [material for _, material, _ in bids(table)] == ["Stahl (OZ 1.10)", "Stahl (OZ 1.20)"]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (LONG + "müller;Stahl;5;t\n", "Zeile 4.*zweimal"),
        (LONG + "C;Stahl;1,02;kg\n", "Zeile 4.*Einheiten t und kg"),
        (LONG + "C;Stahl;-5;t\n", "negativ"),
        (LONG + "C;Stahl;viel;t\n", "keine Zahl"),
        ("Bieter;Stoff;Stoffpreis (ct/l)\nA;Diesel;150\n", "keine Angabe in Euro"),
        ("Bieter;Stoff;Stoffpreis (brutto)\nA;Diesel;150\n", "keine Angabe in Euro"),
        ("Bieter;Stoff;Stoffpreis\nA;Stahl;1.020\n", "mehrdeutig"),
        ("Bieter;Stoff;Stoffpreis\n", "steht nichts"),
        ("Bieter;Stoff;Kosten\nA;Stahl;1\n", "„Stoffpreis“ fehlt"),
        ("Stoff;A;B;A\nStahl;1;2;3\n", "zweimal"),
        ("Bieter;Stoff;Stoffpreis\n" + "".join(f"B{n};Stahl;1\n" for n in range(51)), "über 50 Bieter"),
        (LONG + "C;Stahl;5;t\n" * 5000, "über 5.000 Zeilen"),
    ],
    ids=range(12),
)
def test_bids_that_are_refused(table, message):
    with pytest.raises(InputError, match=rf"b\.csv.*{message}"):
        bids(table)


def test_the_day_of_the_work_outranks_that_of_the_purchase():
    table = "Datum;Einbau;Menge;Preis\n01.02.2022;01.03.2022;2 t;150 €\n03/2022;;1;160\nSumme;;3;\n"
    found = [(str(p.date), p.quantity, p.price, p.actual) for p in purchases(table)]
    assert found == [("2022-03-01", 2, 100, 150), ("2022-03-31", 1, 100, 160)]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("Datum;Menge;Preis\n02/2022;1;150\n", "Nennen Sie den Tag"),
        ("Datum;Menge;Preis\n31.02.2022;1;150\n", "gibt es nicht"),
        ("Datum;Menge;Preis\n01.03.2022;1;0\n", "Preis ist 0"),
        ("Datum;Menge (kg);Preis (€/t)\n01.03.2022;1000;150\n", "Einheiten kg und t"),
        ("Datum;Stoff;Menge;Preis\n01.03.2022;Stahl;1;150\n01.03.2022;Holz;1;150\n", "kalkulierte Preis fehlt"),
        ("Datum;Stoff;Menge;Preis;Kalkuliert\n01.03.2022;;1;2;1\n01.03.2022;Holz;1;2;1\n", "Stoff fehlt"),
    ],
)
def test_purchases_that_are_refused(table, message):
    with pytest.raises(InputError, match=rf"k\.csv, Zeile 2.*{message}"):
        purchases(table)


@given(st.lists(st.decimals("0.01", 99999, places=2), min_size=1, max_size=5))
def test_german_prices_come_back_exactly(prices):
    table = "Datum;Menge;Preis\n" + "".join(f"01.03.2022;1;{format_decimal(price)} €\n" for price in prices)
    assert [purchase.actual for purchase in purchases(table)] == prices


@given(st.sampled_from(["Bieter;Stoff;Stoffpreis", "Stoff;A;B"]), st.text('A1,.;\n-€/t "', max_size=40))
def test_any_text_gives_bids_or_a_message(header, body):
    with suppress(InputError):
        assert all(price is None or price >= 0 for _, _, price in bids(f"{header}\n{body}"))
