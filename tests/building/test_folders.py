"""Parts of the content, names that differ only in form, and files that another program holds."""

import errno
import os
import unicodedata

import pytest

import orc_results
from tests.support import THREE_BOATS, broken_links, places, run, snapshot, write


def publish(content, folder, pdf=False):
    return orc_results.publish(content, folder / "site", pdf=pdf)


def assert_equals_a_clean_build(folder, pdf=False):
    orc_results.publish(folder / "content", folder / "clean", pdf=pdf)
    assert snapshot(folder / "site") == snapshot(folder / "clean")


@pytest.mark.parametrize("site_file", [{"site.yaml": "title: Club"}, {}])
@pytest.mark.parametrize("part", ["cup", "2026/Spring Cup", "2026"])
def test_building_one_regatta_leaves_the_others(tmp_path, site_file, part):
    content = write(tmp_path / "content", site_file, {"index.md": "Welcome"})
    for name in ("cup", "2026/Spring Cup", "old"):
        write(content / name, THREE_BOATS, places("ABC"))
    publish(content, tmp_path)
    write(content / part.replace("2026", "2026/Spring Cup", part == "2026"), places("BCA"))
    write(content / "old", {"races/1.yaml": "broken: ["})
    assert publish(content / part, tmp_path).regattas == 1
    assert publish(content / part, tmp_path).changed == ()
    write(content / "old", places("ABC"))
    assert_equals_a_clean_build(tmp_path)


def test_regattas_that_are_built_one_by_one_add_up(tmp_path):
    for name in ("cup", "old"):
        publish(write(tmp_path / "content" / name, THREE_BOATS, places("ABC")), tmp_path)
    assert_equals_a_clean_build(tmp_path)


@pytest.mark.parametrize("out", ["Content", "Content/theme/out"])
def test_the_content_under_another_case_is_no_output_folder(tmp_path, monkeypatch, out):
    """As on macOS: two names lead to one folder, and neither resolves to the other."""
    content = write(tmp_path / "content", {"site.yaml": "templates: theme", "theme/static/extra.css": ""})
    before = snapshot(write(content / "cup", THREE_BOATS).parent)
    if not (tmp_path / "Content").exists():
        (tmp_path / "Content").symlink_to(content)
    monkeypatch.setattr(os.path, "realpath", lambda path, **_: os.path.abspath(path))
    with pytest.raises(orc_results.Failure, match="your own files"):
        orc_results.publish(content, tmp_path / out, pdf=False)
    assert snapshot(content) == before


def test_names_that_macos_stores_decomposed_are_found(tmp_path):
    files = {
        "site.yaml": "logo: öö.svg\ntemplates: stiil-öö",
        "öö.svg": "<svg xmlns='http://www.w3.org/2000/svg'/>",
        "stiil-öö/static/extra.css": "b {}",
        **{f"öö/{name}": text for name, text in THREE_BOATS.items()},
        "öö/races/öö.yaml": "finishes: öö.csv",
        "öö/races/öö.csv": "Sail,Elapsed\nA,1:00:00\nB,1:01:00",
        "öö/decisions.yaml": "- {id: 1, at: 2026-06-12 19:00, boat: A, race: öö, code: DSQ}",
        "öö/notices/a.md": "[map](öö.txt)",
        "öö/notices/öö.txt": "x",
    }
    write(tmp_path / "content", files)
    stored = write(
        tmp_path / "mac", {unicodedata.normalize("NFD", name): text for name, text in files.items()}
    )
    assert publish(stored, tmp_path).warnings == ()
    assert_equals_a_clean_build(tmp_path)


@pytest.fixture
def held(monkeypatch):
    """How many more times each file, by the end of its path, refuses to change."""
    refusals = {}

    def guarded(change):
        def attempt(*paths, **options):
            for ending in refusals:
                if refusals[ending] and str(paths[-1]).endswith(ending) and os.path.exists(paths[-1]):
                    refusals[ending] -= 1
                    raise PermissionError(errno.EACCES, "Access is denied", str(paths[0]))
            change(*paths, **options)

        return attempt

    for name in ("replace", "unlink"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    return refusals


def test_a_file_that_is_held_for_a_moment_is_tried_again(tmp_path, held):
    publish(write(tmp_path / "content/cup", THREE_BOATS, places("ABC")).parent, tmp_path)
    held["results.xlsx"] = 2
    assert (
        "cup/results.xlsx" in publish(write(tmp_path / "content/cup", places("BCA")).parent, tmp_path).changed
    )


@pytest.mark.parametrize(
    "name",
    [
        "cup/results.xlsx",
        "cup/races/all/2.html",
        pytest.param("cup/pdf/race/all/1.pdf", marks=pytest.mark.slow),
    ],
)
def test_a_held_file_stops_nothing_else_and_the_next_build_ends_the_work(tmp_path, held, name):
    content, pdf = tmp_path / "content", name.endswith("pdf")
    publish(write(content / "cup", THREE_BOATS, places("ABC", "ABC")).parent, tmp_path, pdf)
    (write(content / "cup", places("BCA")) / "races/2.yaml").unlink()
    held[name] = -1
    with pytest.raises(orc_results.Failure, match="could not be replaced") as caught:
        publish(content, tmp_path, pdf)
    assert str(caught.value).splitlines()[1:-1] == [f"  {tmp_path / 'site' / name} (Access is denied)"]
    page = (tmp_path / "site/cup/races/all/1.html").read_text("utf-8")
    assert ("1. B; 2. C" in page, "1.pdf" in page, broken_links(tmp_path / "site")) == (True, False, [])
    write(tmp_path / "settings", {"site.yaml": "deploy: {method: folder, path: ../www}"})
    done = run("deploy", "settings", cwd=tmp_path)
    assert (done.returncode, f"site/{name} was in use" in done.stderr) == (0, True)
    held.clear()
    assert name in publish(content, tmp_path, pdf).changed
    assert_equals_a_clean_build(tmp_path, pdf)


def test_a_regatta_that_is_moved_out_of_the_content_is_withdrawn(tmp_path):
    for name in ("cup", "old", "older"):
        write(tmp_path / "content" / name, THREE_BOATS)
    publish(tmp_path / "content", tmp_path)
    for name in ("old", "older"):
        (tmp_path / "content" / name).rename(tmp_path / name)
    publish(tmp_path / "content", tmp_path)
    assert_equals_a_clean_build(tmp_path)


def test_a_regatta_built_alone_does_not_take_the_address_of_its_namesake(tmp_path):
    content = write(tmp_path / "content", {"site.yaml": "title: Club"})
    publish(write(content / "cup", THREE_BOATS).parent, tmp_path)
    publish(write(content / "2025/cup", THREE_BOATS, places("ABC")), tmp_path)
    assert_equals_a_clean_build(tmp_path)
