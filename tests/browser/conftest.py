import os

import pytest
from playwright.sync_api import sync_playwright

from tests.support import program


@pytest.fixture(scope="module")
def browser():
    chromium = program(os.environ.get("CHROMIUM", "chromium-browser"), "chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 390, "height": 800}) as context:
        yield context.new_page()
