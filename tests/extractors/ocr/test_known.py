"""A known line is not read again, and one that differs from it in a letter is."""

from importlib.resources import files

import cv2
import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from gleitwerk.extractors.image.geometry import Rect
from gleitwerk.extractors.ocr.known import KnownPrint
from gleitwerk.extractors.ocr.lines import crop_of
from gleitwerk.extractors.ocr.pp_ocr import recognise
from gleitwerk.extractors.ocr.text import text_of

FONT = str(files("reportlab") / "fonts" / "Vera.ttf")
TERMS = "Wir liefern nur zu unseren Bedingungen. Die Ware bleibt bis zur Bezahlung unser Eigentum."


def scanned(text, seed, size=24, font=FONT):
    """Each seed gives another scale, blur and grain."""
    chance = np.random.default_rng(seed)
    image = Image.new("L", (3 * size * (len(text) + 3), 9 * size), 255)
    ImageDraw.Draw(image).text((3 * size + seed % 3, 3 * size), text, 0, ImageFont.truetype(font, 3 * size))
    scale = chance.uniform(0.31, 0.35)
    soft = cv2.GaussianBlur(np.array(image), (0, 0), chance.uniform(1, 2.2))
    gray = cv2.resize(soft, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    gray = np.clip(gray * 1.1 + chance.normal(0, 8, gray.shape), 0, 255).astype(np.uint8)
    left, top, width, height = cv2.boundingRect((gray < 150).astype(np.uint8))
    return crop_of(gray, Rect(left, top, left + width, top + height))


def read(known, crop):
    """The text without spaces, and whether the whole line had to be read."""
    calls = []
    glyphs = known.glyphs_in(crop, lambda: calls.append(1) or recognise(crop), recognise)
    return text_of(glyphs).replace(" ", ""), bool(calls)


def knowing(text, known=None):
    known = known or KnownPrint(20)
    for seed in range(2):
        read(known, scanned(text, seed))
    return known


@pytest.mark.parametrize("text", ["Unterschrift des Fahrers", "Baustelle B 212 Berne", TERMS])
def test_a_known_line_is_not_read_again(text):
    assert read(knowing(text), scanned(text, 7)) == (text.replace(" ", ""), False)


def test_one_reading_is_not_trusted():
    known = KnownPrint(20)
    assert [read(known, scanned("Unterschrift", seed))[1] for seed in range(3)] == [True, True, False]


@pytest.mark.parametrize("text", ["Datum 02.06.2025", "Tara 13060 kg", "Netto 24,58 t", "Uhrzeit 07:10"])
def test_a_value_is_always_read(text):
    assert read(knowing(text), scanned(text, 1))[1]


@pytest.mark.parametrize(
    ("usual", "odd"),
    [
        ("Asphalt AC 32 T S", "Asphalt AC 32 T N"),
        ("Baustelle B 212 Berne", "Baustelle B 213 Berne"),
        ("Baustelle B 216 Berne", "Baustelle B 218 Berne"),
        ("Baustelle Berne", "Baustelle Borne"),
        ("Leergewicht", "Leergewicht PT"),
        ("Leergewicht (E)", "Leergewicht (H)"),
        ("Beleg kontiert", "Beleg storniert"),
        (TERMS, TERMS.replace("nur", "nie")),
        (TERMS, f"{TERMS} PT"),
        (f"{TERMS} Sorte AC 32 T S", f"{TERMS} Sorte AC 32 T N"),
    ],
)
def test_one_other_letter_is_seen(usual, odd):
    assert read(knowing(usual), scanned(odd, 1))[0] == odd.replace(" ", "")


def test_digits_are_read_even_where_the_pixels_pass_for_the_same(monkeypatch):
    monkeypatch.setattr("gleitwerk.extractors.ocr.known._SAME", 9)
    assert read(knowing("Baustelle B 212"), scanned("Baustelle B 213", 1)) == ("BaustelleB213", True)


def test_the_line_that_was_not_met_for_longest_is_forgotten():
    known = knowing("Kennzeichen", knowing("Spediteur", knowing("Unterschrift", KnownPrint(4))))
    texts = "Kennzeichen", "Spediteur", "Unterschrift"
    assert [read(known, scanned(text, 7))[1] for text in texts] == [False, False, True]
