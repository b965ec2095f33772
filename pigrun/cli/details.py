"""The rest of a run, for `--verbose`."""

from pigrun.cli.findings import figures, show_flow, show_growth, show_risk, show_soil, show_welds
from pigrun.cli.terminal import bullets, heading, say, table
from pigrun.results import Assessment
from tasks.decision.outlook.stage import OutlookFigures, outlook
from tasks.decision.plan.figures import PlanFigures
from tasks.decision.plan.stage import plan
from tasks.decision.sensitivity import sensitivity
from tasks.decision.verdict.answers import Verdict
from tasks.inspection.sizing.stage import sizing
from tasks.lineage.changes import in_words
from tasks.runtime.locale import ENGLISH
from tasks.threats.metal_loss.assess import assess


def show_details(result: Assessment) -> None:
    verdict = Verdict.model_validate(result.verdict)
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
    _show_tools(result)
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


def _show_threats(planned: PlanFigures, result: Assessment) -> None:
    horizon, last_year = planned.horizon_years, planned.last_year_judged
    limit = f"the threshold of {planned.threshold_per_km:g}"
    if planned.threshold_basis == "annual":
        limit += " a year"
    if planned.other_thresholds:
        limit += " (or the others set)"
    if planned.targets:
        limit = "a target"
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
        say(f"No kilometre exceeds {limit} by year {horizon}.")
    else:
        say(
            f"First year over {limit}: year {planned.first_year_over}. "
            f"By year {last_year}, {planned.kilometres_over:,} of {planned.kilometres:,} kilometres exceed it; "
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

    heading("Pressure")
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


def _show_tools(result: Assessment) -> None:
    if not (sized := figures(sizing, result)) or not sized.unity:
        return
    heading("Tools against the ditch (API 1163), in % of the wall")
    table(
        ["Run", "Within tolerance", "Level 2 bounds", "Its claim", "Bias", "Level 3 errors"],
        [
            (
                tool.run,
                f"{tool.within_tolerance} of {tool.excavations}",
                f"{tool.level_2_low:.0%} to {tool.level_2_high:.0%}",
                {"meets": "confirmed", "fails": "rejected"}.get(tool.verdict, "not rejected"),
                f"{tool.bias_pct:+.1f}",
                f"{tool.level_3_low_pct:+.1f} to {tool.level_3_high_pct:+.1f}",
            )
            for tool in sized.unity
        ],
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
