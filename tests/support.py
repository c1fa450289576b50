"""What the tests share: folders from a few lines of text, and the two boats of the manual's examples."""

import asyncio
import html
import json
import os
import re
import shutil
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

import orc_results
from orc_results.pipeline import reading_of, results_of

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "content"
COMMAND = [sys.executable, "-m", "orc_results"]
WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]}
WINDS = [6, 8, 10, 12, 14, 16, 20]


POSIX_ONLY = pytest.mark.skipif(os.name == "nt", reason="needs signals, limits or links that Windows lacks")


def program(*names):
    """The path of a program that a test needs. Where it is missing the test is skipped, but never in CI."""
    search = os.pathsep.join((os.environ.get("PATH", ""), "/usr/sbin"))
    for name in names:
        if found := shutil.which(name, path=search):
            return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[-1]} is not installed")


def split_files(text):
    """A line such as `# races/1.yaml` starts a file."""
    parts = re.split(r"(?m)^# ([\w/. -]+\.\w+)\n", textwrap.dedent(text))
    return dict(zip(parts[1::2], parts[2::2], strict=True))


TWO_BOATS = split_files(
    re.findall(r"(?s)```yaml\n(.*?)```", (ROOT / "docs/scoring.md").read_text("utf-8"))[-1]
)
THREE_BOATS = {
    "regatta.yaml": "scoring: {method: tot}\nseries: {discards: 0}\n",
    "entries.yaml": "".join(f"- {{sail: {sail}, ratings: {{tot: 1}}}}\n" for sail in "ABC"),
}


def write(folder, *layers):
    """Each layer is a text of files, or a dict of them. Later layers win, and None removes a file."""
    files = {}
    for layer in layers:
        files |= split_files(layer) if isinstance(layer, str) else layer
    for name, content in files.items():
        if content is None:
            continue
        if (
            name.endswith("regatta.yaml")
            and isinstance(content, str)
            and not re.search(r"(?mi)^name:", content)
        ):
            content += "name: Cup\n"
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def scored(folder, *layers, **options):
    """The results document of a regatta."""
    regatta = orc_results.load(write(folder, {"regatta.yaml": ""}, *layers))
    return json.loads(orc_results.score(regatta, **options).to_json())


def errors(folder, *layers):
    with pytest.raises(orc_results.InputError) as caught:
        scored(folder, *layers)
    return [str(problem) for problem in caught.value.problems if problem.severity == "error"]


def warnings(folder, *layers):
    regatta = orc_results.load(write(folder, *layers))
    return [str(each) for each in regatta.warnings] + [
        each.message for each in orc_results.score(regatta).findings
    ]


def doubts(folder, *layers):
    """As the terminal shows them, in the order of their lines."""
    reading = reading_of(write(folder, *layers))
    assert results_of(reading), reading.problems.listed()
    return [str(each).replace("warning: ", "") for each in reading.problems.listed() if each.doubt]


def decisions(*texts):
    return {
        "decisions.yaml": "".join(
            f"- {{id: {at}, at: 2026-06-13 18:{at:02}, {text}}}\n" for at, text in enumerate(texts, 1)
        )
    }


def race(document, at=0, standing=0):
    return document["standings"][standing]["races"][at]


def column(document, field, at=0, standing=0):
    return {row["boat"]: row[field] for row in race(document, at, standing)["results"]}


def series(document, field, standing=0):
    return {row["boat"]: row[field] for row in document["standings"][standing]["series"]}


def places(*orders):
    """Scratch races from finishing orders such as "ABC"."""
    return {
        f"races/{number}.yaml": "scoring: {method: scratch}\nfinishes:\n"
        + "".join(f"  {boat}: {{place: {place}}}\n" for place, boat in enumerate(order, 1))
        for number, order in enumerate(orders, 1)
    }


def hms(seconds):
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def run(*arguments, **options):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)


def snapshot(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def broken_links(site):
    """Also reports a page that is cut short, and anything that is loaded from another host."""
    broken = []
    for page in [*site.rglob("*.html"), *site.rglob("feed*.xml")]:
        if page.is_relative_to(site / ".orc-results/staging"):
            continue  # It is not out yet: this folder is neither served nor uploaded.
        text = page.read_text("utf-8")
        if not text.rstrip().endswith(("</html>", "</feed>")):
            broken.append(f"{page} is cut short")
        for tag, address in re.findall(r'<(\w+)[^<>]*? (?:href|src)="([^"]*)"', text):
            parts = urlsplit(address)
            if parts.scheme or parts.netloc:
                broken += [f"{page} loads {address}"] if tag != "a" and page.suffix == ".html" else []
            elif parts.path and not (page.parent / unquote(parts.path)).is_file():
                broken.append(f"{page} links to {address}")
    return broken


def publish(tmp_path, *layers, site=""):
    write(tmp_path / "content/cup", {"regatta.yaml": ""}, *layers)
    orc_results.publish(write(tmp_path / "content", {"site.yaml": site}), tmp_path / "site", pdf=False)
    return tmp_path / "site/cup"


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^<>]*>", " ", page.read_text("utf-8"))).split())


def asked(application, address, body=None, client="127.0.0.1", host="localhost", **headers):
    """Status, headers and body. No socket is opened, so the request may claim to come from anywhere."""
    path, _, query = address.partition("?")
    scope = {
        "type": "http",
        "method": "GET" if body is None else "POST",
        "path": unquote(path),
        "query_string": query.encode(),
        "client": (client, 1),
        "headers": [
            (name.replace("_", "-").encode(), value.encode())
            for name, value in {"host": host, **headers}.items()
            if value is not None
        ],
    }
    sent = []

    async def receive():
        return {"type": "http.request", "body": body or b""}

    async def send(message):
        sent.append(message)

    # In a thread, since Playwright keeps a loop running in this one.
    with ThreadPoolExecutor(1) as pool:
        pool.submit(asyncio.run, application(scope, receive, send)).result()
    answer = {name.decode(): value.decode() for name, value in sent[0]["headers"]}
    return sent[0]["status"], answer, b"".join(each.get("body", b"") for each in sent[1:])
