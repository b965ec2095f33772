"""A network's outcome, for the terminal."""

from typing import Any

import pandas as pd

from pigrun.cli.terminal import bullets, heading, say, table
from pigrun.results import Assessment
from tasks.decision.verdict.answers import HEADLINES


def show_network(summary: dict[str, Any]) -> None:
    result, lines = Assessment(summary["network_dir"]), summary["lines"]
    fresh = {line["name"] for line in lines if line["assessed"]}

    def shown(value: Any, form: str = "") -> str:
        return "-" if pd.isna(value) else format(value, form)

    heading("Lines, the most pressing first")
    table(
        ["Line", "At MAOP", "Act by", "km over", "Firm digs", "Urgent", "Late", "Firm cost", "Warnings", ""],
        [
            (
                row.line,
                HEADLINES[row.verdict],
                shown(row.act_by),
                *(
                    shown(n, ",.0f")
                    for n in (
                        row.kilometres_over,
                        row.firm_digs,
                        row.urgent_digs,
                        row.late_repairs,
                        row.firm_cost,
                        row.warnings,
                    )
                ),
                "assessed" if row.line in fresh else "unchanged",
            )
            for row in result.network_lines.query("status == 'ok'").itertuples()
        ],
    )
    bullets("Held", [f"{line['name']}: {text}" for line in lines for text in line["held"]], "yellow")
    bullets("FAILED", [f"{line['name']}: {line['error']}" for line in lines if line["error"]], "red")
    heading("Files")
    say(summary["network_dir"])
