"""What escapes from a gas line, how far it harms, and what that costs. Units are SI, and pressures absolute."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import ArrayLike

from engine.arrays import Floats, floats
from engine.flow.gas import ATMOSPHERE_PA

# Heat flux in kW/m², and the share of people within its reach who die (Kessi and Sidiouis, 2016).
LETHALITY = {37.5: 1.0, 12.5: 0.7, 4.0: 0.1}
IMPACT_FLUX_KW_M2 = 15.8
NEGLIGIBLE, INTOLERABLE = 1e-6, 1e-4  # individual risk, each year

# The C-FER model of a rupture (unverified).
_DISCHARGE, _DECAY, _COMBUSTION, _EMISSIVITY = 0.62, 0.33, 0.35, 0.2
_FLAMMABLE = 0.05
_AIR_MOLAR_MASS, _GAS_CONSTANT = 28.97, 8314.0


class Fuel(NamedTuple):
    """The defaults are methane's."""

    molar_mass_g_mol: float = 16.04
    heat_j_kg: float = 50.0e6  # net
    heat_ratio: float = 1.306
    temperature_k: float = 288.0


def release_rate(pressure_pa: ArrayLike, hole_m: ArrayLike, fuel: Fuel, rupture: bool = False) -> Floats:
    """kg/s through a hole, choked where the pressure allows. A rupture flows from both ends, and decays."""
    pressure, hole = floats(pressure_pa, hole_m)
    k = fuel.heat_ratio
    ratio = np.clip(ATMOSPHERE_PA / pressure, (2 / (k + 1)) ** (k / (k - 1)), 1)
    flux = pressure * np.sqrt(
        2
        * k
        / (k - 1)
        * fuel.molar_mass_g_mol
        / (_GAS_CONSTANT * fuel.temperature_k)
        * (ratio ** (2 / k) - ratio ** (1 + 1 / k))
    )
    return _DISCHARGE * np.pi * hole**2 / 4 * flux * (2 * _DECAY if rupture else 1)


def radiation_distance(rate_kg_s: ArrayLike, flux_kw_m2: float, fuel: Fuel, rupture: bool = False) -> Floats:
    """From a point source. A rupture's fire burns poorly; a jet from a hole is taken to burn in full."""
    power = np.asarray(rate_kg_s) * fuel.heat_j_kg * _EMISSIVITY * (_COMBUSTION if rupture else 1)
    return np.sqrt(power / (4 * np.pi * 1000 * flux_kw_m2))


def flammable_distance(rate_kg_s: ArrayLike, fuel: Fuel) -> Floats:
    """Along a free jet in still air to 5 % by volume: C = 5.4 (d/x) √(ρ_air/ρ_gas), after Birch (unverified).

    d is the width that the jet would have at atmospheric pressure and the speed of sound.
    """
    rt = _GAS_CONSTANT * fuel.temperature_k / fuel.molar_mass_g_mol
    width = np.sqrt(4 * np.asarray(rate_kg_s) * rt / (np.pi * ATMOSPHERE_PA * np.sqrt(fuel.heat_ratio * rt)))
    return 5.4 * width * np.sqrt(_AIR_MOLAR_MASS / fuel.molar_mass_g_mol) / _FLAMMABLE


def impact_radius(pressure_pa: ArrayLike, diameter_m: ArrayLike, fuel: Fuel | None = None) -> Floats:
    """The potential impact radius, in m: where a rupture's fire gives 15.8 kW/m²."""
    fuel = fuel or Fuel()
    return radiation_distance(release_rate(pressure_pa, diameter_m, fuel, True), IMPACT_FLUX_KW_M2, fuel, True)


def lethality_steps() -> Floats:
    """What each radius of `LETHALITY` adds to the lethality of the wider ones."""
    return -np.diff([*LETHALITY.values(), 0.0])


def people_within(distance_m: Floats, radii_m: Floats, edges_m: Floats, per_m2: Floats) -> Floats:
    """People in circles of `radii_m` [place, radius] about places on the line.

    The density changes only along the line, at the ascending `edges_m`: `per_m2` has one value more than they.
    """
    people = np.pi * radii_m**2 * per_m2[np.searchsorted(edges_m, distance_m, "right"), None]
    order, widest = np.argsort(distance_m), radii_m.max(initial=0)
    spans = np.searchsorted(distance_m[order], edges_m[:, None] + [-widest, widest])
    for edge, rise, (first, last) in zip(edges_m, np.diff(per_m2), spans, strict=True):
        near = order[first:last]
        away, radii = (edge - distance_m[near])[:, None], radii_m[near]
        cosine = np.minimum(np.abs(away) / radii, 1)
        beyond = radii**2 * (np.arccos(cosine) - cosine * np.sqrt(1 - cosine**2))
        people[near] += np.where(away > 0, rise, -rise) * beyond
    return np.maximum(people, 0)


def worst_exposure(
    sources: Sequence[tuple[Floats, Floats]], cell_m: float, offsets_m: Floats, per_group: int
) -> Floats:
    """[offset, group of cells, column]: Σ hazard × lethality over the cells in reach, at the group's worst cell.

    Each source is hazards [cell, column] and its radii for `LETHALITY`. A cell counts if any part of it is in reach.
    """
    (cells, columns), total = sources[0][0].shape, np.zeros(sources[0][0].shape)
    worst = np.zeros((offsets_m.size, cells // per_group, columns))
    for number, offset in enumerate(offsets_m):
        total[:] = 0
        for hazards, radii in sources:
            for step, radius in zip(lethality_steps(), radii, strict=True):
                if radius >= offset:
                    _add_within(total, hazards, step, int(np.sqrt(radius**2 - offset**2) / cell_m + 0.5))
        worst[number] = total.reshape(-1, per_group, columns).max(axis=1)
    return worst


@njit(cache=True, nogil=True)
def _add_within(total: Floats, hazards: Floats, weight: float, reach: int) -> None:
    """Sums afresh for each cell: a running sum would lose tiny hazards beside large ones."""
    for cell in range(len(hazards)):
        if hazards[cell].any():
            for near in range(max(cell - reach, 0), min(cell + reach + 1, len(hazards))):
                for column in range(hazards.shape[1]):
                    total[near, column] += weight * hazards[cell, column]
