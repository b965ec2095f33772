"""The findings behind a verdict, for the terminal."""

from typing import TypeVar

from pigrun.cli.terminal import heading, say, table
from pigrun.results import Assessment
from tasks.decision.risk import risk as risk_stage
from tasks.hydraulics.accumulation import accumulation
from tasks.hydraulics.stage import hydraulics
from tasks.inspection.align import align
from tasks.inspection.growth.population.figures import ForecastFigures
from tasks.inspection.growth.stage import growth as growth_stage
from tasks.runtime.sealed import Run
from tasks.runtime.stage import StageFunction
from tasks.threats.low_points.stage import low_points
from tasks.threats.metal_loss.life import life as life_stage
from tasks.threats.soil.correlation import correlation
from tasks.threats.soil.stage import soil as soil_stage
from tasks.threats.welds.stage import welds as welds_stage

F = TypeVar("F")


def figures(stage: StageFunction[F], result: Assessment) -> F | None:
    return stage.figures_of(Run(result.run_dir, result.manifest))


def show_growth(result: Assessment) -> None:
    if not (growth := figures(growth_stage, result)):
        return
    heading(f"Growth, from the {growth.source}")
    for law in growth.laws:
        side = "" if law.surface == "all" else f"{law.surface.capitalize()}: "
        say(f"{side}{law.law} law, mean {law.mean_mm_yr:.3f} mm/yr, sd {law.sd_mm_yr:.3f} mm/yr.")
    if aligned := figures(align, result):
        statuses = ("matched", "new", "vanished", "repaired", "ambiguous")
        table(
            ["Runs", "Aligned by", *map(str.capitalize, statuses)],
            [
                (f"{p.run_a} to {p.run_b}", p.aligned_by, *(f"{p.changes.get(s, 0):,}" for s in statuses))
                for p in aligned.pairs
            ],
        )
    if test := growth.back_test:
        say(
            f"Back-test on {test.anomalies:,} anomalies of the last run: error {test.error_pct:.1f} % of the wall "
            f"({test.no_growth_error_pct:.1f} % for no growth), with {test.coverage_80:.0%} inside the 80 % intervals. "
            f"The depths that Pf uses were exceeded by {test.cautious_exceeded:.0%}, and their 90th percentiles by "
            f"{test.cautious_p90_exceeded:.0%}."
        )
    _show_forecast(result, growth.forecast)
    _show_life(result)


def _show_forecast(result: Assessment, forecast: ForecastFigures) -> None:
    if forecast.tools:
        say("Pf uses the population forecast. It finds these tools, in % of the wall:")
        table(
            ["Run", "Declared sd", "Sd at 20 %", "Sd at 50 %", "Wild readings", "Threshold"],
            [
                (
                    tool.run,
                    *(f"{sd:.1f}" for sd in (tool.declared_sd_pct, tool.sd_at_20_pct, tool.sd_at_50_pct)),
                    f"{tool.wild_share:.1%}",
                    tool.threshold_pct,
                )
                for tool in forecast.tools
            ],
        )
    if forecast.check:
        say(f"Forecast check of the last run, from the earlier ones: {forecast.check.replace('_', ' ')}.")
        table(
            ["Deeper than", "Expected", "95 % interval", "Listed"],
            [
                (
                    f"{row.depth_over:.0%}",
                    f"{row.expected:,.1f}",
                    f"{row.low:,.0f} to {row.high:,.0f}",
                    f"{row.observed:,.0f}",
                )
                for row in result.forecast_check.itertuples()
            ],
        )


def _show_life(result: Assessment) -> None:
    if life := figures(life_stage, result):
        say(
            f"Weibull life of {life.zones:,} zones: shape {life.shape:.2f}, scale {life.scale_years:.1f} years, "
            f"MTBF {life.mtbf_years:.1f}, B10 {life.b10_years:.1f}. At age {life.age_years:.1f}, a tenth of those left "
            f"fail within {life.remaining_b10_years:.1f} years ({life.confidence:.0%} bounds "
            f"{life.remaining_b10_low_years:.1f} to {life.remaining_b10_high_years:.1f})."
        )


def _kilometres(distances_m: list[float]) -> str:
    return "km " + ", ".join(f"{round(distance / 1000, 2):g}" for distance in distances_m)


def show_flow(result: Assessment) -> None:
    if not (flow := figures(hydraulics, result)):
        return
    outlet = flow.outlet
    heading("Flow")
    say(
        f"Outlet at {outlet.flow_fraction:.0%} of nominal flow: "
        f"{outlet.pressure_bara:.2f} bara, {outlet.temperature_k - 273.15:.1f} °C."
    )
    if liquid := figures(accumulation, result):
        table(
            ["Flow", "Segments that hold liquid"],
            [(f"{case.flow_fraction:.0%}", case.sites) for case in liquid.sites],
        )
        if liquid.sweeping_flow_fraction is None:
            say(
                f"No flow sweeps the whole line up to {liquid.highest_flow_solved:.0%} of nominal, "
                "the highest at which it was solved."
            )
        else:
            say(f"The whole line is swept from {liquid.sweeping_flow_fraction:.0%} of nominal flow.")
        if liquid.examine_first_m:
            say(f"Examine first: {_kilometres(liquid.examine_first_m)}.")
        if found := liquid.anomalies_at_sites:
            say(
                f"{found.share_at_sites:.0%} of the {found.internal_anomalies:,} internal anomalies lie at likely sites, "
                f"which make up {found.share_of_length:.0%} of the line: "
                + ("more than chance would give." if found.p_value < 0.05 else "no more than chance would give.")
            )
    if (corrosion := figures(low_points, result)) and corrosion.drains_first_m:
        say(f"Drains remove most risk at {_kilometres(corrosion.drains_first_m)}.")
        table(
            ["Against low-point corrosion", "Drains needed", "Discounted cost", ""],
            [
                (action.action, action.drains, f"{action.discounted_cost:,.0f}", "planned" * action.chosen)
                for action in corrosion.actions
            ],
        )


def show_risk(result: Assessment) -> None:
    if not (risk := figures(risk_stage, result)):
        return
    heading("Risk to people")
    say(f"The potential impact radius is {risk.impact_radius_m:.0f} m.")
    if risk.highest_annual is not None:
        say(
            f"On the line itself, individual risk peaks at {risk.highest_annual:.1e} a year, in km {risk.km} and year "
            f"{risk.year}: {risk.judgement}. With the plan done: {risk.highest_annual_after_repairs:.1e}, "
            f"{risk.judgement_after_repairs}."
        )


def show_soil(result: Assessment) -> None:
    if found := figures(correlation, result):
        heading("Correlation of external depths")
        if found.correlated:
            say(
                f"{found.correlated_share:.0%} of their variance is correlated, over {found.correlation_length_m:,.1f} m; "
                f"their cov is {found.k_cov:.2f}. The line's Pf in year 1 is {found.pf_correlated:.3g} with that, "
                f"and {found.pf_independent:.3g} without."
            )
        else:
            say(f"None shows; their cov is {found.k_cov:.2f}. The line's Pf in year 1 is {found.pf_independent:.3g}.")
    if soil := figures(soil_stage, result):
        heading("Soil corrosion")
        say(
            f"The line's Pf at the horizon is {soil.pf_line:.3g}; {soil.pf_if_independent:.3g} if its defects were independent."
        )
        table(
            ["km", "Soil", "Pf", f"Wall for {soil.target_pf:g} at {soil.design_years:.0f} years"],
            [
                (
                    f"{zone.from_km:g} to {zone.to_km:g}",
                    zone.soil,
                    f"{zone.pf:.1e}",
                    f"{zone.required_wall_mm:.1f} mm" if zone.required_wall_mm else "none",
                )
                for zone in soil.zones[:20]
            ],
        )


def show_welds(result: Assessment) -> None:
    if not (welds := figures(welds_stage, result)):
        return
    heading("Weld fatigue")
    say(
        f"At the horizon, Pf is {welds.pf_crack:.2e} for a crack, "
        f"and {welds.pf_line:.2e} for the line's {welds.welds:,} welds."
    )
    if welds.witness_sample is not None:
        say(
            f"Inspecting them all now would find {welds.share_found:.0%} of {welds.cracks:,.1f} expected cracks, "
            f"and miss one or more with a chance of {welds.risk_of_missing:.2f}. "
            f"A witness sample takes {welds.witness_sample:,} welds."
        )
    if welds.welds_inspected is not None:
        say(
            f"The {welds.welds_inspected:,} inspections in the plan bring the line's Pf to {welds.pf_line_inspected:.2e}."
        )
