"""The runs, as the population model takes them."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.forecast.data import Evidence, Readings
from engine.growth.history import History, RunDepths
from engine.growth.reports import Reporting, bins, reporting
from tasks.inspection.sizing.calibration import ditch_sd
from tasks.runtime.dates import years_between
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage

_COLUMNS = [
    "source_row",
    "kind",
    "depth_mm",
    "measured_mm",
    "measured_late",
    "wall_mm",
    "declared_sd_mm",
    "repaired",
    "recoated",
]
_LEAST_SD_PCT, _LEAST_DITCH_SD_PCT = 0.5, 1.0
_ENOUGH_TO_SHOW_A_THRESHOLD = 20


def evidence_of(
    out: Stage, observations: Ref, changes: Ref | None, linked: list[RunDepths], history: History | None
) -> Evidence:
    line, runs = out.line, []
    for number, run in enumerate(line.inspections):
        rows = out.read(observations, _COLUMNS, run=run.name)
        depth = (rows.depth_mm / rows.wall_mm).to_numpy()
        status, next_status = _statuses(out, changes, number, rows)
        # What the anomalies that cannot grow show of a bias. Excavations speak for themselves in the model.
        anchored = history.reporting[number].bias - (linked[number].bias or 0) if history else 0.0
        listing = _listing(depth, anchored)
        runs.append(
            Readings(
                year=years_between(line.inspections[0].date, run.date),
                reported=np.maximum(bins(depth), listing.first_bin),
                measured=np.where(
                    rows.measured_mm.notna(), bins((rows.measured_mm / rows.wall_mm).fillna(0).to_numpy()), -1
                ),
                previous=linked[number].previous if linked else np.full(len(rows), -1),
                unlisted_before=(status == "new").to_numpy(),
                counts=~linked[number].dormant if linked else _free(rows),
                shared_with_previous=(status != "not_covered").to_numpy(),
                shared_with_next=(~next_status.isin(["not_covered", "repaired"])).to_numpy(),
                reporting=listing,
                declared_sd=max(100 * (rows.declared_sd_mm / rows.wall_mm).median(), _LEAST_SD_PCT)
                if depth.size
                else 7.8,
                ditch_sd=max(100 * ditch_sd(line, run), _LEAST_DITCH_SD_PCT),
                late=rows.measured_late.to_numpy(),
                reads_shallow=bool(history and number and history.intervals[number - 1].disagrees),
            )
        )
    if not line.commissioned:
        return Evidence(runs, None)
    stated_onset = not line.growth.defaults("onset")
    share = {"commissioning": 1.0, "half_age": 0.5}[line.growth.onset] if stated_onset else None
    return Evidence(runs, years_between(line.commissioned, line.inspections[0].date), share)


def _listing(depth: Floats, bias: float) -> Reporting:
    """A tally may also have been cut down to its deep anomalies, far above any tool's own threshold."""
    found = reporting(depth if depth.size else np.array([0.1]), bias)
    if depth.size < _ENOUGH_TO_SHOW_A_THRESHOLD:
        return found
    shallowest = int(np.quantile(bins(depth), 0.02))
    return found._replace(first_bin=shallowest) if shallowest > 20 else found


def _free(rows: pd.DataFrame) -> np.ndarray:
    return ((rows.kind != "manufacturing") & ~rows.repaired & ~rows.recoated).to_numpy()


def _statuses(out: Stage, changes: Ref | None, number: int, rows: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """Each anomaly's, against the run before and against the next. Null where there is none."""
    runs, found = out.line.inspections, []
    for later in (number, number + 1):
        status = pd.Series(dtype="str")
        if changes and 0 < later < len(runs):
            seen = out.read(changes, ["source_row", "status"], run=runs[number].name, run_b=runs[later].name)
            status = seen.set_index("source_row").status
        found.append(status.reindex(rows.source_row))
    return found[0], found[1]
