"""Who is let in, and to what."""

import json

import pytest

from orc_results.desk.web.buttons import ACTIONS, PREVIEWS
from orc_results.desk.web.desk import Desk
from orc_results.desk.web.routes import DeskRoutes
from orc_results.desk.web.screens import SCREENS
from orc_results.previewing.server import application
from tests.desk.support import CUP, token
from tests.support import asked, snapshot, write

PHONE = {"client": "192.0.2.7", "host": "192.0.2.1:8001"}
ABOUT = "?r=cup&race=1&file=site.yaml"


class Served:
    def __init__(self, folder, network=True):
        self.root = folder / "content"
        self.desk = Desk(self.root, folder / "site", network)
        self._application = application(DeskRoutes(self.desk).all, network)

    def get(self, address, **how):
        return asked(self._application, address, **how)

    def post(self, address, body, host="localhost", **how):
        how = {"origin": f"http://{host}", "content_type": "application/json"} | how
        return asked(
            self._application, f"/_desk/{address}{ABOUT}", json.dumps(body).encode(), host=host, **how
        )

    def tap(self, may_owe=True, **how):
        taps = [{"token": token(), "add": [{"boat": "FIN 7", "at": 43200}]}]
        return self.post("taps", {"phone": "a" * 16, "may_owe": may_owe, "taps": taps}, **how)

    def joined(self):
        _, headers, _ = self.get(f"/_desk/join/{self.desk.recorders.secret}", **PHONE)
        return PHONE | {"cookie": headers["set-cookie"].partition(";")[0]}


@pytest.fixture
def served(tmp_path):
    write(tmp_path, {"site/index.html": "<body>Results</body>"})
    write(tmp_path / "content", CUP)
    return Served(tmp_path)


def open_to(served, **how):
    screens = [name for name in SCREENS if served.get(f"/_desk/{name}{ABOUT}", **how)[0] != 403]
    buttons = [
        *(f"do/{each}" for each in (*ACTIONS, "publish", "fetch", "new-link")),
        *(f"try/{each}" for each in PREVIEWS),
    ]
    # An empty body is refused with 400, but only once its sender is let in.
    return screens + [name for name in ("taps", *buttons) if served.post(name, {}, **how)[0] != 403]


@pytest.mark.parametrize(
    "how",
    [
        PHONE,
        PHONE | {"cookie": "desk-link=guess"},
        PHONE | {"cookie": "desk-link="},
        PHONE | {"host": "localhost"},
        PHONE | {"x_forwarded_for": "127.0.0.1"},
        {"host": "rebound.example"},
    ],
)
def test_others_read_the_site_and_nothing_else(served, how):
    assert (open_to(served, **how), served.get("/", **how)[0]) == ([], 200)
    assert served.get("/_desk/join/guess", **how)[0] == 403


def test_the_link_opens_the_finish_screens_and_nothing_else(served):
    assert open_to(served, **(phone := served.joined())) == ["record", "paper", "live", "taps"]
    assert len(json.loads(served.tap(**phone)[2])["done"]) == 1
    served.post("do/new-link", {"token": token(), "form": {}})
    assert open_to(served, **phone) == []


def test_without_the_network_not_even_the_site_is_open(tmp_path, served):
    assert Served(tmp_path, network=False).get("/", host="rebound.example")[0] == 403


@pytest.mark.parametrize(
    "how",
    [
        {"origin": "http://other.example"},
        {"origin": "http://localhost:9"},
        {"origin": "null"},
        {"origin": None},
        {"content_type": "text/plain"},
    ],
)
def test_another_page_in_her_browser_changes_nothing(served, how):
    before = snapshot(served.root)
    assert (served.tap(**how)[0], snapshot(served.root)) == (403, before)


def test_a_get_changes_nothing(tmp_path, served):
    before = snapshot(tmp_path)
    for name in (*SCREENS, *(f"do/{each}" for each in (*ACTIONS, "publish")), "taps"):
        served.get(f"/_desk/{name}{ABOUT}")
    assert (snapshot(tmp_path), served.desk.publisher.progress.stage) == (before, "idle")


@pytest.mark.parametrize(
    "address", ["entries?r=..", "entries?r=/etc", "line?r=cup&file=../secret.yaml", "assets/../site.yaml"]
)
def test_no_address_leads_to_another_file(tmp_path, served, address):
    write(tmp_path, {"regatta.yaml": "name: Secret\n", "secret.yaml": "a: [Secret"})
    status, _, body = served.get(f"/_desk/{address}")
    assert status in (404, 409) and b"Secret" not in body


def test_a_phone_keeps_its_tap_while_the_file_is_broken_and_is_not_shown_the_file(served):
    write(served.root, {"cup/races/1.yaml": "finishes: [\n"})
    answer = json.loads(served.tap(**served.joined())[2])
    assert answer["done"] == [] and "1.yaml" not in str(answer)
    assert "cup/races/1.yaml:" in json.loads(served.tap()[2])["messages"][0]
    assert [served.get(f"/_desk/{name}?r=cup")[0] for name in ("entries", "races", "review")] == [200] * 3


@pytest.mark.parametrize("may_owe", [True, False])
def test_the_link_is_new_at_each_start_unless_taps_may_be_owed(tmp_path, served, may_owe):
    phone = served.joined()
    served.tap(**phone)
    served.tap(may_owe, **phone)
    assert (Served(tmp_path).tap(**phone)[0] == 200) == may_owe


def test_entries_stay_text_on_every_screen(served):
    evil = "</script><img src=x>'\""
    quoted = json.dumps(evil)
    write(
        served.root,
        {
            "cup/regatta.yaml": f"name: {quoted}\nscoring: {{method: scratch}}\n"
            f"classes: {{{quoted}: {{}}, B: {{}}}}\n",
            "cup/entries.yaml": f"- {{sail: {quoted}, name: {quoted}, skipper: {quoted}, class: {quoted}}}\n",
            "cup/races/1.yaml": f"name: {quoted}\nfinishes: {{{quoted}: {{place: 1}}}}\n"
            f"unknown: [{{sail: {quoted}}}]",
        },
    )
    pages = {name: served.get(f"/_desk/{name}{ABOUT}") for name in SCREENS}
    assert [name for name, (status, _, _) in pages.items() if status != 200] == ["line"]
    assert [name for name, (_, _, body) in pages.items() if b"<img src=x" in body] == []
    assert all("default-src 'self'" in headers["content-security-policy"] for _, headers, _ in pages.values())
