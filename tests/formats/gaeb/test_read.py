import json
import random
import unicodedata
from decimal import Decimal as D
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.formats.files import MAX_FILE_BYTES
from gleitwerk.formats.gaeb import listing, source
from gleitwerk.formats.gaeb.read import read_lv, text_to_listing
from gleitwerk.model.errors import InputError
from gleitwerk.model.oz import OZ
from tests.formats.gaeb.samples import block, damaged, gaeb90, gaeb2000, item, sample, sample_text, xml


@pytest.fixture
def read(tmp_path):
    def read(*contents):
        paths = [tmp_path / f"lv{number}.dat" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_lv(paths)

    return read


def test_the_three_generations_give_the_same_positions():
    items = read_lv([sample("x83"), sample("x84")])
    assert items == read_lv([sample("x84"), sample("x83")]) == read_lv([sample("d86")]) == read_lv([sample("p86")])
    assert (items[1].text, items[1].quantity, items[1].unit) == ("Boden lösen und verwerten", 4200, "m3")
    assert items[4].unit_price == D("13.275")
    assert [str(one.oz) for one in items if not one.in_total] == ["02.01.0020.A", "02.01.0030"]


def test_real_files_of_other_programs(shared):
    folder = shared / "public" / "gaeb"
    for name, expected in json.loads((folder / "expected.json").read_text(encoding="utf-8")).items():
        if "spots" not in expected:
            continue
        items = {one.oz: one for one in read_lv([folder / name])}
        assert len(items) == expected["positions"], name
        for spot in expected["spots"]:
            found = items[OZ.parse(spot["oz"])]
            assert found.quantity == (spot["quantity"] and D(spot["quantity"])), name
            assert found.unit_price == (spot["unit_price"] and D(spot["unit_price"])), name
            assert found.unit == spot["unit"], name
            assert (found.text or "").startswith(spot["short_text_start"] or ""), name
    joined = read_lv([folder / "bvbs33_bau.X84", folder / "bvbs33_bau.X83"])
    assert len(joined) == 27 and all(one.quantity and one.unit_price for one in joined)


SAVINGS = {
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850")
    },
    "carriage returns": lambda text: text.replace("\n", "\r"),
    "empty lines": lambda text: "\n" + text.replace("\n", "\r\n\r\n"),
    "DOS end mark": lambda text: text + "\x1a",
    "no last line end": str.rstrip,
    "decomposed umlauts": lambda text: unicodedata.normalize("NFD", text),
    "one line": lambda text: text.replace("\n", ""),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("suffix", ["x83", "d86", "p86"])
def test_however_it_was_saved(read, suffix, saving):
    assert read(SAVINGS[saving](sample_text(suffix))) == read_lv([sample(suffix)])


def test_gaeb90_without_running_numbers_or_padded_by_bytes(read):
    lines = sample_text("d86").replace("Boden lösen", "Böden lösen äöü").splitlines()
    lines = [f"{line[:-6].rstrip():74}{line[-6:]}" for line in lines]
    trimmed = "\n".join(line[:74].rstrip() for line in lines)
    by_bytes = b"\n".join(line[:74].rstrip().encode().ljust(74) + line[74:].encode() for line in lines)
    assert read(trimmed) == read(by_bytes) == read("\n".join(lines))


@pytest.mark.parametrize(
    ("inner", "in_total"),
    [
        ("<NotAppl>No</NotAppl><ALNSerNo>0</ALNSerNo>", True),
        ("<Provis>WithTotal</Provis>", True),
        ("<Provis>WithoutTotal</Provis>", False),
        ("<CONo>1</CONo><COStatus>Approved</COStatus>", True),
        ("<CONo>1</CONo><COStatus>Rejected</COStatus>", False),
        ("<CONo>1</CONo><COStatus>Withdrawn</COStatus>", False),
        ("<Provis>WithoutTotal</Provis><ProvisAccpt>Yes</ProvisAccpt>", True),
        ("<ALNSerNo>1</ALNSerNo><Accepted>AltAccept</Accepted>", True),
        ("<ALNSerNo>0</ALNSerNo><Accepted>BasReject</Accepted>", False),
        ("<QtyTBD>Yes</QtyTBD>", False),
        ("<NotAppl>Yes</NotAppl>", False),
    ],
)
def test_which_positions_count(read, inner, in_total):
    assert read(xml(item(inner=inner)))[0].in_total is in_total


def test_xml_oz_chains_and_alternative_groups(read):
    body = (
        f'{item("5")}<MarkupItem RNoPart="6"/><BoQCtgy RNoPart="1"><ALNBSerNo>1</ALNBSerNo>{item("10")}</BoQCtgy>'
        f'<BoQCtgy RNoPart="2"><BoQCtgy RNoPart="2.1">{item("2.1.10")}</BoQCtgy></BoQCtgy>'
    )
    assert [(str(i.oz), i.in_total) for i in read(xml(body))] == [("5", True), ("1.10", False), ("2.1.10", True)]


def test_xml_takes_nothing_from_an_unterbeschreibung(read):
    inner = (
        "<SubDescr><Description><OutlineText>Teil</OutlineText></Description><Qty>7</Qty><UP>3</UP></SubDescr>"
        "<Description><DetailTxt><p><span>Ge</span><span>samt</span><br/>lie&#x1F;fern</p></DetailTxt></Description>"
        "<LumpSumItem>Yes</LumpSumItem><IT>950,50</IT>"
    )
    (found,) = read(xml(item(inner=inner)))
    assert (found.text, found.quantity, found.unit_price) == ("Gesamt lie fern", 1, D("950.50"))


@given(st.integers(-(10**11) + 1, 10**11 - 1), st.integers(-(10**11) + 1, 10**11 - 1))
def test_gaeb90_numbers_keep_sign_and_tenth_of_a_cent(quantity, price):
    def signed(number):
        return f"{'-' if number < 0 else ' '}{abs(number):011}"

    text = gaeb90(f"2101010010 NNN{'':8}{signed(quantity)}t", f"2301010010 {signed(price)}", phase=86)
    (found,) = text_to_listing(text, "lv").items
    assert (found.quantity, found.unit_price) == (D(quantity) / 1000, D(price) / 1000)


def test_gaeb90_texts_lots_and_skipped_levels(read):
    head = f"2101  0010 NNN{'':9}00000001000St"
    items = read(gaeb90("1001", head, "25Erste", "25Zeile", "2401", "25Teil", "1002", head, "20", "25Hinweis"))
    assert [(str(i.oz), i.text) for i in items] == [("01.01.0010", "Erste Zeile"), ("02.01.0010", None)]


def test_gaeb90_bid_fills_a_free_quantity(read):
    tender = gaeb90(f"2101010010 NNN{'':7}X{'':12}t", "25Stahl")
    bid = gaeb90("2301010010  0000001250  000000005000 00000004000", phase=84)
    (found,) = read(bid, tender)
    assert (found.quantity, found.unit_price, found.in_total) == (4, D("12.50"), False)


@pytest.mark.parametrize(
    ("groups", "written", "widths", "oz"),
    [
        ((" 1", " 1 2"), " 1 2  10A", (2, 2, 4), "1.2.10.A"),
        (("01",), "01  0010", (2, 2, 4), "01.0010"),
        (("01",), "010010", (2, 2, 4), "01.0010"),
        (("01", "0102"), "0102010", (), "01.02.010"),
        (("01", "02"), "0100", (2, 2, 4), "01.02.0100"),
        (("01", "0102"), "01.02.0010", (2, 2, 4), "01.02.0010"),
        (("2",), "2 190", (1, 4), "2.190"),
        (("3",), "301", (1, 1, 2), "3.01"),
        ((), "0010", (4,), "0010"),
    ],
)
def test_gaeb2000_oz(read, groups, written, widths, oz):
    inner = block("Position", OZ=written, Menge="1.250")
    for group in reversed(groups):
        inner = block("LVBereich", inner, OZ=group)
    assert [(str(i.oz), i.quantity) for i in read(gaeb2000(inner, widths=widths))] == [(oz, D("1.25"))]


def test_gaeb2000_in_capitals(read):
    assert read(sample_text("p86").upper())[4].unit_price == D("13.275")


def test_gaeb2000_rtf(read):
    rtf = r"{\rtf1\ansi{\fonttbl{\f0 Arial;}}{\*\generator X;}\f0 Gr\'e4ben [A]\par f\u252?llen &#38; \{so\}}"
    position = block("Position", block("Beschreibung", Kurztext=rtf), OZ="01010010")
    assert read(gaeb2000(position))[0].text == "Gräben [A] füllen & {so}"


def test_the_latest_stage_wins_in_any_order(read):
    files = [
        xml(item(inner="<Qty>2</Qty><QU>t</QU><UP>99</UP>"), 82),
        xml(item(inner="<UP>10</UP>"), 84),
        xml(item(inner="<Qty>3</Qty><QU>t</QU><UP>9</UP>"), 86),
    ]
    for order in permutations(files):
        assert [(i.quantity, i.unit_price) for i in read(*order)] == [(3, 9)]
    assert read(files[0], xml(item()))[0].unit_price is None


def test_two_bidders_and_a_foreign_bid_are_refused(read):
    bids = [xml(item(inner=f"<UP>{price}</UP>"), 84) for price in (10, 11)]
    with pytest.raises(InputError, match=r"lv2.dat, OZ 10: Einheitspreis ist hier 11, in lv1.dat aber 10"):
        read(xml(item()), *bids)
    with pytest.raises(InputError, match="OZ 10: Diese OZ hat einen Preis, fehlt aber"):
        read(xml(item("20")), bids[0])


HEAD = f"2101010010 NNN{'':9}00000001000St"
REFUSALS = {
    "ist leer": " \n",
    "keine GAEB-Datei": "OZ;Menge\n1.1.10;5\n",
    "ZIP-Archiv": b"PK\x03\x04",
    "kein GAEB": "<html/>",
    "GAEB XML 2": "<GAEB><Vergabe/></GAEB>",
    "DOCTYPE": '<!DOCTYPE GAEB [<!ENTITY a "1">]>' + xml(item(inner="<Qty>&a;</Qty>")),
    "ENTITY": ('<!DOCTYPE GAEB [<!ENTITY a SYSTEM "lv0.dat">]>' + xml(item())).encode("utf-16"),
    "beschädigt": xml(item())[:-20],
    "mehr als 7 Gliederungsstufen": xml("<BoQCtgy>" * 1000 + item() + "</BoQCtgy>" * 1000),
    "keine Position": xml(""),
    "„89“ ist kein Leistungsverzeichnis": xml(item(), 89),
    "X31": xml(item(), 31),
    "DA11": sample_text("d11"),
    "2. Position: Die OZ 010 kommt zweimal": xml(item() + item("010")),
    "Menge „NaN“ ist keine Zahl": xml(item(inner="<Qty>NaN</Qty>")),
    "weitere Fehler": xml(item("") * 500),
    "vor ihrer Schlusszeile": gaeb90(HEAD)[:-81],
    "nennt 2 Positionen": gaeb90(HEAD, "25Text", count="00002").replace("25Text".ljust(74) + "000003\n", ""),
    "Nach der Schlusszeile": gaeb90(HEAD) * 2,
    "falschen Spalten": gaeb90(f"2101010010 NNN{'':8}00000001000 St"),
    "keine OZ-Maske": gaeb90(HEAD, mask="11.22.PPP"),
    "passt nicht zur OZ-Maske": gaeb90(HEAD, mask="11PPPP000"),
    "vor #end": gaeb2000()[:-11],
    "kein Gegenstück": gaeb2000("#begin[Position][OZ]1#end[Position]"),
    "falschen Stelle": "#begin[GAEB]" * 5000,
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals_name_file_and_cause(read, message):
    with pytest.raises(InputError, match=f"lv0.dat.*{message}"):
        read(REFUSALS[message])


def test_limits(read, tmp_path, monkeypatch):
    with (tmp_path / "gross.x83").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match=r"(?s)größer als 50 MB.*gibt es nicht.*ein Ordner"):
        read_lv([tmp_path / "gross.x83", tmp_path / "fehlt.x83", tmp_path])
    for text in ("<GAEB>" + "<a/>" * 4_000_000, "#begin[GAEB]" + "[" * 4_000_000, gaeb90("\n" * 1_000_000)):
        with pytest.raises(InputError, match="Million"):
            text_to_listing(text, "lv")
    monkeypatch.setattr(listing, "MAX_POSITIONS", 1)
    with pytest.raises(InputError, match=r"mehr als .* Positionen"):
        read(xml(item("1") + item("2")))


@pytest.mark.parametrize("suffix", ["x83", "x84", "d86", "p86"])
def test_damage_ends_in_a_result_or_a_message(suffix):
    chance, data, refused = random.Random(suffix), sample(suffix).read_bytes(), 0
    for _ in range(400):
        try:
            assert text_to_listing(source.bytes_to_text(damaged(data, chance)), "lv").items
        except InputError as error:
            refused += 1
            assert all(fault.file == "lv" for fault in error.faults)
    assert 0 < refused < 400
