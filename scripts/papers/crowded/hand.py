"""Handwriting and signatures from strokes of our own, bent anew for every writer and every letter."""

import math
from random import Random

import numpy as np

from ..page import Colour, Point, Stroke

Box = tuple[float, float, float, float]

# A glyph is strokes, a stroke is xy pairs of digits: y = 2 is the baseline, 6 the x-height, 9 a capital's top.
# "/" parts the shapes between which writers differ.
_GLYPHS = {
    "0": "2907042244473918/39170322444729", "1": "0639 3932/0729 2912", "2": "071939472402 022342/08294724021232 3252",
    "3": "0829482616 2645432203/0949 4926 2645432203", "4": "2904 0454 3732/1905 0545 4932",
    "5": "4919 1906 062645432203/1906 062645331202 1959", "6": "3917041232442604/49270422433514",
    "7": "0949 4912 1545/08294949 4922 0555", "8": "482908264422042648/3919172543220426483929",
    "9": "482908062547 49442203/4829072547 494322", ".": "1222", ",": "1312 1200", ":": "1222 1525", "-": "0535",
    "+": "0545 2723", "/": "0139", "=": "0444 0646", "!": "1914 1211", "²": "08293805 0535", "³": "09293817 17362505",
    "°": "1908172819", "(": "29060421", ")": "09262401",
    "A": "0229 2952 1545", "B": "0902 09394716 1645432202", "C": "482907042243", "D": "0902 092947442202",
    "E": "4909 0902 0242 0636", "F": "4909 0902 0636", "G": "4829070422434525", "H": "0902 4942 0545", "I": "1912",
    "J": "0939 39342203", "K": "0902 4905 1642", "L": "0902 0242", "M": "0209 0934 3469 6962", "N": "0209 0942 4249",
    "O": "2907042244473918", "P": "0902 0939473505", "Q": "29070422444729 2451", "R": "0902 0939473505 1542",
    "S": "4829081635432203", "T": "0959 2922", "U": "0904224449", "V": "0922 2249", "W": "0912 1236 3652 5269",
    "X": "0942 4902", "Y": "0925 4912", "Z": "0949 4902 0242", "a": "351604123336 363342", "b": "0902 0526352202",
    "c": "3516041233", "d": "351604123335 393342", "e": "04243526041233", "f": "39281510 0636",
    "g": "351604123336 36311001", "h": "0902 04263532", "i": "1612 1818", "j": "16110000 1818", "k": "0902 3604 1432",
    "l": "191322", "m": "0602 05162522 25364542", "n": "0602 04263532", "o": "260512223426", "p": "0600 0526352202",
    "q": "351604123336 3630", "r": "0602 041636", "s": "36161524332202", "t": "191322 0636", "u": "06031234 3632",
    "v": "0622 2236", "w": "0612 1225 2532 3246", "x": "0632 3602", "y": "0622 3610", "z": "0636 3602 0232",
    "ß": "00071928162534 3412",
}  # fmt: skip
_GLYPHS |= {dotted: f"{_GLYPHS[plain]} 1817 3837" for dotted, plain in zip("äöü", "aou", strict=True)}
_CAPITAL = 7  # grid units from the baseline to a capital's top
_INKS: list[Colour] = [(24, 40, 140), (30, 55, 165), (35, 35, 45), (20, 30, 100), (50, 70, 170)]


def smooth(points: np.ndarray, steps: int = 6) -> np.ndarray:
    """A Catmull-Rom curve through the points."""
    padded = np.concatenate([points[:1], points, points[-1:]])
    a, b, c, d = (padded[at : len(points) - 1 + at, None] for at in range(4))
    t = np.linspace(0, 1, steps)[None, :, None]
    return (b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2).reshape(-1, 2)


class Hand:
    """One person: name and seed fix slant, pen, letters and signature; `dice` is the moment's unsteadiness."""

    def __init__(self, name: str, seed: str, dice: Random) -> None:
        own = Random(f"{name} {seed}")
        self.name, self.seed, self.dice = name, seed, dice
        self.slant, self.stretch = own.uniform(-0.08, 0.35), own.uniform(0.85, 1.1)
        self.colour, self.nib = own.choice(_INKS), own.uniform(0.26, 0.42)
        self.shapes = {letter: own.choice(shapes.split("/")) for letter, shapes in _GLYPHS.items()}

    def stroke(self, points: np.ndarray | list[Point]) -> Stroke:
        return Stroke([(float(x), float(y)) for x, y in points], self.nib, self.colour)

    def write(
        self, x: float, y: float, text: str, height: float = 3.6, fit: float = 999, tilt: float = 0
    ) -> list[Stroke]:
        """From (x, y) on the baseline; `tilt` is the rise for each millimetre."""
        curves = self._letters(text, self.dice, 0.22)
        length = max(curve[:, 0].max() for curve in curves)
        unit = height / _CAPITAL
        across, tilt = min(unit, fit / length), tilt + self.dice.uniform(-0.02, 0.03)
        down = min(unit, across * 1.35)
        return [self.stroke(curve @ np.array([(across, -across * tilt), (0, -down)]) + (x, y)) for curve in curves]

    def _letters(self, text: str, dice: Random, shake: float) -> list[np.ndarray]:
        curves, x = [], 0.0
        for letter in text:
            if letter == " ":
                x += dice.uniform(3, 4.2)
                continue
            size, lift = dice.uniform(0.92, 1.1), dice.gauss(0, 0.22)
            bends = np.array([dice.gauss(0, shake) for _ in range(200)]).reshape(10, 10, 2)
            strokes = [np.array(list(map(int, pairs))).reshape(-1, 2) for pairs in self.shapes[letter].split()]
            for grid in strokes:
                curve = smooth(grid + bends[grid[:, 0], grid[:, 1]] - (0, 2)) * size
                curves.append(curve @ np.array([(self.stretch, 0), (self.slant, 1)]) + (x, lift))
            x += max(grid[:, 0].max() for grid in strokes) * size * self.stretch + dice.uniform(1.3, 2)
        return curves

    def sign(self, box: Box, shake: float = 1, *, legible: bool = False) -> list[Stroke]:
        """In the box and, like real ones, at times over its lower edge. A small `shake` gives near copies."""
        curves, dice = self._signature(legible), self.dice
        phase, bend = dice.uniform(0, 6), shake * dice.uniform(0.4, 1)
        curves = [curve + bend * np.sin(curve[:, ::-1] * (0.3, 0.22) + phase) for curve in curves]
        x0, y0, x1, y1 = box
        length = max(curve[:, 0].max() for curve in curves)
        down = min(y1 - y0 - 1, 9) / 10 * (1 - shake * dice.uniform(0, 0.25))
        across = min(down * 1.15, (x1 - x0) * 0.8 / length) * (1 - shake * dice.uniform(0, 0.15))
        x = x0 + 1.5 + min(x1 - x0 - 3 - length * across, 22) * (0.3 + shake * dice.uniform(-0.3, 0.5))
        y, tilt = y1 - 1.6 + shake * dice.uniform(-1, 1.4), 0.04 + shake * dice.uniform(-0.05, 0.06)
        return [self.stroke(curve @ np.array([(across, -across * tilt), (0, -down)]) + (x, y)) for curve in curves]

    def _signature(self, legible: bool) -> list[np.ndarray]:
        own = Random(f"signature {self.name} {self.seed}")
        manner = "letters" if legible else own.choice(["joined", "joined", "scrawl", "scrawl", "zigzag", "initials"])
        if manner == "letters":
            return self._letters(self.name, own, 0.4)
        if manner == "joined":
            first = self._letters(self.name[0], own, 0.5)
            rest = np.concatenate(self._letters(self.name[1:], own, 0.45))[::3] * (0.85, 0.8) + (7, 0)
            return [*(curve * 1.25 for curve in first), smooth(rest, 3)]
        x, points = 5.0, [(1.0, 1.0)]
        for _ in range(own.randint(2, 3) if manner == "initials" else own.randint(5, 9)):
            rise, step = own.choice([2, 2.5, 3, 3.5, 8, -3]), own.uniform(2, 4.5)
            back = 0 if manner == "zigzag" else own.uniform(0.5, 2)
            points += [
                (x + step + rise * 0.3, rise),
                (x + step - back, rise * 0.75),
                (x + step, own.uniform(-0.5, 0.7)),
            ]
            x += step
        points.append(own.choice([(x + 9, 2), (2, -2), (x + 4, 5)]))
        return [*(curve * 1.3 for curve in self._letters(self.name[0], own, 0.6)), smooth(np.array(points))]

    def tick(self, x: float, y: float) -> Stroke:
        return self.stroke([(x, y - 1.8), (x + 1.2, y + 0.2), (x + 2.6, y - 2.6), (x + self.dice.uniform(4, 6), y - 5)])

    def ring(self, box: Box) -> Stroke:
        x0, y0, x1, y1 = box
        start, wide, high = self.dice.uniform(0, 6), (x1 - x0) / 2 + 2.6, (y1 - y0) / 2 + 1.5
        turns = [(start + step * 0.6, 1 + step * 0.008 + self.dice.gauss(0, 0.025)) for step in range(13)]
        ring = np.array([(wide * r * math.cos(a), high * r * math.sin(a)) for a, r in turns])
        return self.stroke(smooth(ring + np.array([x0 + x1, y0 + y1]) / 2))

    def dash(self, x0: float, y0: float, x1: float, y1: float) -> Stroke:
        middle = ((x0 + x1) / 2 + self.dice.uniform(-1, 1), (y0 + y1) / 2 + self.dice.uniform(-0.7, 0.7))
        return self.stroke(smooth(np.array([(x0, y0), middle, (x1, y1)])))
