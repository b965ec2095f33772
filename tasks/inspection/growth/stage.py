"""Choose where growth comes from: the line file, a sample of rates, matched runs, or the line's age."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from data_contracts.line.sources import Rates
from engine.arrays import Floats
from engine.forecast.priors import USUAL_AGE_YEARS
from engine.growth.backtest import back_test
from engine.growth.history import FEWEST_PAIRS, History, fit_history
from engine.growth.individual import Rates as OwnRates
from engine.growth.individual import fast_against, own_rates
from engine.growth.samples import LawFit, choose, fit_rates
from engine.threads import side_by_side
from tasks.inspection.growth.figures import GrowthFigures
from tasks.inspection.growth.from_runs import report_back_test, report_history
from tasks.inspection.growth.population.evidence import evidence_of
from tasks.inspection.growth.population.forecast import Population
from tasks.inspection.growth.runs import linked_runs
from tasks.inspection.plausibility import check_growth
from tasks.inspection.reading.table import Table
from tasks.inspection.side_tables import side_table
from tasks.inspection.sizing.history import measured_depths
from tasks.runtime.dates import years_between
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage, stage

_EXAMPLE = "growth: {law: lognormal, mean: 0.15 mm/yr, sd: 0.075 mm/yr}"
_COLUMNS = [
    "anomaly_id",
    "source_row",
    "kind",
    "surface",
    "distance_m",
    "depth_mm",
    "wall_mm",
    "depth_sd_mm",
    "depth_bias_mm",
    "repaired",
]

# Where the rates came from, the laws that were tried for each surface, and those that were chosen.
Laws = tuple[str, dict[str, list[LawFit]], dict[str, LawFit]]


def lacks_growth(line: Line) -> str | None:
    growth = line.growth
    if len(line.inspections) == 1 and growth.mean is None and not growth.rates_file and not line.commissioned:
        return f"growth: one run gives no rate. Give the date `commissioned`, or a law, like {_EXAMPLE}."
    return None


@stage(
    "rates", "growth_laws", "rate_sample", "back_test", "forecast", "forecast_curves", "forecast_check", "unlisted_pits",
    figures=GrowthFigures,
)  # fmt: skip
def growth(out: Stage, observations: Ref | None, matches: Ref | None, changes: Ref | None) -> None:
    """A rate distribution for each anomaly of the last run."""
    line = out.line
    if not observations:
        return out.skip("no_inspections")
    if problem := lacks_growth(line):
        raise InputError(f"{out.line_file}, {problem}")
    rows = out.read(observations, _COLUMNS, run=line.inspections[-1].name)
    known = measured_depths(out, observations, matches)[-1]
    rows["depth_mm"], rows["depth_bias_mm"] = known.depth_mm, rows.depth_bias_mm.mask(known.measured, 0)
    rows = rows.assign(
        rate_mean_mm_yr=0.0,
        rate_sd_mm_yr=0.0,
        observed_mm_yr=np.nan,
        best_mm_yr=np.nan,
        best_sd_mm_yr=np.nan,
        fast=False,
    )
    runs = linked_runs(out, observations, matches, changes) if matches and changes else []
    history = fit_history(runs, line.growth.law or "best", line.growth.fit) if runs else None
    evidence = evidence_of(out, observations, changes, runs, history)
    population, rates = side_by_side(
        lambda: Population(out, evidence),
        lambda: own_rates(runs, history) if history and history.used and len(rows) else None,
    )
    fitted = population if population.fit else None
    if history:
        report_history(out, history, runs, bool(fitted))
    measured = _from_runs(rows, history, rates) if history and rates else None
    if len(runs) > 2:
        test = fitted.back_test(runs) if fitted else back_test(runs, line.growth.law or "best", line.growth.fit)
        report_back_test(out, test, rows)

    if given := _from_line_file(out):
        _apply_law(out, rows, given[2]["all"], measured)
    laws = given or measured or _from_age(out, rows, bool(fitted))
    if history and not measured:
        fast, shown, shown_sd = fast_against(runs, history, laws[2]["all"])
        rows["fast"] = fast
        fast = fast & (shown > rows.rate_mean_mm_yr.to_numpy())
        rows.loc[fast, "rate_mean_mm_yr"], rows.loc[fast, "rate_sd_mm_yr"] = shown[fast], shown_sd[fast]
    if fitted:
        fitted.apply(rows, given[2]["all"] if given else None)
    if history:
        _report_fast(out, rows[rows.fast])
    source, _, chosen = laws
    rows["rate_law"] = _by_surface(rows, chosen, "law")
    still = (rows.kind == "manufacturing") & ~rows.fast
    rows.loc[still, ["rate_mean_mm_yr", "rate_sd_mm_yr"]] = 0.0
    out.write("rates", rows)
    out.write(
        "growth_laws",
        pd.concat(
            [_law_table(found, found is laws) for found in (given, measured) if found] or [_law_table(laws, True)]
        ),
    )

    out.assume_defaults("growth", line.growth, "length_rate")
    if still.any():
        out.assume("manufacturing_dormant", count=still.sum())
    out.facts["source"] = source
    out.facts["laws"] = [
        {"surface": name, **dict(zip(law._fields[:4], law, strict=False))} for name, law in chosen.items()
    ]


def _by_surface(rows: pd.DataFrame, chosen: dict[str, LawFit], field: str) -> np.ndarray:
    internal, external = (getattr(chosen.get(name) or chosen["all"], field) for name in ("internal", "external"))
    return np.where(rows.surface == "internal", internal, external)


def _law_table(laws: Laws, in_use: bool) -> pd.DataFrame:
    source, fits, chosen = laws
    return pd.DataFrame(
        fit._asdict()
        | {"source": source, "surface": surface, "p_value": fit.p_value, "selected": False}
        | (
            chosen[surface]._asdict() | {"selected": in_use}
            if surface in chosen and chosen[surface][:2] == fit[:2]
            else {}
        )
        for surface, found in fits.items()
        for fit in found
    )


def _from_runs(rows: pd.DataFrame, history: History, rates: OwnRates) -> Laws:
    rows["observed_mm_yr"], rows["best_mm_yr"], rows["best_sd_mm_yr"] = rates.observed, rates.mean, rates.sd
    rows["rate_mean_mm_yr"], rows["rate_sd_mm_yr"], rows["fast"] = rates.cautious_mean, rates.cautious_sd, rates.fast
    return "matches", history.fits, history.chosen


def _report_fast(out: Stage, fast: pd.DataFrame) -> None:
    out.facts["fast"] = len(fast)
    if len(fastest := fast.sort_values("rate_mean_mm_yr", ascending=False)):
        rate = fastest.rate_mean_mm_yr.max()
        out.warn("fast_growth", count=len(fastest), rate=rate, rows=some_rows(fastest.source_row))


def read_rates(out: Stage, source: Rates) -> tuple[Table, Floats]:
    with side_table(out, source, Message("word", word="Rates")) as table:
        (rates,) = table.clean_columns("rate")
    if (wild := np.abs(rates) > 50).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[wild])}: a rate is over 50 mm/yr. Check it and its unit."
        )
    return table, rates


def _from_line_file(out: Stage) -> Laws | None:
    settings = out.line.growth
    if settings.mean is not None and settings.sd is not None:
        check_growth(out)
        if not settings.law:
            out.assume("default_growth_law")
        law = LawFit(settings.law or "lognormal", "stated", settings.mean, settings.sd, np.nan, 0, np.nan)
        return "line file", {"all": [law]}, {"all": law}
    if not (source := settings.rates_file):
        return None
    table, rates = read_rates(out, source)
    try:
        fits = fit_rates(rates)
    except ValueError as error:
        raise InputError(f"{table.where}: {error}. Add rates, or give {_EXAMPLE}.") from error
    out.write("rate_sample", pd.DataFrame({"source_row": table.rows, "rate_mm_yr": rates}))
    law = choose(fits, settings.law or "best", settings.fit)
    if rates.min() <= 0:
        out.warn("rates_not_positive", file=table.place, rows=some_rows(table.rows[rates <= 0]))
    if law.p_value < 0.05:
        out.warn("growth_law_rejected", law=law.law, p=law.p_value)
    out.assume("growth_law_fitted", law=law.law, fit=law.fit.replace("_", " "), count=rates.size)
    return "rates file", {"all": fits}, {"all": law}


def _apply_law(out: Stage, rows: pd.DataFrame, law: LawFit, measured: Laws | None) -> None:
    """The user's law holds for every anomaly, except those seen to grow abnormally faster."""
    faster = pd.Series(False, index=rows.index)
    if measured:
        faster = rows.fast & (rows.rate_mean_mm_yr > law.mean_mm_yr)
        out.assume("stated_growth_used")
        if (shown := max(found.mean_mm_yr for found in measured[2].values())) > 1.2 * law.mean_mm_yr:
            out.warn("growth_over_stated", measured=shown, stated=law.mean_mm_yr)
    rows.loc[~faster, "rate_mean_mm_yr"], rows.loc[~faster, "rate_sd_mm_yr"] = law.mean_mm_yr, law.sd_mm_yr


def _from_age(out: Stage, rows: pd.DataFrame, forecast: bool) -> Laws:
    """With a population `forecast`, these laws only describe the depths, and serve to flag fast anomalies."""
    line, settings = out.line, out.line.growth
    if not line.commissioned and len(rows) and not forecast:
        disagree = any(interval["disagree"] for interval in out.facts["intervals"])
        why = (
            "disagree in depth, the later reading shallower"
            if disagree
            else f"have under {FEWEST_PAIRS} anomalies in common"
        )
        raise InputError(
            f"{out.line_file}, growth: the runs {why}, so they give no rate. Check that each run has its own "
            f"file and date. If so, give the date `commissioned`, or a law, like {_EXAMPLE}."
        )
    age = years_between(line.commissioned or line.inspections[0].date, line.inspections[-1].date)
    age += USUAL_AGE_YEARS if forecast and not line.commissioned else 0
    years = age / 2 if settings.onset == "half_age" else age
    rates = (rows.depth_mm - rows.depth_bias_mm.fillna(0)) / years
    sample = rates[(rows.kind != "manufacturing") & (rates > 0)]
    out.write("rate_sample", rows.loc[sample.index].assign(rate_mm_yr=sample))
    mean, spread = (sample.mean() if len(sample) else 0.0), (sample.std() if len(sample) > 1 else 0.0)
    fits = [
        LawFit(
            "lognormal" if settings.law in (None, "best") else str(settings.law),
            "moments",
            mean,
            spread,
            np.nan,
            0,
            np.nan,
        )
    ]
    if len(sample) >= 10 and spread > 0.01 * mean:
        fits = fit_rates(sample)
    # Depth 0 may be sizing error, so it does not mean no growth.
    rows["rate_mean_mm_yr"] = np.maximum(rates, np.maximum(rows.depth_sd_mm / years, 1e-3))
    rows["rate_sd_mm_yr"] = np.maximum(rows.depth_sd_mm / years, spread)
    if not forecast:
        out.assume("growth_from_age", years=years, onset=settings.onset)
    return "age", {"all": fits}, {"all": choose(fits, settings.law or "best", settings.fit)}
