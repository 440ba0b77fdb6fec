"""Born-digital tickets of one form, which read in a moment, and a project that takes them in."""

import io
import math
from functools import cache

from reportlab.pdfgen.canvas import Canvas

from gleitwerk.extractors.read import read_page
from tests.flows.sites import drop, take

TERMS = "Es gelten unsere Verkaufs- und Lieferbedingungen. Gerichtsstand ist Musterdorf."
SIGNERS = ("Unterschrift Fahrer", "Unterschrift Empfänger")


def rows_of(n, **changed):
    """A row's key is its label. One that is changed to None is left out."""
    tare, net = 13000 + 60 * n, 25000 - 140 * n
    rows = {
        "Wiegeschein-Nr.": str(7100 + 3 * n), "Kunden-Nr.": "5230", "Datum": f"{2 + n // 2:02}.06.2025",
        "Uhrzeit": f"{7 + 3 * (n % 2):02}:{10 + n}", "Baustelle": "K 7 Musterdorf", "Material": "AC 32 T S",
        "Kennzeichen": "OL-M 12", "Brutto": f"{tare + net} kg", "Tara": f"{tare} kg", "Netto": f"{net} kg",
    }  # fmt: skip
    return tuple((label, value) for label, value in (rows | changed).items() if value is not None)


def odd_rows(n, **changed):
    """Nothing on it says which of two counters is its number."""
    counters = {"Wiegeschein-Nr.": None, "Zählwerk": str(7100 + 3 * n), "Register": str(880400 + 7 * n)}
    return rows_of(n, **counters | changed)


@cache
def printed(
    rows,
    firm="Mischwerk Musterhöhe GmbH",
    signed=(True, True),
    captions=SIGNERS,
    title="Wiegeschein",
    scan=0,
    watermark="",
):
    """Another `scan` gives another file of the same paper."""
    pdf = Canvas(content := io.BytesIO(), (420, 595), invariant=True)
    pdf.setTitle(str(scan))
    for place, text in enumerate((firm, "Am Steinbruch 4, 12345 Musterdorf", title)):
        pdf.drawString(40, 560 - 22 * place, text)
    for place, (label, value) in enumerate(rows):
        pdf.drawString(40, 470 - 22 * place, label)
        pdf.drawString(180, 470 - 22 * place, value)
    pdf.setFontSize(9)
    pdf.drawString(40, 40, TERMS)
    for left, caption, inked in zip((40, 230), captions, signed, strict=True):
        pdf.line(left, 90, left + 150, 90)
        pdf.drawString(left, 78, caption)
        if inked:
            _sign(pdf, left + 25, 108, sum(map(ord, repr(rows))) % 7)
    pdf.setFontSize(48)
    pdf.setFillGray(0.6, alpha=0.5)
    pdf.drawString(110, 235, watermark)
    pdf.save()
    return content.getvalue()


def _sign(pdf, x, y, hand):
    path = pdf.beginPath()
    path.moveTo(x, y)
    for step in range(120):
        turn = step / (3 + hand / 5)
        path.lineTo(x + 0.75 * step + 6 * math.sin(turn), y + (7 + 5 * math.cos(step / 17 + hand)) * math.cos(turn))
    pdf.drawPath(path)


def intake(project, files=()):
    """As the flow does it. Gives the documents by their files' names."""
    for name, content in dict(files).items():
        drop(project, f"{name}.pdf", content)
    take(project)
    project.queue_outdated_pages()
    for sha256, number in project.ledger.unread():
        original = project.archive.original(sha256, project.ledger.file(sha256).name)
        key = original.read_bytes(), number, repr(project.hints())
        if key not in _PAGES:
            _PAGES[key] = read_page(original, number, project.hints())
        project.store_page(sha256, _PAGES[key])
    project.learn_forms()
    return by_name(project)


def by_name(project):
    return {one.document.file.removesuffix(".pdf"): one for one in project.documents()}


_PAGES = {}
