"""A Landkreis's sheet on squared paper: the sum is worked out beside the OZ, and the rest is struck through."""

from ..aufmass import Aufmass
from ..sheet import Sheet
from ..suppliers.region_alb import ALB


def draw(a: Aufmass) -> Sheet:
    s = Sheet(210, 297, a.dice, "sans", 10, form_face="narrow")
    f = s.form
    for at in range(70, 236, 5):
        f.line(50, at, 152, at, 0.1, (205, 215, 225))
    for at in range(50, 152, 5):
        f.line(at, 70, at, 235, 0.1, (205, 215, 225))
    s.cells([18, 108, 198], 12, 26, f"Auftragnehmer={ALB.customer}|Auftraggeber=Kreisstraßenamt Alb")
    f.box(18, 26, 198, 42)
    f.text(21, 37, "Aufmaßblatt Nr.", 16, bold=True)
    a.put(s, 64, 37, a.number, 22)
    f.table([120], 32, "Vertrag Nr. 25-0417 vom 10.03.2025\nAnlage zur Abschlagsrechnung Nr. ......", 9)
    s.cells([18, 150, 198], 42, 56, "Bezeichnung der Bauleistung|Tag des Aufmaßes")
    a.put(s, 22, 53, a.site, 120)
    a.put(s, 155, 53, f"{a.date:%d.%m.%Y}", 40)
    f.grid([18, 50, 152, 182, 198], [61, 70, 235])
    f.table([20, 52, 154, 184], 67, "*Position (OZ)|*Kurzbeschreibung, Ort, Ansatz|*Ergebnis|*Einheit", 9)
    for row, line in enumerate(a.lines):
        y = 79 + 25 * row
        a.put(s, 20, y, line.oz, 29)
        a.put(s, 53, y, line.text, 90)
        a.put(s, 53, y + 7, f"Stat. {line.start} - {line.end}", 80)
        a.put(s, 53, y + 14, line.width and f"{line.length} x {line.width} =", 60)
        y += 14 if line.width else 7
        a.put(s, 154, y, line.quantity, 26, right=True)
        a.put(s, 185, y, line.unit, 12)
    if a.hand:
        s.pen.append(a.hand.dash(24, 230, 190, 80 + 25 * len(a.lines)))
    f.text(18, 242, "Aufgestellt und als richtig anerkannt:", 9)
    s.sign_boxes([18, 108, 198], 245, 272, 8, recipient="für den Auftragnehmer", client="für den Auftraggeber")
    f.text(18, 280, "Nicht benutzte Flächen sind zu sperren. Urschrift: Auftraggeber. KSA 66-14 (04/2022)", 7)
    return s
