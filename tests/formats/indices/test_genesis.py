"""Against a stand-in on this machine; never against Destatis."""

import datetime as dt
import json
import os
import shutil
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl

import pytest
from typer.testing import CliRunner

from gleitwerk.cli.main import build_app
from gleitwerk.formats.indices import genesis_client, genesis_settings
from gleitwerk.formats.indices.genesis import fetch_indices, genesis_token, missing_series
from gleitwerk.formats.indices.read import read_indices
from gleitwerk.model.gp import GPNumber
from tests.formats.tables.samples import CONTRACT, SAMPLES, flat, flat_row, refusal, zipped

TOKEN = "0123456789abcdef"
TODAY = dt.date(2025, 6, 20)


def status(code, content="Fehler"):
    return 200, json.dumps({"Status": {"Code": code, "Content": content}}).encode()


@pytest.fixture(autouse=True)
def settings(tmp_path_factory, monkeypatch):
    path = tmp_path_factory.mktemp("user") / "einstellungen.toml"
    monkeypatch.setattr(genesis_settings, "settings_path", lambda: path)
    monkeypatch.delenv(genesis_settings.TOKEN_VARIABLE, raising=False)
    return path


@pytest.fixture(autouse=True)
def genesis(monkeypatch):
    """Sends the `scripted` replies first, None being silence; then the `values` that were asked for."""
    state = SimpleNamespace(values={"GP19-239913200": "131,4", "GP19-2410": "110,5"}, scripted=[], requests=[])
    state.filter, state.last = "works", {}
    done = threading.Event()

    def table(fields):
        keys, years = fields.get("classifyingkey1"), range(int(fields["startyear"]), int(fields["endyear"]) + 1)
        if keys and state.filter not in ("works", "ignored"):
            return state.filter
        if len(years) > 1 and state.filter == "ignored":
            return status(98)
        found = [key for key in state.values if not keys or state.filter == "ignored" or key in keys.split(",")]
        rows = [flat_row(key, state.last.get(key, 5), state.values[key]) for key in found if 2025 in years]
        return (200, zipped({"t.csv": flat(*rows, flat_row("GP19-99", 1, "1,0"))})) if rows else status(104)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            fields = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
            state.requests.append((self.path, self.headers, fields))
            if (reply := state.scripted.pop(0) if state.scripted else table(fields)) is None:
                done.wait(30)
                return
            self.send_response(reply[0])
            self.send_header("Location", "/anderswo")
            self.end_headers()
            self.wfile.write(reply[1])

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv(genesis_settings.HOST_VARIABLE, f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setattr(genesis_client, "PAUSES", (0, 0))
        yield state
        done.set()
        server.shutdown()


def fetch(folder):
    return fetch_indices(CONTRACT, folder, token=TOKEN, today=TODAY)


def test_just_the_contracts_series_are_asked_for_and_stored(tmp_path, genesis):
    path = fetch(tmp_path)
    assert list((tmp_path / "indizes").iterdir()) == [path]
    assert [(v.code, str(v.value), v.stand.date()) for v in read_indices(path, "i")] == [
        ("GP19-239913200", "131.4", TODAY),
        ("GP19-2410", "110.5", TODAY),
    ]
    assert [(f["classifyingvariable1"], f["startyear"], f["endyear"]) for _, _, f in genesis.requests] == [
        ("GP19M4", "2024", "2025"),
        ("GP19N1", "2024", "2025"),
    ]
    route, headers, _ = genesis.requests[0]
    assert (route, headers["username"], headers["password"]) == ("/genesisWS/rest/2020/data/tablefile", TOKEN, "")


def test_only_news_make_a_file_and_it_has_the_later_stand(tmp_path, genesis):
    first = fetch(tmp_path)
    assert fetch(tmp_path) is None
    genesis.values["GP19-2410"] = "110,7"
    assert read_indices(fetch(tmp_path), "b")[0].stand > read_indices(first, "a")[0].stand


def test_a_series_that_is_gone_is_named_and_the_others_are_kept(tmp_path, genesis):
    del genesis.values["GP19-2410"]
    genesis.values["GP19-2420"] = "99,0"
    assert [value.gp.code for value in read_indices(fetch(tmp_path), "i")] == ["239913200", "2420"]
    (fault,) = missing_series(CONTRACT, tmp_path)
    assert "keine Reihe 24 10" in fault.message and "24 20 (Erzeugnis)" in fault.message


def test_a_series_that_has_ended_is_named_with_the_living_ones_near_it(tmp_path, genesis):
    genesis.values |= {"GP19-2420": "99,0", "GP19-2411": "98,0"}
    genesis.last = {"GP19-2410": 1, "GP19-2411": 1}
    fetch(tmp_path)
    (fault,) = missing_series(CONTRACT, tmp_path)
    assert "endet mit 01/2025; Destatis hat sie eingestellt" in fault.message
    assert "24 20" in fault.message and "24 11" not in fault.message


def test_where_no_number_lives_on_the_nearest_are_named(tmp_path, genesis):
    genesis.values = {"GP19-2420": "99,0"}
    assert "24 20 (Erzeugnis)" in refusal(fetch, tmp_path) and not list(tmp_path.iterdir())
    genesis.values = {}
    assert "keine Werte" in refusal(fetch, tmp_path)


@pytest.mark.parametrize(
    "fault", ["ignored", status(104), (200, b""), (200, zipped({"t.csv": ""})), (200, zipped({"t.csv": flat()}))],
    ids=["ignored", "no match", "no body", "empty file", "no rows"],
)  # fmt: skip
def test_a_filter_that_fails_changes_nothing(tmp_path, genesis, fault):
    genesis.filter = fault
    genesis.values["GP19-2420"] = "99,0"
    assert [value.gp.code for value in read_indices(fetch(tmp_path), "i")] == ["239913200", "2410"]


@pytest.mark.parametrize("key", ["GP-X007", "GP19--0501", "GP19-351114-01"])
def test_special_items_are_asked_for_as_genesis_writes_them(tmp_path, genesis, key):
    genesis.values = {key: "120,1"}
    contract = replace(CONTRACT, stoffe=(replace(CONTRACT.stoffe[0], gp=GPNumber.parse(key)),))
    (value,) = read_indices(fetch_indices(contract, tmp_path, token=TOKEN, today=TODAY), "i")
    assert [fields["classifyingkey1"] for _, _, fields in genesis.requests] == [key]
    assert value.gp == GPNumber.parse(str(value.gp)) == GPNumber.parse(f"GP {value.gp}") == GPNumber.parse(key)


@pytest.mark.parametrize("reply", [status(6), status(-1), (503, b""), (200, b"<html>Wartung</html>")])
def test_a_passing_fault_is_tried_three_times(tmp_path, genesis, reply):
    genesis.scripted = [reply] * 5
    assert "3. Versuch" in refusal(fetch, tmp_path)
    assert (len(genesis.requests), list(tmp_path.iterdir())) == (3, [])
    assert fetch(tmp_path)


def test_a_single_year_that_is_too_large_is_explained(tmp_path, genesis):
    genesis.scripted = [status(98)] * 2
    assert "zu groß" in refusal(fetch, tmp_path)


def test_a_silent_server_times_out(tmp_path, genesis, monkeypatch):
    monkeypatch.setattr(genesis_client, "REPLY_SECONDS", 0.05)
    genesis.scripted = [None] * 3
    assert "nicht rechtzeitig" in refusal(fetch, tmp_path)


@pytest.mark.parametrize(
    ("reply", "expected"),
    [
        ((401, b""), "Token nicht an"),
        ((404, b'{"Code": 2, "Content": "Anmeldung"}'), "Token nicht an"),
        (status(90), "kennt die Tabelle"),
        (status(77, f"Kennung {TOKEN} gesperrt"), "Kennung … gesperrt"),
        ((307, b""), "genesis_host"),
        ((200, b"PK\x03\x04 abgerissen"), "beschädigt"),
        ((200, b"a;b\n1;2"), "keine Flat-Datei"),
    ],
)
def test_a_refusal_is_explained_and_not_repeated(tmp_path, genesis, reply, expected):
    genesis.scripted = [reply]
    assert expected in refusal(fetch, tmp_path)
    assert (len(genesis.requests), list(tmp_path.iterdir())) == (1, [])


def test_the_host_is_a_setting_and_needs_tls(settings, monkeypatch):
    monkeypatch.delenv(genesis_settings.HOST_VARIABLE)
    default = genesis_settings.genesis_url()
    settings.write_text('genesis_host = "https://www-genesis.destatis.de/"', encoding="utf-8")
    assert genesis_settings.genesis_url() == default and default.startswith("https://genesis.destatis.de/")
    settings.write_text('genesis_host = "genesis.example"', encoding="utf-8")
    assert genesis_settings.genesis_url() == "https://genesis.example/genesisWS/rest/2020/data/tablefile"
    settings.write_text('genesis_host = "http://genesis.example"', encoding="utf-8")
    assert "nicht zulässig" in refusal(genesis_settings.genesis_url)


def test_the_commands_store_the_token_outside_the_project_and_use_it(tmp_path, settings, genesis, monkeypatch):
    def run(*arguments, **options):
        return CliRunner().invoke(build_app(), ["indices", *arguments], **options)

    shutil.copy(SAMPLES / "vertrag.toml", tmp_path)
    assert "gleitwerk indices token" in str(run("fetch", str(tmp_path)).exception)
    assert TOKEN not in run("token", input=TOKEN + "\n").output
    assert os.name == "nt" or settings.stat().st_mode & 0o077 == 0
    assert "Gespeichert" in run("fetch", str(tmp_path)).output
    assert genesis.requests[0][1]["username"] == TOKEN
    assert not any(TOKEN.encode() in file.read_bytes() for file in tmp_path.rglob("*.*"))
    run("token", "--remove")
    assert genesis_token() is None
    monkeypatch.setenv(genesis_settings.TOKEN_VARIABLE, "anders")
    assert genesis_token() == "anders"
