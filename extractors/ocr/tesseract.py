"""The independent second reader, where it is installed. GLEITWERK_TESSERACT names the program, or says "off"."""

import os
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from subprocess import SubprocessError
from typing import NamedTuple

import cv2
import numpy as np

from .tesseract_stream import Stream

_ROW = 48  # pixels for a crop, which makes its digits about 30 high
_GAP = 24
_SECONDS = 60
_LONGEST_CAUSE = 160  # characters
_OPTIONS = "--psm 6 --dpi 300 -c load_system_dawg=0 -c load_freq_dawg=0 -c tessedit_do_invert=0"


class Answer(NamedTuple):
    text: str
    confidence: float  # 0 to 100, of the weakest word with a digit


def _chosen() -> str:
    return os.environ.get("GLEITWERK_TESSERACT", "").strip().strip('"')


def find_tesseract() -> str | None:
    if chosen := _chosen():
        return None if chosen.lower() == "off" else shutil.which(chosen) or shutil.which("tesseract", path=chosen)
    roots = [os.environ.get(name) for name in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")]
    folders = [str(Path(root, part, "Tesseract-OCR")) for root in roots if root for part in ("", "Programs")]
    return shutil.which("tesseract") or shutil.which("tesseract", path=os.pathsep.join(folders))


class _Engine:
    """One running Tesseract; where that fails, a call through pytesseract for each page; where that fails, none."""

    def __init__(self, program: str) -> None:
        self._program, self._stream, self._language = program, None, ""
        self.fault: str | None = None
        with suppress(OSError):
            self._stream = Stream(program, "deu", _OPTIONS.split())

    def rows(self, gray: np.ndarray) -> str:
        if stream := self._stream:
            try:
                return stream.read(gray)
            except (OSError, ValueError):
                self._stream = None
                stream.close()
        try:
            return "" if self.fault else self._called(gray)
        except (OSError, RuntimeError, SubprocessError, SystemExit) as error:  # the last for an unknown version
            self.fault = " ".join(str(getattr(error, "message", error)).split())[-_LONGEST_CAUSE:] or "keine Antwort"
            return ""

    def _called(self, gray: np.ndarray) -> str:
        import pytesseract

        os.environ.setdefault("OMP_THREAD_LIMIT", "1")
        pytesseract.pytesseract.tesseract_cmd = self._program
        self._language = self._language or ("deu" if "deu" in pytesseract.get_languages() else "eng")
        return str(pytesseract.image_to_data(gray, self._language, _OPTIONS, timeout=_SECONDS))


_engines: dict[str, _Engine] = {}


def failure() -> str | None:
    """What to tell the user, if Tesseract is there or was asked for and does not work."""
    program, chosen = find_tesseract(), _chosen()
    if program is None:
        cause = (
            f"GLEITWERK_TESSERACT nennt „{chosen}“, dort liegt es nicht" if chosen.lower() not in ("", "off") else None
        )
    else:
        cause = _engines[program].fault if program in _engines else None
    return cause and (
        f"Tesseract, der zweite Leser, arbeitet nicht ({cause}). Die Werte wurden ohne ihn gegengelesen. "
        "Installieren Sie Tesseract mit der Sprache Deutsch neu, oder setzen Sie GLEITWERK_TESSERACT=off."
    )


def read_crops(crops: Sequence[np.ndarray]) -> list[Answer]:
    """One answer for each crop, or none at all without Tesseract."""
    program = find_tesseract() if crops else None
    if program is None:
        return []
    if program not in _engines:
        _engines[program] = _Engine(program)
    words: list[list[Answer]] = [[] for _ in crops]
    for row in _engines[program].rows(_stacked(crops)).splitlines():
        cells = row.split("\t")
        if len(cells) == 12 and cells[0] == "5" and cells[11].strip():
            middle = int(cells[7]) + int(cells[9]) // 2
            index = min(len(crops) - 1, max(0, middle - _GAP // 2) // (_ROW + _GAP))
            words[index].append(Answer(cells[11], float(cells[10])))
    return [
        Answer(
            " ".join(word.text for word in row),
            min((word.confidence for word in row if any(map(str.isdigit, word.text))), default=0),
        )
        for row in words
    ]


def _stacked(crops: Sequence[np.ndarray]) -> np.ndarray:
    rows = [
        cv2.resize(crop, (max(1, crop.shape[1] * _ROW // crop.shape[0]), _ROW), interpolation=cv2.INTER_CUBIC)
        for crop in crops
    ]
    sheet = np.full((len(rows) * (_ROW + _GAP) + _GAP, max(row.shape[1] for row in rows) + 2 * _GAP), 255, np.uint8)
    for index, row in enumerate(rows):
        top = _GAP + index * (_ROW + _GAP)
        sheet[top : top + _ROW, _GAP : _GAP + row.shape[1]] = cv2.GaussianBlur(row, (0, 0), 0.8)
    return sheet
