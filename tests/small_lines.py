"""Seeded, simulated lines of a few pits and repairs, and changes to them whose effect on the verdict is known."""

import copy
import datetime
import json
from dataclasses import dataclass, field

import numpy as np
from lines import assessed

LENGTH_M = 2400.0
BEST_FIRST = ["yes", "yes_with_plan", "yes_year_1", "not_shown", "lower_pressure", "repairs_first"]
CRITERIA = [["default"], ["49cfr192"], ["49cfr195"], ["asme_b31_8s"], [{"max_erf": 1, "max_depth": "60 %"}]]


@dataclass
class Pit:
    name: str
    start_m: float
    depth_pct: float
    length_mm: float
    clock_deg: float
    surface: str
    growth_pct: float = 0  # since the earlier run, if there is one


@dataclass
class Repair:
    from_m: float
    to_m: float
    kind: str
    date: str
    status: str = "done"
    in_tally: bool = False


@dataclass
class SmallLine:
    pits: list[Pit]
    repairs: list[Repair]
    welds: list[float]
    keys: dict
    two_runs: bool
    tolerance_pct: float = 10
    sections: list[dict] = field(default_factory=list)
    reversed: bool = False
    shuffled: bool = False
    us_units: bool = False


def small_line(seed):
    """Pits lie in the first 2 km, which leaves the rest for a section elsewhere."""
    rng = np.random.default_rng(seed)
    deepest = rng.choice([25, 45, 70])
    pits = [_pit(rng, f"P{n}", deepest) for n in range(rng.integers(2, 7))]
    repairs = []
    for pit in (pit for pit in pits if rng.random() < 0.5):
        kind = str(rng.choice(["sleeve", "sleeve", "composite wrap", "recoat", "cut-out"]))
        in_tally = kind in ("sleeve", "composite wrap") and rng.random() < 0.4
        date = str(rng.choice(["2024-05-01", "2024-05-01", "2015-05-01"]))
        repairs.append(
            Repair(pit.start_m - 0.3, pit.start_m + pit.length_mm / 1000 + 0.3, kind, date, in_tally=in_tally)
        )
        pit.depth_pct += float(rng.choice([0, 20]))
    rate = float(rng.choice([0.03, 0.15, 0.4]))
    keys = {
        "maop": float(rng.choice([70, 90, 100])),
        "growth": {"mean": f"{rate} mm/yr", "sd": f"{rate / 2} mm/yr"},
        "as_of": str(rng.choice(["2024-06-30", "2026-06-30"])),
        "location_class": int(rng.choice([1, 3])),
        "plan": {"criteria": CRITERIA[rng.integers(len(CRITERIA))]},
        "reliability": {"horizon_years": 6, "threshold_per_km": float(rng.choice([1e-2, 1e-3, 1e-5]))},
    }
    sections = [{"from": "0 m", "to": "2000 m", "operating_pressure": "50 bar"}] if rng.random() < 0.3 else []
    welds = np.cumsum(rng.uniform(9, 13, 260)).round(2)
    return SmallLine(
        pits, repairs, [0, *welds[welds < LENGTH_M - 5], LENGTH_M], keys, rng.random() < 0.3, sections=sections
    )


def _pit(rng, name, deepest):
    start = round(float(rng.choice([300, 1300]) + rng.choice([0.2, 40]) * rng.uniform(0, 10)), 3)
    depth, length = round(rng.uniform(10, deepest)), float(rng.choice([20, 80, 300, 900]))
    surface = "ID" if rng.random() < 0.15 else "OD"
    return Pit(name, start, depth, length, float(rng.choice([90, 100, 200])), surface, round(rng.uniform(0, 5)))


def _one(items, rng):
    return items[rng.integers(len(items))]


def deeper(line, rng):
    pit = _one(line.pits, rng)
    more = min(float(rng.choice([3, 15, 50])), 100 - pit.depth_pct)
    pit.depth_pct, pit.growth_pct = pit.depth_pct + more, pit.growth_pct + more


def longer(line, rng):
    _one(line.pits, rng).length_mm *= float(rng.choice([1.2, 4]))


def added(line, rng):
    pit = _pit(rng, "new", 60)
    pit.start_m = _one(line.pits, rng).start_m + float(rng.choice([0.04, 0.5, 30]))
    line.pits.append(pit)


def shortened(line, rng):
    for repair in line.repairs:
        repair.to_m -= float(rng.choice([0.2, 0.36]))


def undone(line, rng):
    line.repairs = [repair for repair in line.repairs if rng.random() < 0.3]


def unconfirmed(line, rng):
    for repair in line.repairs:
        repair.status = str(rng.choice(["planned", "to be confirmed", "removed"]))


def wider_tolerance(line, rng):
    line.tolerance_pct *= float(rng.choice([1.2, 2]))


def section_elsewhere(line, rng):
    change = _one([{"maop": "30 bar"}, {"wall_thickness": "20 mm"}, {"grade": "X80"}, {"threshold_per_km": 0.1}], rng)
    line.sections.append(_one([{"from": "900 m", "to": "1000 m"}, {"from": "2000 m", "to": "2400 m"}], rng) | change)


def run_reversed(line, rng):
    line.reversed = True


def rows_shuffled(line, rng):
    line.shuffled = True


def in_us_units(line, rng):
    line.us_units = True


NO_BETTER = [deeper, longer, added, shortened, undone, unconfirmed, wider_tolerance, section_elsewhere]
NO_CHANGE = [run_reversed, rows_shuffled, in_us_units]


def changed(line, change, seed):
    line = copy.deepcopy(line)
    change(line, np.random.default_rng(seed))
    return line


def _tally(line, earlier):
    """Each row is its upstream end, its length, and its other cells."""
    rows = [(x, None, "girth weld", "", "", None, "", "") for x in line.welds]
    for pit in line.pits:
        depth = pit.depth_pct - pit.growth_pct * earlier
        rows.append((pit.start_m, pit.length_mm, "pit", pit.name, depth, pit.clock_deg, pit.surface, ""))
    for repair in line.repairs:
        if repair.in_tally:
            rows.append(
                (repair.from_m, 1000 * (repair.to_m - repair.from_m), repair.kind, "", "", None, "", repair.status)
            )
    metre, millimetre = (0.3048, 25.4) if line.us_units else (1, 1)
    lines = []
    for start, length, event, name, depth, clock, surface, comment in rows:
        if line.reversed and not earlier:
            start, clock = LENGTH_M - start - (length or 0) / 1000, clock and 360 - clock
        size = f"{length / millimetre:.10f}" if length else ""
        lines.append((start, f"{start / metre:.10f},{event},{name},{depth},{size},{clock or ''},{surface},{comment}\n"))
    order = np.random.default_rng(0).permutation(len(lines)) if line.shuffled else np.argsort([x for x, _ in lines])
    units = ("ft", "in") if line.us_units else ("m", "mm")
    header = "distance [{}],event,id,depth [%],length [{}],clock [deg],surface,comment\n".format(*units)
    return header + "".join(lines[at][1] for at in order)


def assess_small(line, folder):
    folder.mkdir(exist_ok=True)
    (folder / "a.csv").write_text(_tally(line, earlier=True))
    (folder / "b.csv").write_text(_tally(line, earlier=False))
    tool = {"depth_tolerance": f"{line.tolerance_pct} %"}
    runs = [{"name": "b", "file": "b.csv", "date": "2024-02-29", "tool": tool}]
    if line.reversed:
        runs[0] |= {"reversed": True, "origin": f"{LENGTH_M} m"}
    if line.two_runs:
        runs.append({"name": "a", "file": "a.csv", "date": "2019-02-28"})
    pipe = {"outside_diameter": "609.6 mm", "wall_thickness": "10.16 mm", "grade": "X65"}
    maop = f"{line.keys['maop']} bar"
    if line.us_units:
        pipe |= {"outside_diameter": "24 in", "wall_thickness": "0.4 in"}
        maop = f"{line.keys['maop'] * 14.503773773022:.12f} psi"
    keys = line.keys | {"name": "small", "product": "liquid", "maop": maop, "pipe": pipe, "inspections": runs}
    keys["sections"] = line.sections
    if logged := [repair for repair in line.repairs if not repair.in_tally]:
        metre, unit = (0.3048, "ft") if line.us_units else (1, "m")
        rows = [f"{r.from_m / metre:.10f},{r.to_m / metre:.10f},{r.kind},{r.date},{r.status}\n" for r in logged]
        header = f"from [{unit}],to [{unit}],type,date,status\n"
        (folder / "log.csv").write_text(header + "".join(rows[:: -1 if line.shuffled else 1]))
        keys["repair_log"] = "log.csv"
    (folder / "line.yaml").write_text(json.dumps(keys))
    return assessed(folder / "line.yaml", folder)


def first_needs(result):
    """For each pit that a rule calls for, the day of its dig."""
    by_rule = result.repairs[result.repairs.reason_message.map(lambda text: json.loads(text)["code"]).isin(_RULES)]
    return dict(zip(by_rule.anomaly_id, by_rule.due_date, strict=True))


_RULES = ("rule", "erf_limit", "depth_limit")


def regressions(before, after):
    """How the second result is laxer than the first."""
    answers = [result.facts["verdict"]["answer"] for result in (before, after)]
    found = [f"the verdict went from {answers[0]} to {answers[1]}"] * (
        BEST_FIRST.index(answers[1]) < BEST_FIRST.index(answers[0])
    )
    days = dict(zip(after.repairs.anomaly_id, after.repairs.due_date, strict=True))
    found += [
        f"{name} is repaired later, or never"
        for name, day in first_needs(before).items()
        if days.get(name, datetime.date.max) > day
    ]
    was_live = set(before.anomalies.anomaly_id[~before.anomalies.repaired])
    return found + [
        f"{name} became repaired" for name in was_live & set(after.anomalies.anomaly_id[after.anomalies.repaired])
    ]


def decisions(result):
    repairs = result.repairs.sort_values("anomaly_id")
    return {
        "verdict": [result.facts["verdict"][key] for key in ("answer", "next_inspection", "urgent_digs")],
        "repaired": sorted(result.anomalies.anomaly_id[result.anomalies.repaired]),
        "repairs": repairs[["anomaly_id", "due_date", "method", "reason"]].values.tolist(),
        "digs": result.digs.sort_values("from_m")[["from_m", "to_m", "cost"]].round(4).values.tolist(),
    }
