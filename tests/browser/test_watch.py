import contextlib
import http.client
import json
import os
import re
import signal
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from orc_results.previewing.server import application
from orc_results.previewing.site_files import SiteFiles
from tests.support import POSIX_ONLY, THREE_BOATS, asked, places, write

pytestmark = [POSIX_ONLY, pytest.mark.slow]
has_second_loopback = pytest.mark.skipif(sys.platform != "linux", reason="needs 127.0.0.2")
expect.set_options(timeout=30_000)


@contextlib.contextmanager
def watching(folder, *options, first=""):
    """`first` is Python to run in the same process, before the command."""
    write(folder / "content/cup", THREE_BOATS, places("ABC"))
    with subprocess.Popen(
        [
            sys.executable,
            "-c",
            f"{first}\nfrom orc_results.commands import command_line\ncommand_line()",
            "watch",
            "--port",
            "0",
            *options,
        ],
        cwd=folder,
        stdout=subprocess.PIPE,
        text=True,
        # A test run in the background would pass on its deafness to Ctrl+C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as watch:
        try:
            port = int(re.search(r":(\d+)/", watch.stdout.readline())[1])
            assert any("changed" in line for line in watch.stdout)
            yield port
        finally:
            watch.send_signal(signal.SIGINT)
    assert watch.returncode == 0


def test_a_save_reloads_the_page_and_an_error_shows_over_the_last_good_one(tmp_path, page):
    races, boats = tmp_path / "content/cup/races", page.locator(".series tbody .boat")
    with watching(tmp_path) as port:
        page.goto(f"http://127.0.0.1:{port}/cup/standings/all.html")
        expect(boats).to_have_text(list("ABC"))
        write(races.parent, places("BCA"))
        expect(boats).to_have_text(list("BCA"))
        expect(page.get_by_role("link", name="Standings PDF")).to_be_visible()
        write(races.parent, places("BXA"))
        expect(page.get_by_role("alert")).to_contain_text("cup/races/1.yaml:4: X is not entered")
        expect(boats).to_have_text(list("BCA"))
        # As an editor that writes a new file, moves the old one aside, and renames.
        write(races, {".1.yaml.tmp": places("CAB")["races/1.yaml"]})
        os.rename(races / "1.yaml", races / "1.yaml~")
        os.rename(races / ".1.yaml.tmp", races / "1.yaml")
        expect(boats).to_have_text(list("CAB"))
        expect(page.get_by_role("alert")).to_have_count(0)
    assert "data-news" not in (tmp_path / "site/cup/standings/all.html").read_text("utf-8")


def test_doubts_show_over_the_page_until_they_are_answered(tmp_path, page):
    sheet, panel = (
        places("ABC")["races/1.yaml"] + "unknown: [{note: <b>blue hull</b>}]",
        page.locator("#build-doubts"),
    )
    with watching(tmp_path, "--no-pdf") as port:
        page.goto(f"http://127.0.0.1:{port}/cup/standings/all.html")
        write(tmp_path / "content/cup", {"races/1.yaml": sheet})
        expect(panel).to_contain_text("1 doubt to answer")
        expect(panel).to_contain_text(
            "cup/races/1.yaml:6: Race 1 has a finisher who is not known (<b>blue hull</b>)"
        )
        write(tmp_path / "content/cup", {"races/1.yaml": sheet.replace("}]", ", checked: true}]")})
        expect(panel).to_have_count(0)


@pytest.mark.parametrize(
    ("client", "host", "shown"),
    [("127.0.0.1", "localhost", ["a doubt"]), ("192.0.2.7", "localhost", []), ("127.0.0.1", "evil.test", [])],
)
def test_doubts_are_for_this_computer_only(tmp_path, client, host, shown):
    site = SiteFiles(tmp_path)
    site.news.announce(doubts=["a doubt"])
    _, _, body = asked(application(site.routes, True), "/.orc-results/news", client=client, host=host)
    assert json.loads(body)["doubts"] == shown


NO_EVENTS = "from watchdog.observers import Observer\nObserver.schedule = lambda *_, **__: None"
HELD_WHILE_MARKED = """
import os
replace = os.replace
def guarded(old, new):
    if str(new).endswith("results.xlsx") and os.path.exists("open-in-excel"):
        raise PermissionError(13, "Access is denied", old)
    replace(old, new)
os.replace = guarded
"""


def test_a_save_is_found_on_a_drive_that_sends_no_events(tmp_path, page):
    with watching(tmp_path, "--no-pdf", first=NO_EVENTS) as port:
        page.goto(f"http://127.0.0.1:{port}/cup/standings/all.html")
        write(tmp_path / "content/cup", places("BCA"))
        expect(page.locator(".series tbody .boat")).to_have_text(list("BCA"))


def test_a_held_file_is_replaced_once_it_is_free(tmp_path, page):
    workbook = tmp_path / "site/cup/results.xlsx"
    with watching(tmp_path, "--no-pdf", first=HELD_WHILE_MARKED) as port:
        before = workbook.read_bytes()
        page.goto(f"http://127.0.0.1:{port}/cup/standings/all.html")
        write(tmp_path, {"open-in-excel": "", "content/cup/races/1.yaml": places("BCA")["races/1.yaml"]})
        expect(page.get_by_role("alert")).to_contain_text("site/cup/results.xlsx")
        expect(page.locator(".series tbody .boat")).to_have_text(list("BCA"))
        (tmp_path / "open-in-excel").unlink()
        expect(page.get_by_role("alert")).to_have_count(0)
    assert workbook.read_bytes() != before


def status(port, path, address="127.0.0.1", **headers):
    with contextlib.closing(http.client.HTTPConnection(address, port, timeout=10)) as connection:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status


@has_second_loopback
def test_it_serves_the_site_and_nothing_else(tmp_path):
    with watching(tmp_path, "--no-pdf", "--network") as port:
        os.symlink(tmp_path / "content", tmp_path / "site/link")
        assert [status(port, path, "127.0.0.2") for path in ("/", "/cup", "/cup/", "/cup/results.json")] == [
            200,
            302,
            200,
            200,
        ]
        for path in (
            "/../content/cup/entries.yaml",
            "/%2e%2e/content/cup/entries.yaml",
            "/link/cup/entries.yaml",
            "/.orc-results/lock",
            "/assets/",
            "/%00",
        ):
            assert status(port, path) == 404, path


@has_second_loopback
def test_by_default_it_is_for_this_computer_only(tmp_path):
    with watching(tmp_path, "--no-pdf") as port:
        assert [status(port, "/", Host=name) for name in (f"localhost:{port}", "example.org")] == [200, 403]
        with pytest.raises(ConnectionRefusedError):
            status(port, "/", "127.0.0.2")
