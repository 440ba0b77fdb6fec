"""Two sources that look like the same work never both count unasked; two that only look alike do."""

import datetime as dt
import itertools
import tempfile
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gleitwerk.model.month import Month
from gleitwerk.model.oz import OZ
from gleitwerk.model.papers import Aufmassblatt, SheetLine
from gleitwerk.project.export.write import export
from gleitwerk.project.verify.package import verify_package
from tests.formats.tables.samples import workbook
from tests.project.ledgers import ticket
from tests.project.tables.sites import HEAD, JULY, JUNE, MAY, answer_all, site, still_open, write
from tests.review.sites import scan

BELEG = f"{HEAD};Beleg"
DETAILS = [HEAD, f"{MAY};40;t", "15.05.2025;1.10;60;t", f"{JUNE};200;t"]  # 500 €
MONTHS = [HEAD, "Mai 2025;1.10;100;t", "Juni 2025;1.10;200;t"]
LOADS = ["Nummer;Datum;Wägegut;Netto", *(f"{4711 + n};11.06.2025;AC 32 T S;25000" for n in range(4))]  # 200 €


def book(**sheets):
    return workbook(**{title: [line.split(";") for line in lines] for title, lines in sheets.items()})


TWICE = {
    "copy": ({"a.csv": DETAILS, "b.csv": DETAILS}, ["other"], 500),
    "three copies": ({"a.csv": DETAILS, "b.csv": DETAILS, "c.xlsx": book(A=DETAILS)}, ["other", "other"], 500),
    "grown": ({"a.csv": DETAILS, "b.csv": [*DETAILS, f"{JULY};10;t"]}, ["other"], 530),
    "corrected": ({"a.csv": DETAILS, "b.csv": [*DETAILS[:3], f"{JUNE};190;t", f"{JULY};10;t"]}, ["other"], 510),
    "the older holds": ({"a.csv": DETAILS, "b.csv": [*DETAILS[:3], f"{JUNE};190;t", f"{JULY};10;t"]}, ["this"], 530),
    "one Beleg": (
        {"a.csv": [BELEG, f"{JUNE};200;t;AM 2"], "b.csv": [BELEG, f"{JULY};200;t;Aufmaß Nr. 2"]},
        ["this"],
        400,
    ),
    "summary": ({"m.xlsx": book(Einzeln=DETAILS, Summen=MONTHS)}, ["other"], 500),
    "summary of files": ({"a.csv": DETAILS[:2], "b.csv": [HEAD, DETAILS[2]], "s.csv": MONTHS[:2]}, ["other"], 100),
    "rounded": (
        {"a.csv": [HEAD, f"{MAY};60,2;t", f"{MAY};90,7;t"], "s.csv": [HEAD, "Mai 2025;1.10;151;t"]},
        ["this"],
        151,
    ),
    "running total": (
        {"a.csv": DETAILS, "s.csv": [*MONTHS[:2], "Juni 2025;1.10;300;t", "Juli 2025;1.10;310;t"]},
        ["other"],
        530,
    ),
    "days of a list": ({"lieferlisten/l.csv": LOADS, "m.csv": [HEAD, f"{JUNE};100;t"]}, ["other"], 200),
    "cited": ({"lieferlisten/l.csv": LOADS, "m.csv": [BELEG, "12.06.2025;1.10;51;t;LS 4712-4713"]}, ["other"], 200),
    "versions": ({"m.csv": DETAILS[:2], "m korrigiert.csv": [HEAD, f"{MAY};39;t"]}, ["this"], 39),
    "total afterwards": ({"a.csv": DETAILS, "b.csv": [HEAD, "Juli 2025;1.10;300;t"]}, ["other"], 500),
    "carried": ({"a.csv": DETAILS, "b.csv": [BELEG, f"{JULY};300;t;aus 1. AR", f"{JULY};10;t;AM 4"]}, ["leave"], 530),
    "a day in one row": (
        {"lieferlisten/a.csv": LOADS[:3], "lieferlisten/b.csv": [LOADS[0], "R-1;11.06.2025;AC 32 T S;50000"]},
        ["other"],
        100,
    ),
    "really two": ({"a.csv": DETAILS, "b.csv": DETAILS}, ["both"], 1000),
    "other numbers": (
        {"lieferlisten/a.csv": LOADS, "lieferlisten/b.csv": [line.replace("471", "R-90") for line in LOADS]},
        ["other"],
        200,
    ),
}


@pytest.mark.parametrize(("files", "answers", "due"), TWICE.values(), ids=TWICE)
def test_the_same_work_in_two_sources_is_asked_about(tmp_path, files, answers, due):
    project = site(tmp_path, files)
    assert project.settle().due <= due
    assert answer_all(project, *answers) == due


APART = {
    "rising months": ({f"{n}.csv": [HEAD, f"{day};{n}00;t"] for n, day in enumerate((MAY, JUNE, JULY), 1)}, 1400),
    "equal months": ({f"{n}.csv": [HEAD, f"{day};100;t"] for n, day in enumerate((MAY, JUNE, JULY), 1)}, 600),
    "two gangs": ({"a.csv": [BELEG, f"{MAY};50;t;LS 1"], "b.csv": [BELEG, f"{MAY};50;t;LS 2"]}, 100),
    "two weeks": ({"a.csv": [HEAD, f"{MAY};50;t"], "b.csv": [HEAD, "21.05.2025;1.10;50;t"]}, 100),
    "equal loads": ({"a.csv": [HEAD, *[f"{MAY};25;t"] * 4]}, 100),
    "carried over": ({"a.csv": DETAILS, "b.csv": [BELEG, "01.07.2025;1.10;300;t;Übertrag", f"{JULY};10;t"]}, 530),
    "all since the start": ({"a.csv": ["Mengen kumuliert", *DETAILS, f"{JULY};10;t"]}, 530),
    "list and rest": ({"lieferlisten/l.csv": LOADS, "m.csv": [BELEG, "12.06.2025;1.10;25;t;LS 4790"]}, 250),
    "next list": (
        {"lieferlisten/a.csv": LOADS, "lieferlisten/b.csv": [line.replace("471", "472") for line in LOADS]},
        400,
    ),
    "typed and taken back": ({"a.csv": DETAILS, "b.csv": [BELEG, DETAILS[3], f"{JUNE};-200;t;Storno zu Zeile 2"]}, 500),
}


@pytest.mark.parametrize(("files", "due"), APART.values(), ids=APART)
def test_sources_that_only_look_alike_both_count(tmp_path, files, due):
    assert answer_all(site(tmp_path, files)) == due


def test_that_two_sources_are_different_work_is_not_taken_for_granted_of_further_rows(tmp_path):
    project = site(tmp_path, {"a.csv": DETAILS, "b.csv": DETAILS[:2]})
    answer_all(project, "both")
    write(tmp_path, {"b.csv": DETAILS[:3]})
    assert len(still_open(project)) == 1


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".d11", ".x31"])
def test_our_own_export_does_not_count_again(tmp_path, suffix):
    project = site(tmp_path, {"lieferlisten/l.csv": LOADS})
    write(tmp_path, {f"Juni 2025{suffix}": export(project, "quantities", suffix)})
    assert answer_all(project, "other") == 200


def test_a_reb_file_of_everything_so_far_adds_its_new_results(tmp_path):
    project = site(tmp_path / "a", {"m.csv": DETAILS})
    files = {f"{month}.d11": export(project, "quantities", ".d11", until=month) for month in ("2025-05", "2025-06")}
    assert answer_all(site(tmp_path / "b", files), "growth") == 500


def sheet(quantity, number="1", **fields):
    line = SheetLine(oz=OZ.parse("1.20"), quantity=quantity and Decimal(quantity), unit=quantity and "m2")
    return Aufmassblatt(number=number, date=dt.date(2025, 6, 16), signed=True, lines=(line,), **fields)


def calculation(amount, day="Juni 2025", beleg="Mengenberechnung zu Aufmaßblatt Nr. 1"):
    return {"m.csv": [BELEG, f"{day};1.20;{amount};m2;{beleg}"]}


def test_a_sheet_with_only_dimensions_is_accepted_once_a_row_calculates_it(tmp_path):
    project = site(tmp_path, calculation(4000, beleg="Aufmaßblatt 2"))
    id = scan(project, sheet(None))
    assert project.document(id).status == "review"
    write(tmp_path, calculation(4000))
    assert (project.document(id).status, project.settle(final=True).due) == ("accepted", 800)
    assert verify_package(project.package(final=True, issue=True, by="Erika")) == []


@pytest.mark.parametrize(
    ("files", "answers", "due"),
    [
        (calculation(4000), [], 800),
        (calculation(4100), ["sheet"], 800),
        (calculation(4100), ["both"], 1620),
        (calculation(4000, "Juli 2025"), ["table"], 1200),
        (calculation(4000, beleg="laut Polier"), ["other"], 800),
    ],
)
def test_a_sheet_and_its_calculation_count_once(tmp_path, files, answers, due):
    project = site(tmp_path, files)
    scan(project, sheet(4000))
    assert answer_all(project, *answers) == due


def test_the_calculation_of_a_rejected_sheet_is_asked_about(tmp_path):
    project = site(tmp_path, calculation(4000))
    project.decide(scan(project, sheet(4000)), "reject", by="Erika", reason="falsch")
    assert answer_all(project, "leave") == 0


def test_a_row_typed_while_its_ticket_was_missing_is_asked_about_when_it_comes(tmp_path):
    project = site(tmp_path, {"m.csv": [HEAD, "30.06.2025;1.10;25;t"]})
    scan(project, ticket(1))
    assert "Wiegeschein 101" in still_open(project)[0].message and project.settle().due == 50


def test_billed_rows_that_vanish_are_asked_about_but_not_corrected_ones(tmp_path):
    project = site(tmp_path, {"m.csv": DETAILS})
    project.package(issue=True, by="Erika")
    write(tmp_path, {"m.csv": [*DETAILS[:3], f"{JUNE};190;t"]})
    assert answer_all(project) == -20
    write(tmp_path, {"m.csv": MONTHS})
    assert answer_all(project) == 0
    write(tmp_path, {"m.csv": [HEAD, f"{JULY};10;t"]})
    (question,) = still_open(project)
    assert "100 t der OZ 1.10 aus 05/2025" in question.text and [one.due for one in question.choices] == [30, -470]
    assert answer_all(project, "gone") == -470


# Rewritings that keep the meaning. Each takes rows of (day, OZ, amount) and gives the files that it adds.


def lines(rows, title=()):
    return [
        *title,
        HEAD,
        *(f"{day:%d.%m.%Y};{oz};{amount:f};{'t' if oz == '1.10' else 'm2'}" for day, oz, amount in rows),
    ]


def by_month(rows):
    cells = {}
    for day, oz, amount in sorted(rows):
        cells[Month.of(day).last_day, oz] = cells.get((Month.of(day).last_day, oz), 0) + amount
    return [(*cell, amount) for cell, amount in cells.items()]


def cumulated(rows):
    totals = {}
    return [
        (day, oz, totals.setdefault(oz, []).append(amount) or sum(totals[oz])) for day, oz, amount in by_month(rows)
    ]


def with_subtotals(rows):
    written = [BELEG]
    for _, own in itertools.groupby(sorted(rows), key=lambda row: Month.of(row[0])):
        written += lines(own := list(own))[1:] + [f"{line};Summe" for line in lines(by_month(own))[1:]]
    return written


KEPT = {
    "as it is": lambda rows: {"m.csv": lines(rows)},
    "sorted": lambda rows: {"m.csv": lines(sorted(rows, reverse=True))},
    "split by month": lambda rows: {f"{m}.csv": lines(r for r in rows if r[0].month == m) for m in (5, 6, 7)},
    "split in two": lambda rows: {"a.csv": lines(rows[::2]), "b.csv": lines(rows[1::2])},
    "subtotals": lambda rows: {"m.csv": with_subtotals(rows)},
    "cumulated": lambda rows: {f"AR {n}.csv": lines([row], ["kumuliert"]) for n, row in enumerate(cumulated(rows))},
}
ADDED = {
    "nothing": lambda rows: {},
    "copy": lambda rows: {"Kopie.xlsx": book(A=lines(rows))},
    "older export": lambda rows: {"alt.csv": lines(sorted(rows)[: len(rows) // 2 + 1])},
    "sums": lambda rows: {"Summen.csv": lines(by_month(rows))},
    "running totals": lambda rows: {"Stand.csv": lines(cumulated(rows))},
}
AMOUNTS = st.one_of(st.integers(1, 20).map(lambda n: Decimal(50 * n)), st.decimals(1, 2000, places=2))
ROWS = st.lists(
    st.tuples(st.dates(dt.date(2025, 5, 1), dt.date(2025, 7, 31)), st.sampled_from(["1.10", "1.20"]), AMOUNTS),
    min_size=1,
    max_size=8,
)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(ROWS, st.sampled_from(list(KEPT)), st.sampled_from(list(ADDED)))
def test_rewritten_quantities_give_the_same_amount_or_a_question(rows, kept, added):
    right = sum(amount * (day.month - 4) * (1 if oz == "1.10" else Decimal("0.1")) for day, oz, amount in rows)
    with tempfile.TemporaryDirectory() as folder:
        settlement = site(Path(folder), KEPT[kept](rows) | ADDED[added](rows)).settle()
    assert settlement.open_questions or abs(settlement.due - right) <= Decimal("0.03")  # each line is rounded
