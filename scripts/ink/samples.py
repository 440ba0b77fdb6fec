"""Pieces of worn paper, as the reader prepares them, each with where pen, figures and stamps are."""

import random
import sys
from pathlib import Path
from random import randint, uniform

import cv2
import numpy as np

from gleitwerk.extractors.image.prepare import pixels_to_picture

from .hand import handwriting
from .lettering import Fonts, clouds, paste
from .machine import printed_page, stamp

COUNT = 2200
SIDE = 768  # pixels at about 200 dpi


def sample(fonts: Fonts) -> np.ndarray:
    """The grey image at half its size, and bits 1, 2 and 4 for pen, figures and stamp."""
    zoom = random.choice((1, 1, uniform(0.7, 1.1), uniform(1, 1.6)))
    printed = printed_page(SIDE, fonts, zoom)
    pen, figures, stamped, pen_ink, stamp_ink = (np.zeros_like(printed) for _ in range(5))
    for _ in range(random.choice((0, 4, 6, 7, 8, 9))):
        cover, is_figures = handwriting(fonts, zoom)
        x, y = _place(cover, cv2.max(printed, pen) if random.random() < 0.75 else pen)
        pressure = np.clip(1 + uniform(0, 0.3) * clouds(cover.shape, uniform(6, 40)), 0.2, 1)
        paste(pen_ink, cover * pressure, x, y, random.choice((1, uniform(0.6, 1), uniform(0.28, 0.7))))
        for layer in (pen, figures) if is_figures else (pen,):
            paste(layer, cover, x, y)
    for _ in range(random.choice((0, 1, 1, 2))):
        cover = stamp(fonts, zoom)
        x, y = _place(cover, stamped)
        paste(stamp_ink, cover, x, y, uniform(0.35, 1))
        paste(stamped, cv2.normalize(cover, cover.copy(), 255, 0, cv2.NORM_INF), x, y)
    light = np.prod([1 - layer * np.float32(1 / 255) for layer in (printed, pen_ink, stamp_ink)], axis=0)
    bent = _bends()
    scan = _scanned(cv2.remap(_soiled(light, printed), *bent, cv2.INTER_LINEAR, borderValue=(1,)))
    gray = _halved(pixels_to_picture(cv2.cvtColor(scan, cv2.COLOR_GRAY2RGB)).gray)
    layers = (_halved(cv2.remap(layer, *bent, cv2.INTER_NEAREST)) > 40 for layer in (pen, figures, stamped))
    return np.stack((gray, sum(layer * np.uint8(1 << bit) for bit, layer in enumerate(layers))))


def _bends() -> tuple[np.ndarray, np.ndarray]:
    """Where each pixel comes from: the paper lies a little askew, and may be crumpled or have a fold."""
    ys, xs = np.indices((SIDE, SIDE), np.float32)
    skew = random.gauss(0, 0.012)
    xs, ys = xs - skew * (ys - SIDE / 2), ys + skew * (xs - SIDE / 2)
    if random.random() < 0.2:
        ys += uniform(0.5, 2) * clouds(ys.shape, uniform(60, 200))
    if random.random() < 0.25:
        ys += uniform(-9, 9) * np.exp(-np.abs(xs - randint(0, SIDE)) / uniform(20, 80))
    return xs, ys


def _halved(image: np.ndarray) -> np.ndarray:
    return cv2.resize(image, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)


def _place(cover: np.ndarray, taken: np.ndarray) -> tuple[int, int]:
    """The freest of a few."""
    height, width = cover.shape
    places = [(randint(40, SIDE - 40) - width // 2, randint(20, SIDE - 20) - height // 2) for _ in range(6)]
    return min(places, key=lambda at: taken[max(0, at[1]) : at[1] + height, max(0, at[0]) : at[0] + width].mean())


def _soiled(light: np.ndarray, printed: np.ndarray) -> np.ndarray:
    """Specks, punched holes, staples, folds, streaks, smudges, and print that shows through from the back."""
    dirt = np.zeros_like(printed)

    def anywhere() -> np.ndarray:
        return np.array((randint(0, SIDE), randint(0, SIDE)))

    for _ in range(random.choice((0, 5, 40, 600))):
        cv2.circle(dirt, anywhere().tolist(), random.choice((0, 0, 1, 1, 1, 2, 3)), (randint(60, 255),), -1)
    for _ in range(random.choice((0, 0, 1, 2))):
        centre, radius = anywhere().tolist(), randint(16, 30)
        cv2.circle(dirt, centre, radius, (random.choice((0, 0, 60, 140, 255)),), -1)
        cv2.circle(dirt, centre, radius, (randint(90, 255),), randint(1, 4))
    if random.random() < 0.15:
        start = anywhere()
        cv2.line(
            dirt, start.tolist(), np.add(start, (randint(40, 80), randint(-70, 70))).tolist(), (200,), randint(4, 6)
        )
    for _ in range(random.choice((0, 0, 1, 3))):
        at, tilt = randint(0, SIDE), random.choice((0, 0, randint(-40, 40)))
        way = random.choice((1, -1))
        cv2.line(dirt, (0, at)[::way], (SIDE, at + tilt)[::way], (randint(25, 220),), randint(1, 4), cv2.LINE_AA)
    if random.random() < 0.15:
        light *= 1 - uniform(0.04, 0.18) / 255 * cv2.blur(printed[:, ::-1], (4, 4)).astype(np.float32)
    if random.random() < 0.35:
        light *= 1 - uniform(0.1, 0.5) * np.clip(clouds(light.shape, uniform(25, 120)) - 1.3, 0, 1)
    if random.random() < 0.2:  # creases
        light *= 1 - uniform(0.03, 0.13) * np.clip(1 - 9 * np.abs(clouds(light.shape, uniform(20, 160))), 0, 1)
    if random.random() < 0.15:  # a copier's drum
        band = light[:, (left := randint(0, SIDE - 60)) : left + randint(15, 60)]
        band *= 1 - uniform(0.2, 0.6) * np.clip(clouds(band.shape, uniform(4, 14)) - 0.4, 0, 1)
    return light * (1 - dirt * np.float32(1 / 255))


def _scanned(light: np.ndarray) -> np.ndarray:
    """A scanner's grey, a faded or photographed page, a photocopy, or a fax."""
    light = cv2.GaussianBlur(light, (0, 0), random.choice((0.4, 0.6, uniform(0.5, 1), uniform(0.8, 1.7))))
    if random.random() < 0.3:
        light = 1 - (1 - light) * np.clip(uniform(0.3, 0.8) + 0.15 * clouds(light.shape, 200), 0.2, 1)
        light += uniform(0, 0.025) * clouds(light.shape, uniform(1, 2.5))
    else:
        light += uniform(0, 0.06) * clouds(light.shape, uniform(1, 2.5))
        if random.random() < 0.45:
            coarse = random.choice(((1, 1), (1, 1), (1, 0.5), (0.75, 0.75)))
            light = cv2.resize(light, None, fx=coarse[0], fy=coarse[1], interpolation=cv2.INTER_AREA)
            light = np.clip((light - uniform(0.55, 0.82)) * random.choice((4, 100, 100)) + 0.5, 0, 1)
            light = cv2.resize(light, (SIDE, SIDE))
    scan = np.clip(light * uniform(190, 255), 0, 255).astype(np.uint8)
    jpeg = cv2.imencode(".jpg", scan, (cv2.IMWRITE_JPEG_QUALITY, randint(30, 95)))[1]
    return np.asarray(cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE))


if __name__ == "__main__":
    random.seed(1)
    cv2.setRNGSeed(1)
    found = Fonts(Path(sys.argv[1]))
    np.save(sys.argv[2], np.stack([sample(found) for _ in range(COUNT)]))
