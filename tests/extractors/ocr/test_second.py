import json
import os
from dataclasses import replace

import pytest

from gleitwerk.cli.main import exit_code
from gleitwerk.extractors.files.scan import file_to_scan
from gleitwerk.extractors.ocr import tesseract
from gleitwerk.extractors.ocr.lines import crop_of
from gleitwerk.extractors.ocr.page import scan_to_page
from gleitwerk.extractors.ocr.second import Claim, unconfirmed
from tests.extractors.drawing import encoded, to_image
from tests.extractors.test_papers import PAPERS

needs_tesseract = pytest.mark.skipif(not tesseract.find_tesseract(), reason="Tesseract is not installed")


@pytest.fixture(scope="module")
def page():
    scan = encoded(to_image(PAPERS["plain"]["sketch"]))
    return scan_to_page(file_to_scan(scan, 1), scan, 1)


@pytest.fixture
def number(page):
    return next(line for line in page.lines if line.text == "40711")


@pytest.mark.parametrize("choice", [pytest.param("", marks=needs_tesseract), "off"])
@pytest.mark.parametrize("misread", ["40771", "4071"])
def test_a_confident_misreading_is_not_confirmed(page, number, choice, misread, monkeypatch):
    monkeypatch.setenv("GLEITWERK_TESSERACT", choice)
    answers = [answer.text for answer in tesseract.read_crops([crop_of(page.ink.gray, number.rect)])]
    assert answers == ([] if choice == "off" else ["40711"])  # a Tesseract that fails would leave it to the fallback
    glyphs = (*number.glyphs[: len(misread) - 1], number.glyphs[-1])
    right, wrong = Claim("number", number.whole), Claim("number", replace(number, text=misread, glyphs=glyphs).whole)
    assert [claim for claim, _ in unconfirmed([right, wrong], page)] == [wrong]


@needs_tesseract
def test_tesseract_still_answers_after_its_process_died(page, number):
    crops = [crop_of(page.ink.gray, number.rect)] * 2
    engine = tesseract._Engine(tesseract.find_tesseract())
    assert engine.rows(tesseract._stacked(crops)).count("40711") == 2
    if engine._stream:
        engine._stream.close()
    assert engine.rows(tesseract._stacked(crops)).count("40711") == 2


@pytest.mark.parametrize("choice", ["off", "OFF", "no-such-program"])
def test_tesseract_can_be_absent(choice, page, number, monkeypatch):
    monkeypatch.setenv("GLEITWERK_TESSERACT", choice)
    assert tesseract.read_crops([crop_of(page.ink.gray, number.rect)]) == []


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for a broken Tesseract is a shell script")
def test_a_tesseract_that_fails_is_reported_and_the_ticket_still_read(tmp_path, monkeypatch, capsys):
    broken, scan = tmp_path / "tesseract", tmp_path / "schein.png"
    broken.write_text("#!/bin/sh\necho 'Error opening data file' >&2\nexit 1\n")
    broken.chmod(0o755)
    scan.write_bytes(encoded(to_image(PAPERS["plain"]["sketch"])))
    monkeypatch.setenv("GLEITWERK_TESSERACT", str(broken))
    assert exit_code(["read", str(scan), str(scan), "--json"]) == 0
    said = capsys.readouterr()
    assert said.err.count("Tesseract, der zweite Leser, arbeitet nicht") == 1
    assert json.loads(said.out.splitlines()[0])["number"] == "40711"


@pytest.mark.parametrize(("choice", "told"), [("off", False), ("no-such-program", True)])
def test_only_a_tesseract_that_was_asked_for_is_missed(choice, told, monkeypatch):
    monkeypatch.setenv("GLEITWERK_TESSERACT", choice)
    assert bool(tesseract.failure()) == told
