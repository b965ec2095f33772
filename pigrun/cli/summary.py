"""A run, for the terminal: its verdict first."""

from pigrun.cli.findings import figures, show_flow, show_growth, show_risk, show_soil, show_welds
from pigrun.cli.terminal import bullets, heading, say, table
from pigrun.results import Assessment
from tasks.decision.outlook.stage import OutlookFigures, outlook
from tasks.decision.plan.figures import PlanFigures
from tasks.decision.plan.stage import plan
from tasks.decision.sensitivity import sensitivity
from tasks.decision.verdict.answers import HEADLINES, TONES, Verdict
from tasks.lineage.changes import in_words
from tasks.runtime.locale import ENGLISH
from tasks.threats.metal_loss.assess import assess

_STYLES = {"bad": "bold red", "caution": "bold yellow", "good": "bold green"}


def show_run(result: Assessment) -> None:
    verdict = Verdict.model_validate(result.verdict)
    question = f"Verdict for {' '.join(result.manifest['line'].split())}, at MAOP on {verdict.as_of}"
    say(f"{question}: {HEADLINES[verdict.answer]}", _STYLES[TONES[verdict.answer]])
    for reason in verdict.reasons:
        say(f"  - {reason}")

    if planned := figures(plan, result):
        _show_threats(planned, result)
        _show_repairs(planned, verdict)
    if ahead := figures(outlook, result):
        _show_outlook(ahead)
        _show_sensitivity(result)
    if previous := result.manifest["previous"]:
        urgent = result.manifest["newly_urgent"]["count"]
        changes = [*([f"Newly urgent findings: {urgent:,}"] if urgent else []), *in_words(previous["changes"], 10)]
        bullets(f"Since run {previous['run']}", changes or ["Nothing has changed."])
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


def _show_threats(planned: PlanFigures, result: Assessment) -> None:
    horizon, threshold = planned.horizon_years, f"{planned.threshold_per_km:g}"
    if planned.threshold_basis == "annual":
        threshold += " a year"
    if planned.other_thresholds:
        threshold += " (or the others set)"
    heading("Probability of failure")
    say(
        f"Year 0 is {planned.year_zero}. Threats assessed: {', '.join(planned.threats).replace('_', ' ') or 'none found'}."
    )
    if rated := figures(assess, result):
        say(
            f"{rated.anomalies:,} anomalies: {rated.already_repaired:,} already repaired, "
            f"{rated.erf_over_1:,} others with ERF over 1."
        )
    if planned.first_year_over is None:
        say(f"No kilometre exceeds the threshold of {threshold} by year {horizon}.")
    else:
        say(
            f"First year over the threshold of {threshold}: year {planned.first_year_over}. "
            f"By year {horizon}, {planned.kilometres_over:,} of {planned.kilometres:,} kilometres exceed it; "
            f"after the planned repairs, {planned.kilometres_over_after_repairs:,}."
        )
    if planned.worst_kilometres:
        heading("Worst kilometres")
        table(
            ["km", "First year over", "Pf, year 0", f"Pf, year {horizon}", "After repairs", "Repairs"],
            [
                (
                    km.km,
                    "-" if km.first_year_over is None else km.first_year_over,
                    *(f"{pf:.1e}" for pf in (km.pf_now, km.pf_at_horizon, km.pf_after_repairs)),
                    f"{km.repairs:,}",
                )
                for km in planned.worst_kilometres
            ],
        )


def _show_repairs(planned: PlanFigures, verdict: Verdict) -> None:
    heading(f"Repairs: {planned.repairs:,}. Digs: {planned.digs:,}")
    if not planned.repairs:
        return
    table(
        ["Year", "Do by", "Repairs needed", "Digs opened", f"Cost {planned.currency}".strip(), ""],
        [
            (
                year.due_year,
                year.due_date if year.due_year else "now",
                f"{year.repairs:,}",
                f"{year.digs:,}",
                f"{year.cost:,.0f}",
                "overdue" if year.due_year and year.due_date < verdict.as_of else "",
            )
            for year in planned.repairs_by_year
        ],
    )
    say("A dig is opened in the year of its most urgent repair, and does the later ones with it.", "dim")
    say(
        f"Discounted cost {planned.discounted_cost:,.0f}, against {planned.deepest_first_cost:,.0f} for repairing the "
        f"deepest first and {planned.fewest_repairs_cost:,.0f} for the fewest repairs, with no yearly limit."
    )


def _show_outlook(ahead: OutlookFigures) -> None:
    def pressure(mpa: float | None) -> str:
        return "none" if mpa is None else ENGLISH.limit("pressure", mpa)

    heading("Pressure and next inspection")
    if ahead.maop_varies:
        say("MAOP varies along the line. The outlook table has each kilometre's pressures.")
    else:
        say(f"MAOP is {pressure(ahead.maop_mpa)}. Every ERF is 1 or less up to {pressure(ahead.erf_pressure_mpa)}.")
        say(
            f"Highest pressure that meets the thresholds for a year with no repair: {pressure(ahead.pressure_year_1_mpa)}."
        )
    if ahead.pressure_year_1_mpa is None:
        say(
            f"A lower pressure does not stop leaks. Counting bursts alone: {pressure(ahead.burst_pressure_year_1_mpa)}."
        )
    say(
        f"With the plan done, inspect again by {ahead.latest_inspection_date}. "
        f"The cheapest date, counting digs and inspections, is {ahead.best_inspection_date}."
    )


def _show_sensitivity(result: Assessment) -> None:
    if not (found := figures(sensitivity, result)):
        return
    for driver in found.drivers[:1]:
        say(
            f"In km {driver.km}, the scatter of the {driver.input} matters most: halved, Pf in year {driver.year} "
            f"goes from {driver.pf:.1e} to {driver.pf_halved:.1e}."
        )
    counts = ", ".join(f"{law} {count:,}" for law, count in found.repairs_by_law.items())
    say(f"Fewest repairs under each rate law: {counts}.")
