"""What the growth stage found. Percentages are of the wall."""

from typing import Literal

from tasks.inspection.growth.population.figures import ForecastFigures
from tasks.runtime.stage import Figures


class Law(Figures):
    surface: str  # internal, external or all
    law: str
    fit: str
    mean_mm_yr: float
    sd_mm_yr: float


class Interval(Figures):
    """Two consecutive runs."""

    run_a: str
    run_b: str
    pairs: int
    used: bool
    disagree: bool
    # Only where there are enough pairs.
    mean_change_pct: float | None = None
    share_shallower: float | None = None


class SizingNoise(Figures):
    """The last tool's sd at two depths."""

    at_20_pct: float
    at_50_pct: float


class BackTestScores(Figures):
    """As engine.growth.scores gives them."""

    anomalies: int
    error_pct: float | None
    bias_pct: float | None
    coverage_80: float | None
    cautious_exceeded: float | None
    cautious_p90_exceeded: float | None
    no_growth_error_pct: float | None
    pit_to_pit_error_pct: float | None


class GrowthFigures(Figures):
    source: Literal["line file", "rates file", "matches", "age"]
    laws: list[Law]
    forecast: ForecastFigures
    # With two runs or more.
    intervals: list[Interval] = []
    fast: int | None = None
    # Where an interval gives a rate.
    noise_sd_pct: SizingNoise | None = None
    # Where the earlier runs predict the last: for every anomaly, and for those that two of them saw.
    back_test: BackTestScores | None = None
    back_test_chains: BackTestScores | None = None
