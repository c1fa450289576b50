"""Real servers and repositories on this machine. Each gives the `deploy` block that leads to it."""

import contextlib
import getpass
import os
import shutil
import socket
import subprocess
import threading
import time
from pathlib import Path

import trustme
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler, TLS_FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

import orc_results
from tests.support import THREE_BOATS, places, program, snapshot, write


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
def to_ftp(folder, monkeypatch, secure=False, **habits):
    """`habits` take the place of the handler's own methods and settings."""
    Handler = type(
        "Handler",
        (TLS_FTPHandler if secure else FTPHandler,),
        {"authorizer": DummyAuthorizer(), "auth_failed_timeout": 0.01, **habits},
    )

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
def to_ssh(folder, monkeypatch, method, more_settings=""):
    (folder / "remote").mkdir()
    sshd, _ = program("sshd"), program("rsync")
    for key in ("host", "user"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / key], check=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = (
        f"ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host\nAuthorizedKeysFile {folder}/user.pub\n"
        f"StrictModes no\nPidFile none\n{more_settings}"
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
    (folder / "home/.ssh").mkdir(parents=True)
    shutil.copy(folder / "user", folder / "home/.ssh/id_ed25519")
    shutil.copy(folder / "known_hosts", folder / "home/.ssh")
    monkeypatch.setenv("HOME", str(folder / "home"))
    monkeypatch.delenv("SSH_AUTH_SOCK", raising=False)
    with subprocess.Popen([sshd, "-D", "-f", folder / "sshd.conf"]) as server:
        try:
            for _ in range(200):
                with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.05)
            yield (
                f"{{method: {method}, host: 127.0.0.1, port: {port}, user: {getpass.getuser()}, path: "
                f"{folder}/remote/www}}"
            )
        finally:
            server.terminate()


def to_rsync(folder, monkeypatch):
    return to_ssh(folder, monkeypatch, "rsync")


def to_sftp(folder, monkeypatch):
    """No shell, as at most web hosts."""
    return to_ssh(folder, monkeypatch, "sftp", "Subsystem sftp internal-sftp\nForceCommand internal-sftp\n")


SERVERS = [to_folder, to_git, to_ftp, to_ftps, to_rsync, to_sftp]


def put_there(folder, files):
    """As the club would, by other means."""
    if not (folder / "origin.git").exists():
        write(folder / "remote/www", files)
        return
    clone = folder / "by-hand"
    shutil.rmtree(clone, ignore_errors=True)
    git("clone", "-q", folder / "origin.git", clone)
    has_branch = git("-C", clone, "branch", "--remotes")
    git("-C", clone, "switch", "-q", *([] if has_branch else ["--orphan"]), "gh-pages")
    git("-C", write(clone, files), "add", ".")
    git("-C", clone, "-c", "user.name=Club", "-c", "user.email=club@example.org", "commit", "-qm", "Ours")
    git("-C", clone, "push", "-q", "origin", "gh-pages")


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
