"""Each way of uploading, against a real server or repository on this machine."""

import os
from pathlib import Path

import pytest
from pyftpdlib.handlers import FTPHandler

from tests.deploying.servers import (
    SERVERS,
    public_files,
    publish,
    to_folder,
    to_ftp,
    to_ftps,
    to_git,
    to_rsync,
    to_sftp,
    uploaded,
)
from tests.support import POSIX_ONLY, broken_links, run, snapshot, write

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("server", SERVERS)
def test_an_upload_sends_what_changed_and_removes_what_is_stale(tmp_path, monkeypatch, server):
    with server(tmp_path, monkeypatch) as destination:
        publish(tmp_path, destination, "ABC", "BCA")
        write(tmp_path / "site", {"CNAME": "example.org"})
        assert "send cup/index.html (new)" in run("deploy", "--dry-run", cwd=tmp_path).stdout
        assert not (tmp_path / "remote/www").exists()
        done = run("deploy", cwd=tmp_path)
        assert (done.returncode, "Warning" in done.stderr) == (0, False), done.stderr
        before = uploaded(tmp_path)
        assert before == public_files(tmp_path / "site")
        assert run("deploy", cwd=tmp_path).stdout == "Sent 0 files and removed 0.\n"
        theirs = {} if server is to_git else {"cup/races/all/photo.jpg": b"jpg"}
        write(tmp_path / "remote/www", theirs)
        publish(tmp_path, destination, "ABC")
        after = public_files(tmp_path / "site")
        changed = sum(before[name] != data for name, data in after.items())
        assert "send cup/index.html (replaced)" in run("deploy", "--dry-run", cwd=tmp_path).stdout
        assert run("deploy", cwd=tmp_path).stdout == f"Sent {changed} files and removed 1.\n"
        assert uploaded(tmp_path) == after | theirs


def test_a_broken_upload_breaks_no_link_and_is_finished_by_the_next(tmp_path, monkeypatch):
    stored, cut_at = [], []

    def on_store(handler, name, mode="w"):
        stored.append(Path(name).name.removesuffix(".uploading"))
        if cut_at and stored[-1] == cut_at[0]:
            handler.close()
            return cut_at.pop()
        return FTPHandler.ftp_STOR(handler, name, mode)

    with to_ftp(tmp_path, monkeypatch, ftp_STOR=on_store) as destination:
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
        (to_sftp, "HOME", os.devnull, "not among your known hosts"),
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


def test_litter_is_not_sent(tmp_path):
    publish(tmp_path, "{method: folder, path: ../www}", "ABC")
    litter = (".DS_Store", "cup/~$results.xlsx", "cup/.~lock.races.csv#", "cup/._index.html", "Thumbs.db")
    write(tmp_path / "site", dict.fromkeys((*litter, ".htaccess", ".well-known/security.txt"), "x"))
    assert run("deploy", cwd=tmp_path).returncode == 0
    assert snapshot(tmp_path / "www").keys() - public_files(tmp_path / "site").keys() == {
        ".htaccess", ".well-known/security.txt", "orc-results-files.json",
    }  # fmt: skip
    assert not snapshot(tmp_path / "www").keys() & set(litter)


@POSIX_ONLY
@pytest.mark.parametrize("server", [to_folder, to_rsync, to_sftp])
def test_all_can_read_the_pages_whatever_the_umask(tmp_path, monkeypatch, server):
    usual = os.umask(0o077)
    try:
        with server(tmp_path, monkeypatch) as destination:
            publish(tmp_path, destination, "ABC")
            assert run("deploy", cwd=tmp_path).returncode == 0
            www = tmp_path / "remote/www"
            assert {(path.is_dir(), path.stat().st_mode & 0o777) for path in (www, *www.rglob("*"))} == {
                (True, 0o755),
                (False, 0o644),
            }
            www.chmod(0o770)
            publish(tmp_path, destination, "BCA")
            assert (run("deploy", cwd=tmp_path).returncode, www.stat().st_mode & 0o777) == (0, 0o770)
    finally:
        os.umask(usual)
