"""A run, for the terminal: the decision, on one screen."""

import math

from pigrun.cli.terminal import console, heading, say, table
from pigrun.results import Assessment
from tasks.decision.plan.stage import plan
from tasks.decision.trial import targets_trial
from tasks.decision.verdict.answers import HEADLINES, TONES
from tasks.decision.verdict.stage import verdict_of
from tasks.decision.verdict.warnings import telling_warnings
from tasks.report.cards import Card, cards
from tasks.report.sources import digs_of, interval_choices, messages_of
from tasks.runtime.locale import ENGLISH
from tasks.runtime.sealed import Run

_STYLES = {"bad": "bold red", "caution": "bold yellow", "good": "bold green"}
_MOST_LINES = 42  # which leaves some for progress
_FILES_LINES = 4
_FIRST_DIGS, _REASONS, _INTERVALS = 5, 6, 3
_USUAL_WIDTH = 120


def show_run(result: Assessment, verbose: bool = False) -> None:
    run = Run(result.run_dir, result.manifest)
    _, digging, inspection, *_ = cards(run, ENGLISH)
    with console.capture() as decision:
        _show_verdict(run, None if verbose else _REASONS)
        if planned := plan.figures_of(run):
            _show_digs(run, digging)
        if planned and planned.next_inspection:
            _show_inspection(run, inspection, verbose)
        if trial := targets_trial.figures_of(run):
            say(trial.message().finding(ENGLISH))
    console.file.write(decision.get())
    if verbose:
        from pigrun.cli.details import show_details

        show_details(result)
    else:
        _show_warnings(run, _MOST_LINES - _FILES_LINES - _height(decision.get()))
    heading("Files")
    say(f"{run.folder}")
    say(f"Open report.html there, and give the crew a copy of dig_list.xlsx. Seal: {run.manifest['seal']}", "dim")


def show_briefly(result: Assessment) -> None:
    run = Run(result.run_dir, result.manifest)
    _, digging, inspection, *_ = cards(run, ENGLISH)
    _show_verdict(run, 0)
    dated = verdict_of(run).next_inspection
    say(f"  {digging.headline}." + (f" Next inspection: {_lower(inspection.headline)}." if dated else ""))
    say(f"  {run.folder / 'report.html'}", "dim")


def _lower(text: str) -> str:
    return text[0].lower() + text[1:]


def _height(text: str) -> int:
    """In lines of a usual terminal."""
    width = max(console.width, _USUAL_WIDTH)
    return sum(max(math.ceil(len(line) / width), 1) for line in text.splitlines())


def _show_verdict(run: Run, reasons: int | None) -> None:
    verdict = verdict_of(run)
    question = f"Verdict for {' '.join(run.manifest['line'].split())}, at MAOP on {verdict.as_of}"
    say(f"{question}: {HEADLINES[verdict.answer]}", _STYLES[TONES[verdict.answer]])
    for reason in verdict.reasons[:reasons]:
        say(f"  - {' '.join(reason.split())}")
    if reasons and len(verdict.reasons) > reasons:
        say(f"  - {len(verdict.reasons) - reasons} more, which --verbose prints.")


def _show_digs(run: Run, card: Card) -> None:
    heading(card.headline)
    digs = digs_of(run)
    if len(first := digs[digs.firm][:_FIRST_DIGS]):
        table(
            ["Dig", "Due", "Basis", "At (m)", "Depth", "ERF", "Method", "Cost"],
            [
                (
                    dig.dig_id,
                    dig.due_date,
                    dig.basis,
                    f"{dig.distance_m:,.0f}",
                    ENGLISH.number(dig.max_depth_pct / 100, ".0%"),
                    ENGLISH.number(dig.max_erf, ".2f"),
                    dig.method.replace("_", " "),
                    f"{dig.cost:,.0f}",
                )
                for dig in first.itertuples()
            ],
            compact=True,
        )
    if card.details:
        say(" ".join(" ".join(card.details).split()))


def _show_inspection(run: Run, card: Card, verbose: bool) -> None:
    heading(f"Next inspection: {_lower(card.headline)}")
    say(" ".join(card.details))
    if len(rows := interval_choices(run)) < 2:
        return
    if not verbose:
        away = (rows.interval_years - rows.interval_years[rows.recommended.astype(bool)].item()).abs()
        rows = rows.loc[away.nsmallest(_INTERVALS).index].sort_index()
    table(
        ["Inspect on", "Firm digs", "Their cost", "Later digs", "Yearly cost", ""],
        [
            (
                row.inspection_date,
                *(f"{value:,.0f}" for value in (row.firm_digs, row.firm_cost, row.later_digs, row.cost_per_year)),
                "recommended" if row.recommended else "" if row.feasible else "over budget",
            )
            for row in rows.itertuples()
        ],
        compact=True,
    )


def _show_warnings(run: Run, room: int) -> None:
    """As many as there is room for, those that could change the decision first."""
    telling, every = telling_warnings(run), messages_of(run, "warning")
    others = [warning for warning in every if warning not in telling]
    shown, room = 0, room - 1
    for title, warnings in (("Warnings that could change this", telling), ("Other warnings", others)):
        texts = [f"  - {' '.join(warning.finding(ENGLISH).split())}" for warning in warnings]
        while texts and _height("\n".join(texts)) + 2 > room:
            texts.pop()
        if texts:
            heading(title)
            say("\n".join(texts), "yellow")
        shown, room = shown + len(texts), room - _height("\n".join(texts)) - 2 * bool(texts)
        if len(texts) < len(warnings):
            break
    counts = f"Warnings shown: {shown} of {len(every)}. Assumptions: {len(run.manifest['assumptions'])}."
    say(f"{counts} The report and --verbose give them all, with what to do.")
