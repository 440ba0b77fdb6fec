"""What LV and papers propose for the contract, and that nothing of it holds until a person takes it over."""

import datetime as dt

import pytest

from gleitwerk import Project
from gleitwerk.checks.names.designation import designations
from gleitwerk.model.oz import OZ
from gleitwerk.project.proposals.collect import proposals_of
from gleitwerk.review.app import create_app
from tests.project.ledgers import scan, ticket
from tests.report.sites import edit
from tests.review import sites
from tests.review.browser import running
from tests.review.sites import HOME, Client, found, sheet, text_of, value_of

PAGE = "/vertrag/vorschlaege"


def describe(project, first="Tragschicht", second="Profilausgleich"):
    """Gives the two positions these texts, and no Wägegut."""
    edit(project.folder.contract, 'waegegut = ["AC 32 T S"]\n', "")
    edit(project.folder.contract, '"Tragschicht"', f'"{first}"')
    edit(project.folder.contract, '"Profilausgleich"', f'"{second}"')


def deliver(project, field, *texts, **more):
    for n, text in enumerate(texts, len(project.documents())):
        scan(project, ticket(n, **{field: text}, time=dt.time(6 + n), **more))


def proposed(project):
    proposals, withheld = proposals_of(project.state())
    offered = [(one.value, one.position and str(one.position.oz), one.ticked) for one in proposals]
    return offered, [one.name for one in withheld]


def waiting(project, field):
    return sorted(getattr(one.document.paper, field) for one in project.documents() if one.status == "review")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Asphalttragsch. aus AC32TS herst., Bindemittel 50/70", ["AC 32 T S 50/70"]),
        ("SMA 8 S 25/55-55 A einbauen", ["SMA 8 S 25/55-55"]),
        ("AC 16 B S SG", ["AC 16 B S SG"]),
        ("AC 16 TD Tragdeckschicht", ["AC 16 TD"]),
        ("AC 11 D S Splittreich", ["AC 11 D S"]),
        ("AC 32 T S oder AC 22 T S", ["AC 32 T S", "AC 22 T S"]),
        ("RC-Schotter 0/45 liefern", ["RC-Schotter 0/45"]),
        ("Baustoffgemisch 0/31,5", ["Baustoffgemisch 0/31,5"]),
        ("Schotter 0/45 aus Recycling", []),
        ("Frostschutzschicht 0/32 herstellen", []),
        ("AC 32 T herstellen", []),
        ("AC 32 T S/N", []),
        ("Bordstein 15/30", []),
    ],
)
def test_a_designation_is_whole_or_none(text, names):
    assert [str(one) for one in designations(text)] == names


def test_saving_leads_to_new_proposals_which_hold_only_once_taken(project, client):
    typed = {"position.0.text": "AC 22 T S einbauen", "position.0.waegegut": "", "position.1.text": "Betonstahl"}
    page = client.submit(client.open("/vertrag"), typed | {"stoff.0.basiswert": "1,412"}, action="save")
    before = project.contract()
    assert "Steht im Kurztext" in text_of(page) and not before.positions[0].waegegut
    assert (before.positions[1].nachweis, before.stoffe[0].nachkommastellen) == ("wiegeschein", 2)
    assert client.submit(client.open("/vertrag"), action="save").url.path == f"{HOME}/"
    client.submit(page)
    after = project.contract()
    assert after.positions[0].waegegut == ("AC 22 T S",)
    assert (after.positions[1].nachweis, after.stoffe[0].nachkommastellen) == ("aufmass", 4)
    assert "Keine Vorschläge" in text_of(client.open(PAGE))


@pytest.mark.parametrize("second", ["AC 32 T S im Radweg", "AC 32 T S 50/70"])
def test_goods_of_two_positions_are_given_to_neither(project, second):
    describe(project, "AC 32 T S einbauen", second)
    deliver(project, "material", "AC 32 T S", "AC 32 T S")
    assert proposed(project) == ([], ["AC 32 T S"])


@pytest.mark.parametrize("text", ["AC 32 T S fräsen", "Zulage AC 32 T S", "AC 32 T S oder AC 22 T S"])
def test_a_kurztext_that_does_not_order_one_good_proposes_none(project, text):
    describe(project, text)
    assert proposed(project) == ([], [])


@pytest.mark.parametrize("other", ["AC 32 T N 50/70", "AC 22 T S 50/70", "AC 32 T S 70/100"])
def test_goods_that_differ_in_one_sign_keep_waiting_however_many(project, client, other):
    describe(project, "AC 32 T S 50/70 einbauen")
    assert proposed(project)[0] == [("AC 32 T S 50/70", "01.0010", False)]  # the Profilausgleich may take it too
    edit(project.folder.contract, '"Profilausgleich"', '"Profilausgleich"\nwaegegut = ["AC 8 D N"]')
    deliver(project, "material", "AC32TS 50/70", "AC 32 T S 50/70", other, other, other)
    assert proposed(project) == ([("AC 32 T S 50/70", "01.0010", True)], [other])
    assert "Zu den Vorschlägen" in text_of(client.open("/pruefen"))
    client.submit(client.open(PAGE))
    assert waiting(project, "material") == [other] * 3 and "Zu den Vorschlägen" not in text_of(client.open("/"))


def test_the_queue_names_the_look_alike_and_does_not_offer_to_learn_it(project, client):
    page = client.open(f"/belege/{sites.scan(project, ticket(0, material='AC 32 T N'))}")
    assert "nur das ähnliche „AC 32 T S“" in text_of(page) and found(page, "//*[@data-offer='oz']/@data-wanted") == [""]


def test_goods_that_no_kurztext_names_need_a_chosen_oz(project, client):
    describe(project)
    deliver(project, "material", *["AC 32 T S"] * 3, *["AC 32 T N"] * 2, "AC 32 T", "AC 32 T", "Sand", "Sand")
    assert proposed(project) == ([("AC 32 T S", None, False)], ["AC 32 T N"])
    page = client.open(PAGE)
    assert "bleibt, wie er ist" in text_of(client.submit(page))
    (choice,) = found(page, "//select/@name")
    assert client.submit(page, {choice: "09.0090"}).status_code == 409
    client.submit(page, {choice: "01.0020"})
    assert [one.waegegut for one in project.contract().positions] == [(), ("AC 32 T S",)]
    assert len(waiting(project, "material")) == 6


def test_an_oz_on_some_tickets_is_evidence_for_and_against(project):
    describe(project, "AC 32 T S einbauen", "AC 8 D N oder AC 5 D N")
    deliver(project, "material", "AC 32 T S", "FSS 0/32", oz=OZ.parse("01.0020"))
    deliver(project, "material", "FSS 0/32", "FSS 0/32")
    assert proposed(project)[0] == [("AC 32 T S", "01.0010", False), ("FSS 0/32", "01.0020", False)]


def test_unsure_readings_are_no_witnesses(project):
    for n in range(3):
        scan(project, ticket(n, material="Splitt 2/5", site="Hafen Beispielstadt"), ("material", "site"))
    assert proposed(project) == ([], [])


def test_a_site_is_never_ticked_and_its_neighbours_are_withheld(project, client):
    edit(project.folder.contract, "K 7 Musterdorf", "Umfahrung Nordstadt")
    deliver(project, "site", *["B 212 OU Berne"] * 4, *["B 213 OU Berne"] * 2, *["K 144 Moorweg"] * 2)
    assert proposed(project) == ([("B 212 OU Berne", None, False)], ["B 213 OU Berne", "K 144 Moorweg"])
    page = client.open(PAGE)
    client.submit(page, take=value_of(page, "take"))
    assert set(waiting(project, "site")) == {"B 213 OU Berne", "K 144 Moorweg"} and not proposed(project)[0]


def test_a_short_name_that_would_take_in_two_roads_is_withheld(project):
    edit(project.folder.contract, "K 7 Musterdorf", "Umfahrung Nordstadt")
    deliver(project, "site", *["OU Berne"] * 3, "B 212 OU Berne", "B 213 OU Berne")
    assert proposed(project) == ([], ["OU Berne", "B 212 OU Berne", "B 213 OU Berne"])


def test_the_road_is_proposed_where_the_contract_lets_two_pass(project, client):
    edit(project.folder.contract, "K 7 Musterdorf", "OU Berne")
    deliver(project, "site", "B 212 OU Berne", "B 212 OU Berne", "B 213 OU Berne")
    assert not waiting(project, "site")
    page = client.open(PAGE)
    client.submit(page, take=value_of(page, "take"))
    assert waiting(project, "site") == ["B 213 OU Berne"]


def test_sheets_alone_propose_the_nachweis_unticked(project):
    scan(project, sheet())
    assert proposed(project)[0] == [("aufmass", "01.0020", False)]


def test_what_is_stated_or_billed_is_not_proposed_otherwise(project, client):
    edit(project.folder.contract, '"Profilausgleich"', '"Betonstahl"\nnachweis = "wiegeschein"')
    edit(project.folder.contract, "basiswert = 100", "basiswert = 100.125")
    assert len(found(client.open(PAGE), "//input[@name='take']")) == 1
    sites.scan(project, ticket(0))
    project.package(issue=True, by="Erika")
    assert "Keine Vorschläge" in text_of(client.open(PAGE))


def test_a_stale_page_writes_nothing(project, client):
    describe(project, "AC 32 T S einbauen")
    page = client.open(PAGE)
    edit(project.folder.contract, "AC 32 T S", "AC 32 T N")
    assert client.submit(page, take=value_of(page, "take")).status_code == 409
    assert not project.contract().positions[0].waegegut


@pytest.mark.parametrize("lv", ["strassenbau.x83", "strassenbau.d86"])
def test_the_lv_proposes_the_name_of_the_works_but_not_over_a_typed_one(tmp_path, fixtures, lv):
    (tmp_path / "bau").mkdir()
    client, files = Client(tmp_path / "bau"), {"lv_file": (lv, (fixtures / "gaeb" / lv).read_bytes())}
    for typed, shown in (("", "K 99 Musterdorf"), ("Getippt", "Getippt")):
        page = client.post(f"{HOME}/vertrag", data={"action": "files", "vertrag.bezeichnung": typed}, files=files)
        assert value_of(page, "vertrag.bezeichnung") == shown
        assert (f"Vorschlag aus {lv}" in text_of(page)) == (not typed)


def test_from_the_lv_to_the_contract_in_the_browser(page, tmp_path, fixtures):
    (folder := tmp_path / "bau" / "indizes").mkdir(parents=True)
    (folder / "i.csv").write_text("GP-Nummer;Monat;Index\n23;2025-01;100\n23 99;2025-01;100\n24;2025-01;100\n")
    with running(create_app([folder.parent])) as url:
        page.goto(url)
        with page.expect_navigation():
            page.get_by_label("LV hochladen").set_input_files(fixtures / "gaeb" / "strassenbau.d86")
        page.locator("[name='klausel.formblatt']").select_option("225a")
        page.get_by_label("Eröffnung der Angebote").fill("01/2025")
        for key, text in {"name": "Asphaltmischgut", "basiswert": "61", "einheit": "t"}.items():
            page.locator(f"[name='stoff.0.{key}']").fill(text)
        page.locator("[name='stoff.0.zeitpunkt']").select_option("Einbau")
        assert page.locator("[name='stoff.0.gp']").input_value() == ""
        page.get_by_role("button", name="23 99").click()
        page.get_by_label("02.01.0010").first.check()
        page.get_by_role("button", name="Vertrag speichern").click()
        page.get_by_role("button", name="Auswahl übernehmen").click()
        page.get_by_text("1 Vorschlag steht im Vertrag").wait_for()
    contract = Project(folder.parent).contract()
    assert (contract.bezeichnung, str(contract.stoffe[0].gp)) == ("K 99 Musterdorf", "23 99")
    assert contract.listed[0].waegegut == ("AC 32 T S",)
