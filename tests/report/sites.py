"""Projects with archived scans but without OCR, and ways to look into their packages."""

import datetime as dt
import hashlib
import io
import json
from decimal import Decimal

import pypdfium2
from PIL import Image, ImageDraw

from gleitwerk.formats.storage import write_atomically
from gleitwerk.model.oz import OZ
from gleitwerk.model.papers import Aufmassblatt, SheetLine, Stundenlohnzettel, Unknown, Worker, title
from gleitwerk.model.reading import PageReading, Reading
from gleitwerk.project.store.ledger import StoredFile, now
from gleitwerk.project.store.scans import page_id
from tests.project.ledgers import new_project, ticket

INVOICE = """
[rechnung]
leitweg_id = "03999000-999-72"
ust_id = "DE123456788"
iban = "DE37999999990123456789"
ansprechpartner = "Erika Mustermann"
telefon = "05999 12340"
email = "abrechnung@example.org"
auftragnehmer = { strasse = "Musterweg 7", plz = "29999", ort = "Musterstadt" }
auftraggeber = { strasse = "Amtsplatz 1", plz = "29999", ort = "Musterstadt" }
"""
STEEL = """
[[position]]
oz = "02.0010"
text = "Betonstahl einbauen"
menge = 10
einheit = "t"
einheitspreis = 1000
nachweis = "aufmass"
[[stoff]]
name = "Betonstahl"
gp = "24"
basiswert = 700
einheit = "t"
zeitpunkt = "Einbau"
oz = ["02.0010"]
"""
JULY = dt.date(2025, 7, 1)


def picture_of(paper):
    image = Image.new("L", (420, 297), 245)
    ImageDraw.Draw(image).text((20, 20), title(paper).encode("ascii", "replace").decode(), fill=0)
    stream = io.BytesIO()
    image.save(stream, "JPEG", comment=repr(paper))
    return stream.getvalue()


def scan(project, paper, name="scan.jpg", unsure=(), picture=None):
    """Archives a picture that was read as `paper`, and returns the document's id."""
    picture = picture or picture_of(paper)
    sha256 = hashlib.sha256(picture).hexdigest()
    write_atomically(project.archive.original(sha256, name), picture)
    project.ledger.add_file(StoredFile(sha256=sha256, name=name, pages=1, arrived=now()))
    project.store_page(sha256, PageReading(number=1, readings=(Reading(paper=paper, unsure=unsure),), image=picture))
    return page_id(sha256, 1)


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def append(path, text):
    path.parent.mkdir(exist_ok=True)
    with path.open("a", encoding="utf-8") as stream:
        stream.write(text)


def small_site(folder):
    """Two loads in June, 1.000 €, and one in July, 750 €; the Bagatelle is 200 €."""
    project = new_project(folder)
    append(project.folder.contract, INVOICE)
    for paper in (ticket(1), ticket(2), ticket(3, date=JULY)):
        scan(project, paper)
    return project


def chained_site(folder):
    """July is published on a newer base only, chained in June."""
    project = small_site(folder)
    rows = "23;2025-01;100;2015\n23;2025-06;120;2015\n23;2025-06;101,3;2021\n23;2025-07;109,9;2021\n"
    (project.folder.indices / "i.csv").write_text(f"GP-Nummer;Monat;Index;Basis\n{rows}", encoding="utf-8")
    edit(project.folder.contract, 'zeitpunkt = "Einbau"', 'zeitpunkt = "Einbau"\nverkettung = "2025-06"')
    return project


def late_ticket(**fields):
    """A further load in June, which brings 500 €."""
    return ticket(7, **{"supplier": "Beispielgrube", "plate": "WST-B 77"} | fields)


def sheet(number, quantity, day=JULY, **fields):
    line = SheetLine(oz=OZ.parse("02.0010"), quantity=Decimal(quantity), unit="t")
    return Aufmassblatt(number=str(number), date=day, signed=True, lines=(line,), **fields)


def rich_site(folder, supplier="Musterwerk"):
    """Something for every section: a fall, a typed row, a waiting month, a Stundenlohnzettel, papers left out."""
    project = new_project(folder)
    append(project.folder.contract, STEEL + INVOICE)
    append(project.folder.indices / "i.csv", "24;2025-01;110,3\n24;2025-07;101,7\n")
    rows = "Datum;OZ;Menge;Einheit;Beleg\n02.07.2025;01.0020;3,5;t;Notiz 4\n04.08.2025;01.0020;2;t;Notiz 5\n"
    append(project.folder.quantities / "m.csv", rows)
    scan(project, ticket(2, supplier=supplier), name=f"{supplier}.jpg")
    scan(project, ticket(1, supplier=supplier, gross_kg=41020, net_kg=28000))
    scan(project, ticket(3, supplier=supplier, date=JULY))
    scan(project, ticket(4, supplier=supplier, date=JULY, stored_tare=True))
    unsigned = scan(project, ticket(5, supplier=supplier, date=JULY, signed=False))
    project.decide(unsigned, "reject", by="Muster", reason=f"Nicht geliefert von {supplier}")
    scan(project, sheet(1, "4.125"))
    scan(project, sheet(2, "9", invalid=True))
    workers = (Worker(name="M. Muster", group="LG 4", hours=Decimal("7.5")),)
    scan(project, Stundenlohnzettel(number="7", date=JULY, work="Handschachtung", workers=workers, received_on=JULY))
    project.decide(scan(project, Unknown()), "reject", by="Muster", reason="Ein Anschreiben")
    return project


def stored(folder):
    return json.loads((folder / "abrechnung.json").read_bytes())


def pages_of(path):
    pdf = pypdfium2.PdfDocument(path.read_bytes())
    texts = [" ".join(page.get_textpage().get_text_bounded().split()) for page in pdf]
    pdf.close()
    return texts
