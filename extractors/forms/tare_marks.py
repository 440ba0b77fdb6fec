"""Whether a Tara was weighed. What stands beside every Tara is a label; what stands beside one is its mark."""

import re
from collections import Counter, defaultdict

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


def tare_rule(stack: Stack, triple: Triple) -> Rule:
    seen = [_signs(laid, _tare(laid, triple)) for laid in stack.papers]
    counts = Counter(sign for signs in seen for sign in signs)
    labels = {sign for sign, count in counts.items() if count > 1 and stack.most(count, _SHARED) and sign != "PT"}
    sure = [laid.paper.value("stored_tare") for laid in stack.papers if laid.paper.is_sure("stored_tare")]
    said = [(_signs(laid, _tare(laid, triple)), t.value) for laid, t in stack.taught("stored_tare")]
    if stack.most(sum(map(bool, sure))) or not (stack.most(len(sure)) or _drifts(stack, triple)):
        labels = {sign for sign in labels if fold(sign) in folded("plain_marks") or len(sign) > _LONGEST_MARK}
    harmless = {
        sign for signs, stored in said if stored is False for sign in signs if sign in counts and counts[sign] > 1
    }
    labels = (labels - {sign for sign in labels if _says_stored(sign) and not _drifts(stack, triple)}) | harmless - {
        "PT"
    }
    print_of_form = Counter(fold(line.text) for laid in stack.papers for line in laid.paper.lines)
    vouched = any(stored is False for _, stored in said)
    all_stored = stack.most(sum(map(bool, sure))) or any(stored and signs <= labels for signs, stored in said)

    def judge(verdict: Verdict) -> None:
        laid = verdict.laid
        rect = _tare(laid, triple)
        own = _signs(laid, rect) - labels
        if any(map(_says_stored, own)) and not verdict.value("stored_tare"):
            return verdict.doubt("stored_tare", True, rect.grown(_REACH, 0))
        judged_alone = laid.paper.is_sure("stored_tare") and laid.paper.value("tare_kg") == verdict.value("tare_kg")
        if judged_alone and (
            verdict.value("stored_tare") or not (all_stored or _lacks_its_weighing(verdict, stack, triple))
        ):
            return
        remarks = [line for line in laid.paper.lines if not stack.most(print_of_form[fold(line.text)], 0.3)]
        if (
            verdict.is_sure("tare_kg")
            and (stack.proves or vouched)
            and not (all_stored or judged_alone)
            and not any(len(sign) <= _LONGEST_MARK for sign in own)
            and not any(says(line.text, "stored") and len(line.text) < 45 for line in remarks)
            and not _lacks_its_weighing(verdict, stack, triple)
            and not _hides_a_mark(verdict, rect, labels)
        ):
            verdict.settle("stored_tare", False)
        else:
            verdict.doubt("stored_tare")

    return Rule(judge)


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
