"""Times the race desk, as a finish screen waits for it."""

import http.client
import json
import re
import secrets
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from .timing import ORC_RESULTS


class Recorder:
    """Types the last finisher of the last race again and again, a second later each time, so each is news."""

    def __init__(self, port: int, regatta: Path) -> None:
        race = max((regatta / "races").glob("*.yaml"), key=lambda path: (len(path.name), path.name)).stem
        self._connection, self._query = (
            http.client.HTTPConnection("127.0.0.1", port),
            urlencode({"r": regatta.name, "race": race}),
        )
        self._origin = f"http://127.0.0.1:{port}"
        self._line = [each for each in self._tap()["sheet"]["lines"] if each["at"]][-1]

    def _tap(self, **lines: list[Any]) -> Any:
        taps = [{"token": secrets.token_hex(12), **lines}] if lines else []
        body = json.dumps({"phone": "0" * 16, "may_owe": False, "taps": taps})
        headers = {"Origin": self._origin, "Content-Type": "application/json"}
        self._connection.request("POST", f"/_desk/taps?{self._query}", body, headers)
        answer = json.load(self._connection.getresponse())
        if len(answer.get("done", ())) != len(taps) or "sheet" not in answer:
            raise SystemExit(f"The desk refused a finish: {answer}")
        return answer

    def _results(self) -> str:
        self._connection.request("GET", f"/_desk/results?{self._query}")
        return self._connection.getresponse().read().decode()

    def finish(self) -> tuple[float, float]:
        """The seconds until it is acknowledged, and until its race's results have arrived."""
        self._tap(remove=[self._line])
        self._results()
        at = self._line["at"] = self._line["at"] + 1
        started = time.perf_counter()
        self._tap(add=[self._line])
        acknowledged = time.perf_counter()
        if f"{at // 3600 % 24:02}:{at // 60 % 60:02}:{at % 60:02}" not in self._results():
            raise SystemExit("The desk's results lack the new finish.")
        return acknowledged - started, time.perf_counter() - started

    def close(self) -> None:
        self._connection.close()


@contextmanager
def at_the_desk(content: Path, regatta: Path, out: Path) -> Iterator[Recorder]:
    command: list[str | Path] = [ORC_RESULTS, "desk", content, "--out", out, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as desk:
        try:
            assert desk.stdout is not None
            port = re.findall(r":(\d+)/", desk.stdout.readline())[0]
            with closing(Recorder(int(port), regatta)) as recorder:
                yield recorder
        finally:
            desk.terminate()
