"""The few digs whose measurements could most shorten the plan."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.planning.learning import information, most_telling
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage

_MEASURED_IN_A_DIG = 6  # neighbours err alike, so more add little
_FEWEST_OFFERED, _MOST_OFFERED = 3, 200


class ValidationFigures(Figures):
    digs: list[str]
    anomalies: int  # to measure in them


@stage("validation_digs", figures=ValidationFigures)
def validation_digs(out: Stage, anomalies: Ref | None, observations: Ref | None, digs: Ref | None) -> None:
    """Digs by risk rest on the tool's sizing. Pick, among the first digs, those that would test it best at their depths."""
    if not (anomalies and observations and digs):
        return out.skip("no_inspections")
    planned = out.read(digs).dropna(subset="max_erf").sort_values("priority")
    if len(at_stake := planned[planned.basis == "risk"]) < 2:
        return out.skip("nothing_to_shorten")
    rows = out.read(anomalies, ["anomaly_id", "distance_m", "reported_depth_mm", "wall_mm", "repaired"])
    sizing = out.read(
        observations, ["declared_sd_mm", "measured_mm", "measured_late"], run=out.line.inspections[-1].name
    )
    rows = rows.join(sizing).assign(depth=rows.reported_depth_mm / rows.wall_mm)
    unmeasured = rows[rows.measured_mm.isna() & ~rows.repaired]

    # Firm digs cost nothing more. Provisional ones are offered only where those are too few.
    offered = planned[: np.clip(planned.firm.sum(), _FEWEST_OFFERED, _MOST_OFFERED)]
    firsts, lasts = (np.searchsorted(unmeasured.distance_m, offered[end]) for end in ("from_m", "to_m"))
    exposed = [unmeasured[a:b].nlargest(_MEASURED_IN_A_DIG, "depth") for a, b in zip(firsts, lasts, strict=True)]
    known = _information(rows[rows.measured_mm.notna() & ~rows.measured_late])
    depths, weights = at_stake.max_depth_pct.to_numpy() / 100, at_stake.discounted_cost.to_numpy()
    picks = list(most_telling([_information(each) for each in exposed], known, depths, weights))
    if not picks:
        return out.skip("nothing_to_shorten")
    table = pd.concat(
        exposed[at].assign(dig_id=offered.dig_id.iloc[at], rank=rank, doubt_left=left)
        for rank, (at, left) in enumerate(picks, 1)
    )
    out.write("validation_digs", table)
    out.facts.update(digs=table.dig_id.unique().tolist(), anomalies=len(table))


def _information(rows: pd.DataFrame) -> Floats:
    return information(rows.depth.to_numpy(), (rows.declared_sd_mm / rows.wall_mm).to_numpy())
