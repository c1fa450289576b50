"""One upload from end to end: whether the site may go out, what would be sent, and the sending."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from msgspec import Struct

from ..building.content_folder import ContentFolder
from ..building.ledger import STATE_FOLDER, Ledger, read_ledgers
from ..building.lock import locked
from ..building.paths import folder_at, is_within
from ..model.problems import Failure, Problem, listed
from ..model.site import Destination
from . import folder, ftp, git, rsync
from .plan import Plan, carry_out, plan_for
from .target import Target

# Whoever builds in order to upload may leave this in the output folder. An upload that ends removes it.
UPLOAD_OWED = f"{STATE_FOLDER}/upload-owed"


class HeldOnDoubts(Failure):
    def __init__(self, doubts: Sequence[Problem]) -> None:
        super().__init__(
            "nothing was uploaded, since site.yaml says hold_on_doubts; answer them, and publish again"
        )
        self.doubts = doubts


class Upload(Struct, frozen=True, kw_only=True):
    root: Path
    out: Path
    target: Target
    plan: Plan
    doubts: list[Problem]
    out_of_date: list[str]  # files that were in use at the last build

    def objections(self, overwrite: bool = False, prune: bool = False) -> list[str]:
        objections = []
        if self.plan.not_ours and not overwrite:
            objections.append(
                f"These files at the destination are not as orc-results sent "
                f"them:{listed(self.plan.not_ours)}"
                "Give deploy: a folder to itself or, to lose them, run orc-results deploy --overwrite."
            )
        kept = [each for each in self.plan.withdrawn_regattas if folder_at(self.root, each)]
        if kept and not prune:
            objections.append(
                f"These regattas are at the destination and in the content, "
                f"but not in {self.out}:{listed(kept)}"
                "Publish the whole content first or, to take them down, run orc-results deploy --prune."
            )
        return objections

    def send(self, progress: Callable[[int, int], None]) -> None:
        """`progress` is told how many files have gone, and of how many."""
        done: list[str] = []

        def sent(batch: Sequence[str]) -> None:
            done.extend(batch)
            progress(len(done), len(self.plan.to_send))

        carry_out(self.plan, self.out, self.target, sent)
        (self.out / UPLOAD_OWED).unlink(missing_ok=True)


def _target(destination: Destination, root: Path, out: Path) -> Target:
    if destination.method == "folder":
        path = (root / Path(destination.path or "").expanduser()).resolve()
        if any(is_within(path, each) or is_within(each, path) for each in (root, out)):
            raise Failure(f"{path} overlaps the content or the site; give deploy: a folder to itself")
        return folder.FolderTarget(path)
    if destination.method == "git":
        return git.GitTarget(destination, root)
    if destination.method == "sftp":
        from .sftp import SftpTarget

        return SftpTarget(destination)
    return rsync.RsyncTarget(destination) if destination.method == "rsync" else ftp.FtpTarget(destination)


def _doubts(ledgers: Mapping[str, Ledger], content: Path) -> list[Problem]:
    """Those of the site as it was built, which is what would go out."""
    found = [
        (part, each) for part, ledger in sorted(ledgers.items()) for each in ledger.warnings if each.doubt
    ]
    folders = ContentFolder(content).folders if found else {}
    return [each.inside(folders.get(part, part)) for part, each in found]


@contextmanager
def prepared(
    root: Path, out: Path, destination: Destination, waiting: Callable[[], None]
) -> Iterator[Upload]:
    """No build changes the site meanwhile."""
    if not read_ledgers(out):
        raise Failure(f"{out} holds no site; run orc-results publish first")
    with locked(out, waiting):
        ledgers = read_ledgers(out)
        if not all(ledger.fingerprint for ledger in ledgers.values()):
            raise Failure("the last build did not end; run orc-results publish first")
        doubts = _doubts(ledgers, root)
        if doubts and destination.hold_on_doubts:
            raise HeldOnDoubts(doubts)
        stale = [name for each in ledgers.values() for name, file in each.files.items() if not file.digest]
        with closing(_target(destination, root, out)) as target:
            plan = plan_for(out, target)
            yield Upload(root=root, out=out, target=target, plan=plan, doubts=doubts, out_of_date=stale)
