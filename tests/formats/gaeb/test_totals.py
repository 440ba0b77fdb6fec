import datetime as dt
import json
from dataclasses import replace
from decimal import Decimal as D

import pytest
from lxml import etree

from gleitwerk.cli.main import exit_code
from gleitwerk.formats.gaeb.join import join_listings
from gleitwerk.formats.gaeb.markup import item_to_oz
from gleitwerk.formats.gaeb.read import read_lv_with_totals, text_to_listing
from gleitwerk.formats.reb.write import entries_to_x31
from gleitwerk.model.entry import Entry
from gleitwerk.model.errors import InputError
from gleitwerk.model.oz import OZ
from tests.formats.gaeb.samples import block, gaeb90, gaeb2000, item, xml
from tests.settlement.builders import contract

PRICED = "<Qty>100</Qty><QU>t</QU><UP>80</UP>"


def read(*texts):
    return join_listings([text_to_listing(text, f"lv{n}") for n, text in enumerate(texts)])


def totalled(body, totals, phase=86):
    return xml(body, phase).replace("<BoQ>", f"<BoQ><BoQInfo><Totals>{totals}</Totals></BoQInfo>")


def group(number, body, head=""):
    return f'<BoQCtgy RNoPart="{number}">{head}<BoQBody>{body}</BoQBody></BoQCtgy>'


def test_our_sum_is_the_stated_one_to_the_cent_in_every_real_file(shared):
    folder = shared / "public" / "gaeb"
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    stated = {name: about.get("declared_total") for name, about in expected.items() if "spots" in about}
    tenders = {"bvbs33_bau.X84": "bvbs33_bau.X83", "bvbs33_ava.X84": "bvbs33_ava.X86"}
    for name, total in (stated | {"dangl.D86": "57550"}).items():
        lv = read_lv_with_totals([folder / one for one in (name, tenders.get(name)) if one])
        assert [(one.ours, one.agrees) for one in lv.totals] == ([(D(total), True)] if total else []), name


def test_a_total_that_differs_is_told(tmp_path, capsys):
    (path := tmp_path / "lv.x86").write_text(totalled(item(inner=PRICED), "<Total>9000.00</Total>"))
    assert exit_code(["lv", "show", str(path), "--json"]) == 0
    assert "9.000,00\xa0€, die Positionen ergeben aber 8.000,00" in capsys.readouterr().err


def test_a_free_quantity_counts_where_the_total_includes_it():
    body = item("1", PRICED) + item("2", f"<QtyTBD>Yes</QtyTBD>{PRICED}")
    assert [read(totalled(body, f"<Total>{total}</Total>")).items[1].in_total for total in (8000, 16000)] == [
        False,
        True,
    ]


@pytest.mark.parametrize(
    "totals",
    [
        "<Total>8000</Total><DiscountPcnt>3</DiscountPcnt><TotAfterDisc>7760</TotAfterDisc>",
        "<Total>8000</Total><DiscountPcnt>3</DiscountPcnt><DiscountAmt>240</DiscountAmt>",
        "<Total>8000</Total><DiscountAmt>240</DiscountAmt>",
        "<Total>8000</Total><TotalLSUM>7760</TotalLSUM>",
        "<Total>7760</Total><DiscountPcnt>3</DiscountPcnt>",
        "<DiscountAmt>240</DiscountAmt>",
    ],
)
def test_a_nachlass_in_any_form_is_one_rate_however_many_files_state_it(totals):
    bid, award = totalled(item(inner="<UP>80</UP>"), totals, 84), totalled(item(inner=PRICED), totals)
    for files in ([award], [bid, award], [bid, xml(item(inner=PRICED), 86)]):
        lv = read(*files)
        assert [(one.unit_price, one.nachlass_prozent) for one in lv.items] == [(80, 3)]
        assert all(total.agrees for total in lv.totals)


def test_an_award_whose_prices_include_the_nachlass_does_not_get_it_again():
    bid = totalled(item(inner="<UP>80</UP>"), "<DiscountPcnt>3</DiscountPcnt>", 84)
    (found,) = read(bid, xml(item(inner=PRICED.replace("80", "77.60")), 86)).items
    assert (found.unit_price, found.nachlass_prozent) == (D("77.6"), 0)


def test_the_nachlass_of_a_titel_is_its_positions_alone():
    titel = group(1, item(inner=PRICED), "<Totals><DiscountPcnt>10</DiscountPcnt></Totals>")
    lv = read(totalled(titel + group(2, item(inner=PRICED)), "<Total>15200</Total><DiscountPcnt>2</DiscountPcnt>"))
    assert [one.nachlass_prozent for one in lv.items] == [D("11.8"), 2] and lv.totals[0].agrees


def test_the_older_generations_state_the_same():
    """100 t at 80 € less 10 %, a Bedarfsposition with Gesamtbetrag; 5 % off the Titel and 3 % off the whole."""
    records = [f"2101010010 NMN{'':9}00000100000t", f"2301010010  0000008000  000000720000{'':12}0900000"]
    records.append("320101      0000007200000950000")
    old = gaeb90(*records, phase=86).replace("99".ljust(21), "990000006840000970000")
    position = block("Position", OZ="01010010", Bedarf="M", Menge=100, EP=80, NachlassProz=10)
    newer = gaeb2000(block("LVBereich", position, OZ="0101", NachlassProz=5))
    newer = newer.replace("#begin[LVInfo]", "#begin[LVInfo][Summe]6840[end][NachlassProz]3[end]")
    for lv in (read(old), read(newer)):
        assert [(one.unit_price, one.in_total, one.nachlass_prozent) for one in lv.items] == [(72, True, D("7.85"))]
        assert lv.totals[0].agrees


@pytest.mark.parametrize(("price", "total"), [("80", ""), ("80", "7200"), ("72", "7200")])
def test_a_positions_own_discount_is_in_its_price_once(price, total):
    inner = f"<Qty>100</Qty><UP>{price}</UP><DiscountPcnt>10</DiscountPcnt><IT>{total}</IT>"
    assert read(xml(item(inner=inner), 86)).items[0].unit_price == 72


def test_a_nachtrag_is_rejected_by_its_group_the_files_head_or_a_later_file():
    rejected = "<CONo>1</CONo><COStatus>Rejected</COStatus>"
    by_head = xml(item(inner=f"<CONo>1</CONo>{PRICED}")).replace("<BoQ>", f"<COInfo>{rejected}</COInfo><BoQ>")
    tender = xml(item(inner=f"{PRICED}<Description><OutlineText>Nachtrag</OutlineText></Description>"))
    for files in ([xml(group(90, item(inner=PRICED), rejected))], [by_head], [tender, xml(item(inner=rejected), 86)]):
        assert not read(*files).items[0].in_total


def test_an_unreadable_nachlass_is_refused():
    with pytest.raises(InputError, match="lv0, Summen: Die Angabe DiscountPcnt „drei“ ist keine Zahl"):
        read(totalled(item(inner=PRICED), "<DiscountPcnt>drei</DiscountPcnt>"))


def test_an_x31_never_has_positions_beside_groups():
    ozs = [OZ.parse(text) for text in ("0005", "01.0010", "01.02.0010", "01.02.03.0010", "02.0010")]
    base = contract()
    mixed = replace(base, positions=tuple(replace(base.positions[0], oz=oz) for oz in ozs))
    entries = [Entry(oz=oz, date=dt.date(2025, 6, 1), amount=D(1), document="a") for oz in ozs]
    root = etree.fromstring(entries_to_x31(mixed, entries))
    for body in root.iter("{*}BoQBody"):
        tags = [etree.QName(child).localname for child in body]
        assert tags == ["Itemlist"] or set(tags) == {"BoQCtgy"}
    assert sorted(map(item_to_oz, root.iter("{*}Item"))) == sorted(ozs)
