"""The line's elevation profile, from a profile file or from the last tally."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import Profile
from data_contracts.suites import PROFILE_ROWS, apply_suite
from engine.arrays import Floats
from engine.flow.terrain import smooth_profile
from tasks.inspection.side_tables import side_table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage

_SMOOTHING_M = 50.0


class ProfileFigures(Figures):
    """What `read_profile` puts under `profile`."""

    file: str
    points: int
    columns: dict[str, str]  # the header and unit of each


def elevation_profile(out: Stage, features: Ref | None) -> tuple[Floats, Floats] | None:
    """Strictly ascending distances and their elevations, in m; None if the line has no elevations."""
    line = out.line
    points: tuple[Floats, Floats] | None
    if line.profile:
        points = read_profile(out, line.profile)
        _check_cover(out, points[0], features)
        if line.hydraulics.smoothing is None:
            return points
    elif not features or (points := _from_tally(out, features)) is None:
        return None
    length = line.hydraulics.smoothing or _SMOOTHING_M
    out.assume("elevations_smoothed", length_m=length)
    return smooth_profile(*points, length)


def _check_cover(out: Stage, distance: Floats, features: Ref | None) -> None:
    start, end = distance[0], distance[0] + (out.line.length or 0)
    if features:
        rows = out.read(features, ["distance_m"], run=out.line.inspections[-1].name).distance_m
        start, end = rows.min(), max(rows.max(), rows.min() if out.line.length is None else end)
    slack = 100 + 0.02 * (end - start)
    if distance[0] > start + slack or distance[-1] < end - slack:
        out.warn(
            "profile_too_short",
            first_km=distance[0] / 1000,
            last_km=distance[-1] / 1000,
            start_km=start / 1000,
            end_km=end / 1000,
        )


def read_profile(out: Stage, source: Profile) -> tuple[Floats, Floats]:
    with side_table(out, source, Message("word", word="Profile")) as table:
        distance, elevation = table.clean_columns("distance", "elevation")
    points = pd.DataFrame({"distance_m": distance, "elevation_m": elevation}, index=table.rows)
    points = points.drop_duplicates().sort_values("distance_m", kind="stable")
    if len(points) < 2:
        raise InputError(f"{table.where}: a profile needs two points or more. Add the line's two ends.")
    if (twice := points.distance_m.duplicated(keep=False)).any():
        raise InputError(f"{table.where}, {some_rows(points.index[twice])}: one distance has two elevations. Keep one.")
    points["slope"] = points.elevation_m.diff() / points.distance_m.diff()
    for rule, _, failed in apply_suite(PROFILE_ROWS, points):
        if failed:
            raise InputError(f"{table.where}, {some_rows(failed)}: {rule.message}")
    out.facts["profile"] = {
        "file": table.where,
        "points": len(points),
        "columns": {
            name: f"{found[0].header} (in {table.units[found[0].index]})" for name, found in table.mapping.items()
        },
    }
    return points.distance_m.to_numpy(), points.elevation_m.to_numpy()


def _from_tally(out: Stage, features: Ref) -> tuple[Floats, Floats] | None:
    run = out.line.inspections[-1].name
    rows = out.read(features, ["distance_m", "elevation_m"], run=run)
    points = rows.groupby("distance_m").elevation_m.median()
    known = points.dropna()
    if len(known) < 2:
        return None
    out.assume("elevations_from_run", run=run)
    # A steeper step than vertical is a placeholder or a typing slip, such as 0 for "unknown".
    steep = np.abs(np.diff(known)) > np.diff(known.index) + 1
    if steep.any():
        out.warn("elevation_jumps", run=run, count=steep.sum(), first_m=known.index[1:][steep][0])
    distance = points.index.to_numpy()
    return distance, np.interp(distance, known.index, known)
