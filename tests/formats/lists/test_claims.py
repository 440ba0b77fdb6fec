"""Whatever rows a claim is written from come back out of it. Worked cases are in settlement/audit/test_compare.py."""

import datetime as dt
from decimal import Decimal
from itertools import groupby

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.formats.lists.claims import sheets_to_claim
from gleitwerk.formats.tables.load import bytes_to_sheets
from gleitwerk.model.german import format_decimal
from gleitwerk.model.month import Month
from tests.project.ledgers import new_project

HEADINGS = {
    "oz": ("OZ", "Pos.", "LV-Position"),
    "month": ("Monat", "Zeitraum", "Einbaudatum"),
    "quantity": ("Menge", "Masse (t)", "eingebaute Menge"),
    "amount": ("Betrag", "Gleitbetrag €"),
    "remark": ("Bemerkung", "Bearbeiter"),
}
# Few and round figures, so that a row often equals another, or the sum of those above it.
FIGURE = st.sampled_from([Decimal(n) for n in ("5.00", "10.00", "15.00", "-5.00")]) | st.decimals(-99, 9999, places=2)
ROW = st.fixed_dictionaries(
    {
        "oz": st.sampled_from(["01.0010", "01.0020", "07.0070"]),
        "month": st.builds(dt.date, st.integers(2024, 2025), st.sampled_from([1, 6, 12]), st.integers(1, 28)),
        "quantity": FIGURE,
        "amount": FIGURE,
        "remark": st.sampled_from(["", "Achse 1", "lt. Aufmaß"]),
    }
)


@st.composite
def claims(draw):
    """Rows, and the file that somebody made of them."""
    rows = sorted(draw(st.lists(ROW, min_size=1, max_size=8)), key=lambda row: row["oz"])
    columns = draw(st.permutations(list(HEADINGS)))
    day = draw(st.sampled_from(["%m/%Y", "%Y-%m", "%d.%m.%Y"]))
    figure = draw(st.sampled_from([format_decimal, lambda value: f"{value:f}".replace(".", ",")]))
    shown = {"month": lambda value: value.strftime(day), "quantity": figure, "amount": figure}
    oz_once, sums, header_again = (draw(st.booleans()) for _ in range(3))

    def line(cells):
        return [shown.get(name, str)(cells[name]) if name in cells else "" for name in columns]

    def total(of):
        return line({"oz": "Summe"} | {name: sum(row[name] for row in of) for name in ("quantity", "amount")})

    header = [draw(st.sampled_from(HEADINGS[name])) for name in columns]
    lines = [*draw(st.sampled_from([[], [["Musterbau GmbH"], ["Stoffpreisgleitung"], []]])), header]
    for number, group in enumerate(list(same) for _, same in groupby(rows, key=lambda row: row["oz"])):
        lines += [header] * bool(header_again and number)
        lines += [line(row | ({"oz": ""} if oz_once and place else {})) for place, row in enumerate(group)]
        lines += [total(group)] * sums
    separator, encoding = draw(st.sampled_from(";\t")), draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
    return rows, "\r\n".join(map(separator.join, [*lines, *[total(rows)] * sums])).encode(encoding)


@pytest.fixture(scope="module")
def contract(tmp_path_factory):
    return new_project(tmp_path_factory.mktemp("claims")).contract()


@given(claims())
def test_every_row_is_read_once_and_no_sum_is(contract, claim):
    rows, content = claim
    read = sheets_to_claim(bytes_to_sheets(content, "f.csv"), contract).rows
    assert [(str(row.oz), row.month, row.quantity, row.amount) for row in read] == [
        (row["oz"], Month.of(row["month"]), row["quantity"], row["amount"]) for row in rows
    ]
