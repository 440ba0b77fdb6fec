"""A contract half done: 4,500 t of asphalt from May to July bring 9,000 €, 24,000 € and 27,000 €."""

from gleitwerk import Project
from tests.report.sites import INVOICE

CONTRACT = """
[vertrag]
bezeichnung = "B 999"
nummer = "2025-01"
auftraggeber = "Bauamt Musterkreis"
auftragnehmer = "Musterbau GmbH"
{vertrag}
[klausel]
formblatt = "225"
versand = "2025-01"
eroeffnung = "2025-02"
{klausel}
[[position]]
oz = "02.01.0010"
text = "Asphalttragschicht"
menge = {menge}
einheit = "t"
einheitspreis = 80
waegegut = ["AC 32 T S"]
{position}
[[stoff]]
name = "Asphalt"
gp = "23 99 13 200"
basiswert = {basiswert}
einheit = "t"
zeitpunkt = "Einbau"
oz = {oz}
{stoff}
{more}
"""
INDICES = {"01": "100", "02": "100", "03": "105", "04": "110", "05": "115", "06": "120", "07": "130", "08": "125"}
ROWS = ("31.05.2025;02.01.0010;1000;t", "30.06.2025;02.01.0010;2000;t", "31.07.2025;02.01.0010;1500;t")
ELSEWHERE = '[[abgerechnet]]\nnummer = "AR 3"\ndatum = 2025-07-25\nbis = "2025-06"\nbetrag = 16980.50\n'


def running(folder, rows=ROWS, indices=None, **parts):
    """The Bagatelle of an Abschlag is 16,000 €, so 44,000 € are due."""
    usual = {"menge": 10000, "basiswert": "60.00", "oz": '["02.01.0010"]'}
    blanks = dict.fromkeys(("vertrag", "klausel", "position", "stoff", "more"), "")
    for name in ("indizes", "mengen"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    (folder / "vertrag.toml").write_text(CONTRACT.format(**blanks | usual | parts), encoding="utf-8")
    write_indices(folder, "i.csv", INDICES | (indices or {}))
    (folder / "mengen" / "m.csv").write_text("\n".join(("Datum;OZ;Menge;Einheit", *rows, "")), encoding="utf-8")
    return Project(folder)


def write_indices(folder, name, values, gp="23 99 13 200", title=""):
    rows = [f"{gp};2025-{month};{value}" for month, value in values.items() if value]
    (folder / "indizes" / name).write_text("\n".join((title, "GP-Nummer;Monat;Index", *rows, "")), encoding="utf-8")


def invoicing(*keys):
    return INVOICE + "\n".join(keys) + "\n"
