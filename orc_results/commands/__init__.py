"""The command line. Each command has its own file, which is imported only when it runs."""

import argparse
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from ..model.problems import Failure, InputError, explained
from ..version import __version__
from .report import report


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="orc-results", description="Scores ORC regattas and publishes their results."
    )
    parser.add_argument("--version", action="version", version=f"orc-results {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, content: bool = False, out: bool = False) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if content:
            added.add_argument(
                "content",
                nargs="?",
                type=Path,
                metavar="CONTENT",
                help="the content folder (content, or this folder if it is one)",
            )
        if out:
            added.add_argument("--out", type=Path, default=Path("site"), help="the folder of the site (site)")
        return added

    desk = command("desk", "run a regatta in the browser", content=True, out=True)
    desk.add_argument("--port", type=int, default=8001, help="the port to serve on (8001)")
    desk.add_argument(
        "--network", action="store_true", help="let phones on this network take finishes, and see the site"
    )
    desk.add_argument("--no-browser", action="store_true", help="do not open the browser")

    publish = command("publish", "build the site", content=True, out=True)
    publish.add_argument("--no-pdf", action="store_true", help="draw no PDFs")

    score = command("score", "print the standings of one regatta")
    score.add_argument("folder", type=Path, metavar="FOLDER")
    score.add_argument("--json", action="store_true", help="print the results document instead")
    score.add_argument("--before", metavar="ID", help="as it stood before this decision")
    score.add_argument("--without", metavar="ID", action="append", default=[], help="without this decision")

    check = command("check", "report every problem, and write nothing", content=True)
    check.add_argument("--strict", action="store_true", help="fail on warnings too")

    watch = command("watch", "serve the site, and build it again at each save", content=True, out=True)
    watch.add_argument("--no-pdf", action="store_true", help="draw no PDFs")
    watch.add_argument("--port", type=int, default=8000, help="the port to serve on (8000)")
    watch.add_argument("--network", action="store_true", help="let others on this network see the site")

    deploy = command("deploy", "upload the site to where site.yaml says", content=True, out=True)
    deploy.add_argument("--dry-run", action="store_true", help="only list what would be sent and removed")
    deploy.add_argument("--overwrite", action="store_true", help="also replace files that it did not send")
    deploy.add_argument(
        "--prune", action="store_true", help="take down regattas that are in the content but not in the site"
    )
    deploy.add_argument(
        "--if-configured", action="store_true", help="do nothing where site.yaml has no deploy"
    )

    init = command("init", "start a content folder, or add a regatta to one")
    init.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("content"),
        metavar="FOLDER",
        help="a new content folder (content), or a new folder inside one",
    )
    init.add_argument("--name", help="the name of the regatta")

    bring = command("import", "turn an ORC Scorer or Sailwave file into a regatta folder")
    bring.add_argument("file", type=Path, metavar="FILE", help="an .orcsc or .blw file")
    bring.add_argument("folder", type=Path, metavar="FOLDER", help="a new folder")
    bring.add_argument("--encoding", help="the code page of a file that is not Unicode, such as windows-1250")
    bring.add_argument(
        "--keep-scores",
        action="store_true",
        help="keep each stored race score that cannot be worked out here",
    )

    fetch = command("fetch", "download the entered boats' certificates from ORC")
    fetch.add_argument("folder", type=Path, metavar="FOLDER")
    fetch.add_argument(
        "--country", action="append", default=[], help="also search this country's file, such as EST"
    )
    fetch.add_argument("--year", type=int, help="the VPP year (that of the regatta)")
    fetch.add_argument("--timeout", type=_seconds, default=60, metavar="SECONDS", help="for each try (60)")
    fetch.add_argument("--server", metavar="URL", help="another address than ORC's")
    return parser


def _seconds(text: str) -> float:
    if not 0 < float(text) < 100_000:
        raise ValueError(text)
    return float(text)


def _default_content() -> Path:
    is_content = not Path("content").is_dir() and any(
        Path(name).exists() for name in ("site.yaml", "regatta.yaml")
    )
    return Path("." if is_content else "content")


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status 0 is success, 1 a fault in the input or the surroundings, 2 a wrong call."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = _parser().parse_args(argv)
    if getattr(arguments, "content", "") is None:
        arguments.content = _default_content()
    try:
        status: int = importlib.import_module(
            f"{__name__}.{arguments.command.replace('import', 'import_event')}"
        ).run(arguments)
        sys.stdout.flush()
        return status
    except InputError as error:
        report(error.problems)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (Failure, OSError) as error:
        print(f"orc-results: {explained(error)}", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1


def command_line() -> NoReturn:
    """`main`, in a process of its own, which is tuned for a short life."""
    # The matrices are tiny, so a pool of BLAS threads only costs its start-up.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A build makes many small records, and no cycles worth looking for so often.
    gc.set_threshold(200_000, 20, 100)
    status = main()
    # Every file is closed and every helper has ended, so taking the records apart one by one is wasted time.
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    os._exit(status)
