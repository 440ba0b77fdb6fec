import io
import itertools
import json
import random
from pathlib import Path

import pytest
from PIL import Image, ImageDraw, ImageOps

from gleitwerk.extractors.files.survey import count_pages
from gleitwerk.extractors.image.geometry import Rect
from gleitwerk.extractors.read import read_page
from gleitwerk.extractors.sheets.join import join_pages
from gleitwerk.model.fields import paper_to_fields
from gleitwerk.model.oz import OZ
from gleitwerk.model.papers import Unknown
from gleitwerk.model.reading import Hints, Place
from scripts.papers.page import Dice, Page
from scripts.papers.render import page_to_image
from tests.extractors.drawing import encoded, to_image, to_pdf
from tests.extractors.test_papers import PAPERS

SCANS = Path(__file__).parents[2] / "fixtures" / "scans"
TRUTH = json.loads((SCANS / "truth.json").read_text(encoding="utf-8"))
PLAIN = PAPERS["plain"]["sketch"]


def only(source, **hints):
    (reading,) = read_page(source, 1, Hints(**hints)).readings
    return reading


@pytest.mark.parametrize("name", TRUTH)
def test_worn_and_awkward_scans(name):
    path = SCANS / name
    readings = [reading for number in range(1, count_pages(path) + 1) for reading in read_page(path, number).readings]
    assert len(readings) == len(TRUTH[name])
    for reading, truth in zip(readings, TRUTH[name], strict=True):
        fields = paper_to_fields(reading.paper)
        fields["lines"] = [{key: row[key] for key in ("oz", "quantity", "unit")} for row in fields.get("lines", ())]
        wanted = {key: value for key, value in truth.items() if key not in (*reading.unsure, "supplier", "site")}
        assert {key: fields[key] for key in wanted} == wanted
        assert set(reading.unsure) - {"oz", "date", "number"} == ({"lines"} if "by_hand" in name else set())
        assert "by_hand" in name or not {"date", "number"} & set(reading.unsure)


@pytest.mark.parametrize("degrees", [90, 180, 270, 11, 145])
def test_any_orientation_gives_an_upright_image_with_boxes_on_it(degrees):
    page = read_page(encoded(to_image(PLAIN).rotate(degrees, 3, expand=True, fillcolor="white")), 1)
    (reading,) = page.readings
    assert (reading.paper.number, reading.paper.net_kg, reading.unsure) == ("40711", 23940, ())
    assert Image.open(io.BytesIO(page.image)).format == "JPEG"
    box, word = reading.boxes["net_kg"], next(word for word in page.words if word.text.startswith("23.940"))
    assert box.left == pytest.approx(word.box.left, abs=0.01)
    assert reading.boxes["number"].bottom < box.top < reading.boxes["signed"].bottom


@pytest.mark.parametrize("side_by_side", [False, True])
def test_two_tickets_on_one_page(side_by_side):
    first, second = to_image(PLAIN), to_image(PAPERS["legend_is_no_mark"]["sketch"])
    page = Image.new("RGB", (2 * first.width + 200, first.height) if side_by_side else (1200, 1900), "white")
    page.paste(first)
    page.paste(second, (first.width, 0) if side_by_side else (0, first.height))
    papers = [reading.paper for reading in read_page(encoded(page), 1).readings]
    assert [(p.number, p.net_kg, p.signed) for p in papers] == [("40711", 23940, True), ("3307", 22900, False)]


def two_on_the_glass(degrees):
    page = Image.new("RGB", (1400, 2100), "white")
    page.paste(to_image(PLAIN).rotate(-1.5, 3, expand=True, fillcolor="white"))
    page.paste(
        to_image(PAPERS["tare_of_yesterday"]["sketch"]).rotate(degrees, 3, expand=True, fillcolor="white"), (0, 950)
    )
    return read_page(encoded(page), 1)


def test_each_of_two_tickets_has_its_own_slant():
    page = two_on_the_glass(3)
    assert [(r.paper.number, r.paper.stored_tare, r.unsure) for r in page.readings] == [
        ("40711", False, ()),
        ("A-20931", True, ()),
    ]
    word = next(word for word in page.words if word.text.startswith("26920"))
    assert page.readings[1].boxes["net_kg"][:2] == pytest.approx(word.box[:2], abs=0.01)


@pytest.mark.parametrize("degrees", [90, 180, 267])
def test_a_second_ticket_that_lies_another_way_is_read(degrees):
    readings = sorted(two_on_the_glass(degrees).readings, key=lambda reading: reading.paper.net_kg)
    assert [(r.paper.number, r.paper.net_kg, r.unsure) for r in readings] == [
        ("40711", 23940, ()),
        ("A-20931", 26920, ()),
    ]
    for reading in readings:
        assert Rect(*reading.area).holds(Rect(*reading.boxes["net_kg"]))
    assert sum(reading.turned for reading in readings) == 1


def test_a_negative_is_read():
    assert only(encoded(to_image(PLAIN).point(lambda value: 255 - value))).paper.net_kg == 23940


def test_a_sheet_over_two_pages():
    head = "!Aufmaßblatt Nr. 5      Datum: 15.07.2025      Seite {} von 2\n\n"
    foot = "\n\n  ~~~~~~~~~~~          ~~~~~~~~~~~\n ________________     ________________\n"
    foot += " Auftragnehmer        Auftraggeber"
    pdf = to_pdf(
        head.format(1) + "01.01.0030   Boden lösen    120,50 m3",
        head.format(2) + "03.02.0010   Stahl    18,42 t" + foot,
    )
    pages = [read_page(pdf, number).readings[0] for number in (1, 2)]
    (sheet,) = join_pages(pages)
    assert [str(line.quantity) for line in sheet.paper.lines] == ["120.50", "18.42"]
    assert (sheet.paper.signed, sheet.unsure, sheet.more_pages) == (True, (), (2,))
    assert "lines" in join_pages(pages[:1])[0].unsure


def test_a_blank_back_with_holes_and_specks_gives_nothing():
    back = Image.new("L", (1654, 2339), 245)
    draw = ImageDraw.Draw(back)
    for y in (850, 1480):
        draw.ellipse((70, y, 118, y + 48), fill=20)
    for step in range(60):
        draw.point((step * 271 % 1654, step * 613 % 2339), fill=0)
    page = read_page(encoded(back), 1)
    assert (page.readings, page.image) == ((), None)


def test_a_faint_page_is_read():
    faint = to_image(PLAIN).point(lambda value: 222 + value * 28 // 255)
    assert only(encoded(faint)).paper.net_kg == 23940


@pytest.mark.parametrize("kind", ["JPEG", "PDF"])
def test_a_page_that_cannot_be_decoded_reaches_a_person(kind):
    whole = encoded(to_image(PLAIN), kind)
    start = whole.index(b"\xff\xd8") + 3
    paper = only(whole[:start] + bytes(700) + whole[start + 700 :]).paper
    assert isinstance(paper, Unknown)
    assert "beschädigt" in paper.reason


def test_a_missing_file_is_no_fault_of_a_page(tmp_path):
    with pytest.raises(FileNotFoundError):
        read_page(tmp_path / "gone.pdf", 1)


def test_a_project_adds_its_own_labels():
    pdf = to_pdf(PLAIN.replace("Schein-Nr.:", "Kennziffer:").replace("Auftragnehmer", "Kolonne"))
    assert {"number", "signed"} <= set(only(pdf).unsure)
    reading = only(pdf, labels={"number": ("Kennziffer",), "signed": ("Kolonne",)})
    assert (reading.paper.number, reading.paper.signed, reading.unsure) == ("40711", True, ())


def test_a_place_that_a_reviewer_showed_is_found_again_for_that_supplier_only():
    sketch = PLAIN.replace("Schein-Nr.:", "Kennziffer:")
    words = read_page(to_pdf(sketch), 1).words
    box = next(word.box for word in words if word.text == "40711")
    shifted = to_pdf(".\n" + sketch.replace("40711", "40799"))
    ours, other = (
        Place(supplier=name, field="number", box=box, label="Kennziffer:")
        for name in ("Muster Kieswerk GmbH", "Anderes Werk KG")
    )
    reading = only(shifted, places=(ours,))
    assert (reading.paper.number, reading.unsure) == ("40799", ())
    assert only(shifted, places=(other,)).paper.number is None


def test_the_contract_gives_spellings_but_changes_no_figure():
    pdf = to_pdf(PLAIN.replace("B 999 Musterdorf", "B999 MUSTERDORF") + "\nOZ 1.2.10")
    paper = only(pdf, sites=("B 999 Musterdorf",), goods=("Schotter 0/32",), ozs=(OZ.parse("01.02.0010"),)).paper
    assert (paper.site, paper.material, str(paper.oz)) == ("B 999 Musterdorf", "Schotter 0/45", "01.02.0010")


def test_light_print_on_a_dark_bar_is_read():
    scan = to_image(PLAIN)
    top = round((45 + 2 * 16 - 12) * 200 / 72)
    bar = (60, top, scan.width - 60, top + 48)
    scan.paste(ImageOps.invert(scan.crop(bar)), bar)
    reading = only(encoded(scan.rotate(1, 3, fillcolor="white")))
    assert (reading.paper.number, reading.unsure) == ("40711", ())


def test_a_square_code_in_the_field_is_no_signature():
    scan = to_image(PAPERS["values_first"]["sketch"] + "\n\n\n.")
    pen, dice = ImageDraw.Draw(scan), random.Random(1)
    for row, column in itertools.product(range(14), repeat=2):
        if not row or not column or dice.random() < 0.5:
            x, y = 330 + 6 * column, 655 + 6 * row
            pen.rectangle((x, y, x + 5, y + 5), "black")
    assert only(encoded(scan)).paper.signed is False


@pytest.mark.parametrize("blot", [False, True])
def test_an_unread_sign_at_the_tara_is_doubted_where_a_legend_gives_one_a_meaning(blot):
    image = to_image(PLAIN + "\n* = Tara von Hand eingegeben")
    if blot:
        box = only(encoded(image)).boxes["tare_kg"]
        x, y = box.right * image.width + 70, box.top * image.height + 6
        ImageDraw.Draw(image).polygon([(x, y), (x + 11, y + 2), (x + 5, y + 11)], fill="black")
    assert only(encoded(image)).unsure == (("stored_tare",) if blot else ())


def test_a_frame_around_a_form_leaves_each_caption_to_the_line_above_it():
    page = Page(148, 150, "sans", Dice(1))
    page.box(5, 5, 143, 145)
    page.text(12, 16, "Wiegeschein Nr. 4411", 14)
    entries = {"Datum": "12.05.2025", "Bestimmungsort": "Kreisel Mühlenstraße", "Material": "Oberboden gesiebt"}
    for row, (caption, value) in enumerate(entries.items()):
        page.text(13, 30 + 13 * row, value, 11)
        page.line(12, 31.5 + 13 * row, 136, 31.5 + 13 * row)
        page.text(12, 35 + 13 * row, caption, 8)
    for row, text in enumerate(("Wägeergebnis", "Brutto 38.160 kg", "Tara 14.220 kg", "Netto 23.940 kg")):
        page.text(12, 70 + 8 * row, text)
    paper = only(encoded(page_to_image(page, 200))).paper
    assert (paper.site, paper.material) == ("Kreisel Mühlenstraße", "Oberboden gesiebt")
