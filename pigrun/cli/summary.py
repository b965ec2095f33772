"""A run's verdict, for the terminal."""

import datetime
from typing import Any

from pigrun.cli.findings import show_flow, show_growth, show_risk, show_soil, show_welds
from pigrun.cli.terminal import bullets, heading, say, table
from pigrun.layers import public
from pigrun.results import Assessment


def show_run(result: Assessment) -> None:
    heading(f"Verdict for {result.manifest['line']}")
    for run, facts in result.facts("validate").get("runs", {}).items():
        if rows := facts["rejected_may_be_deep"]:
            listed = ", ".join(map(str, rows[:10])) + (" ..." if len(rows) > 10 else "")
            say(f"INCOMPLETE: run {run} has rejected rows that may be deep defects: {listed}.", "bold red")
    for run, facts in result.facts("ingest").items():
        if twin := facts.get("repeats"):
            say(f"UNRELIABLE: runs {twin} and {run} are the same export, so growth is unknown.", "bold red")
    if plan := result.facts("plan"):
        _show_plan(plan, result.facts("assess"))
        if outlook := result.facts("outlook"):
            _show_outlook(outlook, result.facts("sensitivity"))
    else:
        say("No probability of failure and no repair plan: no threat was assessed.")
    if previous := result.manifest["previous"]:
        changes = public("tasks.lineage.changes", "in_words")(previous["changes"], 10)
        urgent = [f"Newly urgent findings: {count:,}" for count in [result.manifest["newly_urgent"]["count"]] if count]
        bullets(f"Since run {previous['run']}", [*urgent, *changes] or ["Nothing has changed."])
    show_growth(result)
    show_flow(result)
    show_soil(result)
    show_welds(result)
    show_risk(result)

    bullets("Warnings", result.warnings, "yellow")
    bullets("Assumptions", result.assumptions)
    skipped = [(name, stage["reason"]) for name, stage in result.manifest["stages"].items() if stage["reason"]]
    by_reason = {reason: [name for name, why in skipped if why == reason] for _, reason in skipped}
    bullets("Skipped", [f"{', '.join(names)}: {reason}" for reason, names in by_reason.items()])
    heading("Files")
    say(str(result.run_dir))
    say("Open report.html for the findings, and dig_list.xlsx for the crew.")
    say(f"Seal: {result.manifest['seal']}", "dim")


def _show_plan(plan: dict[str, Any], anomalies: dict[str, Any]) -> None:
    horizon = plan["horizon_years"]
    threshold = f"{plan['threshold_per_km']:g}{' a year' * (plan['threshold_basis'] == 'annual')}"
    threshold += " (or the others set)" * plan["other_thresholds"]
    say(
        f"Year 0 is {plan['year_zero']}. Threats assessed: {', '.join(plan['threats']).replace('_', ' ') or 'none found'}."
    )
    if anomalies:
        say(
            f"{anomalies['anomalies']:,} anomalies: {anomalies['already_repaired']:,} already repaired, "
            f"{anomalies['erf_over_1']:,} others with ERF over 1."
        )
    if plan["first_year_over"] is None:
        say(f"No kilometre exceeds the threshold of {threshold} by year {horizon}.", "green")
    else:
        say(
            f"First year over the threshold of {threshold}: year {plan['first_year_over']}. "
            f"By year {horizon}, {plan['kilometres_over']:,} of {plan['kilometres']:,} kilometres exceed it; "
            f"after the planned repairs, {plan['kilometres_over_after_repairs']:,}.",
            "red",
        )
    if not plan["feasible"]:
        say(
            f"NO FEASIBLE PLAN within the budget or crew limit; {plan['late_repairs']:,} required repairs are late.",
            "bold red",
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
    heading(f"Repairs: {plan['repairs']:,}. Digs: {plan['digs']:,}")
    if plan["repairs"]:
        today = datetime.date.today().isoformat()
        table(
            ["Year", "Do by", "Repairs needed", "Digs opened", f"Cost {plan['currency']}".strip(), ""],
            [
                (
                    year["due_year"],
                    year["due_date"] if year["due_year"] else "now",
                    f"{year['repairs']:,}",
                    f"{year['digs']:,}",
                    f"{year['cost']:,.0f}",
                    "overdue" if year["due_year"] and year["due_date"] < today else "",
                )
                for year in plan["repairs_by_year"]
            ],
        )
        say("A dig is opened in the year of its most urgent repair, and does the later ones with it.", "dim")
        say(
            f"Discounted cost {plan['discounted_cost']:,.0f}, against {plan['deepest_first_cost']:,.0f} for repairing the "
            f"deepest first and {plan['fewest_repairs_cost']:,.0f} for the fewest repairs, with no yearly limit."
        )


def _show_outlook(outlook: dict[str, Any], sensitivity: dict[str, Any]) -> None:
    def pressure(key: str) -> str:
        return "none" if outlook[key] is None else f"{int(100 * outlook[key] + 1e-6) / 10:.1f} bar"

    heading("Pressure and next inspection")
    say(f"MAOP is {pressure('maop_mpa')}. Every ERF is 1 or less up to {pressure('erf_pressure_mpa')}.")
    say(f"Highest pressure that meets the thresholds for a year with no repair: {pressure('pressure_year_1_mpa')}.")
    if outlook["pressure_year_1_mpa"] is None:
        say(f"A lower pressure does not stop leaks. Counting bursts alone: {pressure('burst_pressure_year_1_mpa')}.")
    say(
        f"With the plan done, inspect again by {outlook['latest_inspection_date']}. "
        f"The cheapest date, counting digs and inspections, is {outlook['best_inspection_date']}."
    )
    for driver in sensitivity.get("drivers", [])[:1]:
        say(
            f"In km {driver['km']}, the scatter of the {driver['input']} matters most: halved, Pf in year {driver['year']} "
            f"goes from {driver['pf']:.1e} to {driver['pf_halved']:.1e}."
        )
    if laws := sensitivity.get("repairs_by_law"):
        say("Fewest repairs under each rate law: " + ", ".join(f"{law} {count:,}" for law, count in laws.items()) + ".")
