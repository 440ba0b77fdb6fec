"""What a PDF shows is what counts."""

import io

import pdfplumber
import pikepdf
import pytest
from pikepdf import Dictionary, Name

from gleitwerk.extractors.read import read_page
from gleitwerk.extractors.sheets.join import join_pages
from tests.extractors.drawing import encoded, to_image, to_pdf
from tests.extractors.test_papers import PAPERS

HEAD = "!Aufmaßblatt Nr. 5      Datum: 15.07.2025\n\n"
ROWS = "01.01.0030   Boden lösen    120,50 m3\n03.02.0010   Stahl          182,07 t\n"
FOOT = "\n\n\n  ~~~~~~~~~~~               {}\n ________________     ______________________\n"
FOOT += " Auftragnehmer        Auftraggeber"
SHEET, HALF_SIGNED = (HEAD + ROWS + FOOT.format(client) for client in ("~~~~~~~~~~~", ""))


def place_of(content, word):
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        (found,) = (one for one in pdf.pages[0].extract_words() if one["text"] == word)
        return found["x0"], float(pdf.pages[0].height) - found["bottom"], found["x1"]


def changed(content, drawing="", page=0, **annotation):
    """With `drawing` on the page; or in an annotation, if there is one."""
    out = io.BytesIO()
    with pikepdf.open(io.BytesIO(content)) as pdf:
        font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica)
        if annotation and drawing:
            look = pdf.make_stream(drawing.encode(), Subtype=Name.Form, BBox=annotation["Rect"])
            look.Resources = Dictionary(Font=Dictionary(X=font))
            annotation["AP"] = Dictionary(N=look)
        if annotation:
            pdf.pages[page].Annots = [pdf.make_indirect(Dictionary(**{"F": 4, "Rect": [5, 5, 25, 25]} | annotation))]
            pdf.Root.AcroForm = Dictionary(Fields=pdf.pages[page].Annots if "FT" in annotation else [])
        else:
            pdf.pages[page].add_resource(font, Name.Font, Name.X)
            pdf.pages[page].contents_add(drawing.encode())
        pdf.save(out)
    return out.getvalue()


def text(x, y, words, size=9.5):
    return f" 0 g BT /X {size} Tf {x} {y + 2} Td ({words}) Tj ET "


def only(content):
    (reading,) = read_page(content, 1).readings
    return reading


@pytest.mark.parametrize("how", ["retyped", "text box", "one digit", "digit covered", "digit added"])
def test_a_changed_figure_is_proposed_as_it_is_seen(how):
    content = to_pdf(SHEET)
    left, bottom, right = place_of(content, "182,07")

    def white(start, end):
        return f" 1 g {start} {bottom} {end - start} 11 re f "

    box = {"Subtype": Name.FreeText, "Rect": [left - 9, bottom, right, bottom + 11]}
    drawing, annotation, seen = {
        "retyped": (white(left, right) + text(left, bottom, "128,57"), {}, "128.57"),
        "text box": (white(left, right) + text(left, bottom, "128,57"), box, "128.57"),
        "one digit": (white(left, left + 5.3) + text(left, bottom, "7"), box, "782.07"),
        "digit covered": (white(left, left + 5.3), {}, "82.07"),
        "digit added": (text(left - 5.3, bottom, "4"), box, "4182.07"),
    }[how]
    reading = only(changed(content, drawing, **annotation))
    assert [str(line.quantity) for line in reading.paper.lines] == ["120.50", seen]
    assert reading.unsure == reading.lasting == ("lines",) and "zeigt dort aber etwas anderes" in reading.remarks[0]


def test_text_that_is_coded_as_other_digits_is_read_from_its_pixels():
    out = io.BytesIO()
    with pikepdf.open(io.BytesIO(to_pdf(SHEET))) as pdf:
        pdf.pages[0].Resources.Font.F1.ToUnicode = pdf.make_stream(
            b"begincmap 1 beginbfchar <38> <0033> endbfchar endcmap"
        )
        pdf.save(out)
    reading = only(out.getvalue())
    assert str(reading.paper.lines[1].quantity) == "182.07" and "132,07" in reading.remarks[0]


@pytest.mark.parametrize("kind", [Name.Text, Name.Highlight, Name.FreeText])
def test_a_note_holds_a_paper_and_is_quoted(kind):
    reading = only(changed(to_pdf(PAPERS["plain"]["sketch"]), Subtype=kind, Contents="Fuhre\nfehlt"))
    assert (reading.paper.net_kg, reading.lasting) == (23940, ("net_kg",)) and "„Fuhre fehlt“" in reading.remarks[0]


@pytest.mark.parametrize("annotation", [{"Subtype": Name.Link}, {"Subtype": Name.Text, "F": 2}])
def test_a_link_and_a_hidden_note_are_none(annotation):
    assert only(changed(to_pdf(SHEET), Contents="Nicht anerkannt", **annotation)).unsure == ()


def test_a_note_on_a_later_or_a_blank_page_is_not_lost():
    head = "!Aufmaßblatt Nr. 5      Datum: 15.07.2025      Seite {} von 2\n\n"
    content = to_pdf(head.format(1) + ROWS, head.format(2) + FOOT.format("~~~~~~~~~~~"), " " * 40)
    for page in (1, 2):
        content = changed(content, page=page, Subtype=Name.Text, Contents="Strittig", Rect=[0, 0, 0, 0])
    sheet, blank = join_pages([reading for number in (1, 2, 3) for reading in read_page(content, number).readings])
    assert sheet.more_pages == (2,) and "lines" in sheet.unsure
    assert "Strittig" in sheet.remarks[0] and "Strittig" in blank.paper.reason


@pytest.mark.parametrize("scanned", [False, True])
@pytest.mark.parametrize("filled", [False, True])
def test_a_certificate_signature_in_a_partys_field_is_a_signature(scanned, filled):
    content = to_pdf(HALF_SIGNED)
    left, bottom, _ = place_of(content, "Auftraggeber")
    if scanned:
        content = encoded(to_image(HALF_SIGNED).rotate(1.2, 3, fillcolor="white"), "PDF", resolution=200, quality=90)
    look = text(left, bottom + 29, "Digital unterschrieben von E. Muster", 7)
    look += text(left, bottom + 19, "Datum: 18.07.2025 10:15", 7)
    field = {"Subtype": Name.Widget, "FT": Name.Sig, "T": "AG", "Rect": [left, bottom + 16, left + 125, bottom + 42]}
    reading = only(
        changed(content, look if filled else " ", **field, **({"V": Dictionary(Type=Name.Sig)} if filled else {}))
    )
    assert (reading.paper.signed, str(reading.paper.date), reading.unsure) == (filled, "2025-07-15", ())
