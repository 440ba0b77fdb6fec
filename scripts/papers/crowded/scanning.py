"""How a paper reaches the office: handled, then scanned, copied, faxed or photographed."""

from random import Random

import cv2
import numpy as np
from PIL import Image

from .inking import DPI, SCALE, clouds

# How often each comes.
WEARS = {
    "grey": 22,
    "colour": 18,
    "photocopy": 11,
    "carbon": 9,
    "phone": 10,
    "bitonal": 9,
    "pale": 7,
    "coarse": 6,
    "fax": 4,
}
_TURNED = 0.1  # share of pages that lie sideways or upside down
_A4 = (1654, 2339)


def any_wear(dice: Random) -> str:
    return dice.choices(list(WEARS), list(WEARS.values()))[0]


def scan(paper: Image.Image, wear: str, dice: Random) -> Image.Image:
    """The resolution is in `image.info["dpi"]`. The wear `clean` leaves the pixels where they are."""
    noise, dpi = np.random.default_rng(dice.getrandbits(64)), DPI
    if wear == "clean":
        return _image(np.asarray(paper), dpi)
    pixels = _soiled(np.array(paper if wear in ("colour", "phone") else paper.convert("L")), dice, noise)
    pixels = _photographed(pixels, dice, noise) if wear == "phone" else _on_glass(pixels, dice)
    size = pixels.shape[1], pixels.shape[0]
    tones = cv2.GaussianBlur(pixels, (0, 0), {"carbon": 0.95, "photocopy": 0.9, "phone": 0.85}.get(wear, 0.55)).astype(
        np.float32
    )
    if wear in ("photocopy", "bitonal", "fax"):
        tones *= 255 / np.percentile(tones[::8, ::8], 60)
    if wear == "carbon":
        tint = np.array(dice.choice([(250, 238, 160), (246, 200, 210), (185, 212, 240), (200, 230, 200)]), np.float32)
        ink = (1 - tones / 255) * clouds(size, noise, 0.6, 0.95)
        tones = tint + ink[..., None] * (np.array((40, 42, 110), np.float32) - tint)
    elif wear == "pale":
        tones = 248 - (255 - tones) * clouds(size, noise, 0.36, 0.6)
    elif wear == "photocopy":
        tones = ((tones - 95) * 1.9).clip(20, 255) * clouds(size, noise, 0.88, 1)
        tones[noise.random(tones.shape, np.float32) < 0.0005] = 40
        tones[:, dice.randrange(size[0] - 9) :][:, : dice.randint(2, 8)] *= 0.8
    elif wear == "coarse":
        dpi = 150
        tones = cv2.resize(tones * 0.9 + 8, None, fx=dpi / DPI, fy=dpi / DPI, interpolation=cv2.INTER_AREA)
    grain = noise.standard_normal(tones.shape[:2], np.float32) * (10 if wear in ("bitonal", "fax") else 3)
    tones += grain[..., None] if tones.ndim == 3 else grain
    if wear == "fax":  # 130 lines an inch, between the standard and the fine mode
        tones = cv2.resize(
            cv2.resize(tones, None, fx=1, fy=0.65, interpolation=cv2.INTER_AREA), size, interpolation=cv2.INTER_NEAREST
        )
        tones[noise.random(tones.shape, np.float32) < 0.0004] = 0
        tones[:, dice.randrange(size[0])] = 0
    pixels = tones > 188 if wear in ("bitonal", "fax") else tones.clip(0, 255).astype(np.uint8)
    return _image(np.rot90(pixels, dice.randint(1, 3) if dice.random() < _TURNED else 0), dpi)


def forwarded(image: Image.Image, dpi: int) -> Image.Image:
    """The same scan once more, shrunk and greyed by a mail program."""
    pixels = np.asarray(image.convert("L"))
    return _image(cv2.resize(pixels, None, fx=dpi / DPI, fy=dpi / DPI, interpolation=cv2.INTER_AREA) // 3 * 2 + 60, dpi)


def _image(pixels: np.ndarray, dpi: int) -> Image.Image:
    image = Image.fromarray(np.ascontiguousarray(pixels))
    image.info["dpi"] = (dpi, dpi)
    return image


def _soiled(pixels: np.ndarray, dice: Random, noise: np.random.Generator) -> np.ndarray:
    """Punch holes where they hit no print, a fold, a dirty thumb."""
    height, width = pixels.shape[:2]
    if width > 120 * SCALE and dice.random() < 0.3:
        shade, radius, x = (dice.choice([30, 170]),) * 3, int(2.8 * SCALE), int(dice.uniform(5, 8) * SCALE)
        for y in (int(height / 2 + side * 40 * SCALE) for side in (-1, 1)):
            if radius < y < height - radius and pixels[y - radius : y + radius, x - radius : x + radius].std() < 20:
                cv2.circle(pixels, (x, y), radius, shade, -1, cv2.LINE_AA)
    light = np.ones((height // 4, width // 4), np.float32)
    if dice.random() < 0.35:
        y = int(len(light) * dice.uniform(0.3, 0.65))
        cv2.line(light, (0, y), (width // 4, y + dice.randint(-6, 6)), (dice.uniform(0.6, 0.85),))
    for _ in range(dice.choice([0, 0, 1, 2])):
        thumb, centre = np.zeros_like(light), (dice.randrange(width // 4), dice.randrange(height // 4))
        cv2.ellipse(thumb, centre, (dice.randint(8, 22), dice.randint(6, 12)), dice.randrange(180), 0, 360, (0.3,), -1)
        light *= 1 - cv2.GaussianBlur(thumb, (0, 0), 3) * noise.uniform(0.3, 1, light.shape)
    shading = cv2.resize(light, (width, height))
    return (pixels * (shading[..., None] if pixels.ndim == 3 else shading)).astype(np.uint8)


def _on_glass(pixels: np.ndarray, dice: Random) -> np.ndarray:
    """Askew; a small paper is at times not cut out of the scanner's A4."""
    height, width = pixels.shape[:2]
    size = (width + 40, height + 40)
    if size[0] < _A4[0] and size[1] < _A4[1] and dice.random() < 0.3:
        size = _A4
    move = cv2.getRotationMatrix2D((width / 2, height / 2), dice.uniform(-1.6, 1.6), dice.uniform(0.98, 1.005))
    move[:, 2] += [20 + dice.random() * min(300, spare - 40) for spare in (size[0] - width, size[1] - height)]
    return cv2.warpAffine(pixels, move, size, borderValue=(dice.choice([236, 246, 255]),) * 3)


def _photographed(pixels: np.ndarray, dice: Random, noise: np.random.Generator) -> np.ndarray:
    """In perspective, slightly curled, with a shadow across it."""
    height, width = pixels.shape[:2]
    margin = min(width, height) * 0.1
    size = (round(width + 2 * margin), round(height + 2 * margin))
    corners = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32)
    moved = (corners + margin + noise.uniform(-0.65 * margin, 0.65 * margin, (4, 2))).astype(np.float32)
    ground = dice.choice([(140, 105, 68), (80, 86, 94), (190, 115, 40), (45, 58, 52), (160, 160, 155)])
    seen = cv2.warpPerspective(pixels, cv2.getPerspectiveTransform(corners, moved), size, borderValue=ground)
    xs, ys = np.meshgrid(*(np.arange(side, dtype=np.float32) for side in size))
    curl = cv2.resize(noise.uniform(-6, 6, (3, 4)).astype(np.float32), size, interpolation=cv2.INTER_CUBIC)
    seen = cv2.remap(seen, xs, ys + curl, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    edge = (xs / size[0] - 0.5) * dice.choice([-2, 2]) + ys / size[1] - dice.uniform(0, 0.5)
    return (seen * (clouds(size, noise, 0.78, 0.97) * (0.85 + 0.15 * np.tanh(8 * edge)))[..., None]).astype(np.uint8)
