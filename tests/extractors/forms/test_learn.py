"""Whatever is missing from the papers, and whatever is taught: a form invents nothing and minds no order."""

import datetime as dt
import random
import re
from functools import cache
from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

from gleitwerk.extractors.forms.look import Looks
from gleitwerk.extractors.read import read_page
from gleitwerk.extractors.siblings import Sibling, Siblings
from gleitwerk.model.form import Teaching
from gleitwerk.model.papers import Aufmassblatt
from gleitwerk.model.reading import Box, Hints, Reading, Word
from tests.extractors.printing import odd_rows, printed

TYPED = {
    "number": ["7100", "880407", "5230", "X-1", "", None], "date": ["2025-06-02", None], "net_kg": [25000, 13000, None],
    "quantity": ["7.5", None], "signed": [True, False], "stored_tare": [True, False], "site": ["K 7", "(", None],
    "supplier": ["Anderes Werk KG", "-"], "kind": ["wiegeschein", "aufmassblatt", "unknown"], "time": ["07:10", None],
}  # fmt: skip


@cache
def page(n):
    return read_page(printed(odd_rows(n)), 1)


@mock.patch("gleitwerk.extractors.siblings._ODD_PAPER", ())
def judged(words, teachings, order):
    papers = {
        str(n): Sibling(page(n).readings[0], lambda n=n: words[n], lambda: Looks(lambda: None, {})) for n in order
    }
    siblings, found = Siblings(papers, Hints(sites=("K 7 Musterdorf",))), {}
    for members in siblings.sorted({}):
        judge = siblings.learn(members, [one for one in teachings if one.document in members])[1]
        found |= {id: judge(id) for id in members}
    return found


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.integers(2, 5), st.floats(0, 0.5), st.integers(0, 5), st.integers())
def test_without_a_picture_nothing_doubtful_becomes_sure_by_its_place_alone(count, lost, lessons, seed):
    dice = random.Random(seed)
    words = [[word for word in page(n).words if dice.random() > lost] for n in range(count)]
    teachings = [
        Teaching(str(dice.randrange(count)), name, *dice.choice([(dice.choice(TYPED[name]),), (None, Box(0, 0, 1, 1))]))
        for name in dice.choices(list(TYPED), k=lessons)
    ]
    found = judged(words, teachings, range(count))
    assert found == judged(words, teachings, reversed(range(count)))
    for id, reading in found.items():
        paper, alone = reading.paper, page(int(id)).readings[0].paper
        assert "number" in reading.unsure
        assert "net_kg" in reading.unsure or (paper.gross_kg, paper.tare_kg + paper.net_kg) == (alone.gross_kg,) * 2


def sheet(n, number):
    """Its stations rise from day to day, and lie as near to its number as a lorry's two weighings do."""
    rows = [
        "Tiefbau Beispiel GmbH", f"Aufmaßblatt {number}", f"Datum {n + 2:02}.06.2025", "Baumaßnahme Ortsumgehung",
        f"Station {210 + 10 * n}", f"Bautag {5100 + n}", "Ordnungszahl Leistung Menge Einheit",
        "Auftragnehmer Auftraggeber Unterschrift",
    ]  # fmt: skip
    words = [
        Word(match[0], Box(0.1 + match.start() / 100, row / 20, 0.1 + match.end() / 100, row / 20 + 0.012))
        for row, text in enumerate(rows, 1)
        for match in re.finditer(r"\S+", text)
    ]
    boxes = {"number": words[4].box, "date": words[6].box}
    paper = Aufmassblatt(number=str(number), date=dt.date(2025, 6, n + 2))
    return Sibling(Reading(paper=paper, page=1, boxes=boxes), lambda: words, lambda: Looks(lambda: None, {}))


def test_a_sheets_number_is_not_doubted_for_the_stations_beside_it():
    papers = {str(n): sheet(n, number) for n, number in enumerate((204, 119, 167, 153, 152, 131))}
    siblings = Siblings(papers, Hints())
    form, judge = siblings.learn(*siblings.sorted({}), ())
    assert (form.kind, form.questions) == ("aufmassblatt", ())
    assert [judge(id) for id in papers] == [one.reading for one in papers.values()]
