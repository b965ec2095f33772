"""Plans made repair by repair: the fewest, or the deepest first."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Bools, Floats, Ints
from engine.kilometres import hazard, sum_by_group

NEVER = np.iinfo(np.int32).max


class Demands(NamedTuple):
    """What a plan must meet: in each year and kilometre, the unrepaired items' hazards may add up to the limits."""

    hazards: Floats  # [measure, item, year]
    km: Ints  # of each item, as a row of `limits`
    limits: Floats  # [measure, km, year]; infinite where there is none

    def totals(self, due: Ints | None = None) -> Floats:
        """[measure, km, year], with each item taken out from its due year on."""
        measures, kilometres, years = self.limits.shape
        left = True if due is None else np.arange(years) < due[:, None]
        return np.array([sum_by_group(self.hazards[m] * left, self.km, kilometres) for m in range(measures)])

    def passed(self, due: Ints | None = None) -> np.ndarray:
        """[km, year]: whether any limit is passed, with those repairs or with none."""
        return np.asarray((self.totals(due) > self.limits).any(axis=0))


def leaving_room(demands: Demands, lasting: Demands) -> Demands:
    """Take off the limits what no repair can remove, for as long as that alone keeps within them everywhere.

    The line must be inspected again by then, so later years keep their limits. A fifth of each limit always stays:
    the last of it would cost more digs than an earlier inspection does.
    """
    before_inspection = np.cumsum(lasting.passed().any(axis=0)) == 0
    taken = lasting.totals() * before_inspection
    return demands._replace(limits=np.maximum(demands.limits - taken, demands.limits / 5))


def until_the_next_run(demands: Demands, unlisted: Floats, seen: Bools, interval: int) -> Demands:
    """What is `seen` by a pig counts only until it runs again. Until then, room is left for what is `unlisted`.

    Where that alone passes a limit, no dig can meet it, and the items are held to a fifth.
    """
    before_the_run = np.arange(demands.limits.shape[2]) <= interval
    hazards = demands.hazards * (before_the_run | ~seen[:, None])
    room = np.where(unlisted < demands.limits, demands.limits - unlisted, demands.limits / 5)
    return Demands(hazards, demands.km, np.where(before_the_run, room, demands.limits))


def repair_in_turn(
    demands: Demands, required: Ints, priority: Floats | None = None, allowed: Ints | None = None
) -> tuple[Ints, Ints]:
    """The year in which each item is first needed, else NEVER; and the measure that needs it, else -1.

    Year by year, earlier repairs and those `required` are kept, and others are added until each kilometre
    meets its limits: by falling `priority` or, without one, by falling hazard, which makes them fewest.
    An item is not taken before its `allowed` year.
    """
    due, cause = required.copy(), np.full(required.size, -1)
    order = np.argsort(demands.km, kind="stable")
    bounds = np.r_[0, np.cumsum(np.bincount(demands.km, minlength=demands.limits.shape[1]))]
    for year in range(demands.limits.shape[2]):
        for measure, limits in enumerate(demands.limits[:, :, year]):
            hazards = np.where(due > year, demands.hazards[measure, :, year], 0.0)
            for over in np.flatnonzero(np.bincount(demands.km, hazards, limits.size) > limits):
                items = order[bounds[over] : bounds[over + 1]]
                items = items[hazards[items] > 0]
                slight = 0.0
                if priority is None and allowed is None:  # these come first, and cannot add up to the limit
                    stays = hazards[items] * items.size < limits[over]
                    items, slight = items[~stays], hazards[items[stays]].sum()
                free = np.ones(items.size, bool) if allowed is None else allowed[items] <= year
                rank = (hazards if priority is None else priority)[items]
                turn = np.lexsort((rank, free))
                taken = items[turn[(slight + np.cumsum(hazards[items[turn]]) > limits[over]) & free[turn]]]
                due[taken], cause[taken] = year, measure
    return due, cause


def fewest_repairs(pf: Floats, km: ArrayLike, threshold: float, required: Ints | None = None) -> Ints:
    """The plan of fewest repairs for one cumulative threshold. `pf` is [anomaly, year], from year 0."""
    names, rows = np.unique(km, return_inverse=True)
    demands = Demands(hazard(pf)[None], rows, np.full((1, names.size, pf.shape[1]), hazard(threshold)))
    return repair_in_turn(demands, np.full(len(pf), NEVER) if required is None else required)[0]
