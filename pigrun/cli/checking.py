"""What `pigrun check` prints."""

from pathlib import Path

from data_contracts.errors import InputError
from pigrun.cli.terminal import bullets, heading, say, table
from tasks.check import Check, check_line
from tasks.inspection.ingest.stage import Export
from tasks.inspection.validate.figures import ValidateFigures

_REJECTS_SHOWN = 40


def show_check(path: Path, all_rejects: bool) -> None:
    check = check_line(path)
    pipe = check.records["other_inputs"].facts["pipe"]
    heading(f"Line {check.line.name}")
    say(
        f"Pipe of {pipe['diameter_mm']:g} by {pipe['wall_mm']:g} mm, with an SMYS of {pipe['smys_mpa']:.0f} MPa. "
        f"MAOP is {10 * pipe['maop_mpa']:.1f} bar gauge, which stresses it to {pipe['stress']:.0%} of SMYS."
    )
    for run in check.line.inspections:
        _show_run(check, run.name, None if all_rejects else _REJECTS_SHOWN)
    if profile := check.records["other_inputs"].facts.get("profile"):
        heading(f"Profile: {profile['file']}")
        say(f"{profile['points']:,} points. " + "; ".join(f"{k} from {v}" for k, v in profile["columns"].items()))
    records = check.records.values()
    bullets("Assumptions", [text for record in records for text in record.assumptions])
    bullets("Warnings", [text for record in records for text in record.warnings], "yellow")
    if stops := check.records["validate"].facts.get("stops"):
        raise InputError("\n".join(stops))
    heading(f"{path} and its tables can be read.")
    say(f'Next: pigrun run "{path}"')


def _show_run(check: Check, run: str, most: int | None) -> None:
    source = Export(**check.records["ingest"].facts[run])
    counts = ValidateFigures(**check.records["validate"].facts).runs[run]
    tables = (check.tables[name] for name in ("column_mapping", "rejected", "features"))
    columns, rejected, features = (rows[rows.run == run] for rows in tables)
    heading(f"Run {run}: {source.file}")
    origin = source.layout or f"Sheet '{source.sheet}'"
    say(f"{origin}; header in row {source.header_row}.")
    for part, own in columns.groupby("part", sort=False):
        if source.further_parts:
            say(f"'{part}':")
        used = own[own.read_as.notna()].fillna("")
        table(
            ["Column", "Read as", "Unit", "How"], used[["header", "read_as", "unit", "how"]].to_numpy(), numbers=False
        )
        if len(unused := own.header[own.read_as.isna()]):
            say("Not used: " + "; ".join(unused), "dim")

    say()
    say(
        f"{source.rows_in:,} rows = {counts.rows_kept:,} kept + {counts.rows_rejected:,} rejected "
        f"+ {source.rows_skipped:,} blank, title, header, total or repeated."
    )
    names = features.groupby("kind").event.agg(lambda events: "; ".join(events.value_counts().index[:4]))
    table(["Kind", "Rows", "In the file"], [(k, n, names[k]) for k, n in counts.kinds.items()], numbers=False)
    if len(features):
        deepest = (features.depth_mm / features.wall_mm).max()
        extent = f"From {features.distance_m.min():,.1f} m to {features.distance_m.max():,.1f} m."
        say(extent + (f" The deepest anomaly is {deepest:.0%} of the wall." if deepest >= 0 else ""))
    if len(rejected):
        heading("Rejected rows")
        for row in rejected.sort_values("may_be_deep", ascending=False, kind="stable")[:most].itertuples():
            say(f"  row {row.source_row}: {row.reason}" + (" (may be a deep defect)" if row.may_be_deep else ""))
        if most and len(rejected) > most:
            say(f"  ... and {len(rejected) - most:,} more: --all-rejects lists them.")
