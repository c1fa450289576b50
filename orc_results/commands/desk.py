"""`orc-results desk`: the race desk, in a browser."""

import os
import threading
import time
import webbrowser
from argparse import Namespace
from contextlib import closing, suppress
from pathlib import Path

from ..building.content_folder import ContentFolder
from ..building.paths import is_within
from ..desk.web.desk import Desk
from ..desk.web.look import PREFIX
from ..desk.web.routes import DeskRoutes
from ..model.problems import Failure
from ..previewing.server import serving
from ..reading.site import content_root


def run(arguments: Namespace) -> int:
    root, out = content_root(arguments.content), Path(os.path.abspath(arguments.out))
    if root.exists():
        ContentFolder(root, out)  # This refuses an output folder that holds the content.
    elif is_within(root, out):
        raise Failure(
            f"{arguments.out} would hold your own files; give the site a folder to itself with --out"
        )
    with (
        closing(Desk(root, out, arguments.network)) as desk,
        serving(DeskRoutes(desk).all, arguments.port, arguments.network) as desk.port,
        suppress(KeyboardInterrupt),
    ):
        address = f"http://127.0.0.1:{desk.port}{PREFIX}"
        print(f"The desk is at {address} (Ctrl+C stops it)", flush=True)
        if arguments.network:
            print(f"The link for phones on this network is at {address}phones", flush=True)
        if not arguments.no_browser:
            # In a thread, since a browser that runs in the terminal would not return.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        while True:
            time.sleep(1)
    return 0
