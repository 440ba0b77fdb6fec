"""What has been found on a paper so far, and which of it still needs a second reading."""

from dataclasses import dataclass, field
from typing import Any

from ...model.reading import Hints
from ..image.geometry import Rect
from ..ocr.page import Page
from ..ocr.second import Claim
from ..ocr.text import Span
from .layout import Layout


@dataclass(frozen=True, slots=True)
class Source:
    """One paper's share of a page."""

    page: Page
    layout: Layout
    area: Rect
    hints: Hints
    shown: dict[str, Span] = field(default_factory=dict)  # by field: what stands where a reviewer pointed


@dataclass(slots=True)
class Draft:
    values: dict[str, Any] = field(default_factory=dict)
    rects: dict[str, Rect] = field(default_factory=dict)
    doubts: list[tuple[str, str]] = field(default_factory=list)  # a field and the reason
    claims: list[Claim] = field(default_factory=list)
    lasting: set[str] = field(default_factory=set)
    area: Rect | None = None  # where the page holds several papers
    remarks: list[str] = field(default_factory=list)
    turned: bool = False
    continues: bool = False
    continued: bool = False

    def put(self, name: str, value: object, span: Span | None = None) -> None:
        self.values[name] = value
        if span:
            self.rects[name] = span.rect

    def doubt(self, name: str, reason: str, *, lasting: bool = False) -> None:
        """A form may settle a doubt by the paper's siblings, but no `lasting` one, such as a struck figure."""
        self.doubts.append((name, reason))
        if lasting:
            self.lasting.add(name)
