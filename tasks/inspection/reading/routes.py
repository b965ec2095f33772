"""A route in KML or GPX, as a table of distances and elevations."""

import re
from xml.etree import ElementTree

import numpy as np

from data_contracts.errors import InputError
from engine.arrays import Floats
from tasks.inspection.reading.grid import Sheet, grid_from_columns, head_of

_EARTH_RADIUS_M = 6_371_008.8
_WIDEST_JOIN_M = 100
_WELL_ABOVE_THE_SEA_M = 100


def is_route(content: bytes) -> bool:
    return bool(re.search(rb"<(\w+:)?(kml|gpx)\b", content[:2000]))


def route_sheet(content: bytes, where: str) -> Sheet:
    """Its first point is at distance 0. Distances follow the slope, as an odometer does."""
    pieces = _pieces(content, where)
    points = np.concatenate(pieces)
    longitude, latitude, elevation = points.T
    has_holes = (elevation == 0).any() and np.median(elevation) > _WELL_ABOVE_THE_SEA_M  # 0 stands for unknown
    if not np.isfinite(points).all() or not elevation.any() or has_holes or b"relativeToGround" in content:
        raise InputError(
            f"{where}: the route lacks elevations above the sea. Export it with them, or give a table of distance and elevation."
        )
    level = _great_circle_m(np.radians(longitude), np.radians(latitude))
    joins = np.cumsum([len(piece) for piece in pieces[:-1]], dtype=int) - 1
    if (level[joins] > _WIDEST_JOIN_M).any():
        raise InputError(
            f"{where} holds {len(pieces)} lines that do not follow on from each other. Export the one route."
        )
    moved = np.r_[True, level > 0]
    distance = np.cumsum(np.r_[0, np.hypot(level, np.diff(elevation)) * (level > 0)])
    grid = grid_from_columns({"Distance [m]": distance[moved], "Elevation [m]": elevation[moved]})
    return Sheet(None, head_of(grid), lambda header: grid, layout="a route", file=where)


def _pieces(content: bytes, where: str) -> list[Floats]:
    """Each line's longitudes, latitudes and elevations. NaN where a point has no elevation."""
    try:
        if b"<!DOCTYPE" in content:
            raise ValueError("it declares a document type")
        root = ElementTree.fromstring(content)
        pieces = [_kml_points(line.findtext("{*}coordinates", "")) for line in root.iterfind(".//{*}LineString")]
        for track in (*root.iterfind(".//{*}trkseg"), *root.iterfind(".//{*}rte")):
            places = [point for point in track if "lat" in point.attrib]
            pieces.append(
                [[point.get("lon", ""), point.get("lat", ""), point.findtext("{*}ele", "nan")] for point in places]
            )
        lines = [np.array(piece, float) for piece in pieces if piece]
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise InputError(f"{where} is not a sound KML or GPX route ({error}). Export it again.") from error
    if not lines:
        raise InputError(f"{where} holds no line or track. Export the route as one.")
    return lines


def _kml_points(text: str) -> list[list[str]]:
    return [[*point.split(","), "nan", "nan"][:3] for point in re.sub(r"\s*,\s*", ",", text).split()]


def _great_circle_m(longitude: Floats, latitude: Floats) -> Floats:
    """Between successive points, by the haversine formula. Angles are in radians."""
    across = np.cos(latitude[1:]) * np.cos(latitude[:-1]) * np.sin(np.diff(longitude) / 2) ** 2
    return 2 * _EARTH_RADIUS_M * np.arcsin(np.sqrt(np.clip(np.sin(np.diff(latitude) / 2) ** 2 + across, 0, 1)))
