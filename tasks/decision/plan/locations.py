"""Where a crew finds a dig."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage

COLUMNS = [
    "kind",
    "distance_m",
    "joint",
    "event",
    "comment",
    "latitude_deg",
    "longitude_deg",
    "easting_m",
    "northing_m",
]
_COORDINATE_REACH_M = 250.0  # farther from a surveyed point, a straight line is no guide


def landmarks(out: Stage, features: Ref | None) -> pd.DataFrame:
    if features:
        return out.read(features, COLUMNS, run=out.line.inspections[-1].name)
    return pd.DataFrame({name: pd.Series(dtype=float if name.endswith(("_m", "_deg")) else "str") for name in COLUMNS})


def on_the_pipe(rows: pd.DataFrame, features: pd.DataFrame) -> pd.DataFrame:
    """Fill each anomaly's joint and weld offset from the weld before it, where the tally gives none."""
    welds = features[features.kind == "girth_weld"]
    before = welds.reset_index(drop=True).reindex(np.searchsorted(welds.distance_m, rows.distance_m, "right") - 1)
    before.index = rows.index
    offset = rows.to_upstream_weld_m.fillna(rows.distance_m - before.distance_m)
    return rows.assign(joint=rows.joint.astype("str").fillna(before.joint), to_upstream_weld_m=offset)


def on_the_ground(distance_m: Floats, features: pd.DataFrame) -> pd.DataFrame:
    """The nearest marker or valve, and coordinates."""
    markers = features[
        features.kind.isin(["marker", "valve"]) & ~features.event.str.contains("(?i)r[eé]pa(?:i)?r").fillna(False)
    ]
    nearest = (
        markers.reset_index(drop=True)
        .reindex(_nearest(markers.distance_m.to_numpy(), distance_m))
        .reset_index(drop=True)
    )
    name = nearest.event.str.replace(r" \|.*", "", regex=True).fillna(nearest.kind) + (": " + nearest.comment).fillna(
        ""
    )
    found = {"marker": name, "marker_m": nearest.distance_m, "from_marker_m": distance_m - nearest.distance_m}
    for column in COLUMNS[-4:]:
        known = features[features[column].notna() & (features[column] != 0)]
        x, values = known.distance_m.to_numpy(), np.full(distance_m.size, np.nan)
        if x.size:
            close = np.abs(x[_nearest(x, distance_m)] - distance_m) <= _COORDINATE_REACH_M
            close &= (distance_m >= x[0] - 5) & (distance_m <= x[-1] + 5)
            values[close] = np.interp(distance_m[close], x, known[column])
        found[column] = values
    return pd.DataFrame(found)


def _nearest(known: Floats, wanted: Floats) -> np.ndarray:
    return np.searchsorted((known[1:] + known[:-1]) / 2, wanted)
