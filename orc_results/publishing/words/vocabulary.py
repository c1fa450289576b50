"""The names of things. They are translated where they are used."""

from ...scoring.findings import N_

METHODS = {
    "pcs": N_("Polar curve scoring"),
    "tod": N_("Time on distance"),
    "tot": N_("Time on time"),
    "performance-line": N_("Performance line"),
    "yardstick": N_("Yardstick"),
    "scratch": N_("No handicap"),
}
COURSES = {
    "windward-leeward": N_("Windward/leeward"),
    "all-purpose": N_("All-purpose"),
    "circular-random": N_("Circular random"),
    "coastal": N_("Coastal/long distance"),
    "ocean": N_("Ocean"),
    "olympic": N_("Olympic"),
    "non-spinnaker": N_("Non-spinnaker"),
    "upwind": N_("Upwind"),
    "downwind": N_("Downwind"),
    "constructed": N_("Constructed course"),
}
WORDS = {
    "low": N_("low wind"),
    "medium": N_("medium wind"),
    "high": N_("high wind"),
    "provisional": N_("Provisional"),
    "final": N_("Final"),
    "racing": N_("In progress"),
    "to-come": N_("Still to come"),
    "abandoned": N_("Abandoned"),
    "no-finisher": N_("No boat finished"),
    "applied": N_("In force"),
    "dismissed": N_("Dismissed"),
    "pending": N_("Pending"),
    "overturned": N_("Overturned"),
    "standard": N_("Standard"),
    "double-handed": N_("Double-handed"),
    "Beat": N_("Beat VMG"),
    "Run": N_("Run VMG"),
    "mainsails": N_("mainsails"),
    "headsails": N_("headsails"),
    "spinnakers": N_("spinnakers"),
    "mizzens": N_("mizzens"),
    "mizzen_staysails": N_("mizzen staysails"),
    "club": "ORC Club",
    "international": "ORC International",
    **COURSES,
}
CODES = {
    "DNC": N_("did not come to the starting area"),
    "DNS": N_("did not start"),
    "OCS": N_("on the course side at the start"),
    "UFD": N_("disqualified under the U flag"),
    "BFD": N_("disqualified under the black flag"),
    "NSC": N_("did not sail the course"),
    "DNF": N_("did not finish"),
    "RET": N_("retired"),
    "DSQ": N_("disqualified"),
    "DNE": N_("disqualified, not to be discarded"),
    "SCP": N_("scoring penalty"),
    "ZFP": N_("penalty under the Z flag"),
    "STP": N_("standard penalty"),
    "DPI": N_("discretionary penalty"),
    "PRP": N_("post-race penalty"),
    "RDG": N_("redress given"),
    "TLE": N_("time limit expired"),
    "OOD": N_("on race duty"),
}
COLUMNS = {
    "skipper": N_("Skipper"),
    "owner": N_("Owner"),
    "crew": N_("Crew"),
    "club": N_("Club"),
    "type": N_("Type"),
    "nation": N_("Nation"),
    "bow": N_("Bow"),
}
OWN_CODE = N_("as the sailing instructions say")
BASES = {
    "entries": N_("boats entered"),
    "starters": N_("boats that came to the starting area"),
    "started": N_("boats that started"),
    "finishers": N_("boats with a place"),
}
DECISIONS = {
    "code": N_("Scored %(code)s"),
    "penalty": N_("Penalty"),
    "redress": N_("Redress"),
    "reinstatement": N_("Reinstatement"),
    "correction": N_("Corrected result"),
    "abandonment": N_("Abandonment"),
    "measurement": N_("Measurement protest"),
    "reissue": N_("Reissued certificate"),
    "appeal": N_("Appeal"),
    "protest": N_("Protest"),
}
UNITS = {"m": N_("m"), "m²": N_("m²"), "kg": N_("kg"), "kg·m": N_("kg·m"), "s/NM": N_("s/NM")}
# The particulars of a certificate: name, unit, and the group that it is printed in.
PARTICULARS = {
    "aph": ("APH", "s/NM", "rating"),
    "gph": ("GPH", "s/NM", "rating"),
    "cdl": ("CDL", "m", "rating"),
    "loa": (N_("Length overall"), "m", "hull"),
    "beam": (N_("Maximum beam"), "m", "hull"),
    "draft": (N_("Draft"), "m", "hull"),
    "displacement": (N_("Displacement"), "kg", "hull"),
    "sailing_length": (N_("Sailing length"), "m", "hull"),
    "wetted_area": (N_("Wetted area"), "m²", "hull"),
    "stability_index": (N_("Stability index"), "", "hull"),
    "dynamic_allowance": (N_("Dynamic allowance"), "%", "hull"),
    "age": (N_("Year"), "", "hull"),
    "crew_weight": (N_("Maximum crew weight"), "kg", "sails"),
    "mainsail": (N_("Mainsail"), "m²", "sails"),
    "headsail": (N_("Headsail"), "m²", "sails"),
    "symmetric": (N_("Symmetric spinnaker"), "m²", "sails"),
    "asymmetric": (N_("Asymmetric spinnaker"), "m²", "sails"),
}
# The figures from measurements. A sail has one name for both its measured and its rated area.
FIGURES = {
    **{key: name for key, (name, _, _) in PARTICULARS.items()},
    "default-crew-weight": N_("Default crew weight"),
    "minimum-crew-weight": N_("Minimum crew weight"),
    "age-allowance": N_("Age allowance"),
    "power-penalty": N_("Non-manual power"),
    "stability-index": N_("Stability index"),
    "blri": "BLRI",
    "righting-moment": N_("Righting moment"),
    "corrected-righting-moment": "RMC",
    "default-righting-moment": N_("Default righting moment"),
    "rated-righting-moment": N_("Rated righting moment"),
    "lowest-rigging-point": N_("Lowest rigging point"),
    "least-mainsail-height": "P + BAS min.",
    "default-boom-diameter": N_("Default boom diameter"),
    "im": "IM",
    "greatest-mast-length": "MDL1 max.",
    "rated-spl": "SPL",
    "rated-tps": "TPS",
    "mizzen": N_("Mizzen"),
    "mizzen-staysail": N_("Mizzen staysail"),
    "flying-headsail": N_("Flying headsail"),
    "no-spinnaker": N_("In place of a spinnaker"),
    "heavy-weather-jib": N_("Heavy weather jib"),
    "storm-jib": N_("Storm jib"),
    "trysail": N_("Trysail"),
}
# What the fields of ORC's files are called on a certificate, by their names in upper case.
RATING_FIELDS = {
    "ILCWA": ("windward-leeward", "ToD"),
    "TMF_INSHORE": ("windward-leeward", "ToT"),
    "APHD": ("all-purpose", "ToD"),
    "APHT": ("all-purpose", "ToT"),
    "OSN": ("coastal", "ToD"),
    "TMF_OFFSHORE": ("coastal", "ToT"),
    **{
        f"{field}_{unit.upper()}": (word, unit)
        for field, word in (("PRED_UP", "upwind"), ("PRED_DOWN", "downwind"), ("DH", "double-handed"))
        for unit in ("ToD", "ToT")
    },
    **{
        f"{field}_{area}_{band.upper()}": (course, band, unit)
        for field, unit in (("TND", "ToD"), ("TN", "ToT"))
        for area, course in (("INSHORE", "windward-leeward"), ("OFFSHORE", "all-purpose"))
        for band in ("low", "medium", "high")
    },
}
MEASURED_FIELDS = {
    "AREA_MAIN": FIGURES["mainsail"],
    "AREA_JIB": FIGURES["headsail"],
    "AREA_SYM": FIGURES["symmetric"],
    "AREA_ASYM": FIGURES["asymmetric"],
    "STABILITY_INDEX": FIGURES["stability_index"],
}
