import shutil
import threading
from datetime import datetime
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import orc_results
from bench.regattas import write_regatta
from tests.support import EXAMPLES, THREE_BOATS, WCAG, broken_links, places, write

pytestmark = pytest.mark.slow

CUP = "kestrel-bay-championship"
PAGES = [
    "index.html", "index.uk.html",
    *(f"{CUP}/{name}.html" for name in (
        "index", "entries", "standings/b", "standings/a.ru", "standings/corinthian", "races/a/2",
        "races/b/6.pl", "boats/est701", "boats/pol3355.uk", "decisions", "board",
        "notices/2026-06-12-start-of-race-6", "prizes",
    )),
    "club-trophy/index.html", "midsummer-cup/races/all/2.html", "midsummer-cup/index.ru.html",
    "midsummer-cup/boats/kb33.html", "wednesday-series/races/all/6.html",
    "big/standings/a.html", "long/index.html", "long/standings/all.html", "long/boats/a.html",
    "long/decisions.html",
]  # fmt: skip
SMALLEST_TABLE_TEXT = """() => Math.min(99, ...[...document.querySelectorAll("table, table :not(svg, svg *)")]
  .map(each => parseFloat(getComputedStyle(each).fontSize)))"""
IS_ON_TOP = """each => { const box = each.getBoundingClientRect()
  return each.contains(document.elementFromPoint(box.left + 8, box.top + box.height / 2)) }"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Served from a sub-path. Beside the examples: classes of 40 boats, and names without a space."""
    folder = tmp_path_factory.mktemp("browser")
    content = shutil.copytree(EXAMPLES, folder / "content")
    write_regatta(content / "big")
    word = "Unpronounceable" * 4
    long = {
        "regatta.yaml": f"name: {word}\n",
        "entries.yaml": f"[{{sail: A, name: {word}, skipper: {word}}}, {{sail: B}}, {{sail: C}}]",
        "decisions.yaml": "- {id: 1, at: 2026-06-01 18:00, boat: A, race: 1, code: DSQ}",
    }
    write(content / "long", long, places("ABC", "CBA"))
    write(content, {"site.yaml": "title: Club\nlanguages: [en, uk, pl, ru]\ncolour: '#f2c200'"})
    orc_results.publish(content, folder / "results", pdf=False)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield folder / "results", f"http://127.0.0.1:{server.server_port}/results/"
        server.shutdown()


@pytest.mark.parametrize(("width", "scheme"), [(390, "light"), (1280, "dark")])
@pytest.mark.parametrize("path", PAGES)
def test_every_kind_of_page(site, page, path, width, scheme):
    complaints, requests = [], []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    page.goto(site[1] + path)
    page.evaluate(
        "async () => { document.querySelectorAll('details').forEach(each => each.open = true); "
        "document.querySelectorAll('.her-races tbody').forEach(each => each.className = 'open'); "
        "await document.fonts.ready }"
    )
    # A column that is half under the pinned ones would count as a small target.
    page.locator(".from-end").evaluate_all("all => all.forEach(each => each.scrollLeft = -9999)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.evaluate(SMALLEST_TABLE_TEXT) >= 15
    violations = Axe().run(page, options=WCAG).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []
    assert (complaints, [url for url in requests if not url.startswith(site[1])]) == ([], [])


def test_no_link_is_broken(site):
    assert broken_links(site[0]) == []


def test_a_class_of_40_weighs_under_100_kb(site):
    assert (
        sum(
            (site[0] / name).stat().st_size
            for name in ("big/standings/a.html", "assets/site.css", "assets/site.js")
        )
        < 100_000
    )


@pytest.mark.parametrize("path", ["big/standings/a.html", "long/standings/all.html"])
def test_rank_boat_and_net_stay_in_view_while_the_races_scroll(site, page, path):
    page.goto(site[1] + path)
    for distance in (0, 9999):
        page.locator(".scroll").first.evaluate(f"each => each.scrollLeft = {distance}")
        boxes = [page.locator(f"tbody .{name}").first.bounding_box() for name in ("rank", "boat", "net")]
        assert boxes[0]["x"] >= 0
        assert boxes[2]["x"] + boxes[2]["width"] < 260
        assert boxes[1]["x"] + boxes[1]["width"] <= boxes[2]["x"] + 1


def is_in_view(locator):
    box = locator.bounding_box()
    return box["x"] >= 0 and box["x"] + box["width"] <= 390 and locator.evaluate(IS_ON_TOP)


@pytest.mark.parametrize("script", [True, False])
def test_what_a_sailor_comes_for_is_in_view_on_a_phone(site, browser, script):
    with browser.new_context(viewport={"width": 390, "height": 900}, java_script_enabled=script) as context:
        page = context.new_page()
        page.goto(f"{site[1]}{CUP}/standings/a.html")
        assert is_in_view(page.locator("thead th", has_text="R7"))
        assert all(is_in_view(page.locator(".tabs a", has_text=name)) for name in ("Entries", "Decisions"))
        page.goto(f"{site[1]}{CUP}/races/a/2.html")
        assert is_in_view(page.get_by_role("cell", name="14:48:40"))
        expect(page.locator(".results tbody .boat").first).to_contain_text("Jonas Deichmeier")


def test_a_boats_page_is_short_until_a_race_is_unfolded(site, page):
    page.goto(f"{site[1]}{CUP}/boats/pol6120.html")
    assert page.evaluate("document.documentElement.scrollHeight") < 2700
    assert page.locator(".her-races").first.bounding_box()["y"] < 600  # on a phone's first screen
    for count in (1, 0):
        page.get_by_role("button", name="Race 2").click()
        expect(page.locator(".working:visible")).to_have_count(count)


def test_a_link_to_her_working_opens_it_without_script(site, browser):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{site[1]}{CUP}/boats/pol6120.html#a.2")
        expect(page.locator(".working:visible")).to_contain_text("she scores her average over")


def test_the_snippet_shows_the_bare_table_at_its_own_height(site, page):
    page.goto(f"{site[1]}{CUP}/standings/b.html")
    page.get_by_role("button", name="Put it on your website").click()
    snippet = page.locator(".sharing textarea").input_value()
    write(site[0].parent, {"club.html": f"<!doctype html><meta charset=utf-8>{snippet}"})
    page.goto(site[1].replace("127.0.0.1", "localhost").replace("results/", "club.html"))
    frame = page.frame_locator("iframe")
    expect(frame.locator(".series tbody tr:visible")).to_have_count(13)
    expect(frame.locator(".masthead")).to_be_hidden()
    frame.locator("body").evaluate("() => document.fonts.ready")
    height = frame.locator("body").evaluate("body => Math.ceil(body.getBoundingClientRect().height)")
    assert height > 600
    expect(page.locator("iframe")).to_have_css("height", f"{height}px")


def test_sharing_gives_the_pages_address(site, page):
    page.add_init_script("navigator.share = async (shared) => { window.shared = shared }")
    page.goto(f"{site[1]}{CUP}/races/a/2.html?x#y")
    page.get_by_role("button", name="Share").click()
    assert page.evaluate("window.shared") == {"title": page.title(), "url": f"{site[1]}{CUP}/races/a/2.html"}


def test_times_to_beat_count_down_and_go_grey(site, page):
    """The leader's corrected time is 29,609 s. On 0.9951, KB 58 has 29,754 s from 19:00, until 03:15:54."""
    page.clock.install(time=datetime.fromisoformat("2026-06-21T03:15:00+03:00"))
    page.clock.pause_at(datetime.fromisoformat("2026-06-21T03:15:50+03:00"))
    page.goto(f"{site[1]}midsummer-cup/races/all/2.html")
    row = page.locator("tr[data-boat=kb58]")
    expect(row.locator(".left")).to_have_text("0:00:04")
    page.clock.run_for(7000)
    expect(row.locator(".left")).to_have_text("passed")
    assert page.locator("tr.passed").count() == 1


def test_search_and_sorting(site, page):
    page.goto(f"{site[1]}{CUP}/races/a/2.html")
    shown = page.locator("table[data-sortable] tbody tr:visible .boat a")
    for typed, names in (
        ("zuraw", ["Żuraw"]),
        ("est-7", ["Tuulelind"]),
        ("буре", ["Буревісник"]),
        ("qq", []),
    ):
        page.get_by_role("searchbox").fill(typed)
        expect(shown).to_have_text(names)
    expect(page.locator(".finder").get_by_role("status")).to_have_text("No boat matches.")
    page.get_by_role("searchbox").fill("")
    for descending in (False, True):
        page.get_by_role("button", name="Elapsed").click()
        *times, without = page.locator("table[data-sortable] tbody td:nth-child(7)").all_inner_texts()
        assert (times, without) == (sorted(times, reverse=descending), "")


def test_my_boat_is_remembered_and_a_score_leads_to_its_arithmetic(site, page):
    page.goto(f"{site[1]}{CUP}/boats/pol6120.html")
    page.get_by_role("button", name="My boat").click()
    page.get_by_role("link", name="Overview").click()
    expect(page.locator("[data-my-boat]")).to_have_text("My boat: Żuraw (POL 6120)")
    page.goto(f"{site[1]}{CUP}/standings/a.html")
    page.locator("tr.mine").get_by_role("link", name="RDG").click()
    expect(page.locator(":target")).to_contain_text("she scores her average over")


def test_it_reads_from_a_folder_without_javascript(site, browser):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((site[0] / "index.html").as_uri())
        page.get_by_role("link", name="Kestrel Bay Championship").click()
        page.get_by_role("link", name="ORC A").first.click()
        page.get_by_role("link", name="PL").click()
        expect(page.locator(".series tbody tr")).to_have_count(11)
        expect(page.locator("thead .net")).to_have_text("Netto")
        expect(page.get_by_role("searchbox")).to_be_hidden()


def test_the_board_turns_through_every_boat(site, page):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.clock.install()
    page.goto(site[1] + "big/board.html")
    page.evaluate("document.fonts.ready")
    seen = set()
    for _ in range(15):
        seen |= set(page.locator("tbody tr:visible .boat").all_inner_texts())
        assert page.evaluate("document.documentElement.scrollHeight") <= 720
        page.clock.run_for(12_000)
    assert len(seen) == 120
    page.get_by_role("button", name="Pause").click()
    held = page.locator("tbody tr:visible").all_inner_texts()
    page.clock.run_for(12_000)
    assert page.locator("tbody tr:visible").all_inner_texts() == held


def test_the_board_picks_up_new_results(site, page):
    folder = site[0].parent
    orc_results.publish(
        write(folder / "live/cup", THREE_BOATS, places("ABC")).parent, folder / "board", pdf=False
    )
    page.goto(site[1].replace("results", "board") + "cup/board.html?seconds=0.2")
    expect(page.locator("tbody .boat")).to_have_text(list("ABC"))
    orc_results.publish(write(folder / "live/cup", places("CBA")).parent, folder / "board", pdf=False)
    expect(page.locator("tbody .boat")).to_have_text(list("CBA"))
