import base64
import binascii
import re
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gleitwerk.extractors.unpack.contents import open_file
from gleitwerk.extractors.unpack.member import Allowance
from gleitwerk.model.errors import IncompleteFile, UnreadableFile
from tests.extractors.unpack.packing import attached, docx, mail, pasted, png, signed, tnef
from tests.flows.sites import pdf, zipped

PAPER, OTHER, LOGO = png(500, 400), png(500, 401), png(180, 60)
OUTLOOK = (Path(__file__).parents[3] / "fixtures" / "packed" / "outlook.msg").read_bytes()


def opened(content, name="m.eml"):
    with tempfile.TemporaryDirectory() as scratch:
        (path := Path(scratch, "file")).write_bytes(content)
        contents = open_file(path, name, Path(scratch), Allowance(), 0)
        return contents.pages, [(part.name, part.path.read_bytes()) for part in contents.parts], contents.failure


def letter(files):
    return mail(**files).as_bytes()


WRAPPINGS = {
    "zip": zipped,
    "mail": letter,
    "winmail.dat": tnef,
    "winmail.dat with properties": lambda files: tnef(files, as_properties=True),
    "mail with winmail.dat": lambda files: letter({"winmail.dat": tnef(files)}),
    "forwarded in winmail.dat": lambda files: tnef({"WG": tnef(files)}, as_properties=True),
    "signed": lambda files: letter({"smime.p7m": signed(letter(files))}),
    "signed in pieces": lambda files: signed(letter({"x.dat": tnef(files)}), piece=100),
    "signed, as Outlook keeps it": lambda files: tnef({"smime.p7m": letter(files)}),
    "pdf": lambda files: attached(pdf(1), files),
    "paper clips": lambda files: attached(pdf(1), files, on_page=True),
}
FILES = st.dictionaries(
    st.text("abcäß1", min_size=1, max_size=9), st.binary(max_size=300).map(b"-".__add__), min_size=1, max_size=4
)


@pytest.mark.parametrize("wrapping", WRAPPINGS)
@settings(max_examples=15)
@given(files=FILES)
def test_what_was_packed_comes_out(wrapping, files):
    _, parts, failure = opened(WRAPPINGS[wrapping](files))
    assert (sorted(parts), failure) == (sorted(files.items()), None)


SAMPLES = {name: wrap({"a.png": png(9, 9), "b.png": png(8, 8)}) for name, wrap in WRAPPINGS.items()}
SAMPLES |= {"msg": OUTLOOK, "docx": docx({"word/media/image1.png": PAPER, "word/media/image2.png": OTHER})}


@pytest.mark.parametrize("sample", SAMPLES)
@settings(max_examples=25)
@given(damage=st.lists(st.tuples(st.floats(0, 1, exclude_max=True), st.integers(0, 255)), max_size=6))
def test_whatever_the_damage_there_are_papers_or_a_refusal(sample, damage):
    content = bytearray(SAMPLES[sample])
    for place, value in damage:
        content[int(place * len(content))] = value
    try:
        assert any(opened(bytes(content)))
    except UnreadableFile as refusal:
        assert " Sie " in str(refusal)


@pytest.mark.parametrize("sample", SAMPLES)
def test_a_cut_off_file_never_passes_for_whole(sample):
    content = SAMPLES[sample]
    for length in range(20, len(content) - 40, len(content) // 23):
        try:
            _, parts, failure = opened(content[:length])
        except UnreadableFile:
            continue
        assert failure or parts == opened(content)[1], length


def test_an_outlook_message_gives_attached_pasted_and_forwarded_files_but_no_logo():
    assert opened(OUTLOOK, "Scheine.msg")[1:] == (
        [
            ("Bild 1.png", png(500, 400)),
            ("Schein Süd.png", png(500, 401)),
            ("weitergeleitet.png", png(500, 402)),
            ("Objekt.png", png(500, 403)),
        ],
        "Nicht alles ließ sich auspacken: Cloud.pdf ist nicht in der E-Mail enthalten. "
        "Legen Sie das einzeln in den Eingang.",
    )


def test_pictures_in_the_text_of_a_mail():
    message = mail()
    message.add_alternative(pasted(LOGO, PAPER), subtype="html")
    assert opened(message.as_bytes())[1] == [("Bild 2.png", PAPER)]
    assert opened(tnef({}, body=pasted(PAPER).encode()))[1] == [("Bild 1.png", PAPER)]
    lines = b"".join(binascii.b2a_uu(PAPER[at : at + 45], backtick=True) for at in range(0, len(PAPER), 45))
    assert opened(b"From: a@example.org\n\nbegin 644 a.png\n" + lines + b"`\nend\n")[1] == [("a.png", PAPER)]


def test_a_forwarded_mail_in_base64_and_the_second_mail_of_a_mailbox():
    head = b"Content-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\n"
    assert opened(head + base64.encodebytes(letter({"a": PAPER})))[1] == [("a", PAPER)]
    box = b"".join(b"From a@example.org Mon Jun  2 08:00:00 2025\n" + letter({name: PAPER}) for name in "ab")
    assert opened(box)[1] == [("a", PAPER), ("b", PAPER)]


def test_wrappings_without_a_file_are_passed_over_unless_that_is_all():
    trimmings = {"winmail.dat": tnef({}), "smime.p7s": signed(b"")}
    assert opened(letter(trimmings | {"a": PAPER}))[1:] == ([("a", PAPER)], None)
    with pytest.raises(IncompleteFile, match="keinen Anhang"):
        opened(letter(trimmings))


def test_what_cannot_be_opened_is_named_and_the_rest_is_taken():
    half = tnef({"a": PAPER, "b": OTHER})[:-99]
    _, parts, failure = opened(letter({"winmail.dat": half, "smime.p7m": signed(b"x", kind=3)}))
    assert parts == [("a", PAPER)] and "winmail.dat ist beschädigt; smime.p7m ist verschlüsselt" in failure


def test_a_signed_scan_is_taken_out():
    assert opened(signed(pdf(1)), "a.pdf.p7m") == (0, [("a.pdf", pdf(1))], None)


def test_a_text_file_gives_its_pictures_and_names_a_text_that_may_be_a_paper():
    media = {f"word/media/image{n}.png": one for n, one in ((10, OTHER), (2, PAPER), (1, LOGO))}
    assert opened(docx(media), "a.docx") == (0, [("image2.png", PAPER), ("image10.png", OTHER)], None)
    assert "der Text" in opened(docx(media, "01.01.0010 250 t " * 30), "a.docx")[2]
    with pytest.raises(UnreadableFile, match="als PDF"):
        opened(docx({"word/media/image1.png": LOGO}), "a.docx")


def test_a_portfolio_drops_only_a_cover_and_an_invoice_its_data():
    from reportlab.pdfgen.canvas import Canvas

    cover = Canvas("")
    cover.drawString(70, 700, "Öffnen Sie dieses PDF-Portfolio in Acrobat X.")
    files = {"<1>a.png": PAPER, "factur-x.xml": b"<x/>"}
    assert opened(attached(cover.getpdfdata(), files, portfolio=True), "a.pdf") == (0, [("a.png", PAPER)], None)
    assert opened(attached(pdf(1), files, portfolio=True), "a.pdf")[0] == 1


@pytest.mark.parametrize(
    "content",
    [
        b"--x".join(re.split(rb"(?<=\n\n)--=(?=.*\n.*\n.*\n.*b\.png)", SAMPLES["mail"])),
        SAMPLES["zip"].replace(b"\5\0\0\0\0\0\0\0", b"\5\0\0\0\x60\0\0\0", 1),
        tnef({"a": OTHER}, body=pasted(PAPER).encode()).replace(b"data:", b"dat-:"),
    ],
    ids=["a mail's boundary", "a zip's directory", "a winmail.dat's text"],
)
def test_damage_that_hides_a_file_is_named(content):
    _, parts, failure = opened(content)
    assert len(parts) == 1 and "beschädigt" in failure


def test_an_attachment_without_content_is_still_a_part():
    content = attached(pdf(1), {"a.png": PAPER}).replace(b"/EF", b"/XX")
    assert [name for name, _ in opened(content, "a.pdf")[1]] == ["a.png"]


def test_lengths_that_overrun_their_parent_are_refused_at_once():
    start = signed(b"x", piece=1)[:13]
    with pytest.raises(UnreadableFile):
        opened(start + b"\x30\x01" * 60 + b"\4\0" * 99)
