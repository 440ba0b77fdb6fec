"""Every file of a package is searched for what is not the client's."""

import datetime as dt
import hashlib
import io
import zipfile
from dataclasses import replace

import pikepdf
import pytest
from PIL import Image

from gleitwerk.formats.contract.toml_text import without_comments
from gleitwerk.formats.storage import write_atomically
from gleitwerk.model.fields import paper_to_fields
from gleitwerk.model.papers import Unknown
from gleitwerk.model.reading import Box, PageReading, Reading
from gleitwerk.project.packages.write import write_package
from gleitwerk.project.store.ledger import StoredFile, now
from gleitwerk.project.verify.package import verify_package
from tests.project.ledgers import new_project, ticket
from tests.project.verify.test_package import resealed
from tests.report.sites import append, pages_of, scan, stored

OURS, THEIRS = (0, 0, 255), (255, 0, 0)
UPPER, LOWER = Box(0, 0, 1, 0.5), Box(0, 0.5, 1, 1)
SECRETS = ("Geheimhafen", "Edelsplitt", "XY-Z 9", "19.870", "19870", "Preisliste", "Marge", "Fremdwerk", "Listenort")


def foreign(n, **fields):
    secret = {"site": "Geheimhafen", "material": "Edelsplitt", "plate": "XY-Z 9", "net_kg": 19870, "gross_kg": 32870}
    return ticket(n, **secret | {"tare_kg": 13000} | fields)


def stack(project, name, *pages):
    """A page is a list of readings, the first in its upper half. Ours are blue, the others red."""
    content = repr(pages).encode()
    sha256 = hashlib.sha256(content).hexdigest()
    write_atomically(project.archive.original(sha256, name), content)
    project.ledger.add_file(StoredFile(sha256=sha256, name=name, pages=len(pages), arrived=now()))
    for number, readings in enumerate(pages, 1):
        image, jpeg = Image.new("RGB", (200, 200)), io.BytesIO()
        for place, reading in enumerate(readings or ()):
            ours = getattr(reading.paper, "site", None) == "K 7 Musterdorf"
            image.paste(OURS if ours else THEIRS, (0, 104 * place, 200, 200 if place or len(readings) == 1 else 96))
        image.save(jpeg, "JPEG")
        if readings is not None:
            placed = tuple(replace(reading, page=number) for reading in readings)
            project.store_page(sha256, PageReading(number=number, readings=placed, image=jpeg.getvalue()))
    return sha256


def page(paper, **boxes):
    return [Reading(paper=paper, boxes=boxes)]


def pictures(path):
    with pikepdf.open(path) as pdf:
        streams = [one for one in pdf.objects if isinstance(one, pikepdf.Stream) and one.get("/Subtype") == "/Image"]
        return [Image.open(io.BytesIO(stream.read_raw_bytes())).convert("RGB") for stream in streams]


def shows(picture, colour):
    return any(all(abs(a - b) < 60 for a, b in zip(seen, colour, strict=True)) for _, seen in picture.getcolors(10**6))


def text_in(path):
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            return "".join(book.read(name).decode() for name in book.namelist())
    is_pdf = path.read_bytes().startswith(b"%PDF")
    return " ".join(pages_of(path)) if is_pdf else path.read_bytes().decode(errors="replace")


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    project = new_project(tmp_path_factory.mktemp("site"))
    append(project.folder.contract, "# Marge 12 %\n")
    rows = "Nummer;Datum;Lieferwerk;Baustelle;Netto\n900;03.07.2025;Listenwerk;Listenort;18000\n"
    append(project.folder.delivery_lists / "l.csv", rows)
    sha256 = stack(
        project,
        "Stapel.pdf",
        page(ticket(1)),
        page(foreign(2)),
        page(Unknown()),
        [Reading(paper=ticket(3), area=UPPER), Reading(paper=foreign(4), area=LOWER)],
        page(ticket(5), net_kg=Box(0.1, 0.1, 0.9, 0.3)) + page(foreign(9)),
        page(foreign(11, number="101", supplier="Musterwerk")),
        page(foreign(12, supplier="Fremdwerk", date=dt.date(2025, 9, 1))),
    )
    stack(project, "Eigene.pdf", page(ticket(6)), [], page(ticket(7, signed=False)))
    project.teach("supplier", "Fremdwerk KG", "Fremdwerk", by="Muster")
    project.decide(f"{sha256[:10]}-3", "reject", by="Muster", reason="Preisliste")
    project.decide(f"{sha256[:10]}-2", "reject", by="Muster", reason="Gehört nach Geheimhafen")
    return project, sha256, write_package(project)


def test_no_file_tells_of_a_foreign_paper(mixed):
    _, _, folder = mixed
    files = [path for path in folder.rglob("*") if path.is_file()]
    assert [(path.name, word) for path in files for text in [text_in(path)] for word in SECRETS if word in text] == []
    for path in (folder / "Belege.pdf", *folder.glob("belege/Auszug*")):
        assert [(shows(one, OURS), shows(one, THEIRS)) for one in pictures(path)][:3] == [(True, False)] * 3
        assert not any(shows(one, THEIRS) for one in pictures(path))


def test_a_mixed_stack_goes_as_a_labelled_extract_and_a_clean_one_byte_for_byte(mixed):
    project, sha256, folder = mixed
    extract, whole = sorted((folder / "belege").iterdir())
    assert [text.count(sha256) for text in pages_of(extract)] == [1, 1, 1]
    assert "Seite 4 von 7 des Originals · fremdes Papier abgedeckt" in pages_of(extract)[1]
    (original,) = {project.original(one.document) for one in project.documents() if one.document.file == "Eigene.pdf"}
    assert whole.read_bytes() == original.read_bytes()
    assert verify_package(folder) == []


def test_the_report_counts_what_stayed_out_and_explains_the_gaps(mixed):
    text = " ".join(pages_of(mixed[2] / "Abrechnung.pdf"))
    assert "5 Belege, die eine andere Baustelle nennen" in text and "1 Papier, das nicht als Beleg erkannt ist" in text
    assert "Wiegeschein 102 vom 30.06.2025; Wiegeschein 104 vom 30.06.2025." in text and "Wiegeschein 109" not in text


def test_an_exchanged_extract_is_named(tmp_path):
    project = new_project(tmp_path)
    stack(project, "Stapel.pdf", page(ticket(1)), None)  # its second page is not read yet
    folder = write_package(project)
    (extract,) = (folder / "belege").iterdir()
    extract.write_bytes((folder / "Belege.pdf").read_bytes())
    assert "nicht die 1 Seiten aus dem genannten Original" in resealed(folder)


def test_what_counts_always_goes_out_and_a_rejected_paper_only_if_it_names_this_site(tmp_path):
    project = new_project(tmp_path)
    project.decide(scan(project, ticket(1, site="Hafen")), "accept", by="Muster", reason="Ist unsere")
    for paper in (ticket(2), ticket(3, site=None), ticket(4, net_kg=None, gross_kg=None, tare_kg=None)):
        project.decide(scan(project, paper), "reject", by="Muster", reason="Nein")
    top = stored(write_package(project))
    assert [paper["document"]["paper"]["number"] for paper in top["papers"]] == ["101", "102"]
    assert top["withheld"]["counts"] == {"no_proof": 1, "no_site": 1}


def test_only_comments_leave_the_contract():
    kept = 'a = "Los #2"\nb = \'#\'\nc = """x\n# y\\""""\n'
    assert without_comments(f'# eins\n{kept}d = 1 # zwei "\n'.encode()) == f"{kept}d = 1 \n".encode()
    assert without_comments("a = 'ä'\r\n".encode("cp1252")) == "a = 'ä'\r\n".encode("cp1252")


def test_a_ticket_typed_in_beside_a_foreign_one_is_covered_with_it_and_page_one_says_so(tmp_path):
    project, fields = new_project(tmp_path), paper_to_fields(ticket(2))
    unknown = f"{stack(project, 'a.pdf', page(Unknown()))[:10]}-1"
    project.decide(unknown, "add", by="Muster", fields=paper_to_fields(ticket(1)))
    project.decide(f"{stack(project, 'b.pdf', page(foreign(9)))[:10]}-1", "add", by="Muster", fields=fields)
    folder = write_package(project)
    assert sorted(path.name.partition("_")[0] for path in (folder / "belege").iterdir()) == ["Auszug", "a"]
    assert not shows(pictures(next(folder.glob("belege/Auszug*")))[0], THEIRS)
    assert "W2 liegt auf einer Seite mit einem fremden Papier" in pages_of(folder / "Abrechnung.pdf")[0]
