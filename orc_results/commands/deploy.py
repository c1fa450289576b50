"""`orc-results deploy`: uploads the site to where `site.yaml` says."""

import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from ..model.problems import Failure, Problems
from ..reading.site import site_above
from .publish import TerminalObserver
from .report import counted, report_doubts

if TYPE_CHECKING:
    from ..deploying.plan import Plan
    from ..deploying.upload import Upload


def run(arguments: Namespace) -> int:
    out, problems = arguments.out, Problems()
    root, site, _ = site_above(arguments.content, problems)
    problems.raise_errors()
    if site.deploy is None:
        if arguments.if_configured:
            return 0
        raise Failure("site.yaml has no deploy: block; add one that says where the site goes")
    from ..deploying.upload import HeldOnDoubts, prepared

    if site.deploy.method == "ftp":
        print(
            "Plain FTP sends the password unencrypted. Use method: sftp or ftps if the server has one.",
            file=sys.stderr,
        )
    try:
        with prepared(root, out, site.deploy, TerminalObserver().waiting) as upload:
            _send(upload, arguments)
    except HeldOnDoubts as held:
        report_doubts(held.doubts)
        raise
    for name in upload.out_of_date:
        print(
            f"{out / name} was in use at the last build, and is out of date; publish again.", file=sys.stderr
        )
    report_doubts(upload.doubts)
    return 0


def _print_plan(plan: "Plan") -> None:
    not_ours = set(plan.not_ours)
    for name in plan.to_send:
        kind = "replaced, not ours" if name in not_ours else "replaced" if name in plan.present else "new"
        print(f"send {name} ({kind})")
    for name in plan.stale:
        print(f"remove {name}{' (not ours)' if name in not_ours else ''}")
    print(f"Would send {counted(len(plan.to_send), 'file')} and remove {len(plan.stale)}.")


def _send(upload: "Upload", arguments: Namespace) -> None:
    plan, objections = upload.plan, upload.objections(arguments.overwrite, arguments.prune)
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

    def progress(done: int, total: int) -> None:
        if sys.stderr.isatty():
            print(f"{done}/{total}", end="\r", file=sys.stderr)

    upload.send(progress)
    print(f"Sent {counted(len(plan.to_send), 'file')} and removed {len(plan.stale)}.")
