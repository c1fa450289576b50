"""Runs git and rsync. Arguments go to them as a list, never through a shell."""

import os
import shutil
import subprocess
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from ..model.problems import Failure


def run(
    command: Sequence[str],
    given: bytes = b"",
    allowed: Collection[int] = (0,),
    environment: Mapping[str, str] | None = None,
    folder: Path | None = None,
) -> subprocess.CompletedProcess[bytes]:
    if shutil.which(command[0]) is None:
        raise Failure(f"this way of uploading needs {command[0]}; install it")
    done = subprocess.run(
        command, input=given, capture_output=True, cwd=folder, env={**os.environ, **(environment or {})}
    )
    if done.returncode not in allowed:
        raise failure(command[0], done)
    return done


def failure(program: str, done: subprocess.CompletedProcess[bytes]) -> Failure:
    return Failure(
        f"{program} failed; mend this, and deploy again:\n{done.stderr.decode(errors='replace').strip()}"
    )
