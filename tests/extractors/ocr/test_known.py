"""A known form's print is spared the recogniser, and a line that differs from it in a letter is not."""

from functools import cache
from importlib.resources import files

import cv2
import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from gleitwerk.extractors.image.geometry import Rect
from gleitwerk.extractors.ocr.glance import glance_at
from gleitwerk.extractors.ocr.known import KnownPrint
from gleitwerk.extractors.ocr.lines import crop_of
from gleitwerk.extractors.ocr.pp_ocr import recognise
from gleitwerk.extractors.ocr.text import text_of

FONT = str(files("reportlab") / "fonts" / "Vera.ttf")
TERMS = "Wir liefern nur zu unseren Bedingungen. Die Ware bleibt bis zur Bezahlung unser Eigentum."
CAPTIONS = "Kieswerk Beispielaue", "Wiegeschein", "Kennzeichen", "Spediteur", "Unterschrift", "Fahrer", "Kunde"
OTHERS = "Mischwerk Musterberg", "Lieferschein", "Fahrzeug", "Frachtbrief", "Ware erhalten", "Werkleiter", "Besteller"
DIGITS = "Auftrag 1234567890 1357924680", "Abruf 9876543210 2468013579", "Telefon 5647382910 1029384756"


@cache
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


@cache
def recognised(text, seed):
    return recognise(scanned(text, seed), 1.2)


def read(known, texts, seed):
    """Each line's text without spaces, and the lines that the recogniser had to read whole."""
    crops, asked = [scanned(text, seed) for text in texts], []
    lines = known.glyphs_in(crops, lambda at, _: asked.append(texts[at]) or recognised(texts[at], seed), recognise)
    return [text_of(line).replace(" ", "") for line in lines], asked


def knowing(*texts, known=None):
    known = known or KnownPrint()
    for seed in range(2):
        read(known, texts, seed)
    return known


def test_a_known_form_is_read_without_the_recogniser():
    known = knowing(*CAPTIONS, *DIGITS, TERMS, "Netto 24.580 kg")
    page = [*CAPTIONS, TERMS, "Netto 23.160 kg"]
    assert read(known, page, 7) == ([text.replace(" ", "") for text in page], [])


def test_a_page_of_another_form_is_read_whole_also_where_it_prints_the_same():
    page = [*OTHERS, *CAPTIONS[:2], TERMS]
    assert read(knowing(*CAPTIONS, TERMS), page, 7)[1] == page


def test_digits_are_read_until_both_readers_have_agreed_on_enough():
    assert read(knowing(*CAPTIONS, "Netto 24.580 kg"), [*CAPTIONS, "Netto 24.580 kg"], 7)[1] == ["Netto 24.580 kg"]


def test_one_digit_on_which_the_readers_differ_ends_the_trust_in_a_forms_digits():
    known, page = knowing(*CAPTIONS, *DIGITS, "Netto 24.580 kg"), [*CAPTIONS, "Tara 13.260 kg"]
    known.glyphs_in([scanned(text, 0) for text in page], lambda *_: recognised("Tara 18.260 kg", 0), recognise)
    assert read(known, [*CAPTIONS, "Netto 24.580 kg"], 7)[1] == ["Netto 24.580 kg"]


@pytest.mark.parametrize(
    ("usual", "odd"),
    [
        ("Asphalt AC 32 T S", "Asphalt AC 32 T N"),
        ("Baustelle B 212 Berne", "Baustelle B 213 Berne"),
        ("Baustelle B 216 Berne", "Baustelle B 218 Berne"),
        ("Baustelle Berne", "Baustelle Borne"),
        ("Leergewicht", "Leergewicht PT"),
        ("Leergewicht (E)", "Leergewicht (H)"),
        ("Netto 24.580 kg", "Netto -24.580 kg"),
        ("Netto 24.580 kg", "Netto 24.5800 kg"),
        ("Beleg kontiert", "Beleg storniert"),
        (TERMS, TERMS.replace("nur", "nie")),
        (TERMS, TERMS.replace("unser E", "unter E")),
        (TERMS, f"{TERMS} PT"),
        (f"{TERMS} Der Schein ist gültig.", f"{TERMS} Der Schein ist ungültig."),
        (f"{TERMS} Sorte AC 32 T S", f"{TERMS} Sorte AC 32 T N"),
    ],
)
def test_one_other_letter_is_seen(usual, odd):
    texts, asked = read(knowing(*CAPTIONS, *DIGITS, usual), [*CAPTIONS, odd], 1)
    assert texts[-1] == odd.replace(" ", "")
    assert set(asked) <= {odd}


def test_one_figures_spaces_are_not_put_into_another():
    known, page = knowing(*CAPTIONS, *DIGITS, "Nummer 12  3456"), [*CAPTIONS, "Nummer 654321"]
    crops = [scanned(text, 1) for text in page]
    assert text_of(known.glyphs_in(crops, lambda at, _: recognised(page[at], 1), recognise)[-1]) == page[-1]


def test_ink_beside_a_line_is_never_passed_over():
    crop = np.pad(scanned("Leergewicht", 0), ((0, 0), (0, 60)), constant_values=255)
    plain = text_of(glance_at([crop])[0])
    scrawl = np.array([(15, 22), (22, 8), (30, 24), (48, 10), (20, 16)])
    cv2.polylines(crop[:, -60:], [scrawl], False, 0, 2)
    assert plain == "Leergewicht"
    assert text_of(glance_at([crop])[0]).removeprefix(plain).strip()


def test_a_glance_finds_nothing_on_bare_paper():
    assert glance_at([np.full((30, 200), 255, np.uint8), np.full((6, 3), 255, np.uint8)]) == [[], []]


def test_the_form_that_was_not_met_for_longest_is_forgotten():
    known = knowing(*OTHERS, known=knowing(*CAPTIONS, known=KnownPrint(1)))
    assert [len(read(known, page, 7)[1]) for page in (OTHERS, CAPTIONS)] == [0, len(CAPTIONS)]
