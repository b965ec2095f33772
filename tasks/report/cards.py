"""The five answers that a manager asks for. They show the verdict and the stages' figures, and decide nothing."""

from typing import NamedTuple

from tasks.decision.outlook.stage import outlook
from tasks.decision.plan.figures import PlanFigures
from tasks.decision.plan.stage import plan
from tasks.decision.validation_digs import validation_digs
from tasks.decision.verdict.answers import HEADLINES, TONES, Verdict
from tasks.decision.verdict.stage import verdict_of
from tasks.inspection.align import align
from tasks.inspection.growth.stage import growth
from tasks.inspection.validate.stage import validate
from tasks.lineage.changes import in_words
from tasks.report.sources import messages_of
from tasks.runtime.locale import Locale
from tasks.runtime.messages import Message
from tasks.runtime.sealed import Run, table_of

_CHANGES_SHOWN = 6


class Card(NamedTuple):
    question: str
    headline: str
    details: list[str]
    tone: str = "plain"  # or good, caution, bad


def cards(run: Run, say: Locale) -> list[Card]:
    verdict = verdict_of(run)
    return [
        _pressure(run, verdict, say),
        _digs(run, verdict, say),
        _next_inspection(run, say),
        _changes(run, say),
        _trust(run, verdict, say),
    ]


def _pressure(run: Run, verdict: Verdict, say: Locale) -> Card:
    details = [reason.render(say) for reason in verdict.messages()]
    if found := outlook.figures_of(run):
        if found.maop_varies:
            details.append(say("MAOP varies along the line. The outlook table has each kilometre's pressures."))
        else:
            maop, erf = say.limit("pressure", found.maop_mpa), say.limit("pressure", found.erf_pressure_mpa)
            details.append(say("MAOP is {maop}. Every ERF is 1 or less up to {erf}.", maop=maop, erf=erf))
    if planned := plan.figures_of(run):
        counts = {
            "total": say.number(planned.kilometres),
            "over": say.number(planned.kilometres_over),
            "left": say.number(planned.kilometres_over_after_repairs),
            "year": planned.last_year_judged,
        }
        if planned.targets:
            details.append(
                say("{over} of {total} kilometres exceed a target by year {year}; {left} with the plan done.", **counts)
            )
        else:
            details.append(
                say(
                    "{over} of {total} kilometres exceed the Pf threshold by year {year}; {left} with the plan done.",
                    **counts,
                )
            )
    question = say("Can the line run at MAOP on {date}?", date=verdict.as_of)
    return Card(question, say(HEADLINES[verdict.answer]), details, TONES[verdict.answer])


def _money(amount: float, planned: PlanFigures, say: Locale) -> str:
    return f"{say.number(amount)} {planned.currency}".strip()


def _digs(run: Run, verdict: Verdict, say: Locale) -> Card:
    question, planned = say("What must be dug, and when?"), plan.figures_of(run)
    late = say("No plan fits the budget or the crews: some repairs are late.")
    if planned and planned.search_cut_short:
        late = say("No plan was found that fits the budget and the crews: some repairs are late.")
    if planned and not planned.feasible and not planned.digs:
        return Card(question, say("Repairs are needed, but none is planned"), [late], "bad")
    if not planned or not planned.digs:
        return Card(question, say("No dig is planned"), [])
    details = []
    if planned.firm_digs:
        by_rule, cost = say.number(planned.firm_digs_by_rule), _money(planned.firm_cost, planned, say)
        details.append(say("They cost {cost}. Called for by a rule: {count}.", cost=cost, count=by_rule))
    if later := planned.digs - planned.firm_digs:
        cost = _money(planned.cost - planned.firm_cost, planned, say)
        details.append(
            say("Provisional digs, after the next inspection: {count}, for {cost}.", count=say.number(later), cost=cost)
        )
    if any(
        message.code == "placeholders" and message.fields["block"] == "plan.costs"
        for message in messages_of(run, "assumption")
    ):
        details.append(say("Some prices are placeholders."))
    if suggested := validation_digs.figures_of(run):
        details.append(say("To validate the tool, measure first in {digs}.", digs=", ".join(suggested.digs)))
    if not planned.feasible:
        details.append(late)
    counts = {"digs": say.number(planned.firm_digs), "due": say.number(verdict.urgent_digs)}
    headline = say("Firm digs: {digs}. Due now or overdue: {due}", **counts)
    return Card(question, headline, details, "bad" if verdict.answer == "repairs_first" else "plain")


def _next_inspection(run: Run, say: Locale) -> Card:
    question, planned = say("When is the next inspection?"), plan.figures_of(run)
    if not planned or not planned.next_inspection or not planned.inspection_limited_by:
        return Card(question, say("No date"), [say("It takes an inspection with anomalies to set one.")])
    date, why = planned.next_inspection, Message.from_record(planned.inspection_limited_by).render(say)
    details = [say("The latest allowed date is {date}: {why}.", date=planned.latest_inspection, why=why)]
    details += [m.finding(say) for m in messages_of(run, "assumption") if m.code == "longer_interval_preferred"]
    if len(table_of(run, "conditions", condition="no_inspection_is_overdue", met=False)):
        return Card(question, say("Overdue since {date}", date=date), details, "bad")
    return Card(question, say("By {date}", date=date), details)


def _changes(run: Run, say: Locale) -> Card:
    question, details = say("What changed?"), []
    if aligned := align.figures_of(run):
        pair = aligned.pairs[-1]
        counts = {key: say.number(pair.changes.get(key, 0)) for key in ("new", "vanished")}
        text = say(
            "From run {a} to {b}, anomalies new: {new}; no longer seen: {vanished}.",
            a=pair.run_a,
            b=pair.run_b,
            **counts,
        )
        details.append(text)
    if not (previous := run.manifest["previous"]):
        return Card(question, say("First assessment"), details)
    changes = [change.render(say) for change in in_words(previous["changes"], 3)] or [say("No input has changed.")]
    if len(changes) > _CHANGES_SHOWN:
        changes[_CHANGES_SHOWN:] = ["…"]
    urgent = run.manifest["newly_urgent"]["count"]
    headline = say("Newly urgent findings: {count}", count=say.number(urgent))
    return Card(question, headline, changes + details, "bad" if urgent else "plain")


def _trust(run: Run, verdict: Verdict, say: Locale) -> Card:
    question, details, deep = say("How far can the data be trusted?"), [], 0
    if valid := validate.figures_of(run):
        name, last = list(valid.runs.items())[-1]
        deep = len(last.rejected_may_be_deep)
        counts = {"kept": say.number(last.rows_kept), "rejected": say.number(last.rows_rejected)}
        details.append(say("Run {run}, rows kept: {kept}; rejected: {rejected}.", run=name, **counts))
        if table_of(run, "unity", ["run"], run=name).empty:
            details.append(say("No excavation checks the tool's sizing."))
    outcomes = {
        "passed": say("The earlier runs foretold how many deep anomalies the last would list."),
        "too_low": say("The last run lists more deep anomalies than the earlier ones foretold."),
        "too_high": say("The last run lists fewer deep anomalies than the earlier ones foretold."),
    }
    if verdict.forecast_check:
        details.append(outcomes[verdict.forecast_check])
    if (grown := growth.figures_of(run)) and grown.back_test:
        error = say.number(grown.back_test.error_pct, ".1f")
        details.append(say("Predicted from earlier runs, depths are off by {error} % of the wall.", error=error))
    if disposed := table_of(run, "to_dispose", ["reference"]).reference.count():
        details.append(say("Features assessed elsewhere, on an engineer's word: {count}.", count=say.number(disposed)))
    if deep:
        return Card(question, say("Incomplete. Rejected rows that may be deep: {count}", count=deep), details, "bad")
    warnings = len(run.manifest["warnings"])
    return Card(question, say("Warnings to read: {count}", count=warnings), details, "caution" if warnings else "plain")
