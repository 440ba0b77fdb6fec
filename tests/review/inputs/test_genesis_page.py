"""Against the stand-in for GENESIS on this machine."""

from tests.formats.indices.test_genesis import TOKEN, genesis, settings  # noqa: F401
from tests.review.sites import HOME, text_of

FETCHING = "//form[h2='Bei Destatis abrufen']"


def test_a_token_is_kept_once_it_works_and_never_shown(project, client, genesis, settings):  # noqa: F811
    genesis.values, genesis.scripted = {"GP19-23": "100,0"}, [(401, b"")]
    refused = client.submit(client.open("/indizes"), form=FETCHING, token=TOKEN)
    assert refused.status_code == 422 and not settings.exists()
    fetched = client.submit(refused, form=FETCHING, token=TOKEN)
    assert "Neue Werte abgerufen" in text_of(fetched) and TOKEN not in fetched.text + refused.text
    assert "keine neueren Werte" in text_of(client.submit(fetched, form=FETCHING))
    assert {headers["username"] for _, headers, _ in genesis.requests} == {TOKEN}
    assert not any(TOKEN.encode() in path.read_bytes() for path in project.folder.root.rglob("*") if path.is_file())
    client.post(f"{HOME}/indizes/token-loeschen")
    assert TOKEN not in settings.read_text(encoding="utf-8")
