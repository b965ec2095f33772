"""One whole plan: to the horizon, or for one interval between inspections."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from engine.arrays import Floats, Ints
from engine.planning.combining import Compared, across_kilometres, with_replacements
from engine.planning.digs import priced
from engine.planning.fewest import NEVER, Demands, leaving_room, repair_in_turn, until_the_next_run
from engine.planning.new_runs import chances_of_a_dig
from engine.planning.programme import Outcome, Programme, fewest_digs, plan_digs
from engine.planning.provisional import Budget, budget_for, with_more
from tasks.decision.plan.brief import Brief
from tasks.decision.plan.digs import capacity_of, dated_repairs, prices_of


class Draft(NamedTuple):
    outcome: Outcome  # what the solver made of it
    compared: Compared  # the final programme
    chosen: pd.DataFrame  # a row for each item that is repaired
    methods: Ints  # for each part, into `Needs.method_names`
    short_km: int  # kilometres that it leaves over a limit, by what could have been repaired
    budget: Budget | None = None  # for what later runs will find


def due_years(chosen: pd.DataFrame, items: int) -> Ints:
    return chosen.due_year.reindex(range(items), fill_value=NEVER).to_numpy()


def _short_km(demands: Demands, chosen: pd.DataFrame) -> int:
    return int(demands.passed(due_years(chosen, demands.km.size)).any(axis=1).sum())


class _Settled(NamedTuple):
    outcome: Outcome
    years: Floats  # for each item: when its method must suit it
    methods: Ints


def to_the_horizon(brief: Brief) -> Draft:
    """As if no pig ran again."""
    demands = leaving_room(brief.demands, brief.lasting) if brief.lasting else brief.demands
    horizon = brief.line.reliability.horizon_years
    outcome, _, methods = _settle(brief, demands, horizon, search=True)
    compared = _combined(brief, outcome.programme, methods, horizon)
    chosen = dated_repairs(brief, compared.programme, demands, np.zeros(demands.km.size, bool))
    return Draft(outcome, compared, chosen, methods, _short_km(brief.demands, chosen))


def for_interval(brief: Brief, interval: int, search: bool = True) -> Draft:
    """What a pig can see is held within the targets until the next run. After that, it has a budget."""
    needs, prices, horizon = brief.needs, prices_of(brief.line), brief.line.reliability.horizon_years
    seen = np.isfinite(needs.sighting.margin_mm)
    unlisted = brief.lasting.totals() if brief.lasting else np.zeros_like(brief.demands.limits)
    demands = until_the_next_run(brief.demands, unlisted, seen, interval)
    outcome, years, methods = _settle(brief, demands, interval, search)

    left = seen & (outcome.programme.due == NEVER)
    chances = chances_of_a_dig(brief.demands, unlisted, needs.sighting, interval, left)
    halfway = np.where(outcome.programme.due == NEVER, (interval + horizon - 1) / 2, years)
    budget = budget_for(chances, needs.work(needs.methods(halfway)), demands.km, prices)
    del chances  # it is large
    provisional = budget.due != NEVER
    if provisional.any():
        methods = needs.methods(np.where(provisional, budget.due - 1, years))
    programme = with_more(outcome.programme, budget.due, needs.work(methods), demands.km, prices)
    compared = _combined(brief, programme, methods, interval)
    chosen = dated_repairs(brief, compared.programme, demands, provisional)
    return Draft(outcome, compared, chosen, methods, _short_km(demands, chosen), budget)


def _settle(brief: Brief, demands: Demands, last_year: int, search: bool) -> _Settled:
    """Dates depend on costs, costs on methods, and methods on dates.

    So each method starts as the one for the year that needs the repair, and is raised where its dig comes later.
    A dearer method may break a budget: the plan is then made again, until no method rises.
    """
    needs, prices, capacity = brief.needs, prices_of(brief.line), capacity_of(brief.line)
    rows, optimise = needs.items.rows, search and brief.objective == "least_cost"
    thrifty = brief.line.reliability.targets is not None
    needed, _ = repair_in_turn(demands, needs.required.year)
    years = np.maximum(np.where(needed == NEVER, last_year, needed) - 1.0, 0)
    methods = needs.methods(years)
    while True:
        work = needs.work(methods)
        if search or capacity.binds:
            outcome = plan_digs(demands, work, needs.required.year, needs.depth, prices, capacity, optimise, thrifty)
        else:
            outcome = fewest_digs(demands, work, needed, prices)
        chosen = dated_repairs(brief, outcome.programme, demands, np.zeros(len(rows), bool))

        dug_after = chosen.groupby("dig").years.transform("min")
        if (dug_after <= years[chosen.index]).all():
            return _Settled(outcome, years, methods)
        years[chosen.index] = np.maximum(years[chosen.index], dug_after)
        methods = needs.methods(years)
        raised = needs.work(methods)
        if brief.line.plan.yearly_budget is None or np.array_equal(raised.method, work.method):
            digs = priced(raised, demands.km, outcome.programme.digs.of_item, prices)
            return _Settled(outcome._replace(programme=outcome.programme._replace(digs=digs)), years, methods)


def _combined(brief: Brief, programme: Programme, methods: Ints, firm_years: int) -> Compared:
    """Work is never brought forward from a provisional year, nor from another year of a limited budget."""
    line, km = brief.line, brief.demands.km
    if not line.plan.combine:
        return Compared(programme, *np.full((2, programme.dig_due.size), np.nan))
    years = np.arange(line.reliability.horizon_years + 1)
    tier = np.maximum(years, 1) if capacity_of(line).binds else (years > firm_years).astype(int)
    work, prices = brief.needs.work(methods), prices_of(line)
    return with_replacements(
        across_kilometres(programme, work, km, prices, tier), work, km, prices, tier, brief.welds_m
    )
