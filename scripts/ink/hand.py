"""What a pen leaves: signatures, words, figures, ticks and long strokes. `size` is a capital's height in pixels."""

import math
import random
from random import uniform

import cv2
import numpy as np

from .lettering import Fonts, Strokes, clouds, figure, lettered, scaled, trimmed, turned, word

_RANDOM = np.random.default_rng(1)


def handwriting(fonts: Fonts, zoom: float) -> tuple[np.ndarray, bool]:
    """With whether it is figures or a tick, which no signature is."""
    nib = zoom * random.choice((uniform(1, 2), uniform(1.8, 3.5), uniform(1.8, 3.5), uniform(3, 6)))
    kind = random.choices(("scrawl", "name", "note", "figures", "tick", "long"), (22, 30, 12, 24, 6, 6))[0]
    size = zoom * (uniform(24, 75) if kind in ("scrawl", "name") else uniform(17, 48))
    if kind == "scrawl":
        cover = _drawn(_scrawl(size), nib)
    elif kind == "tick":
        corners = np.array(((0, -0.4), (0.3, 0), (0.3, 0), (1.1, -1.1))) + _RANDOM.normal(0, 0.08, (4, 2))
        cover = _drawn([_smooth(corners * size)], nib)
    elif kind == "long":
        return _drawn(_long(zoom), nib), False
    elif kind == "figures":
        cover = _written(figure() + random.choice(("", "", " " + figure())), fonts, size, nib, joined=False)
    else:
        text = random.choice(("", "", "", f"{word()[0].upper()}. ", "i.A. ")) + word()
        text = f"{word()} {word()}" if kind == "note" else text
        cover = _written(text.upper() if random.random() < 0.15 else text, fonts, size, nib, joined=True)
    steep = random.random() < 0.12
    cover = turned(cover, uniform(-20, 40) if steep else random.gauss(1.5, 4), uniform(-0.15, 0.35))
    return cover, kind in ("figures", "tick")


def _written(text: str, fonts: Fonts, size: float, nib: float, joined: bool) -> np.ndarray:
    if random.random() < 0.4:
        return _drawn(_plotted(text, fonts, size, joined and not text.isupper()), min(nib, size / 8))
    font = random.choice(fonts.hands)
    if joined and random.random() < 0.75:
        cover = lettered(text, font, 96)
    else:  # no two digits of a hand are alike, however tidy each is
        font = random.choice(fonts.tidy) if random.random() < 0.25 else font
        parts = [turned(lettered(char, font, random.choice((80, 88, 96, 108))), uniform(-9, 9)) for char in text]
        drops = [(140 - len(part) - random.randint(0, 14), random.randint(0, 10)) for part in parts]
        cover = np.hstack(
            [np.pad(p, ((max(0, d), 200), (0, gap)))[:170] for p, (d, gap) in zip(parts, drops, strict=True)]
        )
    change = random.choice((cv2.erode, cv2.dilate, cv2.dilate))
    changed = change(np.pad(cover, 8), np.ones((random.randint(1, 3),) * 2, np.uint8))
    cover = changed if changed.sum() > 0.45 * cover.sum() else cover
    factor = size / lettered("H", font, 96).shape[0]
    cover = np.pad(scaled(trimmed(cover), factor * uniform(0.75, 1.3), factor), 6)
    ys, xs = np.indices(cover.shape, np.float32)
    sway = uniform(0, 0.05) * size
    xs, ys = (axis + sway * clouds(cover.shape, 0.8 * size) for axis in (xs, ys))
    return cv2.remap(cover, xs, ys, cv2.INTER_LINEAR)


def _plotted(text: str, fonts: Fonts, size: float, joined: bool) -> Strokes:
    font = random.choice(fonts.plotted[:2] if joined and random.random() < 0.75 else fonts.plotted[1:])
    strokes, x, care = [], 0.0, uniform(0.5, 1.6 if joined else 1)
    for char in text:
        width, parts = font[char]
        shape = np.eye(2) + _RANDOM.normal(0, 0.08 * care, (2, 2))
        place = np.array((x, random.gauss(0, 1.2 * care)))
        strokes += [_smooth(part @ shape + place + _RANDOM.normal(0, 0.45 * care, part.shape)) for part in parts]
        x += width * uniform(0.85, 1.1)
    if joined and random.random() < 0.3:  # the pen is not lifted
        strokes = [np.vstack(strokes)]
    if joined and random.random() < 0.3:
        strokes.append(_smooth(np.array(((x, 0), (1.1 * x, 14), (0.5 * x, uniform(10, 18)), (0, uniform(10, 22))))))
    stretch = np.array((uniform(0.7, 1.4), 1)) * size / 21
    return [stroke * stretch for stroke in strokes]


def _scrawl(size: float) -> Strokes:
    """Loops, garlands, zigzags or a tangle, often with a tall start and a flourish."""
    count, kind = random.randint(2, 12), random.random()
    if kind < 0.45:
        turn = np.linspace(0, count * 2 * math.pi, count * 20)
        heights = _RANDOM.uniform(uniform(0.15, 0.6), 0.8, count + 1)
        heights[0] *= uniform(1, 2)
        rise = np.interp(turn, np.arange(count + 1) * 2 * math.pi, heights)
        x = turn / (2 * math.pi) * uniform(0.25, 0.8) + uniform(-0.3, 0.35) * np.sin(turn + uniform(-0.6, 0.6))
        points = np.column_stack((x, -rise * (1 - np.cos(turn)) / 2))
    else:
        steps = 2 * count + 2
        x = np.cumsum(_RANDOM.normal(uniform(0.12, 0.45), uniform(0.05, 0.6), steps))
        y = (np.arange(steps) % 2 - 0.4) * _RANDOM.uniform(0.1, 1.4, steps) * np.linspace(1.3, uniform(0.1, 1), steps)
        points = _smooth(np.column_stack((x, -y)), random.choice((0, 1, 3, 3, 3)))
    strokes = [points]
    if random.random() < 0.5:
        end = points[-1]
        sweep = np.array(
            (end, np.add(end, (uniform(0.3, 2), uniform(-0.6, 0.4))), (uniform(-0.5, end[0]), uniform(-0.5, 0.5)))
        )
        strokes.append(_smooth(sweep))
    return [stroke * size for stroke in strokes]


def _long(zoom: float) -> Strokes:
    """A ring around a figure, or strokes that cross something out."""
    if random.random() < 0.4:
        turn = np.linspace(0, uniform(6, 7.5), 12) + uniform(0, 6)
        ring = np.column_stack((np.cos(turn) * uniform(50, 150), np.sin(turn) * uniform(22, 50)))
        return [_smooth(ring + _RANDOM.normal(0, 3, ring.shape)) * zoom]
    strokes = []
    for side in random.choice(((1,), (-1,), (1, -1))):
        angle, along = side * uniform(0.2, 1.2), np.linspace(-1, 1, 5) * uniform(150, 500)
        line = np.column_stack((along * math.cos(angle), along * math.sin(angle)))
        strokes.append(_smooth(line + _RANDOM.normal(0, uniform(1, 14), line.shape)))
    return strokes


def _smooth(points: np.ndarray, rounds: int = 2) -> np.ndarray:
    """Chaikin's corner cutting."""
    for _ in range(rounds):
        pairs = np.stack((0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]), axis=1)
        points = np.vstack((points[:1], pairs.reshape(-1, 2), points[-1:]))
    return points


def _drawn(strokes: Strokes, nib: float) -> np.ndarray:
    """At twice the size, since OpenCV draws whole pixels' widths."""
    every = np.vstack(strokes)
    low = every.min(axis=0) - nib - 2
    width, height = (2 * (every.max(axis=0) - low + nib + 2)).astype(int)
    cover = np.zeros((height, width), np.uint8)
    lines = [(2 * (stroke - low)).round().astype(np.int32) for stroke in strokes]
    cv2.polylines(cover, lines, False, (255,), max(2, round(2 * nib) - 1))
    return scaled(cover, 0.5, 0.5)
