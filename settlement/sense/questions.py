"""Every gross slip as a question."""

from dataclasses import replace

from ...model.question import Ask, Choice, Figures, Question
from .doubt import Doubt, built_by_oz
from .indices import index_doubts
from .prices import price_doubts
from .quantities import quantity_doubts
from .rates import rate_doubts

_RIGHT = "right"


def ask_about_slips(figures: Figures, ask: Ask) -> Figures:
    """All are found in the figures as they stand, so that no open question hides another."""
    doubts = [
        *rate_doubts(figures.contract),
        *price_doubts(figures.contract),
        *index_doubts(figures),
        *quantity_doubts(figures, built_by_oz(figures.entries)),
    ]
    for doubt in doubts:
        key = ask(_question(doubt))
        if key is None and doubt.holds:
            figures = replace(figures, entries=[entry for entry in figures.entries if not doubt.holds(entry)])
        elif slip := next((slip for slip in doubt.slips if slip.key == key), None):
            figures = slip.mend(figures)
    return figures


def _question(doubt: Doubt) -> Question:
    slips = (Choice(key=slip.key, text=slip.text, remedy=slip.remedy) for slip in doubt.slips)
    return Question(
        topic=doubt.topic,
        subject=doubt.subject,
        file=doubt.file,
        place=doubt.place,
        text=doubt.text,
        choices=(*slips, Choice(key=_RIGHT, text=doubt.right)),
    )
