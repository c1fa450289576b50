"""Uploads by FTPS, with the server's certificate verified, or by plain FTP."""

import ftplib
import posixpath
import re
import select
import socket
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

from ..model.problems import Failure
from ..model.site import Destination
from .target import PASSWORD_VARIABLE, FileByFile, Unreadable, aside_name, partial_name, password

_TIME_OUT_SECONDS = 60
_REFUSALS = (ftplib.error_perm, ftplib.error_temp)


class _ResumingTls(ftplib.FTP_TLS):
    """Many servers insist that a data connection resumes the TLS session of the control connection."""

    def ntransfercmd(self, cmd: str, rest: int | str | None = None) -> tuple[socket.socket, int | None]:
        connection, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        assert isinstance(self.sock, ssl.SSLSocket)
        return self.context.wrap_socket(
            connection, server_hostname=self.host, session=self.sock.session
        ), size


def _end_sending(connection: socket.socket) -> None:
    """Closes our half, without waiting for the server's part of the TLS shutdown.

    Microsoft's server never sends that. Whether all has arrived is told by its reply, the 226.
    """
    if isinstance(connection, ssl.SSLSocket):
        select.select([], [connection], [], _TIME_OUT_SECONDS)
        connection.setblocking(False)
        with suppress(OSError):
            connection.unwrap()
    with suppress(OSError):
        connection.shutdown(socket.SHUT_WR)


class FtpTarget(FileByFile):
    batch_size = 25

    def __init__(self, destination: Destination) -> None:
        self._host, self._base = destination.host or "", (destination.path or ".").rstrip("/") or "/"
        self._folders: set[str] = set()
        self._listings: dict[str, set[str] | None] = {}
        if destination.user and not password():
            raise Failure(
                f"the password of {destination.user} is not set; "
                f"put it in the environment variable {PASSWORD_VARIABLE}"
            )
        self._ftp = (
            _ResumingTls(context=ssl.create_default_context())
            if destination.method == "ftps"
            else ftplib.FTP()
        )
        try:
            with self._explained():
                self._ftp.connect(self._host, destination.port or 21, _TIME_OUT_SECONDS)
                self._ftp.login(destination.user or "", password())
                if isinstance(self._ftp, ftplib.FTP_TLS):
                    self._ftp.prot_p()
                self._ftp.voidcmd("TYPE I")
        except Failure:
            self.close()
            raise

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except ssl.SSLCertVerificationError as error:
            raise Failure(
                f"the certificate of {self._host} cannot be trusted ({error.verify_message}), "
                "so nothing was sent; use the host name that your provider gives for FTPS"
            ) from None
        except ftplib.error_perm as error:
            raise Failure(
                f"{self._host} refused ({error}); check the user, the password, the path and the method"
            ) from None
        except (ftplib.Error, OSError, EOFError, ValueError) as error:
            raise Failure(
                f"the connection to {self._host} failed ({str(error) or 'it was closed'}); "
                "deploy again, and it goes on where it stopped"
            ) from None

    def _path(self, name: str) -> str:
        return posixpath.normpath(posixpath.join(self._base, name))

    def _make_folder(self, folder: str) -> None:
        if folder.strip("/.") and folder not in self._folders:
            self._make_folder(posixpath.dirname(folder))
            with suppress(ftplib.error_perm):  # It is there already.
                self._ftp.mkd(folder)
            self._folders.add(folder)

    def _upload(self, path: str, data: bytes) -> None:
        with self._ftp.transfercmd(f"STOR {path}") as connection:
            for start in range(0, len(data), 1 << 16):  # The time-out is for one piece.
                connection.sendall(data[start : start + (1 << 16)])
            _end_sending(connection)
            self._ftp.voidresp()

    def _download(self, command: str) -> bytes:
        with self._ftp.transfercmd(command) as connection:
            data = b"".join(iter(partial(connection.recv, 1 << 16), b""))
            _end_sending(connection)
        self._ftp.voidresp()
        return data

    def _listing(self, folder: str) -> set[str] | None:
        """None where the server gives none, which some also do for an empty folder."""
        if folder not in self._listings:
            try:
                lines = self._download(f"NLST {self._path(folder)}").decode(errors="replace").splitlines()
                self._listings[folder] = {re.split(r"[/\\]", line.rstrip("/"))[-1] for line in lines}
            except _REFUSALS:
                self._listings[folder] = None
        return self._listings[folder]

    def _may_exist(self, name: str) -> bool:
        """Saves asking for each new file. A server may hide names with a dot, and may ignore case."""
        folder, _, own = name.rpartition("/")
        if not folder and "." in own:
            return True  # The club's own index.html is worth the question, whatever the listing says.
        if folder and not self._may_exist(folder):
            return False
        names = self._listing(folder)
        return names is None or own.startswith(".") or own.casefold() in map(str.casefold, names)

    def _read(self, name: str) -> bytes | None:
        with self._explained():
            if not self._may_exist(name):
                return None
            try:
                return self._download(f"RETR {self._path(name)}")
            except ftplib.error_perm:
                folder, _, own = name.rpartition("/")
                if own in (self._listing(folder) or ()):
                    raise Unreadable from None
                return None

    def _write(self, name: str, data: bytes) -> None:
        path = self._path(name)
        with self._explained():
            self._make_folder(posixpath.dirname(path))
            self._upload(partial_name(path), data)
            try:
                self._ftp.rename(partial_name(path), path)
            except ftplib.error_perm:  # Servers on Windows do not rename over a file.
                self._delete(aside_name(name))
                self._ftp.rename(path, aside_name(path))
                self._ftp.rename(partial_name(path), path)
                self._ftp.delete(aside_name(path))

    def _delete(self, name: str) -> str | None:
        with self._explained():
            try:
                self._ftp.delete(self._path(name))
            except _REFUSALS as error:
                return str(error)
        return None

    def _delete_if_empty(self, folder: str) -> None:
        with self._explained(), suppress(*_REFUSALS):
            self._ftp.rmd(self._path(folder))

    def finish(self) -> None:
        with suppress(*ftplib.all_errors):
            self._ftp.quit()

    def close(self) -> None:
        self._ftp.close()
