"""Write the forecast's tables in validation.md, from simulated lines: `make validation`."""

import tempfile
from collections.abc import Iterable
from pathlib import Path

from simulated_pits import KINDS
from trial_lines import Score, added, trial
from validate import ROOT, Rows, with_rows

SEEDS = {20_000: (11, 12), 3_000: (13, 14, 15)}  # by the number of pits. None was used while the model was made


def both(pair: Iterable[float]) -> str:
    predicted, happened = pair
    return f"{predicted:.1f} / {happened:.0f}"


def totals(scores: dict[str, dict[int, Score]]) -> Rows:
    for kind, by_size in scores.items():
        ratios = (f"{each.listed[0] / each.listed[1]:.2f} ({each.listed[1]:.0f})" for each in by_size.values())
        whole = added(by_size.values())
        yield kind.capitalize(), *ratios, both(whole.unlisted), both(whole.left)


def bands(scores: dict[str, dict[int, Score]]) -> Rows:
    for kind, by_size in scores.items():
        yield kind.capitalize(), *map(both, added(by_size.values()).bands.T)


def scored(kind: str, count: int, seed: int) -> Score:
    with tempfile.TemporaryDirectory() as scratch:
        return trial(Path(scratch), KINDS[kind], count, seed)[1]


if __name__ == "__main__":
    found = {
        kind: {count: added([scored(kind, count, seed) for seed in seeds]) for count, seeds in SEEDS.items()}
        for kind in KINDS
    }
    page = ROOT / "docs/validation.md"
    text = with_rows(page.read_text(encoding="utf-8"), "The forecast on simulated lines", totals(found))
    page.write_text(with_rows(text, "The same by band of Pf", bands(found)), encoding="utf-8")
