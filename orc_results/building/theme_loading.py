"""Gives a theme what it needs from the disk beside its files: the fonts, and its templates as compiled."""

from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket

from ..publishing.theme.files import ThemeFiles
from ..publishing.theme.templates import Theme

_FONT_FILES = {
    "fonts/regular.ttf": "SourceSansPro-Regular.ttf",
    "fonts/semibold.ttf": "SourceSansPro-Semibold.ttf",
    "fonts/licence.txt": "LICENSE.txt",
}


class _CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """Only saves time, so a full or read-only disk must not stop the build."""

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def load_theme(files: ThemeFiles) -> Theme:
    font_package = find_spec("font_source_sans_pro")
    assert font_package is not None and font_package.origin is not None
    folder = Path(font_package.origin).parent / "files"
    compiled = None
    with suppress(OSError, RuntimeError):
        compiled = _CompiledTemplates(pattern=f"orc-results-{jinja2.__version__}-%s.cache")
    return Theme(files, {name: (folder / file).read_bytes() for name, file in _FONT_FILES.items()}, compiled)
