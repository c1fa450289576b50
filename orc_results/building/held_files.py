"""Files of the site that another program holds open, as Excel and PDF viewers do on Windows."""

import errno
import os
import time
from collections.abc import Callable, Mapping
from pathlib import Path

from ..model.problems import Failure, listed

_HELD = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.ETXTBSY)
_PAUSE_SECONDS = 0.1
_MOST_NAMED = 10


class Patience:
    """A virus scanner lets go within a moment. A build waits this long in all, not for each file."""

    def __init__(self, pauses: int = 15) -> None:
        self._pauses = pauses

    def attempt(self, change: Callable[..., None], *paths: str | Path) -> OSError | None:
        """Gives the error, if the file stays held. Any other is raised."""
        while True:
            try:
                change(*paths)
                return None
            except OSError as error:
                # The first of two paths is in the staging folder, and means nothing to the user.
                named = OSError(error.errno or errno.EACCES, error.strerror or "it is in use", str(paths[-1]))
                if error.errno not in _HELD and not isinstance(error, PermissionError):
                    raise named from None
                if not self._pauses:
                    return named
            self._pauses -= 1
            time.sleep(_PAUSE_SECONDS)


class FilesHeld(Failure):
    """All the rest is published."""

    def __init__(self, out: Path, held: Mapping[str, OSError]) -> None:
        self._paths = [out / path for path in sorted(held)]
        names = [f"{out / path} ({held[path].strerror})" for path in sorted(held)]
        super().__init__(
            "all is published except these files, which could not be replaced or removed:"
            f"{listed(names, _MOST_NAMED)}"
            "Close the program that has them open. The next build finishes the work."
        )

    def any_is_free(self) -> bool:
        """Windows refuses even to rename a held file to its own name."""
        return any(
            os.access(path.parent, os.W_OK)
            and (not path.exists() or not Patience(0).attempt(os.replace, path, path))
            for path in self._paths
        )
