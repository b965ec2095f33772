"""Tracing a kilometre or a repair back to the vendor's rows, with the numbers put into each equation."""

from typing import Any

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from engine.burst import MODELS, critical_depth
from tasks.runtime.sealed import Run, table_of

Sections = list[tuple[str, list[str]]]
_SHOWN = 3
_ITEMS = {"low_point_items": "low_points", "soil_items": "soil", "weld_items": "welds"}


def _by_year(values: pd.Series) -> str:
    return ", ".join(f"{year}: {value:.3g}" for year, value in enumerate(values))


def explain_kilometre(run: Run, km: int) -> Sections:
    if (rows := table_of(run, "pf_km", km=km)).empty:
        known = table_of(run, "pf_km", ["km"]).km
        span = f"It has km {known.min()} to {known.max()}." if len(known) else "It assessed no threat."
        raise InputError(f"{run.folder} has no Pf for km {km}. {span}")
    last, threats = rows.iloc[-1], table_of(run, "pf_threats", km=km)
    lines = [f"Pf by year: {_by_year(rows.pf)}", f"With the plan done: {_by_year(rows.pf_after_repairs)}"]
    lines.append(
        f"Threshold {last.threshold:g}: "
        + (f"first exceeded in year {rows.year[rows.over].min()}." if rows.over.any() else "never exceeded.")
    )
    lines += ["No pig has seen this kilometre."] * (not last.inspected)
    threats = threats[threats.year == last.year]
    terms = "".join(f"(1 - {row.pf:.4g} {row.threat})" for row in threats.itertuples())
    lines.append(f"Year {last.year}: Pf = 1 - {terms or 1} = {last.pf:.4g}")
    sections: Sections = [(f"Kilometre {km}", lines)]

    groups = table_of(run, "groups", ["group_id"], km=km).group_id.tolist()
    if groups:
        pf = table_of(run, "pf_anomaly", year=last.year, anomaly_id=groups).sort_values("pf", ascending=False)
        source = (
            table_of(run, "anomalies", ["anomaly_id", "source_row"], anomaly_id=groups)
            .set_index("anomaly_id")
            .source_row
        )
        lines = [f"{row.anomaly_id}, row {source[row.anomaly_id]}: {row.pf:.4g}" for row in pf[:20].itertuples()]
        if len(pf) > 20:
            lines.append(f"{len(pf) - 20:,} others, together: {1 - np.prod(1 - pf.pf[20:]):.4g}")
        sections.append((f"Inspected corrosion in year {last.year}: 1 - Π(1 - Pf) over {len(pf):,} defects", lines))
        for name in pf.anomaly_id[:_SHOWN]:
            sections += explain_anomaly(run, name)
    for table in _ITEMS:
        for name in table_of(run, table, ["item_id"], km=km).item_id.unique():
            sections += explain_anomaly(run, name)
    return sections


def explain_anomaly(run: Run, name: str) -> Sections:
    """An anomaly, another threat's item, or a dig."""
    repair = [
        f"Repair: {row.method} by {row.due_date} (year {row.due_year})"
        f"{f', in {row.dig_id}' * pd.notna(row.dig_id)}, for: {row.reason}."
        for row in table_of(run, "repairs", anomaly_id=name).itertuples()
    ]
    if len(found := table_of(run, "anomalies", anomaly_id=name)):
        row = found.iloc[0]
        repair += [
            f"LATE: required in year {late.required_year}, for: {late.reason}. The yearly limits do not allow it."
            for late in (() if row.repaired else table_of(run, "late_repairs", group_id=row.group_id).itertuples())
        ]
        fate = (
            [f"Already repaired: {row.repaired_by}."]
            if row.repaired
            else _probability(run, row) + (repair or ["No repair is planned."])
        )
        return [(f"Anomaly {name}", [*_sources(run, row), *_burst(run, row), *fate])]
    for table, stage in _ITEMS.items():
        if len(rows := table_of(run, table, item_id=name)):
            pf = f"Pf by year: {_by_year(rows.pf_leak + rows.pf_burst)}"
            return [(name.capitalize(), [*_other_threat(run, stage, rows.iloc[0]), pf, *repair])]
    if len(members := table_of(run, "repairs", ["anomaly_id"], dig_id=name)):
        return [section for member in members.anomaly_id for section in explain_anomaly(run, member)]
    if repair:
        return [(name, repair)]
    raise InputError(f"{run.folder} has no anomaly or dig '{name}'. Take an anomaly_id or a dig_id from its tables.")


def _place(run: Run, inspection: str, source_row: int) -> str:
    facts = run.manifest["stages"]["ingest"]["facts"][inspection]
    copy = next(f["archived"] for f in run.manifest["inputs"] if f["path"] == facts["file"])
    sheet = f", sheet {facts['sheet']}" if facts["sheet"] else ""
    return f"Run {inspection}: {facts['file']}{sheet}, row {source_row} (archived as {copy})"


def _sources(run: Run, row: pd.Series) -> list[str]:
    inspection, rows = run.manifest["settings"]["inspections"][-1]["name"], [int(row.source_row)]
    lines = [
        _place(run, inspection, rows[0]),
        f"At {row.distance_m:.2f} m: d = {row.depth_mm:.3f} mm, L = {row.length_mm:.1f} mm, t = {row.wall_mm:.3f} mm.",
    ]
    while len(pairs := table_of(run, "matches", run_b=inspection, source_row_b=rows)):
        lines += [
            f"{_place(run, p.run_a, p.source_row_a)}: depth {p.depth_a_mm:.3f} mm, matched with confidence {p.confidence:.2f}"
            for p in pairs.itertuples()
        ]
        inspection, rows = pairs.run_a.iloc[0], pairs.source_row_a.tolist()
    return lines


def _burst(run: Run, row: pd.Series) -> list[str]:
    name = run.manifest["settings"]["reliability"]["burst_model"]
    model = MODELS[name]
    strength, z = row[f"{model.strength}_mpa"], row.length_mm**2 / (row.diameter_mm * row.wall_mm)
    c, inverse = map(float, model.shape(np.asarray(z)))
    sound, share = model.sound_pressure(row.diameter_mm, row.wall_mm, strength), row.depth_mm / row.wall_mm
    lines = [
        f"Burst by {name}, with D = {row.diameter_mm:.1f} mm and {model.strength.upper()} = {strength:.1f} MPa: "
        f"z = L²/(D t) = {z:.4g}, M = {1 / inverse if inverse else np.inf:.4f}, c = {c:.3g}, p0 = {sound:.3f} MPa.",
        "p = p0 (1 - c d/t)/(1 - c d/(t M)) = "
        f"{sound:.3f} × {1 - c * share:.4f}/{1 - c * share * inverse:.4f} = {row.burst_mpa:.3f} MPa"
        if share < 1
        else "It is through the wall: p = 0.",
    ]
    for group in (
        table_of(run, "groups", group_id=row.group_id).query("members > 1").itertuples() if not row.repaired else ()
    ):
        lines.append(
            f"It interacts in group {group.group_id}, of {group.members}: {group.depth_mm:.3f} mm by {group.length_mm:.1f} mm, "
            f"which bursts at {group.burst_mpa:.3f} MPa."
        )
    return [
        *lines,
        f"ERF = MAOP/safe pressure = {row.maop_mpa:.3f}/{row.safe_pressure_mpa:.3f} = {row.erf:.3f}, "
        f"at design factor {row.design_factor:g}.",
    ]


def _probability(run: Run, row: pd.Series) -> list[str]:
    settings, inputs = run.manifest["settings"]["reliability"], table_of(run, "pf_inputs", group_id=row.group_id)
    lines = [
        f"Pf by {settings['method']} = P(d + v τ ≥ the critical depth, or {settings['leak_fraction']} t). Each ± is one sd."
    ]
    for part in inputs[inputs.anomaly_id.isna() | inputs.anomaly_id.isin([row.anomaly_id, row.group_id])].itertuples():
        critical = critical_depth(
            settings["burst_model"], diameter_mm=part.diameter_mm, wall_mm=part.wall_mm, strength_mpa=part.strength_mpa,
            length_mm=part.length_mm, pressure_mpa=part.pressure_mpa / settings["usage_factor"],
        )  # fmt: skip
        lines.append(
            f"{part.anomaly_id if pd.notna(part.anomaly_id) else 'The group as one'}: "
            f"d = {part.depth_mm:.3f} ± {part.depth_sd_mm:.3f} mm, "
            f"L = {part.length_mm:.1f} ± {part.length_sd_mm:.1f} mm, v = {part.rate_mean_mm_yr:.4f} ± {part.rate_sd_mm_yr:.4f} mm/yr "
            f"({part.rate_law}), P = {part.pressure_mpa:.3f} MPa. "
            f"With no scatter or bias, the critical depth is {float(critical):.3f} mm."
        )
    whose = " (the highest among the group and its members)" * (len(inputs) > 1)
    pf = table_of(run, "pf_anomaly", ["pf"], anomaly_id=row.anomaly_id).pf
    return [*lines, f"Scatter: {_pairs(settings['uncertainty'])}.", f"Pf by year{whose}: {_by_year(pf)}"]


def _pairs(values: Any) -> str:
    if isinstance(values, dict):
        return ", ".join(
            f"{key} {f'({_pairs(v)})' if isinstance(v, dict | list) else _pairs(v)}" for key, v in values.items()
        )
    return (
        "; ".join(map(_pairs, values))
        if isinstance(values, list)
        else f"{values:.7g}"
        if isinstance(values, float)
        else str(values)
    )


def _other_threat(run: Run, stage: str, item: pd.Series) -> list[str]:
    settings, stages = run.manifest["settings"], run.manifest["stages"]
    if stage == "low_points":
        risk = table_of(run, "low_point_risk", site_m=item.distance_m)
        lines = [
            f"{row.scenario}, year {row.year}: P(corrosion) × P(accumulation) = {row.p_corrosion:.4g} × {row.p_accumulation:.4g}"
            for row in risk[risk.year == risk.year.max()].itertuples()
        ]
        lines += [
            f"Site: {_pairs(site)}."
            for site in table_of(run, "sites", site_m=item.distance_m).dropna(axis=1).to_dict("records")
        ]
        key, stage = "internal_corrosion", "hydraulics"
    elif stage == "soil":
        zones = [
            z
            for z in stages[stage]["facts"]["zones"]
            if z["from_km"] < item.to_m / 1000 and z["to_km"] > item.from_m / 1000
        ]
        key, lines = "soil_corrosion", [f"d = k Tⁿ, in the zone: {_pairs(zone)}." for zone in zones]
    else:
        key, lines = "welds", [f"da/dN = C ΔKᵐ: {_pairs(stages[stage]['facts'])}."]
    files = [
        f"From {f['path']} (archived as {f['archived']})"
        for f in run.manifest["inputs"]
        if f["path"] in stages[stage]["inputs"]
    ]
    return [*files, f"Line file, {key}: {_pairs(settings[key])}.", *lines]
