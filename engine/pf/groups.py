"""Pf of a group of defects that fail together."""

import numpy as np

from engine.arrays import Bools, Ints
from engine.kilometres import hazard, probability
from engine.pf.inputs import Pf


def highest_in_group(pf: Pf, group: Ints, leaks_apart: Bools | None = None) -> Pf:
    """A row for each `group`, which must be ascending. Its total and its burst are the highest of its rows'.

    Rows that are marked `leaks_apart` leak independently, so each but the likeliest adds its chance of a leak.
    """
    leads = np.diff(group, prepend=-1) != 0
    leak, burst = pf.leak[leads], pf.burst[leads]
    alone = leads & np.r_[leads[1:], True][: leads.size]
    if not alone.all():
        firsts, joined = np.flatnonzero(leads[~alone]), ~alone[leads]
        leaks, bursts = pf.leak[~alone], pf.burst[~alone]
        total = np.maximum.reduceat(leaks + bursts, firsts)
        burst[joined] = np.maximum.reduceat(bursts, firsts)
        leak[joined] = np.minimum(np.maximum.reduceat(leaks, firsts), total - burst[joined] + 1e-15 * total)
        if leaks_apart is not None:
            hazards = hazard(leaks * leaks_apart[~alone, None])
            others = np.add.reduceat(hazards, firsts) - np.maximum.reduceat(hazards, firsts)
            leak[joined] += np.maximum(1 - total, 0) * probability(np.maximum(others, 0))
    return Pf(np.minimum(leak, 1, out=leak), np.minimum(burst, 1, out=burst))
