"""Crew, age, stability and rig (ORC 102 to 108). A measurement that is missing raises KeyError."""

from collections.abc import Collection

from ..model.certificate import Dimensions
from .editions import SailLimits

DOUBLE_HANDED_CREW_WEIGHT = 170  # kg, where none is declared
_MOST_YEARS_OF_AGE = 15
_FEET_PER_METRE = 1 / 0.3048
_POUNDS_PER_KILOGRAM = 2.20462262
_SINE_OF_ONE_DEGREE = 0.0175
_POWER_PENALTIES = {"sheets": (0.25, 0.375), "rig": (0.25, 0.125)}  # performance, cruiser/racer
_RM_REGRESSION = (
    -0.00410481856369339, -0.0000399900056441, -0.0001700878169134, 0.00001918314177143, 0.00360273975568493,
)  # fmt: skip


def default_crew_weight(lsm0: float) -> float:
    """Rule 102.2."""
    return float(25.8 * lsm0**1.4262)


def minimum_crew_weight(maximum: float) -> float:
    """Rule 102.3."""
    return maximum - max(0.25 * maximum, 85)


def age_allowance(dates: Dimensions, rule_year: int) -> float:
    """Rule 103.1, in percent, from the series date.

    ORC's files have only the year in which she was built. That is no earlier, so it settles only the maximum.
    """
    is_old = rule_year - dates.get("BUILT", rule_year) >= _MOST_YEARS_OF_AGE
    since = dates.get("SERIES") or dates.get("AGE") or dates["BUILT" if is_old else "SERIES"]
    return round(0.0325 * min(max(rule_year - since, 0), _MOST_YEARS_OF_AGE), 4)


def power_penalty(powered: Collection[str], cruiser_racer: bool, crew_share: float) -> float:
    """Rule 103.3, in percent. `crew_share` is the declared crew weight over the default."""
    return sum(_POWER_PENALTIES[use][cruiser_racer] for use in set(powered)) * min(crew_share, 1) ** 2


def stability_index(hull: Dimensions) -> float:
    """Rule 106.1. The book does not say so, but its formula is in feet and pounds."""
    size = float((hull["DSPM"] * _POUNDS_PER_KILOGRAM / 64) ** (1 / 3))
    capsize_increment = 18.75 * (2 - hull["MB"] * _FEET_PER_METRE / size)
    size_increment = ((12 * size + hull["LSM0"] * _FEET_PER_METRE) / 3 - 30) / 3
    return hull["LPS"] + min(capsize_increment, 5) + min(size_increment, 10)


def ballast_recovery_index(hull: Dimensions, book: int) -> float:
    """BLRI: rule 106.4 of 2015, 106.2 since."""
    displacement = hull["DSPLMIN" if book >= 2022 else "DSPS"]
    ratio = hull["RA90"] * displacement / (2 * hull["SA"] * hull["CEH"])
    if book == 2015:
        return 0.5 + ratio / 3
    if book >= 2022 and hull.get("LPS", 90) < 90:
        return 0.5
    # The 2018 book prints 0.5 for 0.875, by which the index would fall as the boat gets stiffer.
    return 0.875 + 0.083 * ratio if ratio >= 1.5 else 0.5 + (0.3333 if book == 2018 else 0.333) * ratio


def least_lps(division: str | None) -> int:
    """Rule 106.1 of 2015, in degrees."""
    return 90 if (division or "").upper().startswith("S") else 103


def least_stability_index(category: int) -> int:
    """Rule 106.3 of 2015, by the race's category under the Offshore Special Regulations."""
    return (120, 115, 110)[category]


def least_ballast_recovery_index(category: int, lsm1: float) -> float:
    """Rule 106.5 of 2015."""
    return (0.75 if category else 0.90) + 0.007 * (lsm1 - 5)


def righting_moment(test: Dimensions, one_by_one: bool) -> float:
    """Rule 107.1, or 107.2 where the weights were moved one by one (W1 to W4 are then running totals)."""
    import statistics

    weights = [test.get(f"W{number}") or test["W"] for number in range(1, 5)]
    deflections = [test[f"PD{number}"] for number in range(1, 5)]
    lever = _SINE_OF_ONE_DEGREE * test["WD"] * test["PLM"] / (1 + test["GSA"] / test["RSA"])
    if not one_by_one:
        return lever * statistics.fmean(
            weight / moved for weight, moved in zip(weights, deflections, strict=True)
        )
    loads, readings = [0.0, *weights], [0.0, *deflections]
    fits = [(loads[:out] + loads[out + 1 :], readings[:out] + readings[out + 1 :]) for out in range(5)]
    best = max(fits, key=lambda fit: statistics.correlation(*fit))
    return lever / statistics.linear_regression(*best).slope


def board_correction(boards: Dimensions) -> float:
    """Rule 107.3: added to the righting moment."""
    return _SINE_OF_ONE_DEGREE * (
        boards["WCBA"] * boards["CBDA"] + boards.get("WCBB", 0) * boards.get("CBDB", 0)
    )


def default_righting_moment(hull: Dimensions) -> float:
    """Rule 107.4, before its limits. The regression is on the cube root of the displaced volume."""
    size = float((hull["DSPM"] / 1025) ** (1 / 3))
    terms = (1, hull["BTR"], size / hull["IMSL"], hull["SA"] * hull["HA"] / hull["B"] ** 3, hull["B"] / size)
    regression = sum(weight * term for weight, term in zip(_RM_REGRESSION, terms, strict=True))
    return 1.025 * regression * hull["DSPM"] * hull["IMSL"]


def rated_righting_moment(measured: float | None, default: float) -> float:
    """Rules 107.4 and 107.5, to 2022, for a boat without movable ballast."""
    if measured is None:
        return 1.03 * default
    return (2 * measured + min(max(default, 0.7 * measured), 1.3 * measured)) / 3


def foretriangle_height(rig: Dimensions) -> float:
    """IM, rule 108.4."""
    overhang = rig.get("GO", 0) - rig.get("MW", 0)
    height = rig["IG"] + (overhang and rig["IG"] * overhang / (rig["J"] - overhang))
    return max(height, 0.65 * (rig.get("P", 0) + rig.get("BAS", 0)))


def least_mainsail_height(rig: Dimensions) -> float:
    """Rule 108.2: the least that P + BAS may be."""
    return 0.96 * max(rig["IG"], rig.get("ISP", 0))


def greatest_mast_length(rig: Dimensions) -> float:
    """MDL1max, rule 108.6 from 2022."""
    return float(0.036 * (rig["IG"] * rig["RM25"] / 25) ** 0.25)


def class_division_length(hull: Dimensions) -> float:
    """Rule 401.5."""
    return round((hull["IMSL"] + hull["RL"]) / 2, 6)


def sails_allowed(limits: SailLimits | None, numbers: Dimensions, has_furler: bool) -> dict[str, int]:
    """Rule 206.1. `numbers` are those of her certificate."""
    allowed = {"mizzens": 1, "mizzen_staysails": 1}
    if limits and (measure := numbers.get(limits.measure)):
        size = sum(measure <= edge if limits.measure == "CDL" else measure > edge for edge in limits.edges)
        allowed |= {
            "mainsails": limits.mainsails,
            "headsails": limits.headsails[size],
            "spinnakers": limits.spinnakers[size],
        }
    return allowed | {"headsails": 1} if has_furler else allowed
