"""All that a plan must meet, and all that it may do."""

from typing import NamedTuple

from data_contracts.line.model import Line
from engine.arrays import Floats
from engine.planning.fewest import Demands
from tasks.decision.plan.calendar import Calendar
from tasks.decision.plan.needs import Needs
from tasks.threats.thresholds import Thresholds


class Brief(NamedTuple):
    line: Line
    needs: Needs
    thresholds: Thresholds
    demands: Demands  # of what can be repaired, against the whole of each limit
    lasting: Demands | None  # of what cannot
    calendar: Calendar
    welds_m: Floats

    @property
    def objective(self) -> str:
        by_overlap = self.line.reliability.method == "overlap"
        return self.line.plan.objective or ("fewest_repairs" if by_overlap else "least_cost")
