"""Whole pages of a known form: most is spared the detector and the recogniser, and nothing on them is lost by it."""

import io
from copy import deepcopy
from functools import cache
from importlib.resources import files

import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from gleitwerk.extractors import read
from gleitwerk.extractors.ocr import lines, page, unexplained
from gleitwerk.extractors.ocr.known import KnownPrint, known_print
from gleitwerk.extractors.ocr.pp_ocr import Region
from gleitwerk.extractors.read import read_page
from tests.extractors.printing import TERMS, rows_of

FONT = ImageFont.truetype(str(files("reportlab") / "fonts" / "Vera.ttf"), 26)
HEAD = "Mischwerk Musterhöhe GmbH", "Am Steinbruch 49, 12345 Musterdorf, Telefon 09876 543210"
FOOT = "Unterschrift Empfänger", TERMS[:52]


def scan(n, title="Wiegeschein", turned=False, **changed):
    image = Image.new("L", (1165, 1300), 255)
    rows = [*((text, "") for text in (*HEAD, title)), *rows_of(n, **changed), *((text, "") for text in FOOT)]
    for at, cells in enumerate(rows):
        for left, text in zip((100, 520), cells, strict=True):
            ImageDraw.Draw(image).text((left + n, 90 + 62 * at + 130 * (at > 12)), text, 0, FONT)
    image.filter(ImageFilter.GaussianBlur(0.6)).rotate(180 * turned).save(content := io.BytesIO(), "PNG")
    return content.getvalue()


def read_with(known, content):
    token = known_print.set(known)
    try:
        return read_page(content, 1)
    finally:
        known_print.reset(token)


@cache
def knowing(title="Wiegeschein"):
    known = KnownPrint()
    for n in range(3):
        read_with(known, scan(n, title))
    return known


@pytest.fixture
def spied(monkeypatch):
    """How many lines the recogniser has read, and how often the detector has seen the whole page."""
    calls = {"_read": 0, "detect_regions": 0}

    def spy(module, name, work):
        def counted(*arguments):
            calls[name] += 1
            return work(*arguments)

        monkeypatch.setattr(module, name, counted)

    knowing(), knowing("Aufmaßblatt")
    spy(lines, "_read", lines._read)
    spy(page, "detect_regions", page.detect_regions)
    return calls


@pytest.mark.parametrize("turned", [False, True])
def test_a_known_page_gives_the_same_paper_and_words_for_a_part_of_the_work(spied, turned):
    quick = read_with(deepcopy(knowing()), scan(7, turned=turned))
    spared = dict(spied)
    whole = read_page(scan(7, turned=turned), 1)
    assert (spared["detect_regions"], spared["_read"] < spied["_read"] / 5) == (0, True)
    assert quick.readings[0].paper == whole.readings[0].paper
    assert [word.text for word in quick.words] == [word.text for word in whole.words]
    for ours, theirs in zip(quick.words, whole.words, strict=True):
        assert ours.box == pytest.approx(theirs.box, abs=0.01)


@pytest.mark.parametrize(
    "odd",
    [
        {"Netto": "-24020 kg"},
        {"Netto": "- 24020 kg"},
        {"Tara": "13420 kg *"},
        {"Tara": "13420 kg  PT"},
        {"Hinweis": "Storno"},
    ],
)
def test_what_the_form_does_not_explain_is_read(odd):
    text = "".join(word.text for word in read_with(deepcopy(knowing()), scan(7, **odd)).words)
    assert next(iter(odd.values())).replace(" ", "") in text


def test_a_loosely_found_line_is_not_read_with_the_known_one_above_it(monkeypatch):
    def loosely(*arguments, detect=unexplained.detect):
        return [Region(one.rect.grown(0, 22)) for one in detect(*arguments)]

    image = Image.open(io.BytesIO(scan(7)))
    ImageDraw.Draw(image).text((107, 90 + 62 * 2 + 26), "Lieferschein ungültig", 0, FONT)
    image.save(content := io.BytesIO(), "PNG")
    known = deepcopy(knowing())
    monkeypatch.setattr(unexplained, "detect", loosely)
    assert "Lieferschein ungültig" in " ".join(word.text for word in read_with(known, content.getvalue()).words)


def test_an_unusual_doubt_has_the_page_read_anew_and_a_usual_one_does_not(spied, monkeypatch):
    known, counts = deepcopy(knowing()), []
    monkeypatch.setattr(read, "unconfirmed", lambda claims, _: [(one, "") for one in claims if one.field == "number"])
    for n in 7, 8, 9:
        assert "number" in read_with(known, scan(n)).readings[0].unsure
        counts.append(spied["detect_regions"])
    assert counts == [1, 2, 2]


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_second_paper_on_the_page_is_not_lost(degrees):
    both = Image.new("L", (1300, 2600), 255)
    both.paste(Image.open(io.BytesIO(scan(7))))
    both.paste(Image.open(io.BytesIO(scan(8))).rotate(degrees, expand=True), (0, 1300))
    both.save(content := io.BytesIO(), "PNG")
    readings = read_with(deepcopy(knowing()), content.getvalue()).readings
    assert sorted(reading.paper.number for reading in readings) == ["7121", "7124"]


def test_only_tickets_are_spared(spied):
    known = deepcopy(knowing("Aufmaßblatt"))
    assert read_with(known, scan(7, "Aufmaßblatt")).readings[0].paper.kind == "aufmassblatt"
    assert (spied["detect_regions"], known.met[1]) == (1, False)
