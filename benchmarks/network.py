"""32 simulated lines, 16,000 km and 5,000,000 anomalies in each of two runs. An argument scales the anomalies."""

import sys
import tempfile
from pathlib import Path

import numpy as np
from common import timed, write_simulated

RANK = """
import itertools
import sys
from pathlib import Path
from tasks.network.members import Member
from tasks.network.ranking import write_network
out = Path(sys.argv[1])
runs = itertools.islice(itertools.cycle(sorted(out.glob("line-*/2*"))), int(sys.argv[2]))
write_network([Member(run, f"copy {number}", run) for number, run in enumerate(runs)], out, None)
"""


def main(folder: Path, scale: float) -> None:
    for number, km in enumerate(np.linspace(200, 800, 32)):
        write_simulated(folder / "lines" / f"line-{number}", km, int(scale * 5e6 * km / 16_000), number)

    def network(label: str, lines: Path, workers: int) -> float:
        out = folder / f"{lines.name}-on-{workers}"
        run = timed("-m", "pigrun", "network", lines, "--out", out, "--workers", workers, "--json")
        disk = sum(path.stat().st_size for path in out.rglob("*") if path.is_file())
        print(f"{label}: {run.seconds:.1f} s, {run.peak_gib:.2f} GiB, {disk / 1e9:.2f} GB on disk", flush=True)
        return run.seconds

    lines = folder / "lines"
    network("The largest line alone", lines / "line-31", 1)
    two, again, one = network("Two workers", lines, 2), network("Unchanged", lines, 2), network("One worker", lines, 1)
    for count in (8, 32, 128):
        ranked = timed("-c", RANK, folder / "lines-on-2", count)
        print(f"Ranking {count} lines: {ranked.peak_gib:.2f} GiB")
    print(f"Two workers are {one / two:.2f} times one. The recheck takes {again / two:.1%} of the first run")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), float(sys.argv[1]) if sys.argv[1:] else 1.0)
