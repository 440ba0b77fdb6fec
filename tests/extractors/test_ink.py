"""Signatures and Storno marks, drawn on a ticket whose text is exact, so that only the ink is in question."""

import io

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from gleitwerk.extractors.fields.writing import Inked, Writing
from gleitwerk.extractors.image.geometry import Rect
from gleitwerk.extractors.read import read_page
from tests.extractors.drawing import _sign, to_pdf

ROWS = (
    "Muster Kieswerk GmbH",
    "Wiegeschein Nr. 40711",
    "Datum: 12.05.2025",
    "Baustelle: B 999 Musterdorf",
    "Material: Schotter 0/45",
    "Brutto 38.160 kg",
    "Tara 14.220 kg",
    "Netto 23.940 kg",
)
FIELD = (250, 62)  # where the recipient's line begins, in points
# A hand's digits and letters, as strokes in a box of 4 by 8.
STROKES = {
    "0": ((2, 8), (0, 6), (0, 2), (2, 0), (4, 2), (4, 6), (2, 8)),
    "1": ((0, 5), (3, 8), (2, 0)),
    "2": ((0, 6), (2, 8), (4, 6), (0, 0), (4, 0)),
    "3": ((0, 7), (3, 8), (4, 6), (2, 4), (4, 2), (3, 0), (0, 1)),
    ".": ((1, 0), (1.4, 0.4)),
}


def read(*marks, captions=("Fahrer", "Empfänger")):
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=(420, 340), invariant=True)
    canvas.setFont("Helvetica", 9.5)
    canvas.setLineWidth(0.6)
    for index, row in enumerate(ROWS):
        canvas.drawString(30, 310 - 18 * index, row)
    for x, caption in zip((70, FIELD[0]), captions, strict=True):
        canvas.line(x, FIELD[1], x + 150, FIELD[1])
        canvas.drawString(x, FIELD[1] - 11, caption)
    for mark in marks:
        canvas.saveState()
        mark(canvas)
        canvas.restoreState()
    canvas.save()
    (reading,) = read_page(output.getvalue(), 1).readings
    return reading


def signature(x=FIELD[0] + 20, width=80):
    return lambda canvas: _sign(canvas, x, FIELD[1] + 10, width)


def strokes(*lines):
    def draw(canvas):
        canvas.setLineWidth(1)
        for (x, y), *rest in lines:
            path = canvas.beginPath()
            path.moveTo(x, y)
            for point in rest:
                path.lineTo(*point)
            canvas.drawPath(path)

    return draw


def figures(text):
    left, foot = FIELD[0] + 20, FIELD[1] + 6
    return strokes(
        *([(left + 9 * at + 1.5 * x, foot + 1.5 * y + at % 3) for x, y in STROKES[c]] for at, c in enumerate(text))
    )


def printed(*rows, size=7):
    def draw(canvas):
        canvas.setFont("Helvetica", size)
        for index, row in enumerate(rows):
            canvas.drawString(45, 150 - 1.2 * size * index, row)

    return draw


def box(ticked):
    def draw(canvas):
        printed("Storno", size=9.5)(canvas)
        canvas.rect(32, 149, 8, 8)
        if ticked:
            canvas.lines([(32, 149, 40, 157), (32, 157, 40, 149)])

    return draw


def stamp(text, size, degrees, gray, at=(60, 190), framed=True):
    """As a picture, so that the PDF's text does not give it away."""

    def draw(canvas):
        font = ImageFont.load_default(4 * size)
        cover = Image.new("L", (round(font.getlength(text)) + 60, 4 * size + 50))
        pencil = ImageDraw.Draw(cover)
        pencil.text((30, 20), text, 255, font, stroke_width=size // 12)
        if framed:
            pencil.rectangle((4, 4, cover.width - 5, cover.height - 5), outline=255, width=5)
        image = Image.new("RGBA", cover.size)
        image.putalpha(cover.point(lambda value: round(value * (1 - gray))))
        canvas.translate(*at)
        canvas.rotate(degrees)
        canvas.drawImage(ImageReader(image), 0, 0, cover.width / 4, cover.height / 4, mask="auto")

    return draw


def passes_as_signed(reading):
    return reading.paper.signed and "signed" not in reading.unsure


@pytest.mark.parametrize(
    "captions",
    [
        ("Fahrer: Ladung übernommen", "Ware ordnungsgemäß erhalten"),
        ("Betrag dankend erhalten (Kasse)", "Ware erhalten (Kunde)"),
        ("Verwieger: Lüders", "Empfänger auf der Baustelle"),
        ("Auftraggeber", "Auftragnemer (Polier)"),
    ],
)
def test_only_the_recipient_s_field_counts(captions):
    signed, unsigned = read(signature(), captions=captions), read(signature(x=90), captions=captions)
    doubt = ("signed",) if "Auftraggeber" in captions else ()  # to a supplier, that may be the builder
    assert (signed.paper.signed, signed.unsure, unsigned.paper.signed, unsigned.unsure) == (True, (), False, doubt)
    assert signed.boxes["signed"].left * 420 == pytest.approx(FIELD[0], abs=25)


@pytest.mark.parametrize(
    "mark",
    [
        figures("02.01.0030"),
        strokes([(290, 76), (295, 68), (310, 88)]),
        strokes([(280, 66), (296, 84)], [(280, 84), (296, 66)]),
        strokes([(260, 66), (380, 84)]),
        stamp("Tiefbau Muster GmbH", 11, 6, 0.2, at=(255, 60)),
        signature(x=170, width=150),
    ],
    ids=["oz", "tick", "cross", "dash", "stamp", "the driver's runs over"],
)
def test_other_ink_in_the_field_is_no_signature(mark):
    assert not passes_as_signed(read(mark))


@pytest.mark.parametrize(("text", "signed"), [("08:42 Ukr", False), ("12.05. Ukr", False), ("12.05.25 Meyer", True)])
def test_a_name_may_have_its_day_beside_it_but_a_time_is_no_signature(text, signed):
    writing = Writing(Rect(0, 0, 200, 40), np.zeros((1, 1)), np.zeros((1, 2)), length=21, bends=70, figures=0.33)
    vars(writing)["reading"] = text, 0.93
    assert (writing.as_signature is Inked.SIGNED) is signed


def test_a_signature_counts_under_a_stamp():
    assert passes_as_signed(read(signature(width=110), stamp("Tiefbau Muster", 9, 6, 0.4, at=(310, 66))))


@pytest.mark.parametrize(
    "mark",
    [
        printed("*** STORNO ***", size=20),
        printed("S T O R N O", size=9.5),
        printed("- STORNIERT -", size=9.5),
        printed("UNGÜLTIG - ersetzt durch Wiegeschein 4711", size=9.5),
        printed("Dieser Beleg wurde am 13.05.2025 storniert."),
        printed("Storno: ja"),
        box(ticked=True),
        stamp("STORNIERT", 24, 18, 0.3),
        stamp("STORNO", 70, 35, 0.88, at=(110, 70), framed=False),
    ],
    ids=["large", "spaced", "dashes", "replaced", "sentence", "yes", "ticked", "stamp", "watermark"],
)
def test_a_mark_cancels_the_ticket(mark):
    reading = read(signature(), mark)
    assert (reading.paper.cancelled, "cancelled" in reading.unsure, "cancelled" in reading.boxes) == (True, False, True)


@pytest.mark.parametrize(
    "mark",
    [
        printed("Stornierungen sind nur schriftlich möglich. Bei Storno berechnen wir 50 EUR."),
        printed("Ohne Unterschrift ungültig", size=9.5),
        printed("Das Lieferdtum it zugleich Leistungsdatum. Be Storn nc Beginn de Beladung 85 EUR. Wer auf der Bau"),
        printed("Handschriftliche Änderungen an den Gewichten machen diesen Schein", "ungültig."),
        printed("Storno: nein", "Stornogebühr 25,00 EUR", "Storno-Nr.:", "Eichung gültig bis 2026"),
        printed("Ersatz für den stornierten Schein 40710"),
        box(ticked=False),
        stamp("KONTIERT", 20, 12, 0.3),
        stamp("KOPIE", 70, 35, 0.88, at=(110, 70), framed=False),
    ],
    ids=["terms", "condition", "garbled", "wrapped", "labels", "replacement", "unticked", "stamp", "watermark"],
)
def test_terms_and_ordinary_stamps_are_no_mark(mark):
    reading = read(signature(), mark)
    assert (reading.paper.cancelled, "cancelled" in reading.unsure) == (False, False)


def test_a_ticket_that_is_crossed_out_goes_to_a_person():
    reading = read(signature(), strokes([(30, 170), (130, 240), (260, 320)], [(30, 320), (140, 252), (260, 170)]))
    assert "cancelled" in reading.unsure
    assert "cancelled" in reading.lasting


def across_the_netto(height):
    def draw(canvas):
        canvas.setLineWidth(0.8)
        canvas.line(52, 184 + height, 105, 184.4 + height)

    return draw


@pytest.mark.parametrize(("height", "struck"), [(3, True), (-1, False)])
def test_an_underlined_weight_is_not_struck_out(height, struck):
    assert ("net_kg" in read(signature(), across_the_netto(height)).unsure) is struck


@pytest.mark.parametrize("signer", ["Empfänger", "Fahrer"])
def test_fields_under_their_captions_one_below_the_other(signer):
    fields = "".join(
        f"{name}\n\n{'    ~~~~~~~~~~~' * (name == signer)}\nX  ______________________________________\n\n"
        for name in ("Empfänger", "Fahrer")
    )
    (reading,) = read_page(to_pdf("\n".join(ROWS) + "\nEs gelten unsere Lieferbedingungen.\n" + fields), 1).readings
    assert (reading.paper.signed, "signed" in reading.unsure) == (signer == "Empfänger", False)


def test_a_sentence_about_signing_takes_no_signature_from_the_field_below():
    def sentence(canvas):
        canvas.setFont("Helvetica", 7)
        canvas.drawString(70, 100, "Der Empfänger bestätigt mit seiner Unterschrift die Menge.")

    reading = read(sentence, signature(x=90))
    assert (reading.paper.signed, reading.unsure) == (False, ())


def test_a_signature_under_an_illegible_party_is_not_the_recipient_s():
    assert not passes_as_signed(
        read(signature(x=90), captions=("Unterschrift Lrnsponeur", "Unterschrift Auftraggeber"))
    )
