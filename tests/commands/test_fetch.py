import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.support import column, run, scored, snapshot, write

pytestmark = pytest.mark.slow

REGATTA = """
# regatta.yaml
scoring: {method: tot}
# entries.yaml
[{sail: EST 808}, {sail: EST 9}]
# races/1.yaml
{date: 2025-06-01, finishes: {EST 808: {elapsed: 1:00:00}}}
# races/2.yaml
{date: 2025-07-01, finishes: {EST 808: {elapsed: 1:00:00}}}
"""


def national_file(ref, tot, issued):
    boat = {
        "RefNo": ref,
        "NatAuth": "EST",
        "SailNo": "808",
        "APHT": tot,
        "IssueDate": issued,
        "Address3": "Secret 1",
    }
    return b"\xef\xbb\xbf" + json.dumps({"rms": [boat, {"RefNo": "OTHER", "SailNo": "EST 1"}]}).encode()


@pytest.fixture
def orc():
    """Gives its `answers` in turn: a status, a file, or None for silence."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.queries.append(dict(parse_qsl(urlsplit(self.path).query)))
            answer = server.answers.pop(0)
            if answer is None:
                time.sleep(1)
                return
            self.send_response(answer if isinstance(answer, int) else 200)
            self.end_headers()
            self.wfile.write(b"" if isinstance(answer, int) else answer)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.queries = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def fetch(folder, orc, *answers):
    orc.answers = list(answers)
    return run("fetch", folder, "--server", f"http://127.0.0.1:{orc.server_port}/", "--timeout", "0.5")


def test_new_certificates_are_added_and_old_races_keep_theirs(tmp_path, orc):
    done = fetch(write(tmp_path, REGATTA), orc, 503, None, national_file("MAY", 1.0, "2025-05-01T10:00:00Z"))
    assert "EST 808: new certificate MAY, issued 2025-05-01" in done.stdout
    assert "Not found for 2025: EST 9" in done.stdout
    assert (
        orc.queries
        == [{"action": "DownRMS", "CountryId": "EST", "ext": "json", "Family": "1", "VPPYear": "2025"}] * 3
    )
    first = snapshot(tmp_path / "certificates")
    assert len(first) == 1
    assert b"Secret" not in b"".join(first.values())
    assert fetch(tmp_path, orc, national_file("MAY", 2.0, "2025-05-01T10:00:00Z")).stdout.endswith(
        "0 new certificates.\n"
    )
    assert fetch(tmp_path, orc, national_file("JUNE", 1.1, "2025-06-15T10:00:00Z")).stdout.endswith(
        "1 new certificate.\n"
    )
    assert first.items() < snapshot(tmp_path / "certificates").items()
    assert [column(scored(tmp_path, REGATTA), "corrected", at)["EST 808"] for at in (0, 1)] == [3600, 3960]


@pytest.mark.parametrize(
    ("answers", "cause"), [([404], "answered 404"), ([b"<html>"] * 3, "not a file of certificates")]
)
def test_a_failing_server_leaves_the_folder_alone(tmp_path, orc, answers, cause):
    before = snapshot(write(tmp_path, REGATTA))
    done = fetch(tmp_path, orc, *answers)
    assert (done.returncode, cause in done.stderr, orc.answers) == (1, True, [])
    assert snapshot(tmp_path) == before


def test_a_bare_number_is_not_looked_for_abroad(tmp_path, orc):
    write(tmp_path, REGATTA, {"entries.yaml": "[{sail: EST 9}, {sail: 808, nation: FIN}]"})
    done = fetch(tmp_path, orc, national_file("MAY", 1.0, "2025-05-01"), b'{"rms": []}')
    assert [each["CountryId"] for each in orc.queries] == ["EST", "FIN"]
    assert "Not found for 2025: EST 9, 808" in done.stdout
    write(tmp_path, {"entries.yaml": "[{sail: 808, nation: EST}]"})
    assert "808: new certificate MAY" in fetch(tmp_path, orc, national_file("MAY", 1.0, "2025-05-01")).stdout
