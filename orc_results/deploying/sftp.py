"""Uploads by SFTP, to a server that is among the user's known hosts."""

import asyncio
import posixpath
import warnings
from collections.abc import Awaitable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from ..model.problems import Failure
from ..model.site import Destination
from .target import (
    FILE_MODE,
    FOLDER_MODE,
    PASSWORD_VARIABLE,
    FileByFile,
    Unreadable,
    aside_name,
    partial_name,
    password,
)

with warnings.catch_warnings():  # Its own notes on old kinds of key are nothing that a scorer can act on.
    warnings.simplefilter("ignore")
    import asyncssh

_Answer = TypeVar("_Answer")
_CONNECT_SECONDS, _KEEP_ALIVE_SECONDS = 30, 20


class SftpTarget(FileByFile):
    batch_size = 50

    def __init__(self, destination: Destination) -> None:
        self._destination = destination
        # SFTP starts in the home folder, and knows no tilde.
        self._base = posixpath.normpath(f"{destination.path or '.'}/".removeprefix("~/") or ".")
        self._folders: dict[str, bool] = {}  # whether each is there
        self._loop = asyncio.new_event_loop()
        self._connection: asyncssh.SSHClientConnection | None = None
        try:
            with self._explained():
                self._sftp = self._wait(self._connect())
        except Failure:
            self.close()
            raise

    def _wait(self, work: Awaitable[_Answer]) -> _Answer:
        return self._loop.run_until_complete(work)

    async def _connect(self) -> asyncssh.SFTPClient:
        """Keys, the agent, known hosts and ~/.ssh/config are found as ssh finds them."""
        self._connection = await asyncssh.connect(
            self._destination.host or "",
            self._destination.port or (),
            username=self._destination.user or (),
            password=password() or None,
            connect_timeout=_CONNECT_SECONDS,
            keepalive_interval=_KEEP_ALIVE_SECONDS,
        )
        return await self._connection.start_sftp_client(path_errors="replace")

    @contextmanager
    def _explained(self) -> Iterator[None]:
        host, port = self._destination.host, self._destination.port
        try:
            yield
        except asyncssh.HostKeyNotVerifiable:
            command = f"sftp {f'-P {port} ' if port else ''}{host}"
            raise Failure(
                f"{host} is not among your known hosts, or its key has changed, so nothing was sent; "
                f"connect once with “{command}”, and compare the key with your provider's"
            ) from None
        except asyncssh.PermissionDenied:
            raise Failure(
                f"{host} refused the login; check the user, "
                f"and your SSH key or the password in {PASSWORD_VARIABLE}"
            ) from None
        except (asyncssh.SFTPPermissionDenied, asyncssh.SFTPNoSuchFile, asyncssh.SFTPFailure) as error:
            raise Failure(
                f"{host} refused ({error.reason}); check the path, its permissions and the space left"
            ) from None
        except (asyncssh.Error, OSError, ValueError) as error:
            raise Failure(
                f"the connection to {host} failed ({str(error) or 'it timed out'}); "
                "deploy again, and it goes on where it stopped"
            ) from None

    def _path(self, name: str) -> str:
        return posixpath.normpath(posixpath.join(self._base, name))

    async def _has_folder(self, folder: str) -> bool:
        if folder.strip("/.") and folder not in self._folders:
            self._folders[folder] = await self._sftp.exists(folder)
        return self._folders.get(folder, True)

    async def _make_folder(self, folder: str) -> None:
        if not await self._has_folder(folder):
            await self._make_folder(posixpath.dirname(folder))
            await self._sftp.mkdir(folder)
            await self._let_all_read(folder, FOLDER_MODE)
            self._folders[folder] = True

    async def _let_all_read(self, path: str, mode: int) -> None:
        with suppress(asyncssh.SFTPPermissionDenied, asyncssh.SFTPOpUnsupported, asyncssh.SFTPFailure):
            await self._sftp.chmod(path, mode)

    async def _download(self, path: str) -> bytes | None:
        try:
            if not await self._has_folder(posixpath.dirname(path)):
                return None
            async with self._sftp.open(path, "rb") as file:
                data: bytes = await file.read()
                return data
        except (asyncssh.SFTPNoSuchFile, asyncssh.SFTPNoSuchPath):
            return None
        except (asyncssh.SFTPPermissionDenied, asyncssh.SFTPFailure):
            raise Unreadable from None

    async def _upload(self, path: str, data: bytes) -> None:
        await self._make_folder(posixpath.dirname(path))
        async with self._sftp.open(partial_name(path), "wb") as file:
            await file.write(data)
        await self._let_all_read(partial_name(path), FILE_MODE)
        with suppress(asyncssh.SFTPOpUnsupported):
            return await self._sftp.posix_rename(partial_name(path), path)
        if is_there := await self._sftp.exists(path):  # Plain SFTP does not rename over a file.
            with suppress(asyncssh.SFTPNoSuchFile):
                await self._sftp.remove(aside_name(path))
            await self._sftp.rename(path, aside_name(path))
        await self._sftp.rename(partial_name(path), path)
        if is_there:
            await self._sftp.remove(aside_name(path))
        return None

    def _read(self, name: str) -> bytes | None:
        with self._explained():
            return self._wait(self._download(self._path(name)))

    def _write(self, name: str, data: bytes) -> None:
        with self._explained():
            self._wait(self._upload(self._path(name), data))

    def _delete(self, name: str) -> str | None:
        with self._explained():
            try:
                self._wait(self._sftp.remove(self._path(name)))
            except (asyncssh.SFTPPermissionDenied, asyncssh.SFTPFailure) as error:
                return error.reason
        return None

    def _delete_if_empty(self, folder: str) -> None:
        with suppress(asyncssh.SFTPError):
            self._wait(self._sftp.rmdir(self._path(folder)))

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._wait(self._connection.wait_closed())
        self._loop.close()
