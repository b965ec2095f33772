"""What the population forecast found. Percentages are of the wall."""

from typing import Literal

from tasks.runtime.stage import Figures

Outcome = Literal["passed", "too_low", "too_high"]


class Tool(Figures):
    run: str
    declared_sd_pct: float
    sd_at_20_pct: float  # of an ordinary reading
    sd_at_50_pct: float
    wild_share: float
    threshold_pct: int
    detected_at_10_pct: float
    bias_at_20_pct: float
    bias_at_50_pct: float


class ForecastFigures(Figures):
    model: Literal["population", "as_reported"]
    check: Outcome | None  # None with one run
    # Of the population model.
    tools: list[Tool] = []
    unlike_tools: float | None = None  # the chance that the last tool, unlike the others, errs in proportion to depth
    widening: float = 0.0
    dispersion: float | None = None
    waking_per_year: float | None = None
    births_per_year: float | None = None
