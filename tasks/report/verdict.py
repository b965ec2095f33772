"""The five answers that a manager asks for."""

import datetime
from typing import Any, NamedTuple

from tasks.lineage.changes import URGENT_YEAR, in_words
from tasks.report.sources import facts_of
from tasks.runtime.locale import Locale
from tasks.runtime.sealed import Run, table_of


class Answer(NamedTuple):
    question: str
    headline: str
    details: list[str]
    tone: str = "plain"  # or good, caution, bad


def digs_due(digs: Any, today: datetime.date) -> int:
    return int(((digs.due_year <= URGENT_YEAR) | (digs.due_date <= today)).sum())


def answers(run: Run, say: Locale) -> list[Answer]:
    facts, digs = facts_of(run), table_of(run, "digs", ["due_year", "due_date", "cost"])
    today = datetime.date.fromisoformat(run.manifest["created"][:10])
    due = digs_due(digs, today)
    deep = sum(len(found["rejected_may_be_deep"]) for found in list(facts["validate"].get("runs", {}).values())[-1:])
    return [
        _pressure(run, due, deep, today, say),
        _digs(facts["plan"], digs, due, say),
        _next_inspection(facts["outlook"], today, say),
        _changes(run, facts, say),
        _trust(run, facts, deep, say),
    ]


def _under_maop(run: Run, column: str) -> bool:
    """Kilometre by kilometre, since sections differ in MAOP. No pressure at all counts as under."""
    rows = table_of(run, "outlook", ["km", "maop_mpa", column]).dropna(subset="km")
    return not (rows[column] >= rows.maop_mpa - 1e-6).all()


def _holds_for_year_1_only(run: Run) -> bool:
    """The plan holds Pf at the operating pressure. At MAOP, the outlook tests only year 1 and the horizon."""
    if not _under_maop(run, "pressure_horizon_mpa"):
        return False
    pressure = table_of(run, "pf_inputs", ["group_id", "pressure_mpa"])
    rows = pressure.merge(table_of(run, "groups", ["group_id", "maop_mpa"]), on="group_id")
    return bool((rows.pressure_mpa < rows.maop_mpa - 1e-6).any())


def _doubts(run: Run, deep: int, today: datetime.date, say: Locale) -> list[str]:
    """What keeps a line that needs no repair now from a Yes."""
    facts, found = facts_of(run), [say("Rejected rows may be deep defects.")] * bool(deep)
    if facts["extent"].get("over_design_pressure"):
        found.append(say("MAOP is over the design pressure of sound pipe."))
    if any("repeats" in export for export in facts["ingest"].values()):
        found.append(say("Two runs are the same export, so growth is unknown."))
    if not (facts["assess"] and facts["outlook"]):
        return [*found, say("No inspection measures the metal loss: Pf rests on models alone.")]
    if facts["outlook"]["latest_inspection_date"] < today.isoformat():
        found.append(say("The next inspection is overdue."))
    if count := len(table_of(run, "not_assessed", ["kind"])):
        found.append(say("Features not assessed, such as dents and cracks: {count}.", count=say.number(count)))
    if count := len(table_of(run, "extent", ["km"], inspected=False)):
        found.append(
            say(
                "Kilometres that no pig has seen: {count}. A low Pf there does not show sound pipe.",
                count=say.number(count),
            )
        )
    work = table_of(run, "repairs", ["dig_id", "due_year", "due_date"])
    if digs_due(work[work.dig_id.isna()], today):
        found.append(say("Work that takes no dig is due now or overdue."))
    past_year_1 = (today - datetime.date.fromisoformat(run.manifest["year_zero"])).days > 365
    if past_year_1 and _holds_for_year_1_only(run):
        found.append(
            say(
                "The plan is for the operating pressure. At MAOP, the Pf threshold is shown to hold only in year 1, which is past."
            )
        )
    return found


def _pressure(run: Run, due: int, deep: int, today: datetime.date, say: Locale) -> Answer:
    facts = facts_of(run)
    question, plan, outlook = say("Can the line run at MAOP?"), facts["plan"], facts["outlook"]
    if not plan:
        return Answer(question, say("Not assessed"), [say("No threat was assessed.")], "caution")
    counts = {
        key: say.number(plan[key])
        for key in ("kilometres", "kilometres_over", "kilometres_over_after_repairs", "horizon_years")
    }
    details = [
        say(
            "{kilometres_over} of {kilometres} kilometres exceed the Pf threshold by year {horizon_years}; "
            "{kilometres_over_after_repairs} with the plan done.",
            **counts,
        )
    ]
    limited = False
    if outlook:
        maop, erf, year = (outlook[key] for key in ("maop_mpa", "erf_pressure_mpa", "pressure_year_1_mpa"))
        limited = bool(facts["assess"].get("erf_over_1")) or _under_maop(run, "pressure_year_1_mpa")
        details.insert(
            0,
            say(
                "MAOP is {maop}. Every ERF is 1 or less up to {erf}.",
                maop=say.limit("pressure", maop),
                erf=say.limit("pressure", erf),
            ),
        )
        if year is None:
            details.insert(1, say("With no repair, no lower pressure meets the Pf threshold."))
        elif year < maop - 1e-6:
            details.insert(
                1,
                say(
                    "With no repair, the Pf threshold is met in year 1 up to {pressure}.",
                    pressure=say.limit("pressure", year),
                ),
            )
        if table_of(run, "outlook", ["maop_mpa"]).maop_mpa.nunique() > 1:
            details.insert(
                1,
                say(
                    "MAOP varies along the line: these pressures are for its lowest. The outlook table has each kilometre's."
                ),
            )
            if erf >= maop - 1e-6 and facts["assess"].get("erf_over_1"):
                details.insert(2, say("An ERF is over 1 where MAOP is higher."))
    if due or not plan["feasible"]:
        return Answer(question, say("Not until repairs are done"), details, "bad")
    if limited:
        return Answer(question, say("Only at a lower pressure"), details, "bad")
    if doubts := _doubts(run, deep, today, say):
        return Answer(question, say("Not shown"), [*doubts, *details], "caution")
    if _holds_for_year_1_only(run):
        return Answer(
            question,
            say("Yes, in year 1"),
            [
                say(
                    "The plan is for the operating pressure. At MAOP, the Pf threshold is shown to hold only in year 1."
                ),
                *details,
            ],
            "caution",
        )
    return Answer(question, say("Yes, with the plan done") if plan["repairs"] else say("Yes"), details, "good")


def _digs(plan: dict[str, Any], digs: Any, due: int, say: Locale) -> Answer:
    question = say("What must be dug, and when?")
    if plan and not plan["feasible"] and digs.empty:
        return Answer(
            question,
            say("Repairs are needed, but none is planned"),
            [say("No plan fits the budget or the crews: some repairs are late.")],
            "bad",
        )
    if not plan or digs.empty:
        return Answer(question, say("No dig is planned"), [])
    cost = f"{say.number(digs.cost.sum())} {plan['currency'] or ''}".strip()
    details = [say("Repairs: {repairs}. Cost: {cost}.", repairs=say.number(plan["repairs"]), cost=cost)]
    details.append(
        say("The first is due on {first}, and the last on {last}.", first=digs.due_date.min(), last=digs.due_date.max())
    )
    if not plan["feasible"]:
        details.append(say("No plan fits the budget or the crews: some repairs are late."))
    headline = say("Digs: {digs}. Due now or overdue: {due}", digs=say.number(len(digs)), due=say.number(due))
    return Answer(question, headline, details, "bad" if due or not plan["feasible"] else "plain")


def _next_inspection(outlook: dict[str, Any], today: datetime.date, say: Locale) -> Answer:
    question = say("When is the next inspection?")
    if not outlook:
        return Answer(question, say("No date"), [say("It takes an inspection with anomalies to set one.")])
    latest = outlook["latest_inspection_date"]
    details = [say("With the plan done. The cheapest date is {date}.", date=outlook["best_inspection_date"])]
    late = latest < today.isoformat()
    return Answer(
        question,
        say("Overdue since {date}", date=latest) if late else say("By {date}", date=latest),
        details,
        "bad" if late else "plain",
    )


def _changes(run: Run, facts: dict[str, Any], say: Locale) -> Answer:
    details, previous, urgent = [], run.manifest["previous"], run.manifest["newly_urgent"]["count"]
    for pair in facts["align"].get("pairs", [])[-1:]:
        counts = {key: say.number(pair["changes"].get(key, 0)) for key in ("new", "vanished")}
        text = say(
            "From run {a} to {b}, anomalies new: {new}; no longer seen: {vanished}.",
            a=pair["run_a"],
            b=pair["run_b"],
            **counts,
        )
        details.append(text)
    if not previous:
        return Answer(say("What changed?"), say("First assessment"), details)
    changes = [say.message(text) for text in in_words(previous["changes"], 3)]
    details = (
        [*changes[:6], *["…"] * (len(changes) > 6), *details] if changes else [say("No input has changed."), *details]
    )
    return Answer(
        say("What changed?"),
        say("Newly urgent findings: {count}", count=say.number(urgent)),
        details,
        "bad" if urgent else "plain",
    )


def _trust(run: Run, facts: dict[str, Any], deep: int, say: Locale) -> Answer:
    details, warnings = [], len(run.manifest["warnings"])
    for name, found in list(facts["validate"].get("runs", {}).items())[-1:]:
        counts = {"kept": say.number(found["rows_kept"]), "rejected": say.number(found["rows_rejected"])}
        details.append(say("Run {run}, rows kept: {kept}; rejected: {rejected}.", run=name, **counts))
        if table_of(run, "unity", ["run"], run=name).empty:
            details.append(say("No excavation checks the tool's sizing."))
    if test := facts["growth"].get("back_test"):
        details.append(
            say(
                "Predicted from earlier runs, depths are off by {error} % of the wall.",
                error=say.number(test["error_pct"], ".1f"),
            )
        )
    question = say("How far can the data be trusted?")
    if deep:
        return Answer(question, say("Incomplete. Rejected rows that may be deep: {count}", count=deep), details, "bad")
    return Answer(
        question, say("Warnings to read: {count}", count=warnings), details, "caution" if warnings else "plain"
    )
