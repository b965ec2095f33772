"""The dig programme: which items are repaired, in which digs, and when."""

from typing import Any, NamedTuple

import numpy as np

from engine.arrays import Bools, Floats, Ints
from engine.ordering import order_within
from engine.planning.digs import Digs, Prices, Work, merge, priced
from engine.planning.fewest import NEVER, Demands, repair_in_turn
from engine.planning.optimiser import Capacity, CutShortError, Schedule, ration, schedule, served_from
from engine.planning.thrift import thrifty_repairs

_NEGLIGIBLE = 0.02  # items that together make up this share of a limit are never worth a dig
_SMALL = 150  # variables: up to here the solver proves the optimum
_GAP = 0.01
MOST_VARIABLES = 12_000  # for one line; the dearest kilometres are optimised first
MOST_TOGETHER = 3_000  # where a capacity ties all kilometres together


class Programme(NamedTuple):
    due: Ints  # for each item: the year from which it counts as repaired
    digs: Digs
    dig_due: Ints

    def cost_by_km(self, prices: Prices, kilometres: int) -> np.ndarray:
        """The discounted cost of each kilometre's digs."""
        return np.bincount(self.digs.km, self.digs.cost * prices.discount(self.dig_due), kilometres)


class Outcome(NamedTuple):
    programme: Programme
    deepest_first_cost: float
    fewest_cost: float
    searched: int  # kilometres that the solver was given
    unsearched: int  # kilometres with digs that were left to the quick plans
    gap: float | None  # the most that the solver may have left to save, as a share
    cut_short: bool = False  # no search has shown whether a plan fits the capacity


def _in_turn(demands: Demands, work: Work, required: Ints, prices: Prices, priority: Floats | None) -> Programme:
    return _dug(demands, work, repair_in_turn(demands, required, priority)[0], prices)


def _dug(demands: Demands, work: Work, due: Ints, prices: Prices) -> Programme:
    digs = merge(work, demands.km, due != NEVER, prices)
    return Programme(due, digs, digs.earliest(due))


def fewest_digs(demands: Demands, work: Work, due: Ints, prices: Prices) -> Outcome:
    """The programme for the repairs that `repair_in_turn` has found `due`. It is compared with no other.

    >>> prices = Prices(100, 10, 20, 50, discount_rate=0, margin_m=0.5, gap_m=3, longest_m=12)
    >>> work = Work(np.zeros(1), np.ones(1), np.ones(1, int))
    >>> demands = Demands(np.ones((1, 1, 2)), np.zeros(1, int), np.ones((1, 1, 2)))
    >>> fewest_digs(demands, work, np.array([1]), prices).programme.digs.cost.tolist()  # 100 + 2 m × 10 + a sleeve
    [140.0]
    """
    return Outcome(_dug(demands, work, due, prices), np.nan, np.nan, 0, 0, 0.0)


def plan_digs(
    demands: Demands,
    work: Work,
    required: Ints,
    depth: Floats,
    prices: Prices,
    capacity: Capacity,
    optimise: bool = True,
    thrifty: bool = False,
) -> Outcome:
    """The cheapest programme found that meets the demands, and repairs each item by its `required` year.

    Each kilometre takes the cheapest of the solver's plan, the fewest repairs, and the greatest `depth` first.
    With `thrifty`, a plan built dig by dig competes too. The solver takes up to 12,000 digs × years.
    A capacity ties the kilometres together. The solver then takes up to 3,000, and beyond that digs are rationed.
    If no plan fits the capacity, the result is the one that misses least.

    Source: pigrun's own; see docs/planning.md.

    >>> prices = Prices(100, 10, 20, 50, discount_rate=0, margin_m=0.5, gap_m=3, longest_m=12)
    >>> x = np.array([0.0, 50, 100])
    >>> work = Work(x, x + 1, method=np.array([2, 1, 1]))  # a cut-out costs 170, and a sleeve 140
    >>> demands = Demands(np.array([[[0, 0.5], [0, 0.4], [0, 0.3]]]), np.zeros(3, int), np.full((1, 1, 2), 0.85))
    >>> found = plan_digs(demands, work, np.full(3, NEVER), np.array([0.6, 0.5, 0.4]), prices, Capacity())
    >>> found.fewest_cost, found.programme.digs.cost.tolist()  # the second item is enough
    (170.0, [140.0])
    """
    kilometres = demands.limits.shape[1]
    fewest, deepest = (_in_turn(demands, work, required, prices, priority) for priority in (None, depth))
    costs = [plan.cost_by_km(prices, kilometres) for plan in (fewest, deepest)]
    baselines = float(costs[1].sum()), float(costs[0].sum())
    if not optimise and not capacity.binds:
        return Outcome(fewest, *baselines, 0, 0, 0.0)

    plans = [fewest, deepest]
    if thrifty and optimise:
        plans.append(_in_turn(demands, work, thrifty_repairs(demands, work, required, prices), prices, None))
        costs.append(plans[-1].cost_by_km(prices, kilometres))
    best = _by_km(plans, np.argmin(costs, axis=0), demands, work, prices) if optimise else fewest
    cheapest = best.cost_by_km(prices, kilometres)
    sites = merge(work, demands.km, _worth_digging(demands, required, cheapest > 0), prices)
    periods = demands.limits.shape[2] - 1
    discount = prices.discount(np.arange(1, periods + 1))
    site_demands, site_required = _of_digs(demands, sites), sites.earliest(required)

    period, size = np.full(sites.cost.size, NEVER), np.bincount(sites.km, minlength=kilometres) * periods
    to_search = np.sum(cheapest > 0) if optimise else 0
    order = np.argsort(-cheapest, kind="stable")[:to_search]
    solved, gap, left = np.zeros(kilometres, bool), 0.0, MOST_VARIABLES
    lone = np.bincount(demands.km, minlength=kilometres) == 1  # one item has no alternative
    for km in order:
        if lone[km] or size[km] > min(left, MOST_TOGETHER):
            continue
        rows, left = np.flatnonzero(sites.km == km), left - size[km]
        part = Demands(site_demands.hazards[:, rows], np.zeros(rows.size, int), site_demands.limits[:, km : km + 1])
        if found := _tried(part, sites.cost[rows], site_required[rows], discount, Capacity(), _gap(size[km]))[0]:
            period[rows], solved[km], gap = found.period, True, max(gap, found.gap)
    own = _from_periods(sites, period, demands, work, prices)
    solver_wins = solved & (own.cost_by_km(prices, kilometres) < cheapest * (1 - 1e-9))
    best = _by_km([best, own], solver_wins, demands, work, prices)
    outcome = Outcome(best, *baselines, int(solved.sum()), int(np.sum((cheapest > 0) & ~solved & ~lone)), gap)
    if not capacity.binds or _fits(best, capacity):
        return outcome

    # Capacity ties the kilometres together. The quick plan stands unless the solver beats it.
    digs = best.digs
    hazard_when_due = _of_digs(demands, digs).hazards[0, np.arange(digs.cost.size), best.dig_due]
    by_a_rule = digs.earliest(required) <= best.dig_due
    urgency = (hazard_when_due + by_a_rule) / digs.cost.clip(1)
    rationed = ration(best.dig_due, urgency, digs.cost, periods, capacity)
    options = [_from_periods(digs, rationed, demands, work, prices)]
    settled = False
    # Merged digs may be too large for a budget, so the items are also tried one by one.
    for candidates in (sites, merge(work, demands.km, sites.of_item >= 0, prices._replace(gap_m=0))):
        if (variables := candidates.cost.size * periods) > MOST_TOGETHER:
            break
        problem = (
            _of_digs(demands, candidates),
            candidates.cost,
            candidates.earliest(required),
            discount,
            capacity,
            _gap(variables),
        )
        feasible, settled = _tried(*problem)
        if found := feasible or _tried(*problem, soft=True)[0]:
            options.append(_from_periods(candidates, found.period, demands, work, prices))
        gap = feasible.gap if feasible else 0.0
        if feasible or not np.isfinite(capacity.budget):
            break
    chosen = min(
        options, key=lambda plan: (_shortfall(plan, demands, required), plan.cost_by_km(prices, kilometres).sum())
    )
    everywhere = int(np.sum(cheapest > 0))
    if len(options) > 1:  # the solver gave a plan
        return Outcome(chosen, *baselines, searched=everywhere, unsearched=0, gap=gap, cut_short=not settled)
    return Outcome(chosen, *baselines, searched=0, unsearched=everywhere, gap=None, cut_short=not settled)


def _tried(*problem: Any, soft: bool = False) -> tuple[Schedule | None, bool]:
    """The schedule, and whether the search was settled."""
    try:
        return schedule(*problem, soft=soft), True  # type: ignore[misc]
    except CutShortError:
        return None, False


def _gap(variables: int) -> float:
    return 0.0 if variables <= _SMALL else _GAP


def _worth_digging(demands: Demands, required: Ints, busy: Bools) -> Bools:
    """Items that a rule requires, or that weigh on some limit in a kilometre that needs work."""
    rows = np.flatnonzero(busy[demands.km])
    km = demands.km[rows]
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = demands.hazards[:, rows] / demands.limits[:, km]
    weight = np.nan_to_num(np.fmax.reduce(np.fmax.reduce(shares, axis=0), axis=1), posinf=1.0)
    order = order_within(km, weight)
    running = np.cumsum(np.minimum(weight[order], 1))
    before = np.r_[0, running][np.searchsorted(km[order], km[order])]
    matters = required != NEVER
    matters[rows[order]] |= running - before > _NEGLIGIBLE
    return matters


def _of_digs(demands: Demands, digs: Digs) -> Demands:
    """The same demands with digs as the items. What no dig covers is taken off the limits."""
    inside = digs.of_item >= 0
    firsts = np.flatnonzero(np.diff(digs.of_item[inside], prepend=-1))
    hazards = np.add.reduceat(demands.hazards[:, inside], firsts, axis=1)
    return Demands(hazards, digs.km, np.maximum(demands.limits - demands.totals(np.where(inside, 0, NEVER)), 0))


def _from_periods(sites: Digs, period: Ints, demands: Demands, work: Work, prices: Prices) -> Programme:
    due = np.r_[served_from(period), NEVER][sites.of_item]
    digs = priced(work, demands.km, np.where(due == NEVER, -1, sites.of_item), prices)
    return Programme(due, digs, digs.earliest(due))


def _by_km(plans: list[Programme], choice: np.ndarray, demands: Demands, work: Work, prices: Prices) -> Programme:
    which = choice[demands.km].astype(int)
    number = np.choose(which, [plan.digs.of_item for plan in plans])
    digs = priced(work, demands.km, np.where(number < 0, -1, number * len(plans) + which), prices)
    due = np.choose(which, [plan.due for plan in plans])
    return Programme(due, digs, digs.earliest(due))


def _fits(plan: Programme, capacity: Capacity) -> bool:
    period = np.maximum(plan.dig_due, 1)
    return bool(
        np.all(np.bincount(period, plan.digs.cost) <= capacity.budget) and np.all(np.bincount(period) <= capacity.digs)
    )


def _shortfall(plan: Programme, demands: Demands, required: Ints) -> tuple[int, float]:
    """Years by which required repairs are late, then how far the limits are passed."""
    horizon = demands.limits.shape[2]
    late = np.maximum(np.minimum(plan.due, horizon) - np.maximum(required, 1), 0).sum()
    with np.errstate(divide="ignore", invalid="ignore"):
        over = np.nan_to_num(demands.totals(plan.due) / demands.limits, posinf=1e12)
    return int(late), float(np.log(np.maximum(over, 1)).sum())
