"""Serves the output folder and nothing else, and tells open pages when to reload or to show problems."""

import mimetypes
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.parse import quote, unquote

from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route

from ..building.ledger import is_plain_path
from ..building.theme_folder import TEMPLATES
from .news import News
from .server import is_organizer

_NEWS = "/.orc-results/news"
_NO_PAGE = (
    b'<!doctype html><html lang="en"><meta charset="utf-8"><title>No such page</title>'
    b'<p>There is no such page yet. <a href="/">Front page</a></p></body>'
)


def kind_of(name: str) -> str:
    # Windows takes these from its registry, where some programs have made scripts plain text.
    known = {"js": "text/javascript", "css": "text/css", "ttf": "font/ttf"}.get(name.rpartition(".")[2])
    return known or mimetypes.guess_type(name)[0] or "application/octet-stream"


def headers_for(kind: str) -> dict[str, str]:
    return {
        "Cache-Control": "max-age=3600" if kind.startswith("font/") else "no-store",
        "X-Content-Type-Options": "nosniff",
    } | (
        {"Content-Security-Policy": "sandbox"} if "svg" in kind else {}
    )  # A sponsor's logo may hold a script.


def _stamp(file: Path | None) -> str:
    """Every new version of a page is a new file, renamed into place."""
    with suppress(OSError):
        if file:
            status = file.stat()
            return f"{status.st_ino}-{status.st_mtime_ns}"
    return "none"


class SiteFiles:
    def __init__(self, out: Path) -> None:
        self._out, self.news = out, News()
        self._script = (TEMPLATES / "preview.js").read_text(encoding="utf-8")
        self.routes = [Route(_NEWS, self._news), Route("/{name:path}", self._file)]

    def _file_for(self, name: str) -> Path | None:
        name += "index.html" if not name or name.endswith("/") else ""
        if not is_plain_path(name) or any(part.startswith(".") for part in name.split("/")):
            return None
        with suppress(OSError):
            path = (self._out / name).resolve()
            if path.is_relative_to(self._out.resolve()) and path.exists():
                return path
        return None

    async def _news(self, request: Request) -> Response:
        seen, errors, doubts = await self.news.after(request.query_params.get("seen", ""))
        stamp = _stamp(self._file_for(unquote(request.query_params.get("page", "/")).removeprefix("/")))
        # Errors and doubts quote the organizer's files, so the rest of the network only sees the page.
        errors, doubts = (errors, doubts) if is_organizer(request) else ([], [])
        news = {"seen": seen, "stamp": stamp, "errors": errors, "doubts": doubts}
        return JSONResponse(news, headers=headers_for("application/json"))

    def _file(self, request: Request) -> Response:
        file = self._file_for(name := request.path_params["name"])
        if file and file.is_dir():
            return RedirectResponse(f"/{quote(name)}/", 302)
        stamp, status, kind, data = _stamp(file), 404, "text/html", _NO_PAGE
        with suppress(OSError):
            if file:
                data, status, kind = file.read_bytes(), 200, kind_of(file.name)
        if kind == "text/html":
            script = f'<script data-stamp="{escape(stamp)}" data-news="{_NEWS}">{self._script}</script>'
            data = data.replace(b"</body>", script.encode() + b"</body>", 1)
        return Response(data, status, headers_for(kind), kind)
