"""A volunteer runs a weekend from an empty folder, and never touches a file."""

import io
import json
import re
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import xlsxwriter
from playwright.sync_api import expect

from tests.desk.support import desk_running, require_usable
from tests.support import EXAMPLES, ROOT, broken_links, scored, snapshot

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)

CERTIFICATES = EXAMPLES / "kestrel-bay-championship/certificates/fleet.json"
ENTRY_FORM = [
    ["Spring Cup: entries as of Thursday"],
    [],
    ["#", "Yacht", "Sail No", "Fleet", "Helm", "E-mail", "Mobile", "Home port"],
    [
        1,
        "Myrskylintu",
        "FIN 9204",
        "A",
        "Aino Laine +358 40 1234567",
        "aino@example.org",
        "040 1234567",
        "HSK",
    ],
    [2, "Blå Timmen", " SWE 4417 ", "a", "Nils Berg", "nils@example.org", "", "KSSS"],
    [3, "Nebelhorn", "GER 8803", "A", "n/a", "", "", ""],
    [4, "Merikotkas", "EST 655", "A", "Mart Saar", "mart@example.org", "", "KJK"],
    [],
    [5, "Virmaline", "EST 412", "B", "Liis Kask", "", "", "KJK"],
    [6, "Tyrsky", "FIN 7731", "B", "Eero <b>Niemi</b>", "", "", ""],
    [7, "Sildehajen", "DEN 96", "B", "", "", "", ""],
    [8, "Mewa", "POL 3355", "B", "Ewa Żak", "", "", "JKM"],
    [],
    ["", "", "Signed: ________"],
]
LEGS = "legs:\n" + "".join(
    f"- {{distance: 1.5, bearing: {each}, wind_direction: 230}}\n" for each in (225, 45) * 2
)
BY_HAND = f"""
# regatta.yaml
name: Spring Cup 2026
venue: Tallinn
timezone: Europe/Tallinn
scoring: {{method: pcs, course: windward-leeward}}
series: {{discards: {{4: 1}}}}
classes: {{A: {{}}, B: {{}}}}
# entries.yaml
- {{sail: FIN 9204, name: Myrskylintu, class: A, skipper: Aino Laine, club: HSK}}
- {{sail: SWE 4417, name: Blå Timmen, class: A, skipper: Nils Berg, club: KSSS}}
- {{sail: GER 8803, name: Nebelhorn, class: A}}
- {{sail: EST 655, name: Merikotkas, class: A, skipper: Mart Saar, club: KJK}}
- {{sail: EST 412, name: Virmaline, class: B, skipper: Liis Kask, club: KJK}}
- {{sail: FIN 7731, name: Tyrsky, class: B, skipper: Eero <b>Niemi</b>}}
- {{sail: DEN 96, name: Sildehajen, class: B}}
- {{sail: POL 3355, name: Mewa, class: B, skipper: Ewa Żak, club: JKM}}
- {{sail: LAT 1440, name: Lokki, class: B, certificate: EXAMPLE023, checked: true}}
# races/1.yaml
date: 2026-06-13
start: 11:00:00
classes: {{B: {{start: 11:10:00}}}}
{LEGS}finishes:
  FIN 9204: 11:57:40
  GER 8803: 11:59:31
  EST 655: 12:00:12
  SWE 4417: 12:01:05
  EST 412: 12:16:48
  FIN 7731: 12:17:20
  POL 3355: 12:18:02
  DEN 96: RET
  LAT 1440: DNC
# races/2.yaml
date: 2026-06-14
start: 11:00:00
classes: {{B: {{start: 11:10:00}}}}
{LEGS}finishes:
  GER 8803: 11:58:50
  FIN 9204: 11:59:02
  SWE 4417: 12:00:30
  EST 655: 12:00:33
  FIN 7731: 12:16:10
  EST 412: 12:17:01
  LAT 1440: 12:19:44
  DEN 96: 12:20:15
  POL 3355: DNF
# decisions.yaml
- id: 1
  at: 2026-06-14 15:00
  boat: GER 8803
  race: 2
  code: DSQ
  protestor: FIN 9204
  rule: RRS 10
  summary: "On port, Nebelhorn did not keep clear: she is disqualified."
"""


def workbook(rows):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    return {"name": "entry form (3).xlsx", "mimeType": "application/octet-stream", "buffer": data.getvalue()}


def fill(place, **labelled):
    for label, text in labelled.items():
        place.get_by_label(label.replace("_", " "), exact=True).first.fill(text)


def choose_file(page, file):
    page.locator("[type=file]:visible").set_input_files(file)


def press(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()


def save(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def tab(page, name):
    page.get_by_role("navigation", name="Race desk").get_by_role("link", name=name).click()


def make_the_regatta(page):
    fill(
        page,
        Name_of_the_club="Kestrel Bay YC",
        Name_of_the_regatta="Spring Cup 2026",
        Place_of_sailing="Tallinn",
        Classes="A, B",
    )
    fill(page, Time_zone="Europe/Talinn")
    page.get_by_label("How it is scored").select_option(label="ORC inshore, on polar curves")
    press(page, "Make the regatta")
    expect(page.locator("[data-field=timezone] .error")).to_contain_text("did you mean Europe/Tallinn?")
    require_usable(page)
    fill(page, Time_zone="Europe/Tallinn")
    save(page, "Make the regatta")


def enter_the_boats(page):
    press(page, "From a spreadsheet", "link")
    choose_file(page, workbook(ENTRY_FORM))
    page.get_by_label("Home port").select_option(label="Club")
    expect(page.locator(".entered li").first).to_contain_text("HSK")
    expect(page.locator("main")).not_to_contain_text("example.org")
    require_usable(page)
    save(page, "Enter 8 boats")
    press(page, "Certificates", "link")
    choose_file(page, CERTIFICATES)
    save(page, "Add the certificates")
    expect(page.locator(".entered li", has_text="SWE 4417")).to_contain_text("Blå Timmen · Corvane 44")

    press(page, "Add a boat", "link")
    fill(page, Sail_number="LAT 1440", Name="Lokki")
    page.get_by_label("Class").select_option("B")
    require_usable(page)
    save(page, "Save")
    require_usable(page)
    press(page, "LAT 1440", "link")
    press(page, "Choose her certificate", "link")
    page.get_by_role("searchbox").fill("kaij")
    save(page, "Search")
    require_usable(page)
    with page.expect_navigation():
        press(page, "Use for LAT 1440")


def set_a_race(page, day, is_first):
    tab(page, "Races")
    press(page, "New race", "link")
    fill(page, Date=day, Start="1100")
    fill(page.get_by_role("group", name="B", exact=True), Start="11.10")
    if is_first:
        for leg, bearing in enumerate((225, 45) * 2, 1):
            page.get_by_label(f"Leg {leg}: Distance").fill("1,5")
            page.get_by_label(f"Leg {leg}: Bearing").fill(str(bearing))
            if leg == 1:
                page.get_by_label("Leg 1: Wind from").fill("230")
    else:
        press(page, "Copy the last race's course")
    expect(page.locator("[data-preview]")).to_contain_text("6 NM")
    expect(page.locator("svg.course")).to_be_visible()
    require_usable(page)
    save(page, "Save")


def type_the_paper(page):
    press(page, "From paper", "link")
    expect(page.locator("#out-count")).to_have_text("9")
    # The winner is ten minutes early, and 7713 is nobody.
    for keys in (
        "92 114740",
        "nebe\n5931",
        "655 0012",
        "4417 0105",
        "412 1648",
        "7713 1720",
        "33 1802",
        "96 ret",
    ):
        assert len(keys) + 1 <= 10
        page.keyboard.type(f"{keys}\n")
    expect(page.locator("#counts")).to_have_text("Finished: 6. With a code: 1. To settle: 1.")
    page.keyboard.type("1")
    require_usable(page)
    page.keyboard.press("Escape")
    press(page, "? 7713")
    page.get_by_role("dialog").get_by_label("Boat").select_option("FIN 7731")
    require_usable(page)
    press(page, "Save")
    press(page, "DNC for all 1")
    expect(page.locator("#sending")).to_have_text("✓ All saved")
    expect(page.locator("#results")).to_contain_text("12:17:20")


def mend_the_doubts(page):
    tab(page, "Review and publish")
    require_usable(page)
    with page.expect_navigation():
        page.locator(".problems li", has_text="EXAMPLE023").get_by_role(
            "button", name="I have checked"
        ).click()
    press(page.locator(".problems li", has_text="FIN 9204"), "Mend", "link")
    expect(page.get_by_role("dialog")).to_be_visible()
    page.keyboard.type("115740\n")
    expect(page.locator("#results")).to_contain_text("11:57:40")
    expect(page.locator("#results .problems li")).to_have_count(0)


def take_it_live(page):
    def at(time, *buttons):
        moment = datetime.fromisoformat(f"2026-06-14 {time}").replace(tzinfo=ZoneInfo("Europe/Tallinn"))
        page.clock.set_fixed_time(moment.timestamp() - 7)  # This laptop is seven seconds slow.
        for each in buttons:
            page.locator(f"[data-boat='{each}']").or_(
                page.get_by_role("button", name=each, exact=True)
            ).click()

    at("11:50:00")
    press(page, "Live Race 2", "link")
    press(page, "Set the clock")
    fill(page, The_watch_will_show="115000")
    at("11:50:00", "Set")
    expect(page.locator("#clock time")).to_have_text("11:50:00")
    places = page.locator("[data-boat]").evaluate_all(
        "all => all.map(each => [each.offsetLeft, each.offsetTop])"
    )
    at("11:58:50", "GER 8803")
    at("11:59:02", "EST 655", "Undo", "FIN 9204")
    at("12:00:30", "Time now")
    at("12:00:33", "Time now")
    press(page, "Name them")
    require_usable(page)
    at("12:01:00", "SWE 4417", "EST 655")
    expect(page.locator("#sending")).to_have_text("✓ All saved")

    page.context.set_offline(True)
    at("12:16:10", "FIN 7731")
    at("12:17:01", "EST 412")
    page.reload()
    at("12:19:44", "LAT 1440")
    expect(page.locator("#sending")).to_have_text("Out of range · Not sent yet: 3")
    require_usable(page)
    page.context.set_offline(False)
    expect(page.locator("#sending")).to_have_text("✓ All saved")
    at("12:20:15", "DEN 96")
    assert (
        page.locator("[data-boat]").evaluate_all("all => all.map(each => [each.offsetLeft, each.offsetTop])")
        == places
    )
    press(page, "DNF for all 1")
    expect(page.locator("#sending")).to_have_text("✓ All saved")


def hear_the_protest(page):
    tab(page, "Decisions")
    press(page, "New decision", "link")
    page.get_by_label("The protest committee decides").select_option(label="The boat is disqualified")
    page.get_by_role("combobox", name="Boat", exact=True).select_option("GER 8803")
    page.get_by_label("Race 2").check()
    fill(page, Date_and_time="2026-06-14 15:00", Protestor="FIN 9204", Rule="RRS 10")
    page.get_by_label("Facts found").fill("On port, Nebelhorn did not keep clear: she is disqualified.")
    expect(page.locator(".changes .subject").first).to_contain_text("→ 5 DSQ")
    require_usable(page)
    save(page, "Save the decision")
    fill(page, Title_of_a_new_notice="Prize-giving: 17:00", Its_text="In the *club house*.")
    save(page, "Add the notice")
    require_usable(page)


def publish(page, destination):
    tab(page, "Review and publish")
    press(page, "Where the site goes", "link")
    page.get_by_label("Upload by").select_option("folder")
    fill(page, Folder_to_upload_into=str(destination))
    require_usable(page)
    save(page, "Save")
    press(page, "Kestrel Bay YC", "link")
    require_usable(page)
    press(page, "Spring Cup 2026", "link")
    require_usable(page)
    tab(page, "Review and publish")
    expect(page.locator(".counted").first).to_contain_text("4 boats: 4 finished")
    page.get_by_role("button", name="Publish", exact=True).click()
    expect(page.locator("#progress")).to_contain_text("Published and uploaded.", timeout=180_000)
    expect(page.locator(".publishing")).to_contain_text("Nothing has changed.")
    require_usable(page)
    sheet = page.get_by_role("link", name="Notice-board pack").evaluate("link => link.href")
    assert page.request.get(sheet).body().startswith(b"%PDF")
    tab(page, "History")
    require_usable(page)


def test_a_weekend(tmp_path, page):
    complaints, hosts, web = [], set(), tmp_path / "web"
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("request", lambda request: hosts.add(request.url.split("/")[2]))
    (tmp_path / "laptop").mkdir()
    with desk_running(tmp_path / "laptop") as desk:
        page.goto(desk.address)
        assert list((tmp_path / "laptop").iterdir()) == []
        make_the_regatta(page)
        enter_the_boats(page)
        set_a_race(page, "2026-06-13", is_first=True)
        type_the_paper(page)
        mend_the_doubts(page)
        set_a_race(page, "2026-06-14", is_first=False)
        take_it_live(page)
        hear_the_protest(page)
        publish(page, web)

    by_hand = scored(tmp_path / "by-hand", BY_HAND, {"certificates/fleet.json": CERTIFICATES.read_bytes()})
    assert json.loads((web / "spring-cup-2026/results.json").read_bytes()) == by_hand
    assert (complaints, hosts, broken_links(web)) == ([], {f"127.0.0.1:{desk.port}"}, [])
    assert "Prize-giving: 17:00" in (web / "spring-cup-2026/index.html").read_text("utf-8")
    assert [name for name in snapshot(web) if "desk" in name] == []
    written = b"".join(snapshot(tmp_path / "laptop/content/spring-cup-2026").values())
    assert b"example.org" not in written and b"1234567" not in written


def test_the_tutorial(tmp_path, page):
    steps = (ROOT / "docs/tutorial.md").read_text("utf-8").partition("## By files")[0]
    with desk_running(tmp_path) as desk:
        page.goto(desk.address)
        fill(page, Name_of_the_regatta="Spring Cup")
        page.get_by_label("How it is scored").select_option(label="Club time on time")
        save(page, "Make the regatta")
        press(page, "From a spreadsheet", "link")
        fill(page, Or_paste_rows_here="\n".join(re.findall(r"(?m)^ {7}(.*)", steps)))
        save(page, "Enter 3 boats")
        tab(page, "Races")
        press(page, "New race", "link")
        fill(page, Start="1100")
        save(page, "Save")
        press(page, "From paper", "link")
        expect(page.locator("#out-count")).to_have_text("3")
        page.keyboard.type(
            "".join(f"{keys}\n" for keys in re.findall(r"`(\d+)`", steps.partition("\n4. ")[2]))
        )
        # 3600 × 1.05, 3840 × 1 and 4080 × 0.95 seconds.
        expect(page.locator("#results td:nth-child(4)")).to_have_text(["1:03:00", "1:04:00", "1:04:36"])
