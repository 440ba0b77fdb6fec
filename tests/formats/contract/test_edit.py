from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gleitwerk.formats.contract.edit import contract_values, field_path, new_contract_text, updated_contract_text
from gleitwerk.formats.contract.read import parse_contract
from gleitwerk.model.errors import InputError
from tests.formats.tables.samples import CONTRACT, SAMPLES, refusal, sample

TEXT = sample("vertrag.toml")


@pytest.mark.parametrize("lv", [(), ('LV "neu"\\1.X83',)])
def test_the_unfilled_template_says_what_to_do(lv):
    text = new_contract_text(lv)
    assert "noch nicht ausgefüllt" in refusal(parse_contract, text, SAMPLES)
    assert tuple(contract_values(text)["vertrag"].get("lv", ())) == lv


def test_the_filled_template_is_the_contract_and_keeps_every_comment():
    filled = updated_contract_text(new_contract_text(), contract_values(TEXT))
    assert parse_contract(filled, SAMPLES) == CONTRACT
    comments = [line for line in new_contract_text().splitlines() if line.startswith("#")]
    assert [line for line in filled.splitlines() if line.startswith("#")] == comments
    assert "des Verzeichnisses.\n[[stoff]]\n" in filled


def test_a_change_touches_its_own_line_alone():
    values = contract_values(TEXT)
    assert updated_contract_text(TEXT, values) == TEXT
    values["vertrag"]["bezeichnung"] = "Neu"
    values["position"][1]["einheitspreis"] = Decimal("12.10")
    expected = TEXT.replace("B 999 Ortsumgehung Musterdorf", "Neu").replace("11.20", "12.10")
    assert updated_contract_text(TEXT, values) == expected


def test_comments_go_with_their_entries():
    values = contract_values(TEXT)
    del values["position"][0]
    values["position"].append({"oz": "9", "menge": 1, "limit": None})
    updated = updated_contract_text(TEXT, values)
    assert '# Decke, nach Fläche\n[[position]]\noz = "01.01.0020"' in updated
    assert '\n\n[[position]]\noz = "9"\nmenge = 1\n\n# Das Verzeichnis\n[[stoff]]' in updated
    assert "nach Wiegescheinen" not in updated


_SCALARS = st.text(max_size=12) | st.booleans() | st.decimals(-999, 999, places=2) | st.dates()
_ENTRIES = st.dictionaries(st.sampled_from(["oz", "text", "menge"]), _SCALARS | st.lists(st.text(max_size=3)))
_FAKTOR = st.dictionaries(st.sampled_from(["1.1.10", "2"]), st.just(Decimal("0.5"))) | st.just(Decimal(2))


@given(_ENTRIES, st.lists(_ENTRIES, max_size=4), _FAKTOR, st.sampled_from([TEXT, new_contract_text(["a.X83"])]))
def test_any_values_read_back(vertrag, positions, faktor, text):
    values = contract_values(text) | {"vertrag": vertrag, "position": positions}
    values["rechnung"] = {"auftraggeber": vertrag, "iban": "x"}
    values["stoff"][0]["faktor"] = faktor
    assert contract_values(updated_contract_text(text, values)) == values


def test_a_fault_leads_to_its_field():
    faulty = TEXT.replace("3800", "-1").replace("01/2025", "bald") + '[rechnung.auftraggeber]\nort = "X"'
    with pytest.raises(InputError) as caught:
        parse_contract(faulty, SAMPLES)
    paths = {field_path(fault.place) for fault in caught.value.faults}
    assert paths >= {("klausel", "eroeffnung"), ("position", 1, "menge"), ("rechnung", "auftraggeber", "plz")}
