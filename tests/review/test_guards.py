import json
import re
import socket

import pytest
from typer.testing import CliRunner

from gleitwerk.cli.main import build_app
from gleitwerk.model.errors import InputError
from gleitwerk.review.access.accounts import Accounts, Role
from gleitwerk.review.access.sessions import COOKIE, IDLE_SECONDS, Brake, Sessions
from gleitwerk.review.app import PROJECT_PAGES
from gleitwerk.review.guards import MAX_FORM_BYTES
from gleitwerk.review.server import serve_web
from tests.project.ledgers import new_project, ticket
from tests.review.sites import HOME, Client, found, scan, text_of

PASSWORD = "drei lange Wörter"
ROUTES = [
    (method, HOME + re.sub(r"\{\w+\}", "1", route.path))
    for pages in PROJECT_PAGES
    for route in pages.router.routes
    for method in route.methods
]


@pytest.fixture
def accounts(tmp_path):
    accounts = Accounts(tmp_path / "konten.json")
    accounts.add("Max Muster", PASSWORD)
    return accounts


@pytest.fixture
def locked(project, accounts):
    return Client(project.folder.root, accounts=accounts)


def sign_in(client, name="max muster", password=PASSWORD, **more):
    return client.post("/anmelden", data={"name": name, "password": password, **more}, follow_redirects=False)


@pytest.mark.parametrize("host", ["fremd.example", "127.0.0.1.fremd.example", "localhost@fremd.example", ""])
def test_a_foreign_host_header_is_refused(client, host):
    assert client.get(f"{HOME}/", headers={"host": host}).status_code == 400


@pytest.mark.parametrize("host", ["localhost:8225", "127.0.0.1:8225", "[::1]:8225"])
def test_loopback_names_are_served(client, host):
    assert client.get(f"{HOME}/", headers={"host": host}).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"sec-fetch-site": "cross-site"},
        {"sec-fetch-site": "same-site"},
        {"origin": "http://fremd.example"},
        {"origin": "http://127.0.0.1:9"},
        {"origin": "null"},
        {"referer": "http://fremd.example/127.0.0.1"},
    ],
)
def test_every_cross_site_post_is_refused(client, headers):
    assert {client.post(path, headers=headers).status_code for method, path in ROUTES if method == "POST"} == {403}
    assert client.post(f"{HOME}/eingang", headers={"origin": "http://127.0.0.1"}).status_code == 200


def test_every_answer_has_the_strict_policy(client):
    for path in (f"{HOME}/", "/gibt-es-nicht", "/static/app.js", "/docs", "/openapi.json"):
        policy = client.get(path).headers["content-security-policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy


def test_scanned_text_stays_text(project, client):
    markup = '"><b id=x>'
    texts = dict.fromkeys(("number", "supplier", "site", "material", "plate"), markup)
    id = scan(project, ticket(1, **texts), name=f"{markup}\r\n.jpg")
    client.decide(id, action="reject", reason_reject=markup)
    client.submit(client.open(f"/belege/{id}"), form="//form[.//button[@value='undo']]", action="undo")
    for path in ("/pruefen", "/belege", f"/belege/{id}", f"/belege?q={markup}"):
        assert markup in text_of(client.open(path)) and not found(client.open(path), "//b")
    assert re.fullmatch(
        r"attachment; [\w*=%'.-]+", client.open(f"/belege/{id}/original").headers["content-disposition"]
    )


def test_no_route_reaches_a_file_outside_the_project(project, client, tmp_path):
    secret = tmp_path / "geheim.csv"
    secret.write_text("GP-Nummer;Monat;Index\n99;2025-01;100\n", encoding="utf-8")
    for path in (
        "/static/..%2F..%2Fbase.html",
        f"{HOME}/dateien?file=indizes/../../geheim.csv",
        f"{HOME}/dateien?file={secret}",
        f"{HOME}/dateien?file=vertrag.toml",
        f"{HOME}/pakete/%2E%2E/vertrag.toml",
        f"{HOME}/pakete/Entwurf/..%2F..%2F..%2Fgeheim.csv",
        f"{HOME}/pakete/...zip",
        f"{HOME}/belege/..%2F..%2Fgeheim.csv/original",
    ):
        assert client.get(path).status_code == 404, path
    assert client.post(f"{HOME}/dateien/entfernen", data={"file": "indizes/../../geheim.csv"}).status_code == 422
    assert client.upload("indizes", "a.csv", secret.read_bytes(), replace=str(secret)).status_code == 422
    assert "außerhalb" in text_of(client.submit(client.open("/vertrag"), {"vertrag.lv": "../geheim.csv"}))
    client.upload("scans", "..\\../../oben.pdf", b"x")
    assert list(tmp_path.rglob("oben.pdf")) == [project.folder.inbox / "oben.pdf"] and secret.exists()


def test_a_link_out_of_the_project_is_not_followed(project, client, tmp_path):
    (tmp_path / "geheim.csv").write_text("geheim", encoding="utf-8")
    try:
        (project.folder.indices / "link.csv").symlink_to(tmp_path / "geheim.csv")
    except OSError:
        pytest.skip("this account may not create links")
    assert client.get(f"{HOME}/dateien?file=indizes/link.csv").status_code == 404
    assert client.get(f"{HOME}/dateien?file=indizes/i.csv").status_code == 200


def test_an_oversized_form_is_refused_announced_or_not(client):
    form = {"content-type": "application/x-www-form-urlencoded"}
    body = b"a=" + b"x" * MAX_FORM_BYTES
    for content in (body, iter([body])):
        assert client.post(f"{HOME}/mengen", content=content, headers=form).status_code == 413


def test_empty_and_senseless_forms_crash_no_page(project, client):
    id = scan(project, ticket(1), ("number",))
    senseless = dict.fromkeys(("stamp", "case", "due", "bis", "serial", "liste", "seite", "file", "monat"), "²\0:9")
    for method, path in [*ROUTES, ("POST", f"{HOME}/belege/{id}")]:
        for values in ({}, senseless):
            given = {"data" if method == "POST" else "params": values}
            assert client.request(method, path, **given).status_code < 500
    assert not project.state().decisions


def test_with_an_account_every_page_needs_a_session(locked):
    answers = {(method, locked.request(method, path, follow_redirects=False).status_code) for method, path in ROUTES}
    assert answers == {("GET", 303), ("POST", 401)}


def test_a_decision_carries_the_name_of_the_account(project, locked):
    id = scan(project, ticket(1), ("number",))
    cookie = sign_in(locked).headers["set-cookie"].lower()
    assert "httponly" in cookie and "samesite=lax" in cookie
    locked.decide(id, by="Jemand anders")
    assert project.history(id)[0].by == "Max Muster"


def test_the_client_reads_its_own_project_and_changes_nothing(project, accounts, tmp_path):
    accounts.add("Bauamt", PASSWORD, Role.READ, (project.folder.root,))
    client = Client(project.folder.root, new_project(tmp_path / "fremd").folder.root, accounts=accounts)
    id = scan(project, ticket(1), ("number",))
    sign_in(client, "Bauamt")
    assert not found(client.open(f"/belege/{id}"), "//button[@name='action']")
    posts = [path for method, path in ROUTES if method == "POST" and "/rechner" not in path]
    assert {client.post(path).status_code for path in posts} == {403}
    assert client.get("/p/fremd/").status_code == 404 and client.get("/").url.path == f"{HOME}/"


def test_signing_out_a_new_password_and_removal_end_a_session(locked, accounts):
    for end in (
        lambda: locked.post("/abmelden"),
        lambda: accounts.set_password("Max Muster", PASSWORD),
        lambda: accounts.remove("Max Muster"),  # the last account: the doors stay shut
    ):
        session = {"cookie": f"{COOKIE}={sign_in(locked).cookies[COOKIE]}"}
        assert locked.get(f"{HOME}/", headers=session, follow_redirects=False).status_code == 200
        end()
        assert locked.get(f"{HOME}/", headers=session, follow_redirects=False).status_code == 303


def test_a_password_is_changed_in_the_browser(locked):
    sign_in(locked)
    new = dict.fromkeys(("new", "again"), "vier ganz andere Wörter")
    assert locked.post("/konto", data=new | {"password": "falsch"}).status_code == 422
    assert "geändert" in text_of(locked.post("/konto", data=new | {"password": PASSWORD}))
    assert [sign_in(locked, password=one).status_code for one in (PASSWORD, new["new"])] == [401, 303]


def test_guessing_is_slowed(locked):
    clock = [1000.0]
    locked.app.state.brake = Brake(lambda: clock[0])
    assert [sign_in(locked, password="falsch").status_code for _ in range(4)] == [401, 401, 401, 429]
    assert sign_in(locked).status_code == 429
    clock[0] += 2
    assert sign_in(locked).status_code == 303
    brake = Brake(lambda: 1000.0)
    assert [brake.attempt(f"Name {n}", "127.0.0.1") for n in range(11)] == [0] * 10 + [2]


def test_an_idle_session_ends(accounts):
    clock, access = [0.0], accounts.read()
    sessions = Sessions(lambda: clock[0])
    token = sessions.start(access.accounts[0])
    assert sessions.account(token, access)
    clock[0] += IDLE_SECONDS + 1
    assert not sessions.account(token, access)


def test_signing_in_leads_only_to_our_own_pages(locked):
    for wanted, given in (("//fremd.example", "/"), ("https://fremd.example", "/"), (f"{HOME}/belege",) * 2):
        assert sign_in(locked, weiter=wanted).headers["location"] == given


def test_behind_a_proxy_it_takes_accounts_and_an_allowed_name(client, locked, accounts):
    assert client.get("/", headers={"x-forwarded-for": "192.0.2.1"}).status_code == 403
    locked.headers.update({"host": "gleitwerk.example.org", "origin": "https://gleitwerk.example.org"})
    assert sign_in(locked).status_code == 400
    accounts.set_hosts(["Gleitwerk.example.org"])
    assert "Secure" in sign_in(locked).headers["set-cookie"]


def test_the_server_refuses_an_open_address_without_accounts_and_a_taken_port(project, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="belegt"):
        serve_web([project.folder.root], host="127.0.0.1", port=taken.getsockname()[1], request_intake=print)
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: pytest.fail("it tried to listen"))
    with pytest.raises(InputError, match="nur mit Konten"):
        serve_web([project.folder.root], host="0.0.0.0", port=0, request_intake=print)


def test_accounts_are_managed_by_command(tmp_path, monkeypatch):
    monkeypatch.setenv("GLEITWERK_ACCOUNTS", str(path := tmp_path / "konten.json"))

    def run(*arguments, typed=None):
        return CliRunner().invoke(build_app(), ["accounts", *arguments], input=typed)

    assert "10 bis 200 Zeichen" in str(run("add", "Bauamt", typed="kurz\n").exception)
    assert run("add", "Bauamt", "--read-only", typed=f"{PASSWORD}\n").exit_code == 0
    assert "gibt es schon" in str(run("add", "BAUAMT", typed=f"{PASSWORD}\n").exception)
    run("hosts", "gleitwerk.example.org")
    assert json.loads(run("list", "--json").stdout) == {
        "accounts": [{"name": "Bauamt", "role": "read", "projects": []}],
        "hosts": ["gleitwerk.example.org"],
    }
    assert "$argon2id$" in path.read_text(encoding="utf-8") and "lange" not in path.read_text(encoding="utf-8")
    run("remove", "bauamt")
    assert "keine Konten" in run("list").stdout
