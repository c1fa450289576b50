"""Uploads by FTPS, with the server's certificate verified, or by plain FTP."""

import ftplib
import io
import os
import posixpath
import socket
import ssl
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from ..building.ledger import emptied_folders
from ..model.problems import Failure
from ..model.site import Destination
from .plan import MANIFEST, FileByFile, partial_name

PASSWORD_VARIABLE = "ORC_RESULTS_PASSWORD"
_TIME_OUT_SECONDS = 60


class _ResumingTls(ftplib.FTP_TLS):
    """Many servers insist that a data connection resumes the TLS session of the control connection."""

    def ntransfercmd(self, cmd: str, rest: int | str | None = None) -> tuple[socket.socket, int | None]:
        connection, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        assert isinstance(self.sock, ssl.SSLSocket)
        return self.context.wrap_socket(
            connection, server_hostname=self.host, session=self.sock.session
        ), size


class FtpTarget(FileByFile):
    batch_size = 25

    def __init__(self, destination: Destination) -> None:
        self._host, self._base = destination.host or "", (destination.path or ".").rstrip("/") or "/"
        self._folders: set[str] = set()
        password = os.environ.get(PASSWORD_VARIABLE, "")
        if destination.user and not password:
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
                self._ftp.login(destination.user or "", password)
                if isinstance(self._ftp, ftplib.FTP_TLS):
                    self._ftp.prot_p()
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

    def _write(self, name: str, data: bytes) -> None:
        path = self._path(name)
        with self._explained():
            self._make_folder(posixpath.dirname(path))
            self._ftp.storbinary(f"STOR {partial_name(path)}", io.BytesIO(data))
            try:
                self._ftp.rename(partial_name(path), path)
            except ftplib.error_perm:  # Servers on Windows do not rename over a file.
                self._ftp.delete(path)
                self._ftp.rename(partial_name(path), path)

    def read_manifest(self) -> bytes | None:
        data = io.BytesIO()
        with self._explained():
            try:
                self._ftp.retrbinary(f"RETR {self._path(MANIFEST)}", data.write)
            except ftplib.error_perm:
                return None
        return data.getvalue()

    def remove(self, names: Sequence[str]) -> None:
        with self._explained():
            for name in names:
                with suppress(ftplib.error_perm):
                    self._ftp.delete(self._path(name))
            for folder in emptied_folders(names):
                with suppress(ftplib.error_perm):
                    self._ftp.rmd(self._path(folder))

    def finish(self) -> None:
        with suppress(*ftplib.all_errors):
            self._ftp.quit()

    def close(self) -> None:
        self._ftp.close()
