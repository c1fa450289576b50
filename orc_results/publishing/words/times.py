"""How a boat's time became her corrected time."""

from decimal import Decimal
from typing import TypeAlias

from ...model.results import BoatResult, RaceResult
from ...model.units import duration_text
from ...model.working import RatingWorking, TimeWorking
from ..figures import before_rounding, clock, corrected, knots, plain, rating, rating_used
from .titles import Titles

Step: TypeAlias = tuple[str, str]  # a sentence, and the sum that goes with it, if any


class TimeWords(Titles):
    def _time_steps(self, result: BoatResult) -> list[Step]:
        steps = []
        if result.sailed:
            taken = self._(
                "%(time)s = %(seconds)s s", time=duration_text(result.sailed), seconds=result.sailed
            )
            if result.start and result.finish:
                times = {"start": clock(result.start), "finish": clock(result.finish, result.start)}
                steps.append((self._("She started at %(start)s and finished at %(finish)s.", **times), taken))
            else:
                steps.append((self._("Her elapsed time."), taken))
        for change in result.working.time_adjustments:
            time = self.seconds(abs(change.seconds or 0))
            if (change.seconds or 0) > 0:
                words = self._("Added to her time (%(code)s): %(time)s.", code=change.code, time=time)
            else:
                words = self._("Taken off her time as redress: %(time)s.", time=time)
            share = change.time_percent and f"{result.sailed} × {plain(abs(change.time_percent))}%"
            steps.append((words, share or ""))
        if laps := result.working.laps:
            words = self._(
                "She sailed %(laps)s of %(most)s laps, so her time is scaled to all of them.",
                laps=laps.laps,
                most=laps.most,
            )
            sign = "=" if (laps.seconds or 0) * laps.laps == (result.elapsed or 0) * laps.most else "→"
            scaled = f"{result.elapsed} × {laps.most} ÷ {laps.laps}"
            steps.append((words, f"{scaled} {sign} {laps.seconds}" if laps.seconds else scaled))
        return steps

    def _rating_steps(self, result: BoatResult, origin: RatingWorking, time: TimeWorking) -> list[Step]:
        _, number, ref = self._, rating_used(result.rating or Decimal(0), time), origin.certificate or "–"
        if origin.origin == "race":
            return [(_("Her rating for this race is %(rating)s.", rating=number), "")]
        if origin.origin == "entry":
            return [(_("Her rating is %(rating)s, from the entry list.", rating=number), "")]
        if origin.origin == "printed":
            field = self.field(origin.field or "", origin.title)
            return [
                (
                    _(
                        "Her rating is %(rating)s: %(field)s on certificate %(ref)s.",
                        rating=number,
                        field=field,
                        ref=ref,
                    ),
                    "",
                )
            ]
        steps = []
        tod = number if origin.tod is None else rating(origin.tod, True, time.decimals)
        if origin.origin == "derived" and origin.winds:
            winds = self.distribution(origin.winds)
            steps.append(
                (
                    _(
                        "Her allowances on certificate %(ref)s average %(tod)s s/NM over these winds: "
                        "%(winds)s.",
                        ref=ref,
                        tod=tod,
                        winds=winds,
                    ),
                    "",
                )
            )
        elif origin.origin == "curve":
            steps += self._curve_steps(result, origin, time, tod)
        if origin.factor:
            steps.append(
                (
                    _("Her time-on-time rating is the factor divided by her allowance."),
                    f"{plain(origin.factor)} ÷ {tod} = {number}",
                )
            )
        return steps

    def _curve_steps(
        self, result: BoatResult, origin: RatingWorking, time: TimeWorking, tod: str
    ) -> list[Step]:
        _, ref = self._, origin.certificate or "–"
        if origin.wind_speeds is None:
            return [
                (
                    _(
                        "In the wind on each leg, certificate %(ref)s allows her %(tod)s s/NM.",
                        ref=ref,
                        tod=tod,
                    ),
                    "",
                )
            ]
        steps = []
        if wind := result.implied_wind:
            facts = {"pace": f"{origin.pace:.1f}", "wind": knots(wind)}
            if wind in (origin.wind_speeds[0], origin.wind_speeds[-1]):
                steps.append(
                    (
                        _(
                            "She took %(pace)s s/NM, which is beyond her curve, "
                            "so her implied wind is its end: %(wind)s kt.",
                            **facts,
                        ),
                        "",
                    )
                )
            else:
                steps.append(
                    (
                        _(
                            "She took %(pace)s s/NM. Her curve expects that in %(wind)s kt: "
                            "her implied wind.",
                            **facts,
                        ),
                        "",
                    )
                )
        return [
            *steps,
            (
                _(
                    "In %(wind)s kt, certificate %(ref)s allows her %(tod)s s/NM.",
                    wind=knots(time.wind or 0),
                    ref=ref,
                    tod=tod,
                ),
                "",
            ),
        ]

    def _corrected_step(self, race: RaceResult, result: BoatResult, time: TimeWorking) -> Step:
        _, elapsed, own = self._, str(result.elapsed), rating_used(result.rating or Decimal(0), time)
        if laps := result.working.laps:
            elapsed = str(laps.seconds or f"({elapsed} × {laps.most} ÷ {laps.laps})")
        miles, lowest = plain(time.distance or 0.0), rating_used(time.scratch_rating or Decimal(0), time)
        lowest = f"({lowest})" if lowest.startswith("−") else lowest
        scratch = self.boat(race.scratch_boat) if race.scratch_boat else ""
        if time.formula == "tot":
            words, figures = (
                _("Corrected time is her elapsed time multiplied by her rating."),
                f"{elapsed} × {own}",
            )
        elif time.formula == "yardstick":
            words = _("Corrected time is her elapsed time, times the base, divided by her rating.")
            figures = f"{elapsed} × {plain(time.factor or 0.0)} ÷ {own}"
        elif time.formula == "performance-line":
            words = _("Corrected time is PLT times her elapsed time, less PLD times the distance.")
            figures = f"{own} × {elapsed} − {time.pld} × {miles}"
        elif time.formula == "whole-tod":
            words, figures = (
                _("Corrected time is her elapsed time, less her rating times the distance."),
                f"{elapsed} − ({own} × {miles})" if own.startswith("−") else f"{elapsed} − {own} × {miles}",
            )
        elif time.formula == "own-wind":
            words = _(
                "Corrected time is what the scratch boat, %(boat)s, would take in her implied wind.",
                boat=scratch,
            )
            figures = f"{lowest} × {miles}"
        elif race.scratch_boat == result.boat:
            words = _("She is the scratch boat, with the lowest allowance, so her time stands.")
            return words, _(
                "%(seconds)s s = %(time)s",
                seconds=result.corrected,
                time=corrected(result.corrected or 0, race),
            )
        elif time.formula == "tod":
            words = _(
                "Corrected time is her elapsed time, less what the scratch boat, %(boat)s, "
                "owes her over the distance.",
                boat=scratch,
            )
            figures = f"{elapsed} − ({own} − {lowest}) × {miles}"
        else:
            words = _(
                "Over %(miles)s NM she is allowed %(own)s s, and the scratch boat, %(boat)s, %(scratch)s s. "
                "The difference comes off her time.",
                miles=miles, own=time.allowance, boat=scratch, scratch=time.scratch_allowance,
            )  # fmt: skip
            figures = f"{elapsed} − {time.allowance} + {time.scratch_allowance}"
        if time.unrounded is not None and time.unrounded != result.corrected:
            figures += (
                f" ≈ {before_rounding(time.unrounded)} →"
                if isinstance(time.unrounded, float)
                else f" = {plain(time.unrounded)} →"
            )
        else:
            figures += " ="
        return words, f"{figures} " + _(
            "%(seconds)s s = %(time)s", seconds=result.corrected, time=corrected(result.corrected or 0, race)
        )

    def curve_key(self, race: RaceResult, result: BoatResult) -> str:
        words = [self._("Her curve on this course.")]
        if result.implied_wind:
            words.append(self._("Dot: her implied wind, %(wind)s kt.", wind=knots(result.implied_wind)))
        if race.scoring_wind:
            words.append(self._("Dashes: the scoring wind, %(wind)s kt.", wind=knots(race.scoring_wind)))
        return " ".join(words)

    def gain(self, result: BoatResult) -> str:
        if result.to_gain is None:
            return ""
        words = self.ngettext(
            "%(count)s second faster would have put her ahead of %(boat)s.",
            "%(count)s seconds faster would have put her ahead of %(boat)s.",
            result.to_gain.seconds,
            boat=self.boat(result.to_gain.boat),
        )
        if wind := result.to_gain.scoring_wind:
            return f"{words} " + self._(
                "That time would have moved the scoring wind to %(wind)s kt.", wind=knots(wind)
            )
        return words
