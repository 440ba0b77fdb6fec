import json
import tomllib
from collections import Counter
from decimal import Decimal

import pikepdf

from scripts.papers.demo import demo_truth, tables


def test_the_shipped_truth_and_tables_are_the_script_s(fixtures):
    assert json.loads((fixtures / "demo_truth.json").read_text(encoding="utf-8")) == demo_truth()
    for name, text in tables().items():
        assert (fixtures / "demo" / name).read_text(encoding="utf-8") == text


def test_every_page_has_a_truth(fixtures):
    pages = {}
    for path in (fixtures / "demo/eingang").iterdir():
        with pikepdf.open(path) as pdf:
            pages[path.name] = len(pdf.pages)
    assert pages == Counter(document["file"] for document in demo_truth()["documents"])


def test_the_demo_is_small_and_has_ascii_names(fixtures):
    files = [path for path in (fixtures / "demo").rglob("*") if path.is_file()]
    assert sum(path.stat().st_size for path in files) < 3_000_000
    assert all(path.name.isascii() for path in files)


def test_the_rise_is_well_above_the_bagatelle_while_faulty_papers_wait():
    settlement = demo_truth()["settlement"]
    assert Decimal(settlement["mehr"]) > 3 * Decimal(settlement["bagatelle"])


def test_iban_and_leitweg_id_have_right_check_digits(fixtures):
    invoice = tomllib.loads((fixtures / "demo/vertrag.toml").read_text(encoding="utf-8"))["rechnung"]
    for text in (invoice["iban"][4:] + invoice["iban"][:4], invoice["leitweg_id"].replace("-", "")):
        assert int("".join(str(int(sign, 36)) for sign in text)) % 97 == 1
