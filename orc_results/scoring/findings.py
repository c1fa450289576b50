"""The warnings that scoring and the checks can give, in English. Pages translate these sentences."""

from msgspec.structs import replace

from ..model.problems import Problem, Source
from ..model.results import Finding


def N_(message: str) -> str:
    """Marks a sentence for the translation catalogues."""
    return message


MESSAGES = {
    "all-home": N_(
        "In race %(race)s every boat of %(standing)s has a result, "
        "but it does not count while it has status: racing."
    ),
    "not-listed": N_("The ratings of race %(race)s lack %(boats)s. Add any that will sail."),
    "wrong-kind": N_(
        "ORC gives %(field)s as a %(its)s number, but race %(race)s uses it under the method %(method)s."
    ),
    "no-kind": N_("The series counts its races by kind (%(kinds)s), and race %(race)s has none of these."),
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
    "below-minimum": N_("%(field)s of %(boat)s is %(value)s, below the minimum of %(limit)s."),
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
    "not-on-curves": N_("Race %(race)s has a distance, so polar curve scoring is recommended for it."),
    "not-on-triple": N_("For race %(race)s, a triple number is recommended if the wind can be judged."),
    "relative-limit": N_(
        "The time limit of race %(race)s depends on the first boat. A fixed one is recommended."
    ),
    "wind-shifted": N_(
        "In race %(race)s, a leg lies %(angle)s° off the wind. From 25° the course is to be laid again."
    ),
    "short-first-leg": N_("The first leg of race %(race)s is %(miles)s NM, and should be at least 1."),
    "starting-wind": N_("Race %(race)s started in %(wind)s kt, outside the range of 5 to 28."),
    "race-length": N_("Race %(race)s took the middle boat %(time)s, where 1:30 to 2 hours is recommended."),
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
    "one-basis": N_("There is no %(field)s for %(boats)s, so all of %(standing)s is rated on %(basis)s."),
    "no-race-rating": N_(
        "In race %(race)s, others have a rating for this race, but %(boat)s is rated on her certificate."
    ),
    "unused-key": N_(
        "“%(key)s” has no effect on %(standing)s here. Remove it, or move it to the class it is for."
    ),
    "class-rating": N_(
        "The rating given to %(boat)s for race %(race)s counts in her class only, not in %(standing)s."
    ),
    "no-average": N_("%(boat)s has no race to average for race %(race)s, so she scores %(points)s for now."),
    "idle-reinstatement": N_(
        "%(boat)s has no such code in race %(race)s, so this reinstatement lifts nothing."
    ),
    "code-still-stands": N_(
        "In race %(race)s, this lifts the %(lifted)s of %(boat)s, and her %(code)s still stands. "
        "To lift a certain code, name it, as in reinstate: OCS."
    ),
    "idle-redress": N_(
        "In race %(race)s, %(boat)s is still scored %(code)s, so this redress changes nothing. "
        "Only a reinstatement or an appeal lifts that code."
    ),
    "redress-over-hearing": N_(
        "In race %(race)s, this redress is the score of %(boat)s, "
        "though another decision scored her %(code)s."
    ),
    "milder-code": N_(
        "In race %(race)s, %(boat)s is still scored %(worst)s, which is worse than this %(code)s. "
        "To replace it, add reinstate: %(worst)s."
    ),
    "none-in-time": N_(
        "In race %(race)s, no boat of %(standing)s finished inside the time limit, so the race is not scored."
    ),
    "no-laps": N_(
        "In race %(race)s, %(boat)s has no number of laps, and is taken to have sailed all %(laps)s."
    ),
    "certificate-awaited": N_(
        "%(boat)s awaits her certificate, and has no place where one is needed. "
        "When it comes, put it in certificates/ and remove certificate: pending."
    ),
    "certificate-arrived": N_(
        "%(boat)s has no place while her entry says certificate: pending. "
        "Remove that, and she is scored on certificate %(ref)s."
    ),
    "other-name": N_(
        "%(boat)s is entered as %(name)s, but is scored on certificate %(ref)s, which is that of %(other)s."
    ),
    "other-name-and-hers": N_(
        "%(boat)s is entered as %(name)s, but is scored on the certificate of %(other)s. "
        "There is one in her name, under %(sail)s: certificate: %(hers)s gives it to her."
    ),
    "other-sail": N_("%(boat)s is scored on certificate %(ref)s, which is that of %(sail)s."),
    "other-nation": N_(
        "%(boat)s is from %(nation)s, but her number finds certificate %(ref)s, from %(other)s. "
        "Write her national letters before her number."
    ),
    "shared-certificate": N_("%(boat)s and %(other)s are both scored on certificate %(ref)s."),
    "issued-after": N_(
        "%(boat)s is scored in race %(race)s on certificate %(ref)s, which was issued after it, on %(day)s."
    ),
    "issued-that-day": N_(
        "%(boat)s got a new certificate on the day of race %(race)s, and is scored on %(ref)s. "
        "To tell which came first, the race needs its start, the regatta its timezone, "
        "and the certificate its time."
    ),
    "impossible-time": N_(
        "In race %(race)s, %(boat)s cannot have sailed the course in %(time)s. She has no place, "
        "and sets no wind."
    ),
    "minutes-as-hours": N_(
        "In race %(race)s, %(boat)s took %(time)s. "
        "A spreadsheet may have read minutes as hours: was it %(meant)s?"
    ),
    "far-date": N_("Race %(race)s is dated %(day)s, which is %(days)s days from the other races."),
    "date-order": N_(
        "Race %(race)s is dated %(day)s, and race %(other)s %(other_day)s, "
        "against the order of their numbers."
    ),
    "same-sheet": N_("Race %(race)s reads its finishes from %(file)s, as race %(other)s does."),
    "same-times": N_("In race %(race)s, %(count)s boats have the same times as in race %(other)s."),
    "same-start": N_("Race %(race)s has the same start and distance as race %(other)s."),
    "legs-lost": N_(
        "In race %(race)s, %(standing)s has a distance of its own, so it loses the race's legs and is "
        "scored on a ready-made course. Give it its own legs, or name its course."
    ),
    "legs-misfit": N_(
        "In race %(race)s, %(standing)s took %(percent)s%% of the time that the course and the stated "
        "wind allow. Check the legs, the wind and the start."
    ),
    "unlike-winds": N_(
        "In race %(race)s, the times of %(standing)s imply %(low)s kt of wind, "
        "and those of %(other)s %(high)s kt. Check their legs and starts."
    ),
    "light-in-2025": N_(
        "In race %(race)s of %(standing)s, the scoring wind is %(wind)s kt. In 2025, "
        "ORC is reported not to have scored below 6 kt; scoring: {wind: 6} does the same."
    ),
    "class-absent": N_(
        "In race %(race)s, %(standing)s scores all of %(absent)s DNC. If their race is still to come, "
        "these results are not yet right."
    ),
    "unlike-distances": N_(
        "In race %(race)s, %(standing)s ranks classes that sailed different distances: %(miles)s NM."
    ),
    "redress-harms": N_(
        "In race %(race)s, redress scores %(boat)s %(points)s, which is worse than her own %(own)s."
    ),
    "redress-spills": N_(
        "In race %(race)s, this redress also scores %(boat)s %(points)s in %(standing)s, "
        "among other boats than her class. An average or a time fits every standing."
    ),
    "mostly-averages": N_(
        "Of the %(scores)s scores that count for %(boat)s, %(count)s are averages. Fewer than half should be."
    ),
    "code-rewards": N_(
        "In race %(race)s, %(code)s scores %(boat)s %(points)s, which is better than her place, "
        "%(place)s. A code that adds points is written like STP: {add: 2} under series: codes."
    ),
    "odd-margin": N_(
        "In race %(race)s, %(boat)s wins by %(margin)s, which is unusually much for this fleet. "
        "Check her time."
    ),
    "lone-wind": N_(
        "In race %(race)s, the time of %(boat)s sets a scoring wind of %(wind)s kt, "
        "and no other boat implies over %(next)s kt. Check her time."
    ),
    "order-mended": N_(
        "In race %(race)s, only %(boat)s breaks the order of the sheet, with %(time)s. Was it %(meant)s?"
    ),
    "out-of-order": N_(
        "In race %(race)s, only %(boat)s breaks the order of the sheet, and she wins. Check her time."
    ),
    "missing-winner": N_(
        "In race %(race)s, %(boat)s is far back with %(time)s, "
        "though she is at the front in her other races. With %(meant)s she would win."
    ),
    "idle-penalty": N_("%(boat)s has no place in race %(race)s, so her penalty changes nothing."),
}
ANSWERS = {
    "finish": N_("Mend it or, if it is right, write her line like {finish: ..., checked: true}."),
    "row": N_("Mend it or, if it is right, give her row checked: true, by a yes in a column called Checked."),
    "race": N_("Mend it or, if it is right, add checked: true to the race."),
    "entry": N_("Mend it or, if it is right, add checked: true to her entry."),
    "standing": N_("Mend it or, if it is right, add checked: true to the standing."),
    "decision": N_("Mend it or, if it is right, add checked: true to the decision."),
}


def finding(check: str, source: Source, rule: str | None = None, **facts: object) -> Finding:
    """A routine note."""
    words = {name: str(value) for name, value in facts.items()}
    return Finding(
        check=check,
        rule=rule,
        facts=words,
        message=source.about(MESSAGES[check] % words),
        file=source.file,
        line=source.line,
    )


def doubt(check: str, source: Source, answer: str, rule: str | None = None, **facts: object) -> Finding:
    """`answer` names the record on which `checked: true` settles it."""
    if answer == "finish" and not source.file.lower().removesuffix(".txt").endswith((".yaml", ".yml")):
        answer = "row"
    found = finding(check, source, rule, **facts)
    return replace(found, doubt=True, answer=answer, message=f"{found.message} {ANSWERS[answer]}")


def as_warning(found: Finding) -> Problem:
    message = found.message + (f" ({found.rule})" if found.rule else "")
    return Problem(found.file, found.line, message, "warning", found.doubt)
