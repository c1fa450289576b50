"""Serves the output folder and nothing else, and tells open pages when to reload or to show problems."""

import ipaddress
import json
import mimetypes
import os
import threading
from collections.abc import Sequence
from contextlib import suppress
from html import escape
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from typing import Any
from urllib.parse import parse_qs, unquote, urlsplit

from ..building.ledger import is_plain_path
from ..building.theme_folder import TEMPLATES

_NEWS = "/.orc-results/news"
_LONGEST_WAIT_SECONDS = 25
_NO_PAGE = (
    b'<!doctype html><html lang="en"><meta charset="utf-8"><title>No such page</title>'
    b'<p>There is no such page yet. <a href="/">Front page</a></p></body>'
)


class News:
    """What open pages wait for: a change in the site, or in its errors and doubts."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._run, self._count = os.urandom(4).hex(), 0
        self._errors: list[str] = []
        self._doubts: list[str] = []

    def announce(self, errors: Sequence[str] = (), doubts: Sequence[str] | None = None) -> None:
        """Doubts stay until others are announced, as the pages that they are about do."""
        with self._changed:
            self._count += 1
            self._errors = list(errors)
            self._doubts = self._doubts if doubts is None else list(doubts)
            self._changed.notify_all()

    def after(self, seen: str) -> tuple[str, list[str], list[str]]:
        with self._changed:
            self._changed.wait_for(lambda: seen != f"{self._run}-{self._count}", _LONGEST_WAIT_SECONDS)
            return f"{self._run}-{self._count}", self._errors, self._doubts


class PreviewServer(ThreadingHTTPServer):
    def __init__(self, out: Path, host: str, port: int) -> None:
        self.out, self.news, self.is_private = out, News(), host == "127.0.0.1"
        self.script = (TEMPLATES / "preview.js").read_text(encoding="utf-8")
        super().__init__((host, port), _Handler)

    def server_bind(self) -> None:
        # HTTPServer would look up its own name, which stalls on a network without DNS.
        TCPServer.server_bind(self)

    def file_for(self, address: str) -> Path | None:
        name = unquote(address).removeprefix("/")
        name += "index.html" if not name or name.endswith("/") else ""
        if not is_plain_path(name) or any(part.startswith(".") for part in name.split("/")):
            return None
        with suppress(OSError):
            path = (self.out / name).resolve()
            if path.is_relative_to(self.out.resolve()) and path.exists():
                return path
        return None


def _stamp(file: Path | None) -> str:
    """Every new version of a page is a new file, renamed into place."""
    with suppress(OSError):
        if file:
            status = file.stat()
            return f"{status.st_ino}-{status.st_mtime_ns}"
    return "none"


class _Handler(BaseHTTPRequestHandler):
    server: PreviewServer
    timeout = 60

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the builds."""

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def do_GET(self) -> None:
        address = urlsplit(self.path)
        if self.server.is_private and not self._is_named_locally():
            self._answer(HTTPStatus.FORBIDDEN, "text/plain", b"Open the preview as localhost.")
        elif address.path == _NEWS:
            self._news(parse_qs(address.query))
        elif (file := self.server.file_for(address.path)) and file.is_dir():
            self._answer(HTTPStatus.FOUND, "text/plain", b"", f"/{address.path.strip('/')}/")
        else:
            self._file(file)

    do_HEAD = do_GET

    def _is_named_locally(self) -> bool:
        """Keeps a foreign page from reaching the preview through a name that it points at this machine."""
        with suppress(ValueError):
            name = urlsplit(f"//{self.headers.get('Host', 'localhost')}").hostname or ""
            return name == "localhost" or ipaddress.ip_address(name).is_loopback
        return False

    def _news(self, query: dict[str, list[str]]) -> None:
        seen, errors, doubts = self.server.news.after(query.get("seen", [""])[0])
        # Errors and doubts quote the organizer's files, so the rest of the network only sees the page.
        is_organizer = ipaddress.ip_address(self.client_address[0]).is_loopback
        stamp = _stamp(self.server.file_for(query.get("page", ["/"])[0]))
        errors, doubts = (errors, doubts) if is_organizer else ([], [])
        news = {"seen": seen, "stamp": stamp, "errors": errors, "doubts": doubts}
        self._answer(HTTPStatus.OK, "application/json", json.dumps(news).encode())

    def _file(self, file: Path | None) -> None:
        stamp, status, kind, data = _stamp(file), HTTPStatus.NOT_FOUND, "text/html", _NO_PAGE
        with suppress(OSError):
            if file:
                data, status, kind = (
                    file.read_bytes(),
                    HTTPStatus.OK,
                    mimetypes.guess_type(file)[0] or "application/octet-stream",
                )
        if kind == "text/html":
            script = f'<script data-stamp="{escape(stamp)}" data-news="{_NEWS}">{self.server.script}</script>'
            data = data.replace(b"</body>", script.encode() + b"</body>", 1)
        self._answer(status, f"{kind}; charset=utf-8" if kind.startswith("text/") else kind, data)

    def _answer(self, status: HTTPStatus, kind: str, data: bytes, location: str | None = None) -> None:
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Cache-Control", "max-age=3600" if kind.startswith("font/") else "no-store")
        self.send_header("X-Content-Type-Options", "nosniff")
        if location:
            self.send_header("Location", location)
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(data)
