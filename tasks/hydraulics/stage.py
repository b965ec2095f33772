"""Pressure, temperature, density and velocity along the line."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.quantities import ATMOSPHERE_MPA
from engine.flow.accumulation import accumulates
from engine.flow.average import FlowError
from engine.flow.gas import Gas
from tasks.hydraulics.flows import flow_distribution
from tasks.hydraulics.route import ProfileFigures, elevation_profile
from tasks.hydraulics.segments import as_segments, froude_on
from tasks.hydraulics.solver import Solver
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage

_SWEEP = 25
_STEP, _HIGHEST = 1.05, 5.0  # of the search for the sweeping flow


class Outlet(Figures):
    """In the first flow case."""

    flow_fraction: float
    pressure_bara: float
    temperature_k: float


class HydraulicsFigures(Figures):
    outlet: Outlet
    mass_flow_kg_s: float
    profile: ProfileFigures | None = None  # with a profile file
    gas: Gas | None = None


def gauge_mpa(pressure_bara: pd.Series) -> pd.Series:
    return pressure_bara / 10 - ATMOSPHERE_MPA


@stage("hydraulics", "flow_distribution", "flow_sweep", figures=HydraulicsFigures)
def hydraulics(out: Stage, features: Ref | None) -> None:
    """Solve the line for each flow case and, for a gas, across the flows that accumulation needs."""
    line, operation = out.line, out.line.operation
    if not operation:
        return out.skip("no_block", block="operation")
    profile = elevation_profile(out, features)
    if profile is None and not features:
        raise InputError(f"{out.line_file}, profile: missing. Hydraulics need profile: {{file: ...}} with elevations.")
    if profile is None:
        out.warn("operation_unused")
        return out.skip("no_elevations")
    solver = Solver(out, *profile)

    def refuse(fraction: float, error: FlowError) -> InputError:
        return InputError(
            f"{out.line_file}, operation: at {fraction:.0%} of the flow, {error}. Check the flow, the pressures and their units."
        )

    cases = []
    for fraction in line.accumulation.flow_cases:
        try:
            cases.append(solver.solve(fraction))
        except FlowError as error:
            raise refuse(fraction, error) from error
    states = pd.concat(cases, ignore_index=True)
    states["below_vapour_pressure"] = states.pressure_bara < solver.vapour_bara
    out.write("hydraulics", states)
    _report(out, states, solver)
    if line.product != "gas":
        return

    flows, sweep = flow_distribution(out, solver), []
    low, high = min(flows.flow_fraction.min(), 0.5), max(flows.flow_fraction.max(), 1.25)
    for fraction in np.linspace(low, high, _SWEEP):
        try:
            sweep.append(solver.solve(fraction))
        except FlowError as error:
            # Only rare flows may be more than the line can carry.
            if not sweep or flows.weight[flows.flow_fraction >= fraction].sum() > 0.025:
                raise refuse(fraction, error) from error
            break
    else:
        sweep += _until_swept(solver, sweep[-1], line.accumulation.liquid_density)
    out.write("flow_distribution", flows)
    out.write("flow_sweep", pd.concat(sweep, ignore_index=True))


def _until_swept(solver: Solver, state: pd.DataFrame, liquid_density: float) -> list[pd.DataFrame]:
    """The states at higher flows, until no liquid stays or the line can carry no more."""
    higher = []
    while (fraction := state.flow_fraction.iloc[0] * _STEP) <= _HIGHEST:
        segments = as_segments(state)
        angle = segments.inclination_deg.to_numpy()
        if not accumulates(angle, froude_on(segments, angle, liquid_density)).any():
            break
        try:
            state = solver.solve(fraction)
        except FlowError:
            break
        higher.append(state)
    return higher


def _report(out: Stage, states: pd.DataFrame, solver: Solver) -> None:
    line = out.line
    out.assume_defaults("hydraulics", line.hydraulics, "method")
    out.assume_defaults("accumulation", line.accumulation, "flow_cases")
    excess = gauge_mpa(states.pressure_bara) - pipe_at(line, states.distance_m.to_numpy()).maop_mpa
    if excess.max() > 1e-6:
        out.warn("hydraulics_over_maop", km=states.distance_m[excess.idxmax()] / 1000)
    if states.velocity_m_s.max() > (30 if line.product == "gas" else 6):
        out.warn("flow_too_fast", product=line.product, speed_m_s=states.velocity_m_s.max())
    if len(slack := states.distance_m[states.below_vapour_pressure] / 1000):
        out.warn("flow_may_be_slack", from_km=slack.min(), to_km=slack.max())
    first = states[states.flow_fraction == states.flow_fraction[0]].iloc[-1]
    out.facts["outlet"] = {name: float(first[name]) for name in ("flow_fraction", "pressure_bara", "temperature_k")}
    out.facts["mass_flow_kg_s"] = solver.nominal_kg_s
    if solver.gas:
        out.facts["gas"] = solver.gas._asdict()
