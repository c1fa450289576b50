"""A web server in a thread of its own, and who it answers."""

import ipaddress
import socket
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import uvicorn
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.routing import BaseRoute, Router
from starlette.types import ASGIApp, Receive, Scope, Send

from ..model.problems import Failure


def _is_loopback(name: str | None) -> bool:
    with suppress(ValueError):
        return name == "localhost" or ipaddress.ip_address(name or "").is_loopback
    return False


def is_organizer(request: HTTPConnection) -> bool:
    """Whether it comes from this computer, and calls it by its own name.

    A foreign page may reach this computer too, but only through a name that it points here.
    """
    with suppress(ValueError):
        named = urlsplit(f"//{request.headers.get('host', 'localhost')}").hostname
        return _is_loopback(named) and _is_loopback(request.client and request.client.host)
    return False


def application(routes: Sequence[BaseRoute], network: bool) -> ASGIApp:
    router = Router(routes, redirect_slashes=False)

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        is_let_in = network or is_organizer(HTTPConnection(scope))
        await (router if is_let_in else PlainTextResponse("Open this as localhost.", 403))(
            scope, receive, send
        )

    return answer


@contextmanager
def serving(routes: Sequence[BaseRoute], port: int, network: bool) -> Iterator[int]:
    """Gives the port, which the system picks where `port` is 0."""
    try:
        listener = socket.create_server(("0.0.0.0" if network else "127.0.0.1", port))
    except (OSError, OverflowError) as error:
        raise Failure(f"port {port} cannot be used ({error}); choose another with --port") from None
    # Else an answer's body waits some 40 ms for its head to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    server = uvicorn.Server(
        uvicorn.Config(
            application(routes, network),
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_config=None,
            log_level="critical",
            proxy_headers=False,
            server_header=False,
        )
    )
    thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
    with listener:
        thread.start()
        try:
            yield listener.getsockname()[1]
        finally:
            server.should_exit = server.force_exit = True
            thread.join(2)


def network_name() -> str:
    return f"{socket.gethostname().partition('.')[0]}.local"


def network_addresses() -> list[str]:
    """Those of a home or club network first, ahead of a VPN's or a virtual machine's."""
    import ifaddr

    found = [each.ip for adapter in ifaddr.get_adapters() for each in adapter.ips if isinstance(each.ip, str)]
    usable = [each for each in found if not each.startswith(("127.", "169.254."))]
    return sorted(dict.fromkeys(usable), key=lambda each: not each.startswith("192.168."))
