"""Boxes to tick, drawn or typed as "[X]", in front of a word."""

import re

import cv2
import numpy as np

from ..image.geometry import Rect
from ..image.ink import DARK
from ..ocr.page import Page
from ..ocr.text import Span

_TYPED = re.compile(r"[\[(]([ _]*|\s?[xX×]\s?)[\])] ?$")
_EMPTY, _TICKED = 0.03, 0.1  # the share of ink inside


def is_ticked(option: Span, page: Page) -> bool | None:
    """None where there is no box, or its state is not plain."""
    if typed := _TYPED.search(option.before):
        return bool(typed[1].strip(" _"))
    rect = option.rect
    # The reader may have taken the box for a part of the word.
    window = Rect(rect.left - 3.5 * rect.height, rect.top, rect.left + 1.6 * rect.height, rect.bottom)
    dark = (page.picture.gray[window.grown(0, 0.8 * rect.height).area] < DARK + 25).astype(np.uint8)
    if not dark.size:
        return None
    closed = cv2.morphologyEx(dark, cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8))
    for outline in cv2.findContours(closed, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        square = 0.85 < width / height < 1.18 and cv2.contourArea(outline) > 0.85 * (width - 1) * (height - 1)
        if square and height > 0.75 * rect.height and top < len(dark) / 2 < top + height:
            share = dark[Rect(left, top, left + width, top + height).grown(-0.22 * width, -0.22 * height).area].mean()
            return None if _EMPTY < share < _TICKED else bool(share >= _TICKED)
    return None
