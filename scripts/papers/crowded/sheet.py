"""A paper in layers: the print shop's form, what the scale's printer adds, pen strokes and stamps."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from ..furniture import dots
from ..page import BLACK, GREY, MM_PER_POINT, WHITE, Colour, Dice, Page, Stroke, Text
from .hand import Box, Hand

Printer = Literal["laser", "needle", "thermal"]


def extent(mark: Text, page: Page) -> Box:
    width = page.measure(mark.text, mark.size, mark.face, mark.bold)
    left = mark.x - width * {"l": 0, "m": 0.5, "r": 1}[mark.align]
    return left, mark.y - mark.size * MM_PER_POINT * 0.72, left + width, mark.y + 0.2


class Layer(Page):
    def table(
        self, xs: Sequence[float], y: float, rows: str, size: float | None = None, step: float | None = None,
        *, face: str | None = None, colour: Colour = BLACK,
    ) -> float:  # fmt: skip
        """Lines of cells parted by "|". Returns the next baseline.

        A negative x aligns right; "*" starts a bold cell and "~" is a blank that is kept. An empty line is left out,
        so that an optional one moves all below it.
        """
        size = size or self.size
        for row in filter(None, map(str.strip, rows.splitlines())):
            for x, cell in zip(xs, row.split("|"), strict=False):
                text, bold = cell.removeprefix("*").replace("~", " "), cell.startswith("*")
                self.text(abs(x), y, text, size, bold=bold, align="r" if x < 0 else "l", face=face, colour=colour)
            y += step or size * MM_PER_POINT * 1.32
        return y

    def centred(self, y: float, rows: str, size: float | None = None, x: float | None = None) -> float:
        for row in filter(None, map(str.strip, rows.splitlines())):
            self.text(x or self.width / 2, y, row.removeprefix("*"), size, bold=row.startswith("*"), align="m")
            y += (size or self.size) * MM_PER_POINT * 1.32
        return y

    def rule(self, x0: float, x1: float, y: float, width: float = 0.2) -> None:
        self.line(x0, y, x1, y, width)

    def band(self, box: Box, text: str, fill: Colour = BLACK, size: float | None = None) -> None:
        """White letters on a dark ground."""
        self.box(*box, fill)
        baseline = (box[1] + box[3] + (size or self.size) * MM_PER_POINT * 0.7) / 2
        self.text(box[0] + 2, baseline, text, size, bold=True, colour=WHITE, fit=box[2] - box[0] - 4)

    def arc(self, x: float, y: float, radius: float, width: float, start: float = 0, end: float = 360) -> None:
        angles = np.radians(np.linspace(start, end, 40))
        self.marks.append(Stroke([(x + radius * np.cos(a), y + radius * np.sin(a)) for a in angles], width))

    def ce(self, x: float, y: float, height: float = 6) -> None:
        """The CE mark, from its top left corner."""
        radius = height / 2
        for centre in (x + radius, x + 2.7 * radius):
            self.arc(centre, y + radius, radius, height / 8, 85, 275)
        self.line(x + 1.7 * radius, y + radius, x + 2.55 * radius, y + radius, height / 8)

    def ce_label(self, box: Box, rows: str, size: float = 6) -> None:
        self.box(*box)
        self.ce((box[0] + box[2]) / 2 - 4.5, box[1] + 2)
        self.centred(box[1] + 11.5, rows, size, (box[0] + box[2]) / 2)

    def listing(self, xs: Sequence[float], y: float, rows: str, step: float = 5, size: float | None = None) -> float:
        """A `table` with its first row on grey and a rule below its last."""
        left, right = xs[0] - 1, abs(xs[-1]) + 1
        self.box(left, y - step * 0.72, right, y + step * 0.25, GREY)
        y = self.table(xs, y, rows, size, step)
        self.rule(left, right, y - step * 0.65)
        return y

    def logo(self, x: float, y: float, side: float, outline: str, colour: Colour = BLACK) -> None:
        """Polygons as xy pairs of digits on a 9 by 9 grid."""
        for pairs in outline.split():
            points = [
                (x + int(a) * side / 9, y + int(b) * side / 9) for a, b in zip(pairs[::2], pairs[1::2], strict=True)
            ]
            self.marks.append(Stroke(points, colour=colour, filled=True))


@dataclass(frozen=True, slots=True)
class Stamp:
    face: Page
    x: float  # of its centre
    y: float
    angle: float
    colour: Colour
    watermark: bool = False  # printed evenly, and so part of the print


class Sheet:
    """`form` is printed in `ink`; `out` is the printer's, and a needle printer's lies a little off each time."""

    def __init__(
        self, width: float, height: float, dice: Dice, face: str, size: float = 9,
        *, form_face: str | None = None, ink: Colour = BLACK, printer: Printer = "laser", paper: Colour = WHITE,
    ) -> None:  # fmt: skip
        self.width, self.height, self.dice = width, height, dice
        self.ink, self.printer, self.paper = ink, printer, paper
        self.form, self.out = (
            Layer(width, height, form_face or face, dice, size),
            Layer(width, height, face, dice, size),
        )
        self.shift = (dice.uniform(-2, 2), dice.uniform(-1.3, 1.3)) if printer == "needle" else (0, 0)
        self.fields: list[tuple[str, Box]] = []  # for signing: recipient, driver, operator or client
        self.oz_field: Box | None = None
        self.pen: list[Stroke] = []
        self.stamps: list[Stamp] = []
        self.taken: list[Box] = []

    def cut(self, height: float) -> None:
        """A roll ends where its print does."""
        self.height = self.form.height = self.out.height = height

    def cells(self, xs: Sequence[float], top: float, bottom: float, row: str, size: float | None = None) -> None:
        """Boxes of the form from "caption=value|...", the caption small in the corner."""
        for (left, right), cell in zip(pairwise(xs), row.split("|"), strict=True):
            caption, _, value = cell.partition("=")
            self.form.box(left, top, right, bottom)
            self.form.text(left + 1, top + 2.6, caption, 6, fit=right - left - 2)
            bold = value.startswith("*")
            self.out.text(left + 3, bottom - 2.2, value.removeprefix("*"), size, bold=bold, fit=right - left - 5)

    def sign_lines(self, xs: Sequence[float], y: float, size: float = 7, **captions: str) -> None:
        """Lines with their captions beneath; each keyword is a role."""
        for (role, caption), (left, right) in zip(captions.items(), pairwise(xs), strict=True):
            self.form.rule(left, right - 5, y)
            self.form.table([left], y + size * 0.42, caption, size)
            self.fields.append((role, (left, y - 11, right - 5, y)))

    def sign_boxes(self, xs: Sequence[float], top: float, bottom: float, size: float = 6.5, **captions: str) -> None:
        """Boxes with their captions at the top; each keyword is a role."""
        for (role, caption), (left, right) in zip(captions.items(), pairwise(xs), strict=True):
            self.form.box(left, top, right, bottom)
            below = self.form.table([left + 1.2], top + size * 0.45, caption, size)
            self.fields.append((role, (left + 1, below - 2, right - 1, bottom - 1)))

    def sign_beside(self, role: str, caption: str, x0: float, x1: float, y: float, size: float = 8) -> None:
        """A caption, and a dotted line from it to `x1`."""
        self.form.text(x0, y, caption, size)
        x0 += self.form.measure(caption, size) + 2
        dots(self.form, x0, x1, y + 0.5)
        self.fields.append((role, (x0, y - 9, x1, y + 0.5)))

    def underprint(self, x: float, y: float, text: str, size: float, angle: float, colour: Colour) -> None:
        """Turned print about (x, y): a pale word across the page, or a line along its edge."""
        face = Page(self.form.measure(text, size) + 8, size * 0.6, self.form.face, self.dice, size)
        face.text(4, size * 0.42, text)
        self.stamps.append(Stamp(face, x, y, angle, colour, watermark=True))

    def jot(self, hand: Hand, x: float, y: float, text: str, width: float = 20) -> None:
        """An entry by pen that the form asks for."""
        self.pen += hand.write(x + self.dice.uniform(0, 2), y, text, 3.6, width)
        self.taken.append((x, y - 5, x + width, y + 1))

    def room(self, width: float, height: float) -> tuple[float, float] | None:
        """Takes a blank place of that size and returns its top left corner."""
        used = np.zeros((int(self.height) + 1, int(self.width) + 1), np.int32)
        boxes = [*self.taken, *((x0 - 3, y0 - 3, x1 + 3, y1 + 5) for _, (x0, y0, x1, y1) in self.fields)]
        boxes += [self.oz_field] if self.oz_field else []
        for layer, (dx, dy) in ((self.form, (0, 0)), (self.out, self.shift)):
            for mark in layer.marks:
                if isinstance(mark, Text):
                    x0, y0, x1, y1 = extent(mark, layer)
                    boxes.append((x0 + dx, y0 + dy, x1 + dx, y1 + dy))
                elif mark.filled and sum(mark.colour) < 550:
                    xs, ys = zip(*mark.points, strict=True)
                    boxes.append((min(xs), min(ys), max(xs), max(ys)))
                elif len(mark.points) > 5:
                    boxes += [(x, y, x, y) for x, y in mark.points]
        for x0, y0, x1, y1 in boxes:
            used[max(0, int(y0)) : int(y1) + 2, max(0, int(x0)) : int(x1) + 2] = 1
        used[:4] = used[-4:] = used[:, :4] = used[:, -4:] = 1
        sums, w, h = used.cumsum(0).cumsum(1), int(width) + 1, int(height) + 1
        free = np.argwhere(sums[h:, w:] - sums[:-h, w:] - sums[h:, :-w] + sums[:-h, :-w] == 0)
        if not len(free):
            return None
        y, x = (float(at) + 1 for at in free[self.dice.randrange(len(free))])
        self.taken.append((x, y, x + width, y + height))
        return x, y
