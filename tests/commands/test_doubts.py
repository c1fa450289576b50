"""Doubts are seen: last on the terminal, and before an upload."""

import subprocess

import pytest

from tests.support import COMMAND, THREE_BOATS, run, write

pytestmark = pytest.mark.slow
SLIP = {
    "races/1.yaml": "finishes:\n  A: {elapsed: 1:00:00}\n  B: {elapsed: 0:51:00}\n",
    "races/notes.txt": "",
}
MENDED = {"races/1.yaml": SLIP["races/1.yaml"].replace("0:51", "1:01")}


def terminal(folder, *arguments):
    done = subprocess.run(
        [*COMMAND, *arguments], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    assert done.returncode == 0, done.stdout
    return done.stdout.splitlines()


@pytest.mark.parametrize("command", ["publish --no-pdf", "check", "score content/cup"])
def test_doubts_come_last_counted_and_apart_from_notes(tmp_path, command):
    write(tmp_path / "content/cup", THREE_BOATS, SLIP)
    for _ in range(2):  # the second build finds nothing to do
        lines = terminal(tmp_path, *command.split())
        assert "this file is not read" in lines[0]
        assert (lines[-4], lines[-3][:6], lines[-1]) == ("", "Doubts", "1 doubt to answer.")
        assert "races/1.yaml:3: warning: In race 1, B wins by 0:09:00" in lines[-2]


def test_publish_prints_a_line_for_each_changed_race(tmp_path):
    def published(files):
        write(tmp_path / "content/cup", files)
        return [line.strip() for line in terminal(tmp_path, "publish", "--no-pdf") if line.startswith("  ")]

    write(tmp_path / "content/cup", THREE_BOATS)
    assert published(MENDED) == ["Cup, race 1: 2 finished; DNC: C. A won by 0:01:00."]
    second = "finishes: {A: DNF, B: {elapsed: 1:10:00}, C: {elapsed: 1:10:00}}"
    assert published({"races/2.yaml": second}) == ["Cup, race 2: 2 finished; 1 DNF; no DNC. A tie: B and C."]
    assert published({"races/2.yaml": second + "  # as on the paper"}) == []
    assert published({"races/2.yaml": second + "\nstatus: abandoned"}) == ["Cup, race 2: abandoned."]


@pytest.mark.parametrize("hold", [True, False])
def test_hold_on_doubts_uploads_nothing_until_they_are_answered(tmp_path, hold):
    write(
        tmp_path / "content",
        {"site.yaml": f"deploy: {{method: folder, path: ../www, hold_on_doubts: {hold}}}"},
    )
    write(tmp_path / "content/My Cup", THREE_BOATS, SLIP)
    terminal(tmp_path, "publish", "--no-pdf")
    done = run("deploy", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "www").exists()) == (int(hold), not hold)
    assert "My Cup/races/1.yaml:3" in done.stderr
    write(
        tmp_path / "content/My Cup",
        {"races/1.yaml": SLIP["races/1.yaml"].replace("51:00", "51:00, checked: true")},
    )
    terminal(tmp_path, "publish", "--no-pdf")
    assert "doubt" not in terminal(tmp_path, "deploy")[-1]
    assert (tmp_path / "www/index.html").exists()
