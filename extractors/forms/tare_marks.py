"""Whether a Tara was weighed. What stands beside every Tara is a label; what stands beside one is its mark."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from rapidfuzz import fuzz

from ..image.geometry import Rect
from ..layout.vocabulary import fold, folded, says
from .stack import Laid, Stack
from .verdict import Rule, Verdict
from .weighings import Triple

_REACH = 5.0  # line heights left and right of the Tara
_SHARED = 0.6  # share of papers; OCR loses a lone letter often
_SIGN = re.compile(r"[^\W\d_]+|[*#]")
_UNIT = re.compile(r"^(?:k[gq]|to(?!\w)|t)", re.IGNORECASE)
_LONGEST_MARK = 3  # letters
_LONGEST_REMARK = 45  # letters; a legend or the terms are longer
_ON_ALL = 0.85  # share of papers, allowing for misreadings
_SAME_REMARK = 90  # per cent
_RARE = 0.3  # share of papers; a line on fewer is no part of the form


def tare_rule(stack: Stack, triple: Triple) -> Rule:
    sure = [laid.paper.value("stored_tare") for laid in stack.papers if laid.paper.is_sure("stored_tare")]
    said = [(_signs(laid, _tare(laid, triple)), bool(t.value)) for laid, t in stack.taught("stored_tare")]
    weighed = [signs for signs, stored in said if not stored]
    labels = _labels(stack, triple, sure, weighed)
    said_stored = not weighed and any(stored and signs <= labels and _is_a_mark(signs) for signs, stored in said)
    all_stored = said_stored or stack.most(sum(sure))
    is_weighed = bool(weighed) or stack.most(sure.count(False)) or _drifts(stack, triple)
    usual_lines = Counter(fold(line.text) for laid in stack.papers for line in laid.paper.lines)

    def is_like_the_others(verdict: Verdict, rect: Rect, own: set[str]) -> bool:
        lines = (line for line in verdict.laid.paper.lines if not stack.most(usual_lines[fold(line.text)], _RARE))
        return (
            verdict.is_sure("tare_kg")
            and bool(stack.proves or weighed)
            and not all_stored
            and not any(len(sign) <= _LONGEST_MARK for sign in own)
            and not any(len(line.text) < _LONGEST_REMARK and says(line.text, "stored") for line in lines)
            and not _lacks_its_weighing(verdict, stack, triple)
            and not _hides_a_mark(verdict, rect, labels)
        )

    def is_the_form_s_remark(verdict: Verdict, tare: Rect) -> bool:
        """It stands on nearly all papers, whose Taras change from trip to trip or were confirmed as weighed."""
        paper = verdict.laid.paper
        box = paper.rect("stored_tare")
        remark = fold(" ".join(line.text for line in paper.lines if box and box.holds(line.rect)))
        if not box or box.holds(tare) or len(remark) <= _LONGEST_MARK or not (weighed or _drifts(stack, triple)):
            return False
        return stack.most(sum(fuzz.partial_ratio(remark, p.paper.text) >= _SAME_REMARK for p in stack.papers), _ON_ALL)

    def judge(verdict: Verdict) -> None:
        laid, paper = verdict.laid, verdict.laid.paper
        rect = _tare(laid, triple)
        own = _signs(laid, rect) - labels
        alone = paper.is_sure("stored_tare") and paper.value("tare_kg") == verdict.value("tare_kg")
        if verdict.value("stored_tare") and not alone and is_the_form_s_remark(verdict, rect):
            verdict.explain("stored_tare")
            if is_like_the_others(verdict, rect, own):
                verdict.settle("stored_tare", False)
        elif verdict.value("stored_tare"):
            # Alone, the form's own print beside the Tara can pass for a mark. A remark or a tick has a box of its own.
            beside = (paper.rect("stored_tare") or rect).holds(rect) and not _has_its_own_day(verdict, stack, rect)
            if not alone and beside and is_weighed and is_like_the_others(verdict, rect, own):
                verdict.settle("stored_tare", False)
        elif any(map(_says_stored, own)):
            verdict.doubt("stored_tare", True, rect.grown(_REACH, 0))
        elif alone:
            if said_stored:
                verdict.doubt("stored_tare")
        elif is_like_the_others(verdict, rect, own):
            verdict.settle("stored_tare", False)
        else:
            verdict.doubt("stored_tare")

    return Rule(judge)


def _labels(stack: Stack, triple: Triple, sure: Sequence[bool], weighed: Sequence[set[str]]) -> set[str]:
    """The signs beside most Taras, where something shows that those were weighed; and what a reviewer let pass."""
    counts = Counter(sign for laid in stack.papers for sign in _signs(laid, _tare(laid, triple)))
    shared = {sign for sign, count in counts.items() if count > 1 and stack.most(count, _SHARED)}
    shared -= {sign for sign in shared if len(sign) > 1 and _says_stored(sign)}
    if stack.most(sum(sure)):
        shared = {sign for sign in shared if fold(sign) in folded("plain_marks")}
    elif not _drifts(stack, triple):
        known = {sign for sign in shared if fold(sign) in folded("plain_marks") or len(sign) > _LONGEST_MARK}
        shared = {sign for sign in (shared if stack.most(len(sure)) else known) if not _says_stored(sign)}
    return (shared | {sign for signs in weighed for sign in signs if stack.most(counts[sign], _SHARED)}) - {"PT"}


def _is_a_mark(signs: set[str]) -> bool:
    return any(len(sign) <= _LONGEST_MARK and fold(sign) not in folded("plain_marks") for sign in signs)


def _has_its_own_day(verdict: Verdict, stack: Stack, tare: Rect) -> bool:
    """Other than the ticket's, and than one that is printed on all."""
    printed = Counter(day for laid in stack.papers for day in {token.value for token in laid.paper.tokens["date"]})
    days = (token.value for token in verdict.laid.paper.tokens["date"] if abs(token.span.rect.y - tare.y) < 2)
    return any(day != verdict.value("date") and not stack.most(printed[day], _ON_ALL) for day in days)


def _tare(laid: Laid, triple: Triple) -> Rect:
    return laid.rect_of(triple.roles(laid)[1])


def _signs(laid: Laid, tare: Rect) -> set[str]:
    near = tare.grown(_REACH, 0)
    spans = (span for line in laid.paper.lines if line.rect.in_row(tare) for span in line.whole.find(_SIGN))
    return _cleaned([span.text for span in spans if span.rect.across(near) > 0])


def _cleaned(signs: list[str]) -> set[str]:
    """Without the unit, to which a mark may cling. "T" alone is taken for the unit, and "PT" never."""
    return {sign if sign[1:].islower() and len(sign) > 3 else _UNIT.sub("", sign).upper() for sign in signs} - {""}


def _says_stored(sign: str) -> bool:
    return fold(sign) in folded("stored_marks") or (len(sign) > 2 and says(sign, "stored"))


def _drifts(stack: Stack, triple: Triple) -> bool:
    """A lorry that is weighed on each trip has another Tara on most."""
    trips = defaultdict(list)
    for laid in stack.papers:
        if (plate := laid.paper.value("plate")) and (tare := triple.masses(laid)[1]):
            trips[fold(plate)].append(tare)
    repeats = [tares for tares in trips.values() if len(tares) > 1]
    changes = sum(len(set(tares)) - 1 for tares in repeats)
    return changes > 1 and changes >= sum(len(tares) - 1 for tares in repeats) / 2


def _lacks_its_weighing(verdict: Verdict, stack: Stack, triple: Triple) -> bool:
    """A Tara from memory has no time and no Alibi-Nr., where its siblings' have."""
    tare = triple.roles(verdict.laid)[1]
    times = [slot for slot in stack.of("time") if slot.rect.in_row(tare.rect)]
    row = [slot for slot in stack.of("serial") if slot.rect.in_row(tare.rect) and not slot.rect.touches(tare.rect)]
    if not times or any(slot in verdict.laid.picks for slot in (*times, *row)):
        return False
    return not any(re.search(r"\d\d", verdict.glance_at(slot).text) for slot in times)


def _hides_a_mark(verdict: Verdict, tare: Rect, labels: set[str]) -> bool:
    """The page's OCR can overlook a letter that stands apart."""
    glance = verdict.glance(tare.grown(_REACH, 0))
    own = _cleaned(_SIGN.findall(glance.text)) - labels
    return not glance.text or any(_says_stored(sign) or sign in "*#" for sign in own)
