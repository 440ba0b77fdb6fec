"""A server in trouble is asked again, and the message names only what was seen."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import httpx
import pytest

from gleitwerk.flows.runtime import causes
from tests.flows.sites import drop, pdf


def answered(status):
    request = httpx.Request("GET", "http://127.0.0.1/api")
    return httpx.HTTPStatusError("", request=request, response=httpx.Response(status, request=request))


@pytest.mark.parametrize(
    ("error", "ended", "free", "said"),
    [
        (answered(503), False, 2**40, {"überlastet"}),
        (httpx.ReadTimeout(""), False, 2**40, {"antwortet nicht"}),
        (httpx.ConnectError(""), True, 2**40, {"läuft nicht"}),
        (None, True, 2**20, {"läuft nicht", "Speicherplatz"}),
    ],
)
def test_only_what_was_seen_is_named(error, ended, free, said, monkeypatch):
    monkeypatch.setattr(causes.shutil, "disk_usage", lambda _: SimpleNamespace(free=free))
    message = str(causes.own_server_failed(error, ended=ended))
    assert {one for one in ("überlastet", "antwortet nicht", "läuft nicht", "Speicherplatz") if one in message} == said


def test_a_busy_server_of_the_firm_is_not_taken_for_a_wrong_address():
    assert "Adresse" not in str(causes.firms_server_failed("prefect", answered(503)))
    assert "PREFECT_API_KEY" in str(causes.firms_server_failed("prefect", answered(401)))


def test_a_passing_503_does_not_fail_a_run(machine, firm, project):
    refusals = ["/admin/version", "/flow_runs/", "/set_state"]

    class Busy(BaseHTTPRequestHandler):
        def relay(self):
            body = self.rfile.read(int(self.headers.get("content-length", 0)))
            if refusals and self.path.endswith(refusals[0]):
                answer = httpx.Response(503, json=refusals.pop(0))
            else:
                url, headers = firm.url + self.path.removeprefix("/api"), {"content-type": "application/json"}
                answer = httpx.request(self.command, url, content=body, headers=headers, timeout=120, trust_env=False)
            self.send_response(answer.status_code)
            self.end_headers()
            self.wfile.write(answer.content)

        do_GET = do_POST = do_PATCH = relay

    drop(project, "a.pdf", pdf(1))
    with ThreadingHTTPServer(("127.0.0.1", 0), Busy) as relay:
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{relay.server_port}/api"
        run = machine.run("run", project.folder.root, PREFECT_API_URL=url, PREFECT_CLIENT_MAX_RETRIES="0")
        relay.shutdown()
    assert (run.returncode, run.err(), refusals) == (0, "", []) and len(project.documents()) == 1
