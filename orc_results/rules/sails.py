"""Sail areas (ORC 109 to 116), in square metres. A measurement that is missing raises KeyError."""

import math

from ..model.certificate import Dimensions

_DEFAULT_MAINSAIL_WIDTHS = {"MHB": 0.05, "MUW": 0.25, "MTW": 0.41, "MHW": 0.66, "MQW": 0.85}
_HEADSAIL_SHARES_OF_HLP = {"HUW": 0.125, "HTW": 0.25, "HHW": 0.5, "HQW": 0.75}


def _mainsail_widths(sail: Dimensions, foot: float) -> list[float]:
    """From the head down: MHB, MUW, MTW, MHW, MQW."""
    return [sail.get(name, share * foot) for name, share in _DEFAULT_MAINSAIL_WIDTHS.items()]


def mainsail_measured(sail: Dimensions, hoist: float, foot: float) -> float:
    """Rule 109.1, and 110 for a mizzen."""
    head, upper, three_quarter, half, quarter = _mainsail_widths(sail, foot)
    return hoist / 8 * (foot + 2 * quarter + 2 * half + 1.5 * three_quarter + upper + 0.5 * head)


def mainsail_rated(sail: Dimensions, hoist: float, foot: float) -> float:
    """Rule 109.1: trapezes between the true heights of the widths."""
    head, upper, three_quarter, half, quarter = _mainsail_widths(sail, foot)
    at_half = hoist / 2 + (half - foot / 2) / hoist * foot
    at_quarter = at_half / 2 + (quarter - (foot + half) / 2) / at_half * (foot - half)
    at_three_quarter = (at_half + hoist) / 2 + (three_quarter - half / 2) / (hoist - at_half) * half
    at_upper = (at_three_quarter + hoist) / 2 + (upper - three_quarter / 2) / (
        hoist - at_three_quarter
    ) * three_quarter
    heights = (0, at_quarter, at_half, at_three_quarter, at_upper, hoist)
    widths = (foot, quarter, half, three_quarter, upper, head)
    return sum((widths[at] + widths[at + 1]) / 2 * (heights[at + 1] - heights[at]) for at in range(5))


def boom_increase(foot: float, boom_diameter: float) -> float:
    """Rules 108.3 and 109.2."""
    return 2 * foot * max(boom_diameter - 0.06 * foot, 0)


def rotating_mast_increase(rig: Dimensions, foretriangle_height: float) -> float:
    """Rule 109.4 of 2023."""
    height = max(rig["P"] + rig["BAS"], foretriangle_height, rig["ISP"])
    return (height - rig["TL"]) * rig["MDL1"] + (rig["MDL1"] + rig["MDL2"]) / 2 * rig["TL"]


def _headsail_widths(sail: Dimensions) -> Dimensions:
    """Rule 111.2."""
    head = sail.get("HHB", 0.02 * sail["HLP"])
    defaults = {
        name: share * sail["HLP"] + (1 - share) * head for name, share in _HEADSAIL_SHARES_OF_HLP.items()
    }
    return {"HHB": head, **defaults, **sail}


def headsail_measured(sail: Dimensions) -> float:
    """Rule 111.1. One measured as a spinnaker, before 2014, has 94% of that area."""
    if "HLP" not in sail:
        return 0.94 * spinnaker_area((sail["SLU"] + sail["SLE"]) / 2, sail["SFL"], sail["SHW"])
    width = _headsail_widths(sail)
    girths = 2 * width["HQW"] + 2 * width["HHW"] + 1.5 * width["HTW"] + width["HUW"] + 0.5 * width["HHB"]
    return 0.1125 * sail["HLU"] * (1.445 * sail["HLP"] + girths)


def headsail_minimum(base: float, height: float) -> float:
    """Rule 111.3: J and IM on the forestay; to 2018, TPS and ISP for one set flying."""
    return 0.405 * base * math.hypot(height, base)


def flying_headsail_minimum(sail: Dimensions, rig: Dimensions) -> float:
    """Rule 111.3 from 2022. A sail may carry its own ISP and TPS."""
    own = {**rig, **_headsail_widths(sail)}
    return own["ISP"] / 6 * (4 * own["TPS"] * own["HHW"] / own["HLP"] + own["TPS"])


def mizzen_staysail(sail: Dimensions) -> float:
    """Rule 112 as of 2023; the 2018 book misprints it."""
    return sail["YSHF"] * (0.5 * sail["YSHW"] + 0.25 * sail["YSFL"])


def spinnaker_area(luff: float, foot: float, half_width: float) -> float:
    """Rules 113.1 and 114.2."""
    return luff * (foot + 4 * half_width) / 6


def _default_spinnaker_width(rig: Dimensions, asymmetric: bool) -> float:
    pole = 1.8 * max(rig.get("SPL", 0), rig["J"])
    return max(pole, 1.6 * rig.get("TPS", rig["J"] + rig.get("SFJ", 0))) if asymmetric else pole


def spinnaker_measured(sail: Dimensions, rig: Dimensions, asymmetric: bool) -> float:
    """Rules 113.1, 113.2 and 114.1 to 114.3."""
    if "SLU" in sail and ("SLE" in sail or not asymmetric):
        luff = (sail["SLU"] + sail["SLE"]) / 2 if asymmetric else sail["SLU"]
    else:
        luff = 0.95 * math.hypot(rig["ISP"], rig["J"])
    foot, half_width = (
        sail.get(name) or _default_spinnaker_width(rig, asymmetric) for name in ("SFL", "SHW")
    )
    return spinnaker_area(luff, foot, half_width)


def spinnaker_minimum(rig: Dimensions, asymmetric: bool) -> float:
    """Rules 113.1 and 114.2."""
    share = 0.6333 if asymmetric else 1.14 / 1.8
    return share * math.hypot(rig["ISP"], rig["J"]) * _default_spinnaker_width(rig, asymmetric)


def no_spinnaker(largest_headsail: float) -> float:
    """Rule 113.3 of 2018, 115 of 2023."""
    return 1.064 * largest_headsail


def quadrilateral(sail: Dimensions, hoist: float) -> float:
    """Rule 116 of 2023: three triangles, each from its sides."""

    def triangle(first: float, second: float, third: float) -> float:
        return math.sqrt(4 * first**2 * second**2 - (first**2 + second**2 - third**2) ** 2) / 4

    return triangle(hoist, sail["QFL"], sail["QCD"]) + sum(
        triangle(sail["QLM"], sail["QLE"] / 2, sail[side]) for side in ("QCD", "QHL")
    )
