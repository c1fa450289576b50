"""Who wins each prize, as things stand."""

from collections import Counter

from ..model.race import REDRESS_CODE
from ..model.regatta import PrizeSettings, Regatta
from ..model.results import Prize, Standing, Winner
from ..model.units import Points
from ..rules.series import places


def prize(settings: PrizeSettings, standing: Standing, regatta: Regatta) -> Prize:
    """A tie that the rules do not break gives the prize to each of the boats (RRS A7)."""
    races = [race for race in standing.races if settings.race in (None, race.id)]
    scores: dict[str, tuple[int, Points]] = {}
    if settings.race is None:
        scores = {row.boat: (row.rank, row.net) for row in standing.series if row.came}
    elif races:
        # By points, since a penalty or redress leaves her place as it was.
        points = {
            each.boat: each.points for each in races[0].results if each.place or each.code == REDRESS_CODE
        }
        scores = {boat: (rank, points[boat]) for boat, rank in places(points).items()}
    found = places({boat: rank for boat, (rank, _) in scores.items() if settings.is_for(regatta.boats[boat])})
    sharing = Counter(found.values())
    winners = tuple(
        Winner(
            place=place,
            boat=boat,
            sail=regatta.boats[boat].sail,
            tied=sharing[place] > 1,
            rank=scores[boat][0],
            points=scores[boat][1],
        )
        for boat, place in found.items()
        if place <= settings.places
    )
    pending = tuple(dict.fromkeys(each for race in races for each in race.pending))
    is_final = (races and races[0].status == "final") if settings.race else standing.status == "final"
    return Prize(
        name=settings.name,
        standing=standing.id,
        race=settings.race,
        tag=settings.tag,
        nation=settings.nation,
        places=settings.places,
        status="final" if is_final and not pending else "provisional",
        valid=standing.valid or settings.race is not None,
        pending=pending,
        winners=winners,
    )
