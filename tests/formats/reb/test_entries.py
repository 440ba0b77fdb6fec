import datetime as dt
import shutil
from collections import Counter
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.formats.gaeb.source import bytes_to_text
from gleitwerk.formats.reb.entries import is_reb, read_reb_source
from gleitwerk.formats.reb.write import entries_to_da11, entries_to_x31
from gleitwerk.model.contract import Formblatt
from gleitwerk.model.entry import Entry
from gleitwerk.model.errors import InputError
from gleitwerk.model.oz import OZ
from gleitwerk.model.rounding import rounded
from tests.formats.gaeb.samples import sample, sample_text
from tests.formats.reb.samples import contract, da11, measured, row, x31

ROAD = contract("1.1.10", "1.1.20", "2.1.20", "2.2.10")
JUNE = "mengen/2025-06/a.d11"


def read_reb_entries(path, name, contract):
    return [row.entry for row in read_reb_source(path, name, contract).rows]


@pytest.fixture
def read(tmp_path):
    def read(content, name=JUNE, contract=ROAD):
        (tmp_path / "a.d11").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_reb_entries(tmp_path / "a.d11", name, contract)

    return read


def test_entries_take_the_month_and_the_contracts_spelling():
    entries = read_reb_entries(sample("d11"), JUNE, ROAD)
    assert [(str(e.oz), str(e.amount)) for e in entries] == [
        ("1.1.20", "673.750"),
        ("2.1.20", "1622.989"),
        ("2.2.10", "7.995"),
    ]
    assert {e.date for e in entries} == {dt.date(2025, 6, 30)}
    assert (entries[1].document, entries[1].beleg) == (f"{JUNE}, OZ 2.1.20", "REB-Blatt 0002")


def padded_by_bytes(text):
    lines = [line[:13].encode() + line[13:22].encode()[:9].ljust(9) + line[22:].encode() for line in text.splitlines()]
    return b"\n".join(lines[1:])


@pytest.mark.parametrize(
    "saving",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: "\r\r".join(line.rstrip() for line in text.splitlines()) + "\x1a",
        lambda text: text.replace("\n", ""),
        lambda text: "\n".join(text.splitlines()[1:-1]),
        padded_by_bytes,
    ],
)
def test_however_it_was_saved(read, saving):
    assert read(saving(sample_text("d11"))) == read_reb_entries(sample("d11"), JUNE, ROAD)


def test_a_file_without_a_mask_is_read_by_the_contracts(read):
    (entry,) = read(da11(row("91", "5=", oz="001002030")), contract=contract("001.002.030"))
    assert (str(entry.oz), entry.amount) == ("001.002.030", 5)
    assert str(read(da11(row("91", "5=", oz="010100100")))[0].oz) == "1.1.10"


@pytest.mark.parametrize(
    ("message", "content"),
    [
        ("OZ 09.01.0010 steht nicht im Vertrag", da11(row("91", "1=", oz="09010010"))),
        (r"OZ 01.01.0010, Zeile 2 \(Adresse 0002A0\): Die Formel „77“", da11(row("91", "1="), row("77", 1))),
        ("Schätzmenge", da11(row("91", "1=", flag="S"))),
        ("„23.004“ statt 23.003", "00        23.004\n"),
        ("Zeile 2: Die Zeile beginnt nicht", da11(row("91", "1=")) + "Summe 1\n"),
        ("keine Mengen", "99\n"),
        ("keine Mengenermittlung", sample_text("x83")),
        ("rechnet nach „GAEB23004“", x31(method="GAEB23004")),
        ("DOCTYPE", "<!DOCTYPE GAEB>" + x31()),
        ("mehr als 300.000", "11\n" * 300_001),
    ],
    ids=range(10),
)
def test_refusals(read, message, content):
    with pytest.raises(InputError, match=f"{JUNE}.*{message}"):
        read(content)


def test_the_month_is_asked_for(read):
    with pytest.raises(InputError, match=r"Für welchen Monat.*mengen/2025-06/a\.d11"):
        read(sample_text("d11"), "mengen/a.d11")


def test_the_month_of_the_stichtag_needs_days(read):
    retroactive = contract("1.1.10", formblatt=Formblatt.RETROACTIVE)
    text = da11(row("91", "1="))
    with pytest.raises(InputError, match=r"Stichtag 24\.02\.2022"):
        read(text, "mengen/2022-02.d11", retroactive)
    assert read(text, "mengen/2022-03.d11", retroactive) and read(text, "mengen/2022-02.d11")


def test_reb_files_are_told_by_suffix_or_content(tmp_path):
    shutil.copy(sample("d11"), tmp_path / "a.txt")
    (tmp_path / "b.xml").write_text(x31(), encoding="utf-16")
    (tmp_path / "c.csv").write_text("11.06.2025;1.1.10;5;t\n", encoding="utf-8")
    assert all(is_reb(tmp_path / name) for name in ("a.txt", "b.xml", "fehlt.DA11"))
    assert not any(map(is_reb, (tmp_path / "c.csv", tmp_path / "fehlt.csv", sample("x83"), sample("d86"))))


def entry(oz, amount, beleg=None):
    return Entry(oz=OZ.parse(oz), date=dt.date(2025, 6, 3), amount=D(amount), document="d", beleg=beleg)


LAYOUTS = [
    ("01.01.0010", "01.01.0010.A", "01.01.0010.1", "02.0030"),
    ("1.1.1", "1.1.10", "1.1.10.1", "12.3.400"),
    ("1.10.10.10", "1.20.10", "3.40", "2.1.1.999.Z"),
    ("0010", "0020"),
    ("N1.01.001", "01.02.003"),
]


@given(st.data(), st.sampled_from(LAYOUTS), st.sampled_from([entries_to_da11, entries_to_x31]))
def test_what_is_written_reads_back_to_the_same_sums(data, numbers, write):
    amounts, texts = st.decimals(-(10**7), 10**7, places=5), st.text(max_size=70)
    entries = data.draw(st.lists(st.builds(entry, st.sampled_from(numbers), amounts, texts), min_size=1, max_size=16))
    sums = Counter()
    for one in entries:
        sums[one.oz] += one.amount
    found = measured(bytes_to_text(write(contract(*numbers), entries)))
    assert {one.oz: one.quantity for one in found} == {oz: rounded(total, 3) for oz, total in sums.items()}


def test_the_columns_of_a_da11():
    lines = entries_to_da11(ROAD, [entry("1.1.20", "-18.42", "Rückgabe\n11")]).decode("cp850").split("\r\n")
    assert lines == [
        "00        23.0032009K 99 - Süd ?                                       1122PPPPI",
        "1101010020  *Rückgabe 11                                             0001A0     ",
        "1101010020   03.06.25 -      9118,420=                               0001B0     ",
        "99".ljust(80),
        "",
    ]


def test_what_cannot_be_written():
    with pytest.raises(InputError, match=r"als \.x31"):
        entries_to_da11(contract("001.001.0010"), [entry("1.1.10", 1)])
    with pytest.raises(InputError, match="keine anerkannten Mengen"):
        entries_to_x31(ROAD, [])
