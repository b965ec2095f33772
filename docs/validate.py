"""Write the measured tables of validation.md: `make validation`. An argument names the real 24 in line's case."""

import itertools
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

import pigrun
from data_contracts.grades import tensile_for
from engine.burst import MODELS
from flows.chain import run_plainly
from tasks.assessment import Asked, assess_into
from tasks.runtime.loading import load_line

ROOT = Path(__file__).parents[1]
PSI, INCH = 0.006894757293, 25.4
Rows = Iterator[tuple[str, ...]]
# Deepest pits of 19 zones after 20 years, in % of the wall (Houari, 2014).
GZ1 = np.array([28, 17.5, 22, 20.5, 31.5, 22, 18, 33, 21.3, 16.5, 22, 17, 24, 15.5, 18.6, 75, 20, 38, 25])


def reference(name: str) -> pd.DataFrame:
    return pd.read_csv(ROOT / f"tests/reference/{name}.csv")


def span(ours: pd.Series, theirs: pd.Series) -> str:
    errors = 100 * (np.asarray(ours) / np.asarray(theirs) - 1)
    if np.abs(errors).max() < 0.01:
        return "Within 0.01 %"
    return f"{errors.min():+.2f} % to {errors.max():+.2f} %"


def assessed(path: Path, out: Path) -> pigrun.Assessment:
    return pigrun.open_run(assess_into(load_line(path), out, run_plainly, {}, Asked())[0].folder)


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
    site = gr6.low_point_risk.query("site_m == 252e3 and scenario == 'chemical' and year == 10").iloc[0]
    yield "GR6 at km 252: chance of liquid", "0.878, from 50 random draws", f"{site.p_accumulation:.3f}"
    yield "GR6 at km 252: Pf, chemical, year 10", "0.701, from 50 random draws", f"{site.p_corrosion:.3f}"
    yield "GR6 at km 252: individual risk, their product times 0.1", "0.0616", f"{site.individual_risk:.4f}"
    repairs = (str((gz2.repairs.km == km).sum()) for km in (9, 26, 32, 62, 101, 112))
    yield "GZ2 repairs at km 9, 26, 32, 62, 101 and 112", "2, 14, 10, 1, 0, 0", ", ".join(repairs)
    rates = pd.read_csv(ROOT / "pigrun/examples/gz2/rates.csv").iloc[:, 0].to_numpy()
    laws = pd.DataFrame(pigrun.fit_rates(rates)).query("fit == 'moments'")
    subject = f"GZ2 rates by moments, χ² for the {', '.join(laws.law)} laws"
    yield subject, "19.31, 3.13, 4.16, 7.74, recounted from the thesis", ", ".join(laws.chi2.map("{:.2f}".format))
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
    life = pigrun.fit_weibull(80 / GZ1 * 20)
    yield (
        "GZ1 life",
        "β 3.005, η 81.11, from rounded lives (Houari, 2014)",
        f"β {life.shape:.3f}, η {life.scale_years:.2f}",
    )
    pipe = {"diameter_mm": 812.8, "wall_mm": 19.1}
    burst = pigrun.burst_pressure("dnv", **pipe, strength_mpa=530.9, depth_mm=13.4, length_mm=203.2)
    yield "DNV-RP-F101 Part B example", "15.87 MPa", f"{burst:.2f} MPa"
    safe = pigrun.dnv_part_a_pressure(**pipe, smts_mpa=495.3, depth_mm=4.775, length_mm=200, depth_sd_mm=1.528)
    yield "DNV-RP-F101 Part A example", "17.08 MPa", f"{safe:.2f} MPa"
    radius = pigrun.impact_radius(1e6 * 1000 * PSI + 101_325, 30 * INCH / 1000, pigrun.Fuel()) / 0.3048
    yield "Impact radius of 30 in at 1,000 psig", "654.6 ft", f"{float(radius):.1f} ft"


def burst_tests() -> Rows:
    tests = reference("burst_tests")
    sizes = tests[["od_mm", "wall_mm", "depth_mm", "length_mm"]].rename(columns={"od_mm": "diameter_mm"})
    strengths = {"smys": tests.measured_yield_mpa, "smts": tensile_for(tests.measured_yield_mpa)}
    for name, model in MODELS.items():
        ratio = tests.burst_mpa / pigrun.burst_pressure(name, **sizes, strength_mpa=strengths[model.strength])
        parts = ratio, ratio[tests.source == "CRONIN2000"]
        yield f"`{name}`", *(f"{part.mean():.3f}, {100 * part.std() / part.mean():.0f} %" for part in parts)


def real_line(case: Path, out: Path) -> Rows:
    yield from vendor(case, out)
    result = assessed(case / "line.yaml", out)
    yield as_of_2015(assessed(case / "as-of-2015.yaml", out), result)
    yield (
        "Anomalies of 2015 matched in 2022",
        "845 by the baseline",
        f"{result.facts('align')['pairs'][-1]['matched_a']:,}, merges included",
    )
    for name, key in (("all matches", "back_test"), ("those in all three runs", "back_test_chains")):
        test = result.facts("growth")[key]
        subject = f"Error of 2022 depths in % of the wall, {name} ({test['anomalies']})"
        yield subject, f"{test['no_growth_error_pct']:.1f} for no growth", f"{test['error_pct']:.1f}"
        yield "Of those, inside the 80 % intervals", "80 %", f"{100 * test['coverage_80']:.0f} %"
    plan = result.facts("plan")
    costs = (f"{plan[key] / 1e6:.2f} million" for key in ("deepest_first_cost", "discounted_cost"))
    yield "Discounted cost, at the default prices", f"{next(costs)} for the deepest first", next(costs)


def as_of_2015(then: pigrun.Assessment, now: pigrun.Assessment) -> tuple[str, ...]:
    unrepaired = now.observations.query("run == '2022' and not repaired").source_row
    again = now.matches[(now.matches.run_b == "2022") & now.matches.source_row_b.isin(unrepaired)].source_row_a
    groups = then.anomalies[then.anomalies.source_row.isin(again) & ~then.anomalies.repaired].group_id.unique()
    expected = then.pf_anomaly[(then.pf_anomaly.year == 7) & then.pf_anomaly.anomaly_id.isin(groups)].pf.sum()
    subject = f"From 2015, failures by 2022 among the {groups.size} groups found again"
    return subject, "None read 80 %", f"{expected:.1f}"


def four_runs(case: Path, out: Path) -> Rows:
    test = assessed(case / "line.yaml", out).facts("growth")["back_test"]
    subject = f"Error of the last run's depths in % of the wall ({test['anomalies']:,})"
    yield subject, f"{test['no_growth_error_pct']:.2f} for no growth", f"{test['error_pct']:.2f}"
    yield "Of those, inside the 80 % intervals", "80 %", f"{100 * test['coverage_80']:.0f} %"


def vendor(case: Path, out: Path) -> Rows:
    result = assessed(case / "latest-only.yaml", out)
    source = result.facts("ingest").popitem()[1]
    sheet = pd.read_excel(source["file"], source["sheet"], engine="calamine").rename(
        columns=lambda name: " ".join(name.split())
    )
    theirs = sheet["Mod B31G Pburst [PSI]"].to_numpy()[result.anomalies.source_row - 2]
    ours, rated = result.anomalies.burst_modified_b31g_mpa / PSI, ~np.isnan(theirs)
    yield (
        f"Modified B31G, {rated.sum():,} anomalies",
        "The vendor's column",
        span(ours[rated], theirs[rated]),
    )


def under_targets(folders: dict[str, Path], scratch: Path) -> Rows:
    for name, folder in folders.items():
        for row in assessed(folder / "targets.yaml", scratch).intervals.itertuples():
            figures = (row.interval_years, row.firm_digs, round(row.firm_cost, -3), round(row.cost_per_year, -3))
            yield name, *(f"{value:,.0f}" for value in figures), "Recommended" if row.recommended else ""


def with_rows(text: str, heading: str, rows: Rows) -> str:
    """Replace the rows of the first table under that heading."""
    found = re.search(rf"(?ms)^## {heading}\n.*?^\|---[^\n]*\n((?:\|[^\n]*\n)*)", text)
    assert found, heading
    return text[: found.start(1)] + "".join(f"| {' | '.join(row)} |\n" for row in rows) + text[found.end(1) :]


if __name__ == "__main__":
    page = ROOT / "docs/validation.md"
    text = page.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        text = with_rows(
            text, "Published and independent figures", itertools.chain(examples(Path(scratch)), formulas())
        )
        text = with_rows(text, "Burst tests", burst_tests())
        if sys.argv[1:]:  # the real line cannot be redistributed: without it, its table stays as it is
            text = with_rows(text, "A real line", real_line(Path(sys.argv[1]), Path(scratch)))
            four = Path(sys.argv[1]).with_name("field-4runs")
            text = with_rows(text, "A real line whose runs disagree", four_runs(four, Path(scratch)))
            lines = {"24 in": Path(sys.argv[1]), "Four runs": four}
            text = with_rows(text, "The real lines under targets", under_targets(lines, Path(scratch)))
    page.write_text(text, encoding="utf-8")
