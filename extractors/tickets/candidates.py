"""Every figure on a ticket that could be a mass, with what the paper calls it."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from ..layout.draft import Source
from ..layout.labels import Label, is_filler, is_sentence
from ..layout.layout import Layout
from ..layout.values import MASS_UNIT, figure_to_kg, figures_in, mass_unit
from ..layout.vocabulary import fold, folded
from ..ocr.text import Span
from .context import LETTER, ROLES, TEXTS, WEIGHTS, context_of
from .volume import volumes_in

_STEMS = {
    "tare_kg": re.compile("(?i)tar[ae]"),
    "gross_kg": re.compile("(?i)brutto(?!preis|betrag)"),
    "net_kg": re.compile("(?i)netto(?!preis|betrag)"),
}
_CLEAR = 0.9  # confidence; a tick or a speck reads as a weaker letter
_TERMS = 60  # letters: so long a sentence states a limit, not this load
_LIGHTEST_BARE = 1000  # kg of a figure without a unit
_STEP = re.compile(r"\b[ed] ?= ?$")  # the scale's "e = 20 kg"
_PART = re.compile(r"(?i)\W*(?:davon|hiervon|darin|darunter)(?!.*(?:zur[üu]ck|retour|ab(?:zu|ge)|be?rechn))")
_LETTERS = {"B": "gross_kg", "G": "gross_kg", "T": "tare_kg", "PT": "tare_kg", "N": "net_kg"}


@dataclass(frozen=True, slots=True)
class Mass:
    span: Span
    kg: int
    unit: str | None
    role: str | None
    context: tuple[Span, ...]  # what is printed with it: its label, marks, date and time
    read_anew: bool = False

    @property
    def context_text(self) -> str:
        return "  ".join(span.text for span in self.context)

    @property
    def is_marked_as_mass(self) -> bool:
        """By a unit or a separator, which an Alibi-Nr. lacks."""
        return bool(self.unit) or not self.span.text.isdigit()


def masses_on(source: Source) -> list[Mass]:
    return list(_masses(source.layout, tuple((name, source.shown[name]) for name in WEIGHTS if name in source.shown)))


@lru_cache(maxsize=16)  # a page's trial cuts, and then its papers, ask for the same
def _masses(layout: Layout, shown: tuple[tuple[str, Span], ...]) -> list[Mass]:
    figures = [pair for line in layout.level for pair in figures_in(line.whole) if _may_be_mass(*pair, layout)]
    united = [(span, unit or _unit_beside(span, layout)) for span, unit in figures]
    anchors = [span for span, unit in united if unit or re.search("[.,' ]", span.text) or _is_named(span, layout)]
    masses = []
    for span, unit in united:
        if not any(figure_to_kg(span.text, possible) for possible in ((unit,) if unit else (None, "kg", "t"))):
            continue
        context = context_of(span, anchors, layout)
        role = next((name for name, place in shown if place.overlaps(span)), None)
        role = role or _role(span, context, layout)
        unit = unit or _unit_in_head(span, context, layout)
        kg = figure_to_kg(span.text, unit)
        if kg is not None and (unit or (kg >= _LIGHTEST_BARE and not _is_volume(span, role, layout))):
            masses.append(Mass(span, kg, unit, role, context))
    return masses


def _is_volume(span: Span, role: str | None, layout: Layout) -> bool:
    if role in (*WEIGHTS, "weighing", "no_mass"):
        return False
    return any(span.overlaps(volume.span) for volume in volumes_in(span.line, layout))


def _may_be_mass(span: Span, unit: str | None, layout: Layout) -> bool:
    if re.match(r" ?(?:EUR|€)", span.after):
        return False
    if unit:
        return not re.match(r" ?\w{1,2} ?/ ?[mh]", span.after)  # a density or a rate
    glued = re.search(r"[A-Za-z]-?$", span.before) and not re.search(
        r"(?:\b[BGTNHE]|PT|[a-z]{3}|[A-Z]{4})$", span.before
    )
    scrawl = span.before.isalpha() and span.line.whole.confidence < 0.7  # a signature's loops read as zeros
    return (
        len(span.text) > 3
        and not (glued or scrawl)
        and not is_sentence(span.line)
        and not re.match(r" ?(m[23²³]?|l)(?![a-z])", span.after)
    )


def _is_named(span: Span, layout: Layout) -> bool:
    labels = layout.head_of(span.rect) or layout.labels_of(span)
    return len(span.text) > 3 and any(label.field in ROLES for label in labels)


def _unit_beside(span: Span, layout: Layout) -> str | None:
    if not is_filler(span.after):
        return None
    for text in (span.after, *(line.text for line in layout.right_of(span.line)[:1])):
        if match := MASS_UNIT.match(text.lstrip(" <>[]()*")):
            return mass_unit(match[0])
    return None


def _unit_in_head(span: Span, context: tuple[Span, ...], layout: Layout) -> str | None:
    lines = [label.span.line for label in (*layout.labels_of(span), *layout.head_of(span.rect))]
    heads = [line.text for line in lines if any(label.field in ROLES for label in layout.labels_in(line))]
    words = (line.text for line in layout.above(span.rect) if re.search(r"[^\W\d]", line.text))
    heads += [text for text in islice(words, 1) if is_filler(text) and _is_named(span, layout)]  # "kg" alone
    match = next(filter(None, map(MASS_UNIT.search, heads)), None)
    return mass_unit(match[0]) if match else None


def _role(span: Span, context: tuple[Span, ...], layout: Layout) -> str | None:
    """The label that counts for the figure, or "no_mass" for an order number or a road's."""
    direct, head = layout.labels_of(span), layout.head_of(span.rect)
    near = [label for part in context for label in layout.labels_in(part.line) if label.span.overlaps(part)]
    if _is_a_part(span, near + direct, layout):
        return "other_mass"
    if role := _foreign_role(span, direct, head) or _role_by_label(span, direct, near) or _role_by_sign(span, context):
        return role
    if any(label.field == "amount" and _is_counted(label.span) for label in near or direct):
        return "weighing"
    fields = {label.field for label in near} & set(ROLES) or {label.field for label in (*direct, *head)}
    load = any(fold(part.text) in folded("load") for part in (*context, *(label.span for label in direct)))
    return next((role for role in ROLES if role in fields), "amount" if load else None)


def _is_a_part(span: Span, labels: list[Label], layout: Layout) -> bool:
    """ "davon gebogen" under a total. "davon Abzug" changes what is billed."""
    lead = span.before if span.before.strip() else "".join(cell.text for cell in layout.left_of(span.line)[:1])
    return bool(_PART.match(lead)) and not any(label.field in (*WEIGHTS, "deduction") for label in labels)


def _foreign_role(span: Span, direct: list[Label], head: list[Label]) -> str | None:
    line = span.line
    inline = [one for one in direct if one.span.line is line and is_filler(line.text[one.span.end : span.start])]
    if not MASS_UNIT.match(span.after.lstrip()) and _is_something_else(span, inline, direct, head):
        return "no_mass"
    fields = {label.field for label in inline}
    terms = is_sentence(line) and len(line.text) > _TERMS and fields.isdisjoint(ROLES)
    return "other_mass" if terms or "other_date" in fields or _STEP.search(span.before) else None  # "bestellt 200 t"


def _role_by_label(span: Span, direct: list[Label], near: list[Label]) -> str | None:
    listed = [figure for figure, _ in figures_in(span.line.whole)]
    if len(direct) == len(listed) > 1 and span in listed and all(label.field in WEIGHTS for label in direct):
        return direct[listed.index(span)].field  # "Brutto / Tara / Netto"
    if any(label.field == "other_mass" for label in near):
        return "other_mass"
    weights = {label.field for label in near} & set(WEIGHTS)
    if len(weights) > 1:
        weights = {label.field for label in direct} & set(WEIGHTS)
    return weights.pop() if len(weights) == 1 else None


def _role_by_sign(span: Span, context: tuple[Span, ...]) -> str | None:
    """By a part of an unknown word, or by B, T or N."""
    for name, stem in _STEMS.items():
        if any(stem.search(part.text) for part in context if not is_sentence(part.line)):
            return name
    signs = (sign for part in context if len(part.text) < 12 for sign in part.find(LETTER))
    letters = {_LETTERS[sign.text] for sign in signs if sign.line is span.line or sign.confidence > _CLEAR}
    worded = is_sentence(span.line) or re.search(r"[^\W\d]{3}.* $", span.before)
    return letters.pop() if len(letters) == 1 and not worded else None


def _is_counted(label: Span) -> bool:
    """ "Gewicht 1" and "2. Gewicht" are the weighings."""
    return bool(
        re.match(r"\.? ?(?:[12]|II?)(?![\w,]|\.\d| \d{3}\b| ?t\b)", label.after)
        or re.search(r"\b[12]\. ?$", label.before)
    )


def _is_something_else(span: Span, inline: list[Label], direct: list[Label], head: list[Label]) -> bool:
    if any(label.field in TEXTS and not MASS_UNIT.search(label.span.after[:6]) for label in direct):
        return True
    for labels in (inline, direct, head):
        numbers = labels and all(label.field.endswith(("number", "scale_id", "oz")) for label in labels)
        if numbers and (labels is inline or not re.search("[.,]", span.text)):
            return True
        if labels and labels[0].field in ROLES:
            break
    return False
