"""Rule 402.11 after 305.2(c), in the editions whose penalty rescores no race by itself."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from msgspec.structs import replace

from ...model.problems import Fault
from ..decisions.certificates import NewCertificate
from .courses import require_allowances
from .fleet import Fleet
from .methods import Plan
from .polar_curve import CurveHandicap


def rescored_where_she_set_the_wind(
    race: str,
    plan: Plan,
    given: Sequence[NewCertificate],
    fleet_on: Callable[[Sequence[NewCertificate]], Fleet],
) -> list[NewCertificate]:
    """A race whose wind the penalized boat set is scored again on her new certificate."""
    found: list[NewCertificate] = []
    for new in sorted(given, key=lambda each: each.position):
        is_penalized = (
            new.measurement and new.measurement.band == "c" and race in (new.decision.races or [race])
        )
        if is_penalized and not new.rescores and plan.edition.penalty_moves_wind:
            with suppress(Fault):  # a new certificate without a curve gives no wind
                require_allowances(new.certificate, plan)
                wind = CurveHandicap(fleet_on(found), plan).wind_working
                new = replace(new, rescores=wind is not None and new.boat in wind.boats)
        found.append(new)
    return found
