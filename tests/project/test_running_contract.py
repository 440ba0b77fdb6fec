"""Each agreement that a running contract can hold, from vertrag.toml to a package that verifies."""

from decimal import Decimal as D

import pytest
from lxml import etree

from gleitwerk import InputError
from gleitwerk.cli.main import exit_code
from gleitwerk.project.packages.write import cancel_last, cancellation_folder
from gleitwerk.project.verify.package import verify_package
from gleitwerk.report.reread.workbook import workbook_differences
from tests.formats.gaeb.samples import item
from tests.formats.gaeb.test_totals import group, totalled
from tests.formats.test_xrechnung import violations  # noqa: F401
from tests.project.running import ELSEWHERE, ROWS, invoicing, running, write_indices
from tests.report.sites import edit, stored
from tests.report.workbook.test_write import draft_of, needs_office, recalculated

NACHTRAG = """
[[position]]
oz = "90.01.0010"
menge = 1500
einheit = "t"
einheitspreis = 85
[[stoff]]
name = "Asphalt"
gp = "23 99 13 200"
basiswert = 72
einheit = "t"
zeitpunkt = "Einbau"
oz = ["90.01.0010"]
gleitet_ab = "2025-06"
"""
SUBCONTRACTED = "nachunternehmer = true\nnachgewiesen = 20000\n"
CASES = {
    "nachlass": ({"vertrag": "nachlass_prozent = 3"}, False, "44480.00"),
    "moved-in": ({"more": ELSEWHERE}, False, "27019.50"),
    "moved-in-and-cut": ({"more": ELSEWHERE + "bezahlt = 14000"}, False, "30000.00"),
    "nachtrag": ({"more": NACHTRAG, "rows": (*ROWS[:2], "31.07.2025;90.01.0010;1500;t")}, False, "23450.00"),
    "above-110": ({"menge": 3000, "position": "preis_ueber_110 = 70"}, True, "53040.00"),
    "below-110": ({"menge": 4200, "position": "preis_ueber_110 = 70"}, True, "52800.00"),
    "subcontractor-from": ({"position": SUBCONTRACTED + 'nachunternehmer_ab = "2025-06"'}, False, "13000.00"),
    "subcontractor-until": ({"position": SUBCONTRACTED + 'nachunternehmer_bis = "2025-06"'}, False, "31000.00"),
    "subcontractor-share": ({"position": SUBCONTRACTED + "nachunternehmer_prozent = 40"}, False, "40000.00"),
}


def renumbered(folder):
    project = running(folder, stoff='verkettung = "2025-05"\ngp_neu = "23 99 13 201"')
    write_indices(folder, "i.csv", {"01": 150, "02": 150, "05": "172,5"})
    write_indices(folder, "neu.csv", {"05": 115, "06": 120, "07": 130}, gp="23 99 13 201")
    return project


def retaxed(folder):
    """Abschlag 1 went out at 16 %."""
    project = running(folder, more=invoicing("umsatzsteuer_prozent = 16"))
    project.package("2025-06", issue=True, by="Erika")
    edit(project.folder.contract, "prozent = 16", "prozent = 19")
    return project


def said(folder, path):
    root = etree.fromstring((folder / "xrechnung.xml").read_bytes())
    return [node.text for node in root.iterfind(".//{*}" + path.replace("/", "/{*}"))]


@pytest.mark.parametrize("case", CASES)
def test_the_amount(tmp_path, case):
    parts, final, due = CASES[case]
    assert running(tmp_path, **parts).settle(final=final).due == D(due)


def test_a_series_goes_on_under_a_new_number(tmp_path):
    project = renumbered(tmp_path)
    assert project.settle().due == 44000 and verify_package(project.package()) == []
    write_indices(tmp_path, "neu.csv", {"06": 120, "07": 130}, gp="23 99 13 201")
    (finding,) = project.settle().findings
    assert "05/2025 unter GP 23 99 13 200 und unter GP 23 99 13 201" in finding.message


def test_all_of_them_in_one_schluss_verify(tmp_path, violations):  # noqa: F811
    project = running(
        tmp_path,
        rows=(*ROWS, "31.07.2025;90.01.0010;1500;t"),
        menge=3000,
        vertrag="nachlass_prozent = 3",
        position=SUBCONTRACTED + 'nachunternehmer_ab = "2025-07"\npreis_ueber_110 = 70',
        more=NACHTRAG
        + ELSEWHERE
        + "umsatzsteuer_prozent = 16\n"
        + invoicing('bestellnummer = "45-1"', "lieferantennummer = 7001"),
    )
    project.package(issue=True, by="Erika")
    project.record_payment(1, "30.000,00", by="Erika")
    folder = project.package(final=True, issue=True, by="Erika")
    # 62,000 € of rises, less 2 % of (348,000 + 127,500) × 0.97
    assert (stored(folder)["erstattung"], stored(folder)["due"]) == ("52775.30", "5794.80")
    assert verify_package(folder) == [] and violations((folder / "xrechnung.xml").read_bytes()) == []
    assert "Rechnung AR 3 vom 25.07.2025" in said(folder, "SpecifiedTradeProduct/Name")[3]
    assert said(folder, "BuyerOrderReferencedDocument/IssuerAssignedID") == ["45-1"]
    assert said(folder, "SellerTradeParty/ID") == ["7001"]
    edit(folder / "xrechnung.xml", ">JVBERi", ">JVBERj")
    edit(folder / "vertrag.toml", "betrag = 16980.50", "betrag = 980.50")
    found = " ".join(verify_package(folder))
    assert "eingebettete Datei ist nicht Abrechnung.pdf" in found and "AR 3: Betrag 16.980,50 statt 980,50" in found


@needs_office
def test_the_workbook_calculates_the_same_and_a_schluss_follows_a_changed_quantity(tmp_path):
    projects = {name: (running(tmp_path / name, **parts), final) for name, (parts, final, _) in CASES.items()}
    projects |= {"renumbered": (renumbered(tmp_path / "renumbered"), False), "vat": (retaxed(tmp_path / "vat"), True)}
    dossiers = {name: draft_of(project, final) for name, (project, final) in projects.items()}
    changed = ("above-110", "below-110", "vat")

    def more_in_may(name, book):
        if name in changed:
            book["Nachweis"]["G4"] = 1300

    files = recalculated(tmp_path, dossiers, more_in_may)
    for name in changed:
        edit(tmp_path / name / "mengen" / "m.csv", ";1000;", ";1300;")
        dossiers[name] = draft_of(*projects[name])
    assert {name: list(workbook_differences(files[name], d)) for name, d in dossiers.items()} == {n: [] for n in files}


def test_a_new_vat_rate_reaches_back_only_in_the_schluss(tmp_path, violations):  # noqa: F811
    project = retaxed(tmp_path)
    assert draft_of(project).vat == D("5130.00")  # 19 % of the 27,000 € that are new
    folder = project.package(final=True, issue=True, by="Erika")
    assert (stored(folder)["due"], stored(folder)["vat"]) == ("35800.00", "7312.00")
    assert said(folder, "ApplicableTradeTax/CalculatedAmount") == ["10032.00", "-2720.00"]
    assert verify_package(folder) == [] and draft_of(project).vat == 0
    storno = cancellation_folder(project, cancel_last(project, by="Erika", reason="Irrtum"))
    assert said(storno, "DuePayableAmount") == ["43112.00"]
    assert [violations((one / "xrechnung.xml").read_bytes()) for one in (folder, storno)] == [[], []]


def test_reverse_charge_is_written_as_such(tmp_path, violations):  # noqa: F811
    project = running(tmp_path, more=invoicing("reverse_charge = true").replace("03999000-999-72", "BV 4711"))
    with pytest.raises(InputError, match=r"(?s)ust_id: .*§ 13b.*email: .*Ohne Leitweg-ID"):
        project.contract()
    edit(project.folder.contract, '"Amtsplatz 1",', '"Amtsplatz 1", ust_id = "DE123456789", email = "a@example.org",')
    folder = project.package(issue=True, by="Erika")
    assert set(said(folder, "CategoryCode")) == {"AE"} and stored(folder)["gross"] == "44000.00"
    assert verify_package(folder) == [] and violations((folder / "xrechnung.xml").read_bytes()) == []
    assert "Steuerschuldnerschaft des Leistungsempfängers" in (folder / "Abrechnung.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("key", "price", "due"),
    [("", "80", 44480), ("nachlass_prozent = 5", "80", 44800), ("nachlass_prozent = 0", "80", 44000),
     ("", "77.60", 44480), ("nachlass_prozent = 3", "77.60", 44480), ("", "100", 40600)],
)  # fmt: skip
def test_the_key_wins_over_the_lvs_nachlass_and_neither_is_taken_twice(tmp_path, key, price, due):
    project = running(tmp_path, vertrag=f'lv = "lv.x86"\n{key}')
    body = group("02", group("01", item("0010", "<Qty>10000</Qty><QU>t</QU><UP>80</UP>")))
    (tmp_path / "lv.x86").write_text(totalled(body, "<Total>800000</Total><DiscountPcnt>3</DiscountPcnt>"))
    edit(project.folder.contract, "einheitspreis = 80", f"einheitspreis = {price}")
    assert project.settle().due == due


def test_a_cut_abschlag_is_deducted_as_paid(tmp_path, capsys):
    project = running(tmp_path, rows=ROWS[:2])
    first = project.package(issue=True, by="Erika")
    assert exit_code(["paid", str(tmp_path), "1", "--amount", "14000.00", "--by", "Erika"]) == 0
    assert "Skonto" in capsys.readouterr().out and project.package(issue=True, by="Erika") == first
    project = running(tmp_path, rows=(ROWS[0], "30.06.2025;02.01.0010;2000;t", "31.07.2025;02.01.0010;1000;t"))
    top = stored(project.package(issue=True, by="Erika"))
    assert (top["previously_billed"], top["previously_paid"], top["due"]) == ("17000.00", "14000.00", "21000.00")
    schluss = project.settle(final=True)
    assert schluss.previously_paid == 35000 and any(
        "Für Abschlag 2 ist keine Zahlung" in note for note in schluss.notes
    )
    project.record_payment("2025-01-SPG-01", "15000", by="Erika")  # the last record holds
    assert project.settle().due == -1000 and verify_package(project.package()) == []


def test_payments_that_cannot_be_right_are_refused(tmp_path):
    project = running(tmp_path)
    project.package(issue=True, by="Erika")
    for number, amount, cause in [
        (2, "1", r"Gestellt ist: 1 \(Abschlag 1\)"), (1, "52360", "Bruttobetrag"), (1, "440000", "Begründung"),
        (1, "-5", "Vorzeichen"), (1, "14.000", "mehrdeutig"), (1, "1,234", "Euro und Cent"),
    ]:  # fmt: skip
        with pytest.raises(InputError, match=cause):
            project.record_payment(number, amount, by="Erika")
    project.record_payment(1, "44100", by="Erika", reason="Der Auftraggeber hat höher festgestellt")
    cancel_last(project, by="Erika", reason="Irrtum")
    assert project.settle().due == 44000 and "stornierte Paket Nr. 1" in project.settle().notes[-1]


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ({"more": ELSEWHERE * 2}, "zweimal abgezogen"),
        ({"more": ELSEWHERE.replace("16980.50", "16.980")}, "keinen Tausenderpunkt"),
        ({"stoff": 'gp_neu = "24"'}, "verkettung: Die Angabe fehlt"),
        ({"position": 'nachunternehmer_ab = "2025-06"'}, "nur für Nachunternehmer"),
    ],
)
def test_faults(tmp_path, parts, cause):
    with pytest.raises(InputError, match=cause):
        running(tmp_path, **parts).contract()


def test_no_package_ends_before_an_invoice_made_elsewhere(tmp_path):
    with pytest.raises(InputError, match="frühere Rechnung reicht schon bis 06/2025"):
        running(tmp_path, more=ELSEWHERE).package("2025-05")


def test_one_of_our_own_invoices_entered_as_made_elsewhere_is_pointed_out(tmp_path):
    running(tmp_path).package("2025-06", issue=True, by="Erika")
    project = running(tmp_path, more=ELSEWHERE.replace("16980.50", "17000"))
    assert "AR 3 gleicht Abschlag 1" in project.settle().notes[-1]


@pytest.mark.parametrize(
    ("kind", "due", "told"),
    [("<Provis>WithTotal</Provis>", 50450, False), ("<CONo>1</CONo><COStatus>Rejected</COStatus>", 44000, True)],
)
def test_a_bedarfsposition_with_its_total_counts_and_a_rejected_nachtrag_does_not(tmp_path, kind, due, told):
    rows = (*ROWS, "31.07.2025;02.01.0020;500;t")
    project = running(tmp_path, rows, vertrag='lv = "lv.x86"', oz='["02.01.0010", "02.01.0020"]')
    body = group("02", group("01", item("0020", f"{kind}<Qty>1500</Qty><QU>t</QU><UP>85</UP>")))
    (tmp_path / "lv.x86").write_text(totalled(body, "<Total>127500</Total>"))
    assert project.settle().due == due
    assert any("lv.x86 nennt die Summe" in finding.message for finding in project.findings()) is told
