"""Make the virtual environment for a `make` target, with the standard library alone."""

import argparse
import hashlib
import os
import runpy
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install_packages(lock_name: str) -> None:
    lock = ROOT / "locks" / f"{lock_name}.txt"
    # The folder is part of the stamp because an editable install points at it.
    pinned = lock.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(pinned).hexdigest()
    stamp = VENV / f"{lock_name}.stamp"
    if stamp.exists() and stamp.read_text() == wanted and PYTHON.exists():
        return
    print("Installing packages into .venv (once only)...", file=sys.stderr)
    if not (PYTHON.exists() and any(VENV.glob("*.stamp"))):
        venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    pins = lock.read_text(encoding="utf-8").splitlines()
    optional = [each for each in pins if each.startswith(("pikepdf==", "plutoprint=="))]
    (needed := VENV / "needed.txt").write_text("\n".join(each for each in pins if each not in optional))
    subprocess.run([*pip, "-r", str(needed)], check=True)
    # No marker can tell a Linux that their wheels do not fit, such as Alpine.
    if subprocess.run([*pip, "--only-binary", ":all:", *optional], capture_output=True).returncode:
        print("PlutoPrint could not be installed here. PDFs are drawn with WeasyPrint.", file=sys.stderr)
    subprocess.run([*pip, "--no-build-isolation", "-e", str(ROOT)], check=True)
    # pip compiles what it installs, but not an editable package.
    subprocess.run([str(PYTHON), "-m", "compileall", "-q", str(ROOT / "orc_results")], check=True)
    stamp.write_text(wanted)


def install_pango() -> None:
    """Try once. If Pango is still missing, `publish` draws with PlutoPrint, or says how to install it."""
    stamp = VENV / "pango.found"
    if stamp.exists():
        return
    probe = [str(PYTHON), "-c", "import weasyprint"]
    if subprocess.run(probe, capture_output=True).returncode:
        runpy.run_path(str(ROOT / "orc_results/building/pdf/pango.py"))["install_without_asking"]()
    else:
        stamp.touch()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lock", choices=["run", "dev", "bench"])
    parser.add_argument("--pango", action="store_true", help="install Pango too, if that needs no password")
    arguments = parser.parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036 - the one place that an older Python reaches
        sys.exit("orc-results needs Python 3.11 or later. Name one with: make PYTHON=python3.11")
    try:
        install_packages(arguments.lock)
    except subprocess.CalledProcessError:
        sys.exit("The packages could not be installed. Check the connection, then run make again.")
    if arguments.pango:
        install_pango()


if __name__ == "__main__":
    main()
