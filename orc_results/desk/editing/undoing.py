"""Takes back a change, also where the file has been changed elsewhere since."""

import re
from difflib import SequenceMatcher

from ...model.problems import Fault, Source
from ...model.site import Habits
from ...reading.files.text import codec_of
from .history import FileChange

_LINE = re.compile(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+")


def undone_in(current: bytes | None, change: FileChange) -> bytes | None:
    """Raises Fault where the change's own lines are no longer as it left them."""
    if current == change.after:
        return change.before
    changed_since = Fault("these lines have been changed again since; undo that first", Source(change.name))
    if current is None or change.after is None or change.before is None:
        raise changed_since
    codec = codec_of(current, Habits(encoding="latin-1"))
    try:
        now, after, before = (
            _LINE.findall(each.decode(codec)) for each in (current, change.after, change.before)
        )
    except UnicodeError:
        raise changed_since from None
    blocks = SequenceMatcher(None, after, now, autojunk=False).get_matching_blocks()
    moved = {old + nth: new + nth for old, new, size in blocks for nth in range(size)}
    hunks = SequenceMatcher(None, after, before, autojunk=False).get_opcodes()
    for _, start, end, old_start, old_end in reversed([each for each in hunks if each[0] != "equal"]):
        if start < end:
            at = moved.get(start)
            is_whole = at is not None and all(
                moved.get(line) == at + line - start for line in range(start, end)
            )
        else:
            at = moved[start - 1] + 1 if start - 1 in moved else moved.get(start)
            is_whole = True
        if at is None or not is_whole:
            raise changed_since
        now[at : at + end - start] = before[old_start:old_end]
    if any(not line.endswith(("\n", "\r")) for line in now[:-1]):
        raise changed_since
    return "".join(now).encode(codec)
