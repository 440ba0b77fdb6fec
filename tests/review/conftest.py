import pytest
from playwright.sync_api import expect

from tests.project.ledgers import new_project
from tests.review.browser import DESKTOP, chromium, chromium_path
from tests.review.sites import Client


@pytest.fixture
def project(tmp_path):
    return new_project(tmp_path / "bau")


@pytest.fixture
def client(project):
    return Client(project.folder.root)


@pytest.fixture(scope="module")
def browser():
    if not chromium_path():
        pytest.skip("Chromium is not installed")
    expect.set_options(timeout=30_000)
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def window(browser):
    """A tab costs far less than a window, so an empty one keeps this open."""
    with browser.new_context(viewport=DESKTOP, locale="de-DE") as context:
        context.new_page()
        yield context


@pytest.fixture
def page(window):
    """Fails its test on an error in a script, and on anything that the security policy had to stop."""
    page, errors = window.new_page(), []
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("console", lambda message: "Content Security Policy" in message.text and errors.append(message.text))
    yield page
    for tab in window.pages[1:]:
        tab.close()
    window.clear_cookies()
    assert errors == []
