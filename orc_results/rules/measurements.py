"""Every figure of part 1 that a certificate's measurements allow, under one edition."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from ..model.certificate import Certificate, Dimensions, Measurements
from ..model.summary import Figure
from ..model.units import exact, rounded
from . import hull, sails
from .editions import Edition

_DECIMALS = {"kg": 0, "%": 4, "kg·m": 1, "m": 3, "m²": 2}
# Certificate fields that stand in for a measurement that is not typed.
_PRINTED = {
    "MB": "MB", "DSPM": "DSPL_MEASUREMENT", "DSPS": "DSPL_SAILING", "IMSL": "IMSL", "CW": "CREWWT",
    "BUILT": "AGE_YEAR",
}  # fmt: skip


class _Figures:
    def __init__(self) -> None:
        self.listed: list[Figure] = []

    def add(
        self, name: str, rule: str, unit: str, compute: Callable[[], float], decimals: int | None = None
    ) -> float | None:
        """A figure whose measurements are missing, or cannot belong together, is left out."""
        with suppress(KeyError, ArithmeticError, ValueError, TypeError):
            value = compute()
            places = _DECIMALS[unit] if decimals is None else decimals
            self.listed.append(Figure(name, rule, rounded(exact(round(value, 9)), places), unit))
            return value
        return None


def measured_figures(certificate: Certificate, edition: Edition, rule_year: int) -> tuple[Figure, ...]:
    given = certificate.measurements
    if given is None:
        return ()
    printed = {
        name: certificate.numbers[field] for name, field in _PRINTED.items() if field in certificate.numbers
    }
    values = printed | given.values
    figures = _Figures()
    _crew_and_age(figures, values, given, certificate, edition.book, rule_year)
    _stability(figures, values, given, edition.book)
    _rig(figures, values, edition.book)
    _mainsails(figures, values, given, edition.book)
    headsail = _headsails(figures, values, given, edition.book)
    _spinnakers(figures, values, given, headsail, edition.book)
    _storm_sails(figures, values)
    return tuple(figures.listed)


def _crew_and_age(
    figures: _Figures,
    values: Dimensions,
    given: Measurements,
    certificate: Certificate,
    book: int,
    rule_year: int,
) -> None:
    for_two = certificate.family == "double-handed"
    default = figures.add(
        "default-crew-weight",
        "301.3" if for_two else "102.2",
        "kg",
        lambda: hull.DOUBLE_HANDED_CREW_WEIGHT if for_two else hull.default_crew_weight(values["LSM0"]),
    )
    maximum = values.get("CW") or (default and round(default))
    if maximum and book > 2015 and not for_two:
        figures.add("minimum-crew-weight", "102.3", "kg", lambda: hull.minimum_crew_weight(maximum))
    year = certificate.vpp_year or rule_year
    figures.add("age-allowance", "103.1", "%", lambda: hull.age_allowance(values, year))
    if given.powered:
        share = maximum / round(default) if maximum and default and default >= 1 else 1
        cruiser = (certificate.division or "").upper().startswith("C")
        figures.add("power-penalty", "103.3", "%", lambda: hull.power_penalty(given.powered, cruiser, share))


def _stability(figures: _Figures, values: Dimensions, given: Measurements, book: int) -> None:
    figures.add(
        "stability-index", "106.2" if book == 2015 else "106.1", "", lambda: hull.stability_index(values), 1
    )
    figures.add(
        "blri", "106.4" if book == 2015 else "106.2", "", lambda: hull.ballast_recovery_index(values, book), 4
    )
    one_by_one = given.weights_one_by_one
    measured = figures.add(
        "righting-moment",
        "107.2" if one_by_one else "107.1",
        "kg·m",
        lambda: hull.righting_moment(values, one_by_one),
    )
    if measured is not None:
        figures.add(
            "corrected-righting-moment", "107.3", "kg·m", lambda: measured + hull.board_correction(values)
        )
    default = figures.add(
        "default-righting-moment", "107.4", "kg·m", lambda: hull.default_righting_moment(values)
    )
    if default is not None and book <= 2022:
        figures.add(
            "rated-righting-moment", "107.5", "kg·m", lambda: hull.rated_righting_moment(measured, default)
        )
    figures.add("cdl", "401.4" if book == 2015 else "401.5", "m", lambda: hull.class_division_length(values))


def _rig(figures: _Figures, rig: Dimensions, book: int) -> None:
    figures.add("lowest-rigging-point", "108.1", "m", lambda: 0.225 * rig["IG"])
    figures.add("least-mainsail-height", "108.2", "m", lambda: hull.least_mainsail_height(rig))
    figures.add("default-boom-diameter", "108.3", "m", lambda: 0.06 * rig["E"])
    figures.add("im", "108.5" if book == 2015 else "108.4", "m", lambda: hull.foretriangle_height(rig))
    if book >= 2022:
        figures.add("greatest-mast-length", "108.6", "m", lambda: hull.greatest_mast_length(rig))
        figures.add("rated-spl", "108.7", "m", lambda: max(rig["SPL"], rig["J"]))
        figures.add("rated-tps", "108.8", "m", lambda: max(rig["TPS"], rig["J"] + rig.get("SFJ", 0)))


def _largest(inventory: tuple[Dimensions, ...], area: Callable[[Dimensions], float]) -> float:
    return max(map(area, inventory))


def _mainsails(figures: _Figures, rig: Dimensions, given: Measurements, book: int) -> None:
    def measured(mast: str, sail: Dimensions) -> float:
        if "QFL" in sail:
            return sails.quadrilateral(sail, rig["P" + mast])
        return sails.mainsail_measured(sail, rig["P" + mast], rig["E" + mast])

    def rated(mast: str, sail: Dimensions) -> float:
        if "QFL" in sail:
            return measured(mast, sail)
        hoist, foot = rig["P" + mast], rig["E" + mast]
        area = sails.mainsail_rated(sail, hoist, foot) + sails.boom_increase(foot, rig.get("BD" + mast, 0))
        if book >= 2022 and not mast:
            if "RM25" in rig and "MDL1" in rig:
                area += hoist * max(rig["MDL1"] - hull.greatest_mast_length(rig), 0)
            if given.rotating_mast and book >= 2023:
                area += sails.rotating_mast_increase(rig, hull.foretriangle_height(rig))
        return area

    for name, rule, mast in (("mainsail", "109", ""), ("mizzen", "110", "Y")):
        inventory = given.sails.get(name + "s") or ({},)
        rule = "116" if any("QFL" in sail for sail in inventory) else rule
        figures.add(f"{name}-measured", rule, "m²", partial(_largest, inventory, partial(measured, mast)))
        figures.add(f"{name}-rated", rule, "m²", partial(_largest, inventory, partial(rated, mast)))
    staysails = given.sails.get("mizzen_staysails", ())
    figures.add("mizzen-staysail", "112", "m²", lambda: _largest(staysails, sails.mizzen_staysail))


def _headsails(figures: _Figures, rig: Dimensions, given: Measurements, book: int) -> float | None:
    def flying_rated(sail: Dimensions) -> float:
        least = (
            sails.flying_headsail_minimum(sail, rig)
            if book >= 2022
            else sails.headsail_minimum(rig["TPS"], rig["ISP"])
        )
        return max(sails.headsail_measured(sail), least)

    on_stay, flying = given.sails.get("headsails", ()), given.sails.get("flying_headsails", ())
    largest = figures.add(
        "headsail-measured", "111.1", "m²", lambda: _largest(on_stay, sails.headsail_measured)
    )
    if largest is not None:
        figures.add(
            "headsail-rated",
            "111.3",
            "m²",
            lambda: max(largest, sails.headsail_minimum(rig["J"], hull.foretriangle_height(rig))),
        )
    figures.add("flying-headsail-measured", "111.1", "m²", lambda: _largest(flying, sails.headsail_measured))
    figures.add("flying-headsail-rated", "111.3", "m²", lambda: _largest(flying, flying_rated))
    return largest


def _spinnakers(
    figures: _Figures, rig: Dimensions, given: Measurements, headsail: float | None, book: int
) -> None:
    if book >= 2022 and "TPS" in rig and "J" in rig:
        rig = rig | {"TPS": max(rig["TPS"], rig["J"] + rig.get("SFJ", 0))}

    def rated(asymmetric: bool, sail: Dimensions) -> float:
        return max(sails.spinnaker_measured(sail, rig, asymmetric), sails.spinnaker_minimum(rig, asymmetric))

    for name, rule, asymmetric in (("symmetric", "113", False), ("asymmetric", "114", True)):
        inventory = given.sails.get(f"{name}_spinnakers", ())
        measured = partial(sails.spinnaker_measured, rig=rig, asymmetric=asymmetric)
        figures.add(f"{name}-measured", rule, "m²", partial(_largest, inventory, measured))
        figures.add(f"{name}-rated", rule, "m²", partial(_largest, inventory, partial(rated, asymmetric)))
    if headsail and not any(kind.endswith("spinnakers") and listed for kind, listed in given.sails.items()):
        figures.add(
            "no-spinnaker", "115" if book >= 2023 else "113.3", "m²", lambda: sails.no_spinnaker(headsail)
        )


def _storm_sails(figures: _Figures, rig: Dimensions) -> None:
    """The limits of the Offshore Special Regulations, which certificates print."""
    figures.add("heavy-weather-jib", "OSR", "m²", lambda: 0.135 * hull.foretriangle_height(rig) ** 2)
    figures.add("storm-jib", "OSR", "m²", lambda: 0.05 * hull.foretriangle_height(rig) ** 2)
    figures.add("trysail", "OSR", "m²", lambda: 0.175 * rig["P"] * rig["E"])
