import io
from pathlib import Path

import pikepdf
import pytest
from PIL import Image

from gleitwerk.extractors.files import limits
from gleitwerk.extractors.files.survey import count_pages, page_fingerprints
from gleitwerk.model.errors import IncompleteFile, UnreadableFile
from tests.extractors.drawing import encoded, to_pdf

HEIC = Path(__file__).parents[3] / "fixtures" / "scans" / "phone.heic"
PAGES = [Image.effect_mandelbrot((240, 200), (-2, -1, 1, 1 + index / 10), 50) for index in range(3)]


def scan(kind, pages=1, **options):
    more = {"save_all": True, "append_images": [page.copy() for page in PAGES[1:pages]]} if pages > 1 else {}
    return encoded(PAGES[0].copy(), kind, **more, **options)


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "scan.dat"
        path.write_bytes(content)
        return path

    return save


WHOLE = {
    "pdf": (lambda: scan("PDF", 3), 3),
    "tiff": (lambda: scan("TIFF", 3), 3),
    "lzw": (lambda: scan("TIFF", 3, compression="tiff_lzw"), 3),
    "jpeg": (lambda: scan("JPEG", progressive=True), 1),
    "png": (lambda: scan("PNG"), 1),
    "webp": (lambda: scan("WEBP"), 1),
    "bmp": (lambda: scan("BMP"), 1),
    "heic": (HEIC.read_bytes, 1),
}


@pytest.mark.parametrize("kind", WHOLE)
def test_a_whole_file_is_counted_and_any_beginning_of_it_is_incomplete(kind, saved):
    make, pages = WHOLE[kind]
    content = make()
    assert count_pages(saved(content)) == pages
    for length in (0, 3, *range(20, len(content) - 40, len(content) // 37)):
        with pytest.raises(IncompleteFile):
            count_pages(saved(content[:length]))


def test_what_a_phone_appends_to_a_jpeg_does_no_harm(saved):
    assert count_pages(saved(scan("JPEG") + b"maker's trailer")) == 1


def refusal(path):
    with pytest.raises(UnreadableFile) as caught:
        count_pages(path)
    assert not isinstance(caught.value, IncompleteFile)
    assert caught.value.faults[0].file is None
    return str(caught.value)


def test_a_password_is_named_and_copy_protection_is_none(saved):
    def locked(user):
        output = io.BytesIO()
        pikepdf.open(io.BytesIO(scan("PDF"))).save(output, encryption=pikepdf.Encryption(user=user, owner="o"))
        return saved(output.getvalue())

    assert "Passwort" in refusal(locked("geheim"))
    assert count_pages(locked("")) == 1


def test_other_and_damaged_files(saved):
    assert "Format" in refusal(saved(b"Datum;OZ;Menge;Einheit\n"))
    assert "beschädigt" in refusal(saved(b"%PDF-1.4\nnothing of a PDF\n%%EOF\n"))


@pytest.mark.parametrize("kind", ["PDF", "TIFF"])
@pytest.mark.parametrize(
    ("limit", "value", "word"),
    [("MAX_PAGES", 2, "Seiten"), ("MAX_PIXELS", 47_999, "Bildpunkte"), ("MAX_FILE_BYTES", 99, "größer")],
)
def test_limits(kind, limit, value, word, saved, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    assert word in refusal(saved(scan(kind, 3)))


@pytest.mark.parametrize("kind", ["PDF", "TIFF"])
def test_fingerprints_outlast_appended_pages(kind, saved):
    two, three = page_fingerprints(saved(scan(kind, 2))), page_fingerprints(saved(scan(kind, 3)))
    assert three[:2] == two
    assert len(set(three)) == 3


def test_fingerprints_tell_printed_pages_apart(saved):
    first = page_fingerprints(saved(to_pdf("Nr. 4711")))
    both = page_fingerprints(saved(to_pdf("Nr. 4711", "Nr. 4712")))
    assert both[0] == first[0] != both[1]
