"""Another core only saves time: site and messages are the same with it, without it, and if it fails."""

import shutil
import subprocess
import sys

import pytest

from tests.support import EXAMPLES, THREE_BOATS, places, snapshot, write

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")]

PUBLISH = """
import os, signal, sys
from orc_results import forking, pipeline
from orc_results.commands import command_line
how, first, load = sys.argv.pop(), os.getpid(), pipeline.load_regatta
def noted(*arguments):
    with open("readers", "a") as file:
        print("main" if os.getpid() == first else "helper", file=file)
    if how == "killed" and os.getpid() != first:
        os.kill(os.getpid(), signal.SIGKILL)
    return load(*arguments)
def refused():
    raise BlockingIOError
pipeline.load_regatta, forking.cores = noted, lambda: 1 if how == "one core" else 2
os.fork = refused if how == "refused" else os.fork
command_line()
"""
READERS = {"one core": ["main"], "two cores": ["helper"], "killed": ["helper", "main"], "refused": ["main"]}


def outcomes(folder):
    found = []
    for how, readers in READERS.items():
        command = [sys.executable, "-c", PUBLISH, "publish", "--no-pdf", how]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
        assert (folder / "readers").read_text().split() == readers, done.stderr
        found.append((done.returncode, done.stdout, done.stderr, snapshot(folder / "site")))
        (folder / "readers").unlink()
        shutil.rmtree(folder / "site", ignore_errors=True)
    assert all(each == found[0] for each in found)
    return found[0]


def test_a_championship(tmp_path):
    shutil.copytree(EXAMPLES / "kestrel-bay-championship", tmp_path / "content/cup")
    status, _, _, site = outcomes(tmp_path)
    assert (status, "cup/results.json" in site) == (0, True)


@pytest.mark.parametrize(
    ("race", "status", "said"),
    [
        (places("AXC")["races/1.yaml"], 1, "cup/races/1.yaml:4: X is not entered"),
        ("", 0, "cup/races/1.yaml:1: warning: this file is empty"),
    ],
)
def test_problems(tmp_path, race, status, said):
    write(tmp_path / "content/cup", THREE_BOATS, {"races/1.yaml": race})
    found = outcomes(tmp_path)
    assert (found[0], said in found[2]) == (status, True), found[2]
