"""Write the table "Matching and rates" of validation.md, from simulated lines: `make validation`."""

import itertools
import json
import tempfile
from pathlib import Path

import numpy as np
from validate import ROOT, Rows, assessed, with_rows

from engine.simulate import TrueLine, simulate_line, simulate_run
from pigrun.examples.simulation import tally

LINE = simulate_line(15_000, 1500, seed=21, rate_mean_mm_yr=0.15, rate_sd_mm_yr=0.075, new_share=0)
RUNS = {0: {"offset_m": 9, "drift": 0.003, "missed_welds": 0.02, "clock_offset_deg": 25}, 6: {"drift": -0.002}, 12: {}}
FIRST_ROW = 2  # of a tally


def deepest_fastest(line: TrueLine) -> TrueLine:
    """The same rates, dealt out in order of depth."""
    return line._replace(rate_mm_yr=np.sort(line.rate_mm_yr)[np.argsort(np.argsort(line.depth_mm))])


def row(name: str, line: TrueLine, folder: Path) -> tuple[str, ...]:
    folder.mkdir()
    runs = {year: simulate_run(line, year, seed=year + 1, **errors) for year, errors in RUNS.items()}
    for year, run in runs.items():
        tally(line, run).to_csv(folder / f"{year}.csv", index=False)
    inspections = [{"name": str(year), "file": f"{year}.csv", "date": f"{2000 + year}-01-01"} for year in runs]
    pipe = {"outside_diameter": "24 in", "wall_thickness": "9.5 mm", "grade": "X60"}
    keys = {"name": "simulated", "product": "gas", "maop": "70 bar", "pipe": pipe, "inspections": inspections}
    (folder / "line.yaml").write_text(json.dumps(keys | {"reliability": {"forecast": "as_reported"}}))
    result = assessed(folder / "line.yaml", folder / "results")

    right = true_pairs = 0
    for a, b in itertools.pairwise(runs):
        found = result.matches[result.matches.run_a == str(a)]
        right += np.sum(runs[a].pit[found.source_row_a - FIRST_ROW] == runs[b].pit[found.source_row_b - FIRST_ROW])
        true_pairs += np.sum(np.intersect1d(runs[a].pit, runs[b].pit) >= 0)
    law = result.growth_laws[result.growth_laws.selected].iloc[0]
    mean = f"{law.mean_mm_yr:.3f} / {line.rate_mm_yr.mean():.3f}"
    sd = f"{law.sd_mm_yr:.3f} / {line.rate_mm_yr.std():.3f}"
    return name, f"{100 * right / len(result.matches):.1f} %", f"{100 * right / true_pairs:.1f} %", mean, sd


def rows(scratch: Path) -> Rows:
    yield row("Rate and depth are independent", LINE, scratch / "apart")
    yield row("The deepest pits are the fastest", deepest_fastest(LINE), scratch / "linked")


if __name__ == "__main__":
    page = ROOT / "docs/validation.md"
    with tempfile.TemporaryDirectory() as scratch:
        text = with_rows(page.read_text(encoding="utf-8"), "Matching and rates", rows(Path(scratch)))
    page.write_text(text, encoding="utf-8")
