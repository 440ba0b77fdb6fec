"""What the report and the scans show, read from the written files."""

import os
import re
import subprocess
import sys

import pdfplumber
import pikepdf
import pytest
from lxml import html

from gleitwerk.project.packages.write import write_package
from gleitwerk.project.verify.package import verify_package
from tests.project.ledgers import new_project, ticket
from tests.report.sites import chained_site, edit, pages_of, rich_site, scan, small_site, stored

HOSTILE = '=1+1 <img src="http://127.0.0.1:9/x">'


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = rich_site(tmp_path_factory.mktemp("site"), supplier=HOSTILE)
    edit(project.folder.contract, '"Musterbau GmbH"', "'</style><script>1</script> Musterbau'")
    return project


@pytest.fixture(scope="module")
def folder(project):
    return write_package(project)


@pytest.fixture(scope="module")
def page(folder):
    return html.fromstring((folder / "Abrechnung.html").read_bytes())


def text_of(page, section):
    return " ".join(" ".join(page.xpath(f"//section[@class='{section}']")[0].itertext()).split())


def test_page_one_answers_the_question(folder):
    first = pages_of(folder / "Abrechnung.pdf")[0]
    for said in (
        "Auftraggeber Bauamt Musterkreis", "K 7 Musterdorf", "Juni 2025 bis August 2025", "1.915,00 €",
        "225,14 €", "400,00 €", "netto 1.289,86 €", "19 % 245,07 €", "brutto 1.534,93 €",
        "Mengen aus 08/2025", "1 Beleg in Prüfung",
    ):  # fmt: skip
        assert said in first


def test_every_page_is_a4_numbered_and_marked_as_a_draft(folder):
    for name in ("Abrechnung.pdf", "Belege.pdf", "Ueberladungen.pdf"):
        pages = pages_of(folder / name)
        assert all(f"Seite {n} von {len(pages)}" in text and "ENTWURF" in text for n, text in enumerate(pages, 1))
        with pikepdf.open(folder / name) as pdf:
            assert {tuple(round(side) for side in page.mediabox) for page in pdf.pages} == {(0, 0, 595, 842)}


def test_the_table_of_contents_names_the_right_pages(folder, page):
    pages = pages_of(folder / "Abrechnung.pdf")
    for heading in page.xpath("//section/h2"):
        title = " ".join(heading.text_content().split())
        number = int(re.search(rf"{title} (\d+)", pages[1])[1])
        assert [n for n, text in enumerate(pages, 1) if text.count(title) > (n == 2)] == [number]


def test_the_formulas_have_their_numbers_and_the_notes_are_there(folder, page):
    assert "700,00 × 101,7 ÷ 110,3 645,42" in text_of(page, "basiswerte")
    whole = " ".join(page.body.text_content().split())
    assert stored(folder)["notes"] and all(" ".join(note.split()) in whole for note in stored(folder)["notes"])


def test_tickets_stand_by_day_and_number_and_only_accepted_ones_are_summed(page):
    listed = text_of(page, "wiegescheine")
    assert re.findall(r"W(\d) (10\d)", listed) == [(str(n), str(100 + n)) for n in range(1, 6)]
    assert "1 von 3 25.000" in listed and "insgesamt 78.000" in listed


def test_a_stundenlohnzettel_is_listed_with_its_deadline_and_enters_no_line(folder, page):
    assert "Handschachtung" in text_of(page, "stundenlohn") and "08.07.2025" in text_of(page, "stundenlohn")
    top = stored(folder)
    (listed,) = [paper for paper in top["papers"] if paper["ref"] == "S1"]
    assert listed["page"] and not any(listed["document"]["id"] in line["documents"] for line in top["lines"])


def test_a_line_leads_to_the_very_pictures_of_its_papers(project, folder, page):
    (target,) = page.xpath("//tr[@id='zeile-1']//a/@href")
    links = page.xpath(f"//tr[@id='{target[1:]}']/following-sibling::tr//a")
    assert [link.text for link in links] == ["W1", "W2"]
    ids = {paper["ref"]: paper["document"]["id"] for paper in stored(folder)["papers"]}
    with pikepdf.open(folder / "Belege.pdf") as pdf:
        for link in links:
            number = int(link.get("href").removeprefix("Belege.pdf#page="))
            (picture,) = project.page_images(project.document(ids[link.text]).document)
            assert pdf.pages[number - 1].Resources.XObject.Scan.read_raw_bytes() == picture.read_bytes()
            assert f"{link.text} Wiegeschein" in pages_of(folder / "Belege.pdf")[number - 1]
        with pdf.open_outline() as outline:
            assert [item.title for item in outline.root[0].children] == ["W1 Wiegeschein 101", "W2 Wiegeschein 102"]
    assert all(page.xpath(f"//*[@id='{href[1:]}']") for href in page.xpath("//a/@href") if href[0] == "#")


def test_the_pdf_links_to_the_scans_beside_it_and_to_no_address(folder):
    with pikepdf.open(folder / "Abrechnung.pdf") as pdf:
        actions = [link.A for page in pdf.pages for link in page.get("/Annots", []) if "/A" in link]
        assert {(str(action.S), str(action.F)) for action in actions} == {("/GoToR", "Belege.pdf")}


def test_overloaded_tickets_are_gathered(folder):
    cover, copy = pages_of(folder / "Ueberladungen.pdf")
    assert "41.020 1.020" in cover and "W1 Wiegeschein 101" in copy


def test_names_are_plain_text_and_the_page_stands_alone(folder, page):
    assert HOSTILE in text_of(page, "wiegescheine") and "<script>1</script>" in text_of(page, "cover")
    assert not page.xpath("//img | //script | //link | //*[@src]")
    assert set(re.findall(r"url\((\w+):", page.findtext(".//style"))) == {"data"}
    assert verify_package(folder) == []


def test_long_names_stay_inside_the_margins_and_table_heads_repeat(tmp_path):
    long = "Donaudampfschifffahrt1.234,56" * 8
    project = new_project(tmp_path)
    for old in ("Musterbau GmbH", "Tragschicht", "Asphalt"):
        edit(project.folder.contract, f'"{old}"', f'"{long} 漢字 😀"')
    for n in range(14):
        scan(project, ticket(n, supplier=long, number=f"{long[:40]}{n}"))
    folder = write_package(project)
    with pdfplumber.open(folder / "Abrechnung.pdf") as pdf:
        assert max(char["x1"] for page in pdf.pages for char in page.chars) < 595 - 42
    with_tickets = [text for text in pages_of(folder / "Abrechnung.pdf") if "OL-M 1" in text]
    assert len(with_tickets) > 1 and all("Lieferwerk, Wägegut" in text for text in with_tickets)
    assert verify_package(folder) == []


@pytest.mark.parametrize(
    ("june", "answer"),
    [("06;60", "Zugunsten des Auftraggebers sind 1.249,50 € brutto"), ("06;86", "ergibt sich keine Zahlung")],
)
def test_a_fall_and_a_zero_result_are_said_in_words(tmp_path, june, answer):
    project = small_site(tmp_path)
    edit(project.folder.indices / "i.csv", "06;120", june)
    folder = write_package(project)
    assert answer in pages_of(folder / "Abrechnung.pdf")[0]
    assert verify_package(folder) == []


def test_a_chained_index_is_written_out(tmp_path):
    folder = write_package(chained_site(tmp_path))
    text = " ".join(pages_of(folder / "Abrechnung.pdf"))
    assert "100,00 × (109,9 × 120,0 ÷ 101,3) ÷ 100,0 130,19" in text
    assert "Basis 2015 = 100" in text and "Basis 2021 = 100" in text
    assert verify_package(folder) == []


def test_a_machine_without_fonts_prints_the_same(tmp_path):
    project = small_site(tmp_path / "site")
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>", encoding="utf-8")
    bare = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    subprocess.run([sys.executable, "-m", "gleitwerk", "package", project.folder.root], env=bare, check=True)
    bare_pages = pages_of(project.folder.packages / "Entwurf" / "Abrechnung.pdf")
    (project.folder.packages / "Entwurf" / "Abrechnung.pdf").unlink()
    path = write_package(project) / "Abrechnung.pdf"
    assert pages_of(path) == bare_pages
    with pdfplumber.open(path) as pdf:
        assert all("SourceSansPro" in char["fontname"] for page in pdf.pages for char in page.chars)
