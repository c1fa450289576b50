"""Each request to the desk, from its guard to its answer."""

import traceback
from collections.abc import Awaitable, Callable, Mapping
from typing import Annotated, Any, TypeVar

import msgspec
from msgspec import Meta, Struct
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import BaseRoute, Route

from ...model.problems import Failure, Fault, InputError, explained
from ...previewing.site_files import headers_for, kind_of
from ...reading.files import limits
from ..actions import taps, undo
from ..actions.asking import Ask, Filled, Refused
from ..actions.certificates import Fetched
from ..actions.saving import carry_out
from ..editing.history import TOKEN
from .buttons import ACTIONS, PREVIEWS
from .desk import Desk
from .guard import HEADERS, Role, is_from_our_page, joined, role_of
from .look import PREFIX, address
from .screens import FOR_RECORDERS, SCREENS, Context

Body = TypeVar("Body")
Token = Annotated[str, Meta(pattern=f"^{TOKEN.pattern}\\Z")]

_MOST_BYTES: dict[Role, int] = {"organizer": limits.FILE_BYTES * 3 // 2, "recorder": 1_000_000}
_EXPECTED = (Refused, Fault, Failure, InputError, OSError)


class _Sent(Struct, frozen=True):
    token: Token
    form: Filled


class _Taps(Struct, frozen=True):
    phone: Token
    may_owe: bool
    taps: list[taps.Tap]


def _answer(data: bytes, kind: str, status: int = 200) -> Response:
    return Response(data, status, headers_for(kind) | HEADERS, kind)


def _json(data: object, status: int = 200) -> Response:
    return _answer(msgspec.json.encode(data), "application/json", status)


def _as_refusal(error: Exception, ask: Ask, role: Role | None) -> Refused:
    """What quotes the organizer's files is for her alone."""
    if isinstance(error, Refused):
        return error
    if not isinstance(error, _EXPECTED):
        traceback.print_exception(error)
    if role != "organizer":
        return Refused(ask.gettext("The scorer has to mend something before this race can be written to."))
    if isinstance(error, Fault) and error.source:
        return Refused(f"{error.source.file}:{error.source.line}: {error}")
    if isinstance(error, Failure | OSError):
        return Refused(explained(error))
    return Refused(str(error) if isinstance(error, _EXPECTED) else f"{type(error).__name__}: {error}")


class DeskRoutes:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.all: list[BaseRoute] = [
            Route(PREFIX.rstrip("/"), lambda request: RedirectResponse(PREFIX, 302)),
            Route(PREFIX + "assets/{name:path}", self._asset),
            Route(PREFIX + "worker.js", self._worker),
            Route(PREFIX + "join/{secret}", self._join),
            Route(PREFIX + "taps", self._posted(_Taps, self._taps, "recorder"), methods=["POST"]),
            Route(PREFIX + "do/{name}", self._posted(_Sent, self._do), methods=["POST"]),
            Route(PREFIX + "try/{name}", self._posted(_Sent, self._try), methods=["POST"]),
            Route(PREFIX + "{name:path}", self._screen),
            *desk.site_files.routes,
        ]

    def _ask(self, request: Request, filled: Filled | None = None) -> Ask:
        desk = self._desk
        return Ask(desk.workspace, desk.look.language_for(request), dict(request.query_params), filled)

    def _asset(self, request: Request) -> Response:
        name = request.path_params["name"]
        data = self._desk.look.theme.assets.get(name)
        return _answer(b"", "text/plain", 404) if data is None else _answer(data, kind_of(name))

    def _worker(self, request: Request) -> Response:
        """A service worker reaches no higher than its own address."""
        return _answer(self._desk.look.theme.assets["worker.js"], "text/javascript")

    def _join(self, request: Request) -> Response:
        recorders, secret = self._desk.recorders, request.path_params["secret"]
        return joined(secret) if recorders and recorders.admits(secret) else self._shut_out(request)

    def _html(self, template: str, ask: Ask, role: Role | None, context: Context) -> str:
        def to(screen: str, **about: object) -> str:
            """Within the same regatta, unless `r` says otherwise."""
            wanted: Mapping[str, object] = {"r": ask.about.get("r"), **about}
            return address(screen, {key: value for key, value in wanted.items() if value is not None})

        shared = {
            "to": to,
            "about": ask.about,
            "is_organizer": role == "organizer",
            "current": None,
            "screen": "",
        }
        return self._desk.look.render(template, ask.language, shared | context)

    def _shut_out(self, request: Request) -> Response:
        return _answer(self._html("shut-out", self._ask(request), None, {}).encode(), "text/html", 403)

    def _screen(self, request: Request) -> Response:
        desk, name = self._desk, request.path_params["name"]
        role = role_of(request, desk.recorders)
        if role is None or (role == "recorder" and name not in FOR_RECORDERS):
            return self._shut_out(request)
        if name not in SCREENS:
            return RedirectResponse(PREFIX, 302)
        template, screen = SCREENS[name]
        if is_page := not template.startswith("parts/"):
            desk.look.follow(desk.workspace.site())
        if name == "" and not desk.workspace.regattas():
            return RedirectResponse(address("start", {}), 302)
        ask, status, context = self._ask(request), 200, dict[str, Any](screen=name)
        try:
            context["current"] = ask.regatta if "r" in ask.about and is_page else None
            html = self._html(template, ask, role, context | screen(desk, ask))
        except Exception as error:
            is_in_file = isinstance(error, Fault) and role == "organizer"
            context |= {
                "messages": _as_refusal(error, ask, role).messages,
                "source": getattr(error, "source", None) if is_in_file else None,
            }
            status, html = 409, self._html("stopped", ask, role, context)
        return _answer(html.encode(), "text/html", status)

    def _posted(
        self, kind: type[Body], handle: Callable[[Request, Role, Body], object], least: Role = "organizer"
    ) -> Callable[[Request], Awaitable[Response]]:
        def answer(request: Request, role: Role, data: bytes) -> Response:
            try:
                body = msgspec.json.decode(data, type=kind)
            except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
                return _json({"messages": [str(error)]}, 400)
            try:
                return _json(handle(request, role, body))
            except Exception as error:
                refusal = _as_refusal(error, self._ask(request), role)
                said = {"messages": refusal.messages, "fields": refusal.fields, "now": refusal.now}
                return _json(said | {"mayInsist": refusal.may_insist}, 409)

        async def endpoint(request: Request) -> Response:
            role, _ = role_of(request, self._desk.recorders), self._ask(request).gettext
            if role is None or role not in (least, "organizer") or not is_from_our_page(request):
                return _json(
                    {"messages": [_("This link no longer opens the desk. Ask the scorer for the new one.")]},
                    403,
                )
            data = bytearray()
            async for piece in request.stream():
                data += piece
                if len(data) > _MOST_BYTES[role]:
                    return _json({"messages": [_("This is too large.")]}, 413)
            return await run_in_threadpool(answer, request, role, bytes(data))

        return endpoint

    def _taps(self, request: Request, role: Role, sent: _Taps) -> object:
        """In order, up to the first that cannot be written. The phone keeps that one and the rest."""
        ask, done = self._ask(request), list[str]()
        if role == "recorder" and self._desk.recorders:
            self._desk.recorders.heard(sent.phone, sent.may_owe)
        try:
            for tap in sent.taps:
                taps.record(ask, tap)
                done.append(tap.token)
            return {"done": done, "sheet": taps.sheet_json(ask)}
        except Exception as error:
            return {"done": done, "messages": _as_refusal(error, ask, role).messages}

    def _try(self, request: Request, role: Role, sent: _Sent) -> object:
        name, ask = request.path_params["name"], self._ask(request, sent.form)
        if name not in PREVIEWS:
            raise Refused(name)
        return {"html": self._html(f"parts/{name}", ask, role, PREVIEWS[name](ask))}

    def _do(self, request: Request, role: Role, sent: _Sent) -> object:
        desk, name, ask = self._desk, request.path_params["name"], self._ask(request, sent.form)
        if name == "publish":
            desk.publisher.start(sent.form.values.get("password", ""), bool(ask.value("overwrite")))
            return {}
        if name == "new-link" and desk.recorders:
            desk.recorders.renew()
            return {}
        if name == "fetch":
            carry_out(ask, (fetched := Fetched(ask)).save, sent.token)
            return {"html": self._html("parts/fetched", ask, role, {"fetched": fetched})}
        if name not in ACTIONS:
            raise Refused(name)
        done = carry_out(ask, ACTIONS[name], sent.token, undo.number_to_undo(ask) if name == "undo" else 0)
        made = desk.workspace.store.history.of_token(sent.token)
        return {
            "go": address(done.screen, done.about) if done and done.screen else None,
            "change": made.number if made and made.state == "done" else None,
        }
