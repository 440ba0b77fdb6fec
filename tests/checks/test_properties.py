"""What must hold for any pile of papers."""

import datetime as dt
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from gleitwerk.checks.assess import Assessor
from gleitwerk.model.finding import Code, Weight
from gleitwerk.model.papers import Direction, Scale
from tests.checks.builders import BINDER, TOP, Desk, line, row, sheet, ticket

FAULTS = st.sampled_from(
    [
        {}, {}, {}, {"signed": False}, {"number": "4703"}, {"number": "4790"}, {"number": None}, {"tare_kg": 15000},
        {"tare_kg": 15000}, {"net_kg": 9}, {"supplier": "MischwerkSuderbrick"}, {"supplier": None},
        {"plate": "BRAW497"}, {"site": "K 144"}, {"oz": BINDER}, {"oz": TOP, "material": "AC 8"},
        {"unsure": ("number",)}, {"time": None}, {"unsure": ("tare_kg",)}, {"date": None}, {"stored_tare": True},
        {"scale": Scale.BELT}, {"statements": ()}, {"material": "Schotter 0/45", "net_kg": 59000, "gross_kg": None},
        {"direction": Direction.RETURN}, {"direction": Direction.RETURN, "refers_to": "4701"}, {"disposal": True},
        {"direction": Direction.CONTROL, "refers_to": "4702"}, {"material": "Ausbauasphalt aus AC 32 T S"},
    ]
)  # fmt: skip
SHEET_FAULTS = st.sampled_from(
    [
        {},
        {},
        {"replaced_by": "2"},
        {"number": "1"},
        {"lines": (line(0, 900),)},
        {"replaces": "1"},
        {"lines": (line(), line(replaced_by="3"))},
    ]
)
PAPERS = st.one_of(
    st.builds(lambda n, fault: ticket(n, **fault), st.integers(0, 7), FAULTS),
    st.builds(lambda n, fault: ticket(n, **fault), st.integers(0, 7), FAULTS),
    st.builds(row, st.integers(0, 7), site=st.sampled_from(["B 212", "K 144"]), net_kg=st.sampled_from([24000, 24020])),
    st.builds(lambda n, fault: sheet(n, **fault), st.integers(1, 4), SHEET_FAULTS),
)
PILES = st.lists(PAPERS, min_size=4, max_size=16).map(lambda pile: [replace(d, id=f"d{n}") for n, d in enumerate(pile)])
WEIGHTS = st.dictionaries(st.sampled_from(list(Code)), st.sampled_from(list(Weight)), max_size=8)
STEPS = st.lists(
    st.tuples(st.sampled_from(["add", "add", "drop", "accept", "reject", "correct", "undo"]), st.integers(0, 99)),
    min_size=5,
    max_size=20,
)


def whole(assessment):
    return assessment, list(assessment.documents)


@given(PILES, WEIGHTS, st.randoms(use_true_random=False))
def test_the_order_of_arrival_changes_nothing(pile, weights, random):
    desk = Desk(weights=weights)
    for document in random.sample(pile, len(pile)):
        last = desk.add(document).now
    assert whole(last) == whole(Desk(*pile, weights=weights).now)


@settings(max_examples=150)
@given(PILES, WEIGHTS, STEPS)
def test_an_assessor_in_use_gives_what_a_fresh_one_gives(pile, weights, steps):
    desk = Desk(*pile[::2], weights=weights)
    for verb, n in steps:
        ids, document = list(desk.now.documents), pile[n % len(pile)]
        if verb == "add" and document not in desk.documents:
            desk.add(document)
        elif verb == "drop" and document in desk.documents:
            desk.documents.remove(document)
        elif verb == "undo" and desk.decisions and not desk.decisions[-1].undoes:
            desk.undo()
        elif verb == "correct" and ids:
            desk.correct(ids[n % len(ids)], **[{}, {"number": "4702"}, {"supplier": "Mischwerk Süderbrick"}][n % 3])
        elif verb in ("accept", "reject") and ids:
            getattr(desk, verb)(ids[n % len(ids)])
        assert whole(desk.now) == whole(Assessor(*desk.terms).assess(desk.documents, desk.decisions))


def test_many_changes_at_once_give_what_a_fresh_assessor_gives():
    desk = Desk(*(row(n) for n in range(200)))
    assert desk.now.in_review == 200
    desk.add(*(ticket(n, supplier="MischwerkSuderbruck") for n in range(0, 200, 2)))
    assert whole(desk.now) == whole(Desk(*desk.documents).now)
    assert desk.now.in_review == 100


@settings(max_examples=150)
@given(PILES, st.data())
def test_scanning_papers_again_changes_no_quantity(pile, data):
    def outcome(documents):
        now = Desk(*documents).now
        return sorted((entry.oz, entry.date, entry.amount) for entry in now.entries)

    again = data.draw(st.lists(st.sampled_from(pile), max_size=5))
    assert outcome([*pile, *(replace(d, id=f"{d.id}+{n}") for n, d in enumerate(again))]) == outcome(pile)


@given(PILES, WEIGHTS)
def test_a_document_is_in_review_exactly_if_a_listed_finding_blocks_it(pile, weights):
    desk = Desk(*pile, weights=weights)
    assert {id for f in desk.now.findings if f.blocking for id in f.documents} == desk.having("review")
    assert set(desk.counted) <= desk.having("accepted")


@settings(max_examples=200)
@given(
    steps=st.lists(
        st.tuples(st.sampled_from([0, 1, 20, 45, 1440, 4320, 20000]), st.integers(1, 40)), min_size=2, max_size=25
    ),
    first=st.sampled_from([1, 950, 4711, 9900, 9990]),
    shape=st.sampled_from(["{n}", "{n:06}", "W-{n}", "{year}-{n}", "{n}/{year}"]),
    restarts=st.booleans(),
    start=st.datetimes(dt.datetime(2025, 11, 20), dt.datetime(2025, 12, 31)),
)
def test_a_sound_series_blocks_nothing(steps, first, shape, restarts, start):
    """The scale serves others, rolls over at 9999, may restart at New Year, and each Tara comes twice."""
    papers, moment, n = [], start, first
    for at, (minutes, skipped) in enumerate(steps):
        year, moment = moment.year, min(moment + dt.timedelta(minutes=minutes), dt.datetime(2026, 6, 1))
        n = skipped if restarts and moment.year > year else (n + skipped - 1) % 9999 + 1
        number, time = shape.format(n=n, year=moment.year % 100), dt.time(moment.hour, moment.minute)
        papers.append(ticket(at, number=number, date=moment.date(), time=time, tare_kg=13000 + at // 2 * 20))
    assert [finding.message for finding in Desk(*papers).now.findings if finding.blocking] == []
