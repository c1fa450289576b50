"""Adds files to an organizer's folder. Nothing that is there is ever written to."""

from pathlib import Path


def create(path: Path, text: str) -> bool:
    """False where the file is there already. A write that fails leaves no part of one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        file = path.open("x", encoding="utf-8", newline="\n")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(text)
    except BaseException:
        path.unlink()
        raise
    return True
