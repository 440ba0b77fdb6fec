"""Projects whose ledger is filled directly, for tests in which reading is not the point."""

import datetime as dt
import hashlib

from gleitwerk import Project
from gleitwerk.model.papers import Statement, Wiegeschein
from gleitwerk.model.reading import PageReading, Reading
from gleitwerk.project.store.ledger import StoredFile, now

CONTRACT = """
[vertrag]
bezeichnung = "K 7 Musterdorf"
nummer = "2025-01"
auftraggeber = "Bauamt Musterkreis"
auftragnehmer = "Musterbau GmbH"
[klausel]
formblatt = "225a"
eroeffnung = "2025-01"
[[position]]
oz = "01.0010"
text = "Tragschicht"
menge = 100
einheit = "t"
einheitspreis = 50
waegegut = ["AC 32 T S"]
[[position]]
oz = "01.0020"
text = "Profilausgleich"
menge = 100
einheit = "t"
einheitspreis = 50
[[stoff]]
name = "Asphalt"
gp = "23"
basiswert = 100
einheit = "t"
zeitpunkt = "Einbau"
oz = ["01.0010", "01.0020"]
"""


def new_project(folder):
    """A tonne brings 20 € in June and 30 € in July; the Bagatelle is 200 €."""
    (folder / "indizes").mkdir(parents=True)
    (folder / "vertrag.toml").write_text(CONTRACT, encoding="utf-8")
    (folder / "indizes" / "i.csv").write_text("GP-Nummer;Monat;Index\n23;2025-01;100\n23;2025-06;120\n23;2025-07;130\n")
    return Project(folder)


def ticket(n, **fields):
    sound = {
        "number": str(100 + n), "date": dt.date(2025, 6, 30), "time": dt.time(6 + n, 0), "supplier": "Musterwerk",
        "site": "K 7 Musterdorf", "material": "AC 32 T S", "plate": "OL-M 1", "gross_kg": 38000 + 20 * n,
        "tare_kg": 13000 + 20 * n, "net_kg": 25000, "signed": True, "statements": tuple(Statement),
    }  # fmt: skip
    return Wiegeschein(**sound | fields)


def scan(project, paper, unsure=()):
    """Stores a one-page file that was read as `paper`, and returns its document's id."""
    sha256 = hashlib.sha256(repr(paper).encode()).hexdigest()
    project.ledger.add_file(StoredFile(sha256=sha256, name="scan.pdf", pages=1, arrived=now()))
    project.store_page(sha256, PageReading(number=1, readings=(Reading(paper=paper, unsure=unsure),)))
    return next(checked.document.id for checked in project.documents() if checked.document.sha256 == sha256)
