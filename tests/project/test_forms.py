"""Forms in a project: what siblings settle, what a reviewer teaches, and what must not follow from either."""

import pytest

from gleitwerk import Project
from gleitwerk.model.form import FORGET
from gleitwerk.model.reading import Place
from gleitwerk.project.store.form_store import FormStore
from tests.extractors.printing import by_name, intake, odd_rows, printed, rows_of
from tests.project.ledgers import new_project

SIX = range(6)
ODD = {str(n): printed(odd_rows(n)) for n in SIX}
NUMBERS = [str(7100 + 3 * n) for n in SIX]


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path / "bau")


def numbers(papers):
    return [one.document.paper.number if one.status == "accepted" else None for _, one in sorted(papers.items())]


def readings(project):
    return {name: (one.document.paper, one.document.unsure, one.status) for name, one in by_name(project).items()}


def correct(project, name, **fields):
    project.decide(by_name(project)[name].document.id, "correct", by="Erika", fields=fields)
    return by_name(project)


def test_what_the_evidence_leaves_open_is_one_question(project):
    assert numbers(intake(project, ODD)) == [None] * 6
    (form,) = project.forms()
    (question,) = form.questions
    assert (question.name, len(question.options), form.witnesses) == ("number", 2, 6)


def test_one_typed_number_frees_waiting_and_later_tickets_and_undo_takes_it_back(project):
    first = intake(project, {name: ODD[name] for name in "01234"})["0"].document.id
    assert numbers(correct(project, "0", number="7100")) == NUMBERS[:5]
    assert numbers(intake(project, {"5": ODD["5"]})) == NUMBERS
    project.decide(first, "undo", by="Erika")
    assert numbers(by_name(project)) == [None] * 6


def test_a_decided_paper_keeps_its_reading_when_the_form_learns_otherwise(project):
    intake(project, ODD)
    papers = correct(project, "0", number="7100")
    project.decide(papers["1"].document.id, "reject", by="Erika", reason="Fremde Lieferung")
    sight = project.forms()[0].fields[0].options[1].sights[0]
    project.teach("form", sight.document, "number", box=sight.box, by="Erika")
    now = [one.document.paper.number for _, one in sorted(by_name(project).items())]
    assert now == ["7100", "7103", "880414", "880421", "880428", "880435"]


def test_a_forgotten_form_is_read_alone_until_it_is_taught_again(project):
    intake(project, ODD)
    first = correct(project, "0", number="7100")["0"].document.id
    project.teach("form", first, FORGET, by="Erika")
    assert numbers(by_name(project)) == ["7100"] + [None] * 5
    assert numbers(correct(project, "1", number="7103")) == NUMBERS


def test_the_order_of_arrival_changes_nothing(tmp_path):
    files = {str(n): printed(rows_of(n, **{"Wiegeschein-Nr.": None, "Nr.": str(300 + n)}), title="") for n in SIX}
    at_once, one_by_one = new_project(tmp_path / "a"), new_project(tmp_path / "b")
    intake(at_once, files | {"other": printed(rows_of(9), firm="Kieswerk Beispielaue KG")})
    for name in "35":
        intake(one_by_one, {name: files[name]})
    intake(one_by_one, {"other": printed(rows_of(9), firm="Kieswerk Beispielaue KG")})
    for name in "1402":
        intake(one_by_one, {name: files[name]})
    assert readings(at_once) == readings(one_by_one)
    assert at_once.forms() == one_by_one.forms()
    assert [len(form.members) for form in at_once.forms()] == [6]


def test_learning_that_was_cut_off_is_made_up_for(project, monkeypatch):
    intake(project, ODD)
    with monkeypatch.context() as patch:
        patch.setattr(FormStore, "add_judgment", lambda *_: (_ for _ in ()).throw(KeyboardInterrupt))
        with pytest.raises(KeyboardInterrupt):
            correct(project, "0", number="7100")
    assert numbers(by_name(project)) == ["7100"] + [None] * 5
    assert numbers(intake(Project(project.folder.root))) == NUMBERS


@pytest.mark.parametrize(
    ("odd_one", "code"),
    [
        ({"Material": "AC 32 T N"}, "no_position"),
        ({"Baustelle": "K 8 Musterdorf"}, "wrong_site"),
        ({"Tara": "13300 kg PT"}, "stored_tare"),
        ({"Netto": "24400 kg"}, "weights_mismatch"),
    ],
)
def test_a_form_gives_a_place_and_never_a_value(project, odd_one, code):
    intake(project, ODD | {"5": printed(odd_rows(5, **odd_one))})
    papers = correct(project, "0", number="7100", site="K 7 Musterdorf", material="AC 32 T S", stored_tare=False)
    assert numbers(papers) == [*NUMBERS[:5], None]
    assert code in {finding.code for finding in papers["5"].findings}


def test_siblings_can_share_a_fault(project):
    files = {str(n): printed(rows_of(n, Tara=f"{13000 + 60 * n} kg PT"), signed=(True, False)) for n in range(4)}
    for one in intake(project, files).values():
        assert {"stored_tare", "unsigned"} <= {finding.code for finding in one.findings}


def test_one_scan_that_came_in_many_times_is_one_witness(project):
    intake(project, {str(n): printed(odd_rows(0), scan=n) for n in range(4)})
    assert [form.kind for form in project.forms()] == [None]


def test_an_extra_line_moves_all_below_it(project):
    rows = odd_rows(5)
    intake(project, ODD | {"5": printed((*rows[:4], ("Hinweis", "Zufahrt Nord 2210"), *rows[4:]))})
    assert numbers(correct(project, "0", number="7100")) == NUMBERS


def test_a_running_total_is_not_taken_for_the_load_that_it_equals_once(project):
    def lieferschein(n):
        loads = [7.5, 8, 6.25, 8, 5.5][: n + 1]
        rows = {"Brutto": None, "Tara": None, "Netto": None, "Stand": sum(loads), "Trommel": loads[-1]}
        rows = {label: value and f"{value:.2f} m³".replace(".", ",") for label, value in rows.items()}
        return printed(rows_of(n, **rows), title="Lieferschein")

    intake(project, {str(n): lieferschein(n) for n in range(5)})
    papers = correct(project, "0", kind="wiegeschein", quantity="7.50", unit="m3", net_kg=None)
    read = [(str(one.document.paper.delivered.amount), one.document.unsure) for _, one in sorted(papers.items())]
    assert read == [("7.50", ()), ("8.00", ()), ("6.25", ()), ("8.00", ()), ("5.50", ())]


def test_a_place_that_is_told_by_its_label_needs_no_siblings(project):
    document = intake(project, {"0": ODD["0"]})["0"].document
    box = next(word.box for word in project.ledger.words(document.sha256, 1) if word.text == "7100")
    place = Place(supplier="Mischwerk Musterhöhe GmbH", field="number", box=box, label="Zählwerk")
    project.teach("place", place.supplier, place=place, by="Erika")
    assert numbers(intake(project, ODD)) == NUMBERS


def test_while_a_question_is_open_no_stray_number_passes(project):
    assert numbers(intake(project, ODD | {"5": printed((*odd_rows(5), ("Beleg-Nr.", "6610")))})) == [None] * 6


def test_the_total_is_followed_down_a_table_that_grows(project):
    def lieferschein(n, count):
        bars = {f"{row + 1}  B500B": f"{1100 + 37 * n + 211 * row} kg" for row in range(count)}
        total = sum(int(text.split()[0]) for text in bars.values())
        rows = rows_of(n, Brutto=None, Tara=None, Netto=None, Uhrzeit=None, **bars, Verladegewicht=f"{total} kg")
        return printed((*rows, ("Überwacht seit", "01.07.2019")), title="Lieferschein"), total

    files, totals = zip(*map(lieferschein, range(5), (2, 2, 3, 7, 2)), strict=True)
    intake(project, zip("01234", files, strict=True))
    papers = correct(project, "0", net_kg=totals[0])
    assert len(project.documents()) == 5
    assert [(one.document.paper.net_kg, one.document.unsure) for _, one in sorted(papers.items())] == [
        (total, ()) for total in totals
    ]


def test_a_number_keeps_a_prefix_that_its_siblings_lack(project):
    prefixed = {4: "W7112", 5: "22-7115"}
    files = {str(n): printed(rows_of(n, **{"Wiegeschein-Nr.": prefixed.get(n, NUMBERS[n])})) for n in SIX}
    read = [(one.document.paper.number, one.document.unsure) for _, one in sorted(intake(project, files).items())]
    assert read == [(prefixed.get(n, NUMBERS[n]), ()) for n in SIX]


def test_no_majority_unsays_a_stored_tare(project):
    rows = rows_of(5)
    files = {str(n): printed(rows_of(n)) for n in range(5)} | {"5": printed((*rows, ("Hinweis", "Tara aus Speicher")))}
    assert intake(project, files)["5"].document.paper.stored_tare


@pytest.mark.parametrize(("label", "found"), [("Register", NUMBERS), ("Alibi-Nr.", [None] * 6)])
def test_the_only_counter_is_the_number_unless_its_label_says_otherwise(project, label, found):
    files = {str(n): printed(rows_of(n, **{"Wiegeschein-Nr.": None, label: NUMBERS[n]})) for n in SIX}
    assert numbers(intake(project, files)) == found


def test_a_number_that_has_lost_a_digit_waits(project):
    files = {str(n): printed(rows_of(n)) for n in range(5)} | {"5": printed(rows_of(5, **{"Wiegeschein-Nr.": "115"}))}
    assert intake(project, files)["5"].document.unsure == ("number",)


def test_a_sentence_on_every_ticket_cancels_none_and_hides_no_mark(project):
    terms = ("Hinweis", "Stornierte Fuhren zahlt der Besteller")
    files = {str(n): printed((*rows_of(n), terms)) for n in range(6)}
    papers = intake(project, files | {"6": printed((*rows_of(6), terms, ("Status", "STORNO")))})
    assert [one.document.paper.cancelled for _, one in sorted(papers.items())] == [False] * 6 + [True]


def test_a_watermark_across_the_terms_is_a_mark(project):
    terms = ("Hinweis", "Wir liefern nur zu unseren Bedingungen")
    files = {str(n): printed((*rows_of(n), terms), watermark="STORNIERT" * (n == 6)) for n in range(7)}
    assert [one.document.paper.cancelled for _, one in sorted(intake(project, files).items())] == [False] * 6 + [True]


@pytest.mark.parametrize(("changes", "stored"), [(60, False), (0, True)])
def test_a_remark_on_every_ticket_is_the_form_s_print_if_the_tara_changes(project, changes, stored):
    def ticket(n):
        tare, net = 13000 + changes * n, 25000 - 140 * n
        return printed((*rows_of(n, Brutto=f"{tare + net} kg", Tara=f"{tare} kg"), ("Werte", "manuell prüfbar")))

    papers = intake(project, {str(n): ticket(n) for n in SIX})
    assert [(one.document.paper.stored_tare, one.status == "review") for one in papers.values()] == [(stored,) * 2] * 6


def test_a_site_s_road_is_not_cut_off_where_a_word_leads_up_to_it(project):
    def ticket(n):
        return printed(rows_of(n, Baustelle=None, Empfänger=f"Baustelle K {8 if n == 5 else 7} Musterdorf"))

    papers = sorted(intake(project, {str(n): ticket(n) for n in SIX}).items())
    assert [one.status for _, one in papers] == ["accepted"] * 5 + ["review"]
    assert [one.document.paper.site[-14:] for _, one in papers] == ["K 7 Musterdorf"] * 5 + ["K 8 Musterdorf"]


def test_weighings_that_cannot_be_read_are_not_taken_for_absent(project):
    smudged = {"Brutto": "38.#0 kg", "Tara": "1#.1## kg"}
    files = {str(n): printed(rows_of(n, **smudged if n == 2 else {})) for n in range(3)}
    assert "gross_kg" in intake(project, files)["2"].document.unsure


def test_the_question_offers_no_plate_and_no_temperature(project):
    more = [{"Kennzeichen": f"OL-M {4410 - 311 * n}", "Temperatur": str(170 - 2 * n)} for n in SIX]
    intake(project, {str(n): printed(odd_rows(n, **more[n])) for n in SIX})
    assert [len(question.options) for question in project.forms()[0].questions] == [2]


def test_storno_slips_that_all_use_the_same_words_stay_cancelled(project):
    note = ("Hinweis", "Dieser Wiegeschein wurde storniert.")
    papers = intake(project, {str(n): printed((*rows_of(n), note)) for n in SIX})
    assert [one.document.paper.cancelled for one in papers.values()] == [True] * 6
