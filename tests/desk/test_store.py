"""Writes are whole, made once, never over another's, and can be taken back."""

import os

import pytest

from orc_results.desk.editing import store as store_module
from orc_results.desk.editing.history import FileChange, Label
from orc_results.desk.editing.store import Store
from orc_results.desk.editing.undoing import undone_in
from orc_results.model.problems import Fault
from orc_results.model.site import Habits
from tests.support import POSIX_ONLY, write

ONE, TWO = "1" * 16, "2" * 16


def adding(*names, key="b", meanwhile=lambda: None):
    def edit(files):
        for name in names:
            files.document(name, Habits()).insert((), key, "2")
        meanwhile()
        return Label("race")

    return edit


def test_a_change_is_made_once_even_after_a_restart(tmp_path):
    write(tmp_path, {"1.yaml": "a: 1\n"})
    assert Store(tmp_path).change(ONE, adding("1.yaml"))
    assert not Store(tmp_path).change(ONE, adding("1.yaml"))
    assert (tmp_path / "1.yaml").read_text() == "a: 1\nb: 2\n"


def test_a_file_saved_meanwhile_gets_the_edit_on_its_new_text(tmp_path):
    saves = ["a: 9  # by hand\n"]
    write(tmp_path, {"1.yaml": "a: 1\n"})
    Store(tmp_path).change(
        ONE, adding("1.yaml", meanwhile=lambda: saves and write(tmp_path, {"1.yaml": saves.pop()}))
    )
    assert (tmp_path / "1.yaml").read_text() == "a: 9  # by hand\nb: 2\n"
    assert sorted(os.listdir(tmp_path)) == [".desk", "1.yaml"]


@POSIX_ONLY
@pytest.mark.parametrize("renames", range(3))
def test_a_change_cut_short_at_any_rename_ends_whole_and_once(tmp_path, renames):
    write(tmp_path, {"1.yaml": "a: 1\n", "2.yaml": "a: 1\n"})
    if not (child := os.fork()):
        left, replace = iter(range(renames)), os.replace
        os.replace = lambda *names: os._exit(0) if next(left, None) is None else replace(*names)
        try:
            Store(tmp_path).change(ONE, adding("1.yaml", "2.yaml"))
        finally:
            os._exit(1)
    assert os.waitpid(child, 0)[1] == 0
    with (tmp_path / "1.yaml").open("a") as file:
        file.write("# by hand\n")
    assert Store(tmp_path).change(ONE, adding("1.yaml", "2.yaml")) == (renames == 0)
    assert [(tmp_path / name).read_text() for name in ("1.yaml", "2.yaml")] == [
        "a: 1\nb: 2\n# by hand\n",
        "a: 1\nb: 2\n",
    ]


def test_the_text_is_flushed_before_it_is_renamed_and_the_folder_after(tmp_path, monkeypatch):
    write(tmp_path, {"1.yaml": "a: 1\n"})
    events, replace = [], os.replace
    monkeypatch.setattr(os, "fsync", lambda descriptor: events.append(os.fstat(descriptor).st_ino))
    monkeypatch.setattr(store_module, "flush_folder", events.append)
    monkeypatch.setattr(os, "replace", lambda old, new: (events.append(new.name), replace(old, new)))
    Store(tmp_path).change(ONE, adding("1.yaml"))
    assert events.index((tmp_path / "1.yaml").stat().st_ino) < events.index("1.yaml") < events.index(tmp_path)


def test_a_file_that_is_held_loses_nothing_and_can_be_tried_again(tmp_path, monkeypatch):
    def held(old, new):
        raise PermissionError(13, "Access is denied")

    write(tmp_path, {"1.yaml": "a: 1\n"})
    with monkeypatch.context() as patch, pytest.raises(PermissionError):
        patch.setattr(os, "replace", held)
        Store(tmp_path).change(ONE, adding("1.yaml"))
    assert Store(tmp_path).change(ONE, adding("1.yaml"))


@POSIX_ONLY
@pytest.mark.parametrize("name", ["../outside/1.yaml", "link/1.yaml", "link/new.yaml"])
def test_nothing_outside_the_content_is_written(tmp_path, name):
    write(tmp_path, {"outside/1.yaml": "a: 1\n", "content/site.yaml": ""})
    os.symlink(tmp_path / "outside", tmp_path / "content/link")
    with pytest.raises(Fault, match="outside the content"):
        Store(tmp_path / "content").change(TWO, adding(name))
    assert os.listdir(tmp_path / "outside") == ["1.yaml"]


@pytest.mark.parametrize("codec", ["utf-8", "utf-16", "windows-1257"])
@pytest.mark.parametrize(
    ("before", "after", "now", "undone"),
    [
        ("a ä", "a ä b", "x a ä b c", "x a ä c"),
        ("a b ä", "a ä", "a ä d", "a b ä d"),
        ("ä b", "ä B", "ä x B", "ä x b"),
    ],
)
def test_an_undo_keeps_later_changes(codec, before, after, now, undone):
    def lines(words):
        return "".join(f"{word}\r\n" for word in words.split()).encode(codec)

    assert undone_in(lines(now), FileChange("1.yaml", lines(before), lines(after))) == lines(undone)


def test_an_undo_of_a_line_that_has_changed_again_is_refused():
    with pytest.raises(Fault, match="changed again"):
        undone_in(b"a: 3\n", FileChange("1.yaml", b"a: 1\n", b"a: 2\n"))
