"""Generates a championship of any size, from the invented certificates of the example."""

import json
import random
from pathlib import Path
from typing import Any

_EXAMPLE = Path(__file__).resolve().parent.parent / "content/kestrel-bay-championship/certificates/fleet.json"
_CLASSES = "ABC"
_RACES = 10
_MILES = 7.78


def _certificate(model: dict[str, Any], number: int, scale: float) -> dict[str, Any]:
    rows = {
        name: row if "Angle" in name or name == "WindSpeeds" else [round(each * scale, 1) for each in row]
        for name, row in model["Allowances"].items()
    }
    tod = {
        name: round(value * scale, 1)
        for name, value in model.items()
        if name in ("APHD", "GPH", "ILCWA", "OSN") or name.startswith("TND_")
    }
    tot = {
        name: round(value / scale, 4)
        for name, value in model.items()
        if name.startswith(("APHT", "TMF_", "TN_"))
    }
    identity = {
        "RefNo": f"BENCH{number}",
        "BIN": f"B{number}",
        "SailNo": f"BEN {number}",
        "YachtName": f"Boat {number}",
    }
    return model | tod | tot | identity | {"Allowances": rows}


def _race(number: int, certificates: list[dict[str, Any]], chance: random.Random) -> str:
    legs = [(1.87, 240), (0.15, 150), (1.87, 60)] * 2
    lines = [f"date: 2026-07-{(number + 1) // 2:02}", f"start: {10 if number % 2 else 14}:00:00", "legs:"]
    lines += [
        f"  - {{distance: {miles}, bearing: {bearing}, wind_direction: {240 + chance.randint(-12, 12)}}}"
        for miles, bearing in legs
    ]
    lines.append("finishes:")
    wind = chance.randint(2, 6)
    for certificate in certificates:
        seconds = round(certificate["Allowances"]["WL"][wind] * _MILES * chance.uniform(1, 1.1))
        seconds += (10 if number % 2 else 14) * 3600
        finish = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        lines.append(
            f"  {certificate['SailNo']}: {finish if chance.random() > 0.02 or len(lines) < 15 else 'DNF'}"
        )
    return "\n".join(lines) + "\n"


def write_regatta(folder: Path, boats: int = 120, seed: int = 1) -> None:
    """Three classes, ten races on constructed courses, a disqualification and a redress."""
    chance = random.Random(seed)
    models = json.loads(_EXAMPLE.read_text(encoding="utf-8"))["rms"]
    certificates = [
        _certificate(chance.choice(models), 1000 + at, chance.uniform(0.97, 1.1)) for at in range(boats)
    ]
    files = {
        "regatta.yaml": f"name: Benchmark {seed}\ntimezone: Europe/Berlin\nscoring: {{method: pcs}}\n"
        f"series: {{discards: {{6: 1}}}}\nclasses: {{{', '.join(f'{each}: {{}}' for each in _CLASSES)}}}\n",
        "entries.yaml": "".join(
            f"- {{sail: {each['SailNo']}, bow: {at + 1}, class: {_CLASSES[at % 3]}}}\n"
            for at, each in enumerate(certificates)
        ),
        "certificates/fleet.json": json.dumps({"rms": certificates}),
        "decisions.yaml": "- {id: 1, at: 2026-07-01 19:00, boat: BEN 1003, race: 1, code: DSQ}\n"
        "- {id: 2, at: 2026-07-01 19:40, boat: BEN 1004, race: 2, code: RDG, average: all}\n",
        **{f"races/{number}.yaml": _race(number, certificates, chance) for number in range(1, _RACES + 1)},
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
