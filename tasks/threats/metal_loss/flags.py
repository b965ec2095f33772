"""What lies beside an anomaly, and what pigrun does not assess."""

import numpy as np
import pandas as pd

from engine.clusters import clock_gap
from tasks.inspection.validate.measures import sized
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

FLAG_COLUMNS = [
    "source_row", "kind", "coincides_with", "event", "distance_m", "clock_deg", "depth_mm", "dent_depth_mm", "length_mm",
    "width_mm",
]  # fmt: skip
_NEAR_WELD_M = 0.025
_DENT_SIZE_M = 0.3  # where a dent has none
_WHY = {
    "dent": "a dent needs a strain or fatigue assessment",
    "crack": "a crack needs a fracture assessment",
    "lamination": "a lamination is not metal loss",
    "seam_anomaly": "a seam anomaly may be crack-like",
    "weld_anomaly": "a weld anomaly may be crack-like",
    "manufacturing": "it has no depth",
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
    for flag, text in (("on_dent", "on a dent"), ("on_weld", "on or beside a weld")):
        out.facts[flag] = int(live[flag].sum())
        if live[flag].any():
            out.warn(
                f"Metal loss {text}, where the burst models may not hold: {some_rows(live.source_row[live[flag]])}."
            )

    kind = features.kind.mask(features.coincides_with.isin(_WHY), features.coincides_with)
    listed = kind.isin(_WHY) & ~((kind == "manufacturing") & sized(features))
    rows = features[listed].assign(
        kind=kind[listed], reason=kind[listed].map(_WHY), metal_loss_assessed=sized(features)[listed]
    )
    out.write("not_assessed", rows)
