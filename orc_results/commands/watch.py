"""`orc-results watch`: serves the site, and builds it again at each save."""

import sys
import time
from argparse import Namespace
from contextlib import closing, suppress

from ..building.build import Builder
from ..building.content_folder import ContentFolder
from ..building.held_files import FilesHeld
from ..model.problems import Failure, InputError, Problem, explained
from ..previewing.news import News
from ..previewing.server import network_name, serving
from ..previewing.site_files import SiteFiles
from ..previewing.watcher import Watcher
from ..reading.site import content_root
from .publish import TerminalObserver
from .report import counted, report


class _WatchObserver(TerminalObserver):
    hurried = True

    def __init__(self, news: News, watcher: Watcher) -> None:
        super().__init__()
        self._news, self._watcher = news, watcher

    def checked(self, warnings: tuple[Problem, ...]) -> None:
        super().checked(warnings)
        self._news.announce(doubts=[str(each) for each in warnings if each.doubt])

    def pages_changed(self) -> None:
        self._news.announce()

    def should_stop(self) -> bool:
        return self._watcher.saved.is_set()


def run(arguments: Namespace) -> int:
    # This refuses an output folder that holds the content, before it is served.
    ContentFolder(arguments.content, arguments.out)
    site = SiteFiles(arguments.out)
    with (
        serving(site.routes, arguments.port, arguments.network) as port,
        closing(Watcher(content_root(arguments.content), arguments.out)) as watcher,
    ):
        print(f"The site is at http://127.0.0.1:{port}/ (Ctrl+C stops it)", flush=True)
        if arguments.network:
            print(
                f"On this network it is at http://{network_name()}:{port}/, "
                "or at this computer's IP address.",
                flush=True,
            )
        observer = _WatchObserver(site.news, watcher)
        with (
            closing(Builder(arguments.content, arguments.out, not arguments.no_pdf, observer)) as builder,
            suppress(KeyboardInterrupt),
        ):
            while True:
                with observer.ending_with_doubts():
                    errors, held = _build(builder)
                    site.news.announce(errors)
                watcher.wait_for_save(held.any_is_free if held else None)
    return 0


def _build(builder: Builder) -> tuple[list[str], FilesHeld | None]:
    """Gives the errors to show over the last good page, and the files that it must come back to."""
    try:
        published = builder.build()
    except InputError as error:
        report(error.problems)
        return [str(problem) for problem in error.problems if problem.severity == "error"], None
    except FilesHeld as held:
        print(f"orc-results: {held}", file=sys.stderr)
        return [str(held)], held
    except (Failure, OSError) as error:
        print(f"orc-results: {explained(error)}", file=sys.stderr)
        builder.close()  # The next build starts new drawing processes.
        return [explained(error)], None
    print(f"{time.strftime('%H:%M:%S')} {counted(len(published.changed), 'file')} changed", flush=True)
    return [], None
