"""Soil corrosion by zone: Pf of each kilometre, each zone and the line."""

import functools

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.threats import SoilCorrosion
from engine.arrays import Bools, Floats
from engine.pf.inputs import Pf
from engine.soil.corrosion import SOILS
from engine.soil.field import equivalent_length
from engine.soil.zones import SoilModel
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.conditions import age_at_year_zero, ageing_starts, local_pressure, report_scatter
from tasks.threats.items import item_table
from tasks.threats.soil.model import soil_model

THREAT = "soil_corrosion"
_LENGTHS_M = (0.0, 10.0, 50.0, 200.0, 1000.0, 10_000.0, np.inf)
_SHARES = (0.01, 0.1, 0.25, 0.5, 1.0, 2.0)


class SoilZone(Figures):
    from_km: float
    to_km: float
    soil: str
    required_wall_mm: float | None  # None where no wall meets the target
    pf: float


class SoilFigures(Figures):
    """Pf is that at the horizon."""

    correlation_length_m: float
    k_cov: float
    design_years: float
    target_pf: float
    pf_line: float
    pf_if_independent: float
    zones: list[SoilZone]


@stage("soil_zones", "soil_line", "soil_sweeps", "soil_items", figures=SoilFigures)
def soil(out: Stage, extent: Ref | None, hydraulics: Ref | None, soil_estimate: Ref | None) -> None:
    """Power-law corrosion whose coefficient is a random field, independent from zone to zone."""
    line, settings = out.line, out.line.soil_corrosion
    if not settings or not extent:
        if any(section.soil for section in line.sections):
            out.warn("soil_not_assessed")
        return out.skip("no_block", block="soil_corrosion")
    correlation, k_cov = _field(out, settings, soil_estimate)
    zones, pieces = _zones(out, out.read(extent), hydraulics)
    model, kind = soil_model(pieces, settings, line.reliability, k_cov)
    age, years = age_at_year_zero(line), np.arange(line.reliability.horizon_years + 1)
    level, leaks = model.levels(model.pipe, age + years)

    hazards, apart = model.by_zone(level, correlation), model.by_zone(level, 0)
    design_age = settings.design.years or age + years[-1]
    zones["required_wall_mm"] = [
        model.required_wall(zone, design_age, correlation, settings.design.target_pf) for zone in model.zones
    ]
    table = zones.loc[zones.index.repeat(years.size)].assign(year=np.tile(years, len(zones)))
    worst = model.chance(model.by_zone(level, np.inf))
    out.write(
        "soil_zones",
        table.assign(
            pf=model.chance(hazards).ravel(), pf_if_independent=model.chance(apart).ravel(), pf_one_defect=worst.ravel()
        ),
    )
    whole = pd.DataFrame(
        {"year": years, "pf": model.chance(hazards.sum(axis=0)), "pf_if_independent": model.chance(apart.sum(axis=0))}
    )
    out.write("soil_line", whole)

    cases = [("correlation_length", length, 1.0) for length in sorted({*_LENGTHS_M, correlation})]
    cases += [("line_length", correlation, share) for share in _SHARES]
    sweeps = [
        pd.DataFrame(
            {
                "sweep": name,
                "correlation_length_m": length,
                "line_length_km": share * pieces.length_m.sum() / 1000,
                "year": years,
            }
        ).assign(pf=model.chance(model.by_zone(level, length, share).sum(axis=0)))
        for name, length, share in cases
    ]
    out.write("soil_sweeps", pd.concat(sweeps, ignore_index=True))
    _write_items(out, settings, model, pieces.assign(kind=kind), level, leaks, correlation)

    report_scatter(out)
    out.assume_defaults("soil_corrosion", settings, "length_to_depth", "defects_per_km", "cost_per_km")
    out.assume_defaults("soil_corrosion.design", settings.design, "target_pf")
    out.assume("soil_model", when=ageing_starts(line))
    out.facts.update(
        correlation_length_m=correlation, k_cov=k_cov, design_years=float(design_age), target_pf=settings.design.target_pf,
        pf_line=float(whole.pf.iloc[-1]), pf_if_independent=float(whole.pf_if_independent.iloc[-1]),
        zones=zones.assign(pf=model.chance(hazards)[:, -1]).astype(object).where(lambda z: z.notna(), None).to_dict("records"),
    )  # fmt: skip


def _field(out: Stage, settings: SoilCorrosion, estimate: Ref | None) -> tuple[float, float]:
    """The correlation length in m, and k_cov: the line file's, else those that the last run shows."""
    length, k_cov = settings.correlation_length, settings.k_cov
    if length is not None and k_cov is not None:
        return float(length), float(k_cov)
    if not estimate:
        key = "correlation_length" if length is None else "k_cov"
        raise InputError(
            f"{out.line_file}, soil_corrosion.{key}: missing. Give it, or a run with 50 external anomalies or more."
        )
    found = out.read(estimate).iloc[0]
    if length is None:
        length = found.correlation_length_m
        if found.correlated:
            length = equivalent_length(length, found.correlated_share, 1000 / settings.defects_per_km)
        out.assume("soil_correlation_estimated", length_m=length)
    if k_cov is None:
        k_cov = found.k_cov
        out.assume("soil_scatter_estimated", k_cov=k_cov)
    return float(length), float(k_cov)


def _zones(out: Stage, extent: pd.DataFrame, hydraulics: Ref | None) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each section with a soil is a zone, and so is each stretch between them, of generic soil."""
    line, (start, end) = out.line, (extent.from_m.min(), extent.to_m.max())
    named = sorted((section for section in line.sections if section.soil), key=lambda section: section.start)
    bounds = np.unique(np.clip([start, end, *(edge for s in named for edge in (s.start, s.end))], start, end))
    soils = [next((s.soil for s in named if s.start <= x < s.end), None) for x in bounds[:-1]]
    if None in soils:
        out.assume("soil_generic")
    zones = pd.DataFrame(
        {"from_km": bounds[:-1] / 1000, "to_km": bounds[1:] / 1000, "soil": [name or "generic" for name in soils]}
    )

    cuts = np.unique(
        np.clip(np.r_[bounds, extent.from_m, [edge for s in line.sections for edge in (s.start, s.end)]], start, end)
    )
    middle = (cuts[1:] + cuts[:-1]) / 2
    pieces = pipe_at(line, middle).assign(distance_m=middle, km=(middle // 1000).astype(int), length_m=np.diff(cuts))
    pieces["zone"] = np.searchsorted(bounds, middle) - 1
    pieces[["k_mm", "exponent"]] = np.array([SOILS[name] for name in zones.soil])[pieces.zone]
    pieces["pressure_mpa"] = local_pressure(out, pieces, hydraulics, "stretches of soil")
    return zones, pieces.merge(extent[["km", "from_m", "to_m", "tallied"]], on="km")


def _write_items(
    out: Stage,
    settings: SoilCorrosion,
    model: SoilModel,
    pieces: pd.DataFrame,
    level: Floats,
    leaks: Bools,
    correlation_m: float,
) -> None:
    """One item for each kilometre that no pig has seen. Elsewhere the inspection describes the same threat."""
    if pieces.tallied.any():
        out.assume("soil_left_to_inspection", count=pieces.km[pieces.tallied].nunique())
    pieces = pieces[~pieces.tallied]

    @functools.cache
    def of_kilometre(parts: tuple[tuple[int, float], ...]) -> Pf:
        return model.pf_of_pieces(level, leaks, parts, correlation_m)

    pf = [of_kilometre(tuple(zip(rows.kind, rows.length_m.round(1), strict=True))) for _, rows in pieces.groupby("km")]
    rows = pieces.drop_duplicates("km")
    rows = rows.assign(
        item_id="soil in km " + rows.km.astype("str"), threat=THREAT, distance_m=(rows.from_m + rows.to_m) / 2, action="rehabilitate",
        cost=settings.cost_per_km * (rows.to_m - rows.from_m) / 1000,
    )  # fmt: skip
    by_mode = np.reshape(pf, (len(rows), 2, level.shape[2]))
    out.write("soil_items", item_table(rows, Pf(by_mode[:, 0], by_mode[:, 1])))
