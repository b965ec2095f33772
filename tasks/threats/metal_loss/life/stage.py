"""Laws fitted to the lives of the zones."""

import numpy as np
import pandas as pd

from data_contracts.line.assessment import Life
from engine.arrays import Floats
from engine.life import (
    LIFE_FITS,
    Weibull,
    distance_from,
    fit_exponential,
    fit_normal,
    fit_weibull,
    plausible_laws,
    plotting_positions,
    zone_lives,
)
from tasks.runtime.dates import years_between
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage


class LifeFigures(Figures):
    """The selected row of the `life` table, and the confidence of its bounds."""

    fit: str
    selected: bool
    zones: int
    age_years: float
    confidence: float
    ks_distance: float
    location_years: float
    shape: float
    shape_low: float
    shape_high: float
    scale_years: float
    scale_low_years: float
    scale_high_years: float
    mtbf_years: float
    mtbf_low_years: float
    mtbf_high_years: float
    b10_years: float
    b10_low_years: float
    b10_high_years: float
    remaining_mean_years: float
    remaining_mean_low_years: float
    remaining_mean_high_years: float
    remaining_b10_years: float
    remaining_b10_low_years: float
    remaining_b10_high_years: float


@stage("life", "life_zones", "life_curve", figures=LifeFigures)
def life(out: Stage, anomalies: Ref | None) -> None:
    """Fit a Weibull law to the zones' lives, with confidence bounds, and two other laws for comparison."""
    line, settings = out.line, out.line.life or Life()
    if not anomalies or not line.commissioned:
        return out.skip("life_needs_age")
    age = years_between(line.commissioned, line.inspections[-1].date)
    rows = out.read(anomalies, ["anomaly_id", "kind", "distance_m", "depth_mm", "wall_mm", "repaired"])
    rows = rows[(rows.kind != "manufacturing") & ~rows.repaired & (rows.depth_mm > 0)]
    zones = rows.assign(life_years=zone_lives(rows.depth_mm, rows.wall_mm, age)).sort_values(
        "life_years", kind="stable"
    )
    if settings.zones != "anomalies":
        zones = zones[~(zones.distance_m // settings.zones).duplicated()]
    lives = zones.life_years.to_numpy()
    try:
        laws = {fit: fit_weibull(lives, fit, settings.location) for fit in LIFE_FITS}
    except ValueError:
        if line.life:
            out.warn("life_not_fitted")
        return out.skip("life_needs_zones")

    tails = [(1 - settings.confidence) / 2, (1 + settings.confidence) / 2]
    others = {fit: plausible_laws(law, lives.size, fit) for fit, law in laws.items()}
    table = [_weibull_row(fit, law, others[fit], lives, age, tails) for fit, law in laws.items()]
    table = pd.DataFrame([*table, *_comparisons(lives)]).assign(zones=lives.size, age_years=age)
    table["selected"] = table.fit == settings.fit
    out.write("life", table)
    out.write("life_zones", zones.assign(failed_share=plotting_positions(lives.size)))

    law = laws[settings.fit]
    ages = np.unique(np.r_[np.linspace(0, max(float(law.years_until(0.99)), 1.5 * age), 201).round(1), age])
    low, high = np.quantile(others[settings.fit].reliability(ages[:, None]), tails, axis=1)
    curve = {
        "age_years": ages,
        "reliability": law.reliability(ages),
        "reliability_low": low,
        "reliability_high": high,
        "reliability_from_now": law.reliability_from(age, ages),
        "hazard_per_year": law.hazard(ages),
    }
    out.write("life_curve", pd.DataFrame(curve))

    out.assume_defaults("life", settings, "zones", "fit", "confidence")
    out.assume("life_of_zone")
    out.facts.update(table[table.selected].dropna(axis=1).to_dict("records")[0], confidence=settings.confidence)


def _weibull_row(fit: str, law: Weibull, others: Weibull, lives: Floats, age: float, tails: list[float]) -> dict:
    def figures(law: Weibull) -> dict[str, Floats]:
        return {
            "shape": law.shape,
            "scale_years": law.scale_years,
            "mtbf_years": law.mtbf,
            "b10_years": law.years_until(0.1),
            "remaining_mean_years": law.mean_remaining(age),
            "remaining_b10_years": law.years_until(0.1, age),
        }

    row = {"fit": fit, "location_years": law.location_years, "ks_distance": distance_from(1 - law.reliability(lives))}
    for (name, value), spread in zip(figures(law).items(), figures(others).values(), strict=True):
        stem, unit = name.removesuffix("_years"), "_years" * name.endswith("_years")
        row[name] = float(value)
        row[f"{stem}_low{unit}"], row[f"{stem}_high{unit}"] = np.quantile(spread, tails)
    return row


def _comparisons(lives: Floats) -> list[dict]:
    exponential = fit_exponential(lives)
    return [
        {"fit": "exponential", "shape": 1.0, "scale_years": exponential.mtbf_years, **exponential._asdict()},
        {"fit": "normal", **fit_normal(lives)._asdict()},
    ]
