"""A builder's own landscape sheet with its particulars in a column at the left."""

from ..aufmass import Aufmass
from ..sheet import Sheet
from ..suppliers.region_havel import HAVEL


def draw(a: Aufmass) -> Sheet:
    s = Sheet(297, 210, a.dice, "narrow", 11.5, form_face="humanist", ink=(25, 70, 60))
    f, xs = s.form, [80, 110, 160, 183, 206, 226, 244, 272, 288]
    f.band((12, 12, 288, 24), f"{HAVEL.customer} · Gemeinsames Aufmaß", size=15)
    for at, (caption, text) in enumerate([
        ("Aufmaßblatt Nr.", a.number), ("Aufgenommen am", f"{a.date:%d.%m.%Y}"), ("Bauvorhaben", a.site),
        ("Kostenstelle", "4180"), ("Auftraggeber", "Landkreis, Tiefbauamt"), ("Messmittel", "Messrad, Bandmaß"),
    ]):  # fmt: skip
        s.cells([12, 76], 29 + 18 * at, 47 + 18 * at, caption)
        a.put(s, 15, 42 + 18 * at, text, 59)
    f.grid(xs, [29, *range(41, 138, 16)])
    f.table([x + 1.5 for x in xs], 34, "*Position|*Ausgeführte Arbeit|*von km|*bis km|*Länge|*Breite|*Ergebnis|*ME\n"
            "im LV||||in m|in m|(Menge)", 9.5)  # fmt: skip
    for row, line in enumerate(a.lines):
        texts = (line.oz, line.text, line.start, line.end, line.length, line.width, line.quantity, line.unit)
        for at, text in enumerate(texts):
            a.put(s, xs[at] + 1.5, 51.5 + 16 * row, text, xs[at + 1] - xs[at] - 3, right=3 < at < 7)
    f.text(80, 143, "Nur fertige Leistungen eintragen. Verschriebene Zeilen streichen, nicht überschreiben.", 9)
    s.sign_boxes(
        [80, 184, 288], 152, 184, 9, client="Bestätigt für den Auftraggeber", recipient="Für den Auftragnehmer"
    )
    f.text(12, 200, "FB 08-02 Aufmaß, Ausgabe 02/2024", 7.5)
    return s
