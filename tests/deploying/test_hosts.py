"""The habits of particular servers and programs."""

import asyncio
import os
import subprocess
import threading

import asyncssh
import pytest
from pyftpdlib.handlers import TLS_DTPHandler

from tests.deploying.servers import (
    git,
    public_files,
    publish,
    to_ftp,
    to_git,
    to_rsync,
    to_ssh,
    uploaded,
)
from tests.support import POSIX_ONLY, program, run, snapshot, write

pytestmark = pytest.mark.slow


def test_an_ftps_server_that_never_answers_the_tls_shutdown(tmp_path, monkeypatch):
    """As Microsoft's: it replies 226, and leaves the data connection open and silent."""
    held = []

    class Silent(TLS_DTPHandler):
        def _do_ssl_shutdown(self):
            if self.receive:
                held.append(os.dup(self.socket.fileno()))
            self._ssl_established = False
            self.close()

    with to_ftp(tmp_path, monkeypatch, secure=True, dtp_handler=Silent) as destination:
        publish(tmp_path, destination, "ABC")
        write(tmp_path / "site", {"film.mp4": os.urandom(8_000_000)})
        assert run("deploy", cwd=tmp_path, timeout=50).returncode == 0
    assert uploaded(tmp_path) == public_files(tmp_path / "site")
    assert len([os.close(each) for each in held]) > len(uploaded(tmp_path))


def test_sftp_with_a_password(tmp_path, monkeypatch):
    """OpenSSH would need an account with one, so here the server is the library's own."""
    tried, loop, key = [], asyncio.new_event_loop(), asyncssh.generate_private_key("ssh-ed25519")

    class Server(asyncssh.SSHServer):
        def password_auth_supported(self):
            return True

        def validate_password(self, user, password):
            tried.append(password)
            return (user, password) == ("club", "pass word")

    async def listen():
        return await asyncssh.listen(
            "127.0.0.1", 0, server_factory=Server, server_host_keys=[key],
            sftp_factory=lambda channel: asyncssh.SFTPServer(channel, chroot=bytes(tmp_path / "remote")),
        )  # fmt: skip

    def deploy(password):
        monkeypatch.setenv("ORC_RESULTS_PASSWORD", password)
        return run("deploy", cwd=tmp_path)

    (tmp_path / "remote").mkdir()
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / ".ssh").mkdir()  # A key with a passphrase is passed over.
    locked_key = ["-q", "-t", "ed25519", "-N", "a phrase", "-f", tmp_path / ".ssh/id_ed25519"]
    subprocess.run([program("ssh-keygen"), *locked_key], check=True)
    server = loop.run_until_complete(listen())
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        publish(
            tmp_path,
            f"{{method: sftp, host: 127.0.0.1, port: {server.get_port()}, user: club, path: ~/www}}",
            "ABC",
        )
        for known, message in (
            (asyncssh.generate_private_key("ssh-ed25519"), "key has changed"),
            (key, "refused the login"),
        ):
            assert tried == []
            write(
                tmp_path,
                {".ssh/known_hosts": f"[127.0.0.1]:{server.get_port()} {known.export_public_key().decode()}"},
            )
            assert (message in deploy("wrong").stderr, snapshot(tmp_path / "remote")) == (True, {})
        assert deploy("pass word").returncode == 0
        assert uploaded(tmp_path) == public_files(tmp_path / "site")
    finally:
        loop.call_soon_threadsafe(server.close)
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


def test_an_sftp_server_without_the_rename_of_posix(tmp_path, monkeypatch):
    settings = "Subsystem sftp internal-sftp -P posix-rename\n"
    with to_ssh(tmp_path, monkeypatch, "sftp", settings) as destination:
        for order in ("ABC", "BCA"):
            publish(tmp_path, destination, order)
            assert run("deploy", cwd=tmp_path).returncode == 0
            assert uploaded(tmp_path) == public_files(tmp_path / "site")


@POSIX_ONLY
def test_rsync_is_given_no_full_path(tmp_path, monkeypatch):
    """On Windows such a path has a colon, which makes it a host."""
    spy = write(
        tmp_path / "bin",
        {"rsync": f'#!/bin/sh\nprintf "%s\\n" "$@" >> {tmp_path}/arguments\nexec {program("rsync")} "$@"'},
    )
    (spy / "rsync").chmod(0o755)
    with to_rsync(tmp_path, monkeypatch) as destination:
        monkeypatch.setenv("PATH", f"{spy}:{os.environ['PATH']}")
        for races in (["ABC", "BCA"], ["ABC"]):
            publish(tmp_path, destination, *races)
            assert run("deploy", "--out", tmp_path / "site", cwd=tmp_path).returncode == 0
    arguments = (tmp_path / "arguments").read_text().splitlines()
    assert ("--delete" in arguments, [each for each in arguments if each.startswith("/")]) == (True, [])


def test_git_connects_as_the_users_repository_does(tmp_path, monkeypatch):
    with to_rsync(tmp_path, monkeypatch) as destination, to_git(tmp_path, monkeypatch):
        port = destination.split("port: ")[1].split(",")[0]
        git("-C", tmp_path, "remote", "set-url", "origin", f"ssh://127.0.0.1:{port}{tmp_path}/origin.git")
        command = "ssh -F none -i user -o BatchMode=yes -o UserKnownHostsFile=known_hosts"
        git("-C", tmp_path, "config", "core.sshCommand", command)
        publish(tmp_path, "{method: git}", "ABC")
        done = run("deploy", "--out", "../site", cwd=tmp_path / "content", timeout=60)
        assert done.returncode == 0, done.stderr
    assert uploaded(tmp_path) == public_files(tmp_path / "site")
