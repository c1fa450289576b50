"""The real command, killed while finishes arrive."""

import http.client
import json
import random
import threading
from contextlib import closing, suppress

import pytest

import orc_results
from tests.desk.support import CUP, desk_running, token
from tests.support import hms, write

pytestmark = pytest.mark.slow

BOATS = 300


def send(port, tap):
    body = json.dumps({"phone": "a" * 16, "may_owe": True, "taps": [tap]})
    headers = {"Origin": f"http://127.0.0.1:{port}", "Content-Type": "application/json"}
    with closing(http.client.HTTPConnection("127.0.0.1", int(port), timeout=60)) as connection:
        connection.request("POST", "/_desk/taps?r=cup&race=1", body, headers)
        assert json.load(connection.getresponse())["done"] == [tap["token"]]


def test_nothing_acknowledged_is_lost_and_nothing_is_written_twice(tmp_path):
    """Every other tap is a bare time, which a second delivery would double."""
    entries = "".join(f"- {{sail: S{at}, ratings: {{tot: 1}}}}\n" for at in range(BOATS))
    cup, chance = write(tmp_path / "content", CUP, {"cup/entries.yaml": entries}) / "cup", random.Random(1)
    taps = [
        {"token": token(), "add": [{"boat": f"S{at}" * (at % 2), "at": 43200 + at}]} for at in range(BOATS)
    ]
    acknowledged = 0
    for _ in range(10):
        with desk_running(tmp_path) as desk, suppress(OSError, http.client.HTTPException):
            for nth, tap in enumerate(taps[acknowledged:]):
                send(desk.port, tap)
                acknowledged += 1
                if nth == 0:
                    threading.Timer(chance.uniform(0, 0.15), desk.kill).start()
        orc_results.load(cup)
        text = (cup / "races/1.yaml").read_text()
        assert [text.count(hms(43200 + at)) for at in range(acknowledged)] == [1] * acknowledged
    assert 10 <= acknowledged < BOATS
