"""Runs git and rsync. Arguments go to them as a list, never through a shell."""

import os
import shutil
import subprocess
from collections.abc import Collection, Mapping, Sequence

from ..model.problems import Failure


def run(
    command: Sequence[str],
    given: bytes = b"",
    allowed: Collection[int] = (0,),
    environment: Mapping[str, str] | None = None,
) -> subprocess.CompletedProcess[bytes]:
    if shutil.which(command[0]) is None:
        raise Failure(f"this way of uploading needs {command[0]}; install it")
    done = subprocess.run(
        command, input=given, capture_output=True, env={**os.environ, **(environment or {})}
    )
    if done.returncode not in allowed:
        raise Failure(
            f"{command[0]} failed; mend this, and deploy again:\n"
            f"{done.stderr.decode(errors='replace').strip()}"
        )
    return done
