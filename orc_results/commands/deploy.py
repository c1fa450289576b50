"""`orc-results deploy`: uploads the site to where `site.yaml` says."""

import sys
from argparse import Namespace
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from ..building.content_folder import ContentFolder
from ..building.ledger import Ledger, read_ledgers
from ..building.lock import locked
from ..model.problems import Failure, Problem, Problems
from ..model.site import Destination
from ..reading.site import site_above
from .publish import TerminalObserver
from .report import counted, report_doubts

if TYPE_CHECKING:
    from ..deploying.plan import Target


def _target(destination: Destination, root: Path, out: Path) -> "Target":
    from ..deploying import folder, ftp, git, rsync

    if destination.method == "folder":
        path = (root / Path(destination.path or "").expanduser()).resolve()
        if any(
            path.is_relative_to(each.resolve()) or each.resolve().is_relative_to(path) for each in (root, out)
        ):
            raise Failure(f"{path} overlaps the content or the site; give deploy: a folder to itself")
        return folder.FolderTarget(path)
    if destination.method == "git":
        return git.GitTarget(destination, root)
    if destination.method == "ftp":
        print(
            "Plain FTP sends the password unencrypted. Use method: ftps if the server has it.",
            file=sys.stderr,
        )
    return rsync.RsyncTarget(destination) if destination.method == "rsync" else ftp.FtpTarget(destination)


def run(arguments: Namespace) -> int:
    out, problems = arguments.out, Problems()
    root, site, _ = site_above(arguments.content, problems)
    problems.raise_errors()
    if site.deploy is None:
        if arguments.if_configured:
            return 0
        raise Failure("site.yaml has no deploy: block; add one that says where the site goes")
    if not read_ledgers(out):
        raise Failure(f"{out} holds no site; run orc-results publish first")
    with locked(out, TerminalObserver().waiting):
        ledgers = read_ledgers(out)
        if not all(ledger.fingerprint for ledger in ledgers.values()):
            raise Failure("the last build did not end; run orc-results publish first")
        doubts = _doubts(ledgers, arguments.content)
        if doubts and site.deploy.hold_on_doubts:
            report_doubts(doubts)
            raise Failure(
                "nothing was uploaded, since site.yaml says hold_on_doubts; answer them, and publish again"
            )
        with closing(_target(site.deploy, root, out)) as target:
            _upload(out, target, arguments.dry_run)
    report_doubts(doubts)
    return 0


def _doubts(ledgers: Mapping[str, Ledger], content: Path) -> list[Problem]:
    """Those of the site as it was built, which is what would go out."""
    found = [
        (part, each) for part, ledger in sorted(ledgers.items()) for each in ledger.warnings if each.doubt
    ]
    folders = ContentFolder(content).regattas if found else {}
    return [each.inside(folders.get(part, part)) for part, each in found]


def _upload(out: Path, target: "Target", dry_run: bool) -> None:
    from ..deploying.plan import carry_out, plan_for

    plan = plan_for(out, target)
    names = [name for stage in plan.stages for name in stage]
    if dry_run:
        print(*(f"send {name}" for name in names), *(f"remove {name}" for name in plan.stale), sep="\n")
        print(f"Would send {counted(len(names), 'file')} and remove {len(plan.stale)}.")
        return
    done: list[str] = []

    def progress(batch: Sequence[str]) -> None:
        done.extend(batch)
        if sys.stderr.isatty():
            print(f"{len(done)}/{len(names)}", end="\r", file=sys.stderr)

    carry_out(plan, out, target, progress)
    print(f"Sent {counted(len(names), 'file')} and removed {len(plan.stale)}.")
