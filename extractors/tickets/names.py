"""The site and the goods, which decide whether a ticket counts and for which position."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from rapidfuzz import fuzz

from ..layout.draft import Draft, Source
from ..layout.labels import is_sentence
from ..layout.layout import Layout
from ..layout.pen import is_handwritten
from ..layout.texts import is_legible, labelled_texts, without_code
from ..layout.vocabulary import fold, is_firm, says
from ..ocr.second import other_readings
from ..ocr.text import Line, Span

GOODS = re.compile(
    r"\b(?:AC|SMA|MA|PA) ?\d{1,2} ?[A-Z]|\bC ?\d\d/\d\d|\bB ?500"  # asphalt, concrete, steel
    r"|\b\d{1,2}/\d{1,3}\b.*[a-z]{4}|[a-z]{4}.* \d{1,2}/\d{1,3}\b"  # a grain size with its name
)
_MIX = re.compile(r"\b(?:AC|SMA|MA|PA) ?\d{1,2} ?(?:[TBD] ?){0,2}[SNL]\b")
_GRADE = re.compile(r"\bL?C ?\d\d?/\d\d\b")
_ROAD = re.compile(r"(?:(?:[ABLKS]|St|BAB) \d{1,4}|O[DU]) [^\W\d]{2,}.{5}")
_PLACE = re.compile(r"^Ort: ?(\D.{3,})")
_RUNS_ON = re.compile(r"(?:\b(?:aus|von|für|mit)|[,-])$")
_SAME_SHAPE = str.maketrans("oil", "011")
_NEAR = 80  # per cent of a name's letters, from which a text may be that name misread
_CLEAR = 0.9  # confidence of the weakest character


def read_site(source: Source, draft: Draft) -> None:
    layout, names = source.layout, source.hints.sites
    roads = [line.whole for line in layout.level if _ROAD.match(line.text) and not re.search(r"\b\d{5}\b", line.text)]
    span = next(
        chain(
            labelled_texts(source, "site"),
            _naming(layout, names),
            (span for line in layout.level for span in line.whole.find(_PLACE, 1)),
            roads if len(roads) == 1 else (),  # "B 999 Ausbau Musterdorf" is a site under any label
        ),
        None,
    )
    if span:
        _put("site", span, names, source, draft)
        if names and draft.values["site"] not in names and is_handwritten([span], source.page):
            draft.doubt("site", "written by hand, and not the contract's")


def read_material(source: Source, draft: Draft) -> None:
    """A labelled text that sounds like goods; else any labelled one; else a line that sounds so."""
    layout, names = source.layout, source.hints.goods
    labelled = sorted(labelled_texts(source, "material"), key=lambda span: -_sounds_like_goods(span.text))
    plain = (line.whole for line in layout.level if not layout.labels_in(line) and not is_sentence(line))
    loose = [*_naming(layout, names), *(without_code(span) for span in plain if GOODS.search(span.text))]
    span = next(chain(labelled, loose), None)
    if span:
        _put("material", span, names, source, draft)
        if rest := _continuation(span, layout):
            draft.values["material"] += f" {rest.text}"
    mixes = {fold(mix.text) for one in loose for mix in one.find(_MIX)}
    if not labelled and len(mixes) > 1:
        draft.doubt("material", "several mixes, and no label")


def _sounds_like_goods(text: str) -> int:
    """A mix or a grade comes before the sand that went into it."""
    if _MIX.search(text) or _GRADE.search(text):
        return 2
    return bool(GOODS.search(text)) or says(text, "goods") or says(text, "removed")


def _continuation(span: Span, layout: Layout) -> Line | None:
    """The next line, if the name breaks off before it, or it names the mix, or says that it was taken out."""
    for line in layout.below(span.rect)[:1]:
        close = (
            line.rect.top - span.rect.bottom < 1.6 * layout.height
            and line.rect.left > span.line.rect.left - layout.height
        )
        specifies = _MIX.match(line.text) and not GOODS.search(span.text)
        goes_on = specifies or _RUNS_ON.search(span.line.text) or says(line.text.split()[0], "removed")
        if close and goes_on and ":" not in line.text and is_legible(line.whole):
            return line
    return None


def _naming(layout: Layout, names: Sequence[str]) -> Iterator[Span]:
    """Lines that hold one of the names or nearly so, the nearest first."""
    lines = [line for line in layout.level if not is_sentence(line) and not is_firm(line.text)]
    scored = [(_nearness(line.text, names), line) for line in lines]
    for nearness, line in sorted(scored, key=lambda pair: -pair[0]):
        if nearness >= _NEAR:
            yield without_code(line.whole)


def _nearness(text: str, names: Sequence[str]) -> float:
    shape = _shape(text)
    keys = [key for name in names if len(key := _shape(name)) > 4]
    return max(((fuzz.partial_ratio if len(shape) > len(key) else fuzz.ratio)(key, shape) for key in keys), default=0)


def _shape(text: str) -> str:
    """Without what no reader can see: spaces, case, dots on vowels, O against 0, and l against I and 1."""
    return fold(text).translate(_SAME_SHAPE)


def _put(field: str, span: Span, names: Sequence[str], source: Source, draft: Draft) -> None:
    """The contract gives a spelling, never a letter or a digit: "AC 32 T N" is other goods than "AC 32 T S"."""
    text = re.sub(r"(?<=[a-zäöü]{2})I(?![A-Za-z]*[a-z]{4})|(?<=[a-zäöü])[]|](?=[a-z])", "l", span.text)
    nearness = _nearness(text, names)
    if _NEAR <= nearness < 100 and not span.line.exact:
        others = other_readings(span, source.page)
        if all(_nearness(other, names) == 100 for other in others):
            text = others[0]
        elif any(_marks(other) != _marks(text) or _nearness(other, names) == 100 for other in others):
            draft.doubt(field, f"read again as {others}")
    elif nearness == 100 and _weakest_mark(span) < _CLEAR:
        others = [other for other in other_readings(span, source.page) if _nearness(other, names) < 100]
        if any(_marks(other) != _marks(text) for other in others):
            draft.doubt(field, f"read again as {others}")
    draft.put(field, next((name for name in names if _shape(name) == _shape(text)), text), span)


def _marks(text: str) -> str:
    """The digits and capitals, which tell a road or a mix from its neighbours."""
    return _shape(re.sub(r"[^\W\d_]?[a-zäöüß]+", "", text))


def _weakest_mark(span: Span) -> float:
    glyphs = span.line.glyphs[span.start : span.end]
    return min((glyph.confidence for glyph in glyphs if glyph.char.isdigit() or glyph.char.isupper()), default=1)
