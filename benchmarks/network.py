"""32 simulated lines, 16,000 km and 5,000,000 anomalies in each of two runs. An argument scales the anomalies."""

import sys
import tempfile
from pathlib import Path

import numpy as np
from common import timed, write_simulated


def main(folder: Path, scale: float) -> None:
    for number, km in enumerate(np.linspace(200, 800, 32)):
        write_simulated(folder / "lines" / f"line-{number}", km, int(scale * 5e6 * km / 16_000), number)

    def network(label: str, workers: int) -> float:
        out = folder / f"out-{workers}"
        run = timed("-m", "pigrun", "network", folder / "lines", "--out", out, "--workers", workers, "--json")
        print(f"{label}: {run.seconds:.1f} s, {run.peak_gib:.2f} GiB", flush=True)
        return run.seconds

    two, again, one = network("Two workers", 2), network("Unchanged", 2), network("One worker", 1)
    print(f"Two workers are {one / two:.2f} times one. The recheck takes {again / two:.1%} of the first run")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), float(sys.argv[1]) if sys.argv[1:] else 1.0)
