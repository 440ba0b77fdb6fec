"""Every edit here is followed by new checksums, in SHA256SUMS and in abrechnung.json alike."""

import json
import shutil
import zipfile
from dataclasses import replace
from decimal import Decimal

import pikepdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gleitwerk import InputError
from gleitwerk.formats.storage import sha256_of
from gleitwerk.project.packages.files import write_files
from gleitwerk.project.packages.manifest import json_to_dossier
from gleitwerk.project.packages.write import write_package, zip_package
from gleitwerk.project.verify.package import verify_package
from gleitwerk.report.pdf.abrechnung import abrechnung_pdf
from tests.report.sites import edit, late_ticket, rich_site, scan, stored


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = rich_site(tmp_path_factory.mktemp("site"))
    write_package(project, issue=True)
    scan(project, late_ticket())
    write_package(project, issue=True)
    return project


@pytest.fixture
def folder(project, tmp_path):
    return shutil.copytree(project.folder.packages / "02_Abschlag-2", tmp_path / "paket")


def write_checksums(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.name != "SHA256SUMS"]
    lines = [f"{sha256_of(path)}  {path.relative_to(folder).as_posix()}\n" for path in files]
    (folder / "SHA256SUMS").write_text("".join(lines), encoding="utf-8")


def resealed(folder, change=lambda top: None):
    top = stored(folder)
    top["files"] = {name: sha256_of(folder / name) for name in top["files"] if (folder / name).exists()}
    change(top)
    (folder / "abrechnung.json").write_text(json.dumps(top), encoding="utf-8")
    write_checksums(folder)
    return "\n".join(verify_package(folder))


def dossier_of(folder):
    return json_to_dossier((folder / "abrechnung.json").read_bytes()).dossier


def place(top, path):
    *way, last = [int(step) if step.isdigit() else step for step in path.split(".")]
    for step in way:
        top = top[step]
    return top, last


def setting(path, value):
    def change(top):
        holder, key = place(top, path)
        holder[key] = value

    return change


def test_a_sound_package_verifies_as_a_folder_as_a_zip_and_unpacked(folder, tmp_path):
    zip_package(folder, tmp_path / "paket.zip")
    shutil.unpack_archive(tmp_path / "paket.zip", tmp_path / "entpackt")
    (folder / "Thumbs.db").write_bytes(b"x")
    assert [verify_package(path) for path in (folder, tmp_path / "paket.zip", tmp_path / "entpackt")] == [[], [], []]
    (folder / "Thumbs.db").unlink()
    assert resealed(folder) == ""


def test_any_changed_file_is_named_with_old_checksums_and_with_new(folder):
    path = folder / "Belege.pdf"
    path.write_bytes(path.read_bytes() + b"\n")
    assert "Belege.pdf: Die Datei wurde verändert" in verify_package(folder)[0]
    write_checksums(folder)
    assert verify_package(folder) == ["Belege.pdf: Das ist nicht die Datei, die mit abrechnung.json geschrieben wurde."]


def test_missing_extra_and_exchanged_files_are_named(folder):
    first, second, *_ = sorted((folder / "belege").iterdir())
    first.unlink()
    second.write_bytes(b"another scan")
    (folder / "belege" / "mehr.pdf").write_bytes(b"x")
    found = resealed(folder)
    assert f"{first.name}: Die Datei fehlt" in found and f"{second.name}: Das ist nicht das Original" in found
    assert "mehr.pdf: Die Datei gehört nicht zum Paket" in found


@pytest.mark.parametrize(
    ("path", "value", "named"),
    [
        ("due", "600.00", "due: Dort steht 600.00"),
        ("gross", "1.00", "gross: Dort steht 1.00"),
        ("lines.0.amount", "1.00", "lines, Zeile 1: amount"),
        ("lines", [], "lines: Das sind nicht"),
        ("settlement.due", "600.00", "Betrag netto: Dort steht 600,00, nachgerechnet sind es 500,00"),
        ("settlement.lines.0.basiswert_3", "121.00", "06/2025, Basiswert 3"),
        ("settlement.lines.0.documents", [], "andere Belege"),
        ("settlement.lines", [], "Diese Zeile fehlt"),
        ("papers.0.document.paper.net_kg", 29000, "W1 (Wiegeschein 101): Angerechnet ist 28,000"),
        ("papers.0.document.paper.gross_kg", 39000, "Brutto − Tara"),
        ("papers.0.document.paper.date", "2025-07-30", "belegt er 28,000 für OZ 01.0010 am 30.07.2025"),
        ("papers.0.entries.0.amount", "29", "Angerechnet ist 29"),
        ("papers.0.entries.0.oz", "01.0020", "belegt er 28,000 für OZ 01.0010"),
        ("papers.0.status", "rejected", "belegt er nichts"),
        ("papers.0.original", None, "kein Original"),
        ("papers.1.ref", "W1", "W1 kommt doppelt vor"),
        ("typed.0.amount", "4.5", "nachgewiesene Menge"),
        ("indices.1.value", "125", "indizes.csv: Mit"),
        ("contract.stoffe.0.basiswert", "110", "vertrag.toml: Gerechnet wurde mit anderen Angaben"),
        ("contract.positions", [], "passen nicht zusammen"),
        ("earlier", [], "Bisher abgerechnet"),
        ("typed.0.amount", "1E+999999999", "beschädigt"),
        ("contract.stoffe.0.nachkommastellen", 10**9, "beschädigt"),
        ("format", 3, "neueren Version"),
    ],
)
def test_an_edit_of_the_data_is_named(folder, path, value, named):
    assert named in resealed(folder, setting(path, value))


@pytest.mark.parametrize(
    ("name", "old", "new", "named"),
    [
        ("Abrechnung.html", '"due">500,00', '"due">900,00', "Betrag netto: Dort steht 900,00"),
        ("Abrechnung.html", '"W1.net_kg">28.000', '"W1.net_kg">29.000', "W1 Netto: Dort steht 29.000"),
        ("Abrechnung.html", 'data-figure="gross"', "", "Betrag brutto fehlt"),
        ("Abrechnung.html", "</h1>", "</h1>Zu zahlen: 9.999,00 €", "Der Betrag 9.999,00 € folgt nicht"),
        ("Abrechnung.html", "DE37 9999", "DE37 1111", "Das Konto"),
        ("xrechnung.xml", "DuePayableAmount>595", "DuePayableAmount>695", "Zahlbetrag: Dort steht 695.00"),
        ("indizes.csv", ";120,0;", ";125,0;", "wurde nicht gerechnet"),
        ("vertrag.toml", "basiswert = 700", "basiswert = 600", "Basiswert 700 statt 600"),
    ],
)
def test_an_edit_of_a_report_is_named(folder, name, old, new, named):
    edit(folder / name, old, new)
    assert any(line.startswith(name) and named in line for line in resealed(folder).splitlines())


def test_a_pdf_with_another_amount_is_named(folder):
    dossier = dossier_of(folder)
    forged = replace(dossier, settlement=replace(dossier.settlement, due=Decimal("912.00")))
    (folder / "Abrechnung.pdf").write_bytes(abrechnung_pdf(forged))
    assert "Abrechnung.pdf: Die Zahl 912,00 folgt nicht" in resealed(folder)


def test_a_page_taken_out_is_named(folder):
    for name in ("Abrechnung.pdf", "Belege.pdf"):
        with pikepdf.open(folder / name, allow_overwriting_input=True) as pdf:
            del pdf.pages[2]
            pdf.save()
    found = resealed(folder)
    assert "nicht die nachgerechneten Zahlen" in found and "Belege.pdf: Die Datei hat 8 Seiten" in found


def test_a_changed_cell_is_named(folder):
    with zipfile.ZipFile(folder / "Abrechnung.xlsx") as book:
        parts = {name: book.read(name) for name in book.namelist()}
    with zipfile.ZipFile(folder / "Abrechnung.xlsx", "w") as book:
        for name, content in parts.items():
            book.writestr(name, content.replace(b"<v>101.7</v>", b"<v>111.7</v>"))
    assert "Indizes!F8 (Indexwerte): Dort steht 111,7, nachgerechnet ist es 101,7" in resealed(folder)


def test_a_whole_package_written_from_a_false_total_is_named(project, folder, tmp_path):
    dossier = dossier_of(folder)
    forged = replace(dossier, settlement=replace(dossier.settlement, mehr=Decimal("9000.00")))
    write_files(project.archive, forged, project.folder.contract.read_bytes(), tmp_path / "forged")
    named = {line.split(":")[0].split(",")[0] for line in verify_package(tmp_path / "forged")}
    assert named == {"abrechnung.json", "Abrechnung.html", "Abrechnung.pdf", "Abrechnung.xlsx", "xrechnung.xml"}


def test_a_ticket_listed_twice_is_named(folder):
    def twice(top):
        top["papers"].append(top["papers"][0] | {"ref": "W9", "document": top["papers"][0]["document"] | {"id": "x"}})

    assert "zählt schon als W1" in resealed(folder, twice)


@pytest.mark.parametrize("content", [b"", b"\xff\x00PK<"])
def test_unreadable_files_are_named_without_a_traceback(folder, content):
    names = ["Abrechnung.html", "Abrechnung.pdf", "Abrechnung.xlsx", "Belege.pdf", "xrechnung.xml", "vertrag.toml"]
    for name in names:
        (folder / name).write_bytes(content)
    assert {line.split(":")[0] for line in resealed(folder).splitlines()} == set(names)
    (folder / "abrechnung.json").write_bytes(content)
    assert "beschädigt" in verify_package(folder)[-1]


def test_half_a_character_in_the_data_is_damage(folder):
    assert "beschädigt" in resealed(folder, setting("contract.bezeichnung", "\ud800"))


def paths_in(value, path=""):
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, child in children:
        if "." not in str(key):
            yield f"{path}{key}"
            yield from paths_in(child, f"{path}{key}.")


def test_no_value_in_the_data_ends_in_a_traceback(folder):
    sound = (folder / "abrechnung.json").read_bytes()

    @settings(max_examples=40)
    @given(st.sampled_from(list(paths_in(stored(folder)))), st.sampled_from([None, "", "0", "-1", 0, True, [], {}]))
    def check(path, value):
        top = json.loads(sound)
        setting(path, value)(top)
        (folder / "abrechnung.json").write_text(json.dumps(top), encoding="utf-8")
        assert verify_package(folder)

    check()


def test_what_is_no_package_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("gleitwerk.project.verify.package.MAX_REPORT_BYTES", 1000)
    with zipfile.ZipFile(tmp_path / "huge.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("abrechnung.json", b" " * 5_000_000)
    (tmp_path / "cut.zip").write_bytes((tmp_path / "huge.zip").read_bytes()[:100])
    for name, message in {
        "nothing": "gibt es nicht",
        ".": "kein Paket",
        "huge.zip": "zu groß",
        "cut.zip": "vollständig",
    }.items():
        with pytest.raises(InputError, match=message):
            verify_package(tmp_path / name)
