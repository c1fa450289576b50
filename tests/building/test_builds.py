"""Incremental builds, and builds that go wrong."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import orc_results
from orc_results.building import theme_folder, update
from orc_results.building.build import Builder
from orc_results.building.observer import Observer
from orc_results.building.pdf import pool
from tests.support import COMMAND, EXAMPLES, POSIX_ONLY, TWO_BOATS, broken_links, run, snapshot, write

SHEET = "date: 2026-06-01\ndistance: 10\nfinishes: {EX 1: {elapsed: 1:40:00}, EX 2: {elapsed: %s}}"
REGATTA = "name: Cup\nscoring: {method: pcs, course: windward-leeward}\n"
CERTIFICATES = TWO_BOATS["certificates/fleet.yaml"]
LOGO = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='%d'><rect width='9' height='9'/></svg>"
SITE = "logo: logo.svg\ntemplates: theme\n"
START = {
    **{f"cup/{name}": text for name, text in TWO_BOATS.items()},
    "cup/regatta.yaml": REGATTA,
    "cup/races/1.yaml": SHEET % "2:01:40",
    "site.yaml": SITE,
    "logo.svg": LOGO % 9,
    "theme/static/extra.css": "",
}
# Each edit is made, or undone if it has been made.
EDITS = {
    "result": {"cup/races/1.yaml": SHEET % "1:55:00"},
    "race": {"cup/races/2.yaml": SHEET % "2:05:00", "cup/races/3.yaml": SHEET % "2:06:00"},
    "rules": {
        "cup/regatta.yaml": REGATTA + "rules: {orc: 2017}\nseries: {points: bonus}\nclasses: {A: {}}\n"
    },
    "certificate": {"cup/certificates/fleet.yaml": CERTIFICATES.replace("760", "770")},
    "entry": {"cup/entries.yaml": "[{sail: EX 1, name: One}, {sail: EX 2}, {sail: EX 3}]"},
    "decision": {"cup/decisions.yaml": "- {id: 1, at: 2026-06-01 18:00, boat: EX 1, race: 1, code: DSQ}"},
    "notice": {"cup/notices/a.md": "# A\n[b](b.txt)", "cup/notices/b.txt": "b", "index.md": "Welcome"},
    "regatta": {"2025/old/regatta.yaml": "name: Old\n"},
    "season": {
        "trophy/season.yaml": "name: Trophy\nevents: [{regatta: ../cup}]\nsame: [[EX 2, EX 9]]\n",
    },
    "sister": {
        "sister/regatta.yaml": "name: Sister\nentries: ../cup/entries.yaml\nprizes: [{name: Bowl}]\n",
        "sister/entries.yaml": "[{sail: EX 9}]",
    },
    "racing": {"cup/races/4.yaml": "status: racing\ndistance: 9\nfinishes: {EX 1: {elapsed: 1:30:00}}"},
    "template": {
        "theme/print/extra.css": "h1 { font-size: 9pt }",
        "theme/board.html": "<html>{{ regatta.name }}</html>",
    },
    "logo": {"logo.svg": LOGO % 20},
    "look": {
        "gala/regatta.yaml": "logo: ../logo.svg\nsponsors: [{name: Sails, logo: ../logo.svg}]\n",
        "gala/entries.yaml": "[{sail: EX 7, club: BYC}]",
    },
    "language": {"site.yaml": SITE + "languages: [en, uk]\nurl: https://example.org/\n"},
    "version": {},
}


class Hurried(Observer):
    hurried = True


def set_content(content, made, monkeypatch):
    shutil.rmtree(content, ignore_errors=True)
    write(content, START, *(EDITS[name] for name in sorted(made)))
    for module in (theme_folder, update):
        monkeypatch.setattr(module, "program_fingerprint", lambda: str("version" in made))


def assert_equals_a_clean_build(folder, steps, pdf):
    """One builder lives through all the edits, as under `watch`, and so also tests what it remembers."""
    made = set()
    with (
        pytest.MonkeyPatch.context() as monkeypatch,
        contextlib.closing(Builder(folder / "content", folder / "site", pdf, Hurried())) as builder,
    ):
        for step in [[], *steps]:
            made ^= set(step)
            set_content(folder / "content", made, monkeypatch)
            builder.build()
            if step:
                shutil.rmtree(folder / "clean", ignore_errors=True)
                orc_results.publish(folder / "content", folder / "clean", pdf=pdf)
                site, clean = snapshot(folder / "site"), snapshot(folder / "clean")
                assert [name for name in site | clean if site.get(name) != clean.get(name)] == []


@pytest.fixture
def drawn_once(monkeypatch):
    """Builds share one pool, which draws equal sheets once. That it would draw them alike is tested below."""
    drawn = {}

    class SharedPool(pool.Pool):
        def _do(self, setup, job, name):
            key = msgspec.msgpack.encode((setup, job))
            if key not in drawn:
                drawn[key] = super()._do(setup, job, name)
            return drawn[key]

    with contextlib.closing(SharedPool(None, print)) as shared:
        kept = SimpleNamespace(run=shared.run, close=lambda: None, engine=None, has_stood_in=False)
        monkeypatch.setattr(pool, "Pool", lambda *_: kept)
        yield


@settings(max_examples=15)
@given(st.lists(st.sets(st.sampled_from(sorted(EDITS)), min_size=1, max_size=2), min_size=1, max_size=5))
def test_after_any_edits_the_pages_equal_a_clean_build(steps):
    with tempfile.TemporaryDirectory() as folder:
        assert_equals_a_clean_build(Path(folder), steps, pdf=False)


@pytest.mark.slow
def test_after_every_kind_of_edit_the_pdfs_equal_a_clean_build(tmp_path, drawn_once):
    steps = [
        ["result"],
        ["season", "racing", "sister"],
        ["certificate"],
        ["decision", "race"],
        ["template", "look"],
        ["logo"],
        ["rules", "entry"],
        ["version"],
        ["language", "race"],
    ]
    assert_equals_a_clean_build(tmp_path, steps, pdf=True)


def test_an_unchanged_site_is_not_touched_and_still_warns(tmp_path):
    content = write(tmp_path / "content", START, {"cup/decision.yaml": ""})
    first = orc_results.publish(content, tmp_path / "site", pdf=False)
    again = orc_results.publish(content, tmp_path / "site", pdf=False)
    assert (again.changed, again.warnings, len(first.warnings)) == ((), first.warnings, 1)
    (tmp_path / "site/cup/entries.html").unlink()
    assert orc_results.publish(content, tmp_path / "site", pdf=False).changed == ("cup/entries.html",)


@pytest.mark.slow
def test_an_outdated_pdf_goes_with_its_link(tmp_path):
    orc_results.publish(write(tmp_path / "content", START), tmp_path / "site")
    orc_results.publish(write(tmp_path / "content", EDITS["result"]), tmp_path / "site", pdf=False)
    left = set(snapshot(tmp_path / "site/cup/pdf"))
    assert "certificate/ex1.pdf" in left
    assert not left & {"race/all/1.pdf", "standings/all.pdf", "notice-board.pdf"}
    assert broken_links(tmp_path / "site") == []


def test_an_error_changes_nothing(tmp_path):
    write(tmp_path / "content", START, {"cup/races/9.yaml": "finishes: {EX 9: DNF}"})
    assert run("publish", "--no-pdf", cwd=tmp_path).stderr.startswith(
        "cup/races/9.yaml:1: EX 9 is not entered"
    )
    assert not (tmp_path / "site").exists()
    write(tmp_path / "content", {"cup/races/9.yaml": ""})
    assert run("publish", "--no-pdf", cwd=tmp_path).returncode == 0
    before = snapshot(tmp_path / "site")
    write(tmp_path / "content", EDITS["result"], {"other/regatta.yaml": "nmae: X\nname: X"})
    assert run("publish", "--no-pdf", cwd=tmp_path).returncode == 1
    assert snapshot(tmp_path / "site") == before


def test_files_that_are_not_ours_stay(tmp_path):
    content = write(tmp_path / "content", START, EDITS["regatta"])
    given_files = snapshot(content)
    site = write(tmp_path / "site", {"CNAME": "example.org", "2025/old/photo.jpg": "jpg"})
    orc_results.publish(content, site, pdf=False)
    assert snapshot(content) == given_files
    shutil.rmtree(content / "2025")
    orc_results.publish(content, site, pdf=False)
    assert (list(snapshot(site / "2025")), (site / "CNAME").read_text()) == (["old/photo.jpg"], "example.org")
    with pytest.raises(orc_results.Failure, match="in the way"):
        orc_results.publish(content, write(tmp_path / "home", {"index.html": "mine"}), pdf=False)
    assert (tmp_path / "home/index.html").read_text() == "mine"


@pytest.mark.parametrize("out", [".", "content", "content/cup", "content/cup/races", "content/theme/out"])
def test_an_output_folder_among_the_content_is_refused(tmp_path, out):
    before = snapshot(write(tmp_path / "content", START))
    with pytest.raises(orc_results.Failure, match="your own files"):
        orc_results.publish(tmp_path / "content", tmp_path / out, pdf=False)
    assert snapshot(tmp_path / "content") == before


CHANGES = ("race", "entry", "rules", "language", "notice")


@pytest.mark.slow
def test_no_link_is_broken_between_any_two_steps(tmp_path, monkeypatch):
    site, steps = tmp_path / "site", []

    def checked(change):
        def step(*arguments, **options):
            change(*arguments, **options)
            if str(arguments[-1]).startswith(str(site)):
                steps.append(broken_links(site))

        return step

    for name in ("replace", "unlink"):
        monkeypatch.setattr(os, name, checked(getattr(os, name)))
    for made in ({"regatta", "sister"}, set(CHANGES), set()):
        set_content(tmp_path / "content", made, monkeypatch)
        orc_results.publish(tmp_path / "content", site, pdf=not made)
    assert len(steps) > 200
    assert not any(steps)


KILLED_AT_STEP = """
import os, signal, sys
from orc_results.commands import main
left, replace = int(sys.argv[1]), os.replace
def counted(*arguments):
    global left
    left -= 1
    if not left:
        os.kill(os.getpid(), signal.SIGKILL)
    replace(*arguments)
os.replace = counted
main(["publish", "--no-pdf"])
"""


def assert_repaired(folder, *options):
    assert broken_links(folder / "site") == []
    assert run("publish", *options, cwd=folder).returncode == 0
    orc_results.publish(folder / "content", folder / "clean", pdf=not options)
    assert snapshot(folder / "site") == snapshot(folder / "clean")


@POSIX_ONLY
@pytest.mark.parametrize("step", [1, 3, 12, 25, 40, 52])
@pytest.mark.parametrize("undone", [False, True])
@pytest.mark.slow
def test_a_killed_build_is_repaired_whatever_the_content_is_by_then(tmp_path, step, undone):
    orc_results.publish(write(tmp_path / "content", START), tmp_path / "site", pdf=False)
    write(tmp_path / "content", *(EDITS[name] for name in CHANGES))
    assert (
        subprocess.run([sys.executable, "-c", KILLED_AT_STEP, str(step)], cwd=tmp_path).returncode
        == -signal.SIGKILL
    )
    if undone:
        shutil.rmtree(tmp_path / "content")
        write(tmp_path / "content", START)
    assert_repaired(tmp_path, "--no-pdf")


@POSIX_ONLY
@pytest.mark.slow
def test_a_build_killed_among_its_pdfs(tmp_path):
    write(tmp_path / "content", START, EDITS["race"])
    with subprocess.Popen([*COMMAND, "publish"], cwd=tmp_path, stderr=subprocess.PIPE, text=True) as build:
        assert "Drawing" in build.stderr.readline()
        assert (tmp_path / "site/cup/index.html").exists()
        while build.poll() is None and not any(
            each.read_bytes()[:4] == b"%PDF" for each in tmp_path.glob("site/.*/staging/*/*")
        ):
            time.sleep(0.01)
        build.kill()
        assert build.stderr.read() == ""  # and so the drawing processes have ended too
    assert build.returncode == -signal.SIGKILL
    assert_repaired(tmp_path)


@POSIX_ONLY
def test_a_disk_that_takes_no_more(tmp_path):
    import resource

    orc_results.publish(write(tmp_path / "content", START), tmp_path / "site", pdf=False)
    before = snapshot(tmp_path / "site")
    write(tmp_path / "content", *(EDITS[name] for name in CHANGES))
    done = run(
        "publish",
        "--no-pdf",
        cwd=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)),
    )
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert "no room left on the disk" in done.stderr
    assert snapshot(tmp_path / "site") == before
    assert_repaired(tmp_path, "--no-pdf")


@pytest.mark.slow
def test_two_builds_at_once_do_not_mix(tmp_path):
    contents = [EXAMPLES, write(tmp_path / "content", START, *EDITS.values())]
    builds = [
        subprocess.Popen([*COMMAND, "publish", each, "--no-pdf", "--out", tmp_path / "site"])
        for each in contents * 2
    ]
    assert [build.wait() for build in builds] == [0] * 4
    for at, content in enumerate(contents):
        orc_results.publish(content, tmp_path / str(at), pdf=False)
    assert snapshot(tmp_path / "site") in (snapshot(tmp_path / "0"), snapshot(tmp_path / "1"))
