"""The plan's headline figures."""

import datetime

from tasks.runtime.stage import Figures


class WorstKilometre(Figures):
    km: int
    first_year_over: int | None
    pf_then: float
    pf_now: float
    pf_at_horizon: float
    pf_after_repairs: float
    repairs: int


class YearOfWork(Figures):
    due_year: int
    due_date: datetime.date
    repairs: int
    digs: int
    cost: float


class PlanFigures(Figures):
    threats: list[str]
    year_zero: datetime.date
    threshold_per_km: float
    threshold_basis: str
    other_thresholds: bool
    horizon_years: int
    kilometres: int
    kilometres_over: int
    kilometres_over_after_repairs: int
    kilometres_left_over: int  # by what could have been repaired
    first_year_over: int | None
    worst_kilometres: list[WorstKilometre]
    objective: str
    feasible: bool
    repairs: int
    late_repairs: int
    digs: int
    currency: str
    cost: float
    discounted_cost: float
    deepest_first_cost: float
    fewest_repairs_cost: float
    optimality_gap: float | None
    repairs_by_year: list[YearOfWork]
