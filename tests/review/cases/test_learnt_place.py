"""A place that a reviewer shows reaches the reader, for waiting and for later papers."""

import io

from reportlab.pdfgen.canvas import Canvas

from gleitwerk.extractors.read import read_page
from tests.flows.sites import take
from tests.review.sites import found


def odd_ticket(n):
    """Nothing on it says which of the two figures is its number."""
    pdf = Canvas(content := io.BytesIO())
    lines = [
        ("Mischwerk Musterhöhe GmbH", ""), ("Wiegeschein", ""), ("", ""),
        ("Datum", "30.06.2025"), ("Uhrzeit", f"0{6 + n}:00"),
        ("Baustelle", "K 7 Musterdorf"), ("Material", "AC 32 T S"), ("Kennzeichen", "OL-M 12"),
        ("Brutto", f"{38000 + 20 * n} kg"), ("Tara", f"{13000 + 20 * n} kg"), ("Netto", "25000 kg"),
        ("Zählwerk", str(7100 + n)), ("Silo", "5230"),
    ]  # fmt: skip
    for place, (label, value) in enumerate(lines):
        pdf.drawString(60, 780 - 30 * place, label)
        pdf.drawString(200, 780 - 30 * place, value)
    pdf.save()
    return content.getvalue()


def intake(project):
    take(project)
    for sha256, number in project.ledger.unread():
        original = project.archive.original(sha256, project.ledger.file(sha256).name)
        project.store_page(sha256, read_page(original, number, project.hints()))
    return {one.document.file: one for one in project.documents()}


def test_waiting_and_later_tickets_are_read_at_the_place_shown(project, client):
    for n in range(2):
        client.upload("scans", f"{n}.pdf", odd_ticket(n))
    before = intake(project)
    assert "number" in before["1.pdf"].document.unsure
    id = before["0.pdf"].document.id
    (box,) = found(client.open(f"/belege/{id}"), "//*[@data-text='7100']/@data-box")
    client.decide(id, {"box.number": box}, number="7100", signed="1", learn_place="1")
    client.upload("scans", "2.pdf", odd_ticket(2))
    after = intake(project)
    assert [after[f"{n}.pdf"].document.paper.number for n in range(3)] == ["7100", "7101", "7102"]
    assert "number" not in after["1.pdf"].document.unsure + after["2.pdf"].document.unsure
    assert after["1.pdf"].status == "review"  # nobody has signed it
