"""On a host that sends only Last-Modified, as Apache and nginx do by default."""

import os
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

import orc_results
from tests.support import THREE_BOATS, places, write

pytestmark = pytest.mark.slow
STANDINGS = "cup/standings/all.html"
BACK_IN_VIEW = "document.dispatchEvent(new Event('visibilitychange'))"


def publish(folder, *races, pdf=False):
    write(folder / "content/cup", THREE_BOATS, places(*races), {"notices/course.txt": races[0]})
    orc_results.publish(folder / "content", folder / "site", pdf=pdf)


@pytest.fixture
def host(tmp_path):
    """Its files are ten days old, so that a browser keeps them for a day."""

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *arguments):
            server.asked.append(self.path.partition("?")[0])

    publish(tmp_path, "ABC", pdf=True)
    for path in (tmp_path / "site").rglob("*"):
        os.utime(path, (time.time() - 864_000,) * 2)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=tmp_path / "site")) as server:
        server.asked, server.address = [], f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_a_kept_page_refreshes_when_it_opens_or_comes_back_into_view(tmp_path, page, host):
    boats = page.locator(".series tbody .boat")
    page.goto(host.address + STANDINGS, wait_until="networkidle")
    assert (host.asked.count("/" + STANDINGS), host.asked.count("/cup/standings/page-versions.json")) == (
        1,
        1,
    )
    page.goto(host.address + "cup/entries.html")
    publish(tmp_path, "BCA")
    page.goto(host.address + STANDINGS)
    expect(boats).to_have_text(list("BCA"))
    publish(tmp_path, "CAB")
    page.evaluate(BACK_IN_VIEW)
    expect(boats).to_have_text(list("CAB"))


def test_a_list_that_is_ahead_of_the_page_reloads_nothing(tmp_path, page, host):
    write(tmp_path / "site", {"cup/standings/page-versions.json": '{"all.html": "newer"}'})
    page.goto(host.address + STANDINGS, wait_until="networkidle")
    assert page.evaluate("performance.getEntriesByType('navigation')[0].type") == "navigate"
    assert host.asked.count("/" + STANDINGS) == 2


def test_links_lead_to_the_new_files(tmp_path, page, host):
    names = ("pdf/notice-board.pdf", "standings.csv", "notices/files/course.txt")

    def followed():
        script = "async link => [...new Uint8Array(await (await fetch(link.href)).arrayBuffer())]"
        return [bytes(page.locator(f'a[href*="{name}"]').evaluate(script)) for name in names]

    page.goto(host.address + "cup/")
    before = followed()
    publish(tmp_path, "BCA", pdf=True)
    page.evaluate(BACK_IN_VIEW)
    expect(page.locator(".podium tbody tr").first).to_contain_text("B")
    assert before != followed() == [(tmp_path / "site/cup" / name).read_bytes() for name in names]
