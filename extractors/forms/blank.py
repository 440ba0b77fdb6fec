"""The blank form at one spot: what nearly all papers show there. What a paper has beyond that is its own."""

from collections.abc import Callable, Sequence

import cv2
import numpy as np

from ..image.geometry import Rect
from .look import Looks
from .stack import Laid

_SCALE = 14  # pixels a line height
_SLIP = 6  # pixels by which words lay a paper beside its form
_AROUND = 3  # line heights above and below, so that print outweighs a signature when papers are aligned
_FATTER = 3  # pixels by which print grows on a copy
_PAPERS = 11
_FEWEST_PAPERS = 5
_NEARLY_ALL = 25  # percentile of darkness; one foreman's signatures never lie so exactly on one another
_INK = 0.3  # of the darkest print nearby


class Blank:
    def __init__(self, spot: Rect, papers: Sequence[Laid], looks: Callable[[str], Looks]) -> None:
        self._spot, self._print = spot.grown(0, _AROUND), None
        patches = [p for laid in papers[:_PAPERS] if (p := self._patch(laid, looks(laid.paper.id))) is not None]
        if len(patches) >= _FEWEST_PAPERS:
            blank = _inner(patches[0])
            for _ in range(2):  # first on one paper, whose own ink misleads, and then on what all have
                blank = np.percentile([_aligned(patch, blank) for patch in patches], _NEARLY_ALL, axis=0)
            self._print = blank.astype(np.float32)

    def own_strokes(self, laid: Laid, looks: Looks) -> float | None:
        """The length of the strokes that the form lacks, in line heights. None without a blank form."""
        patch = None if self._print is None else self._patch(laid, looks)
        if patch is None or self._print is None:
            return None
        printed = cv2.dilate((self._print > _INK / 2).astype(np.uint8), np.ones((_FATTER, _FATTER), np.uint8))
        own = ((_aligned(patch, self._print) > _INK) & (printed == 0)).astype(np.uint8)
        outlines = cv2.findContours(own[_AROUND * _SCALE : -_AROUND * _SCALE], cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[
            0
        ]
        return sum(length for one in outlines if (length := cv2.arcLength(one, True) / 2 / _SCALE) > 0.5)

    def _patch(self, laid: Laid, looks: Looks) -> np.ndarray | None:
        """Darkness from 0 to 1, in the form's own grid."""
        if (gray := looks.gray) is None:
            return None
        spot = self._spot.grown(_SLIP / _SCALE, _SLIP / _SCALE)
        size = round(spot.width * _SCALE), round(spot.height * _SCALE)
        pixels = np.array(laid.paper.unit) * gray.shape[::-1]
        there, turn = laid.overlay.to_paper(spot), laid.overlay.to_paper.matrix[:, :2] * pixels[:, None] / _SCALE
        origin = pixels * (there.x, there.y) - turn @ np.array(size) / 2
        flags = cv2.WARP_INVERSE_MAP | cv2.INTER_LINEAR
        patch = cv2.warpAffine(gray, np.c_[turn, origin], size, flags=flags, borderMode=cv2.BORDER_REPLICATE)
        paper = cv2.morphologyEx(patch, cv2.MORPH_CLOSE, np.ones((_SCALE, _SCALE), np.uint8))
        dark = 1 - patch.astype(np.float32) / np.maximum(paper, 1)
        return np.minimum(1, dark / max(float(np.percentile(dark, 99)), 0.25))


def _inner(patch: np.ndarray) -> np.ndarray:
    return patch[_SLIP:-_SLIP, _SLIP:-_SLIP]


def _aligned(patch: np.ndarray, blank: np.ndarray) -> np.ndarray:
    x, y = cv2.minMaxLoc(cv2.matchTemplate(patch, blank.astype(np.float32), cv2.TM_CCORR))[3]
    return patch[y : y + blank.shape[0], x : x + blank.shape[1]]
