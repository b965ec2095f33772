"""From failures to risk: the event tree, individual risk and expected loss. Distances are in m along the line."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from engine.arrays import Floats, Ints
from engine.consequences import INTOLERABLE, NEGLIGIBLE, lethality_steps, people_within, worst_exposure
from engine.kilometres import hazard, probability, sum_by_group

_CELL_M = 20.0
_CELLS_PER_KM = round(1000 / _CELL_M)


class Places(NamedTuple):
    """Where each item lies. A long one is spread evenly over cells of about 20 m."""

    distance_m: Floats
    from_m: Floats
    to_m: Floats

    def cells(self) -> tuple[Ints, Ints, Ints]:
        """Each cell's item and its number within it, and how many cells each item has.

        >>> [part.tolist() for part in Places(np.array([30.0]), np.array([0.0]), np.array([60.0])).cells()]
        [[0, 0, 0], [0, 1, 2], [3]]
        """
        counts = np.maximum(np.round((self.to_m - self.from_m) / _CELL_M), 1).astype(int)
        item = np.repeat(np.arange(counts.size), counts)
        firsts = np.cumsum(counts) - counts
        return item, np.arange(item.size) - firsts[item], counts


def ignition_outcomes(ignition: float, delayed_share: float) -> dict[str, float]:
    """The event tree of a release that ignites with chance p, late in a share d of cases: p (1 - d), p d and 1 - p.

    Source: elementary probability; see docs/risk.md.

    >>> ignition_outcomes(0.5, 0.25)
    {'immediate': 0.375, 'delayed': 0.125, 'no_ignition': 0.5}
    """
    return {
        "immediate": ignition * (1 - delayed_share),
        "delayed": ignition * delayed_share,
        "no_ignition": 1 - ignition,
    }


def judge(annual_risk: ArrayLike) -> np.ndarray:
    """An individual risk, each year, in words: intolerable over 1e-4, and negligible under 1e-6.

    Source: the limits used by Kessi and Sidiouis (2016).

    >>> judge([1e-7, 1e-5, 1e-3]).tolist()
    ['negligible', 'tolerable if reduced', 'intolerable']
    """
    risk = np.asarray(annual_risk)
    return np.select([risk > INTOLERABLE, risk >= NEGLIGIBLE], ["intolerable", "tolerable if reduced"], "negligible")


def telling_offsets(*radii_m: Floats) -> Floats:
    """Distances from the line, in m, that show how risk falls: 0, just inside each radius, and about the widest.

    Each mode's radii are [km, flux], for the fluxes of `LETHALITY`. The gravest mode comes last.

    Source: pigrun's own.

    >>> telling_offsets(np.array([[10.5, 20.5, 40.5]])).tolist()
    [0.0, 10.0, 20.0, 30.0, 40.0, 41.0]
    """
    radii = np.concatenate([mode.max(axis=0) for mode in radii_m])
    widest = radii[-1]
    return np.unique(np.r_[0, np.floor(radii), np.floor(widest * 0.75), np.ceil(widest)])


def individual_risk(
    places: Places,
    cases: Sequence[Sequence[Floats]],
    *radii_m: Floats,
    start_m: float,
    offsets_m: Floats,
    ignition: float,
) -> Floats:
    """[case, km, year, offset]: the chance of death of a person who is always at the worst place along a kilometre.

    IR = min(P(ignition) Σ Pf × lethality, 1), summed over the items and modes whose fire reaches the person.
    Each case has a Pf [item, year] for each mode. Each mode's radii are [km, flux], for the kilometres from `start_m` on.

    Source: Kessi and Sidiouis (2016) for one site. The sum along the line is pigrun's own; see docs/risk.md.

    >>> at, pf, radii = np.array([500.0]), np.array([[0.01]]), np.array([[50.0, 100.0, 200.0]])
    >>> offsets = np.array([0.0, 75.0, 150.0, 250.0])
    >>> individual_risk(Places(at, at, at), [[pf]], radii, start_m=0, offsets_m=offsets, ignition=0.1).round(9).tolist()
    [[[[0.001, 0.0007, 0.0001, 0.0]]]]
    """
    kilometres, years = len(radii_m[0]), cases[0][0].shape[1]
    line_cells = kilometres * _CELLS_PER_KM
    item, step, counts = places.cells()
    first_m = np.where(counts > 1, places.from_m, places.distance_m) - start_m
    first_cell = (first_m / _CELL_M).astype(int)
    cell = np.clip(first_cell[item] + step, 0, line_cells - 1)

    sources = []
    for mode, radii_by_km in enumerate(radii_m):
        # Kilometres with the same radii make one source.
        kinds, kind = np.unique(radii_by_km, axis=0, return_inverse=True)
        for number, radii in enumerate(kinds):
            shares = (kind[cell // _CELLS_PER_KM] == number) / counts[item]
            to_cells = sparse.csr_array((shares, (cell, item)), (line_cells, counts.size))
            failures = np.hstack([to_cells @ pf[mode] for pf in cases])
            sources.append((failures, radii))
    exposure = worst_exposure(sources, _CELL_M, offsets_m, _CELLS_PER_KM)
    risk = np.minimum(ignition * exposure, 1)
    return risk.reshape(offsets_m.size, kilometres, len(cases), years).transpose(2, 1, 3, 0)


def deaths_if_ignited(places: Places, radii_m: Floats, edges_m: Floats, per_m2: Floats) -> Floats:
    """The expected deaths if each item fails and ignites.

    It is Σ people within each of the item's radii [item, flux] × that step in lethality, averaged along the item.
    The population is given as for `people_within`.

    Source: pigrun's own, with the lethalities of Kessi and Sidiouis (2016); see docs/risk.md.

    >>> at, radii = np.array([500.0]), np.array([[10.0, 20.0, 30.0]])  # 0.01 π (0.3 × 10² + 0.6 × 20² + 0.1 × 30²)
    >>> deaths_if_ignited(Places(at, at, at), radii, np.array([]), np.array([0.01])).round(2).tolist()
    [11.31]
    """
    item, step, counts = places.cells()
    length_m = places.to_m - places.from_m
    middle_m = places.from_m[item] + length_m[item] * (step + 0.5) / counts[item]
    distance_m = np.where(counts[item] > 1, middle_m, places.distance_m[item])
    people = people_within(distance_m, radii_m[item], edges_m, per_m2)
    return np.bincount(item, people @ lethality_steps(), counts.size) / counts


class FirstFailure:
    """A kilometre's first failure in a year. It is each item's and mode's in proportion to their hazards.

    `annual` is each mode's Pf [item, year] during each year, and `km` is each item's row among the `kilometres`.
    """

    def __init__(self, annual: Sequence[Floats], km: Ints, kilometres: int) -> None:
        self._km, self._kilometres = km, kilometres
        total = functools.reduce(np.add, annual)
        hazards = hazard(np.minimum(total, 1))
        per_chance = hazards / np.maximum(total, 1e-300)
        self._hazards = [per_chance * mode for mode in annual]
        summed = sum_by_group(hazards, km, kilometres)
        self._per_hazard = probability(summed) / np.maximum(summed, 1e-300)

    def expected_loss(self, *of_mode: Floats | float) -> Floats:
        """[km, year]: (1 - exp(-H)) / H × Σ h × loss, where H = Σ h over the kilometre's items and modes.

        Each mode's loss is one value, or [item, 1]. The result has its unit, such as a cost or deaths.

        Source: elementary probability, for competing hazards h.

        >>> first = FirstFailure([np.array([[0.5], [0.5]])], km=np.array([0, 0]), kilometres=1)
        >>> first.expected_loss(np.array([[100.0], [300.0]])).round(6).tolist()  # 0.75 × 200
        [[150.0]]
        """
        losses = np.zeros(self._per_hazard.shape)
        for hazards, loss in zip(self._hazards, of_mode, strict=True):
            if np.any(loss):
                losses += sum_by_group(hazards * loss, self._km, self._kilometres)
        return self._per_hazard * losses
