"""An upload destroys nothing."""

import shutil

import pytest
from pyftpdlib.handlers import FTPHandler

import orc_results
from tests.deploying.servers import (
    SERVERS,
    public_files,
    publish,
    put_there,
    to_folder,
    to_ftp,
    to_git,
    to_rsync,
    to_sftp,
    uploaded,
)
from tests.support import THREE_BOATS, places, run, write

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("server", SERVERS)
def test_files_that_we_did_not_send_are_not_replaced(tmp_path, monkeypatch, server):
    with server(tmp_path, monkeypatch) as destination:
        publish(tmp_path, destination, "ABC")
        theirs = {
            "index.html": b"The club",
            "assets/site.css": (tmp_path / "site/assets/site.css").read_bytes(),
        }
        put_there(tmp_path, theirs)
        dry = run("deploy", "--dry-run", cwd=tmp_path).stdout
        assert ("send index.html (replaced, not ours)" in dry, "site.css" in dry) == (True, False)
        done = run("deploy", cwd=tmp_path)
        assert (done.returncode, "\n  index.html\nGive" in done.stderr, uploaded(tmp_path)) == (
            1,
            True,
            theirs,
        )
        assert run("deploy", "--overwrite", cwd=tmp_path).returncode == 0
        assert uploaded(tmp_path) == public_files(tmp_path / "site")
        put_there(tmp_path, {"cup/index.html": b"Edited on the server"})
        publish(tmp_path, destination, "BCA")
        done = run("deploy", cwd=tmp_path)
        assert (done.returncode, uploaded(tmp_path)["cup/index.html"]) == (1, b"Edited on the server")


@pytest.mark.parametrize("server", [to_folder, to_git, to_ftp, to_rsync, to_sftp])
def test_a_file_does_not_make_way_for_a_folder(tmp_path, monkeypatch, server):
    with server(tmp_path, monkeypatch) as destination:
        publish(tmp_path, destination, "ABC")
        put_there(tmp_path, {"cup": b"theirs"})
        assert (run("deploy", cwd=tmp_path).returncode, uploaded(tmp_path)["cup"]) == (1, b"theirs")


def test_a_regatta_leaves_the_host_only_with_its_folder_or_by_prune(tmp_path):
    content, www = tmp_path / "content", tmp_path / "www"
    for name in ("cup", "2025/Old Cup", "spring"):
        write(content / name, THREE_BOATS, places("ABC"))
    orc_results.publish(
        write(content, {"site.yaml": "deploy: {method: folder, path: ../www}"}), tmp_path / "site", pdf=False
    )
    assert run("deploy", cwd=tmp_path).returncode == 0
    shutil.rmtree(content / "spring")
    run("publish", "--no-pdf", cwd=tmp_path)
    done = run("deploy", cwd=tmp_path)
    assert (
        done.returncode,
        "Removing the whole regatta spring/" in done.stdout,
        (www / "spring").exists(),
    ) == (0, True, False)
    before = public_files(www)
    shutil.rmtree(tmp_path / "site")
    run("publish", "content/cup", "--no-pdf", cwd=tmp_path)
    done = run("deploy", cwd=tmp_path)
    assert (done.returncode, "2025/old-cup" in done.stderr, public_files(www)) == (1, True, before)
    assert run("deploy", "--prune", cwd=tmp_path).returncode == 0
    assert not (www / "2025").exists()


def test_a_refused_delete_fails_and_is_tried_again(tmp_path, monkeypatch):
    is_refused = [True]

    def on_delete(handler, name):
        return handler.respond("550 Not allowed.") if is_refused else FTPHandler.ftp_DELE(handler, name)

    with to_ftp(tmp_path, monkeypatch, ftp_DELE=on_delete) as destination:
        publish(tmp_path, destination, "ABC", "BCA")
        run("deploy", cwd=tmp_path)
        publish(tmp_path, destination, "ABC")
        for _ in range(2):
            done = run("deploy", cwd=tmp_path)
            assert (done.returncode, "cup/races/all/2.html (550 Not allowed.)" in done.stderr) == (1, True)
        is_refused.clear()
        assert run("deploy", cwd=tmp_path).stdout == "Sent 0 files and removed 1.\n"
        assert uploaded(tmp_path) == public_files(tmp_path / "site")


@pytest.mark.parametrize("refuses_all", [False, True])
def test_a_server_that_does_not_rename_over_a_file(tmp_path, monkeypatch, refuses_all):
    is_on = []

    def on_rename(handler, name):
        if is_on and (refuses_all or handler.fs.lexists(name)):
            return handler.respond("550 No.")
        return FTPHandler.ftp_RNTO(handler, name)

    with to_ftp(tmp_path, monkeypatch, ftp_RNTO=on_rename) as destination:
        publish(tmp_path, destination, "ABC")
        run("deploy", cwd=tmp_path)
        before = uploaded(tmp_path)
        publish(tmp_path, destination, "BCA")
        is_on.append(True)
        assert run("deploy", cwd=tmp_path).returncode == refuses_all
        assert uploaded(tmp_path) == (before if refuses_all else public_files(tmp_path / "site"))
        assert (tmp_path / "remote/www/orc-results-files.json").exists()
