"""A boat's polar as the semicolon table that routing programs take."""

from ...model.summary import CertificateSummary


def as_polar_csv(summary: CertificateSummary) -> bytes:
    """Speeds in knots by wind angle and speed.

    A beat or gybe angle has its own row, with zeros in the other winds.
    """
    winds = range(len(summary.wind_speeds))
    rows = {float(row.name): list(row.speeds) for row in summary.polar if row.name.isdigit()}
    for at, line in zip(winds, summary.polar_curves, strict=True):
        for angle, speed in (line[0], line[-1]):
            rows.setdefault(angle, [0.0 for _ in winds])[at] = speed
    by_wind = ";%g" * len(winds) + "\n"
    lines = ["twa/tws" + by_wind % summary.wind_speeds, "0" + ";0" * len(winds) + "\n"]
    lines += [f"%g{by_wind}" % (angle, *speeds) for angle, speeds in sorted(rows.items())]
    return "".join(lines).encode()
