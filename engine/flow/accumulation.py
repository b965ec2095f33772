"""Where liquid stays in a gas line: the Froude criterion of NACE SP0206, after Kessi and Sidiouis (2016)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from engine.arrays import Bools, Floats, Ints, even_normal_rule, floats
from engine.flow.average import GRAVITY
from engine.spans import room_under

MIN_INCLINATION_DEG = 0.01

# The flow during an upset, as standard normal scores and their weights.
UPSET_SCORES, UPSET_WEIGHTS = even_normal_rule(181, 4.5)


def froude(
    inclination_deg: ArrayLike,
    gas_density_kg_m3: ArrayLike,
    velocity_m_s: ArrayLike,
    *,
    liquid_density_kg_m3: float,
    bore_m: ArrayLike,
) -> Floats:
    """Fr = (ρl - ρg) g Di sin α / (ρg V²): the liquid's weight against the gas's drag."""
    angle, density, velocity, bore = floats(inclination_deg, gas_density_kg_m3, velocity_m_s, bore_m)
    return (liquid_density_kg_m3 - density) * GRAVITY * bore * np.sin(np.radians(angle)) / (density * velocity**2)


def critical_froude(inclination_deg: ArrayLike) -> tuple[Floats, Floats]:
    """Mean and standard deviation of the Froude number above which liquid stays."""
    angle = np.asarray(inclination_deg, dtype=np.float64)
    bands = [angle <= 0.5, angle <= 2]
    return np.select(bands, [0.35, 0.28 + 0.14 * angle], 0.56), np.select(bands, [0.08, 0.05], 0.02)


def accumulates(inclination_deg: Floats, froude_number: Floats) -> Bools:
    return (inclination_deg >= MIN_INCLINATION_DEG) & (froude_number >= critical_froude(inclination_deg)[0])


def critical_angle(froude_per_sine: Floats) -> Floats:
    """The gentlest slope, in degrees, on which liquid stays; NaN if it is swept even from a vertical pipe."""
    low, high = np.zeros_like(froude_per_sine), np.full_like(froude_per_sine, 90.0)
    for _ in range(40):
        middle = (low + high) / 2
        stays = froude_per_sine * np.sin(np.radians(middle)) >= critical_froude(middle)[0]
        low, high = np.where(stays, low, middle), np.where(stays, middle, high)
    return np.where(high < 90, np.maximum(high, MIN_INCLINATION_DEG), np.nan)


def sweeping_flow(inclination_deg: Floats, flows: Floats, froude_numbers: Floats) -> Floats:
    """The lowest flow that sweeps each segment; 0 where it does not climb, and infinite where none of `flows` does.

    `froude_numbers` is [flow, point]. Fr × flow² changes slowly: it is interpolated, and held below the ascending `flows`.
    """
    steady, points = np.maximum(froude_numbers * flows[:, None] ** 2, 0), np.arange(inclination_deg.size)
    critical, flow = critical_froude(inclination_deg)[0], np.full(inclination_deg.size, flows[-1])
    for _ in range(30):
        position = np.interp(flow, flows, np.arange(flows.size))
        below, above = np.floor(position).astype(int), np.ceil(position).astype(int)
        value = steady[below, points] + (position - below) * (steady[above, points] - steady[below, points])
        flow = (flow + np.sqrt(value / critical)) / 2
    flow = np.where(froude_numbers[-1] >= critical, np.inf, flow)
    return np.where(inclination_deg >= MIN_INCLINATION_DEG, flow, 0.0)


def froude_at_flows(flows: Floats, solved: Floats, froude_numbers: Floats) -> Floats:
    """Fr as [flow, point] at `flows`, from its values at the ascending `solved` flows, in the same unit.

    Fr × flow² hardly changes with the flow, so that is what is interpolated, and held beyond the ends:
    Fr(q) = Σ wᵢ(q) (qᵢ/q)² Fr(qᵢ), where the wᵢ are the weights of linear interpolation.

    >>> froude_at_flows(np.array([2.0]), np.array([1.0, 4.0]), np.array([[16.0], [1.0]])).round(9).tolist()
    [[4.0]]
    """
    weights = np.column_stack([np.interp(flows, solved, row) for row in np.eye(solved.size)])
    scaling = (solved / flows[:, None]) ** 2
    return np.einsum("ws,sp->wp", weights * scaling, froude_numbers)


def upset_flows(low: float, high: float) -> Floats:
    """Flows at `UPSET_SCORES`, for a normal law whose central 95 % runs from `low` to `high`.

    A flow under 1 % of the mean counts as 1 %: nothing is swept either way.
    """
    mean = (low + high) / 2
    return np.maximum(mean + (high - mean) / special.ndtri(0.975) * UPSET_SCORES, 0.01 * mean)


def accumulation_probability(
    inclination_deg: Floats, upset_froude: Floats, method: str = "integral", weights: Floats = UPSET_WEIGHTS
) -> Floats:
    """Chance that liquid stays, given an upset. `upset_froude` is [flow, point], at flows of those `weights`.

    `integral` averages Φ((Fr - μ)/σ) over the flow. `cornell` takes Fr as normal too, as the source does.
    """
    mean, sd = critical_froude(inclination_deg)
    if method == "integral":
        chance = np.average(special.ndtr((upset_froude - mean) / sd), axis=0, weights=weights)
    elif method == "cornell":
        centre = np.average(upset_froude, axis=0, weights=weights)
        variance = np.average((upset_froude - centre) ** 2, axis=0, weights=weights)
        chance = special.ndtr((centre - mean) / np.sqrt(variance + sd**2))
    else:
        raise ValueError(f"Unknown accumulation method {method!r}. Choose integral or cornell.")
    return np.where(inclination_deg >= MIN_INCLINATION_DEG, np.minimum(chance, 1.0), 0.0)


def outside_range(velocity_m_s: Floats, pressure_bara: Floats, bore_m: ArrayLike) -> Bools:
    """True beyond the criterion's published range (unverified): 8 m/s, 3.4 to 7.6 MPa, 0.1 to 1.2 m."""
    bore = np.asarray(bore_m)
    return (velocity_m_s > 8) | (pressure_bara < 34) | (pressure_bara > 76) | (bore < 0.1) | (bore > 1.2)


def wet_stretches(segments: Ints, chances: Floats) -> Ints:
    """Number the stretches, from 1, that the ascending `segments` form, given their chances of holding liquid.

    A stretch ends where a segment is left out, or at a dip to under half the chance on both its sides.

    >>> wet_stretches(np.array([0, 1, 2, 5]), np.array([0.9, 0.1, 0.8, 0.8])).tolist()
    [1, 1, 2, 3]
    """
    starts = np.diff(segments, prepend=-2) > 1
    peak = dip = 0.0
    for i, chance in enumerate(chances.tolist()):
        starts[i] |= dip < min(peak, chance) / 2
        if starts[i] or chance > peak:
            peak = dip = chance
        else:
            dip = min(dip, chance)
    return np.cumsum(starts)


def coincidence(
    pits_m: Floats, sites_m: Floats, start_m: float, end_m: float, colony_m: float
) -> tuple[float, float, float]:
    """The share of the pits at sites, the sites' share s of the line, and the chance of so many pits there by luck.

    `sites_m` is [site, 2]: where each starts and ends. Pits come in colonies, so each `colony_m` with any counts
    as one. For k of n colonies at sites, the chance is P(X ≥ k), where X is binomial(n, s).
    """
    along = np.linspace(start_m, end_m, 20_000)
    share_of_length = float(np.mean(room_under(sites_m, along) >= 0))
    inside = room_under(sites_m, pits_m) >= 0
    _, colonies = np.unique(pits_m // colony_m, return_index=True)
    p_value = special.bdtrc(inside[colonies].sum() - 1, colonies.size, share_of_length)
    return float(inside.mean()), share_of_length, float(p_value)
