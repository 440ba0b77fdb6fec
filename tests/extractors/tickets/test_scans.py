"""What only pixels can spoil: the page's turn, a dark letterhead, a code, a pen's ring."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

from gleitwerk.extractors.image.codes import codes_on
from gleitwerk.extractors.read import read_page
from tests.extractors.drawing import encoded, to_image
from tests.extractors.tickets.test_sketches import CONTRACT, sketch


@pytest.fixture(scope="module")
def plain():
    return to_image(sketch())


def ticket(image, hints=CONTRACT):
    (reading,) = read_page(encoded(image), 1, hints).readings
    return reading


@pytest.mark.parametrize("degrees", [90, 180])
def test_typewriter_capitals_are_turned_upright(degrees):
    table = "\n".join(f"{name}    {180 + 45 * row}    {182 + 45 * row}" for row, name in enumerate(["KORN"] * 8))
    image = to_image(sketch(foot=table).upper(), font="Courier-Bold").rotate(degrees, expand=True)
    assert ticket(image).paper.net_kg == 23940


@pytest.mark.parametrize("ground", ["white", "#303030"])
def test_the_number_in_a_dark_letterhead_is_read_also_on_a_dark_table(ground):
    image = to_image("\n\n" + sketch(title="Wiegeschein 40711", head="\n.\n\nDatum:  12.05.2025"))
    band = (0, 0, image.width, 230)
    image.paste(ImageOps.colorize(image.crop(band).convert("L"), "white", "#2c2c34"), band)
    reading = ticket(ImageOps.expand(image, 70, ground))
    assert (reading.paper.number, reading.paper.supplier) == ("40711", "Muster Baustoffe GmbH")


def test_a_code_is_found_without_the_print_beside_it(plain):
    modules = np.random.default_rng(1).integers(0, 2, (29, 29)).astype(np.uint8) * 255
    image = plain.convert("L")
    number = ticket(plain).boxes["number"]
    left, bottom = round(number.left * image.width), round(number.top * image.height) - 8
    image.paste(Image.fromarray(modules).resize((116, 116), Image.NEAREST), (left, bottom - 116))
    (code,) = codes_on(np.array(image))
    assert code.bottom == pytest.approx(bottom, abs=4)


@pytest.mark.parametrize("colour", ["black", "navy"])
def test_a_ring_through_the_net_never_gives_a_sure_wrong_one(plain, colour):
    box, image = ticket(plain).boxes["net_kg"], plain.copy()
    left, top, right, bottom = (edge * side for edge, side in zip(box, image.size * 2, strict=True))
    ImageDraw.Draw(image).ellipse((left + 6, top - 10, right + 12, bottom + 10), outline=colour, width=3)
    reading = ticket(image)
    assert reading.paper.net_kg == 23940 or "net_kg" in reading.unsure


def test_a_scan_keeps_the_letter_that_is_not_the_contract_s():
    paper = ticket(to_image(sketch(names="Baustelle:    B 213 OU Berne\nSorte:        AC 32 T N"))).paper
    assert (paper.site, paper.material) == ("B 213 OU Berne", "AC 32 T N")


def test_a_scan_ranks_above_a_dark_photo_of_the_same_ticket(plain):
    assert ticket(plain).quality > ticket(plain.point(lambda level: 0.6 * level)).quality
