"""map.geojson: the route and the digs, for a GIS."""

import json
import math
from typing import Any

import numpy as np
import pandas as pd

from tasks.report.sources import POSITION, currency_of, last_features, located
from tasks.runtime.sealed import Run, table_of

MAP = "map.geojson"
_ROUTE_POINTS = 50_000


def write_geojson(run: Run) -> None:
    """No file where there are no coordinates. Properties have the names and units of the digs table."""
    line, features = run.manifest["line"], []
    if route := _route(run):
        features.append(_feature(route, {"feature": "route", "line": line}))
    currency = currency_of(run)
    for dig in located(table_of(run, "digs").drop(columns="reason_message")).to_dict("records"):
        point = {"type": "Point", "coordinates": [round(dig.pop(name), 7) for name in POSITION]}
        properties = {name: None if pd.isna(value) or value == math.inf else value for name, value in dig.items()}
        extra = {"currency": currency, "erf_infinite": dig["max_erf"] == math.inf}  # JSON has no infinity
        features.append(_feature(point, {"feature": "dig", "line": line, **properties, **extra}))
    if features:
        collection = {"type": "FeatureCollection", "features": features}
        (run.folder / MAP).write_text(json.dumps(collection, allow_nan=False, default=str) + "\n", encoding="utf-8")


def _feature(geometry: dict[str, Any], properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _route(run: Run) -> dict[str, Any] | None:
    points = located(last_features(run, POSITION)).to_numpy(float).round(7)
    if len(points) > _ROUTE_POINTS:
        points = points[np.linspace(0, len(points) - 1, _ROUTE_POINTS).round().astype(int)]
    points = points[(np.diff(points, axis=0, prepend=np.nan) != 0).any(axis=1)]
    # Cut at the antimeridian, or a map would draw the line round the world.
    parts = np.split(points, np.flatnonzero(np.abs(np.diff(points[:, 0])) > 180) + 1)
    lines = [part.tolist() for part in parts if len(part) > 1]
    if len(lines) > 1:
        return {"type": "MultiLineString", "coordinates": lines}
    return {"type": "LineString", "coordinates": lines[0]} if lines else None
