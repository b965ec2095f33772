"""What lies beside an anomaly, and what pigrun does not assess."""

import numpy as np
import pandas as pd

from engine.clusters import clock_gap
from tasks.inspection.validate.measures import sized
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

FLAG_COLUMNS = [
    "source_row", "kind", "coincides_with", "event", "distance_m", "clock_deg", "depth_mm", "dent_depth_mm", "length_mm",
    "width_mm",
]  # fmt: skip
_NEAR_WELD_M = 0.025
_DENT_SIZE_M = 0.3  # where a dent has none
_WHY = {
    "dent": Message("needs_dent_assessment"),
    "crack": Message("needs_crack_assessment"),
    "lamination": Message("is_lamination"),
    "seam_anomaly": Message("seam_may_be_cracked"),
    "weld_anomaly": Message("weld_may_be_cracked"),
    "manufacturing": Message("has_no_depth"),
}


def add_flags(out: Stage, anomalies: pd.DataFrame, features: pd.DataFrame) -> None:
    start, end = anomalies.start_m.to_numpy(), (anomalies.start_m + anomalies.length_mm / 1000).to_numpy()
    welds = features.distance_m[features.kind == "girth_weld"].to_numpy()
    crosses = np.searchsorted(welds, end + _NEAR_WELD_M, "right") > np.searchsorted(welds, start - _NEAR_WELD_M)
    offset = anomalies.to_upstream_weld_m < _NEAR_WELD_M
    anomalies["on_weld"] = (
        crosses | offset | (anomalies.coincides_with == "weld") | anomalies.kind.isin(["seam_anomaly", "weld_anomaly"])
    )

    on_dent = (anomalies.coincides_with == "dent").to_numpy(copy=True)
    longest = np.max(end - start, initial=0)
    for dent in features[features.kind == "dent"].itertuples():
        # The dent's position may be its start or its middle.
        length, width = (size / 1000 if size > 0 else _DENT_SIZE_M for size in (dent.length_mm, dent.width_mm))
        low, high = dent.distance_m - length / 2, dent.distance_m + length
        near = anomalies[slice(*np.searchsorted(anomalies.distance_m, [low - longest, high + longest]))]
        arc = np.degrees((1000 * width + near.width_mm.fillna(near.length_mm)) / near.diameter_mm)
        touches = (
            (end[near.index] >= low) & (start[near.index] <= high) & ~(clock_gap(near.clock_deg, dent.clock_deg) > arc)
        )
        on_dent[near.index[touches]] = True
    anomalies["on_dent"] = on_dent


def report_flags(out: Stage, anomalies: pd.DataFrame, features: pd.DataFrame) -> None:
    live = anomalies[~anomalies.repaired]
    out.facts.update(on_dent=int(live.on_dent.sum()), on_weld=int(live.on_weld.sum()))
    if live.on_dent.any():
        out.warn("loss_on_dent", rows=some_rows(live.source_row[live.on_dent]))
    if live.on_weld.any():
        out.warn("loss_on_weld", rows=some_rows(live.source_row[live.on_weld]))

    kind = features.kind.mask(features.coincides_with.isin(_WHY), features.coincides_with)
    listed = kind.isin(_WHY) & ~((kind == "manufacturing") & sized(features))
    rows = features[listed].assign(
        kind=kind[listed], reason=kind[listed].map(_WHY), metal_loss_assessed=sized(features)[listed]
    )
    out.write("not_assessed", rows)
