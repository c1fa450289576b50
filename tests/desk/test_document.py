"""An edit says what was meant, and leaves every other byte alone."""

import codecs
import copy
import random

import pytest

from orc_results.desk.editing.document import Document, Nth
from orc_results.desk.editing.writing import Block
from orc_results.model.problems import Fault, Problems
from orc_results.model.site import Habits
from orc_results.reading.files.nodes import Items, Text
from orc_results.reading.files.text import decode
from orc_results.reading.files.yaml_nodes import parse_yaml


def edited(text, edit):
    document = Document("1.yaml", text.encode(), Habits())
    edit(document)
    return document.data().decode()


def setting(value, *path):
    return lambda document: document.set(path, value)


def removing(*path, keep=None):
    return lambda document: document.remove(path, keep)


@pytest.mark.parametrize(
    ("before", "edit", "after"),
    [
        ("a:   020  # hers\nb: 1", setting("021", "a"), "a:   021  # hers\nb: 1"),
        ("Time Zone: x\n", setting("UTC", "timezone"), "Time Zone: UTC\n"),
        ("# only a remark", setting("1", "a", "b"), "# only a remark\na:\n  b: 1\n"),
        ("finishes: # none\n", setting("DNF", "finishes", "EST 1"), "finishes: # none\n  EST 1: DNF\n"),
        ("finishes:\n    A: DNF\n", setting("8", "distance"), "distance: 8\nfinishes:\n    A: DNF\n"),
        ("a:\r\n    b: 1\r\n", setting("2", "a", "c"), "a:\r\n    b: 1\r\n    c: 2\r\n"),
        ("- {a: 1,  b: 2}\n", setting("1,5", 0, "c"), '- {a: 1,  b: 2, c: "1,5"}\n'),
        ("- {a: 1,  b: 2}\n", removing(0, "a"), "- {b: 2}\n"),
        ("- a: 1\n  b: 2\n", removing(0, "a"), "- b: 2\n"),
        ("a:\n  b: 1\n# stays\nc: 2\n", removing("a", "b", keep=0), "# stays\nc: 2\n"),
        ("a: &x {b: 1}\nc: *x\n", setting("2", "c", "b"), "a: &x {b: 1}\nc: {b: 2}\n"),
        ("legs: {a: 1}\n", setting("2", "legs", 1, "a"), "legs: [{a: 1}, {a: 2}]\n"),
        ("– a: 1\n  b: -\n", setting("2", 0, "a"), "– a: 2\n  b: -\n"),
        ("A: 1\nA: 2\n", lambda each: each.rename((Nth(1),), "B"), "A: 1\nB: 2\n"),
        ("", lambda each: each.insert((), None, Block(a="1", b="2")), "- a: 1\n  b: 2\n"),
    ],
)
def test_only_its_own_letters_change(before, edit, after):
    assert edited(before, edit) == after


def test_a_change_that_would_reach_another_value_is_refused():
    with pytest.raises(Fault, match="cannot change safely"):
        edited("a: &x {b: 1}\nc: *x\n", setting("2", "a", "b"))


TEXTS = [
    "020", "12:31:07", "NO", "null", "~", "1,5", "a: b", "x #1", "- y", "-90", "-",
    "'q", '"q"', "{z}", "[z", "*a", "a:", "? k", "|",
    "&a", "!t", "%", "@", "\\n", "two\nlines", "Häid", "Żółć", "Яхта", "⛵", "EST 112", "a  b",
]  # fmt: skip
SIMPLE = ["020", "12:31:07", "NO", "EST 112", "Häid", "a  b"]
ENCODINGS = [("utf-8", b""), ("utf-8", codecs.BOM_UTF8), ("utf-16-le", codecs.BOM_UTF16_LE),
             ("utf-16-be", codecs.BOM_UTF16_BE), ("windows-1257", b"")]  # fmt: skip


class OddFile:
    """Data and its text. `owners` has, for each line, the path of the innermost value that fills it."""

    def __init__(self, chance):
        self.chance, self.count, self.lines, self.owners = chance, 0, [], []
        self.data = self.collection(3)
        if chance.random() < 0.3:
            self.add("---", None)
        self.block(self.data, (), "")

    def key(self):
        self.count += 1
        return self.chance.choice(["k", "EST ", "Ä"]) + str(self.count)

    def collection(self, depth):
        values = [self.value(depth - 1) for _ in range(self.chance.randint(1, 4))]
        return values if self.chance.random() < 0.4 else {self.key(): each for each in values}

    def value(self, depth):
        return self.collection(depth) if depth and self.chance.random() < 0.5 else self.chance.choice(SIMPLE)

    def flow(self, value):
        gap = self.chance.choice([", ", ",  ", " , "])
        if isinstance(value, str):
            return self.chance.choice(["{}", "'{}'", '"{}"']).format(value)
        if isinstance(value, list):
            return f"[{gap.join(map(self.flow, value))}{self.chance.choice(['', ' ', ','])}]"
        return "{" + gap.join(f"{key}: {self.flow(each)}" for key, each in value.items()) + "}"

    def add(self, line, owner):
        self.lines.append(line)
        self.owners.append(owner)

    def block(self, value, path, indent, first=None):
        chance = self.chance
        for step, each in value.items() if isinstance(value, dict) else enumerate(value):
            if first is None and chance.random() < 0.3:
                self.add(chance.choice(["", "  ", f"# a: [remark {self.key()}", f"{indent}   # - x"]), path)
            head = (first or indent) + ("-" if isinstance(step, int) else step + chance.choice([":", " :"]))
            here, remark = (*path, step), chance.choice(["", "", "  ", f"   # {self.key()}, really"])
            first, style = None, chance.random()
            if isinstance(each, str) and style < 0.1:
                self.add(f"{head} {chance.choice('|>')}", here)
                self.add(" " * 30 + each, here)  # deeper than any remark, which would else be its text
            elif isinstance(each, str) or style < 0.4:
                self.add(f"{head}{chance.choice([' ', '    ', chr(0xA0)])}{self.flow(each)}{remark}", here)
            elif isinstance(step, int) and isinstance(each, dict) and style < 0.8:
                self.block(each, here, f"{indent}  ", f"{head} ")
            else:
                self.add(head + remark, here)
                is_flush = isinstance(each, list) and isinstance(step, str) and style > 0.8
                self.block(each, here, indent + " " * (0 if is_flush else chance.randint(1, 5)))


def paths(value, path=()):
    yield path, value
    for step, each in (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    ):
        yield from paths(each, (*path, step))


def read(data, habits):
    def plain(node):
        if isinstance(node, Text):
            return node.value
        if isinstance(node, Items):
            return [plain(each) for each in node.items]
        return {key.value: plain(each) for key, each in node.pairs}

    return emptied(plain(parse_yaml(decode(data, "x", habits, Problems()), "x", Problems())))


def emptied(value):
    if isinstance(value, dict):
        return [(key, emptied(each)) for key, each in value.items()] or ""
    return [emptied(each) for each in value] or "" if isinstance(value, list) else value


def random_edit(chance, odd, model, document):
    """Does the same to both, and gives the path of the value whose lines may change."""
    path, value = chance.choice(list(paths(model)))
    new = chance.choice(
        [chance.choice(TEXTS), {odd.key(): chance.choice(TEXTS)}, [{"a": chance.choice(TEXTS)}]]
    )
    parent = dict(paths(model))[path[:-1]]
    if not isinstance(value, str) and (not path or chance.random() < 0.5):
        key, at = odd.key() if isinstance(value, dict) else None, chance.randint(0, len(value))
        document.insert(path, key, new, at if value else None)
        if key is None:
            value.insert(at, new)
        else:
            pairs = list(value.items())
            value.clear()
            value.update([*pairs[:at], (key, new), *pairs[at:]])
        return (*path, None)
    if chance.random() < 0.5:
        document.remove(path)
        del parent[path[-1]]
    else:
        document.set(path, new)
        parent[path[-1]] = new
    return path


@pytest.mark.parametrize("seed", range(20))
def test_random_edits_to_oddly_written_files(seed):
    chance = random.Random(seed)
    for _ in range(25):
        odd = OddFile(chance)
        (codec, mark), line_end = chance.choice(ENCODINGS), chance.choice(["\n", "\r\n", "\r"])
        habits = Habits(encoding=codec if codec.startswith("win") else None)
        data = mark + (line_end.join(odd.lines) + chance.choice([line_end, ""][: len(odd.lines)])).encode(
            codec
        )
        model = copy.deepcopy(odd.data)
        assert read(data, habits) == emptied(model)

        document = Document("x", data, habits)
        path = random_edit(chance, odd, model, document)
        after = document.data()
        assert after.startswith(mark)
        lines = after.removeprefix(mark).decode(codec).split(line_end)
        assert not any("\n" in line or "\r" in line for line in lines)
        remaining = iter(lines)
        for line, owner in zip(odd.lines, odd.owners, strict=True):
            if not may_change(line, owner, path) and line.strip():
                assert line in remaining, (odd.lines, lines, path)

        for _ in range(6):
            assert read(document.data(), habits) == emptied(model)
            random_edit(chance, odd, model, document)


def may_change(line, owner, path):
    """Its own lines, one that it shares with brackets or a key, and those that may pass on a dash."""
    if owner is None:
        return False
    is_inside, is_remark = owner[: len(path)] == path, line.strip().startswith("#")
    is_in_item = len(path) > 1 and isinstance(path[-2], int) and not isinstance(path[-1], int)
    is_beside = is_in_item and owner[:-1] == path[:-1]
    return is_inside or (not is_remark and (owner == path[: len(owner)] or is_beside))
