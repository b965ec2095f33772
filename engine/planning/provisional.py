"""A budget for the digs that later runs will call for, put at the likeliest places."""

from typing import NamedTuple

import numpy as np

from engine.arrays import Floats, Ints
from engine.kilometres import hazard_by_group, probability
from engine.planning.digs import Prices, Work, merge, priced
from engine.planning.fewest import NEVER
from engine.planning.programme import Programme

_UNLIKELY = 1e-3


class Budget(NamedTuple):
    cost: Floats  # expected, for each year
    due: Ints  # for each item: the year of a dig that stands for that cost, else NEVER


def budget_for(chances: Floats, work: Work, km: Ints, prices: Prices) -> Budget:
    """`chances` is [item, year], of having needed a dig by then. Neighbours share one, priced by the likeliest of them."""
    due, years = np.full(km.size, NEVER), chances.shape[1]
    sites = merge(work, km, chances[:, -1] > _UNLIKELY, prices)
    items = np.flatnonzero(sites.of_item >= 0)
    if not items.size:
        return Budget(np.zeros(years), due)
    site = sites.of_item[items]
    by_year = probability(hazard_by_group(chances[items], site, sites.cost.size))
    likeliest_first = np.lexsort((-chances[items].sum(axis=1), site))
    lead = items[likeliest_first[np.flatnonzero(np.diff(site, prepend=-1))]]
    alone = np.full(km.size, -1)
    alone[lead] = np.arange(lead.size)
    cost = priced(work, km, alone, prices).cost

    for year in range(years):
        free = np.flatnonzero(due[lead] == NEVER)
        wanted = round(by_year[:, year].sum()) - (lead.size - free.size)
        due[lead[free[np.argsort(-by_year[free, year], kind="stable")[: max(wanted, 0)]]]] = year
    return Budget(cost @ np.diff(by_year, axis=1, prepend=0), due)


def with_more(programme: Programme, due: Ints, work: Work, km: Ints, prices: Prices) -> Programme:
    """With those items too. Each has a dig of its own, unless it lies within one that is planned."""
    number, more = programme.digs.of_item.copy(), np.flatnonzero(due != NEVER)
    planned = np.flatnonzero(number >= 0)
    padded = np.r_[-1, number[planned], -1]
    place = np.searchsorted(planned, more)
    before, after = padded[place], padded[place + 1]
    number[more] = np.where((before == after) & (before >= 0), before, km.size + more)
    digs, due = priced(work, km, number, prices), np.minimum(programme.due, due)
    return Programme(due, digs, digs.earliest(due))
