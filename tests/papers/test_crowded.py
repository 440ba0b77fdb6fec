import json
from dataclasses import replace
from itertools import combinations, groupby, pairwise

import pikepdf
import pytest
from PIL import Image, ImageChops

from gleitwerk.formats.contract.read import parse_contract
from scripts.papers.crowded import SETS, SUPPLIERS, site, tickets
from scripts.papers.crowded.aufmass import Aufmass
from scripts.papers.crowded.handling import handled, net_box
from scripts.papers.crowded.sheet import extent
from scripts.papers.crowded.trips import trips
from scripts.papers.page import Dice, Text

SITE = "B 999 OU Musterdorf"


def texts(layer):
    return [mark for mark in layer.marks if isinstance(mark, Text)]


@pytest.mark.parametrize("key", SUPPLIERS)
def test_a_ticket_prints_its_truth_and_no_text_lies_on_another(key):
    for trip in trips(SUPPLIERS[key], 18, SITE, "test")[::4]:
        trip.remark = "Polier 30 Min. vorher anrufen: 0171 5550142"
        sheet = trip.by.layouts[trip.layout](trip)
        marks = texts(sheet.form) + texts(sheet.out)
        printed = " ".join(mark.text for mark in marks).upper()
        for value in (trip.number, trip.by.name, trip.site, trip.goods, trip.plate, f"{trip.left:%H:%M}"):
            assert value.upper() in printed
        assert any(f"{trip.left:{day}}" in printed for day in ("%d.%m.%y", "%d.%m.%Y", "%Y-%m-%d", "%d/%m/%Y"))
        assert net_box(sheet, trip)
        assert "recipient" in dict(sheet.fields)
        if trip.by.scale == "lorry":
            for at in (0, 1):
                spellings = [trip.kg(""), trip.kg(" "), trip.kg(), trip.tonnes(), trip.tonnes(2, ".")]
                assert any(spelt[at] in printed for spelt in spellings)
            other = replace(trip, stored=not trip.stored)
            assert texts(trip.by.layouts[trip.layout](other).out) != texts(sheet.out)
        boxes = [(extent(mark, sheet.out), mark.text) for mark in marks]
        for (a, one), (b, another) in combinations(boxes, 2):
            assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1]), (one, another)
        assert all(box[0] > 1 and box[2] < sheet.width - 1 and box[3] < sheet.height for box, _ in boxes)


@pytest.mark.parametrize("number", SETS)
def test_only_planted_faults_are_faults(number, tmp_path):
    chosen = SETS[number]
    parse_contract(site.contract(chosen), tmp_path)
    made, missing = site.site_trips(chosen, Dice(number), "test")
    assert not {trip.number for trip in made} & set(missing)
    assert sum(not trip.codes for trip in made) > 0.7 * len(made)
    for trip in made:
        truth, weighed = trip.truth(), trip.by.scale == "lorry"
        faults = {
            "unsigned": not truth["signed"],
            "cancelled": truth.get("cancelled"),
            "stored_tare": truth["stored_tare"],
            "wrong_site": truth["site"] != chosen.site,
            "no_position": truth["material"] not in site.positions(chosen.suppliers),
            "weights_mismatch": weighed and truth["gross_kg"] - truth["tare_kg"] != truth["net_kg"],
        }
        assert trip.codes == [code for code, found in faults.items() if found]
        assert trip.gross <= 40000
    for _, series in groupby(made, lambda trip: trip.by.key):
        for a, b in pairwise(series := list(series)):
            assert a.serial < b.serial and a.left < b.came
        for a, b in pairwise(sorted(series, key=lambda trip: trip.plate)):
            assert a.plate != b.plate or a.tare != b.tare or a.by.stored_tare


@pytest.mark.parametrize("number", SETS)
def test_a_typed_sheet_prints_its_lines(number):
    one = Aufmass(7, SITE, "test", by_hand=False)
    printed = " ".join(mark.text for mark in texts(one.drawn(SETS[number].form).out))
    assert all(line.oz in printed and line.quantity in printed for line in one.lines)


@pytest.mark.parametrize("manner", [None, "blank", "driver only", "stamp"])
def test_the_recipients_field_has_pen_strokes_only_when_signed(manner):
    for trip in trips(SUPPLIERS["basalt"], 6, SITE, "test"):
        trip.unsigned = manner
        sheet = handled(trip)
        x0, y0, x1, y1 = dict(sheet.fields)["recipient"]
        assert any(x0 < x < x1 and y0 < y < y1 for stroke in sheet.pen for x, y in stroke.points) == (manner is None)


def test_the_answers_name_every_page(tmp_path, monkeypatch):
    monkeypatch.setattr(site.Leaf, "image", lambda leaf: Image.new("L", (40, 40)))
    site.write_site(SETS[1], tmp_path / "site", "test")
    site.write_scans(SETS[1], tmp_path / "scans", "test")
    pages = []
    for path in (tmp_path / "site" / "eingang").iterdir():
        with pikepdf.open(path) if path.suffix == ".pdf" else Image.open(path) as file:
            count = len(file.pages) if path.suffix == ".pdf" else file.n_frames
        pages += [(path.name, page + 1) for page in range(count)]
    documents = json.loads((tmp_path / "site" / "expected.json").read_text("utf-8"))["documents"]
    assert sorted(pages) == sorted((entry["file"], entry["page"]) for entry in documents)
    truth = json.loads((tmp_path / "scans" / "truth.json").read_text("utf-8"))
    assert {path.name for path in (tmp_path / "scans").iterdir()} == {*truth, "truth.json"}


def test_a_seed_gives_the_same_ticket_and_its_layers_make_it_up():
    first, again = (next(tickets("sandhof", 1, seed=3, wear="clean")) for _ in range(2))
    assert first.truth == again.truth and first.image.tobytes() == again.image.tobytes()
    printed, pen, stamp = first.layers.values()
    assert ImageChops.multiply(ImageChops.multiply(printed, pen), stamp).tobytes() == first.image.tobytes()
