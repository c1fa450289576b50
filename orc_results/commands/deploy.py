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
from ..building.paths import folder_at, is_within
from ..model.problems import Failure, Problem, Problems, listed
from ..model.site import Destination
from ..reading.site import site_above
from .publish import TerminalObserver
from .report import counted, report_doubts

if TYPE_CHECKING:
    from ..deploying.plan import Plan
    from ..deploying.target import Target


def _target(destination: Destination, root: Path, out: Path) -> "Target":
    from ..deploying import folder, ftp, git, rsync

    if destination.method == "folder":
        path = (root / Path(destination.path or "").expanduser()).resolve()
        if any(is_within(path, each) or is_within(each, path) for each in (root, out)):
            raise Failure(f"{path} overlaps the content or the site; give deploy: a folder to itself")
        return folder.FolderTarget(path)
    if destination.method == "git":
        return git.GitTarget(destination, root)
    if destination.method == "sftp":
        from ..deploying.sftp import SftpTarget

        return SftpTarget(destination)
    if destination.method == "ftp":
        print(
            "Plain FTP sends the password unencrypted. Use method: sftp or ftps if the server has one.",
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
        doubts = _doubts(ledgers, root)
        if doubts and site.deploy.hold_on_doubts:
            report_doubts(doubts)
            raise Failure(
                "nothing was uploaded, since site.yaml says hold_on_doubts; answer them, and publish again"
            )
        with closing(_target(site.deploy, root, out)) as target:
            _upload(root, target, arguments)
    for name in (name for each in ledgers.values() for name, file in each.files.items() if not file.digest):
        print(
            f"{out / name} was in use at the last build, and is out of date; publish again.", file=sys.stderr
        )
    report_doubts(doubts)
    return 0


def _doubts(ledgers: Mapping[str, Ledger], content: Path) -> list[Problem]:
    """Those of the site as it was built, which is what would go out."""
    found = [
        (part, each) for part, ledger in sorted(ledgers.items()) for each in ledger.warnings if each.doubt
    ]
    folders = ContentFolder(content).folders if found else {}
    return [each.inside(folders.get(part, part)) for part, each in found]


def _objections(plan: "Plan", root: Path, arguments: Namespace) -> list[str]:
    objections = []
    if plan.not_ours and not arguments.overwrite:
        objections.append(
            f"These files at the destination are not as orc-results sent them:{listed(plan.not_ours)}"
            "Give deploy: a folder to itself or, to lose them, run orc-results deploy --overwrite."
        )
    kept = [each for each in plan.withdrawn_regattas if folder_at(root, each)]
    if kept and not arguments.prune:
        objections.append(
            f"These regattas are at the destination and in the content, "
            f"but not in {arguments.out}:{listed(kept)}"
            "Publish the whole content first or, to take them down, run orc-results deploy --prune."
        )
    return objections


def _print_plan(plan: "Plan") -> None:
    not_ours = set(plan.not_ours)
    for name in plan.to_send:
        kind = "replaced, not ours" if name in not_ours else "replaced" if name in plan.present else "new"
        print(f"send {name} ({kind})")
    for name in plan.stale:
        print(f"remove {name}{' (not ours)' if name in not_ours else ''}")
    print(f"Would send {counted(len(plan.to_send), 'file')} and remove {len(plan.stale)}.")


def _upload(root: Path, target: "Target", arguments: Namespace) -> None:
    from ..deploying.plan import carry_out, plan_for

    plan = plan_for(arguments.out, target)
    names, objections = plan.to_send, _objections(plan, root, arguments)
    if objections and not arguments.dry_run:
        raise Failure("\n".join(("nothing was uploaded.", *objections)))
    for address in plan.withdrawn_regattas:
        print(
            f"{'Would remove' if arguments.dry_run else 'Removing'} the whole regatta {address}", flush=True
        )
    if arguments.dry_run:
        _print_plan(plan)
        if objections:
            print("But it would be refused.", *objections, sep="\n")
        return
    done: list[str] = []

    def progress(batch: Sequence[str]) -> None:
        done.extend(batch)
        if sys.stderr.isatty():
            print(f"{len(done)}/{len(names)}", end="\r", file=sys.stderr)

    carry_out(plan, arguments.out, target, progress)
    print(f"Sent {counted(len(names), 'file')} and removed {len(plan.stale)}.")
