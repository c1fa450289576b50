"""The two programs that draw: what they may load, and what happens where one is missing."""

import os
import re
import socket
import time

import pypdf
import pytest

from orc_results.building import update
from orc_results.commands import main
from tests.publishing.paper import pages, publish
from tests.support import ROOT, THREE_BOATS, broken_links, places, run, snapshot, write

pytestmark = pytest.mark.slow


def test_drawing_reads_no_file_and_opens_no_connection(engine, tmp_path):
    write(
        tmp_path,
        {
            "secret.svg": (
                "<svg xmlns='http://www.w3.org/2000/svg' width='99' height='20'><text y='15'>SECRET</text>"
                "</svg>"
            )
        },
    )
    with socket.create_server(("127.0.0.1", 0)) as listener:
        remote, local = (
            f"http://127.0.0.1:{listener.getsockname()[1]}/a.svg",
            (tmp_path / "secret.svg").as_uri(),
        )
        theme = {
            "logo.svg": "<svg xmlns='http://www.w3.org/2000/svg' width='99' height='40'>"
            f"<image href='{local}' width='99' height='20'/>"
            f"<image href='{remote}' width='9' height='9'/><text y='35'>LOGO</text></svg>",
            "theme/print/base.html": '{% extends "default/print/base.html" %}{% block footer %}'
            f'<img src="{local}"><img src="{remote}"><link rel="attachment" href="{local}">{{% endblock %}}',
            "theme/print/extra.css": f"@import '{remote}'; body {{ background: url({remote}) }}",
        }
        write(tmp_path / "content", theme)
        decided = {
            "decisions.yaml": (
                "- {id: 1, at: 2026-06-01 18:00, race: 1, dismissed: true, summary: "
                f"'![]({local}) ![]({remote})'}}"
            )
        }
        site = "logo: logo.svg\nurl: https://example.org/"
        cup = publish(engine, tmp_path, THREE_BOATS, places("ABC"), decided, site=site)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    (text,) = pages(cup / "pdf/decision/1.pdf")
    assert ("LOGO" in text, "SECRET" in text) == (True, False)
    assert not pypdf.PdfReader(cup / "pdf/decision/1.pdf").attachments


def test_plutoprint_draws_the_same_bytes_a_second_later(tmp_path):
    def drawn(name):
        site = "url: https://example.org/"
        return snapshot(publish("plutoprint", tmp_path / name, THREE_BOATS, places("ABC"), site=site))

    first = drawn("first")
    time.sleep(1)  # A PDF's date is in whole seconds.
    assert {"pdf/notice-board.pdf", "standings/all.png"} <= set(first)
    assert drawn("second") == first


def published_without(folder, *modules, site=""):
    for name in modules:
        write(folder, {f"broken/{name}.py": "print('help text')\nraise OSError('cannot load library')"})
    write(folder / "content/cup", THREE_BOATS, places("ABC"))
    write(folder / "content", {"site.yaml": site})
    paths = os.pathsep.join([str(folder / "broken"), str(ROOT)])
    done = run("publish", cwd=folder, env=os.environ | {"PYTHONPATH": paths})
    assert (folder / "site/cup/races/all/1.html").exists()
    assert broken_links(folder / "site") == []
    return done


def producer(folder):
    return pypdf.PdfReader(folder / "site/cup/pdf/race/all/1.pdf").metadata.producer.lower()


def test_without_pango_plutoprint_draws_and_that_is_said_once(tmp_path):
    done = published_without(tmp_path, "weasyprint")
    assert (done.returncode, done.stderr.count("drawn with PlutoPrint")) == (0, 1)
    assert "weasyprint" not in producer(tmp_path)
    assert "PlutoPrint" not in published_without(tmp_path, "weasyprint").stderr


@pytest.mark.parametrize(
    ("missing", "site"), [(["weasyprint", "plutoprint"], ""), (["weasyprint"], "pdf_engine: weasyprint")]
)
def test_with_no_engine_the_pages_go_out_and_the_command_says_what_to_install(tmp_path, missing, site):
    done = published_without(tmp_path, *missing, site=site)
    assert done.returncode == 1
    assert re.search(r"install.*pango", done.stderr.splitlines()[-1])


def test_without_plutoprint_weasyprint_draws_and_previews_have_no_picture(tmp_path):
    done = published_without(
        tmp_path, "plutoprint", site="{pdf_engine: plutoprint, url: 'https://example.org'}"
    )
    assert done.returncode == 0
    assert "drawn with WeasyPrint" in done.stderr
    assert "link previews have no picture" in done.stderr
    assert "weasyprint" in producer(tmp_path)
    assert "og:image" not in (tmp_path / "site/cup/standings/all.html").read_text("utf-8")


def test_without_pikepdf_the_packs_are_joined_all_the_same(tmp_path):
    write(tmp_path, {"broken/pikepdf.py": "raise ImportError"})
    assert published_without(tmp_path, site="pdf_engine: plutoprint").returncode == 0
    pack = pypdf.PdfReader(tmp_path / "site/cup/pdf/notice-board.pdf")
    assert (pack.metadata.producer, pack.root_object["/Lang"]) == ("pypdf", "en")
    assert [each.title for each in pack.outline] == ["Standings", "Race 1", "Entries"]


@pytest.mark.parametrize(("site", "is_told"), [("", True), ("pdf_engine: weasyprint", False)])
def test_a_slow_build_mentions_the_setting_unless_it_is_set(tmp_path, monkeypatch, capsys, site, is_told):
    monkeypatch.setattr(update, "_SLOW_SECONDS", 0)
    write(tmp_path, {"content/site.yaml": site, "content/cup/regatta.yaml": ""})
    write(tmp_path / "content/cup", THREE_BOATS)
    assert main(["publish", str(tmp_path / "content"), "--out", str(tmp_path / "site")]) == 0
    assert ("pdf_engine: plutoprint" in capsys.readouterr().err) == is_told
