"""Each kilometre's thresholds, and Pf in the terms in which they are set."""

import copy

import numpy as np

from data_contracts.line.model import Line
from engine.arrays import Floats, Ints
from engine.kilometres import hazard
from engine.pf.inputs import Pf
from engine.planning.fewest import Demands
from tasks.runtime.messages import Message

_KEYS = {"Pf": "threshold_per_km", "leak Pf": "leak_threshold_per_km", "burst Pf": "burst_threshold_per_km"}


class Thresholds:
    """A kilometre that lies in several sections takes the strictest."""

    def __init__(self, line: Line, km: Ints) -> None:
        self.km, self.annual = km, line.reliability.threshold_basis == "annual"
        found = {name: self._along(line, key) for name, key in _KEYS.items()}
        self.values = {name: values for name, values in found.items() if np.any(values < 1)}  # 1 where there is none

    def _along(self, line: Line, key: str) -> Floats:
        values, covered = np.ones(self.km.size), np.zeros(self.km.size)
        for section in line.sections:
            if own := getattr(section, key):
                inside = np.minimum(section.end, 1000 * (self.km + 1)) - np.maximum(section.start, 1000 * self.km)
                values[inside > 0] = np.minimum(values[inside > 0], own)
                covered += np.maximum(inside, 0)
        return np.where(covered > 1000 - 1e-6, values, np.minimum(values, getattr(line.reliability, key) or 1))

    def measures(self, pf: Pf) -> Floats:
        parts = {"Pf": "total", "leak Pf": "leak", "burst Pf": "burst"}
        each = [hazard(getattr(pf, parts[name])) for name in self.values]
        return each[0][None] if len(each) == 1 else np.array(each)

    def hazards(self, pf: Pf) -> Floats:
        """[measure, item, year]"""
        hazards = self.measures(pf)
        if self.annual:  # what is certain to have failed stays over any limit
            hazards = np.where(hazards > 30, hazards, np.maximum(np.diff(hazards, axis=2, prepend=0.0), 0))
        return hazards

    def demands(self, pf: Pf, item_km: Ints) -> Demands:
        limits = np.array([np.where(values < 1, hazard(values), np.inf) for values in self.values.values()])
        return Demands(self.hazards(pf), item_km - self.km[0], np.repeat(limits[:, :, None], pf.leak.shape[1], axis=2))

    def of_bursts(self) -> Floats:
        """The most that bursts alone may reach."""
        return np.minimum(self.values.get("Pf", np.ones(self.km.size)), self.values.get("burst Pf", 1))

    def on_bursts_alone(self) -> "Thresholds":
        bursts = copy.copy(self)
        bursts.values = {"burst Pf": self.of_bursts()}
        return bursts

    def reason(self, measure: int, km_row: int) -> Message:
        name, values = list(self.values.items())[measure]
        return Message("over_threshold", measure=f"annual {name}" if self.annual else name, limit=values[km_row])
