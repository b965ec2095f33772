"""What escapes from a gas line, how far it harms, and what that costs. Units are SI, and pressures absolute."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import ArrayLike

from engine.arrays import Floats, floats
from engine.flow.gas import ATMOSPHERE_PA
from engine.threads import in_threads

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
    """The flow of gas in kg/s through a hole of diameter d, from the absolute pressure P.

        ṁ = 0.62 (π d²/4) P √[2k/(k - 1) × M/(R T) × (r^(2/k) - r^(1 + 1/k))]

    k is the heat ratio, and M the molar mass. r is 1 atm over P, but at least (2/(k + 1))^(k/(k - 1)), where the
    flow chokes. The gas is ideal. Nothing flows at 1 atm or less. A rupture has two ends, and decays: times 2 × 0.33.

    Source: isentropic flow through an orifice. The constants are those of the C-FER model, unverified.

    >>> round(float(release_rate(50e5, 0.025, Fuel())), 2)
    2.63
    """
    pressure, hole = floats(pressure_pa, hole_m)
    k = fuel.heat_ratio
    choking_ratio = (2 / (k + 1)) ** (k / (k - 1))
    ratio = np.clip(ATMOSPHERE_PA / pressure, choking_ratio, 1)
    gas_term = 2 * k / (k - 1) * fuel.molar_mass_g_mol / (_GAS_CONSTANT * fuel.temperature_k)
    expansion = ratio ** (2 / k) - ratio ** (1 + 1 / k)
    flux = pressure * np.sqrt(gas_term * expansion)
    return _DISCHARGE * np.pi * hole**2 / 4 * flux * (2 * _DECAY if rupture else 1)


def radiation_distance(rate_kg_s: ArrayLike, flux_kw_m2: float, fuel: Fuel, rupture: bool = False) -> Floats:
    """The distance in m at which a fire's heat flux falls to q.

        r = √(0.2 η ṁ H / (4π q))

    H is the heat of combustion. η is 0.35 for a rupture, which burns poorly, and 1 for a jet from a hole.
    The fire is taken as a point, which is rough close to the flame. Wind and shelter are left out.

    Source: a point source. The constants are those of the C-FER model, unverified.

    >>> round(float(radiation_distance(1.0, 4.0, Fuel())), 1)  # 10 MW are radiated
    14.1
    """
    power = np.asarray(rate_kg_s) * fuel.heat_j_kg * _EMISSIVITY * (_COMBUSTION if rupture else 1)
    return np.sqrt(power / (4 * np.pi * 1000 * flux_kw_m2))


def flammable_distance(rate_kg_s: ArrayLike, fuel: Fuel) -> Floats:
    """The distance x in m along a jet at which the gas has thinned to C = 5 % by volume.

        C = 5.4 (d/x) √(ρ_air/ρ_gas)

    d is the width that the jet would have at atmospheric pressure and the speed of sound.
    It holds for a free jet in still air.

    Source: after Birch, unverified.

    >>> round(float(flammable_distance(1.0, Fuel())), 1)  # d = 0.0652 m
    9.5
    """
    rt = _GAS_CONSTANT * fuel.temperature_k / fuel.molar_mass_g_mol
    sound_speed = np.sqrt(fuel.heat_ratio * rt)
    width = np.sqrt(4 * np.asarray(rate_kg_s) * rt / (np.pi * ATMOSPHERE_PA * sound_speed))
    return 5.4 * width * np.sqrt(_AIR_MOLAR_MASS / fuel.molar_mass_g_mol) / _FLAMMABLE


def impact_radius(pressure_pa: ArrayLike, diameter_m: ArrayLike, fuel: Fuel | None = None) -> Floats:
    """The potential impact radius in m: where a rupture's fire gives 15.8 kW/m². The pressure is absolute.

    It is the `radiation_distance` of a rupture's `release_rate`. For methane, r ≈ 0.69 D √p in ft, in and psig.

    Source: the C-FER model, unverified.

    >>> round(float(impact_radius(6.996e6, 0.762)) / 0.3048, 1)  # in ft, for 30 in at 1,000 psig
    654.6
    """
    fuel = fuel or Fuel()
    return radiation_distance(release_rate(pressure_pa, diameter_m, fuel, True), IMPACT_FLUX_KW_M2, fuel, True)


def lethality_steps() -> Floats:
    """What each radius of `LETHALITY` adds to the lethality of the wider ones.

    Source: the lethalities of Kessi and Sidiouis (2016), which are 1, 0.7 and 0.1.

    >>> lethality_steps().round(9).tolist()
    [0.3, 0.6, 0.1]
    """
    return -np.diff([*LETHALITY.values(), 0.0])


def people_within(distance_m: Floats, radii_m: Floats, edges_m: Floats, per_m2: Floats) -> Floats:
    """People in circles of `radii_m` [place, radius] about places on the line.

    The density changes only along the line, at the ascending `edges_m`: `per_m2` has one value more than they.

    A circle holds π r² times the density at its centre. An edge at a distance x < r cuts off an area
    r² (arccos u - u √(1 - u²)), with u = x/r, which has the density beyond that edge.

    Source: elementary geometry.

    >>> on_the_edge, radius = np.array([0.0]), np.array([[100.0]])  # so half the circle is empty
    >>> people_within(on_the_edge, radius, np.array([0.0]), np.array([0, 0.001])).round(1).tolist()
    [[15.7]]
    """
    per_m2_here = per_m2[np.searchsorted(edges_m, distance_m, "right")]
    people = np.pi * radii_m**2 * per_m2_here[:, None]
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

    At an offset y from the line, a radius r reaches √(r² - y²) along it. The cells must fill whole groups.

    Source: pigrun's own; see docs/risk.md.

    >>> source = np.array([[1e-3], [0], [1e-3]]), np.array([5.0, 25.0, 45.0])
    >>> worst_exposure([source], 20.0, np.array([0.0]), 3).round(9).tolist()  # the middle cell takes 0.7 of each
    [[[0.0014]]]
    """
    cells, columns = sources[0][0].shape

    def at(offset: float) -> Floats:
        total = np.zeros((cells, columns))
        for hazards, radii in sources:
            for step, radius in zip(lethality_steps(), radii, strict=True):
                if radius >= offset:
                    reach = int(np.sqrt(radius**2 - offset**2) / cell_m + 0.5)
                    _add_within(total.reshape(-1), hazards.ravel(), step, reach, columns)
        return total.reshape(-1, per_group, columns).max(axis=1)

    return np.array(in_threads(at, offsets_m))


@njit(cache=True, nogil=True)
def _add_within(total: Floats, hazards: Floats, weight: float, reach: int, columns: int) -> None:
    """Sums afresh for each cell: a running sum would lose tiny hazards beside large ones. Both tables are flat."""
    for first in range(0, hazards.size, 2048):  # a stretch that stays in the cache
        end = min(first + 2048, hazards.size)
        if hazards[first:end].any():
            for shift in range(-reach * columns, reach * columns + 1, columns):
                low, high = max(first, -shift), min(end, hazards.size - shift)
                if low < high:
                    source, target = hazards[low:high], total[low + shift : high + shift]
                    for i in range(source.size):
                        target[i] += weight * source[i]
