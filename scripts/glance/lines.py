"""Worn lines of print, as `crop_of` cuts them from a page, side by side in rows."""

import random
import re
import string
from pathlib import Path
from random import randint, uniform

import cv2
import numpy as np

from ..ink.hand import handwriting
from ..ink.lettering import Fonts, clouds, figure, paste, scaled, trimmed
from .faces import Faces

OTHER = "\ufffd"  # ink that is no print
CHARS = f" {string.digits}{string.ascii_letters}ÄÖÜäöüßé.,:;-+/()<>=*#%&|!?_'\"@[]²³°×€§Ø·{OTHER}"
HEIGHT, STRETCH, GAP = 24, 1.25, 12  # as in extractors/ocr/glance.py
_LETTERS = string.ascii_letters + "ÄÖÜäöüß"
_CODES = ("A", "A", "AA", "AA-A", "0", "00", "000", "0000", "00000", "00000000", "A-0000", "A0", "00/00-00", "0.", "t")
_CODES += ("kg", "m³", "00 %", "Nr.", "0.000,00", "00,000", "-0,0", "A00/00")


class Lines:
    def __init__(self, folder: Path) -> None:
        fonts = Fonts(folder)
        self._faces = Faces(folder, fonts.prints)
        words = [one for one in next(folder.rglob("ngerman")).read_text("utf-8").split() if set(one) <= set(_LETTERS)]
        self._words = [[word for word in words if len(word) <= most] for most in (4, 7, 10, 20)]
        self._hands = [trimmed(handwriting(fonts, 1)[0]) for _ in range(1500)]
        self._clouds = [clouds((300, 4000), size) for size in (1.3, 3, 12, 60)]

    def row(self, width: int) -> tuple[np.ndarray, str]:
        """Ink from 0 to 255, and its text."""
        row, texts, x = np.zeros((HEIGHT, width), np.uint8), [], randint(0, GAP)
        while width - x > 30:
            cover, text = self._line(min((width - x) // 15, random.choice((3, 10, 18, 30, 45))))
            across = min(width - x, max(4, round(cover.shape[1] * HEIGHT / len(cover) * STRETCH)))
            if across < 0.85 * cover.shape[1] * HEIGHT / len(cover) * STRETCH or across < 5 * len(text):
                if width - x < 110:
                    break
                continue
            method = cv2.INTER_AREA if len(cover) > 1.4 * HEIGHT else cv2.INTER_LINEAR
            row[:, x : x + across] = cv2.resize(cover, (across, HEIGHT), interpolation=method)
            texts.append(text)
            x += across + GAP
        return row, " ".join(texts)

    def _word(self) -> str:
        kind = random.random()
        if kind < 0.5:
            word = random.choice(random.choice(self._words))
            word = word.capitalize() if random.random() < 0.3 else word
        elif kind < 0.6:
            word = "".join(random.choices(_LETTERS, k=randint(1, 5)))
        elif kind < 0.72:
            word = figure()
        elif kind < 0.93:
            word = re.sub(
                "[A0]", lambda at: random.choice(CHARS[1:11] if at[0] == "0" else CHARS[37:63]), random.choice(_CODES)
            )
        else:
            return random.choice(random.choice((CHARS[70:-1], "-/|·&*=")))
        return word + (random.choice(random.choice((".,:-/", CHARS[70:-1]))) if random.random() < 0.25 else "")

    def _line(self, most: int) -> tuple[np.ndarray, str]:
        face, dotted = self._faces.choice()
        text = self._word()
        while len(text) < most - 4:
            text += random.choice(("",) + (" ",) * (1 if text[-1] in "-/(.:" else 20)) + self._word()
        text = text.upper() if random.random() < (0.5 if dotted else 0.15) else text
        text = " ".join("".join(char for char in text[: most + 2] if char in CHARS and face.has(char)).split()) or "1"
        tracking = random.choice((0, 0, 0, 0, uniform(-1.2, 1), uniform(0, 4)))
        cover = trimmed(face.lettered(text, tracking, random.choice((1, 1, 1, uniform(1, 3)))))[2:-2, 2:-2]
        if len(cover) < 20:
            cover = np.pad(cover, (((21 - len(cover)) // 2,) * 2, (0, 0)))
        if random.random() < 0.06:
            cover, text = self._beside_a_pen(cover, text)
        wide = random.choice(
            (uniform(0.92, 1.08),) * (3 if dotted else 9) + (uniform(0.55, 1), uniform(1, 2 if dotted else 1.3))
        )
        tall = random.choice((uniform(10, 16), uniform(14, 24), uniform(17, 28), uniform(17, 28))) + 4 * dotted
        return self._worn(self._placed(scaled(cover, wide * tall / len(cover), tall / len(cover)))), text

    def _beside_a_pen(self, cover: np.ndarray, text: str) -> tuple[np.ndarray, str]:
        hand = random.choice(self._hands)
        factor = len(cover) * uniform(0.8, 1.8) / len(hand)
        hand = scaled(hand, factor, factor)[:, : randint(30, 200)]
        strip = np.zeros((len(cover), hand.shape[1] + 16), np.uint8)
        paste(strip, hand, randint(2, 14), (len(cover) - len(hand)) / 2)
        if np.count_nonzero(strip > 100) < 60:
            return cover, text
        if random.random() < 0.3:
            return strip, OTHER
        before = random.random() < 0.3
        return np.hstack((strip, cover) if before else (cover, strip)), OTHER + text if before else text + OTHER

    def _placed(self, cover: np.ndarray) -> np.ndarray:
        """With margins, into which rules and neighbouring lines reach."""
        height, width = cover.shape
        loose = random.choice((0.04, 0.04, 0.04, 0.25))
        top, foot = (round(height * (0.2 + uniform(-0.04, loose) + uniform(0, loose))) for _ in range(2))
        side = round(height * uniform(0.25, 0.4))
        line = cv2.copyMakeBorder(cover, top, foot, side, side, cv2.BORDER_CONSTANT, value=(0,))
        for y in (top - height * uniform(1.05, 1.25), top + height * uniform(1.05, 1.25)):
            if random.random() < 0.12:
                paste(line, cover[:, ::-1], randint(-20, 20), y)
        if random.random() < 0.12:
            y = random.choice((0, len(line) - 2, top + height - 1, randint(0, len(line))))
            cv2.line(
                line, (0, y), (width + 2 * side, y + randint(-2, 2)), (randint(80, 255),), 1 + (height > 20 and y < top)
            )
        if random.random() < 0.3:
            slope = uniform(-1, 1) * min(0.05, 0.25 * height / width)
            line = cv2.warpAffine(
                line, np.array(((1, uniform(-0.03, 0.03), 0), (slope, 1, -slope * width / 2))), line.shape[::-1]
            )
        return line

    def _cloud(self, grain: int, shape: tuple[int, ...]) -> np.ndarray:
        y, x = randint(0, 300 - shape[0]), randint(0, 4000 - shape[1])
        return self._clouds[grain][y : y + shape[0], x : x + shape[1]]

    def _worn(self, line: np.ndarray) -> np.ndarray:
        ink, size = line * np.float32(1 / 255), min(1.3, len(line) / 26)
        if random.random() < 0.25:  # a tired ribbon
            ink *= np.clip(1 + uniform(0, 0.3) * self._cloud(randint(0, 3), ink.shape), 0.25, 1.2)
        if random.random() < 0.08:  # a failed needle, or a failed dot of the thermal head
            ink[(randint(0, len(ink) - 1),) if random.random() < 0.5 else (..., randint(0, ink.shape[1] - 1))] *= 0.2
        if random.random() < 0.25:  # stains and specks
            stain = np.maximum(self._cloud(2, ink.shape) - uniform(0.7, 2), 0) * uniform(0.1, 0.35)
            ink += stain * (1 + self._cloud(0, ink.shape)) + (
                self._cloud(randint(0, 1), ink.shape) > uniform(2.6, 3.6)
            ) * np.float32(0.7)
        ink = cv2.GaussianBlur(ink, (5, 5), 0.25 + size * random.choice((uniform(0, 0.6), uniform(0.3, 1.1))))
        ink += uniform(0, 0.07) * self._cloud(0, ink.shape)
        if random.random() < 0.12:  # a fax
            coarse = scaled(ink, 1, 0.5) if len(ink) > 24 and random.random() < 0.5 else ink
            ink = cv2.resize((coarse > uniform(0.25, 0.5) * coarse.max()).astype(np.float32), ink.shape[::-1])
        white = uniform(0.02, 0.2)
        black = white + max(0.1, (float(ink.max()) - white) * uniform(0.45, 1))
        return (np.clip((ink - white) / (black - white), 0, 1) * 255).astype(np.uint8)
