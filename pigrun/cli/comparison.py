"""A what-if beside the line's last run, for the terminal."""

from typing import Any

from pigrun.cli.terminal import bullets, say, table
from tasks.decision.verdict.answers import HEADLINES

_LISTED = 6
_FIGURES = {
    "Firm digs": "firm_digs",
    "Their cost": "firm_cost",
    "All digs": "digs",
    "Their cost, discounted": "discounted_cost",
    "Repairs": "repairs",
}


def show_whatif(found: dict[str, Any]) -> None:
    before, after = found["before"], found["after"]
    say(f"What if {', '.join(found['set'])}: {HEADLINES[after['verdict']['answer']]}", "bold")

    def column(side: dict[str, Any]) -> list[str]:
        verdict = side["verdict"]
        stated = [
            HEADLINES[verdict["answer"]],
            verdict["as_of"],
            verdict["next_inspection"] or "-",
            verdict["urgent_digs"],
        ]
        return [*map(str, stated), *("-" if side[key] is None else f"{side[key]:,.0f}" for key in _FIGURES.values())]

    labels = ["At MAOP", "As of", "Next inspection", "Due now or overdue", *_FIGURES]
    headers = ["", "Last run" if found["run_dir"] else "As it is", "What if"]
    table(headers, zip(labels, column(before), column(after), strict=True), compact=True)
    bullets("Reasons", after["verdict"]["reasons"][:_LISTED])
    bullets("New warnings", [text for text in after["warnings"] if text not in before["warnings"]][:_LISTED], "yellow")
    say()
    if found["run_dir"]:
        say(f"The last run is {found['run_dir']}", "dim")
    elif found["stale_run_dir"]:
        say("The line's files, the code or the day have changed since its last run, so both sides are worked out anew.")
    say("Nothing was saved.", "dim")
