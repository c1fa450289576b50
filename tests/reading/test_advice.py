"""Advice names the likely cause, once, and offers a candidate only where it is much the likeliest."""

import pytest

from tests.support import errors, run, write

REGATTA = {
    "regatta.yaml": "scoring: {method: scratch}\n",
    "entries.yaml": "[{sail: EST 266}, {sail: EST 571}, {sail: EST 572}, {sail: FIN 7, name: Tern}]",
}


def sheet(*lines, start="12:00:00", indent="  "):
    finishes = "".join(f"{indent}{line}\n" for line in lines)
    return {"races/1.yaml": f"date: 2026-06-12\nstart: {start}\nfinishes:\n{finishes}"}


EVERY_BOAT = [f"{boat}: 13:00:00" for boat in ("EST 266", "EST 571", "EST 572", "Tern")]


@pytest.mark.parametrize(
    ("files", "said", "unsaid"),
    [
        (sheet("EST 266: DFN"), "did you mean DNF?", "DNS"),
        (sheet("EST 266: DNG"), "any of DNC, DNS, DNF, DNE", "did you mean"),
        (sheet("EST 606: 13:00:00"), "add her to the entries", "EST 266"),
        (sheet("EST 626: 13:00:00"), "did you mean EST 266?", "EST 571"),
        (sheet("EST 573: 13:00:00"), "one of EST 571, EST 572", "did you mean"),
        (sheet("EST 573: 13:00:00", "EST 571: 13:01:00"), "did you mean EST 572?", "EST 571"),
        (sheet("EST 266: 2:24:13"), "in the afternoon, write 14:24:13", "+1"),
        (sheet("EST 266: 1:30:00", start="18:00:00"), "for the next day, write 01:30:00 +1", "afternoon"),
        (sheet("EST 266: 11:55:00"), "correct her time or the start", "afternoon"),
        (sheet(*EVERY_BOAT, start="14:00:00"), "So do 3 more boats", "afternoon"),
        (sheet(*EVERY_BOAT, indent=""), "to put EST 266 and 3 more under finishes:, indent", "unknown"),
        (sheet("  EST 266: DNF", "EST 571: DNF", indent=""), "to put EST 571 under finishes:", "unknown"),
        ({"races/1.yaml": "EST 266: DNF\nEST 571: DNF"}, "put a line finishes: above", "unknown"),
        ({"regatta.yaml": "series:\ndiscards: 1\n"}, "under series:, indent", "unknown"),
        ({"races/1.yaml": "name: “Race 1: inshore”"}, "retype them as straight", "put the text in quotes"),
        ({"entries.yaml": "- {sail: A, name: “Eagle, II”}"}, "retype them as straight", "put that text"),
        ({"entries.yaml": None, **sheet(*EVERY_BOAT)}, "no boat is entered", "EST"),
    ],
)
def test_one_cause_has_one_message(tmp_path, files, said, unsaid):
    (message,) = errors(tmp_path, REGATTA, files)
    assert said in message
    assert unsaid not in message


def test_the_same_words_are_printed_once(tmp_path):
    files = {"races/1.yaml": "finishes:\n" + "".join(f"  {line}\n" for line in EVERY_BOAT)}
    said = run("check", write(tmp_path, REGATTA, files)).stderr
    assert said.count("needs the race's date") == 1
    assert "(also on lines 3, 4, 5)\n1 error" in said
