"""Simulated pits as a vendor's files, and a forecast's score against what the pits then do."""

import datetime
import json
from typing import NamedTuple

import numpy as np
import pandas as pd
from lines import assessed
from simulated_pits import read_pits, simulate_pits

LAST_RUN = datetime.date(2024, 6, 1)
HORIZON = 10
BANDS = [0, 1e-3, 1e-2, 0.1, 0.5, 1.1]
METRES_A_PIT = 5.0


def _date(year):
    return (LAST_RUN + datetime.timedelta(days=round(365.25 * year))).isoformat()


def write_trial(folder, pits, seed, edit=None, **keys):
    """The pits are short, so they leak and do not burst. `edit(year, tally)` may change a run's rows of pits."""
    folder.mkdir(exist_ok=True, parents=True)
    rng, kind, runs = np.random.default_rng(seed), pits.kind, []
    welds = np.cumsum(rng.uniform(9, 13, int(pits.distance_m.max() / 9)))
    welds = pd.DataFrame({"distance [m]": np.r_[0, welds[welds < pits.distance_m.max() + 13]], "event": "girth weld"})
    clock, length = rng.uniform(0, 360, pits.speed.size), rng.uniform(15, 45, pits.speed.size)
    for number, year in enumerate(kind.run_years):
        listed, depth = read_pits(pits, year, 10 * seed + number)
        tally = pd.DataFrame(
            {
                "distance [m]": np.abs(pits.distance_m[listed] + rng.normal(0, 0.02, listed.size)),
                "event": "pit",
                "id": [f"P{pit}" for pit in listed],
                "depth [%]": 100 * depth,
                "length [mm]": length[listed].round(),
                "clock [deg]": (clock[listed] + rng.normal(0, 3, listed.size)) % 359,
                "surface": "OD",
            }
        )
        tally = pd.concat([welds, edit(year, tally) if edit else tally]).sort_values("distance [m]")
        tally.round(3).to_csv(folder / f"{number}.csv", index=False)
        tool = {"depth_tolerance": f"{128.16 * kind.declared:.1f} %"}  # at 80 % certainty
        runs.append({"name": f"run{number}", "file": f"{number}.csv", "date": _date(year), "tool": tool})
    line = {
        "name": "simulated",
        "product": "liquid",
        "maop": "60 bar",
        "pipe": {"outside_diameter": "600 mm", "wall_thickness": "10 mm", "grade": "X65"},
        "inspections": runs,
        "as_of": _date(0),
    }
    if len(runs) == 1:
        line["commissioned"] = _date(-kind.age_years)
    (folder / "line.yaml").write_text(json.dumps(line | keys))
    return folder / "line.yaml"


class Score(NamedTuple):
    """Failures by the horizon. Each field is [predicted, happened], and scores can be added."""

    bands: np.ndarray  # of listed defects, for each of BANDS
    unlisted: np.ndarray
    left: np.ndarray  # with the plan done, unlisted ones included

    @property
    def listed(self):
        return self.bands.sum(axis=1)


def added(scores):
    return Score(*(sum(parts) for parts in zip(*scores, strict=True)))


def score(result, pits):
    anomalies, fails = result.anomalies.set_index("anomaly_id"), pits.depth_at(HORIZON) >= 0.8
    pit = pd.Series(anomalies.index.str[1:].astype(int), anomalies.index)
    failed = pd.Series(fails[pit], pit.index).groupby(anomalies.group_id).any()
    pf = result.pf_anomaly.query(f"year == {HORIZON}").set_index("anomaly_id").pf[failed.index]
    band = np.digitize(pf, BANDS[1:-1])
    bands = np.array([np.bincount(band, values, len(BANDS) - 1) for values in (pf, failed)])

    unlisted = fails.sum() - fails[pit].sum()
    # A planned pit fails if it is too deep on the day of its dig. One dug at once has no time to.
    days = result.repairs.set_index("anomaly_id").due_date.map(lambda day: (day - LAST_RUN).days)
    stays = np.full(fails.size, float(HORIZON))
    stays[pit[days.index]] = days / 365.25
    left = np.sum((pits.depth_at(stays) >= 0.8) & (stays > 0))
    said = -np.log1p(-result.pf_km.query(f"year == {HORIZON}").pf_after_repairs).sum()
    return Score(bands, np.array([result.facts["unlisted"].get("failures", 0), unlisted]), np.array([said, left]))


def trial(folder, kind, count, seed, **keys):
    pits = simulate_pits(kind, count, METRES_A_PIT * count, seed, HORIZON)
    result = assessed(write_trial(folder, pits, seed, **keys), folder)
    return result, score(result, pits)
