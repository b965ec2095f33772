"""The digs that later pig runs will call for.

A run removes no risk: it only shows where the risk lies. A defect that will fail in year y must first grow through its
margin, and a run at time t sees the share t / y of that growth, through its own noise. So the run is a test that tells
such a defect from the others by d standard deviations (Green and Swets' model of detection). The defects that then look
worst are dug, until each kilometre is within its limits.
"""

from typing import NamedTuple

import numpy as np
from scipy import special

from engine.arrays import Floats
from engine.planning.fewest import Demands

_NEGLIGIBLE = 1e-5  # of a limit
_LOG_CUTOFFS = (-16.0, 8.0)  # about the limit
_HALVINGS = 12


class Sighting(NamedTuple):
    """What another run could see of each item, in mm. All are NaN for an item that no pig sees."""

    margin_mm: Floats  # from its depth at year 0 to failure
    rate_mm_yr: Floats
    rate_sd_mm_yr: Floats
    scatter_mm: Floats  # of a new reading about its depth, as that is known today

    @classmethod
    def none(cls, items: int) -> "Sighting":
        return cls(*np.full((4, items), np.nan))

    def separation(self, run_year: float, year: float) -> Floats:
        """d, for a failure in that year. The run is credited only with growth: it may repeat today's sizing error.

        >>> Sighting(*np.array([[5.0], [0.25], [0.0], [0.5]])).separation(2, 4)
        array([4.])
        """
        excess_mm = np.maximum(self.margin_mm - self.rate_mm_yr * year, 0) * run_year / year
        return excess_mm / np.maximum(np.hypot(self.scatter_mm, self.rate_sd_mm_yr * run_year), 1e-6)


def chances_of_a_dig(demands: Demands, unlisted: Floats, sighting: Sighting, interval: int) -> Floats:
    """[item, year]: the chance that it has been found to need a dig by then, with a run every `interval` years.

    `demands` holds the items that are left unrepaired. `unlisted` is [measure, km, year]: the hazard of the pits that the
    last run did not list. Each run lists those that have grown, and leaves a fresh crop.
    """
    measures, items, years = demands.hazards.shape
    chances = np.zeros((items, years))
    for year in range(interval + 1, years):
        run_year = (year - 1) // interval * interval
        separation = np.maximum(sighting.separation(run_year, year), 0.05)
        chances[:, year] = chances[:, year - 1]
        for measure in range(measures):
            limits, still_unlisted = demands.limits[measure, :, year], unlisted[measure, :, year - run_year]
            hazards = demands.hazards[measure, :, year]
            # Pits that are newly listed are taken to lie beside the old ones.
            found = np.maximum(unlisted[measure, :, year] - still_unlisted, 0)
            listed = np.bincount(demands.km, hazards, limits.size)
            hazards = hazards * (1 + found / np.maximum(listed, 1e-30))[demands.km]
            room = np.maximum(limits - still_unlisted, limits / 5)
            needed = _after_a_test(np.minimum(hazards, 10), demands.km, room, separation)
            chances[:, year] = np.maximum(chances[:, year], needed)
    return chances


def _after_a_test(hazards: Floats, km: np.ndarray, room: Floats, separation: Floats) -> Floats:
    """For each item, the chance that its hazard then passes its kilometre's cut-off c.

    That is Φ(ln(h/c)/d ± d/2), with + if it is going to fail. c is such that the failures still missed fill the room.
    """
    over = np.bincount(km, hazards, room.size) > room
    rows = np.flatnonzero(over[km] & (hazards > _NEGLIGIBLE * room[km]))
    own, place, apart = hazards[rows], km[rows], separation[rows]
    log_share = np.log(own / room[place])
    low, high = np.full(room.size, _LOG_CUTOFFS[0]), np.full(room.size, _LOG_CUTOFFS[1])
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        missed = own * special.ndtr((middle[place] - log_share) / apart - apart / 2)
        fits = np.bincount(place, missed, room.size) <= room
        low, high = np.where(fits, middle, low), np.where(fits, high, middle)

    score, fails = (log_share - low[place]) / apart, -np.expm1(-own)
    chances = np.zeros(hazards.size)
    chances[rows] = fails * special.ndtr(score + apart / 2) + (1 - fails) * special.ndtr(score - apart / 2)
    return chances
