"""Pf of a group of defects that fail together."""

import numpy as np

from engine.arrays import Ints
from engine.pf.inputs import Pf


def highest_in_group(pf: Pf, group: Ints) -> Pf:
    """A row for each `group`, which must be ascending. Its total and its burst are the highest of its rows'."""
    leads = np.diff(group, prepend=-1) != 0
    leak, burst = pf.leak[leads], pf.burst[leads]
    alone = leads & np.r_[leads[1:], True][: leads.size]
    if not alone.all():
        firsts, joined = np.flatnonzero(leads[~alone]), ~alone[leads]
        leaks, bursts = pf.leak[~alone], pf.burst[~alone]
        total = np.maximum.reduceat(leaks + bursts, firsts)
        burst[joined] = np.maximum.reduceat(bursts, firsts)
        leak[joined] = np.minimum(np.maximum.reduceat(leaks, firsts), total - burst[joined] + 1e-15 * total)
    return Pf(np.minimum(leak, 1, out=leak), np.minimum(burst, 1, out=burst))
