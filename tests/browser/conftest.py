import os

import pytest
from playwright.sync_api import sync_playwright

from tests.support import program


@pytest.fixture(scope="module")
def browser():
    chromium = program(os.environ.get("CHROMIUM", "chromium-browser"), "chromium")
    with sync_playwright() as playwright:
        # Under that name this computer is as any other on the network: no organizer's, and not "secure".
        options = [
            "--disable-background-networking",
            "--no-proxy-server",
            "--host-resolver-rules=MAP desk.test 127.0.0.1",
        ]
        yield playwright.chromium.launch(executable_path=chromium, args=options)


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 390, "height": 800}) as context:
        yield context.new_page()
