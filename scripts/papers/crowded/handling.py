"""What people do to a ticket once it is printed: they sign, stamp, tick, scribble on and cancel it."""

import datetime as dt
from dataclasses import replace

from ..page import BLACK, Colour, Dice, Page, Stroke, Text
from ..spelling import figure, tonnes
from .hand import Box, Hand
from .sheet import Layer, Sheet, Stamp, extent
from .trips import Trip

_STAMP_INKS: list[Colour] = [(95, 60, 165), (40, 70, 170), (60, 60, 70)]
_RED = (200, 40, 45)


def handled(trip: Trip) -> Sheet:
    sheet = trip.by.layouts[trip.layout](trip)
    dice, region, crew = sheet.dice, trip.by.region, trip.crew()
    foreman = Hand(crew[0] if trip.by.signing == "foreman" else dice.choice(crew[:3]), trip.seed, dice)
    if trip.cancelled:
        _cancel(sheet, trip, foreman)
    if trip.oz:
        _write_oz(sheet, trip, foreman)
    _sign(sheet, trip, foreman, operator=Hand(crew[3], trip.seed, dice), client=Hand(crew[4], trip.seed, dice))
    if dice.random() < 0.35:
        _note(sheet, foreman, dice.choice(region.notes.split("|")).format(n=dice.randint(100, 990)))
    if dice.random() < 0.35:
        x0, y0, x1, y1 = net_box(sheet, trip)
        clerk = Hand(crew[4], trip.seed, dice)
        marks = [clerk.ring((x0, y0, x1, y1)), clerk.tick(x1 + 1, y1 + 1), clerk.dash(x0 - 1, y1 + 1, x1 + 4, y1 + 0.8)]
        sheet.pen.append(dice.choice(marks))
    if dice.random() < 0.3:
        day = trip.left + dt.timedelta(dice.randint(1, 6))
        face = _stamp_face(sheet, _any(dice, region.stamps, day=day, n=dice.digits(4)), 10)
        if corner := sheet.room(face.width - 4, face.height):
            x, y = corner[0] + face.width / 2 - 2, corner[1] + face.height / 2
            sheet.stamps.append(Stamp(face, x, y, dice.uniform(-10, 10), dice.choice([*_STAMP_INKS, _RED])))
    if region.rough:
        _roughen(sheet, trip)
    return sheet


def _any(dice: Dice, choices: str, **values: object) -> str:
    return dice.choice(choices.split("|")).format(**values)


def _roughen(sheet: Sheet, trip: Trip) -> None:
    """All of it is pale enough for the print to be read through it."""
    dice, dirt = sheet.dice, Layer(sheet.width, sheet.height, "sans", sheet.dice)
    if dice.random() < 0.15:
        x0, y0, x1, y1 = net_box(sheet, trip)
        marker = Stroke([(x0 - 2, (y0 + y1) / 2), (x1 + 4, (y0 + y1) / 2 - 0.5)], 4.5, (255, 240, 110))
        sheet.form.marks.insert(0, marker)
    if dice.random() < 0.3:
        sheet.form.line(2, dice.uniform(6, 9), dice.uniform(9, 12), 2, 0.5, (70, 70, 75))
    if dice.random() < 0.08:
        dirt.arc(dice.uniform(0, sheet.width), dice.uniform(0, sheet.height), 36, 1.6, 0, dice.uniform(200, 360))
    for _ in range(dice.choice([0, 0, 0, 1, 3])):
        x = dice.uniform(0, sheet.width)
        for y in dice.sample(range(int(sheet.height)), int(sheet.height / 4)):
            dirt.line(x + dice.gauss(0, 0.4), y, x, y + dice.uniform(1, 5), dice.uniform(0.3, 2))
    if dirt.marks:
        sheet.stamps.append(Stamp(dirt, sheet.width / 2, sheet.height / 2, 0, (205, 198, 188)))


def net_box(sheet: Sheet, trip: Trip) -> Box:
    """Where the delivered quantity stands in the largest type."""
    spellings = [figure(trip.net, group) for group in (".", "", " ")]
    spellings += [tonnes(trip.net, places, mark) for places in (3, 2) for mark in ",."]
    texts = [mark for mark in sheet.out.marks if isinstance(mark, Text)]
    hits = [(mark, spelt) for mark in texts for spelt in spellings if spelt in mark.text]
    mark, spelt = max(hits, key=lambda hit: (hit[0].size, hit[0].bold))
    x0, y0, _, y1 = extent(mark, sheet.out)
    before, own = (sheet.out.measure(text, mark.size, mark.face, mark.bold) for text in mark.text.partition(spelt)[:2])
    dx, dy = sheet.shift
    return x0 + before + dx, y0 + dy, x0 + before + own + dx, y1 + dy


def _sign(sheet: Sheet, trip: Trip, foreman: Hand, *, operator: Hand, client: Hand) -> None:
    dice, tablet = sheet.dice, trip.by.signing == "tablet"
    others = {
        "driver": (Hand(trip.driver, trip.seed, dice), 1 if trip.unsigned else 0.8),
        "operator": (operator, 1 if trip.by.scale == "loader" else 0.7 * (trip.unsigned != "driver only")),
        "client": (client, 0 if trip.unsigned else 0.3),
    }
    for role, box in sheet.fields:
        x0, y0, x1, y1 = box
        hand, chance = (foreman, not trip.unsigned) if role == "recipient" else others[role]
        if trip.unsigned != "blank" and dice.random() < chance:
            steady = role == "recipient" and trip.by.signing == "foreman"
            strokes = hand.sign(box, 0.12 if steady else 1, legible=tablet and hand.name < "M")
            if tablet:  # a pad samples coarsely, and the printer draws it
                sheet.out.marks += [
                    replace(s, points=[*s.points[::3], s.points[-1]], width=0.3, colour=BLACK) for s in strokes
                ]
            else:
                sheet.pen += strokes
        if role != "recipient":
            continue
        if trip.unsigned == "stamp" or (not trip.unsigned and not tablet and dice.random() < 0.12):
            face = _stamp_face(sheet, trip.postal, 7, framed=dice.random() < 0.5)
            sheet.stamps.append(
                Stamp(face, (x0 + x1) / 2, (y0 + y1) / 2, dice.uniform(-7, 7), dice.choice(_STAMP_INKS))
            )
        if trip.unsigned == "note":
            time = trip.left + dt.timedelta(minutes=35)
            note = _any(dice, trip.by.region.instead_of_signing, time=time, n=dice.digits(3))
            sheet.pen += foreman.write(x0 + dice.uniform(2, 9), y0 + dice.uniform(3, 6), note, 3.4, x1 - x0 - 10)


def _note(sheet: Sheet, hand: Hand, text: str) -> bool:
    for height in (4.2, 3.2):
        width = len(text) * height * 0.66
        if corner := sheet.room(width + 1, height + 3):
            sheet.pen += hand.write(corner[0], corner[1] + height + 1.2, text, height, width)
            return True
    return False


def _write_oz(sheet: Sheet, trip: Trip, hand: Hand) -> None:
    if sheet.oz_field:
        x0, _, x1, y1 = sheet.oz_field
        sheet.pen += hand.write(x0 + 2, y1 - 1.5, str(trip.oz), 3.6, x1 - x0 - 4)
    elif not _note(sheet, hand, f"{_any(sheet.dice, trip.by.region.before_oz)} {trip.oz}"):
        trip.oz = None


def _stamp_face(sheet: Sheet, text: str, size: float, *, framed: bool = True) -> Page:
    lines = text.splitlines()
    face = Page(999, len(lines) * size * 0.42 + 4, "sans", sheet.dice, size)
    face.width = max(face.measure(line, size, bold=True) for line in lines) + 7
    for row, line in enumerate(lines):
        face.text(face.width / 2, 1.6 + size * (0.36 + 0.42 * row), line, bold=not row, align="m")
    if framed:
        face.box(0.6, 0.6, face.width - 0.6, face.height - 0.6)
        face.box(0.8, 0.8, face.width - 0.8, face.height - 0.8)
    return face


def _cancel(sheet: Sheet, trip: Trip, hand: Hand) -> None:
    dice, region, width, height = sheet.dice, trip.by.region, sheet.width, sheet.height
    word = dice.choice(["STORNO", "STORNIERT", "UNGÜLTIG"])
    x, y = width * dice.uniform(0.42, 0.58), height * dice.uniform(0.25, 0.4)
    if trip.cancelled == "print":
        text = _any(dice, region.cancelling_print, word=word)
        x, y = sheet.room(sheet.out.measure(text, 11, bold=True) + 4, 5) or (6, 1)
        sheet.out.text(x + 2, y + 4, text, 11, bold=True)
    elif trip.cancelled == "stamp":
        text = region.cancelling_stamp.format(word=word, day=trip.left)
        sheet.stamps.append(
            Stamp(_stamp_face(sheet, text, 15 if "\n" in text else 22), x, y, dice.uniform(-25, 25), _RED)
        )
    elif trip.cancelled == "watermark":
        face = _stamp_face(sheet, word, min(width, height * 1.3) * 3 / len(word), framed=False)
        sheet.stamps.append(
            Stamp(face, width / 2, height * 0.45, dice.uniform(25, 40), (185, 185, 185), watermark=True)
        )
    else:
        word = _any(dice, region.cancelling_pen)
        x, y = sheet.room(44, 13) or (x - 22, y)
        sheet.pen += hand.write(x, y + 10, word, 7, 44, tilt=0.07)
        if dice.random() < 0.5:
            sheet.pen.append(hand.dash(width * 0.12, height * 0.7, width * 0.85, height * 0.15))
