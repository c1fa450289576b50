"""Each way of uploading, against a real server or repository on this machine."""

import contextlib
import getpass
import os
import shutil
import socket
import subprocess
import threading
import time
from pathlib import Path

import pytest
import trustme
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler, TLS_FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

import orc_results
from tests.support import THREE_BOATS, broken_links, places, program, run, snapshot, write

pytestmark = pytest.mark.slow


def git(*arguments):
    return subprocess.run(
        [program("git"), *map(str, arguments)], check=True, capture_output=True, text=True
    ).stdout


@contextlib.contextmanager
def to_folder(folder, monkeypatch):
    yield "{method: folder, path: ../remote/www}"


@contextlib.contextmanager
def to_git(folder, monkeypatch):
    git("init", "--bare", folder / "origin.git")
    git("init", folder)
    git("-C", folder, "remote", "add", "origin", folder / "origin.git")
    yield "{method: git}"


@contextlib.contextmanager
def to_ftp(folder, monkeypatch, secure=False, on_store=lambda handler, name: None):
    class Handler(TLS_FTPHandler if secure else FTPHandler):
        authorizer, auth_failed_timeout = DummyAuthorizer(), 0.01

        def ftp_STOR(self, file, mode="w"):
            return on_store(self, file) or super().ftp_STOR(file, mode)

    (folder / "remote").mkdir()
    Handler.authorizer.add_user("club", "pass word", str(folder / "remote"), perm="elradfmw")
    monkeypatch.setenv("ORC_RESULTS_PASSWORD", "pass word")
    if secure:
        authority = trustme.CA()
        authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(folder / "server.pem")
        authority.cert_pem.write_to_path(folder / "authority.pem")
        Handler.certfile, Handler.tls_control_required, Handler.tls_data_required = (
            str(folder / "server.pem"),
            True,
            True,
        )
        monkeypatch.setenv("SSL_CERT_FILE", str(folder / "authority.pem"))
    server, stop = FTPServer(("127.0.0.1", 0), Handler, ioloop=IOLoop()), threading.Event()

    def serve():
        while not stop.is_set():
            server.serve_forever(timeout=0.01, blocking=False, handle_exit=False)
        server.close_all()

    with contextlib.chdir(Path.cwd()):  # The server changes the working folder.
        thread = threading.Thread(target=serve)
        thread.start()
        try:
            yield (
                f"{{method: {'ftps' if secure else 'ftp'}, host: 127.0.0.1, port: {server.address[1]}, user: "
                "club, path: www}"
            )
        finally:
            stop.set()
            thread.join()


def to_ftps(folder, monkeypatch):
    return to_ftp(folder, monkeypatch, secure=True)


@contextlib.contextmanager
def to_rsync(folder, monkeypatch):
    (folder / "remote").mkdir()
    sshd, _ = program("sshd"), program("rsync")
    for key in ("host", "user"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / key], check=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = (
        f"ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host\nAuthorizedKeysFile {folder}/user.pub\n"
        "StrictModes no\nPidFile none\n"
    )
    write(
        folder,
        {"sshd.conf": settings, "known_hosts": f"[127.0.0.1]:{port} {(folder / 'host.pub').read_text()}"},
    )
    if os.geteuid() == 0:
        os.makedirs("/run/sshd", exist_ok=True)
    monkeypatch.setenv(
        "RSYNC_RSH",
        f"ssh -F none -i {folder}/user -o BatchMode=yes -o UserKnownHostsFile={folder}/known_hosts",
    )
    with subprocess.Popen([sshd, "-D", "-f", folder / "sshd.conf"]) as server:
        try:
            for _ in range(200):
                with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.05)
            yield (
                f"{{method: rsync, host: 127.0.0.1, port: {port}, user: {getpass.getuser()}, path: "
                f"{folder}/remote/www}}"
            )
        finally:
            server.terminate()


def publish(folder, destination, *races):
    shutil.rmtree(folder / "content", ignore_errors=True)
    write(folder / "content/cup", THREE_BOATS, places(*races))
    orc_results.publish(
        write(folder / "content", {"site.yaml": f"deploy: {destination}"}), folder / "site", pdf=False
    )


def uploaded(folder):
    if (folder / "origin.git").exists():
        shutil.rmtree(folder / "remote", ignore_errors=True)
        git("clone", "-q", "--branch", "gh-pages", folder / "origin.git", folder / "remote/www")
    return public_files(folder / "remote/www")


def public_files(folder):
    return {
        name: data
        for name, data in snapshot(folder).items()
        if not name.startswith((".", "orc-results-files"))
    }


@pytest.mark.parametrize("server", [to_folder, to_git, to_ftp, to_ftps, to_rsync])
def test_an_upload_sends_what_changed_and_removes_what_is_stale(tmp_path, monkeypatch, server):
    with server(tmp_path, monkeypatch) as destination:
        publish(tmp_path, destination, "ABC", "BCA")
        write(tmp_path / "site", {"CNAME": "example.org"})
        assert "send cup/index.html" in run("deploy", "--dry-run", cwd=tmp_path).stdout
        assert not (tmp_path / "remote/www").exists()
        done = run("deploy", cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        before = uploaded(tmp_path)
        assert before == public_files(tmp_path / "site")
        assert run("deploy", cwd=tmp_path).stdout == "Sent 0 files and removed 0.\n"
        theirs = {} if server is to_git else {"cup/races/all/photo.jpg": b"jpg"}
        write(tmp_path / "remote/www", theirs)
        publish(tmp_path, destination, "ABC")
        after = public_files(tmp_path / "site")
        changed = sum(before[name] != data for name, data in after.items())
        assert run("deploy", cwd=tmp_path).stdout == f"Sent {changed} files and removed 1.\n"
        assert uploaded(tmp_path) == after | theirs


def test_a_broken_upload_breaks_no_link_and_is_finished_by_the_next(tmp_path, monkeypatch):
    stored, cut_at = [], []

    def on_store(handler, name):
        stored.append(Path(name).name.removesuffix(".uploading"))
        if cut_at and stored[-1] == cut_at[0]:
            handler.close()
            return cut_at.pop()
        return None

    with to_ftp(tmp_path, monkeypatch, on_store=on_store) as destination:
        publish(tmp_path, destination, "ABC")
        run("deploy", cwd=tmp_path)
        publish(tmp_path, destination, "ABC", "BCA")
        stored.clear()
        cut_at.append("c.html")
        done = run("deploy", cwd=tmp_path)
        assert (done.returncode, "deploy again" in done.stderr) == (1, True)
        assert stored.index("results.json") < stored.index("2.html") < stored.index("a.html")
        assert broken_links(tmp_path / "remote/www") == []
        stored.clear()
        assert run("deploy", cwd=tmp_path).returncode == 0
        assert "results.json" not in stored
        assert uploaded(tmp_path) == public_files(tmp_path / "site")


@pytest.mark.parametrize(
    ("server", "variable", "value", "message"),
    [
        (to_ftps, "SSL_CERT_FILE", os.devnull, "cannot be trusted"),
        (to_ftps, "ORC_RESULTS_PASSWORD", "wrong", "refused"),
        (to_ftp, "ORC_RESULTS_PASSWORD", "", "environment variable ORC_RESULTS_PASSWORD"),
        (
            to_rsync,
            "RSYNC_RSH",
            "ssh -F none -o UserKnownHostsFile=/dev/null",
            "Host key verification failed",
        ),
    ],
)
def test_nothing_goes_to_a_server_that_is_not_verified(
    tmp_path, monkeypatch, server, variable, value, message
):
    with server(tmp_path, monkeypatch) as destination:
        publish(tmp_path, destination, "ABC")
        monkeypatch.setenv(variable, value)
        done = run("deploy", cwd=tmp_path)
    assert (done.returncode, message in done.stderr, snapshot(tmp_path / "remote")) == (1, True, {})


@pytest.mark.parametrize(
    ("destination", "message"),
    [
        ("{method: ftp, host: 127.0.0.1, password: x}", "unknown key password"),
        ("{method: git, repository: 'https://me:token@127.0.0.1/a.git'}", "no password or token"),
        ("{method: rsync, host: -oOption, path: a}", "cannot be used"),
        ("{method: rsync, host: 127.0.0.1}", "needs path"),
        ("{method: folder, path: .}", "overlaps the content"),
    ],
)
def test_a_bad_destination_is_refused(tmp_path, destination, message):
    publish(tmp_path, "", "ABC")
    assert run("deploy", "--if-configured", cwd=tmp_path).returncode == 0
    done = run("deploy", cwd=write(tmp_path, {"content/site.yaml": f"deploy: {destination}"}))
    assert (done.returncode, message in done.stderr) == (1, True)
