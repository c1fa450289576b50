"""The warnings that scoring and the checks can give, in English. Pages translate these sentences."""

from ..model.problems import Problem, Source
from ..model.results import Finding


def N_(message: str) -> str:
    """FinishReader a sentence for the translation catalogues."""
    return message


MESSAGES = {
    "expired": N_("The certificate of %(boat)s ran out on %(day)s. Get her current one."),
    "mixed-years": N_("%(standing)s mixes certificates of the years %(years)s. Use one year for all."),
    "replaced": N_("%(boat)s is entered on certificate %(old)s, which %(new)s has replaced."),
    "wrong-family": N_("%(boat)s has no %(wanted)s certificate, and is scored on her %(used)s one."),
    "two-families": N_("%(boat)s is scored on more than one kind of certificate: %(families)s."),
    "crew-heavy": N_("The crew of %(boat)s weighs %(weight)s kg, above her maximum of %(limit)s kg."),
    "crew-light": N_("The crew of %(boat)s weighs %(weight)s kg, below her minimum of %(limit)s kg."),
    "many-sails": N_("%(boat)s has %(count)s %(kind)s, and may carry %(limit)s."),
    "low-stability": N_("The stability index of %(boat)s is %(index)s, below the minimum of %(limit)s."),
    "no-stability": N_("%(boat)s has no stability index to hold against the minimum of %(limit)s."),
    "low-mainsail": N_("P + BAS of %(boat)s is %(height)s m, below the least allowed, %(limit)s m."),
    "disagrees": N_(
        "The certificate of %(boat)s has %(field)s %(printed)s, but its own figures give %(computed)s."
    ),
    "wide-class": N_(
        "%(measure)s spreads over %(percent)s%% in %(standing)s, more than the 15%% recommended."
    ),
    "small-class": N_("%(standing)s has fewer than 10 boats."),
    "skewed-course": N_(
        "Race %(race)s is scored as windward-leeward, but a leg lies %(angle)s° off the wind. "
        "Score it as a constructed course."
    ),
    "wind-at-end": N_(
        "In race %(race)s of %(standing)s, most implied winds are at the end of the table, %(wind)s kt. "
        "Check the distance and the start."
    ),
    "far-off": N_(
        "In race %(race)s, the corrected time of %(boat)s is %(percent)s%% of the fleet's middle time. "
        "Check the hour of her finish."
    ),
    "odd-speed": N_(
        "In race %(race)s of %(standing)s, the fleet made %(speed)s kt. Check the distance and the start."
    ),
    "falling-curve": N_(
        "In race %(race)s, the curve of %(boat)s falls in strong wind. "
        "Her implied wind is the lowest that gives her speed."
    ),
    "off-the-table": N_(
        "In race %(race)s, a wind of %(wind)s kt lies outside the table of some certificates."
    ),
    "wind-held": N_(
        "In race %(race)s, the wind of %(stated)s kt is outside the tables, so %(wind)s kt was used."
    ),
    "mixed-numbers": N_(
        "%(standing)s is scored on unlike numbers: %(fields)s. Check that they belong together."
    ),
    "unused-key": N_(
        "“%(key)s” has no effect on %(standing)s here. Remove it, or move it to the class it is for."
    ),
    "class-rating": N_(
        "The rating given to %(boat)s for race %(race)s counts in her class only, not in %(standing)s."
    ),
    "no-average": N_("%(boat)s has no race to average for race %(race)s, so she scores %(points)s for now."),
    "idle-penalty": N_("%(boat)s has no place in race %(race)s, so her penalty changes nothing."),
}


def finding(check: str, source: Source, rule: str | None = None, **facts: object) -> Finding:
    words = {name: str(value) for name, value in facts.items()}
    return Finding(
        check=check,
        rule=rule,
        facts=words,
        message=MESSAGES[check] % words,
        file=source.file,
        line=source.line,
    )


def as_warning(found: Finding) -> Problem:
    return Problem(
        found.file, found.line, found.message + (f" ({found.rule})" if found.rule else ""), "warning"
    )
