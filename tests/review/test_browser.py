"""The pages in real Chromium."""

import pytest
from playwright.sync_api import expect
from starlette.responses import HTMLResponse

from gleitwerk import Project
from gleitwerk.review.access.accounts import Accounts, Role
from gleitwerk.review.app import create_app
from gleitwerk.review.visit import NAME_COOKIE
from tests.formats.gaeb.samples import item, xml
from tests.project.ledgers import ticket
from tests.review.browser import PHONE, press, running, type_on
from tests.review.sites import HOME, busy_site, scan, sheet

UNLABELLED = """() => [...document.querySelectorAll("input:not([type=hidden]), select, textarea, button, a, img, progress")]
    .filter((e) => !(e.labels?.length || e.ariaLabel || e.hasAttribute("alt") || (e.matches("a, button") && e.textContent.trim())))
    .map((e) => e.outerHTML)"""  # noqa: E501


@pytest.fixture
def intakes():
    return []


@pytest.fixture
def url(project, page, intakes, tmp_path):
    with running(create_app([project.folder.root, tmp_path / "neu"], request_intake=intakes.append)) as address:
        page.context.add_cookies([{"name": NAME_COOKIE, "value": "Erika", "url": address}])
        yield address + HOME


def test_a_usual_case_takes_one_key(project, page, url):
    for n in range(2):
        scan(project, ticket(n), ("date",), lasting=("date",))
    page.goto(f"{url}/pruefen")
    expect(page.get_by_role("link", name="Prüfung beginnen")).to_be_focused()
    press(page, "Enter")
    expect(page.get_by_label("Datum")).to_be_focused()
    expect(page.locator(".mark.current")).to_have_attribute("data-field", "date")
    crop = page.locator(".cell:has([name=date]) canvas")
    expect(crop).not_to_have_js_property("width", 300)
    assert crop.evaluate("c => c.getContext('2d').getImageData(0, 0, c.width, c.height).data.some(v => v && v < 80)")
    with page.expect_navigation():
        page.keyboard.down("Enter")
    page.keyboard.down("Enter")  # still held: the next paper stays open
    page.keyboard.up("Enter")
    assert page.locator("#case").get_attribute("aria-busy") is None
    press(page, "Alt+u")
    assert project.state().assessment.in_review == 2
    press(page, "Enter")
    press(page, "Enter")
    expect(page.get_by_text("Nichts zu prüfen")).to_be_visible()


def test_the_weights_are_checked_while_typing(project, page, url):
    id = scan(project, ticket(1, net_kg=28000), ("net_kg",))
    page.goto(f"{url}/belege/{id}")
    expect(page.locator("#balance")).to_contain_text("Netto weicht um 3.000 kg ab")
    for typed in ("25,0", "25 t", "25.000", "25000 kg"):
        page.locator("[name=net_kg]").fill(typed)
        expect(page.locator("#balance")).to_contain_text("stimmt mit Netto überein")
    press(page, "Enter")
    assert project.document(id).status == "accepted"


def test_a_clicked_word_fills_the_field_and_teaches_the_form(project, page, url):
    ids = [scan(project, ticket(n, number=None), ("number",), ticket(n)) for n in range(2)]
    page.goto(f"{url}/belege/{ids[0]}")
    width = page.locator("#scan img").bounding_box()["width"]
    page.get_by_label("Vergrößern").click()
    assert page.locator("#scan img").bounding_box()["width"] > 1.3 * width
    page.locator(".word[data-text='100']").click()
    expect(page.locator("[name=number]")).to_have_value("100")
    page.locator("[name=date]").fill("31.6.25")
    press(page, "Enter")  # refused, and the number is not forgotten over it
    page.keyboard.type("30.6.25")
    press(page, "Enter")
    expect(page.get_by_role("status")).to_contain_text("1 weiterer Fall erledigt")
    assert [project.document(id).document.paper.number for id in ids] == ["100", "101"]


def test_like_cases_are_accepted_together_by_keyboard(project, page, url):
    ids = [scan(project, ticket(n, stored_tare=True)) for n in range(3)]
    page.goto(f"{url}/belege/{ids[0]}")
    for key in ("Enter", "Enter"):  # without a reason the dialog stays
        page.keyboard.press(key)
    page.keyboard.type("Mit der Bauüberwachung vereinbart")
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    press(page, "Enter")
    assert [[decision.verb for decision in project.history(id)] for id in ids] == [["accept"]] * 3


def test_rows_of_a_sheet_are_added_and_removed(project, page, url):
    id = scan(project, sheet(), ("lines",))
    page.goto(f"{url}/belege/{id}")
    page.get_by_text("Zeile hinzufügen").click()
    type_on(page, "1.10", "3,5", "t")
    page.get_by_text("Zeile entfernen").first.click()
    page.locator("[name='lines.1.unit']").focus()
    press(page, "Enter")
    assert [(str(line.oz), str(line.quantity)) for line in project.document(id).document.paper.lines] == [
        ("1.10", "3.5")
    ]


def test_a_contract_is_set_up_from_an_lv_and_an_index_file(page, url, tmp_path):
    priced = "<Qty>{}</Qty><QU>{}</QU><UP>50</UP>"
    lv = xml("".join(item(str(n), priced.format(100, "m2" if n == 30 else "t")) for n in range(10, 200, 10)), 86)
    page.goto(url.replace(HOME, "/p/neu/"))
    page.get_by_label("Baumaßnahme", exact=True).fill("K 7 Musterdorf")
    for name, file in (("lv_file", ("lv.x86", lv)), ("index_file", ("i.csv", "GP-Nummer;Monat;Index\n23;2025-01;100"))):
        with page.expect_navigation():
            content = file[1] if isinstance(file[1], bytes) else file[1].encode()
            page.locator(f"[name={name}]").set_input_files(
                {"name": file[0], "mimeType": "text/plain", "buffer": content}
            )
    assert page.locator("#gp-choices option").get_attribute("value") == "23"
    page.get_by_label("Formblatt", exact=False).first.select_option("225a")
    page.get_by_label("Eröffnung der Angebote").fill("01/2025")
    page.locator("[name='stoff.0.name']").focus()
    type_on(page, "Asphalt", "23", "72,50", "t", "E", "30")
    page.locator(".use [type=checkbox]").first.check()
    with page.expect_navigation():
        page.get_by_role("button", name="Vertrag speichern").click()
    expect(page.get_by_role("alert")).to_contain_text("Nennen Sie den Verbrauch in t je m².")
    page.get_by_label("Faktor für").first.fill("0,1")
    for goods in ("AC 8", "AC 11"):  # the second click finds the row that the first has made
        page.get_by_role("button", name="Wägegut und Nachweis").click()
        expect(page.locator(".position [name$=waegegut]")).to_be_focused()
        page.locator(":focus").fill(goods)
    page.locator("[name$=nachweis]").select_option("aufmass")
    page.get_by_role("button", name="Vertrag speichern").click()
    expect(page.get_by_role("status")).to_contain_text("gespeichert")
    contract = Project(tmp_path / "neu").contract()
    assert (contract.bezeichnung, len(contract.positions)) == ("K 7 Musterdorf", 19)
    assert [(oz.text[-2:], str(faktor)) for oz, faktor in contract.stoffe[0].faktoren.items()] == [("30", "0.1")]
    assert contract.listed[0].waegegut == ("AC 11",)


def test_a_dropped_table_is_asked_about_and_replaces_the_old_one(project, page, url):
    page.goto(f"{url}/hochladen")
    dropped = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'i.csv')); return d }",
        "GP-Nummer;Monat;Index\n23;2025-01;101\n",
    )
    page.locator("form[action$=indizes] .drop").dispatch_event("drop", {"dataTransfer": dropped})
    page.get_by_role("button", name="Alte Datei ersetzen").click()
    expect(page.get_by_text("1 Indexreihe übernommen")).to_be_visible()
    assert [value.value for value in project.indices()] == [101]


def test_a_form_on_another_site_is_refused(project, page, url, intakes):
    foreign = HTMLResponse(f'<form method="post" action="{url}/eingang"><button>Los')
    with running(foreign) as other:
        page.goto(other)
        with page.expect_navigation() as navigation:
            page.get_by_role("button").click()
    assert navigation.value.status == 403 and not intakes


def test_another_name_for_this_machine_is_refused_and_injected_script_does_not_run(browser, url):
    with browser.new_context() as context:
        page = context.new_page()
        # Chromium itself resolves every name below `localhost` to this machine.
        assert page.goto(url.replace("127.0.0.1", "fremd.localhost")).status == 400
        page.goto(f"{url}/")
        page.evaluate("document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))")
        assert page.evaluate("window.ran") is None


def test_the_client_signs_in_and_can_only_look(project, page, tmp_path):
    id, accounts = scan(project, ticket(1), ("number",)), Accounts(tmp_path / "konten.json")
    accounts.add("Bauamt", "drei lange Wörter", Role.READ)
    with running(create_app([project.folder.root], accounts=accounts)) as address:
        page.goto(f"{address}{HOME}/belege/{id}")
        page.get_by_label("Name").fill("Bauamt")
        page.get_by_label("Passwort").fill("drei lange Wörter")
        press(page, "Enter")
        expect(page.locator("[name=number]")).to_be_disabled()
        assert page.evaluate("fetch(location, {method: 'POST'}).then(reply => reply.status)") == 403
        page.get_by_role("button", name="Abmelden").click()
        expect(page.get_by_role("heading", name="Anmelden")).to_be_visible()


def test_every_page_fits_a_phone_and_names_its_controls(project, page, url):
    cases = [f"belege/{id}" for id in busy_site(project).values()]
    page.set_viewport_size(PHONE)
    lists = ("", "pruefen", "belege", "luecken", "hinweise", "gelernt", "hochladen", "mengen", "indizes", "pakete")
    lists += ("stichprobe", "stapel", "pruefen/alle?aktion=accept")
    for path in (*lists, "vertrag", "vertrag/text", *cases):
        assert page.goto(f"{url}/{path}").status == 200
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path
        assert page.evaluate(UNLABELLED) == [] and page.locator("h1").count() == 1, path
