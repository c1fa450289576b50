"""The finish screens, as hurried people use them."""

import io
import re
import shutil
from datetime import datetime
from urllib.parse import urlsplit

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from tests.desk.support import CUP, RACE_HEAD, desk_running, require_usable
from tests.support import EXAMPLES, write

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    shutil.copytree(EXAMPLES, folder / "content")
    with desk_running(folder, "--network") as desk:
        desk.content = folder / "content"
        yield desk


@pytest.fixture
def desk(running, page):
    complaints = []
    page.on("pageerror", lambda error: complaints.append(error))
    write(running.content, CUP)
    yield running
    assert complaints == []


def sheet(desk, *pages):
    for page in pages:
        expect(page.locator("#sending")).to_have_text("✓ All saved")
    text = (desk.content / "cup/races/1.yaml").read_text()
    return [each.strip() for each in text.partition("finishes:")[2].strip().splitlines()]


def on_paper(desk, page, *lines):
    page.goto(f"{desk.address}paper?r=cup&race=1")
    expect(page.locator("#out-count")).not_to_be_empty()
    for keys in lines:
        page.keyboard.type(f"{keys}\n")


def test_the_hour_is_carried_both_ways_and_a_time_out_of_order_is_pointed_out(desk, page):
    on_paper(desk, page, "112 5950")
    expect(page.locator("#said")).to_contain_text("needs its hour")
    page.keyboard.type("125950\n21 0010\nvil\n5958\n")
    expect(page.locator("#said")).to_contain_text(
        "LAT 77 Vilnis 12:59:58 is earlier than the line above, 13:00:10"
    )
    page.keyboard.type("33 013000\n")
    assert sheet(desk, page)[:3] == ["EST 112: 12:59:50", "FIN 7: 13:00:10", "LAT 77: 12:59:58"]
    expect(page.locator("#said")).to_contain_text("not after her start")
    page.keyboard.type("013000+1\n")
    assert sheet(desk, page)[3] == "POL 3355: 2026-06-14 01:30:00"


def test_a_number_that_stands_twice_on_the_paper_is_a_question_and_not_another_boat(desk, page):
    on_paper(desk, page, "7 120000", "7 0030")
    expect(page.locator("#said")).to_contain_text("FIN 7 has two results")
    require_usable(page)
    page.locator(".question").get_by_role("button", name="12:00:30").click()
    assert sheet(desk, page) == ["FIN 7: 12:00:30"]
    page.get_by_role("button", name="Undo").click()
    assert sheet(desk, page) == ["FIN 7: 12:00:00", "unknown:", "- {sail: FIN 7, finish: 12:00:30}"]


def test_codes(desk, page):
    on_paper(desk, page, "112 ocs", "112 120000", "77 0100zfp", "33 dfn")
    expect(page.locator("#said")).to_contain_text("DFN is no code")
    page.keyboard.type("dnf\n")
    page.locator(".chips").get_by_role("button", name="FIN 7").click()
    page.get_by_role("dialog").get_by_role("button", name="DNS").click()
    assert sheet(desk, page) == [
        "EST 112: {finish: 12:00:00, code: OCS}",
        "LAT 77: {finish: 12:01:00, code: ZFP}",
        "POL 3355: DNF",
        "FIN 7: DNS",
    ]


def test_a_one_design_needs_only_the_order(desk, page):
    write(desk.content, {"cup/races/1.yaml": "scoring: {method: scratch}\n"})
    on_paper(desk, page, "77\n", "112\n")
    assert sheet(desk, page) == ["LAT 77: {place: 1}", "EST 112: {place: 2}"]


@pytest.mark.parametrize(
    ("boat", "button", "after"),
    [
        ("FIN 7", "names down", "A: 12:00:00, B: 12:02:00, C: 12:03:00, unknown:, - {finish: 12:01:00}"),
        ("LAT 77", "names up", "A: 12:00:00, C: 12:01:00, unknown:, - {finish: 12:03:00}, "
                               "- {finish: 12:02:00}, - {sail: B}"),
        ("FIN 7", "Swap", "B: 12:00:00, A: 12:01:00, C: 12:02:00, unknown:, - {finish: 12:03:00}"),
    ],
)  # fmt: skip
def test_names_that_have_slipped_are_moved_and_none_is_dropped(desk, page, boat, button, after):
    def named(text):
        return re.sub(
            r"\b[ABC]\b", lambda letter: {"A": "EST 112", "B": "FIN 7", "C": "LAT 77"}[letter[0]], text
        )

    lines = named("finishes:\n  A: 12:00:00\n  B: 12:01:00\n  C: 12:02:00\nunknown:\n- {finish: 12:03:00}\n")
    write(desk.content, {"cup/races/1.yaml": RACE_HEAD + lines})
    on_paper(desk, page)
    before = sheet(desk)
    page.locator("#lines").get_by_role("button", name=boat).click()
    page.get_by_role("button", name=button).click()
    assert ", ".join(sheet(desk, page)) == named(after)
    page.get_by_role("button", name="Undo").click()
    assert sheet(desk, page) == before


def phone_of(browser, page, desk):
    """It scans the code on the scorer's screen."""
    page.goto(f"{desk.address}phones?r=cup")
    (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(page.locator(".qr").first.screenshot())))
    phone = browser.new_context(viewport={"width": 390, "height": 800}, has_touch=True).new_page()
    phone.goto(f"http://desk.test:{desk.port}{urlsplit(code.text).path}")
    return phone


def tap(phone, time, name):
    phone.clock.set_fixed_time(datetime.fromisoformat(f"2026-06-13 {time}").timestamp())
    phone.get_by_role("button", name=name).first.tap()


def test_two_phones_one_of_them_out_of_range(desk, page, browser):
    near, far = (phone_of(browser, page, desk) for _ in range(2))
    for phone in (near, far):
        phone.clock.set_fixed_time(datetime(2026, 6, 13, 12).timestamp())
        phone.get_by_role("link", name="Live Race 1").tap()
        expect(phone.locator("#sending")).to_have_text("✓ All saved")

    def answer_lost(route):
        """It arrives, as the scorer's browser is made to send it, but the phone never hears so."""
        page.request.post(
            desk.address + route.request.url.partition("/_desk/")[2],
            data=route.request.post_data_json,
            headers={"Origin": desk.address.removesuffix("/_desk/")},
        )
        route.abort()

    far.route("**/taps?*", answer_lost)
    tap(far, "12:00:05", "Time now")
    expect(near.locator("#name")).to_have_text("Name them 1")
    far.unroute_all(behavior="wait")
    far.context.set_offline(True)
    tap(far, "12:01:02", "Merituul")
    tap(far, "12:02:00", "Vilnis")
    tap(near, "12:01:00", "Merituul")
    expect(far.locator("#unsent")).to_contain_text("Race 1: LAT 77 12:02:00")
    address, context = far.url, far.context
    far.close()
    context.set_offline(False)
    (far := context.new_page()).goto(address)
    expect(near.locator(".question")).to_contain_text("Two results for EST 112")
    require_usable(near)
    assert sheet(desk, near, far) == [
        "EST 112: 12:01:00",
        "LAT 77: 12:02:00",
        "unknown:",
        "- {finish: 12:00:05}",
        "- {sail: EST 112, finish: 12:01:02}",
    ]
    assert near.goto(address.replace("live", "review")).status == 403
    near.context.close()
    context.close()


SCREENS = [
    "regatta", "entries", "certificates", "races", "race?race=1", "paper?race=2", "live?race=2", "decisions",
    "decision?id=1", "review", "phones", "record", "club", "start",
]  # fmt: skip


@pytest.mark.parametrize("at", range(len(SCREENS)), ids=SCREENS)
def test_the_example_in_other_languages_and_in_the_dark(desk, page, at):
    language, (screen, _, query) = ("uk", "pl", "ru")[at % 3], SCREENS[at].partition("?")
    page.emulate_media(color_scheme="dark")
    assert page.goto(f"{desk.address}{screen}?r=kestrel-bay-championship&{query}").ok
    with page.expect_navigation():
        page.locator(f".languages [lang={language}]").click()
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    assert page.locator("html").get_attribute("lang") == language
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    require_usable(page, [390])


@pytest.mark.parametrize(
    ("screen", "late", "field"),
    [
        ("spreadsheet?", "refusals.js", "[name=pasted]"),
        ("certificates?", "desk.css", "[type=file]"),
        ("paper?race=1&", "matching.js", "#boat"),
        ("race?race=1&", "legs.js", "[name=date]"),
    ],
)
def test_a_screen_takes_no_typing_before_its_last_file_has_come(desk, page, screen, late, field):
    held = []
    page.route(f"**/{late}", lambda route: held.append(route))
    with page.expect_request(f"**/{late}"):
        page.goto(f"{desk.address}{screen}r=cup", wait_until="commit")
    page.locator(field).wait_for(state="attached")
    # A browser that draws the page meanwhile has the time to run the scripts that did come.
    page.wait_for_timeout(500)
    assert not page.locator(field).is_visible()
    held[0].continue_()
    expect(page.locator(field)).to_be_visible()
    expect(page.get_by_text("The desk does not answer")).to_have_count(0)


def test_a_screen_whose_script_never_comes_says_so(desk, page):
    page.route("**/clock.js", lambda route: route.abort())
    page.goto(f"{desk.address}live?r=cup&race=1")
    expect(page.get_by_text("The desk does not answer")).to_be_visible()
    expect(page.get_by_text("Time now")).to_be_hidden()


def test_a_broken_file_is_mended_on_its_line_and_the_rest_works_meanwhile(desk, page):
    write(desk.content, {"cup/races/1.yaml": "date: 2026-06-13\n start: 11:00\n"})
    page.goto(f"{desk.address}entries?r=cup")
    expect(page.locator(".entered li")).to_have_count(4)
    page.get_by_role("link", name="1 error stops the results").click()
    require_usable(page)
    page.get_by_role("link", name="cup/races/1.yaml:2").click()
    page.get_by_label("Line 2").fill("start: 11:00")
    require_usable(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("button", name="Publish")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Save anyway").click()
    expect(page.locator(".problems .bad")).to_have_count(1)
