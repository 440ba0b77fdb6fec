"""What is no pen's: print of all kinds, rules, codes, logos and stamps."""

import math
import random
from collections.abc import Callable
from random import randint, uniform

import cv2
import numpy as np

from .lettering import Fonts, clouds, figure, lettered, paste, phrase, scaled, turned, word


def printed_page(side: int, fonts: Fonts, zoom: float) -> np.ndarray:
    page = np.zeros((side, side), np.uint8)
    printers = [_printer(fonts, zoom) for _ in range(3)]
    y, airy = uniform(-10, 30), uniform(0.15, 0.6)
    while y < side:
        printer, strength = random.choice(printers), random.choice((1, 1, uniform(0.35, 1)))
        x, tallest = uniform(-60, 200), 10
        while x < side - 60:
            cover = printer(phrase(random.choice((1, 1, 2, 3, 6))))
            paste(page, cover, x, y, strength)
            x, tallest = x + cover.shape[1] + uniform(20, 350), max(tallest, len(cover))
        y += tallest + (uniform(30, 170) if random.random() < airy else uniform(-2, 14))
    for _ in range(randint(1, 7)):
        _rule(page, zoom)
    for _ in range(randint(0, 3)):
        cover = random.choice((_code, _logo, _heading, _heading))(fonts, zoom)
        x, y = uniform(-30, side - 60), uniform(-30, side - 60)
        page[max(0, round(y)) : max(0, round(y) + len(cover)), max(0, round(x)) : max(0, round(x) + cover.shape[1])] = 0
        paste(page, cover, x, y, uniform(0.4, 1))
    return page


def _printer(fonts: Fonts, zoom: float) -> Callable[[str], np.ndarray]:
    """A laser printer, or one with needles or a thermal head, whose letters are dots."""
    font = random.choice(fonts.prints if random.random() < 0.3 else fonts.upright)
    size, capitals = zoom * random.choice((uniform(12, 22), uniform(20, 36))), random.random() < 0.25
    rows, stretch, dot = randint(9, 22), random.choice((1, 1, uniform(0.6, 2))), uniform(0.7, 1.4)
    tall = random.choice((1, 1, 1, 2))

    def laser(text: str) -> np.ndarray:
        return scaled(lettered(text.upper() if capitals else text, font, size), stretch**0.4, 1)

    def needles(text: str) -> np.ndarray:
        dots = lettered(text.upper() if capitals else text, font, rows) > 90
        fine = np.zeros((4 * dots.shape[0], 4 * dots.shape[1]), np.uint8)
        fine[::4, ::4] = dots * np.uint8(255)
        fine = cv2.dilate(fine, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (round(4 * dot),) * 2))
        factor = max(size, 22 * zoom) / rows / 4
        return scaled(fine, factor * stretch, factor * tall)

    return needles if random.random() < 0.25 else laser


def _rule(page: np.ndarray, zoom: float) -> None:
    side = len(page)
    x, y, length, kind = randint(-200, side - 100), randint(0, side), randint(150, 900), random.random()
    shade, width = (randint(90, 255),), random.choice((1, 1, 2, 2, 3, 5))
    if kind < 0.3:
        cv2.line(page, (x, y), (x + length, y), shade, width)
    elif kind < 0.55:
        step = round(uniform(5, 22) * zoom)
        dash = random.choice((0, 1, step // 2, step - 4))
        for left in range(x, x + length, step):
            cv2.line(page, (left, y), (left + max(0, dash), y), shade, width + (dash < 2))
    elif kind < 0.8:
        tall = randint(30, 300)
        for right in (x + length, *(x + randint(0, length) for _ in range(randint(0, 3)))):
            cv2.rectangle(page, (x, y), (right, y + tall), shade, width)
    elif kind < 0.87:
        paste(page, _frame(length // 2, randint(50, 200), width, randint(8, 24)), x, y, shade[0] / 255)
    elif kind < 0.9:  # squared paper
        step, pale = round(39 * zoom), randint(30, 130)
        page[y::step], page[y:, ::step] = np.maximum(page[y::step], pale), np.maximum(page[y:, ::step], pale)
    else:  # a tinted or black bar
        bar = page[y : y + randint(25, 90), max(0, x) : max(0, x + length)]
        bar[:] = 255 - bar if random.random() < 0.3 else np.maximum(bar, randint(20, 90))


def _frame(width: int, height: int, line: int, radius: int) -> np.ndarray:
    cover = np.zeros((height + 12, width + 12), np.uint8)
    for inset, shade in ((0, 255), (line, 0)):
        corners = np.array(((0, 0), (1, 0), (1, 1), (0, 1))) * (width - 2 * radius, height - 2 * radius) + radius + 6
        cv2.fillConvexPoly(cover, corners.astype(np.int32), (shade,))
        cv2.polylines(cover, [corners.astype(np.int32)], True, (shade,), max(1, 2 * (radius - inset)), cv2.LINE_AA)
    return cover


def _code(_fonts: Fonts, zoom: float) -> np.ndarray:
    rows, columns = (1, randint(50, 120)) if random.random() < 0.5 else (randint(16, 37),) * 2
    cells = np.array(random.choices((0, 255), k=rows * columns), np.uint8).reshape(rows, columns)
    cell = zoom * uniform(2.5, 7)
    size = round(columns * cell), randint(40, 120) if rows == 1 else round(rows * cell)
    return cv2.resize(cells, size, interpolation=cv2.INTER_NEAREST)


def _logo(fonts: Fonts, zoom: float) -> np.ndarray:
    side = round(uniform(30, 190) * zoom)
    cover, middle = np.zeros((side, side), np.uint8), (side // 2, side // 2)
    kind, bold = randint(0, 4), max(3, side // randint(6, 16))
    if kind == 0:
        cv2.fillPoly(cover, [np.array([(randint(0, side), randint(0, side)) for _ in range(5)], np.int32)], (255,))
    elif kind == 1:
        cv2.ellipse(cover, middle, (side // 2 - bold,) * 2, uniform(0, 360), 0, uniform(180, 500), (255,), bold)
    elif kind == 2:
        xs = np.arange(side)
        for y in (0.25, 0.5, 0.75):
            wave = np.column_stack((xs, side * (y + 0.07 * np.sin(xs * 12 / side))))
            cv2.polylines(cover, [wave.astype(np.int32)], False, (255,), max(bold, side // 9))
    else:
        cv2.circle(cover, middle, side // 2 - 3, (255,), random.choice((-1, 2, 4)))
        letters = np.zeros_like(cover)
        paste(letters, lettered(word()[:2].upper(), random.choice(fonts.prints), side / 2.4), side / 5, side / 3)
        cover = cv2.absdiff(cover, letters)
    return cover


def _heading(fonts: Fonts, zoom: float) -> np.ndarray:
    text = random.choice((word(), word().upper(), figure(), "X", "§ & %"))
    if random.random() < 0.25:  # up the margin
        return np.rot90(
            lettered(phrase(4), random.choice(fonts.upright), zoom * uniform(14, 30)), random.choice((1, 3))
        )
    return lettered(f"{text} {word()}", random.choice(fonts.prints), zoom * uniform(34, 80))


def stamp(fonts: Fonts, zoom: float) -> np.ndarray:
    """Askew, unevenly inked: a firm's address, a word in a frame, a round seal, or a watermark."""
    font, kind = random.choice(fonts.upright), random.random()
    degrees = random.choice((1, 1, -1)) * random.choice((uniform(3, 12), uniform(3, 40)))
    if kind < 0.12:
        return turned(lettered(word().upper(), font, uniform(100, 260)), uniform(15, 55)) // randint(2, 5)
    if kind < 0.27:
        cover = _seal(lettered(phrase(5).upper(), font, 24 * zoom), round(uniform(90, 150) * zoom))
        paste(cover, lettered(word(), font, 26 * zoom), len(cover) / 4, len(cover) / 2.2)
    else:
        lone = kind < 0.55
        rows = [lettered(word().upper(), font, zoom * (uniform(40, 110) if lone else uniform(24, 44)))]
        rows += [
            lettered(phrase(randint(1, 3)), font, zoom * uniform(18, 30)) for _ in range(0 if lone else randint(1, 3))
        ]
        width, height = max(row.shape[1] for row in rows) + 40, sum(len(row) + 6 for row in rows) + 30
        cover = _frame(width, height, randint(2, 6), random.choice((7, 7, 16))) * np.uint8(random.random() < 0.7)
        y = 22
        for row in rows:
            paste(cover, row, (width + 12 - row.shape[1]) / 2, y)
            y += len(row) + 6
    pressure = 1 + uniform(0, 0.35) * clouds(cover.shape, 70) + uniform(0, 0.35) * clouds(cover.shape, uniform(2, 6))
    return turned((cover * np.clip(pressure, 0, 1)).astype(np.uint8), degrees)


def _seal(text: np.ndarray, radius: int) -> np.ndarray:
    ys, xs = np.indices((2 * radius + 8,) * 2, np.float32) - radius - 4
    along, inward = (np.arctan2(ys, xs) + np.float32(math.pi)) * (radius - 20), radius - 8 - np.hypot(xs, ys)
    cover = cv2.remap(text, along, inward, cv2.INTER_LINEAR)
    for ring in (radius, max(10, radius - 14 - len(text))):
        cv2.circle(cover, (radius + 4,) * 2, ring, (255,), randint(2, 4), cv2.LINE_AA)
    return cover
