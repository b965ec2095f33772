"""Pieces of what `pigrun explain` prints."""

from typing import Any

import pandas as pd

from tasks.runtime.sealed import Run, table_of

Sections = list[tuple[str, list[str]]]  # titled lists of lines


def by_year(values: pd.Series) -> str:
    return ", ".join(f"{year}: {value:.3g}" for year, value in enumerate(values))


def pairs(values: Any) -> str:
    """Settings or figures, each after its name."""
    if isinstance(values, dict):
        return ", ".join(_pair(key, value) for key, value in values.items())
    if isinstance(values, list):
        return "; ".join(map(pairs, values))
    return f"{values:.7g}" if isinstance(values, float) else str(values)


def _pair(key: str, value: Any) -> str:
    return f"{key} ({pairs(value)})" if isinstance(value, dict | list) else f"{key} {pairs(value)}"


def repair_lines(run: Run, name: str) -> list[str]:
    lines = []
    for row in table_of(run, "repairs", anomaly_id=name).itertuples():
        dig = f", in {row.dig_id}" if pd.notna(row.dig_id) else ""
        lines.append(f"Repair: {row.method} by {row.due_date} (year {row.due_year}){dig}, for: {row.reason}.")
    return lines


def source_lines(run: Run, stage: str, key: str) -> list[str]:
    """The files that a stage read, and a block of the line file."""
    read = run.manifest["stages"][stage]["inputs"]
    files = [f"From {f['path']} (archived as {f['archived']})" for f in run.manifest["inputs"] if f["path"] in read]
    return [*files, f"Line file, {key}: {pairs(run.manifest['settings'][key])}."]
