"""A run's verdict, for the terminal."""

import datetime
from typing import Any

from pigrun.results import Assessment
from pigrun.terminal import bullets, heading, say, table


def show_verdict(result: Assessment) -> None:
    heading(f"Verdict for {result.manifest['line']}")
    for run, facts in result.facts("validate").get("runs", {}).items():
        if rows := facts["rejected_may_be_deep"]:
            listed = ", ".join(map(str, rows[:10])) + (" ..." if len(rows) > 10 else "")
            say(f"INCOMPLETE: run {run} has rejected rows that may be deep defects: {listed}.", "bold red")
    if plan := result.facts("plan"):
        _show_plan(plan, result.facts("assess"))
    else:
        say("No probability of failure and no repair plan: the line has no inspections.")
    if outlet := result.facts("hydraulics").get("outlet"):
        heading("Hydraulics and liquid accumulation")
        say(
            f"Outlet at {outlet['flow_fraction']:.0%} of nominal flow: "
            f"{outlet['pressure_bara']:.2f} bara, {outlet['temperature_k'] - 273.15:.1f} °C."
        )
        sites = result.facts("accumulation")["sites"]
        table(
            ["Flow", "Sites that hold liquid"],
            [(f"{case['flow_fraction']:.0%}", case["sites"]) for case in sites],
        )

    stages = result.manifest["stages"]
    bullets("Warnings", result.warnings, "yellow")
    bullets("Assumptions", result.assumptions)
    bullets("Skipped", [f"{name}: {stage['reason']}" for name, stage in stages.items() if stage["reason"]])
    heading("Files")
    say(str(result.run_dir))


def _show_plan(plan: dict[str, Any], anomalies: dict[str, Any]) -> None:
    horizon, threshold = plan["horizon_years"], plan["threshold_per_km"]
    say(
        f"{anomalies['anomalies']:,} anomalies assessed: {anomalies['already_repaired']:,} already repaired, "
        f"{anomalies['erf_over_1']:,} others with ERF over 1. Year 0 is {plan['inspection_date']}."
    )
    if plan["first_year_over"] is None:
        say(f"No kilometre passes the threshold of {threshold:g} within {horizon} years.", "green")
    else:
        say(
            f"First year over the threshold of {threshold:g}: year {plan['first_year_over']}. "
            f"By year {horizon}, {plan['kilometres_over']:,} of {plan['kilometres']:,} kilometres pass it; "
            f"after the planned repairs, {plan['kilometres_over_after_repairs']:,}.",
            "red",
        )
    if plan["worst_kilometres"]:
        heading("Worst kilometres")
        table(
            ["km", "First year over", "Pf, year 0", f"Pf, year {horizon}", "After repairs", "Repairs"],
            [
                (
                    km["km"],
                    "-" if km["first_year_over"] is None else km["first_year_over"],
                    *(f"{km[key]:.1e}" for key in ("pf_now", "pf_at_horizon", "pf_after_repairs")),
                    f"{km['repairs']:,}",
                )
                for km in plan["worst_kilometres"]
            ],
        )
    heading(f"Repairs by year: {plan['repairs']:,} in all")
    if plan["repairs"]:
        today = datetime.date.today().isoformat()
        table(
            ["Year", "Do by", "Repairs", ""],
            [
                (
                    year["due_year"],
                    year["due_date"] if year["due_year"] else "now",
                    f"{year['repairs']:,}",
                    "overdue" if year["due_year"] and year["due_date"] < today else "",
                )
                for year in plan["repairs_by_year"]
            ],
        )
