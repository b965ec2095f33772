"""What the population model learnt, and how its check went."""

import math
from typing import Any

import numpy as np

from engine.forecast.checks import DEPTHS_OVER, Check
from engine.forecast.fit import Fit
from engine.forecast.priors import USUAL_AGE_YEARS
from engine.forecast.tools import SHOWN_KNOTS
from tasks.inspection.growth.population.figures import Tool
from tasks.runtime.stage import Stage

_OVERRULED = 1.25  # the fitted sd over the declared one, or the reverse
_WORTH_TELLING = 0.2


def report_fit(out: Stage, fit: Fit) -> dict[str, Any]:
    """Returns its figures."""
    model, runs = fit.best, out.line.inspections
    out.assume("forecast_population", count=len(runs))
    tools = [_tool(fit, number, run.name) for number, run in enumerate(runs)]
    for tool, readings in zip(tools, model.evidence.runs, strict=True):
        sizes = {
            "run": tool.run,
            "declared": tool.declared_sd_pct,
            "shallow": tool.sd_at_20_pct,
            "deep": tool.sd_at_50_pct,
        }
        if tool.sd_at_20_pct > _OVERRULED * tool.declared_sd_pct:
            out.warn("tolerance_overruled_wider", **sizes)
        elif tool.sd_at_20_pct < tool.declared_sd_pct / _OVERRULED:
            out.assume("tolerance_overruled_tighter", **sizes)
        if readings.reads_shallow:
            out.assume("forecast_reads_shallow", run=tool.run, shallow=tool.bias_at_20_pct, deep=tool.bias_at_50_pct)
    if fit.unlike_tools > _WORTH_TELLING:
        out.warn("forecast_unlike_tools", run=runs[-1].name, chance=fit.unlike_tools)
    if out.line.growth.mean is None and not out.line.growth.rates_file:
        if len(runs) == 1 and not model.evidence.onset_share:
            out.assume("forecast_from_age")
        elif not out.line.commissioned:
            out.assume("forecast_usual_age", years=USUAL_AGE_YEARS)
    return {
        "model": "population",
        "tools": [tool.model_dump() for tool in tools],
        "unlike_tools": fit.unlike_tools,
        "dispersion": fit.dispersion,
        "waking_per_year": model.waking,
        "births_per_year": float(model.births(len(runs)).sum()),
    }


def _tool(fit: Fit, number: int, name: str) -> Tool:
    model = fit.best
    readings, noise = model.evidence.runs[number], model.noise(number)
    bias = np.interp([20, 50], SHOWN_KNOTS, model.shown(number) - SHOWN_KNOTS)
    return Tool(
        run=name,
        declared_sd_pct=readings.declared_sd,
        sd_at_20_pct=100 * float(noise.ordinary(0.2)),
        sd_at_50_pct=100 * float(noise.ordinary(0.5)),
        wild_share=noise.wild_share,
        threshold_pct=readings.reporting.first_bin,
        detected_at_10_pct=model.detection(number).chance()[10],
        bias_at_20_pct=bias[0],
        bias_at_50_pct=bias[1],
    )


def report_check(out: Stage, check: Check, in_use: bool) -> dict[str, Any]:
    """Returns its figures. A check of a model that is not in use changes nothing."""
    outcome = "too_low" if check.too_low else "too_high" if check.too_high else "passed"
    outside = check.observed > check.high if check.too_low else check.observed < check.low
    if outside.any():
        at = outside.nonzero()[0][-1]  # the deepest
        counts = {"observed": check.observed[at], "expected": check.expected[at], "depth": DEPTHS_OVER[at]}
        run = out.line.inspections[-1].name
        if not check.too_low:
            out.assume("forecast_check_too_high", run=run, **counts)
        elif in_use:
            out.warn("forecast_check_too_low", run=run, widening=math.expm1(check.widening), **counts)
        else:
            out.warn("forecast_check_too_low_unused", run=run, **counts)
    return {"check": outcome, "widening": check.widening if in_use else 0.0}
