"""Write the first table of validation.md: `make validation`. An argument names the folder of the real 24 in line's case."""

import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

import pigrun
from flows.line import run_plainly
from tasks.assessment import assess_into
from tasks.loading import load_line

ROOT = Path(__file__).parents[1]
PSI, INCH = 0.006894757293, 25.4
Rows = Iterator[tuple[str, str, str]]


def reference(name: str) -> pd.DataFrame:
    return pd.read_csv(ROOT / f"tests/reference/{name}.csv")


def span(ours: pd.Series, theirs: pd.Series) -> str:
    errors = 100 * (np.asarray(ours) / np.asarray(theirs) - 1)
    return f"{errors.min():+.2f} % to {errors.max():+.2f} %"


def assessed(path: Path, out: Path) -> pigrun.Assessment:
    return pigrun.open_run(assess_into(load_line(path), out, run_plainly, {})[0].folder)


def examples(out: Path) -> Rows:
    gr6, gz2, soil, welds = (
        assessed(ROOT / f"pigrun/examples/{name}/line.yaml", out) for name in ("gr6", "gz2", "soil-1000km", "welds")
    )
    printed = reference("gr6_profiles").assign(
        flow_fraction=lambda t: t.flow_pct / 100, distance_m=lambda t: 1000 * t.pk_km
    )
    both = printed.merge(gr6.hydraulics, on=["flow_fraction", "distance_m"])
    worst = [(both[f"{name}_x"] - both[f"{name}_y"]).abs().max() for name in ("pressure_bara", "temperature_k")]
    yield (
        f"GR6 profiles, {len(both)} rows",
        "Kessi and Sidiouis (2016)",
        f"Within {worst[0]:.3f} bar and {worst[1]:.3f} K",
    )
    outlet = gr6.facts("hydraulics")["outlet"]
    yield "GR6 outlet", "57.263 bara, 292.73 K", f"{outlet['pressure_bara']:.3f} bara, {outlet['temperature_k']:.2f} K"
    counts = gr6.accumulation.groupby("flow_fraction").accumulates.sum()
    yield "GR6 sites at 60, 65, 70, 75, 80 and 100 % flow", "19, 11, 7, 4, 3, 0", ", ".join(map(str, counts))
    risk = gr6.low_point_risk.query("site_m == 252e3 and scenario == 'chemical' and year == 10").individual_risk.item()
    yield "GR6 individual risk at km 252, chemical, year 10", "0.0616", f"{risk:.4f}"
    repairs = (str((gz2.repairs.km == km).sum()) for km in (9, 26, 32, 62, 101, 112))
    yield "GZ2 repairs at km 9, 26, 32, 62, 101 and 112", "2, 14, 10, 1, 0, 0", ", ".join(repairs)
    length = soil.facts("soil")["correlation_length_m"]
    both = (
        reference("soil_zones")
        .loc[lambda t: t.correlation_length_m == length]
        .merge(soil.soil_zones, on=["year", "from_km"])
    )
    yield (
        f"Soil zones at a correlation length of {length:,.0f} m",
        "An independent recursion",
        span(both.pf_y, both.pf_x),
    )
    both = reference("weld_fatigue").merge(welds.weld_fatigue, on="year")
    yield "Weld fatigue of the line", "Independent closed forms", span(both.pf_line_y, both.pf_line_x)


def formulas() -> Rows:
    cases = reference("b31g_1991_appendix_a")
    size, smys = {"diameter_mm": cases.od_in * INCH, "wall_mm": cases.t_in * INCH}, cases.smys_psi * PSI
    design = pigrun.design_pressure(**size, smys_mpa=smys, design_factor=cases.design_factor)
    burst = pigrun.burst_pressure(
        "b31g", **size, strength_mpa=smys, depth_mm=cases.depth_in * INCH, length_mm=cases.length_in * INCH
    )
    safe = pigrun.safe_pressure("b31g", burst, cases.design_factor, design) / PSI
    yield (
        "Safe pressure, 12 cases",
        "B31G-1991, appendix A",
        f"Within {np.abs(safe - cases.safe_pressure_psi).max():.2f} psi",
    )
    cases = reference("pf_single_anomaly").query("pf > 1e-8")
    for (model, law), rows in cases.groupby(["model", "law"]):
        pipe = (rows.od_mm, rows.wall_mm, rows.strength_mpa, rows.pressure_mpa, rows.depth_mm, rows.length_mm)
        scatter = (rows.depth_sd_frac * rows.wall_mm, rows.length_sd_mm, rows.rate_mean_mm_yr, rows.rate_sd_mm_yr)
        pf = pigrun.pf_integral(pigrun.Defects(*pipe, *scatter), np.arange(21), model=model, law=law).total
        cases.loc[rows.index, "ours"] = pf[np.arange(len(rows)), rows.year]
    yield f"Pf of single anomalies, {len(cases)} values over 1e-8", "Importance sampling", span(cases.ours, cases.pf)
    radius = pigrun.impact_radius(1e6 * 1000 * PSI + 101_325, 30 * INCH / 1000, pigrun.Fuel()) / 0.3048
    yield "Impact radius of 30 in at 1,000 psig", "654.6 ft", f"{float(radius):.1f} ft"


def vendor(case: Path, out: Path) -> Rows:
    result = assessed(case / "latest-only.yaml", out)
    source = result.facts("ingest").popitem()[1]
    sheet = pd.read_excel(source["file"], source["sheet"], engine="calamine").rename(
        columns=lambda name: " ".join(name.split())
    )
    theirs = sheet["Mod B31G Pburst [PSI]"].to_numpy()[result.anomalies.source_row - 2]
    ours, rated = result.anomalies.burst_modified_b31g_mpa / PSI, ~np.isnan(theirs)
    yield (
        f"Modified B31G, {rated.sum():,} anomalies of a real 24 in line",
        "The vendor's column",
        span(ours[rated], theirs[rated]),
    )


if __name__ == "__main__":
    page = ROOT / "docs/validation.md"
    text = page.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        found = [
            *examples(Path(scratch)),
            *formulas(),
            *(vendor(Path(sys.argv[1]), Path(scratch)) if sys.argv[1:] else ()),
        ]
    lines = ["| Subject | Reference | pigrun |", "|---|---|---|", *(f"| {' | '.join(row)} |" for row in found)]
    # The real line cannot be redistributed: without it, its row stays as it is.
    lines += [] if sys.argv[1:] else re.findall(r"(?m)^\| Modified B31G, .* real 24 in line.*", text)
    page.write_text(re.sub(r"(?m)(^\|.*\n)+", lambda _: "\n".join(lines) + "\n", text, count=1), encoding="utf-8")
