"""All that one running desk holds."""

from pathlib import Path

from ...previewing.site_files import SiteFiles
from ..actions.publishing import Publisher
from ..actions.recorders import Recorders
from ..actions.workspace import Workspace
from .look import Look


class Desk:
    def __init__(self, root: Path, out: Path, network: bool) -> None:
        self.workspace, self.site_files, self.look = Workspace(root, out), SiteFiles(out), Look()
        self.workspace.store.recover()
        self.look.follow(self.workspace.site())
        self.publisher = Publisher(self.workspace, self.site_files.news)
        self.recorders = Recorders(self.workspace.store) if network else None
        self.port = 0  # once it is served

    def close(self) -> None:
        self.publisher.close()
