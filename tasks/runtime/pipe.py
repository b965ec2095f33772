"""The line file's pipe at any distance."""

import numpy as np
import pandas as pd

from data_contracts.grades import tensile_for
from data_contracts.line.model import Line
from data_contracts.line.pipe import Pipe, Section
from engine.arrays import Floats


def _properties(part: Pipe | Section) -> dict[str, float | None]:
    smys = part.yield_mpa
    return {
        "diameter_mm": part.outside_diameter,
        "wall_mm": part.wall_thickness,
        "smys_mpa": smys,
        "smts_mpa": part.tensile_mpa or (float(tensile_for(smys)) if smys else None),
        "design_factor": part.design_factor,
        "maop_mpa": getattr(part, "maop", None),
        "operating_pressure_mpa": getattr(part, "operating_pressure", None),
        "population_per_km2": getattr(part, "population_density", None),
        "location_class": getattr(part, "location_class", None),
        "high_consequence_area": getattr(part, "high_consequence_area", None),
    }


def pipe_at(line: Line, distance_m: Floats) -> pd.DataFrame:
    """One row for each distance. A section includes its end, unless another starts there."""
    base = _properties(line.pipe) | {
        "maop_mpa": line.maop,
        "population_per_km2": line.population_density,
        "location_class": line.location_class,
        "high_consequence_area": line.high_consequence_area,
    }
    columns = {
        name: np.full(distance_m.size, np.nan if value is None else value, float) for name, value in base.items()
    }
    order = np.argsort(distance_m)
    ascending = np.round(distance_m[order], 6)
    starts = {section.start for section in line.sections}
    for section in line.sections:
        first = np.searchsorted(ascending, section.start)
        last = np.searchsorted(ascending, section.end, "left" if section.end in starts else "right")
        for name, value in _properties(section).items():
            if value is not None:
                columns[name][order[first:last]] = value
    return pd.DataFrame(columns)


def hoop_stress(pipe: pd.DataFrame) -> pd.Series:
    """At MAOP, as a share of SMYS."""
    return pipe.maop_mpa * pipe.diameter_mm / (2 * pipe.wall_mm * pipe.smys_mpa)


def over_design_pressure(pipe: pd.DataFrame) -> bool:
    return bool((hoop_stress(pipe) > 1.005 * pipe.design_factor).any())  # MAOPs are rounded
