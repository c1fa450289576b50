"""Pango, which WeasyPrint draws text with.

`tools/prepare.py` runs this file alone, so it imports no other.
"""

import os
import shutil
import subprocess
import sys

_INSTALL = {
    "apt-get": "apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf": "dnf install -y pango",
    "zypper": "zypper install -y libpango-1_0-0",
    "pacman": "pacman -S --noconfirm pango",
    "apk": "apk add pango font-dejavu",
}
_MACOS = "brew install pango"
_WINDOWS = r"winget install MSYS2.MSYS2; C:\msys64\usr\bin\pacman -S --noconfirm mingw-w64-x86_64-pango"


def _linux_command() -> str:
    return next((command for tool, command in _INSTALL.items() if shutil.which(tool)), _INSTALL["apt-get"])


def install_line(platform: str = sys.platform) -> str:
    return {"darwin": _MACOS, "win32": _WINDOWS}.get(platform) or f"sudo {_linux_command()}"


def install_without_asking() -> None:
    """Does nothing where a password or a missing package manager stands in the way."""
    if os.name == "nt":
        return
    if sys.platform == "darwin":
        commands = [_MACOS.split()]
    else:
        as_root = [] if os.geteuid() == 0 else ["sudo", "-n"]
        install = _linux_command().split()
        commands = [
            as_root + each
            for each in ([["apt-get", "update"]] if install[0] == "apt-get" else []) + [install]
        ]
    print("Installing Pango, for the PDFs...", file=sys.stderr)
    for command in commands:
        if shutil.which(command[0]):
            subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
